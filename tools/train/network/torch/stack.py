"""Convolutions in sequence, as assembly/print/scene/network.ts runs them."""

from typing import Any, Optional

import torch
from model import fold
from torch import Tensor, nn
from torch.nn import functional


def convolve(grid: Tensor, weights: Tensor, conv: nn.Conv2d) -> Tensor:
    if grid.shape[2:] != weights.shape[2:] or conv.padding != (0, 0):
        return functional.conv2d(grid, weights, conv.bias, conv.stride, conv.padding)
    # A kernel that covers the grid is several times as fast as a product of matrices.
    flat = [each.permute(0, 2, 3, 1).flatten(1) for each in (grid, weights)]
    return functional.linear(flat[0], flat[1], conv.bias)[..., None, None]


class Stack(nn.Module):
    """Each layer has a batch norm and ReLU, but for the last if `end` is "linear" or "normed".

    With a `twin`, it has no weights of its own, and uses the twin's transposed.
    """

    def __init__(self, inputs: int, layers: list[dict[str, Any]], end: str, twin: Optional["Stack"] = None) -> None:
        super().__init__()
        self.layers, self.end, self.is_transposed = layers, end, twin is not None
        self.convolutions: list[nn.Conv2d] = twin.convolutions if twin else []
        self.norms = nn.ModuleList()
        for index, layer in enumerate(layers):
            role = end if index == len(layers) - 1 else "relu"
            if not twin:
                shape = (layer["outputs"], layer["kernel"], layer["stride"], layer["padding"])
                self.convolutions.append(nn.Conv2d(inputs, *shape, bias=role == "linear"))
                self.add_module(f"convolution{index}", self.convolutions[-1])
            inputs = layer["outputs"]
            self.norms.append(nn.Identity() if role == "linear" else nn.BatchNorm2d(inputs, affine=role == "relu"))
        self.peaks: list[Tensor] = []

    def weights_of(self, conv: nn.Conv2d) -> Tensor:
        return conv.weight.transpose(2, 3) if self.is_transposed else conv.weight

    def forward(self, grid: Tensor) -> Tensor:
        self.peaks = []
        for conv, norm in zip(self.convolutions, self.norms):
            grid = norm(convolve(grid, self.weights_of(conv), conv))
            if self.end == "relu" or conv is not self.convolutions[-1]:
                grid = grid.relu_()
            self.peaks.append(grid.detach())
        return grid

    @torch.no_grad()
    def export(self, input_unit: float = 1) -> list[dict[str, Any]]:
        """The FloatConvolutions of ../../scene/sections.ts. `input_unit` is the byte that stood for 1."""
        exported: list[dict[str, Any]] = []
        for layer, conv, norm, grid in zip(self.layers, self.convolutions, self.norms, self.peaks):
            weights = self.weights_of(conv).permute(0, 2, 3, 1) / (1 if exported else input_unit)
            if conv.bias is None:
                numbers = fold(weights, norm, 1)
            else:
                numbers = {"weights": weights.flatten().tolist(), "biases": conv.bias.tolist()}
            exported.append({**layer, **numbers, "peak": grid.max().item()})
        return exported
