"""Bad triangles (Definition 1): list them, pack them, and cover them."""

import numpy as np
from scipy import sparse

from ccbook.bounds.integer.binary import minimise
from ccbook.core.graph import SignedGraph, check_graph, storage
from ccbook.core.jit import compiled, popcount
from ccbook.core.overlap import positive_bits
from ccbook.core.types import Array

#: A list of all bad triangles can have n³/8 rows.
LIST_LIMIT = 500


def bad_triangles(g: SignedGraph) -> Array:
    """One row (u, v, w) for each negative edge u < v and common positive neighbour w.

    It takes O(n³) time, and the limit is 500 vertices.

    >>> cc.bad_triangles(cc.SignedGraph.from_matrix([[0, 1, -1], [1, 0, 1], [-1, 1, 0]]))
    array([[0, 2, 1]])
    """
    check_graph(g)
    if g.n > LIST_LIMIT:
        raise ValueError(
            f"a list of all bad triangles grows like n³, so its limit is {LIST_LIMIT} vertices; "
            f"this graph has {g.n:,}. greedy_packing needs no list"
        )
    signs = g.to_matrix()
    u, v = np.nonzero(np.triu(signs < 0))
    pair, w = np.nonzero((signs[u] > 0) & (signs[v] > 0))
    return np.column_stack([u[pair], v[pair], w])


def greedy_packing(g: SignedGraph) -> Array:
    """Bad triangles that share no edge, and to which no other can be added.

    Their number is a lower bound on the optimum, and is at least τ/3. The rows are as in
    :func:`bad_triangles`. It takes O(n³/64) time, and the limit is 20,000 vertices.

    >>> len(cc.greedy_packing(cc.flipped_cliques([20, 20], flips=3, seed=1)))
    3
    """
    check_graph(g)
    return pack_greedily(g.to_matrix(), positive_bits(storage(g))).astype(np.int64)


@compiled
def pack_greedily(signs: Array, unused: Array) -> Array:
    """Give each negative edge in turn two positive edges that no triangle has used yet."""
    packing, count = np.empty((len(signs) ** 2 // 6, 3), np.int32), 0
    for u in range(len(signs)):
        for v in range(u + 1, len(signs)):
            w = _first_common(unused, u, v) if signs[u, v] < 0 else -1
            if w >= 0:
                packing[count, 0], packing[count, 1], packing[count, 2] = u, v, w
                count += 1
                _strike(unused, u, w)
                _strike(unused, v, w)
    return packing[:count]


def tau(g: SignedGraph) -> int:
    """τ: the largest number of bad triangles that share no edge.

    It solves an integer program, which can take exponential time. It suits a few dozen vertices;
    the limit is 500.

    >>> cc.tau(cc.flipped_cliques([4, 4], flips=2, seed=1))
    2
    """
    uses = triangle_rows(g).T.tocsr()
    edges, triangles = uses.shape
    return -int(minimise(-np.ones(triangles), -uses, -np.ones(edges)).bound)


def covering_lp(g: SignedGraph) -> float:
    """The least total weight on edges that puts at least 1 on every bad triangle.

    This is the LP of Lemma 1, and its value lies between τ and the optimum. The limit is 500
    vertices. Reference: Ailon, Charikar and Newman (2008).

    >>> round(cc.covering_lp(cc.flipped_cliques([4, 4], flips=2, seed=1)), 6)
    2.0
    """
    from scipy.optimize import linprog

    rows = triangle_rows(g)
    triangles, edges = rows.shape
    return float(linprog(np.ones(edges), -rows, -np.ones(triangles)).fun) if triangles else 0.0


def triangle_rows(g: SignedGraph) -> sparse.csr_array:
    """A row for each bad triangle and a column for each edge, with a 1 where the two meet."""
    u, v, w = bad_triangles(g).T
    columns = edge_numbers(g)[[u, u, v], [v, w, w]].T.ravel()
    entries = (np.ones(len(columns)), columns, 3 * np.arange(len(u) + 1))
    return sparse.csr_array(entries, (len(u), g.n_positive + g.n_negative))


def edge_numbers(g: SignedGraph) -> Array:
    """A symmetric matrix that numbers the observed pairs from 0, and holds -1 elsewhere."""
    u, v = np.nonzero(np.triu(g.to_matrix()))
    numbers = np.full((g.n, g.n), -1)
    numbers[u, v] = numbers[v, u] = np.arange(len(u))
    return numbers


@compiled
def _first_common(bits: Array, u: int, v: int) -> int:
    for word in range(bits.shape[1]):
        common = bits[u, word] & bits[v, word]
        if common:
            return 64 * word + popcount(common ^ (common - np.uint64(1))) - 1  # its lowest bit
    return -1


@compiled
def _strike(bits: Array, u: int, v: int) -> None:
    bits[u, v >> 6] ^= np.uint64(1) << np.uint64(v & 63)
    bits[v, u >> 6] ^= np.uint64(1) << np.uint64(u & 63)
