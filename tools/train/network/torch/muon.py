"""Momentum with orthogonalised updates (Muon, by Keller Jordan and others), for weights that feed a batch norm."""

import torch
from torch import Tensor

MOMENTUM = 0.9
# The published quintic that drives every singular value toward 1.
LINEAR, CUBIC, QUINTIC = 3.4445, -4.7750, 2.0315


def orthogonalize(matrix: Tensor) -> Tensor:
    """Nearly the closest matrix with orthonormal rows, or columns if it has fewer of those."""
    if len(matrix) > matrix.shape[1]:
        return orthogonalize(matrix.T).T
    result = matrix / (matrix.norm() + 1e-12)
    for _ in range(4):
        gram = result @ result.T
        result = LINEAR * result + (CUBIC * gram + QUINTIC * gram @ gram) @ result
    return result


@torch.no_grad()
def muon_step(weights: Tensor, velocity: Tensor, rate: float) -> None:
    """Turns `weights` by about `rate` radians. Their length is held, since the norm after them ignores it."""
    assert weights.grad is not None
    velocity.mul_(MOMENTUM).add_(weights.grad)
    direction = orthogonalize((weights.grad + MOMENTUM * velocity).flatten(1))
    weights.sub_(direction.reshape(weights.shape), alpha=rate)
    weights.mul_(len(weights) ** 0.5 / weights.norm())
    weights.grad = None
