"""Local search for min-max: anneal a sum of penalties that rise ever more steeply with the cost."""

import numpy as np

from ccbook.algorithms.recombine import crossover
from ccbook.core.budget import Budget
from ccbook.core.cost import count_disagreements
from ccbook.core.jit import compiled
from ccbook.core.storage import Storage, other_neighbours, positive_neighbours
from ccbook.core.types import Array, Labels

STAGES = 32
P = dict(b0=8, b1=1.0, t0=0.02, t1=0.02, eps=0.5)


def search_max(s: Storage, best: Labels, budget: Budget, rng: np.random.Generator) -> Labels:
    """One round: anneal afresh, and cross the result with the best clustering so far."""
    labels = np.arange(s.n)
    record = labels.copy()
    steps = int(budget.steps / STAGES)
    noise = rng.gumbel(size=min(steps, 4096) + 1)
    for stage in budget.stages(STAGES):
        costs = count_disagreements(s, labels)
        worst = max(costs.max(), 1)
        x = min(1, stage / (STAGES - 4))
        b1 = P["b1"] * 2 ** max(0, stage - STAGES + 4)
        beta = min(P["b0"] / worst, b1) ** (1 - x) * b1**x
        temperature = P["t0"] ** (1 - x) * P["t1"] ** x
        weight = np.exp(np.minimum(beta * (np.arange(s.n + 1) - worst), 14))
        slope = weight / (weight[costs].sum() * temperature) + P["eps"]
        move_vertices(s, labels, costs, slope, noise, rng.integers(len(noise)), steps, record)
    return crossover(s, best, record, "max")


@compiled
def move_vertices(
    s: Storage,
    labels: Labels,
    costs: Array,
    slope: Array,
    noise: Array,
    draw: int,
    steps: int,
    record: Labels,
) -> None:
    n, rest = s.n, int(s.rest_negative)
    penalty = np.cumsum(slope)
    lowest = count_disagreements(s, record).max()
    size, first = np.zeros(n, np.int64), np.full(n, -1, np.int64)
    following = np.empty(n, np.int64)
    rise, fall = np.zeros(n), np.zeros(n)
    for v in range(n):
        c = labels[v]
        following[v], first[c] = first[c], v
        size[c] += 1
        rise[c] += slope[costs[v] + 1]
        fall[c] += slope[costs[v]]
    unused = [cluster for cluster in range(n) if size[cluster] == 0]
    relief, pull = np.zeros(n), np.zeros(n, np.int64)
    near, is_near = np.empty(n + 1, np.int64), np.zeros(n, np.bool_)
    v = draw * n // len(noise)
    while steps > 0:
        for _ in range(n):
            v = v + 1 if v + 1 < n else 0
            home, count = labels[v], 0
            friends, others = positive_neighbours(s, v), other_neighbours(s, v)
            for w in friends:
                u = np.uint32(w)
                c = np.uint32(labels[u])
                near[np.uint32(count)] = c
                count += not is_near[c]
                is_near[c] = True
                pull[c] += 1 + rest
                at_home = c == home
                relief[c] += (
                    slope[np.uint32(costs[u] + at_home)]
                    + rest * slope[np.uint32(costs[u] + 1 - at_home)]
                )
            if not is_near[home]:
                near[count], is_near[home] = home, True
                count += 1
            sign = 2 * rest - 1
            for w in others:
                u = np.uint32(w)
                c = np.uint32(labels[u])
                if is_near[c]:
                    pull[c] += sign
                    relief[c] += sign * slope[np.uint32(costs[u] + (c != home))]
            draw = draw + 1 if draw + 1 < len(noise) else 0
            target, new_cost = -1, len(friends)
            best = noise[draw] - penalty[new_cost]
            for c in near[:count]:
                own = len(friends) - pull[c] + rest * (size[c] - (c == home))
                crowd = fall[c] - slope[costs[v]] if c == home else rise[c]
                draw = draw + 1 if draw + 1 < len(noise) else 0
                score = relief[c] - rest * crowd - penalty[own] + noise[draw]
                pull[c], relief[c], is_near[c] = 0, 0, False
                if score > best:
                    target, best, new_cost = c, score, own
            steps -= 2 * len(friends) + len(others) + 4 * count + 16
            if target == home or (target < 0 and size[home] == 1):
                continue
            if target < 0:
                target = unused.pop()
            for u in friends:
                costs[u] += (1 + rest) * (int(labels[u] == home) - int(labels[u] == target))
            for u in others:
                costs[u] += sign * (int(labels[u] == home) - int(labels[u] == target))
            labels[v] = target
            size[home] -= 1
            size[target] += 1
            if size[home] == 0:
                unused.append(home)
            steps -= len(friends) + len(others)
            if rest:
                rise[home] = fall[home] = 0
                u, first[home] = first[home], -1
                while u >= 0:
                    after = following[u]
                    if u != v:
                        following[u], first[home] = first[home], u
                        costs[u] -= 1
                        rise[home] += slope[costs[u] + 1]
                        fall[home] += slope[costs[u]]
                    u = after
                costs[v] = new_cost - 1
                following[v], first[target] = first[target], v
                rise[target] = fall[target] = 0
                u = v
                while u >= 0:
                    costs[u] += 1
                    rise[target] += slope[costs[u] + 1]
                    fall[target] += slope[costs[u]]
                    u = following[u]
                steps -= 2 * (size[home] + size[target])
            costs[v] = new_cost
            if steps < 0:
                break
        if costs.max() < lowest:
            lowest = costs.max()
            for u in range(n):
                record[u] = labels[u]
