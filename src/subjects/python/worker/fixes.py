"""Reads a finding's `fix.txt`, and finds the places of its edits in the installed source.

A fix holds none of the subject's source. An edit knows its place by a hash of the lines that it
replaces and of a few lines around them, so it still fits when other changes have moved them.
"""

import difflib
import hashlib
import os
import re
from collections.abc import Iterable
from typing import NamedTuple

FIRST_LINE = "awkward-fuzz fix 1"
HEADER = re.compile(
    r"@@ (\w+(?:/\w+)*\.py) line ([1-9]\d*) replaces (\d+) context (\d+) hash ([0-9a-f]{16})"
)


class Edit(NamedTuple):
    """`lines` take the place of those from `start` to before `stop`, counted from 0."""

    file: str
    start: int
    stop: int
    context: int
    hash: str
    lines: list[str]

    def moved_to(self, start: int) -> "Edit":
        return self._replace(start=start, stop=start + self.stop - self.start)

    def fits(self, source: list[str]) -> bool:
        return hash_around(source, self.start, self.stop, self.context) == self.hash


class Unfit(Exception):
    """The fix is well formed, but not for this source."""


def hash_around(source: list[str], start: int, stop: int, context: int) -> str:
    text = "\n".join(source[max(0, start - context) : stop + context])
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def parse(text: str) -> list[Edit]:
    """A `ValueError` names the line that is wrong."""
    first, *rest = re.split(r"\r\n|\r|\n", text)
    if first.strip() != FIRST_LINE:
        raise ValueError(f"line 1 is not {FIRST_LINE!r}; a newer awkward-fuzz may read it")
    edits: list[Edit] = []
    for number, line in enumerate(rest, 2):
        if header := HEADER.fullmatch(line.rstrip()):
            start = int(header[2]) - 1
            stop = start + int(header[3])
            edits.append(Edit(header[1], start, stop, int(header[4]), header[5], []))
        elif line.startswith("+") and edits:
            edits[-1].lines.append(line[1:])
        elif line.strip():
            raise ValueError(
                f"line {number} is neither '@@ FILE line N replaces N context N hash HASH'"
                " nor a line after one that starts with '+'"
            )
    if not edits:
        raise ValueError("it has no edit")
    return edits


def unparse(edits: Iterable[Edit]) -> str:
    lines = [FIRST_LINE]
    for edit in edits:
        place = f"{edit.file} line {edit.start + 1} replaces {edit.stop - edit.start}"
        lines.append(f"@@ {place} context {edit.context} hash {edit.hash}")
        lines.extend("+" + line for line in edit.lines)
    return "\n".join(lines) + "\n"


def edited(source: list[str], edits: Iterable[Edit], first: int = 0) -> list[str]:
    """`source` is the part of the edits' file that starts at line `first`."""
    lines, done = [], 0
    for edit in sorted(edits, key=lambda edit: (edit.start, edit.stop)):
        lines += source[done : edit.start - first] + edit.lines
        done = edit.stop - first
    return lines + source[done:]


class Installation:
    """The source below the folder that holds a package, and the fixes that have a place in it."""

    def __init__(self, root: str) -> None:
        self.root = root
        self.sources: dict[str, list[str]] = {}
        self.fixes: dict[str, list[Edit]] = {}
        # By file, each with the name of its fix.
        self.edits: dict[str, list[tuple[str, Edit]]] = {}

    def source(self, file: str) -> list[str]:
        if file not in self.sources:
            try:
                with open(os.path.join(self.root, file), encoding="utf-8") as opened:
                    self.sources[file] = opened.read().removesuffix("\n").split("\n")
            except (OSError, UnicodeError) as error:
                raise Unfit(f"{file} cannot be read") from error
        return self.sources[file]

    def add(self, name: str, edits: list[Edit]) -> None:
        """Adds all of a fix or none of it. The same fix may come twice, from two folders."""
        placed = [self.place(edit) for edit in edits]
        if placed in self.fixes.values():
            return
        for edit in placed:
            for other_name, other in self.edits.get(edit.file, []):
                if edit.start < other.stop and other.start < edit.stop:
                    raise Unfit(f"it replaces the same lines as {other_name}")
        self.fixes[name] = placed
        for edit in placed:
            self.edits.setdefault(edit.file, []).append((name, edit))

    def place(self, edit: Edit) -> Edit:
        source = self.source(edit.file)
        if edit.fits(source):
            return edit
        for start in sorted(range(len(source) + 1), key=lambda start: abs(start - edit.start)):
            stop = start + edit.stop - edit.start
            if hash_around(source, start, stop, edit.context) == edit.hash:
                return edit.moved_to(start)
        raise Unfit(f"{edit.file} no longer has what was at line {edit.start + 1}")

    def diff(self) -> str:
        """Of all its fixes, for `patch -p1` in the root."""
        lines: list[str] = []
        for file, edits in sorted(self.edits.items()):
            before = self.source(file)
            after = edited(before, (edit for _, edit in edits))
            lines += difflib.unified_diff(before, after, f"a/{file}", f"b/{file}", lineterm="")
        return "".join(line + "\n" for line in lines)


def install(folder: str, fixes: list[dict[str, str]]) -> tuple[Installation, list[tuple[str, str]]]:
    """Places the fixes in the package in `folder`. Also gives those left out, each with why."""
    installation, left_out = Installation(os.path.dirname(folder.rstrip(os.sep))), []
    for fix in fixes:
        try:
            installation.add(fix["name"], parse(fix["text"]))
        except Unfit as reason:
            left_out.append((fix["name"], str(reason)))
        except ValueError as reason:
            raise ValueError(f"{fix['path']}: {reason}") from None
    return installation, left_out
