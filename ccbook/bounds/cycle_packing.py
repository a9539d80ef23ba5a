"""A quick lower bound for min-disagreement: pack conflicted cycles, the cheapest first.

A conflicted cycle has exactly one negative edge, and every clustering disagrees with one of its
edges. If k cycles are chosen and no edge lies on more than c of them, then OPT ≥ k/c. An edge's
price grows exponentially with its load, which steers cycles away from scarce edges (Garg and
Könemann, 2007). No cycle is stored, so the memory is that of the graph.
"""

from heapq import heappop, heappush
from typing import NamedTuple

import numpy as np

from ccbook.core.budget import Budget
from ccbook.core.graph import SignedGraph, storage
from ccbook.core.jit import compiled
from ccbook.core.rows import erase_signs, write_signs
from ccbook.core.storage import Storage, listed_pairs
from ccbook.core.types import Array

Q = dict(alpha=6.0, phases=12, K=None)


class Packing(NamedTuple):
    """How many chosen cycles lie on each edge, and what one more would pay for the edge."""

    edge: Array  # for each entry of the positive lists, a number shared with its mirror image
    positive_load: Array
    negative_load: Array
    price: Array  # by load; infinite for a full edge


def packing_bound(g: SignedGraph, budget: Budget) -> int:
    """A number that no clustering's total of disagreements is below."""
    s = storage(g)
    capacity = Q["K"] or 16
    price = np.append(np.exp(Q["alpha"] * np.arange(capacity) / capacity), np.inf)
    edge = np.minimum(np.arange(len(s.positive)), np.argsort(s.positive, kind="stable"))
    slots = min(g.n**2, 16 * len(s.positive) + 1) if s.rest_negative else g.n_negative
    packing = Packing(edge, np.zeros(len(edge), np.uint8), np.zeros(slots, np.uint8), price)
    limits = np.append(np.geomspace(4, 2 * price[-2], Q["phases"] - 1), 1e30)
    cycles = 0
    if s.rest_negative:
        for phase in budget.stages(len(limits)):
            tries = int(budget.steps / len(limits) / max(len(edge), 1)) + 1
            cycles += pack_triangles(s, packing, limits[phase], tries)
    else:
        u, v = listed_pairs(s.other_start, s.other)
        order = np.random.default_rng(0).permutation(len(u))
        u, v = u[order], v[order]
        known = np.zeros(len(u))
        left = budget.steps
        for phase in budget.stages(len(limits)):
            c, steps = pack_cycles(
                s, packing, u, v, known, limits[phase], int(budget.steps / max(len(u), 1)) + 1000
            )
            cycles += c
            left -= steps
            if Q.get("v"):
                print(phase, cycles / capacity, steps / 1e6)
        Q["used"] = round(1 - left / max(1, budget.steps), 2)
    return -(-cycles // capacity)


@compiled
def pack_triangles(s: Storage, packing: Packing, limit: float, tries: int) -> int:
    """Choose bad triangles u, v, w that cost at most the limit, and count them."""
    edge, positive_load, negative_load, price = packing
    start = s.positive_start
    sign = np.full(s.n, -1, np.int8)
    cursor = start.copy()
    count = 0
    for u in range(s.n):
        write_signs(s, u, sign)
        for first in range(start[u], start[u + 1]):
            v, uv = s.positive[first], edge[first]
            for _ in range(min(tries, start[v + 1] - start[v])):
                if price[positive_load[uv]] + 2 > limit:
                    break
                cursor[v] = cursor[v] + 1 if cursor[v] + 1 < start[v + 1] else start[v]
                w, vw = s.positive[cursor[v]], edge[cursor[v]]
                path = price[positive_load[uv]] + price[positive_load[vw]]
                if sign[w] < 0 and w != u and path < limit:
                    uw = (min(u, w) * s.n + max(u, w)) % len(negative_load)
                    if path + price[negative_load[uw]] <= limit:
                        positive_load[uv] += 1
                        positive_load[vw] += 1
                        negative_load[uw] += 1
                        count += 1
        erase_signs(s, u, sign)
    return count


@compiled
def pack_cycles(
    s: Storage,
    packing: Packing,
    tails: Array,
    heads: Array,
    known: Array,
    limit: float,
    patience: int,
) -> tuple[int, int]:
    edge, positive_load, negative_load, price = packing
    start = s.positive_start
    distance, visit = np.zeros((s.n, 2)), np.full((s.n, 2), -1, np.int64)
    parent, via = np.zeros((s.n, 2), np.int64), np.zeros((s.n, 2), np.int64)
    count = search = total = 0
    again = True
    while again:
        again = False
        for pair in range(len(tails)):
            room = limit - price[negative_load[pair]]
            if known[pair] >= room:
                continue
            search += 1
            ends = np.int64(tails[pair]), np.int64(heads[pair])
            heaps = [(0.0, ends[0])], [(0.0, ends[1])]
            for side in range(2):
                distance[ends[side], side], visit[ends[side], side] = 0, search
            meeting, lean, steps = -1, 0, 0
            while meeting < 0 and heaps[0] and heaps[1] and steps < patience:
                a, b = heaps[0][0][1], heaps[1][0][1]
                if heaps[0][0][0] + heaps[1][0][0] + 1 > room:
                    break
                side = int(lean + start[a + 1] - start[a] > start[b + 1] - start[b])
                reach, v = heappop(heaps[side])
                if reach > distance[v, side]:
                    continue
                ahead = heaps[1 - side][0][0]
                lean += (1 - 2 * side) * (start[v + 1] - start[v])
                for entry in range(start[v], start[v + 1]):
                    steps += 1
                    w, length = (
                        np.int64(s.positive[entry]),
                        reach + price[positive_load[edge[entry]]],
                    )
                    met = visit[w, 1 - side] == search and length + distance[w, 1 - side] <= room
                    if met or (
                        length + ahead < room
                        and (visit[w, side] != search or length < distance[w, side])
                    ):
                        distance[w, side], visit[w, side] = length, search
                        parent[w, side], via[w, side] = v, edge[entry]
                        if met:
                            meeting = w
                            break
                        heappush(heaps[side], (length, w))
            total += steps + 10
            if meeting < 0:
                known[pair] = room
                continue
            for side in range(2):
                v = meeting
                while v != ends[side]:
                    positive_load[via[v, side]] += 1
                    v = parent[v, side]
            negative_load[pair] += 1
            count += 1
            again = True
    return count, total
