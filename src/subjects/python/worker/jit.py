"""Keeps what Numba compiles for one script for the next, since compiling takes a tenth of a second.

A script uses plain `numba.njit`, so that it also runs as a reproducer.
"""

import gc
from collections.abc import Callable
from types import CodeType
from typing import Any

from .failures import SCRIPT

# Each holds about 2 MB, which Numba never gives back.
MOST_COMPILATIONS = 300


def is_jitted(script: dict[str, Any]) -> bool:
    return "@numba.njit" in script["source"]


class Dispatchers:
    """Compiled code has in it the fixes that were on, so each set of fixes has its own."""

    def __init__(self, folder: str) -> None:
        self.folder = folder
        self.fixes_on: tuple[int, ...] = ()
        self.kept: dict[tuple[CodeType, tuple[int, ...]], Any] = {}
        self.real_njit: Callable[..., Any] | None = None

    def prepare(self, fixes_on: list[int]) -> None:
        import numba

        if self.real_njit is None:
            self.real_njit, numba.njit = numba.njit, self.njit
            gc.freeze()  # Or each collection would go over all of Numba.
        if self.fixes_on != tuple(fixes_on):
            self.fixes_on = tuple(fixes_on)
            self.forget_overloads()

    def njit(self, *arguments: Any, **options: Any) -> Any:
        assert self.real_njit
        code = getattr(arguments[0], "__code__", None) if arguments else None
        if code is None or code.co_filename != SCRIPT or options:
            return self.real_njit(*arguments, **options)
        key = code.replace(co_firstlineno=1), self.fixes_on
        if key not in self.kept:
            # Only Python calls it, so it needs no entry for C.
            self.kept[key] = self.real_njit(*arguments, no_cfunc_wrapper=True)
        return self.kept[key]

    def forget_overloads(self) -> None:
        """Numba also remembers what each `@overload` of the subject's gave for each type."""
        from numba.core.typing.templates import _OverloadFunctionTemplate

        for template in _OverloadFunctionTemplate.__subclasses__():
            code = getattr(template._overload_func, "__code__", None)
            if code and code.co_filename.startswith(self.folder):
                template._impl_cache.clear()

    def are_too_many(self) -> bool:
        return sum(len(kept.overloads) for kept in self.kept.values()) > MOST_COMPILATIONS
