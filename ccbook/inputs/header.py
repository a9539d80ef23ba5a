"""Find where a table's rows begin, below any title and header."""

import re
from statistics import mode

from ccbook.core.signs import weight_of
from ccbook.inputs.delimited import Row, filled, has_sign
from ccbook.inputs.headings import key, pair_columns, sign_rank

_LONGEST_TITLE = 30


def find_header(
    rows: list[Row], header: bool | None, named: list[str]
) -> tuple[int, list[str] | None, bool]:
    """The index of the first pair in ``rows``, the headings if any, and whether they are a guess.

    ``header`` is what the user said, and ``named`` are headings that the user says are there.
    """
    table = [cells for _, cells in rows]
    if header is False:
        return 0, None, False
    for index, cells in enumerate(table[:_LONGEST_TITLE]):
        if named:
            found = {name.strip().casefold() for name in named} <= set(map(str.casefold, cells))
        else:
            # Of two headers in a row, the upper is a title.
            found = is_header(cells, table[index + 1 :]) and not (
                index + 2 < len(table) and is_header(table[index + 1], table[index + 2 :])
            )
        if found:
            return index + 1, cells, False

    width = min(mode(filled(cells) for cells in reversed(table)), 3)
    first = next((i for i, cells in enumerate(table) if _could_be_pair(cells, width)), 0)
    if width == 3 and first and _fits(table[first - 1], table[first:]):
        return first, table[first - 1], True
    if header or named or _stands_out(table[first], table[first + 1 :]):
        return first + 1, table[first] if _fits(table[first], table[first + 1 :]) else None, True
    return first, None, False


def is_header(cells: list[str], below: list[list[str]]) -> bool:
    """Whether a row is made of familiar headings, and is unlike the rows below it."""
    if any(weight_of(cell) is not None and sign_rank(cell) is None for cell in cells):
        return False
    pair = pair_columns(cells)
    if pair != (0, 1) and not _fits(cells, below):
        return False
    if filled(cells) >= 3 and any(sign_rank(x) is not None and not weight_of(x) for x in cells):
        return True
    # Two letters are as likely to be names as headings, and "same" may be a heading or a sign.
    if pair is None or len(key(cells[pair[0]])) == 1:
        return False
    shapes = {_shape(cell) for row in below if row != cells for cell in row}
    return not any(_shape(cell) in shapes for cell in cells if cell)


def commented_header(comments: list[Row], rows: list[Row]) -> list[Row]:
    """The last comment above the rows, if it names their columns as SNAP's files do."""
    for line, (first, *rest) in [row for row in comments if row[0] < rows[0][0]][-1:]:
        table = [cells for _, cells in rows]
        cells = [first.lstrip("#% "), *rest]
        if not cells[0] and len(cells) > len(table[0]):
            cells = rest
        fits = len(cells) == len(table[0]) and pair_columns(cells) in ((0, 1), (1, 2))
        if fits and is_header(cells, table) and not is_header(table[0], table[1:]):
            return [(line, cells)]
    return []


def _could_be_pair(cells: list[str], width: int) -> bool:
    return has_sign(cells) if width == 3 else filled(cells) == width


def _fits(cells: list[str], below: list[list[str]]) -> bool:
    """Whether a row has as many cells as a header of the rows below would."""
    if not below:
        return filled(cells) >= 2
    return min(filled(below[-1]), 3) <= filled(cells) <= max(map(len, below))


def _stands_out(cells: list[str], below: list[list[str]]) -> bool:
    """Whether a row has words above columns of numbers, or is like "u, v" above longer names."""
    names = [name for row in below for name in row[:2]]
    if not names or any(_shape(cell) in map(_shape, names) for cell in cells[:2]):
        return False
    if filled(cells) == 2 and pair_columns(cells):
        return True
    return len(below) > 1 and all(map(str.isdigit, names)) and not re.search(r"\d", cells[0])


def _shape(cell: str) -> str:
    """What names such as node1 and node27 have in common, and all single letters."""
    return "a" if len(cell) == 1 and cell.isalpha() else re.sub(r"\d+", "0", cell)
