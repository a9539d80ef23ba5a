"""Certified bounds on the paper's two LPs."""

import math
import time
from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Literal

import numpy as np

from ccbook.bounds.lp.cycles import UNIT, Network, Solver
from ccbook.bounds.lp.first_order import FirstOrder, P
from ccbook.bounds.lp.packing import packing_bound
from ccbook.bounds.lp.separation import separate
from ccbook.core.components import positive_components
from ccbook.core.cost import cost
from ccbook.core.graph import SignedGraph
from ccbook.core.types import Array, Objective
from ccbook.core.validate import check_choice, check_objective, check_positive, check_size

METRIC_LIMIT = 10_000


@dataclass(frozen=True, eq=False)
class LPBound:
    """Two numbers that enclose the value of an LP, and a metric that attains the upper one."""

    lower: float
    upper: float
    _network: Network = field(repr=False)
    _lengths: Array = field(repr=False)

    @cached_property
    def metric(self) -> Array:
        """The n-by-n distances, computed on first use. The limit is 10,000 vertices."""
        from scipy.sparse import csgraph, csr_array

        s, _, edge = self._network
        check_size(s.n, "the LP's metric", limit=METRIC_LIMIT)
        lengths = csr_array((self._lengths[edge] / UNIT, s.positive, s.positive_start), (s.n, s.n))
        distances = csgraph.dijkstra(lengths, limit=1)
        return np.minimum(distances, 1, out=distances)


def lp_bound(
    g: SignedGraph,
    objective: Objective = "sum",
    *,
    gap: float = 1e-4,
    time_limit: float | None = None,
    solver: Literal["auto", "first-order", "highs", "gurobi"] = "auto",
) -> LPBound:
    """Enclose the value of the LP relaxation between two certified bounds."""
    check_objective(objective)
    deadline = time.monotonic() + (math.inf if time_limit is None else time_limit)
    for r, (bound, _) in enumerate(rounds(g, objective, deadline, solver)):
        if bound.upper - bound.lower <= max(gap, 1e-8) * bound.upper or r > 3000:
            break
    return bound


def rounds(
    g: SignedGraph, objective: Objective, deadline: float, name: str = "auto"
) -> Iterator[tuple[LPBound, Solver]]:
    network = Network.of(g)
    m = len(network.keys)
    size = m if objective == "sum" else int(g.positive_degrees().max(initial=0))
    lower, upper, best = Fraction(0), Fraction(size, 2), np.full(m, UNIT // 2)
    if (whole := cost(g, positive_components(g), objective)) <= upper:
        upper, best = Fraction(whole), np.zeros(m, np.int64)
    yield LPBound(0.0, float(upper), network, best), None
    if name in ("highs", "gurobi"):
        from ccbook.bounds.lp.engines import Gurobi, Highs
        from ccbook.bounds.lp.simplex import Simplex

        solver = Simplex(network, objective, Highs() if name == "highs" else Gurobi())
    else:
        solver = FirstOrder(network, objective)
    lengths = np.full(m, int(0.49 * UNIT))
    while time.monotonic() < deadline:
        new, costs, _ = separate(
            network,
            lengths,
            solver.program.cycles,
            quota=int(P["quota"]),
            budget=2**60,
            deadline=deadline,
        )
        if costs is not None:
            value = (
                Fraction(sum(costs.tolist()), 2 * UNIT)
                if objective == "sum"
                else Fraction(int(costs.max()), UNIT)
            )
            if value < upper:
                upper, best = value, lengths
        solver.improve(new, deadline)
        lower = max(lower, packing_bound(solver.program, solver.y, solver.w, objective))
        yield LPBound(_rounded(lower, -math.inf), _rounded(upper, math.inf), network, best), solver
        extra = P["kappa"] * float(upper - lower) / size
        lengths = np.ceil((solver.z[:m] + extra).clip(0, 1) * UNIT).astype(np.int64)


def _rounded(value: Fraction, towards: float) -> float:
    nearest = float(value)
    wrong_side = nearest < value if towards > 0 else nearest > value
    return math.nextafter(nearest, towards) if wrong_side else nearest


def quick_lower_bound(g: SignedGraph, objective: Objective, steps: int) -> float:
    """The first-order method's lower bound after about this many steps, a nanosecond or two each."""
    for r, (bound, _) in enumerate(rounds(g, objective, math.inf)):
        if (
            bound.upper - bound.lower <= 1e-3 * bound.upper
            or r * (g.n_positive + 100) * 3000 > steps
        ):
            break
    return bound.lower
