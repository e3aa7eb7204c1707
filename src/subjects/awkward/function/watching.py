"""Watches a user's function at work: the lines that it runs, its selections, and its fields."""

import contextlib
import functools
import itertools
import json
import linecache
import os
import sys
from collections.abc import Callable, Iterator
from types import CodeType, FrameType
from typing import TYPE_CHECKING, Any

import awkward as ak
import numpy as np

from .results import parts, plain

if TYPE_CHECKING:
    from ...python.worker import coverage
else:
    from . import coverage

# `notes.rs` reads this file at the end of the run.
NOTES = os.environ.get("AWKWARD_FUZZ_NOTES")
MOST_STEPS = 2000

# A place in the code, and the mask that was used there. Looking at it now would load its buffers.
masks: list[tuple[CodeType, int, Any]] = []
passed: set[tuple[CodeType, int]] = set()


@functools.cache
def note(kind: str, *details: object) -> None:
    if NOTES:
        # The run may have ended, and taken its folder along.
        with contextlib.suppress(OSError), open(NOTES, "a", encoding="ascii") as file:
            file.write(json.dumps({kind: details}) + "\n")


@functools.cache
def start() -> None:
    if not NOTES:
        return
    coverage.watch_users()
    plain_getitem = ak.Array.__getitem__

    def remember(where: Any, frame: FrameType) -> None:
        place = frame.f_code, frame.f_lasti
        if place not in passed and coverage.is_users(frame.f_code.co_filename):
            items = where if isinstance(where, tuple) else [where]
            masks.extend((*place, it) for it in items if isinstance(it, ak.Array | np.ndarray))

    def getitem(self: Any, where: Any) -> Any:
        if not isinstance(where, str | int):
            remember(where, sys._getframe(1))
        return plain_getitem(self, where)

    def mask(*arguments: Any, **options: Any) -> Any:
        if options.get("valid_when", True):
            remember(options.get("mask", arguments[1:]), sys._getframe(1))
        return plain_mask(*arguments, **options)

    def mask_getitem(self: Any, where: Any) -> Any:
        remember(where, sys._getframe(1))
        return plain_mask_getitem(self, where)

    masker = type(ak.Array([]).mask)
    plain_mask, plain_mask_getitem = ak.mask, masker.__getitem__
    ak.Array.__getitem__, ak.mask, masker.__getitem__ = getitem, mask, mask_getitem


def has_true(values: Any) -> bool:
    return any(map(has_true, values)) if isinstance(values, list) else values is True


def source_at(code: CodeType, offset: int) -> tuple[int, str]:
    line, last, start, stop = next(itertools.islice(code.co_positions(), offset // 2, None))
    text = linecache.getline(code.co_filename, line or 0).encode()
    return line or 0, text[start : stop if last == line else None].decode(errors="replace").strip()


def write_notes() -> None:
    while coverage.users_lines:
        note("Ran", *coverage.users_lines.pop())
    while masks:
        code, offset, mask = masks.pop()
        dtype = mask.dtype if isinstance(mask, np.ndarray) else mask.type.content
        if (code, offset) not in passed and str(dtype).rstrip("]").endswith("bool"):
            is_passed = has_true(mask.tolist())
            note("Selected", code.co_filename, *source_at(code, offset), is_passed)
            if is_passed:
                passed.add((code, offset))


@contextlib.contextmanager
def fields_read(names: set[str]) -> Iterator[None]:
    """Adds each field that is asked for by name, whoever asks: a behavior knows its own."""
    record = ak.contents.RecordArray
    plain_methods = {name: getattr(record, name) for name in ("_getitem_field", "_getitem_fields")}

    def spy(method: Callable[..., Any]) -> Callable[..., Any]:
        def spying(self: Any, where: Any, *rest: Any, **options: Any) -> Any:
            names.update([where] if isinstance(where, str) else map(str, where))
            return method(self, where, *rest, **options)

        return spying

    try:
        for name, method in plain_methods.items():
            setattr(record, name, spy(method))
        yield
    finally:
        for name, method in plain_methods.items():
            setattr(record, name, method)


def steps(run: Callable[[], Any]) -> list[tuple[str, int, dict[str, Any]]]:
    """Each line of the user's that runs, with the arrays and numbers that it leaves in variables."""
    found: list[tuple[str, int, dict[str, Any]]] = []

    def on_call(frame: FrameType, _event: str, _argument: object) -> Any:
        if not coverage.is_users(frame.f_code.co_filename):
            return None
        line, before = 0, dict(frame.f_locals)

        def on_line(frame: FrameType, event: str, returned: object) -> Any:
            nonlocal line, before
            now = dict(frame.f_locals)
            changed = {name: it for name, it in now.items() if before.get(name) is not it}
            if event == "return":
                changed["return"] = returned
            if line and len(found) < MOST_STEPS:
                found.append((frame.f_code.co_filename, line, changed))
            line, before = frame.f_lineno, now
            return on_line

        return on_line

    earlier = sys.gettrace()
    sys.settrace(on_call)
    try:
        with contextlib.suppress(Exception):
            run()
    finally:
        sys.settrace(earlier)
    return found


def parting(one: Callable[[], Any], other: Callable[[], Any]) -> tuple[str, int] | None:
    """The first line after which two runs hold other values, or go other ways."""

    def shown(variables: dict[str, Any]) -> str:
        kinds = ak.Array | ak.Record | np.ndarray | np.generic | int | float | list
        values = [it for name, it in variables.items() if name == "return" or isinstance(it, kinds)]
        return str(plain(parts(values)))

    last = None
    for ours, theirs in zip(steps(one), steps(other), strict=False):
        if ours[:2] != theirs[:2]:
            break
        last = ours[:2]
        if shown(ours[2]) != shown(theirs[2]):
            break
    return last
