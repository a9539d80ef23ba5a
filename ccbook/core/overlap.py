"""Common positive neighbours: I(u, v), the quantity that both of the paper's algorithms test."""

import numpy as np

from ccbook.core.components import find, groups, join
from ccbook.core.graph import SignedGraph, storage
from ccbook.core.jit import compiled, popcount
from ccbook.core.storage import Storage, positive_neighbours
from ccbook.core.types import Array, Labels
from ccbook.core.validate import DENSE_LIMIT


def overlap_components(g: SignedGraph, sources: Array, *, at_least: int) -> Labels:
    """The components that result from joining each source v to every u with I(u, v) ≥ at_least.

    ``sources`` is a mask, and ``at_least`` is positive. Dense graphs compare rows of bits, and
    sparse ones walk the paths of two edges; the joined pairs are never stored.
    """
    s, degrees = storage(g), g.positive_degrees()
    eligible = degrees >= at_least
    sources = sources & eligible
    parent = np.arange(g.n)
    word_steps = int(sources.sum()) * int(eligible.sum()) * (g.n // 256 + 1)
    path_steps = degrees[sources].sum() * (degrees @ degrees / max(degrees.sum(), 1))
    if g.n <= DENSE_LIMIT and word_steps < path_steps:
        _join_by_bits(positive_bits(s), sources, np.flatnonzero(eligible), at_least, parent)
    else:
        _join_by_paths(s, np.flatnonzero(sources), at_least, parent)
    return groups(parent)


@compiled
def positive_bits(s: Storage) -> Array:
    """Each vertex's positive neighbours as a row of 64-bit words."""
    bits = np.zeros((s.n, (s.n + 63) // 64), np.uint64)
    for v in range(s.n):
        for u in positive_neighbours(s, v):
            bits[v, u >> 6] |= np.uint64(1) << np.uint64(u & 63)
    return bits


@compiled
def _join_by_bits(
    bits: Array, sources: Array, eligible: Array, at_least: int, parent: Array
) -> None:
    for v in eligible:
        if not sources[v]:
            continue
        root = find(parent, v)
        for u in eligible:
            if parent[u] == root or (sources[u] and u < v):  # joined, or tested from u's side
                continue
            common = 0
            for word in range(bits.shape[1]):
                common += popcount(bits[u, word] & bits[v, word])
            if common >= at_least:
                join(parent, v, u)
                root = find(parent, v)


@compiled
def _join_by_paths(s: Storage, sources: Array, at_least: int, parent: Array) -> None:
    common = np.zeros(s.n, np.int32)
    counted_for = np.full(s.n, -1, np.int32)
    for v in sources:
        for w in positive_neighbours(s, v):
            for u in positive_neighbours(s, w):
                common[u] = common[u] + 1 if counted_for[u] == v else 1
                counted_for[u] = v
                if common[u] == at_least:
                    join(parent, v, int(u))
