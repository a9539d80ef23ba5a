"""How kernels are compiled: by Numba, on first use, and cached on disk."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.extending import intrinsic

Function = TypeVar("Function", bound=Callable[..., Any])


def compiled(function: Function) -> Function:
    """Compile a kernel. It releases the interpreter lock, so other threads go on meanwhile."""
    return cast(Function, numba.njit(cache=True, nogil=True, error_model="numpy")(function))


def _popcount(_context: Any, word: Any) -> Any:
    """The number of one bits in a 64-bit word, as a single machine instruction."""
    return numba.int64(word), lambda _context, builder, _signature, words: builder.ctpop(words[0])


popcount = cast(Callable[[Any], int], intrinsic(_popcount))
