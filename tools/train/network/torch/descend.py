"""Gradient descent on batches from standard input; tools/train/network/descend.ts makes them and runs this.

The one argument is a Plan as JSON. Output is a line with the step to resume from, then `step loss accuracy` lines.
A batch is its direction maps followed by its classes as 32-bit integers.
"""

import json
import os
import sys
from typing import Any

import torch
from model import CHANNELS, GRID, Embedder, export
from muon import muon_step
from torch import Tensor
from torch.nn import functional

SOFTMAX_SCALE = 13.0
ADAM_RATE = 0.004
WARM_UP_STEPS = 40
CHECKPOINT_STEPS = 500


def has_fast_bfloat16() -> bool:
    """Whether the processor multiplies 16-bit floats itself, which halves the time of the convolutions."""
    if not os.path.exists("/proc/cpuinfo"):
        return False
    with open("/proc/cpuinfo") as file:
        return "avx512_bf16" in file.read()


def read_batch(size: int) -> tuple[Tensor, Tensor]:
    map_bytes = size * GRID * GRID * CHANNELS
    data = bytearray(sys.stdin.buffer.read(map_bytes + 4 * size))
    if len(data) < map_bytes + 4 * size:
        sys.exit("the batches ended before the last step")
    maps = torch.frombuffer(data, dtype=torch.uint8, count=map_bytes).view(size, GRID, GRID, CHANNELS)
    return maps, torch.frombuffer(data, dtype=torch.int32, offset=map_bytes).long()


def save(plan: dict[str, Any], state: dict[str, Any], network: dict[str, Any]) -> None:
    """Each file is replaced whole, the checkpoint last, so that a run may be killed at any moment."""
    with open(plan["output"] + ".part", "w") as file:
        file.write(json.dumps(network))
    torch.save(state, plan["checkpoint"] + ".part")
    for path in plan["output"], plan["checkpoint"]:
        os.replace(path + ".part", path)


def descend(plan: dict[str, Any]) -> None:
    torch.set_num_threads(plan["threads"])
    torch.manual_seed(plan["seed"])
    model = Embedder(plan["convolutions"], plan["dimensions"])
    model.body.to(memory_format=torch.channels_last)
    centres = torch.nn.Parameter(0.03 * torch.randn(plan["classes"], plan["dimensions"]))
    matrices = [p for p in model.parameters() if p.dim() > 1]
    velocities = [torch.zeros_like(p) for p in matrices]
    adam = torch.optim.Adam([centres, *(p for p in model.parameters() if p.dim() == 1)], betas=(0.9, 0.995))

    scale = plan.get("scale", SOFTMAX_SCALE)
    in_bfloat16 = has_fast_bfloat16()

    done = 0
    if os.path.exists(plan["checkpoint"]):
        state = torch.load(plan["checkpoint"])
        done, centres.data, velocities = state["step"], state["centres"], state["velocities"]
        model.load_state_dict(state["model"])
        adam.load_state_dict(state["adam"])
    print(done, flush=True)

    for step in range(done + 1, plan["steps"] + 1):
        maps, classes = read_batch(plan["batch"])
        with torch.autocast("cpu", torch.bfloat16, enabled=in_bfloat16):
            embeddings = model(maps)
        logits = (scale * functional.normalize(embeddings.float())) @ functional.normalize(centres).T
        loss = functional.cross_entropy(logits, classes)
        loss.backward()

        pace = min(step / WARM_UP_STEPS, 1 - (step - 1) / plan["steps"])
        adam.param_groups[0]["lr"] = ADAM_RATE * pace
        adam.step()
        adam.zero_grad(set_to_none=True)
        for weights, velocity in zip(matrices, velocities):
            muon_step(weights, velocity, plan["rate"] * pace)

        if step % CHECKPOINT_STEPS == 0 or step == plan["steps"]:
            state = {"step": step, "centres": centres.data, "velocities": velocities}
            save(plan, {**state, "model": model.state_dict(), "adam": adam.state_dict()}, export(model, maps))
        accuracy = (logits[:64].argmax(1) == classes[:64]).float().mean()
        print(step, loss.item(), accuracy.item(), flush=True)


if __name__ == "__main__":
    descend(json.loads(sys.argv[1]))
