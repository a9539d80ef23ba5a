"""The solver to use: the best of the cheap algorithms, improved by local search, with a bound."""

import math
from collections.abc import Iterator
from time import monotonic

import numpy as np
from tqdm import tqdm

from ccbook.algorithms.pivot import pivot
from ccbook.algorithms.recombine import connected_parts, unions
from ccbook.algorithms.robust_min_max import guesses, one_guess
from ccbook.algorithms.search_max import search_max
from ccbook.algorithms.search_sum import search_sum
from ccbook.bounds.combinatorial import bisect_guesses
from ccbook.bounds.cycle_packing import packing_bound
from ccbook.core.budget import Budget
from ccbook.core.components import positive_components
from ccbook.core.cost import Solution, cheapest, cost
from ccbook.core.graph import SignedGraph, storage
from ccbook.core.overlap import overlap_components
from ccbook.core.types import Labels, Objective, Seed
from ccbook.core.validate import check_objective, check_positive


def cluster(
    g: SignedGraph,
    objective: Objective = "sum",
    *,
    seed: Seed = 0,
    effort: float = 1,
    time_limit: float | None = None,
    progress: bool = False,
) -> Solution:
    """A good clustering, its cost, and a lower bound on the cost of every clustering."""
    check_objective(objective)
    check_positive("effort", effort)
    if time_limit is not None:
        check_positive("time_limit", time_limit)
    s, rng = storage(g), np.random.default_rng(seed)
    deadline = monotonic() + (time_limit or math.inf)
    steps = min(2000 * g.n**2, 3e8) + 2000 * g.n_positive
    with tqdm(total=steps * effort, disable=not progress, leave=False) as bar:
        budget = Budget(steps, deadline, bar.update)
        best = cheapest(g, cheap_clusterings(g, objective, rng), objective)
        bound = bisect_guesses if objective == "max" else packing_bound
        lower = bound(g, budget.part(0.2, of_time=0.3))
        search = search_max if objective == "max" else search_sum
        for _ in range(math.ceil(8 * effort)):
            if cost(g, best, objective) == lower or budget.expired():
                break
            best = search(s, best, budget.part(0.1), rng)
    return Solution(connected_parts(s, best), cost(g, connected_parts(s, best), objective), lower)


def cheap_clusterings(
    g: SignedGraph, objective: Objective, rng: np.random.Generator
) -> Iterator[Labels]:
    yield positive_components(g)
    yield np.arange(g.n)
    yield pivot(g, rng)
    if objective == "max":
        yield one_guess(g, d=8, lam=5)
        for d in guesses(g.n):
            yield from every_threshold(g, d)


def every_threshold(g: SignedGraph, d: float) -> Iterator[Labels]:
    """The results of ``one_guess(g, d, lam)`` for all λ ≥ 9, other than all singletons."""
    degrees, labels = g.positive_degrees(), np.arange(g.n)
    for degree in np.unique(degrees[degrees > 9 * d])[::-1]:
        joined = overlap_components(g, degrees == degree, at_least=math.floor(2 * d) + 1)
        labels = unions(labels, joined)
        yield labels
