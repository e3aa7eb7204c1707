"""Finds the lines of the subject that its baseline lacks, so that a fuzzer can aim at them."""

import difflib
import inspect
from collections.abc import Iterator
from pathlib import Path
from types import CodeType

from .coverage import file_number


def functions_in(code: CodeType) -> Iterator[tuple[int, list[int]]]:
    """For each function, its first line and the lines that a call can run."""
    lines = sorted({line for _, _, line in code.co_lines() if line})
    if code.co_flags & inspect.CO_NEWLOCALS and lines:
        yield code.co_firstlineno, [line for line in lines if line > code.co_firstlineno] or lines
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from functions_in(constant)


def changed_ranges(old: list[bytes], new: list[bytes]) -> Iterator[range]:
    """Where lines were only deleted, those on both sides of the gap stand for them."""
    for change, _, _, first, end in difflib.SequenceMatcher(None, old, new).get_opcodes():
        if change != "equal":
            yield range(first + 1, end + 1) if end > first else range(first, first + 2)


def lines_of_file(old: bytes, new: bytes) -> tuple[set[int], set[int]]:
    try:
        functions = list(functions_in(compile(new, "<subject>", "exec")))
    except (SyntaxError, ValueError):
        return set(), set()  # Importing it fails too, and that is reported.
    runnable = {line for _, lines in functions for line in lines}
    changed: set[int] = set()
    near: set[int] = set()
    for span in changed_ranges(old.splitlines(), new.splitlines()):
        entries = {lines[0] for first, lines in functions if first < span.stop <= lines[-1] + 2}
        # A default or a docstring stands for its function, and a table for all of its file.
        changed |= runnable.intersection(span) or entries
        near |= entries or {lines[0] for _, lines in functions}
    return changed, near - changed


def differing_lines(folder: str, baseline_folder: str) -> tuple[list[int], list[int]]:
    """The numbers of the lines that differ, and of the first lines of the functions around them."""
    changed: list[int] = []
    near: list[int] = []
    for path in Path(folder).rglob("*.py"):
        counterpart = Path(baseline_folder, path.relative_to(folder))
        old, new = counterpart.read_bytes() if counterpart.exists() else b"", path.read_bytes()
        if old != new:
            for numbers, lines in zip((changed, near), lines_of_file(old, new), strict=True):
                numbers += [file_number(str(path)) + line for line in lines]
    return changed, near
