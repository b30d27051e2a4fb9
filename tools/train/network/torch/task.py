"""What gradient descent needs of a thing to be learned, and the batches that it reads from standard input."""

import math
import sys
from typing import Any

import torch
from torch import Tensor, nn


class Task(nn.Module):
    """Networks with their loss. A parameter with two or more axes must feed a batch norm, or be in `free_weights`."""

    def free_weights(self) -> list[Tensor]:
        return []

    def loss(self, step: int) -> tuple[Tensor, float]:
        """Reads a batch. Returns its loss, and the share of it that is right."""
        raise NotImplementedError

    def export(self) -> Any:
        """The networks as JSON, with the ranges of their activations on the last batch."""
        raise NotImplementedError


def read_tensor(shape: tuple[int, ...], dtype: torch.dtype) -> Tensor:
    size = math.prod(shape) * torch.empty(0, dtype=dtype).element_size()
    data = sys.stdin.buffer.read(size)
    if len(data) < size:
        sys.exit("the batches ended before the last step")
    return torch.frombuffer(bytearray(data), dtype=dtype).view(shape)
