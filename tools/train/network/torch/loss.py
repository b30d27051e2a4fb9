"""What the networks learn: to point at their sample's class centre, each alone and all in sum."""

from typing import Any

import torch
from torch import Tensor, nn
from torch.nn import functional

SOFTMAX_SCALE = 13.0
# The steps between two searches for neighbours. It divides the steps between two checkpoints.
RENEWAL_STEPS = 250
# Of the centres nearest to a sample's own, how many are known, and how many it meets in a step.
NEIGHBOURS = 8
RIVALS = 3
# The sum of embeddings settles the close calls, so its softmax is this much sharper.
SHARPNESS_OF_SUM = 1.5
# How hard the first network is pulled toward the sum, for which it answers when it is sure.
DISTILLATION = 2.0


@torch.no_grad()
def nearest_centres(centres: Tensor) -> Tensor:
    units = functional.normalize(centres)
    count = min(NEIGHBOURS + 1, len(units))
    return torch.cat([(block @ units.T).topk(count).indices[:, 1:] for block in units.split(512)])


def with_rivals(classes: Tensor, neighbours: Tensor) -> tuple[Tensor, Tensor]:
    """A batch's classes and some hard negatives, which stand in for all classes; and each sample's place among them."""
    rivals = neighbours[classes].gather(1, torch.randint(neighbours.shape[1], (len(classes), RIVALS)))
    chosen, places = torch.cat([classes, rivals.flatten()]).unique(return_inverse=True)
    return chosen, places[: len(classes)]


def cosine_softmax(embeddings: list[Tensor], centres: Tensor, classes: Tensor, scale: float) -> tuple[Tensor, float]:
    """The loss, and the share of samples that the sum of the embeddings gets right."""
    targets = functional.normalize(centres).T
    units = [functional.normalize(embedding) for embedding in embeddings]
    queries = [scale * unit for unit in units]
    loss = torch.zeros(())
    if len(embeddings) > 1:
        # A network's own loss ignores its embedding's length, which is thus free to say how sure the network is.
        total = functional.normalize(torch.stack(embeddings).sum(0))
        queries.append(SHARPNESS_OF_SUM * scale * total)
        loss = DISTILLATION * (1 - (units[0] * total.detach()).sum(1)).mean()
    for query in queries:
        logits = (query @ targets).float()
        loss = loss + functional.cross_entropy(logits, classes)
    return loss, (logits[:64].argmax(1) == classes[:64]).float().mean().item()


class Centres(nn.Module):
    """A learned centre for each class."""

    def __init__(self, plan: dict[str, Any]) -> None:
        super().__init__()
        self.plan = plan
        self.centres = nn.Parameter(0.03 * torch.randn(plan["classes"], plan["dimensions"]))
        self.neighbours = torch.zeros(0)

    def loss(self, embeddings: list[Tensor], classes: Tensor, step: int) -> tuple[Tensor, float]:
        rivals: Tensor = self.centres
        if self.plan.get("hardNegatives"):
            # Renewed and seeded so that a resumed run draws what an unbroken one would.
            if step % RENEWAL_STEPS == 1:
                torch.manual_seed(self.plan["seed"] * self.plan["steps"] + step)
                self.neighbours = nearest_centres(self.centres)
            chosen, classes = with_rivals(classes, self.neighbours)
            rivals = self.centres.index_select(0, chosen)
        return cosine_softmax(embeddings, rivals, classes, self.plan.get("scale", SOFTMAX_SCALE))
