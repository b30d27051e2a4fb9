"""The embedding networks, and their export with batch norm folded into the weights."""

from typing import Any

import torch
from torch import Tensor, nn
from torch.nn import functional

CHANNELS = 16
# For each kind of input: its rows and columns, its type of byte, and the byte that stands for 1.
INPUTS = {"maps": (16, 16, torch.uint8, 100.0), "steps": (1, 96, torch.int8, 48.0)}
# The step, in standard deviations, at which sixteen even levels lose least of a Gaussian (Max, 1960).
FOUR_BIT_STEP = 0.335


def to_four_bits(weights: Tensor) -> Tensor:
    """Rounds each output's weights to sixteen levels. Gradients pass as if nothing were rounded."""
    rows = weights.detach().flatten(1)
    step = FOUR_BIT_STEP * rows.square().mean(1, keepdim=True).sqrt()
    rounded = ((rows / step).floor().clamp(-8, 7) + 0.5) * step
    return rounded.view(weights.shape) + (weights - weights.detach())


class Embedder(nn.Module):
    """Padded convolutions with ReLU, then a linear map: of the whole grid of maps, or of what is pooled over steps."""

    def __init__(self, shape: dict[str, Any], dimensions: int) -> None:
        super().__init__()
        self.shape = shape
        self.is_trajectory = shape["input"] == "steps"
        self.convolutions, self.norms = nn.ModuleList(), nn.ModuleList()
        channels, side = CHANNELS, INPUTS[shape["input"]][1]
        for layer in shape["convolutions"]:
            outputs, kernel, stride = layer["outputs"], layer["kernel"], layer["stride"]
            window = ((1, kernel), (1, stride), (0, kernel // 2)) if self.is_trajectory else (kernel, stride, 1)
            self.convolutions.append(nn.Conv2d(channels, outputs, *window, bias=False))
            self.norms.append(nn.BatchNorm2d(outputs))
            channels, side = outputs, (side + 2 - kernel) // stride + 1
        self.side = 1 if self.is_trajectory else side
        self.head = nn.Linear(self.side * self.side * channels, dimensions, bias=False)
        # Centred, even dimensions make each sign bit worth a whole bit in the sieve.
        self.head_norm = nn.BatchNorm1d(dimensions, affine=False)
        # The log of this network's weight in a sum of embeddings.
        self.gain = nn.Parameter(torch.zeros(1))

    def bits_of(self, layer: Any) -> int:
        return 4 if layer.weight.numel() >= self.shape.get("fourBitsFrom", float("inf")) else 8

    def weights_of(self, layer: Any, rounded: bool) -> Tensor:
        return to_four_bits(layer.weight) if rounded and self.bits_of(layer) == 4 else layer.weight

    def activations(self, inputs: Tensor, rounded: bool) -> list[Tensor]:
        """Each layer's output. Takes bytes as (sample, row, column, channel), the kernels' own order."""
        grids = [inputs.permute(0, 3, 1, 2).float().div_(INPUTS[self.shape["input"]][3])]
        for conv, norm in zip(self.convolutions, self.norms):
            sums = functional.conv2d(grids[-1], self.weights_of(conv, rounded), None, conv.stride, conv.padding)
            grids.append(norm(sums).relu_())
        grid = grids[-1]
        if self.is_trajectory:
            steps = grid.shape[2:]
            grid = functional.avg_pool2d(grid, steps) + functional.max_pool2d(grid, steps) / 4
        sums = functional.linear(grid.permute(0, 2, 3, 1).flatten(1), self.weights_of(self.head, rounded))
        return [*grids[1:], self.head_norm(sums.float()) * self.gain.exp()]

    def forward(self, inputs: Tensor, rounded: bool) -> Tensor:
        return self.activations(inputs, rounded)[-1]


def fold(weights: Tensor, norm: Any, factor: Any) -> dict[str, list[float]]:
    """Weights as (output, row, column, input) and biases that do a layer's and its norm's work, times `factor`."""
    gain = (norm.running_var + norm.eps).rsqrt() * (norm.weight if norm.affine else 1) * factor
    biases = (norm.bias if norm.affine else 0) - norm.running_mean * gain
    return {"weights": (weights.flatten(1) * gain[:, None]).flatten().tolist(), "biases": biases.tolist()}


@torch.no_grad()
def export(model: Embedder, inputs: Tensor) -> dict[str, Any]:
    """The FloatNetwork of ../quantize-network.ts. `inputs` is a batch, for activation ranges and probes."""
    model.eval()
    *grids, embeddings = model.activations(inputs, True)
    model.train()
    layers: list[dict[str, Any]] = []
    for conv, norm, grid in zip(model.convolutions, model.norms, grids):
        weights = model.weights_of(conv, True).permute(0, 2, 3, 1) / (1 if layers else INPUTS[model.shape["input"]][3])
        shape = {"kernel": conv.kernel_size[1], "stride": conv.stride[1], "peak": grid.max().item()}
        layers.append({**shape, "bits": model.bits_of(conv), **fold(weights, norm, 1)})
    shape = {"kernel": model.side, "stride": 1, "peak": embeddings.abs().max().item()}
    head = fold(model.weights_of(model.head, True), model.head_norm, model.gain.exp())
    layers.append({**shape, "bits": model.bits_of(model.head), **head})
    probes = [{"input": i.flatten().tolist(), "embedding": e.tolist()} for i, e in zip(inputs[:32], embeddings)]
    return {"layers": layers, "probes": probes}
