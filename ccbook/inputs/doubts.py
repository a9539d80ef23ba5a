"""Once all the names are known, look again at what was guessed, and own up to what is unsure."""

import re
import unicodedata
from collections.abc import Hashable

import numpy as np

from ccbook.core.judgements import Judgements, counted
from ccbook.core.signs import weight_of
from ccbook.inputs.delimited import Row, excerpt, filled, on_lines
from ccbook.inputs.table import Layout

_SPREADSHEET_MISHAP = re.compile(
    r"#(N/A|REF!|NAME\?|VALUE!|DIV/0!)|\d{4}-\d\d-\d\d 00:00:00|\d[.,]\d+E\+\d\d"
)


def check_title(layout: Layout, pairs: Judgements, notes: list[str]) -> None:
    """A skipped row that names a vertex is no title, but a pair that could not be read."""
    names = set(pairs.names)
    for line, cells in layout.title:
        known = [i < len(cells) and cells[i] in names for i in layout.columns[:2]]
        if all(known) or (known[0] and filled(cells) == layout.width):
            raise ValueError(
                f"line {line}: {excerpt(cells)} names a vertex, but cannot be read as one of the "
                f"pairs; correct it, or use `skip={line}` if it is a title or header"
            )
    if layout.title:
        lines = on_lines([line for line, _ in layout.title], "row")
        notes.append(f"{lines} skipped as a title or header, up to {excerpt(layout.title[-1][1])}")


def check_first_pair(layout: Layout, pairs: Judgements, notes: list[str]) -> None:
    """With no signs to tell them apart, an unfamiliar header looks just like a pair."""
    words = [name for name in pairs.names[:2] if not str(name).isdigit()]
    unsigned = len(layout.columns) == 2 or abs(pairs.weight[0]) == 1 != abs(pairs.weight[-1])
    alone = np.count_nonzero(np.minimum(pairs.u, pairs.v) < 2) == 1
    if layout.headings is None and words and unsigned and alone:
        notes.append(
            f"{pairs.place(0)}, {pairs.names[:2]}, read as a pair "
            "(if it is a header, use `header=True`)"
        )


def check_comments(
    comments: list[Row], layout: Layout, pairs: Judgements, notes: list[str]
) -> None:
    """A row whose first name starts with # or % looks just like a comment."""
    lookalikes = [(line, cells) for line, cells in comments if _reads_as_pair(cells, layout)]
    if not lookalikes:
        return
    second_names = [cells[layout.columns[1]] for _, cells in lookalikes]
    initials = {str(name)[0] for name in [*pairs.names, *second_names]}
    for line, cells in lookalikes:
        if (mark := cells[layout.columns[0]][0]) in "#%" and mark in initials:
            raise ValueError(
                f"line {line}: {excerpt(cells)} starts with {mark}, but so do some names; use "
                '`comments=""` if such lines are pairs, or `comments="#%"` if they are comments'
            )
    lines = on_lines([line for line, _ in lookalikes], "comment")
    notes.append(f'{lines} skipped that could be read as pairs (with `comments=""`)')


def check_names(pairs: Judgements, notes: list[str]) -> Judgements:
    """Join names that differ only in how an accent is encoded, and flag a spreadsheet's mishaps."""
    names = [str(name) for name in pairs.names]
    if mishaps := list(filter(_SPREADSHEET_MISHAP.fullmatch, names)):
        notes.append(
            f"{counted(len(mishaps), 'name')} kept that a spreadsheet may have garbled, "
            f"such as {mishaps[0]!r}"
        )
    first: dict[Hashable, int] = {}
    same = [first.setdefault(unicodedata.normalize("NFC", x), i) for i, x in enumerate(names)]
    if len(first) == len(names):
        return pairs
    notes.append(f"{counted(len(names) - len(first), 'name')} found in two Unicode forms, merged")
    kept, number = np.unique(same, return_inverse=True)
    return pairs._replace(names=[names[i] for i in kept], u=number[pairs.u], v=number[pairs.v])


def _reads_as_pair(cells: list[str], layout: Layout) -> bool:
    if len(cells) <= max(layout.columns) or (filled(cells) > layout.width and not layout.ragged):
        return False
    first, second, *sign = (cells[i] for i in layout.columns)
    if not (first.strip("#%") and second):
        return False
    if sign:
        return weight_of(sign[0]) is not None
    return not first[1:2].isspace() and cells[1:] != (layout.headings or [])[1:]
