"""What the min-disagreement checks can prove about an instance before they judge a claim."""

from numbers import Integral

from numpy.typing import ArrayLike

from ccbook.algorithms.exact import exact
from ccbook.algorithms.low_cost import cost_limit
from ccbook.bounds.triangles import greedy_packing
from ccbook.checks.report import require
from ccbook.core.components import positive_components
from ccbook.core.cost import cost
from ccbook.core.graph import SignedGraph

_SOLVED_EXACTLY = 15


def optimum_at_least(g: SignedGraph) -> int:
    """A lower bound on OPT, which is OPT itself for a small graph."""
    if g.n <= _SOLVED_EXACTLY:
        return exact(g).cost
    return len(greedy_packing(g)) or min(1, cost(g, positive_components(g)))


def require_complete(result: str, g: SignedGraph, *, least_n: int = 3) -> None:
    require(g.n_unobserved == 0, result, f"a complete graph; {g.n_unobserved:,} pairs are missing")
    require(g.n >= least_n, result, f"n ≥ {least_n}")


def require_low_cost(
    result: str, g: SignedGraph, labels: ArrayLike, c: float, gamma: float
) -> None:
    """The clustering must show that g, which must be complete, has an optimum below c·ln(n)^γ."""
    require_complete(result, g)
    require(c >= 1 and gamma >= 1, result, f"c ≥ 1 and γ ≥ 1; got c = {c:g} and γ = {gamma:g}")
    limit, paid = cost_limit(g.n, c, gamma), cost(g, labels)
    require(paid < limit, result, f"OPT(G) < c·ln(n)^γ = {limit:.4g}; the clustering costs {paid}")


def check_trials(trials: int) -> None:
    if not isinstance(trials, Integral) or trials < 2:
        raise ValueError(f"trials must be an integer, at least 2; got {trials!r}")
