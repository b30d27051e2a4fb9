"""The embedding network, and its export with batch norm folded into the weights."""

from typing import Any

import torch
from torch import Tensor, nn

GRID = 16
CHANNELS = 16
# A direction map's byte for a line through the middle of a cell.
MAP_UNIT = 100.0


class Embedder(nn.Module):
    """Padded convolutions with ReLU, then a linear map of the whole grid."""

    def __init__(self, convolutions: list[dict[str, int]], dimensions: int) -> None:
        super().__init__()
        self.stages: list[tuple[nn.Conv2d, nn.BatchNorm2d]] = []
        channels, side = CHANNELS, GRID
        for layer in convolutions:
            conv = nn.Conv2d(channels, layer["outputs"], layer["kernel"], layer["stride"], 1, bias=False)
            self.stages.append((conv, nn.BatchNorm2d(layer["outputs"])))
            channels, side = layer["outputs"], (side + 2 - layer["kernel"]) // layer["stride"] + 1
        self.body = nn.Sequential(*(part for stage in self.stages for part in (*stage, nn.ReLU(inplace=True))))
        self.side = side
        self.head = nn.Linear(side * side * channels, dimensions, bias=False)
        # Centred, even dimensions make each sign bit worth a whole bit in the sieve.
        self.head_norm = nn.BatchNorm1d(dimensions, affine=False)

    def forward(self, maps: Tensor) -> Tensor:
        """Takes bytes as (sample, row, column, channel), the kernels' own order."""
        grid = self.body(to_input(maps))
        return self.head_norm(self.head(grid.permute(0, 2, 3, 1).flatten(1)))


def to_input(maps: Tensor) -> Tensor:
    return maps.permute(0, 3, 1, 2).float().div_(MAP_UNIT)


def fold(weights: Tensor, norm: Any) -> dict[str, list[float]]:
    """Weights as (output, row, column, input) and biases that do a layer's and its norm's work together."""
    gain = (norm.running_var + norm.eps).rsqrt() * (norm.weight if norm.affine else 1)
    biases = (norm.bias if norm.affine else 0) - norm.running_mean * gain
    return {"weights": (weights.flatten(1) * gain[:, None]).flatten().tolist(), "biases": biases.tolist()}


@torch.no_grad()
def export(model: Embedder, maps: Tensor) -> dict[str, Any]:
    """The FloatNetwork of tools/train/network/quantize-network.ts. `maps` is a batch, for activation ranges and probes."""
    model.eval()
    layers: list[dict[str, Any]] = []
    grid = to_input(maps)
    for conv, norm in model.stages:
        grid = norm(conv(grid)).relu()
        weights = conv.weight.permute(0, 2, 3, 1) / (1 if layers else MAP_UNIT)
        shape = {"kernel": conv.kernel_size[0], "stride": conv.stride[0], "peak": grid.max().item()}
        layers.append({**shape, **fold(weights, norm)})
    embeddings = model(maps)
    shape = {"kernel": model.side, "stride": 1, "peak": embeddings.abs().max().item()}
    layers.append({**shape, **fold(model.head.weight, model.head_norm)})
    model.train()
    probes = [{"maps": m.flatten().tolist(), "embedding": e.tolist()} for m, e in zip(maps[:32], embeddings)]
    return {"layers": layers, "probes": probes}
