"""Dijkstra's algorithm on integer lengths, from one vertex or from both ends of a pair."""

from heapq import heappop, heappush
from typing import NamedTuple

import numpy as np

from ccbook.bounds.lp.cycles import UNIT, Network
from ccbook.core.jit import compiled
from ccbook.core.types import Array

# A heap entry is one integer: a distance, with a vertex in the bits below it.
VERTEX_BITS = 26
VERTEX_MASK = 2**VERTEX_BITS - 1


class Roads(NamedTuple):
    """The positive edges at each vertex, shortest first, so that a scan can stop early."""

    start: Array
    head: Array
    edge: Array
    length: Array


class Tree(NamedTuple):
    """Shortest paths from a root. A vertex that was not reached is at distance ``UNIT``."""

    distance: Array
    parent: Array
    edge: Array  # the edge to the parent
    reached: Array


def roads_of(network: Network, lengths: Array) -> Roads:
    s, length = network.signs, lengths[network.edge]
    tail = np.repeat(np.arange(s.n), np.diff(s.positive_start))
    order = np.argsort(tail * (2 * UNIT) + length)
    head = s.positive[order].astype(np.uint32)
    return Roads(s.positive_start, head, network.edge[order], length[order])


def empty_tree(n: int) -> Tree:
    return Tree(np.full(n, UNIT), *np.zeros((3, n), np.uint32))


@compiled
def grow(roads: Roads, tree: Tree, root: int, budget: int) -> tuple[int, int]:
    """Reach all within distance 1, or stop past ``budget`` steps. Count vertices and steps."""
    start, head, edge, length = roads
    distance, parent, parent_edge, reached = tree
    distance[root], parent[root], reached[0] = 0, root, root
    heap, size, steps = [root], 1, 0
    while heap and steps <= budget:
        entry = heappop(heap)
        d, u = entry >> VERTEX_BITS, entry & VERTEX_MASK
        if d > distance[u]:
            continue
        for i in range(np.uint64(start[u]), np.uint64(start[u + 1])):
            v, further = head[i], d + length[i]
            if further >= UNIT:
                break
            steps += 1
            if further < distance[v]:
                if distance[v] == UNIT:
                    reached[size] = v
                    size += 1
                distance[v], parent[v], parent_edge[v] = further, u, edge[i]
                if further + length[start[v]] < UNIT:  # or else v leads nowhere
                    heappush(heap, further << VERTEX_BITS | v)
    return size, steps


@compiled
def climb(tree: Tree, v: int, path: list[int]) -> None:
    """Append the edges from v to the root."""
    while tree.parent[v] != v:
        path.append(np.int64(tree.edge[v]))
        v = np.int64(tree.parent[v])
