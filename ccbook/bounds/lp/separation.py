"""From edge lengths to a metric, its exact cost, and the cycles that the lengths violate."""

import time
from heapq import heappop, heappush
from typing import NamedTuple

import numpy as np

from ccbook.bounds.lp.cycles import UNIT, Cycles, Network, cycles_from, joined
from ccbook.bounds.lp.paths import (
    VERTEX_BITS,
    VERTEX_MASK,
    Roads,
    Tree,
    climb,
    empty_tree,
    grow,
    roads_of,
)
from ccbook.core.jit import compiled
from ccbook.core.storage import Storage, other_neighbours, positive_neighbours
from ccbook.core.types import Array

_STEPS_BETWEEN_CLOCK_READINGS = 5_000_000


class Separation(NamedTuple):
    cycles: Cycles
    costs: Array | None  # of the metric at each vertex, in units; None if a search was cut short
    steps: int


def separate(
    network: Network, lengths: Array, known: Cycles, *, quota: int, budget: int, deadline: float
) -> Separation:
    """Find negative pairs that are closer than 1, and closer than their known cycles show."""
    n = network.signs.n
    roads, tree, costs = roads_of(network, lengths), empty_tree(n), np.zeros(n, np.int64)
    order = np.argsort(known.pair)
    pairs, spans = known.pair[order], np.add.reduceat(lengths[known.path], known.start[:-1])[order]
    parts, root, steps, whole = [], 0, 0, True
    while root < n and time.monotonic() < deadline:
        first = int(np.searchsorted(pairs, root * n))
        root, spent, finished, *found = _search_from_roots(
            network.signs, roads, tree, pairs[first:], spans[first:], root, quota, budget, costs
        )
        parts.append(cycles_from(*found))
        steps, whole = steps + spent, whole and finished
    return Separation(joined(*parts), costs if whole and root == n else None, steps)


@compiled
def _search_from_roots(
    s: Storage,
    roads: Roads,
    tree: Tree,
    pairs: Array,
    spans: Array,
    u: int,
    quota: int,
    budget: int,
    costs: Array,
) -> tuple[int, int, bool, Array, Array, Array]:
    pair, hops, path = [0][:0], [0][:0], [0][:0]
    distance, reached = tree.distance, tree.reached
    rest = -1 if s.rest_negative else 0
    sign, to_beat = np.full(s.n, rest), np.full(s.n, UNIT)
    steps, whole, row = 0, True, 0
    while u < s.n and steps < _STEPS_BETWEEN_CLOCK_READINGS:
        size, spent = grow(roads, tree, u, budget)
        steps, whole = steps + spent, whole and spent <= budget
        sign[u] = 0
        for v in positive_neighbours(s, u):
            sign[v] = 1
            costs[u] += distance[v]
        for v in other_neighbours(s, u):
            sign[v] = -1 - rest
        first = row
        while row < len(pairs) and pairs[row] < (u + 1) * s.n:
            v = pairs[row] - u * s.n
            to_beat[v] = min(to_beat[v], spans[row])
            row += 1
        best = [0][:0]
        for v in reached[:size]:
            if sign[v] < 0:
                costs[u] += UNIT - distance[v]
                if u < v and distance[v] < to_beat[v]:
                    heappush(best, (distance[v] - to_beat[v]) << VERTEX_BITS | v)
        for _ in range(min(quota, len(best))):
            v, before = heappop(best) & VERTEX_MASK, len(path)
            climb(tree, v, path)
            pair.append(u * s.n + v)
            hops.append(len(path) - before)
        for v in reached[:size]:
            distance[v] = UNIT
        for key in pairs[first:row]:
            to_beat[key - u * s.n] = UNIT
        sign[u] = rest
        for v in positive_neighbours(s, u):
            sign[v] = rest
        for v in other_neighbours(s, u):
            sign[v] = rest
        u += 1
    return u, steps, whole, np.array(pair), np.array(hops), np.array(path)
