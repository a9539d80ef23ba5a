"""Draw a graph that is small enough to check by eye, with every pair shown."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib import pyplot as plt
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from numpy.typing import ArrayLike

from ccbook.core.graph import SignedGraph
from ccbook.core.types import Array, Labels
from ccbook.core.validate import as_labels
from ccbook.plots.style import BLUE, GREEN, GREY, INK, ORANGE, PINK, RED, SKY, YELLOW

EDGE_LOOKS: dict[str, dict[str, Any]] = {
    "disagreement": {"color": YELLOW, "linestyle": "solid", "linewidth": 6},
    "unobserved": {"color": GREY, "linestyle": "dotted", "linewidth": 0.8},
    "negative": {"color": RED, "linestyle": "dashed", "linewidth": 0.9},
    "positive": {"color": BLUE, "linestyle": "solid", "linewidth": 1.8},
}
CLUSTER_COLOURS = (SKY, ORANGE, GREEN, PINK, "#DDDDDD")
_CLUSTER_SHAPES = "osDhp8"


def draw_graph(
    g: SignedGraph,
    labels: ArrayLike | None = None,
    *,
    ax: Axes | None = None,
    positions: ArrayLike | None = None,
    title: str = "",
    unobserved: bool = True,
) -> None:
    """Draw the pairs, and with ``labels`` the clusters and their disagreements.

    Vertices stand on a circle unless ``positions`` gives a point for each.
    """
    ax = ax or plt.subplots(figsize=(4.8, 3.2))[1]
    points = circle(g.n) if positions is None else np.asarray(positions, float)
    clusters = None if labels is None else as_labels(labels, g.n)
    for kind, pairs in edges_by_kind(g, clusters).items():
        if len(pairs) and (unobserved or kind != "unobserved"):
            ax.add_collection(LineCollection(list(points[pairs]), label=kind, **EDGE_LOOKS[kind]))
    for vertex, (x, y) in enumerate(points):
        cluster = 0 if clusters is None else clusters[vertex]
        colour = "white" if clusters is None else CLUSTER_COLOURS[cluster % len(CLUSTER_COLOURS)]
        shape = _CLUSTER_SHAPES[cluster % len(_CLUSTER_SHAPES)]
        size = 15 if g.n <= 20 else 6
        ax.plot(x, y, shape, ms=size, mfc=colour, mec=INK, zorder=3, clip_on=False)
        if g.n <= 20:
            ax.text(x, y, str(g.names[vertex]), ha="center", va="center_baseline", size=9)
    ax.set(title=title, aspect="equal")
    ax.margins(0.12)
    ax.set_axis_off()
    _update_legend(ax.get_figure(root=True))


def edges_by_kind(g: SignedGraph, labels: Labels | None) -> dict[str, Array]:
    """The pairs of each kind, as rows (u, v), in the order in which they are drawn."""
    pairs = np.column_stack(np.triu_indices(g.n, 1))
    u, v = pairs.T
    sign = g.to_matrix()[u, v]
    kinds = {"unobserved": sign == 0, "negative": sign < 0, "positive": sign > 0}
    if labels is not None:
        kinds = {"disagreement": sign == np.where(labels[u] == labels[v], -1, 1), **kinds}
    return {kind: pairs[chosen] for kind, chosen in kinds.items()}


def circle(n: int) -> Array:
    """n points, clockwise from the top of the unit circle."""
    angles = 2 * np.pi * np.arange(n) / max(n, 1)
    return np.column_stack([np.sin(angles), np.cos(angles)])


def _update_legend(figure: Figure | None) -> None:
    """One legend below all panels, for the kinds of edge that any of them shows."""
    assert figure is not None
    shown = {lines.get_label() for ax in figure.axes for lines in ax.collections}
    handles: Sequence[Line2D] = [
        Line2D([], [], label=kind, **look)
        for kind, look in reversed(EDGE_LOOKS.items())
        if kind in shown
    ]
    figure.legends.clear()
    if handles:
        columns = 4 if figure.get_figwidth() > 5.5 else 2
        figure.legend(handles=handles, loc="outside lower center", ncols=columns)
