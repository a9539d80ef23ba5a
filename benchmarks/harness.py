"""Time two ways of doing one job, side by side."""

import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from statistics import median
from typing import TypeVar

Result = TypeVar("Result")


@dataclass(frozen=True)
class Comparison:
    """Our seconds and a baseline's. A baseline that was ``stopped`` would have needed longer."""

    job: str
    baseline: str
    ours: float
    theirs: float
    target: float
    stopped: bool = False


def timed(job: Callable[[], Result]) -> tuple[Result, float]:
    """The result of one call, and its wall-clock seconds."""
    start = time.perf_counter()
    result = job()
    return result, time.perf_counter() - start


def median_seconds(job: Callable[[], object], repeats: int = 9) -> float:
    """The median time of a call, after a first call that pays for any compilation."""
    job()
    return median(timed(job)[1] for _ in range(repeats))


def megabytes(peak: int) -> int:
    """Convert ``ru_maxrss``, which macOS counts in bytes and Linux in kilobytes."""
    return peak // (2**20 if sys.platform == "darwin" else 2**10)
