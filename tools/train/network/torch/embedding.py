"""Networks that embed one character. A batch is its direction maps, its trajectories if read, and i32 classes."""

from typing import Any

import torch
from loss import Centres
from model import CHANNELS, INPUTS, Embedder, export
from task import Task, read_tensor
from torch import Tensor, nn

# The share of the steps after which four-bit layers train as they will be stored.
ROUNDING_FROM = 0.8


class Embedding(Task):
    def __init__(self, plan: dict[str, Any]) -> None:
        super().__init__()
        self.plan = plan
        self.embedders = [Embedder(shape, plan["dimensions"]) for shape in plan["networks"]]
        self.networks = nn.ModuleList(self.embedders)
        self.centres = Centres(plan)
        self.inputs: dict[str, Tensor] = {}

    def free_weights(self) -> list[Tensor]:
        return [self.centres.centres]

    def loss(self, step: int) -> tuple[Tensor, float]:
        size, kinds = self.plan["batch"], {shape["input"] for shape in self.plan["networks"]}
        self.inputs = {
            kind: read_tensor((size, rows, columns, CHANNELS), dtype)
            for kind, (rows, columns, dtype, _) in INPUTS.items()
            if kind in kinds
        }
        classes = read_tensor((size,), torch.int32).long()
        rounded = step > ROUNDING_FROM * self.plan["steps"]
        embeddings = [network(self.inputs[network.shape["input"]], rounded) for network in self.embedders]
        return self.centres.loss(embeddings, classes, step)

    def export(self) -> Any:
        return [export(network, self.inputs[network.shape["input"]]) for network in self.embedders]
