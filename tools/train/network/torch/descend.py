"""Gradient descent on batches from standard input; tools/train/network/descend.ts makes them and runs this.

The one argument is a Plan as JSON. Output is a line with the step to resume from, then `step loss accuracy` lines.
"""

import json
import os
import sys
from typing import Any, Callable

import torch
from detector import Detector
from embedding import Embedding
from line_reader import LineReader
from muon import muon_step
from task import Task

TASKS: dict[str, Callable[[dict[str, Any]], Task]] = {"embedding": Embedding, "detector": Detector, "lines": LineReader}
ADAM_RATE = 0.004
WARM_UP_STEPS = 40
CHECKPOINT_STEPS = 250


def has_fast_bfloat16() -> bool:
    """Whether the processor multiplies 16-bit floats itself, which halves the time of the convolutions."""
    if not os.path.exists("/proc/cpuinfo"):
        return False
    with open("/proc/cpuinfo") as file:
        return "avx512_bf16" in file.read()


def save(plan: dict[str, Any], state: dict[str, Any], networks: Any) -> None:
    """Each file is replaced whole, the checkpoint last, so that a run may be killed at any moment."""
    with open(plan["output"] + ".part", "w") as file:
        file.write(json.dumps(networks))
    torch.save(state, plan["checkpoint"] + ".part")
    for path in plan["output"], plan["checkpoint"]:
        os.replace(path + ".part", path)


def descend(plan: dict[str, Any]) -> None:
    torch.set_num_threads(plan["threads"])
    torch.manual_seed(plan["seed"])
    task = TASKS[plan.get("task", "embedding")](plan)
    task.to(memory_format=torch.channels_last)
    free = task.free_weights()
    matrices = [p for p in task.parameters() if p.dim() > 1 and not any(p is each for each in free)]
    velocities = [torch.zeros_like(p) for p in matrices]
    adam = torch.optim.Adam([*free, *(p for p in task.parameters() if p.dim() == 1)], betas=(0.9, 0.995))
    in_bfloat16 = has_fast_bfloat16()

    done = 0
    if os.path.exists(plan["checkpoint"]):
        state = torch.load(plan["checkpoint"])
        done, velocities = state["step"], state["velocities"]
        task.load_state_dict(state["task"])
        adam.load_state_dict(state["adam"])
    print(done, flush=True)

    for step in range(done + 1, plan["steps"] + 1):
        pace = min(step / WARM_UP_STEPS, 1 - (step - 1) / plan["steps"])
        with torch.autocast("cpu", torch.bfloat16, enabled=in_bfloat16):
            loss, accuracy = task.loss(step)
        loss.backward()

        adam.param_groups[0]["lr"] = ADAM_RATE * pace
        adam.step()
        adam.zero_grad(set_to_none=True)
        with torch.autocast("cpu", torch.bfloat16, enabled=in_bfloat16):
            for weights, velocity in zip(matrices, velocities):
                muon_step(weights, velocity, plan["rate"] * pace)

        if step % CHECKPOINT_STEPS == 0 or step == plan["steps"]:
            state = {"step": step, "velocities": velocities, "task": task.state_dict(), "adam": adam.state_dict()}
            save(plan, state, task.export())
        print(step, loss.item(), accuracy, flush=True)


if __name__ == "__main__":
    descend(json.loads(sys.argv[1]))
