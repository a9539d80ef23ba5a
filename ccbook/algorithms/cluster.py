"""The solver to use: the best of the cheap algorithms, improved by local search, with a bound."""

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache

import numpy as np
from numpy.random import Generator
from tqdm import tqdm

from ccbook.algorithms.pivot import pivot
from ccbook.algorithms.recombine import unions
from ccbook.algorithms.robust_min_max import guesses, one_guess
from ccbook.algorithms.search_max import halve_hubs, search_max
from ccbook.algorithms.search_sum import search_sum
from ccbook.bounds.combinatorial import bisect_guesses
from ccbook.bounds.cycle_packing import cycle_bound
from ccbook.core.budget import Budget, deadline_after
from ccbook.core.components import connected_parts, positive_components
from ccbook.core.cost import Solution, cheapest, cost
from ccbook.core.graph import SignedGraph, check_graph, storage
from ccbook.core.overlap import overlap_components
from ccbook.core.types import Labels, Objective, Seed
from ccbook.core.validate import as_generator, check_objective, check_positive
from ccbook.inputs.models import planted, subsample

METHODS = {"sum": (cycle_bound, search_sum), "max": (bisect_guesses, search_max)}
BOUND_SHARE = 0.35  # of the steps, and of the time


def cluster(
    g: SignedGraph,
    objective: Objective = "sum",
    *,
    seed: Seed = 0,
    effort: float = 1,
    time_limit: float | None = None,
    progress: bool = False,
) -> Solution:
    """A good clustering, its cost, and a number that no clustering's cost is below.

    It improves the best of the cheap algorithms by simulated annealing (Kirkpatrick, Gelatt and
    Vecchi, 1983), and stops early if the cost meets the bound. For ``"max"`` it is never worse
    than ``robust_min_max(g, q)``, whatever q is, so Theorem 5 holds for it; the bound is that of
    ``min_max_bound``. For ``"sum"`` the bound comes from packing conflicted cycles.

    The search takes time and memory in proportion to the stored pairs. Its ``effort`` is counted
    in steps, so one ``seed`` gives one answer; 10 takes about ten times as long as 1, and never
    gives a higher cost. ``time_limit`` cuts the work short after that many seconds, not
    counting the first call's compilation. The answer then depends on the machine and may
    miss the guarantees for ``"max"``, but the bound is still valid. ``progress`` draws a bar on
    standard error.

    >>> g = cc.subsample(cc.planted([4, 4, 4], seed=1), 0.25, seed=2)
    >>> found = cc.cluster(g)
    >>> found.cost, found.lower_bound
    (7, 7)
    """
    check_graph(g)
    check_objective(objective)
    check_positive("effort", effort)
    deadline = start_clock(g, objective, time_limit)
    steps, rounds = _default_work(g, objective)
    with _progress_bar(effort * steps, progress) as report:
        budget = Budget(effort * steps, deadline, report)
        return solve(g, objective, budget, effort * rounds, as_generator(seed))


def solve(
    g: SignedGraph, objective: Objective, budget: Budget, rounds: float, rng: Generator
) -> Solution:
    """Start from the best cheap clustering, find a bound, and search until it is met."""
    bound, search = METHODS[objective]
    starts = cheap_clusterings(g, objective, budget.part(0, of_time=0.3), rng)
    best = cheapest(g, starts, objective)
    perfect = cost(g, best, objective) == 0
    lower = 0 if perfect else bound(g, budget.part(BOUND_SHARE, of_time=BOUND_SHARE))
    improved = search(storage(g), best, budget.part((1 - BOUND_SHARE) / max(rounds, 1)), rng)
    for _ in range(max(int(rounds), 1)):
        if cost(g, best, objective) == lower or budget.expired():
            break
        best = next(improved)
    best = connected_parts(storage(g), best)
    return Solution(best, cost(g, best, objective), lower)


def cheap_clusterings(
    g: SignedGraph, objective: Objective, budget: Budget, rng: Generator
) -> Iterator[Labels]:
    """Components, singletons, Pivot; for min-max also halved hubs and Algorithm 2."""
    yield from (positive_components(g), np.arange(g.n), pivot(g, rng))
    if objective == "max" and not budget.expired():
        yield from (halve_hubs(storage(g)), one_guess(g, d=8, lam=5))
        for d in guesses(g.n):
            yield from every_threshold(g, d, budget)


def every_threshold(g: SignedGraph, d: float, budget: Budget) -> Iterator[Labels]:
    """The results of ``one_guess(g, d, lam)`` for all λ ≥ 9, other than all singletons."""
    degrees, labels = g.positive_degrees(), np.arange(g.n)
    for degree in np.unique(degrees[degrees > 9 * d])[::-1]:
        if budget.expired():
            return
        joined = overlap_components(g, degrees == degree, at_least=math.floor(2 * d) + 1)
        before, labels = labels, unions(labels, joined)
        if labels.max() < before.max():
            yield labels


def start_clock(g: SignedGraph, objective: Objective, time_limit: float | None) -> float:
    """The deadline for a search of g. Compiling comes first, or it could use up all the time."""
    if deadline_after(time_limit) < math.inf:
        _compile(objective, storage(g).rest_negative)
    return deadline_after(time_limit)


@cache
def _compile(objective: Objective, mostly_observed: bool) -> None:
    noise = subsample(planted([40], p_in=0.4, seed=0), 0.1 if mostly_observed else 0.6, seed=1)
    cluster(noise, objective, effort=0.05)


def _default_work(g: SignedGraph, objective: Objective) -> tuple[float, int]:
    """The steps at effort 1, and the number of rounds that the search divides its share into.

    Steps grow with the stored pairs. Graphs of middling size can afford more than that, and
    min-max, which has more local optima, needs it more.
    """
    s = storage(g)
    size = 1 + g.n + g.n_positive + (g.n_unobserved / 4 if s.rest_negative else g.n_negative)
    extra = (3e6 if objective == "sum" else 8e6) * min(math.sqrt(g.n), g.n**2 / 1000)
    steps = 2400 * size + extra
    return steps, int(np.clip(steps / (400 * size), 8, 24))


@contextmanager
def _progress_bar(steps: float, shown: bool) -> Iterator[Callable[[float], object]]:
    """A function to report spent steps to. Even a disabled bar would start a thread."""
    if not shown:
        yield lambda spent: None
        return
    look = "clustering {percentage:3.0f}%|{bar}| {elapsed}"
    with tqdm(total=steps, leave=False, bar_format=look) as bar:
        yield lambda spent: bar.update(min(spent, steps - bar.n))
