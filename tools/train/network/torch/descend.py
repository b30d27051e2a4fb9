"""Gradient descent on batches from standard input; tools/train/network/descend.ts makes them and runs this.

The one argument is a Plan as JSON. Output is a line with the step to resume from, then `step loss accuracy` lines.
A batch is its direction maps, its trajectories if a network reads them, and its classes as 32-bit integers.
"""

import json
import math
import os
import sys
from typing import Any

import torch
from loss import cosine_softmax, nearest_centres, with_rivals
from model import CHANNELS, INPUTS, Embedder, export
from muon import muon_step
from torch import Tensor

SOFTMAX_SCALE = 13.0
ADAM_RATE = 0.004
WARM_UP_STEPS = 40
CHECKPOINT_STEPS = 250
# The share of the steps after which four-bit layers train as they will be stored.
ROUNDING_FROM = 0.8


def has_fast_bfloat16() -> bool:
    """Whether the processor multiplies 16-bit floats itself, which halves the time of the convolutions."""
    if not os.path.exists("/proc/cpuinfo"):
        return False
    with open("/proc/cpuinfo") as file:
        return "avx512_bf16" in file.read()


def read_tensor(shape: tuple[int, ...], dtype: torch.dtype) -> Tensor:
    size = math.prod(shape) * torch.iinfo(dtype).bits // 8
    data = sys.stdin.buffer.read(size)
    if len(data) < size:
        sys.exit("the batches ended before the last step")
    return torch.frombuffer(bytearray(data), dtype=dtype).view(shape)


def read_batch(size: int, kinds: set[str]) -> tuple[dict[str, Tensor], Tensor]:
    inputs = {
        kind: read_tensor((size, rows, columns, CHANNELS), dtype)
        for kind, (rows, columns, dtype, _) in INPUTS.items()
        if kind in kinds
    }
    return inputs, read_tensor((size,), torch.int32).long()


def save(plan: dict[str, Any], state: dict[str, Any], networks: list[dict[str, Any]]) -> None:
    """Each file is replaced whole, the checkpoint last, so that a run may be killed at any moment."""
    with open(plan["output"] + ".part", "w") as file:
        file.write(json.dumps(networks))
    torch.save(state, plan["checkpoint"] + ".part")
    for path in plan["output"], plan["checkpoint"]:
        os.replace(path + ".part", path)


def descend(plan: dict[str, Any]) -> None:
    torch.set_num_threads(plan["threads"])
    torch.manual_seed(plan["seed"])
    networks = [Embedder(shape, plan["dimensions"]) for shape in plan["networks"]]
    model = torch.nn.ModuleList(networks).to(memory_format=torch.channels_last)
    centres = torch.nn.Parameter(0.03 * torch.randn(plan["classes"], plan["dimensions"]))
    matrices = [p for p in model.parameters() if p.dim() > 1]
    velocities = [torch.zeros_like(p) for p in matrices]
    adam = torch.optim.Adam([centres, *(p for p in model.parameters() if p.dim() == 1)], betas=(0.9, 0.995))
    in_bfloat16 = has_fast_bfloat16()

    done = 0
    if os.path.exists(plan["checkpoint"]):
        state = torch.load(plan["checkpoint"])
        done, centres.data, velocities = state["step"], state["centres"], state["velocities"]
        model.load_state_dict(state["model"])
        adam.load_state_dict(state["adam"])
    print(done, flush=True)

    for step in range(done + 1, plan["steps"] + 1):
        inputs, classes = read_batch(plan["batch"], {shape["input"] for shape in plan["networks"]})
        pace = min(step / WARM_UP_STEPS, 1 - (step - 1) / plan["steps"])
        with torch.autocast("cpu", torch.bfloat16, enabled=in_bfloat16):
            rivals = centres
            if plan.get("hardNegatives"):
                # Renewed and seeded so that a resumed run draws what an unbroken one would.
                if step % CHECKPOINT_STEPS == 1:
                    torch.manual_seed(plan["seed"] * plan["steps"] + step)
                    neighbours = nearest_centres(centres)
                chosen, classes = with_rivals(classes, neighbours)
                rivals = centres.index_select(0, chosen)
            rounded = step > ROUNDING_FROM * plan["steps"]
            embeddings = [network(inputs[network.shape["input"]], rounded) for network in networks]
            loss, accuracy = cosine_softmax(embeddings, rivals, classes, plan.get("scale", SOFTMAX_SCALE))
        loss.backward()

        adam.param_groups[0]["lr"] = ADAM_RATE * pace
        adam.step()
        adam.zero_grad(set_to_none=True)
        with torch.autocast("cpu", torch.bfloat16, enabled=in_bfloat16):
            for weights, velocity in zip(matrices, velocities):
                muon_step(weights, velocity, plan["rate"] * pace)

        if step % CHECKPOINT_STEPS == 0 or step == plan["steps"]:
            state = {"step": step, "centres": centres.data, "velocities": velocities}
            exported = [export(network, inputs[network.shape["input"]]) for network in networks]
            save(plan, {**state, "model": model.state_dict(), "adam": adam.state_dict()}, exported)
        print(step, loss.item(), accuracy, flush=True)


if __name__ == "__main__":
    descend(json.loads(sys.argv[1]))
