"""Effort counted in steps of work, so that a seed fixes the answer, with an optional deadline."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from time import monotonic
from typing import Self


@dataclass(frozen=True)
class Budget:
    """A step is about one look at an edge. ``report`` is told of the steps as they are spent."""

    steps: float
    deadline: float = math.inf
    report: Callable[[float], object] = lambda steps: None

    def part(self, of_steps: float, *, of_time: float = 1) -> Self:
        """A budget with a share of the steps, and a share of the time that is left."""
        now = monotonic()
        deadline = now + of_time * (self.deadline - now)
        return replace(self, steps=of_steps * self.steps, deadline=deadline)

    def expired(self) -> bool:
        return monotonic() >= self.deadline

    def stages(self, count: int) -> Iterator[int]:
        """The numbers 0, ..., count - 1, less those whose share of the time has already passed.

        A schedule that is short of time so hurries to its end, and is not cut off halfway.
        """
        start = monotonic()
        for stage in range(count):
            if monotonic() < start + (self.deadline - start) * (stage + 1) / count:
                yield stage
            self.report(self.steps / count)
