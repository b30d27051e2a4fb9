"""The text detector. For each 4 × 4 pixels it says whether that is the core of a line, and what the line is like.

A batch is the cells of its scenes, then their targets: a role, and five details of the line.
"""

from typing import Any

import torch
from stack import Stack
from task import Task, read_tensor
from torch import Tensor
from torch.nn import functional

INPUTS, OUTPUTS = 8, 6
INPUT_UNIT, TARGET_UNIT = 48.0, 64.0
# Roles, as in ../../scene/detector-batches.ts.
IGNORED, CORE, FRINGE = -1, 1, 2
# For the log of the size, the offset to the line's middle in x and y, and the cosine and sine of twice its angle.
DETAIL_WEIGHTS = torch.tensor([1.2, 0.8, 0.8, 0.25, 0.25])


class Detector(Task):
    def __init__(self, plan: dict[str, Any]) -> None:
        super().__init__()
        self.batch, self.side = plan["batch"], plan["side"]
        self.network = Stack(INPUTS, plan["layers"], "linear")

    def free_weights(self) -> list[Tensor]:
        return [self.network.convolutions[-1].weight]

    def loss(self, step: int) -> tuple[Tensor, float]:
        inputs = read_tensor((self.batch, self.side // 2, self.side // 2, INPUTS), torch.int8)
        targets = read_tensor((self.batch, self.side // 4, self.side // 4, OUTPUTS), torch.int8)
        coarse = self.network(inputs.permute(0, 3, 1, 2).float().div_(INPUT_UNIT))
        # Each output cell holds four of the targets' cells, row by row.
        fine = coarse.permute(0, 2, 3, 1).float().unflatten(3, (2, 2, OUTPUTS)).transpose(2, 3).reshape(targets.shape)
        with torch.autocast("cpu", enabled=False):
            roles = targets[..., 0]
            logits, core = fine[..., 0][roles != IGNORED], (roles == CORE)[roles != IGNORED].float()
            chances = logits.sigmoid()
            overlap = 2 * (chances * core).sum() / (chances.sum() + core.sum() + 1)
            details = (fine[roles >= CORE][:, 1:] - targets[roles >= CORE][:, 1:] / TARGET_UNIT).abs() @ DETAIL_WEIGHTS
            cores = 4 * functional.binary_cross_entropy_with_logits(logits, core) + 1 - overlap
            return cores + details.sum() / max(len(details), 1), overlap.item()

    def export(self) -> Any:
        return self.network.export(INPUT_UNIT)
