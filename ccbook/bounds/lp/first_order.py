"""The primal-dual hybrid gradient method, with reflected Halpern steps, on a changing LP."""

import time
from typing import NamedTuple

import numpy as np

from ccbook.bounds.lp.cycles import NO_CYCLES, Cycles, Network, Program, joined, program_on
from ccbook.core.jit import compiled
from ccbook.core.types import Array, Objective

P = dict(
    it0=30,
    it1=5,
    itmax=1000,
    age=10,
    om=10.0,
    oms=1.0,
    adapt=0.3,
    adaptmax=0.0,
    kappa=0.1,
    quota=20,
    vw=1.0,
    slack=0.0,
)


class Point(NamedTuple):
    """A number for each edge, each cycle and each vertex."""

    z: Array
    y: Array
    w: Array


class FirstOrder:
    def __init__(self, network: Network, objective: Objective) -> None:
        n = network.signs.n
        self.network, self.min_max = network, objective == "max"
        self.program = program_on(network, NO_CYCLES)
        self.z, self.y = np.full(len(network.keys), 0.5), np.zeros(0)
        self.w = np.full(n, 1 / n if self.min_max else 0.5)
        self.idle = np.zeros(0, np.int64)
        self.balance = P["om"] / n if self.min_max else P["oms"]
        self.rounds = 0

    def improve(self, new: Cycles, deadline: float) -> int:
        self._exchange_cycles(new)
        program, point = self.program, Point(self.z, self.y, self.w)
        anchor, step = Point(*(a.copy() for a in point)), self._step_sizes()
        count = int(min(P["it0"] + P["it1"] * self.rounds, P["itmax"]))
        size = len(program.cycles.path) + len(self.y) + len(self.z)
        _iterate(program, point, anchor, step, count, self.min_max)
        dz, dy, dw = (np.sum((a - b) ** 2 / s) for a, b, s in zip(point, anchor, step, strict=True))
        if dz > 0 and dy + dw > 0:
            self.balance *= np.clip((dy + dw) / dz, 1e-2, 1e2) ** (
                0.5 * P["adaptmax" if self.min_max else "adapt"]
            )
        self.idle = np.where(self.y > 0, 0, self.idle + 1)
        self.rounds += 1
        return count * size

    def _exchange_cycles(self, new: Cycles) -> None:
        old, m = self.program, len(self.network.keys)
        cycles = joined(old.cycles, new)
        y, idle, z_negative = (
            np.concatenate([a, np.zeros(len(new.pair), a.dtype)])
            for a in (self.y, self.idle, self.z[old.negative])
        )
        kept = np.flatnonzero(idle < P["age"] + self.rounds // 10)
        kept = kept[np.argsort(np.diff(cycles.start)[kept].astype(np.uint16), kind="stable")]
        self.program = program_on(self.network, cycles.take(kept))
        self.y, self.idle = y[kept], idle[kept]
        self.z = np.concatenate([self.z[:m], np.zeros(len(self.program.u) - m)])
        np.maximum.at(self.z, self.program.negative, z_negative[kept])

    def _step_sizes(self) -> Point:
        cycles, negative, u, v = self.program
        rows = np.bincount(np.concatenate([cycles.path, negative]), minlength=len(u))
        degree = np.bincount(np.concatenate([u, v]), minlength=len(self.w))
        return Point(
            1
            / (
                self.balance
                * np.maximum(rows + 2 * P["vw"] * self.min_max, 1e-3 if self.min_max else 1)
            ),
            self.balance / (np.diff(cycles.start) + 1),
            P["vw"] * self.balance / np.maximum(degree, 1),
        )


@compiled
def _iterate(
    program: Program, point: Point, anchor: Point, step: Point, count: int, min_max: bool
) -> None:
    (_, start, path), negative, u, v = program
    z, y, w = point
    z0, y0, w0 = anchor
    dz, dy, dw = step
    slope, ahead, trial = np.zeros(len(z)), np.empty(len(z)), np.empty(len(w))
    cost = np.zeros(len(w))
    for r in range(len(y)):
        slope[negative[r]] -= y[r]
        for i in range(start[r], start[r + 1]):
            slope[path[i]] -= y[r]
    level = 0.0
    for k in range(count):
        a = (k + 1) / (k + 2)
        b, c = 0.0, 1 - a
        if k == count - 1:
            a, b, c = 0.5, 0.5, 0.0
        if min_max:
            for e in range(len(z)):
                slope[e] += w[u[e]] + w[v[e]]
        base = 0.0 if min_max else 1.0
        for e in range(len(z)):
            ahead[e] = 2 * min(1.0, max(0.0, z[e] - dz[e] * (base + slope[e]))) - z[e]
            z[e] = a * ahead[e] + b * z[e] + c * z0[e]
            slope[e] = 0.0
        for r in range(len(y)):
            first = np.uint64(start[r])
            e0, e1, e2 = negative[r], path[first], path[first + np.uint64(1)]
            length = ahead[e0] + ahead[e1] + ahead[e2]
            for i in range(first + np.uint64(2), np.uint64(start[r + 1])):
                length += ahead[path[i]]
            new = a * (2 * max(0.0, y[r] + dy[r] * (1 - length)) - y[r]) + b * y[r] + c * y0[r]
            y[r] = new
            slope[e0] -= new
            slope[e1] -= new
            slope[e2] -= new
            for i in range(first + np.uint64(2), np.uint64(start[r + 1])):
                slope[path[i]] -= new
        if min_max:
            for e in range(len(z)):
                cost[u[e]] += ahead[e]
                cost[v[e]] += ahead[e]
            for x in range(len(w)):
                trial[x] = w[x] / dw[x] + cost[x]
                cost[x] = 0.0
            level = _level(trial, dw, level)
            for x in range(len(w)):
                w[x] = a * (2 * dw[x] * max(0.0, trial[x] - level) - w[x]) + b * w[x] + c * w0[x]


@compiled
def _level(height: Array, width: Array, level: float) -> float:
    """The level above which columns of these heights and widths have area 1, by Newton's method."""
    previous = -1.0
    for _ in range(len(height) + 2):
        area, total = 0.0, 0.0
        for x in range(len(height)):
            above = width[x] * (height[x] > level)
            area, total = area + above * height[x], total + above
        if total == previous:
            break
        level, previous = (area - 1) / total if total else -np.inf, total
    return level
