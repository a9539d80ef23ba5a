"""The optimum of a small graph, from the integer programs in ``ccbook.bounds.integer``."""

from typing import Literal

import numpy as np

from ccbook.algorithms.cluster import cluster, start_clock
from ccbook.bounds.integer.cycle_cover import cover_cycles
from ccbook.bounds.integer.leaders import bisect_leaders
from ccbook.core.components import positive_components
from ccbook.core.cost import Solution, cheapest
from ccbook.core.graph import SignedGraph, check_graph
from ccbook.core.types import Objective
from ccbook.core.validate import check_choice, check_objective

EXACT_LIMIT = 200


def exact(
    g: SignedGraph,
    objective: Objective = "sum",
    *,
    time_limit: float | None = None,
    solver: Literal["auto", "highs", "gurobi"] = "auto",
) -> Solution:
    """An optimal clustering, found by integer programming.

    The time can grow exponentially: expect seconds for 30 to 50 vertices with a clear structure.
    The limit is 200 vertices. Given ``time_limit`` in seconds, it starts from the answer of
    :func:`cluster`, and returns its best clustering and bound when the time is up; the two are
    equal if it finished. ``"auto"`` is HiGHS. Gurobi's free licence stops at about 20 vertices.

    >>> solution = cc.exact(cc.flipped_cliques([4, 4], flips=2, seed=1))
    >>> solution.cost, solution.lower_bound
    (2, 2)
    """
    check_graph(g)
    check_objective(objective)
    check_choice("solver", solver, ("auto", "highs", "gurobi"))
    if g.n > EXACT_LIMIT:
        raise ValueError(
            f"the integer programs grow like n³, so the limit of exact is {EXACT_LIMIT} vertices; "
            f"this graph has {g.n:,}. cluster gives a clustering and a bound at any size"
        )
    deadline = start_clock(g, objective, time_limit)
    solve = cover_cycles if objective == "sum" else bisect_leaders
    if time_limit is None:
        trivial = cheapest(g, [positive_components(g), np.arange(g.n)], objective)
        return solve(g, trivial, solver, deadline)
    start = cluster(g, objective, time_limit=time_limit / 2)
    if start.cost == start.lower_bound:
        return start
    found = solve(g, start.labels, solver, deadline)
    return Solution(found.labels, found.cost, max(found.lower_bound, start.lower_bound))
