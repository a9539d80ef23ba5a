"""The two objectives: all disagreements, and the most at any one vertex."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ccbook.core.graph import SignedGraph, check_graph, storage
from ccbook.core.jit import compiled
from ccbook.core.storage import Storage, other_neighbours, positive_neighbours
from ccbook.core.types import Array, Labels, Objective
from ccbook.core.validate import as_labels, check_objective


@dataclass(frozen=True, eq=False)
class Solution:
    """A clustering, its cost, and a number that no clustering's cost is below."""

    labels: Labels
    cost: int
    lower_bound: int


def disagreements(g: SignedGraph, labels: ArrayLike) -> Array:
    """For each vertex, its positive edges that leave its cluster plus its negative edges inside.

    >>> g = cc.SignedGraph.from_matrix([[0, 1, 1], [1, 0, -1], [1, -1, 0]])
    >>> cc.disagreements(g, [0, 0, 1])
    array([1, 0, 1])
    """
    check_graph(g)
    return count_disagreements(storage(g), as_labels(labels, g.n))


def cost(g: SignedGraph, labels: ArrayLike, objective: Objective = "sum") -> int:
    """The number of disagreeing edges (``"sum"``), or the most at one vertex (``"max"``).

    >>> g = cc.SignedGraph.from_matrix([[0, 1, 1], [1, 0, -1], [1, -1, 0]])
    >>> cc.cost(g, [0, 1, 2]), cc.cost(g, [0, 0, 0], objective="max")
    (2, 1)
    """
    check_objective(objective)
    at_vertex = disagreements(g, labels)
    return int(at_vertex.sum() // 2 if objective == "sum" else at_vertex.max(initial=0))


def cheapest(g: SignedGraph, candidates: Iterable[Labels], objective: Objective) -> Labels:
    """The first of the candidate clusterings that has the lowest cost."""
    return min(candidates, key=lambda labels: cost(g, labels, objective))


@compiled
def count_disagreements(s: Storage, labels: Labels) -> Array:
    size = np.zeros(s.n, np.int64)
    for label in labels:
        size[label] += 1
    at_vertex = np.empty(s.n, np.int64)
    for v in range(s.n):
        friends = positive_neighbours(s, v)
        friends_inside = _count_label(labels, friends, labels[v])
        negative_inside = _count_label(labels, other_neighbours(s, v), labels[v])
        if s.rest_negative:  # the listed pairs were the unobserved ones, so count the rest
            negative_inside = size[labels[v]] - 1 - friends_inside - negative_inside
        at_vertex[v] = len(friends) - friends_inside + negative_inside
    return at_vertex


@compiled
def _count_label(labels: Labels, vertices: Array, label: int) -> int:
    count = 0
    for u in vertices:
        count += labels[np.uint32(u)] == label  # an unsigned index needs no wrap-around test
    return count
