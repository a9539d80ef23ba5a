"""What the headings of an edge list's columns say about them."""

import re
from itertools import permutations

from ccbook.core.signs import SIGN_WORDS

# Two columns hold the names if their headings differ just by one of these: id1 and id2, say.
_ENDS = (
    "source/target src/dst src/tgt src/dest source/destination source/dest origin/destination "
    "from/to left/right first/second head/tail rater/ratee 1/2 a/b u/v i/j x/y"
)
# The likeliest come first.
_SIGN = "sign weight rating score judge?ment verdict polarity similarity vote value label relation"
_TIME_OR_INDEX = re.compile(
    r"(unix)?(time(stamp)?|ts)|date(time)?|year|(edge|pair|row)?(id|index)|row|unnamed0|"
)


def key(heading: str) -> str:
    """A heading without its letter case, spaces and punctuation."""
    return re.sub(r"[\W_]", "", heading.casefold())


def pair_columns(headings: list[str]) -> tuple[int, int] | None:
    """The two columns whose headings go together, as source and target do."""
    keys = [(column, key(heading)) for column, heading in enumerate(headings[:50])]
    keys = [(column, k) for column, k in keys if k and not k.isdigit()]
    for first, second in (ends.split("/") for ends in _ENDS.split()):
        for (i, a), (j, b) in permutations(keys, 2):
            for strip in (str.removeprefix, str.removesuffix):
                stem = strip(a, first)
                if stem != a and stem == strip(b, second) != b and sign_rank(stem) is None:
                    return i, j
    return None


def sign_rank(heading: str) -> int | None:
    """How likely a heading is to stand above the signs, from 0 for the likeliest; else None."""
    k = key(heading)
    for rank, word in enumerate(_SIGN.split()):
        if re.fullmatch(f"(edge)?{word}s?", k):
            return rank
    return len(_SIGN) if len(k) > 3 and k.removeprefix("is") in SIGN_WORDS else None


def is_time_or_index(heading: str) -> bool:
    return bool(_TIME_OR_INDEX.fullmatch(key(heading)))
