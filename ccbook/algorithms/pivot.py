"""Pivot (Ailon, Charikar and Newman, 2008)."""

from collections.abc import Iterable
from functools import lru_cache

import numpy as np

from ccbook.core.cost import count_disagreements
from ccbook.core.graph import SignedGraph, check_graph, storage
from ccbook.core.jit import compiled
from ccbook.core.sampling import draw, full_urn, random_words, remaining, remove
from ccbook.core.storage import Storage, positive_neighbours
from ccbook.core.types import Array, Labels, Seed


def pivot(g: SignedGraph, seed: Seed = None) -> Labels:
    """Cluster a random vertex with its remaining positive neighbours, until none is left.

    On a complete graph the expected number of disagreements is at most 3 times the optimum. On
    an incomplete graph there is no such guarantee. The time is O(n log n) plus the number of
    positive edges. Reference: Ailon, Charikar and Newman (2008).

    >>> cc.pivot(cc.planted([3, 2], p_in=1, p_out=0), seed=1)
    array([0, 0, 0, 1, 1])
    """
    check_graph(g)
    return pivot_labels(storage(g), random_words(seed, g.n))


@compiled
def pivot_labels(s: Storage, words: Array) -> Labels:
    labels = np.full(s.n, -1, np.int64)
    urn, cluster = full_urn(s.n, words), 0
    while remaining(urn):
        centre = draw(urn)
        labels[centre] = cluster
        remove(urn, centre)
        for u in positive_neighbours(s, centre):
            if labels[u] < 0:
                labels[u] = cluster
                remove(urn, u)
        cluster += 1
    return labels


def pivot_costs(g: SignedGraph, seeds: Iterable[int]) -> Array:
    """The number of disagreements of ``pivot(g, seed)`` for each seed."""
    return _pivot_costs(storage(g), _words_by_seed(tuple(seeds), g.n))


@lru_cache(maxsize=2)  # the experiments use the same hundred seeds on thousands of graphs
def _words_by_seed(seeds: tuple[int, ...], n: int) -> Array:
    return np.stack([random_words(seed, n) for seed in seeds])


@compiled
def _pivot_costs(s: Storage, words: Array) -> Array:
    costs = np.empty(len(words), np.int64)
    for run in range(len(words)):
        costs[run] = count_disagreements(s, pivot_labels(s, words[run])).sum() // 2
    return costs
