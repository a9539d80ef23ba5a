"""When to stop: at a time limit, or after an amount of work that is the same on every computer."""

import math
import time

#: Kernels return to Python after about this many steps, so that Ctrl-C and the clock are heard.
SLICE = 50_000_000


class Budget:
    """Seconds and steps to spend. A step is one non-zero in one iteration, or as much work."""

    def __init__(self, *, seconds: float | None = None, steps: float = math.inf) -> None:
        self.deadline = math.inf if seconds is None else time.monotonic() + seconds
        self.steps, self.spent = steps, 0

    def seconds_left(self) -> float:
        return max(0.0, self.deadline - time.monotonic())

    def lasts(self) -> bool:
        return self.spent < self.steps and self.seconds_left() > 0
