"""From edge lengths to the exact cost of their metric, and to the cycles that the LP lacks.

A path between the ends of a negative edge is *wanted* if it is shorter than 1, and shorter than
every known path between them. So no cycle is found twice, and none that matters is missed.
"""

import numpy as np

from ccbook.bounds.lp import by_pair, by_vertex
from ccbook.bounds.lp.budget import Budget
from ccbook.bounds.lp.cycles import Cycles, Network, cycles_from, joined
from ccbook.core.types import Array

# With fewer observed pairs than this share, a search for each beats a search from each vertex.
SPARSE = 0.02


def separate(
    network: Network, lengths: Array, known: Cycles, budget: Budget
) -> tuple[Cycles, Array | None]:
    """Some wanted cycles, and the metric's cost at each vertex unless the budget ran out first."""
    s, parts = network.signs, []
    few = not s.rest_negative and len(s.positive) + len(s.other) < SPARSE * s.n**2
    search, costs = by_pair.search if few else by_vertex.search, np.zeros(s.n, np.int64)
    for left, steps, *found in search(network, lengths, known.pair, known.sums(lengths), costs):
        parts.append(cycles_from(*found))
        budget.spent += steps + 50 * len(parts[-1].path)
        if left and not budget.lasts():
            return joined(*parts), None
    return joined(*parts), costs
