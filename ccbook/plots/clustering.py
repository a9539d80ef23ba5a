"""Draw a clustering and its disagreements: vertex by vertex if it is small, else as a whole."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.colors import LinearSegmentedColormap, LogNorm
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.path import Path
from matplotlib.ticker import LogFormatter, MaxNLocator, StrMethodFormatter
from scipy import sparse

from ccbook.core.cost import disagreements
from ccbook.core.graph import SignedGraph, listed_signs, storage
from ccbook.core.judgements import counted
from ccbook.core.types import Array, Labels
from ccbook.plots.small_graph import EDGE_LOOKS
from ccbook.plots.style import BLUE, GREY, INK, RED

_NAMED_VERTICES = 60
_LONGEST_NAME = 26
_CELLS = 100


def clustering_figure(g: SignedGraph, labels: Labels) -> Figure:
    """A ring of named vertices for up to 60 of them, and beyond that a map of the pairs."""
    sizes = np.bincount(labels)
    order = np.lexsort((labels, -sizes[labels]))  # the largest cluster first
    at_vertex = disagreements(g, labels)
    figure = Figure(figsize=(7.5, 7), layout="constrained")
    figure.suptitle(
        f"{counted(len(sizes), 'cluster')}; {counted(at_vertex.sum() // 2, 'disagreement')}, "
        f"at most {at_vertex.max(initial=0):,} at a vertex"
    )
    if g.n <= _NAMED_VERTICES:
        _draw_ring(figure, g, labels, order)
        return figure
    (left, right), (by_size, by_cost) = figure.subplots(2, 2, height_ratios=(2, 1))
    positive, disagreeing = pairs_by_cell(g, labels, order, min(g.n, _CELLS))
    _draw_map(left, positive, g.n, BLUE, "Positive pairs")
    _draw_map(right, disagreeing, g.n, RED, "Disagreements")
    _draw_ranking(by_size, sizes, BLUE, "clusters, largest first", "vertices")
    _draw_ranking(by_cost, at_vertex, RED, "vertices, worst first", "disagreements")
    return figure


def pairs_by_cell(g: SignedGraph, labels: Labels, order: Array, cells: int) -> tuple[Array, Array]:
    """Cut the ordered vertices into runs; count positive and disagreeing pairs between runs."""
    cell = np.argsort(order) * cells // g.n
    u, v, sign = listed_signs(g)
    together = labels[u] == labels[v]

    def count(chosen: Array) -> Array:
        counts = np.bincount(cell[u[chosen]] * cells + cell[v[chosen]], minlength=cells**2)
        return counts.reshape(cells, cells) + counts.reshape(cells, cells).T

    if storage(g).rest_negative:  # count all pairs within clusters, less the listed ones
        members = sparse.csr_array((np.ones(g.n, np.int64), (labels, cell)))
        enclosed = (members.T @ members).toarray() - np.diag(np.bincount(cell)) - count(together)
    else:
        enclosed = count(together & (sign < 0))
    positive, disagreeing = count(sign > 0), enclosed + count(~together & (sign > 0))
    twice = 1 + np.eye(cells, dtype=np.int64)
    return positive // twice, disagreeing // twice


def _draw_ring(figure: Figure, g: SignedGraph, labels: Labels, order: Array) -> None:
    ax = figure.subplots()
    # One empty place sets each cluster apart from the next.
    place = np.arange(g.n) + np.cumsum(np.diff(labels[order], prepend=-1) != 0)
    step = 2 * np.pi / place.max(initial=1)
    angle = np.empty(g.n)
    angle[order] = np.pi / 2 - step * (place - 0.5)
    points = np.column_stack([np.cos(angle), np.sin(angle)])

    for cluster in np.unique(labels):
        ends, margin = angle[labels == cluster], min(step / 5, 0.05)
        arc = np.linspace(ends.min() - margin, ends.max() + margin)
        ax.plot(np.cos(arc), np.sin(arc), color="#CCCCCC", lw=11, solid_capstyle="round", zorder=0)
    _draw_chords(ax, g, labels, points)
    ax.plot(*points.T, "o", color=INK, markersize=4)
    names = [_shorten(str(name)) for name in g.names]
    for name, (x, y) in zip(names, points, strict=True):
        ax.text(
            1.07 * x,
            1.07 * y,
            name,
            rotation=np.degrees(np.arctan(y / x)),
            rotation_mode="anchor",
            ha="left" if x > 0 else "right",
            va="center",
            size=10 if g.n <= 30 else 8,
            parse_math=False,
            in_layout=False,
        )
    reach = 1.15 + 0.045 * max(map(len, names), default=0)
    ax.set(xlim=(-reach, reach), ylim=(-reach, reach), aspect="equal")
    ax.set_axis_off()
    handles = [Line2D([], [], color="#CCCCCC", lw=8, label="cluster")]
    handles += [
        Line2D([], [], label=str(chords.get_label()), **EDGE_LOOKS[str(chords.get_label())])
        for chords in reversed(ax.collections)
    ]
    title = None if _shows_all_negatives(g) else "negative pairs between clusters are not drawn"
    figure.legend(handles=handles, loc="outside lower center", ncols=4, title=title)


def _draw_chords(ax: Axes, g: SignedGraph, labels: Labels, points: Array) -> None:
    u, v = np.triu_indices(g.n, 1)
    sign, together = g.to_matrix()[u, v], labels[u] == labels[v]
    kinds = {
        "disagreement": sign == np.where(together, -1, 1),
        "negative": (sign < 0) & (together | _shows_all_negatives(g)),
        "positive": sign > 0,
    }
    thinning = min(1, (40 / max(sum(kind.sum() for kind in kinds.values()), 1)) ** 0.5)
    for kind, chosen in kinds.items():
        # The further apart its ends, the nearer a chord bends to the centre.
        chords = [
            Path(
                [a, (a + b) / 2 * (0.85 - 0.4 * np.linalg.norm(a - b)), b],
                [Path.MOVETO, Path.CURVE3, Path.CURVE3],
            )
            for a, b in zip(points[u[chosen]], points[v[chosen]], strict=True)
        ]
        look = EDGE_LOOKS[kind] | {"linewidth": max(EDGE_LOOKS[kind]["linewidth"] * thinning, 0.5)}
        if chords:
            ax.add_collection(PathCollection(chords, label=kind, **look)).set_facecolor("none")


def _shows_all_negatives(g: SignedGraph) -> bool:
    return g.n_negative <= 40


def _shorten(name: str) -> str:
    """One printable line. The middle goes, since similar names often differ at the end."""
    name, half = "".join(c if c.isprintable() else " " for c in name), _LONGEST_NAME // 2
    return name if len(name) <= _LONGEST_NAME else f"{name[:half]}…{name[1 - half :]}"


def _draw_map(ax: Axes, counts: Array, n: int, colour: str, title: str) -> None:
    shades = LinearSegmentedColormap.from_list(title, ["white", colour, INK])(np.linspace(0.1, 0.8))
    image = ax.imshow(
        np.ma.masked_equal(counts, 0),
        cmap=LinearSegmentedColormap.from_list(title, shades) if len(counts) < n else None,
        norm=LogNorm(1, max(counts.max(), 2)),
        extent=(0, n, n, 0),
        interpolation="nearest",
    )
    if len(counts) < n:
        bar = ax.figure.colorbar(image, location="bottom", label="pairs in a cell", shrink=0.9)
        bar.formatter, bar.minorformatter = StrMethodFormatter("{x:,g}"), LogFormatter()
    else:
        image.set_cmap(LinearSegmentedColormap.from_list(title, [colour, colour]))
    ax.set(title=title, xlabel="vertices, cluster by cluster")
    ax.spines[:].set(visible=True, color=GREY)
    for axis in (ax.xaxis, ax.yaxis):
        axis.set(major_locator=MaxNLocator(3), major_formatter=StrMethodFormatter("{x:,.0f}"))


def _draw_ranking(ax: Axes, values: Array, colour: str, xlabel: str, ylabel: str) -> None:
    heights, counts = np.unique(values, return_counts=True)
    ax.stairs(heights[::-1], 0.5 + np.cumsum([0, *counts[::-1]]), fill=True, color=colour)
    if len(values) > 200:  # or the few largest would be too thin to see
        ax.set_xscale("log")
    else:
        ax.xaxis.set_major_locator(MaxNLocator(5, integer=True, min_n_ticks=1))
    ax.yaxis.set_major_locator(MaxNLocator(4, integer=True))
    ax.set(xlabel=xlabel, ylabel=ylabel, xlim=(0.5, len(values) + 0.5))
    ax.set_ylim(0, max(heights[-1], 1))
    for axis in (ax.xaxis, ax.yaxis):
        axis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
