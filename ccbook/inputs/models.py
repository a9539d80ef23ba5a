"""Random signed graphs.

Random numbers are drawn pair by pair along the rows of the upper triangle, as in the published
experiments, so that a seed gives the very graph that the paper's authors used.
"""

from collections.abc import Sequence
from numbers import Real

import numpy as np

from ccbook.core.graph import SignedGraph, check_graph, listed_signs, storage
from ccbook.core.jit import compiled
from ccbook.core.storage import store_matrix, store_pairs
from ccbook.core.types import Array, Labels, Seed
from ccbook.core.validate import DENSE_LIMIT, as_generator, check_integer, check_q, check_size


def subsample(g: SignedGraph, q: float, seed: Seed = None) -> SignedGraph:
    """Lose each pair independently with probability q.

    It draws one number for each pair. Past 20,000 vertices it takes only graphs in which most
    pairs are already unobserved, and draws for the observed pairs alone.

    >>> cc.subsample(cc.planted([5, 5], seed=1), 0.25, seed=1).n_unobserved
    8
    """
    check_graph(g)
    check_q(q)
    rng = as_generator(seed)
    if g.n > DENSE_LIMIT and not storage(g).rest_negative:
        u, v, sign = listed_signs(g)
        kept = rng.random(len(sign)) >= q
        return SignedGraph(store_pairs(g.n, u[kept], v[kept], sign[kept], False), g.names)
    check_size(g.n, "deleting pairs from a dense graph")
    signs = g.to_matrix()
    _delete_pairs(signs, float(q), rng)
    return SignedGraph(store_matrix(signs), g.names)


def planted(
    sizes: Sequence[int], p_in: float = 0.9, p_out: float = 0.1, seed: Seed = None
) -> SignedGraph:
    """A complete graph on consecutive blocks of the given sizes, at most 20,000 vertices in all.

    A pair is positive with probability ``p_in`` inside a block and ``p_out`` between blocks.

    >>> cc.planted([3, 2], p_in=1, p_out=0)
    <SignedGraph: 5 vertices; 4 positive, 6 negative and 0 unobserved pairs>
    """
    for name, probability in (("p_in", p_in), ("p_out", p_out)):
        if not isinstance(probability, Real) or not 0 <= probability <= 1:
            raise ValueError(f"the probability {name} must lie in [0, 1]; got {probability!r}")
    rng = as_generator(seed)
    return SignedGraph(store_matrix(_draw_signs(blocks(sizes), float(p_in), float(p_out), rng)))


def flipped_cliques(sizes: Sequence[int], flips: int, seed: Seed = None) -> SignedGraph:
    """Disjoint positive cliques in a complete graph, with some vertex-disjoint pairs flipped.

    No flip touches the first vertex of a clique. The cliques are then an optimal clustering for
    both objectives: OPT = τ = ``flips``, and OPT∞ = 1 if there is a flip.

    >>> cc.cost(cc.flipped_cliques([4, 4], flips=2, seed=1), [0, 0, 0, 0, 1, 1, 1, 1])
    2
    """
    block = blocks(sizes)
    free = np.flatnonzero(block[1:] == block[:-1]) + 1
    check_integer("flips", flips, 0)
    if flips > len(free) // 2:
        raise ValueError(f"these cliques have room for 0 to {len(free) // 2} flips; got {flips}")
    signs = np.where(block[:, None] == block, np.int8(1), np.int8(-1))
    np.fill_diagonal(signs, 0)
    u, v = as_generator(seed).choice(free, (2, flips), replace=False)
    signs[u, v] = signs[v, u] = -signs[u, v]
    return SignedGraph(store_matrix(signs))


def blocks(sizes: Sequence[int]) -> Labels:
    """The clustering into consecutive blocks of the given sizes."""
    counts = np.asarray(sizes)
    if counts.ndim != 1 or (counts.size and (counts.dtype.kind not in "iu" or counts.min() < 0)):
        raise ValueError(f"block sizes must be a list of non-negative integers; got {sizes!r}")
    check_size(int(counts.sum()), "a random complete graph")
    return np.repeat(np.arange(len(counts)), counts.astype(np.int64))


@compiled
def _delete_pairs(signs: Array, q: float, rng: np.random.Generator) -> None:
    for u in range(len(signs)):
        for v in range(u + 1, len(signs)):
            signs[u, v] *= rng.random() >= q
    _mirror(signs)


@compiled
def _draw_signs(block: Labels, p_in: float, p_out: float, rng: np.random.Generator) -> Array:
    n = len(block)
    signs = np.zeros((n, n), np.int8)
    for u in range(n):
        for v in range(u + 1, n):
            rng.random()  # the published runs draw twice for each pair, and use the second
            signs[u, v] = 1 if rng.random() < (p_in if block[u] == block[v] else p_out) else -1
    _mirror(signs)
    return signs


@compiled
def _mirror(signs: Array) -> None:
    """Copy the upper triangle to the lower, in strips that fit the processor's cache."""
    for first in range(0, len(signs), 32):
        for v in range(first, len(signs)):
            for u in range(first, min(first + 32, v)):
                signs[v, u] = signs[u, v]
