"""The networks that read a line of a scene: a trunk, a finder of its characters' middles, and a namer for each.

A batch is its ribbons of ink, the finder's targets, and for each line some windows as class, first place and step.
"""

from typing import Any

import torch
from loss import Centres
from stack import Stack
from task import Task, read_tensor
from torch import Tensor
from torch.nn import functional

POINTS, SLICES, CELLS, SIDE, TARGETS = 32, 256, 64, 8, 6
INK_UNIT = 40.0
FINDER_WEIGHT = 4.0
# For the distance to the middle, the log of the width, the space before, the offset across and the log of the size.
DETAIL_WEIGHTS = torch.tensor([0.15, 0.6, 0.0, 1.5, 1.0])
SPACE_WEIGHT = 0.2


def finder_loss(found: Tensor, targets: Tensor) -> Tensor:
    heat = targets[..., 0]
    near = (heat > 0.3) * heat
    details = (found[..., 1:TARGETS] - targets[..., 1:]).abs() @ DETAIL_WEIGHTS
    spaces = functional.binary_cross_entropy_with_logits(found[..., 3], targets[..., 3], reduction="none")
    middles = functional.binary_cross_entropy_with_logits(found[..., 0], heat)
    return middles + (near * (details + SPACE_WEIGHT * spaces)).sum() / near.sum()


def windows_of(features: Tensor, first: Tensor, step: Tensor, is_vertical: bool) -> Tensor:
    """The features interpolated at each window's places, as (window, row, column, channel) and upright."""
    places = (first[..., None] + step[..., None] * torch.arange(SIDE)).flatten(1)
    shares = (1 - (places[..., None] - torch.arange(CELLS)).abs()).clamp_(min=0)
    sampled = shares @ features.permute(0, 3, 2, 1).flatten(2)
    windows = sampled.view(-1, SIDE, SIDE, features.shape[1])
    return windows if is_vertical else windows.transpose(1, 2)


class LineReader(Task):
    def __init__(self, plan: dict[str, Any]) -> None:
        super().__init__()
        self.batch = plan["batch"]
        channels = plan["trunk"][-1]["outputs"]
        self.row_trunk = Stack(1, plan["trunk"], "relu")
        self.column_trunk = Stack(1, plan["trunk"], "relu", self.row_trunk)
        self.row_finder = Stack(channels, plan["finder"], "linear")
        self.column_finder = Stack(channels, plan["finder"], "linear")
        self.namer = Stack(channels, plan["namer"], "normed")
        self.centres = Centres(plan)

    def free_weights(self) -> list[Tensor]:
        return [self.centres.centres, *(each.convolutions[-1].weight for each in (self.row_finder, self.column_finder))]

    def loss(self, step: int) -> tuple[Tensor, float]:
        counts = [self.batch["rows"], self.batch["columns"]]
        ribbons = read_tensor((sum(counts), 1, SLICES, POINTS), torch.int8).transpose(2, 3).float().div_(INK_UNIT)
        targets = read_tensor((sum(counts), CELLS, TARGETS), torch.float32)
        places = read_tensor((sum(counts), self.batch["windows"], 3), torch.float32)
        found, windows = [], []
        parts = [(self.row_trunk, self.row_finder, False), (self.column_trunk, self.column_finder, True)]
        for (trunk, finder, is_vertical), ink, at in zip(parts, ribbons.split(counts), places.split(counts)):
            features = trunk(ink.contiguous().contiguous(memory_format=torch.channels_last))
            found.append(finder(features)[:, :, 0].transpose(1, 2))
            windows.append(windows_of(features, at[..., 1], at[..., 2], is_vertical))
        embeddings = self.namer(torch.cat(windows).permute(0, 3, 1, 2)).flatten(1).float()
        classes = places[..., 0].flatten().long()
        naming, accuracy = self.centres.loss([embeddings[classes >= 0]], classes[classes >= 0], step)
        with torch.autocast("cpu", enabled=False):
            return naming + FINDER_WEIGHT * finder_loss(torch.cat(found).float(), targets), accuracy

    def export(self) -> Any:
        return {
            "rowTrunk": self.row_trunk.export(INK_UNIT),
            "rowFinder": self.row_finder.export(),
            "columnTrunk": self.column_trunk.export(INK_UNIT),
            "columnFinder": self.column_finder.export(),
            "namer": self.namer.export(),
        }
