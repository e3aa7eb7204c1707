"""Small changes to Awkward's functions, in an order that a seed decides."""

import ast
import difflib
import hashlib
import itertools
import re
from collections.abc import Iterator
from typing import NamedTuple

KINDS = ["swapped-arguments", "flipped-condition", "off-by-one", "dropped-keyword"]
OTHER_BOUND = {b"<": b"<=", b"<=": b"<", b">": b">=", b">=": b">"}


class Mutant(NamedTuple):
    """`new` takes the place of the bytes from `start` to `stop`, which begin at `line`."""

    file: str
    # The top-level function or the method that it is in.
    function: str
    kind: str
    line: int
    column: int
    start: int
    stop: int
    new: bytes

    @property
    def name(self) -> str:
        return f"{self.file}:{self.line}:{self.column}:{self.kind}"

    def applied(self, source: str) -> str:
        data = source.encode()
        return (data[: self.start] + self.new + data[self.stop :]).decode()

    def diff(self, source: str) -> str:
        sides = source.splitlines(True), self.applied(source).splitlines(True)
        return "".join(difflib.unified_diff(*sides, self.file, self.file))


def code_in(node: ast.AST) -> Iterator[ast.AST]:
    """Leaves out the making of messages, which no oracle reads."""
    if not isinstance(node, ast.Raise | ast.JoinedStr):
        yield node
        for child in ast.iter_child_nodes(node):
            yield from code_in(child)


class File:
    def __init__(self, name: str, source: str) -> None:
        self.name, self.data = name, source.encode()
        self.line_starts = [0, *itertools.accumulate(map(len, self.data.splitlines(True)))]

    def span(self, node: ast.expr | ast.keyword) -> tuple[int, int]:
        assert node.end_lineno and node.end_col_offset is not None
        start = self.line_starts[node.lineno - 1] + node.col_offset
        return start, self.line_starts[node.end_lineno - 1] + node.end_col_offset

    def changes(self, node: ast.AST) -> Iterator[tuple[str, int, int, bytes]]:
        data = self.data
        if isinstance(node, ast.Call):
            for (start, gap), (second, stop) in itertools.pairwise(map(self.span, node.args)):
                new = data[second:stop] + data[gap:second] + data[start:gap]
                yield "swapped-arguments", start, stop, new
            for start, stop in (self.span(keyword) for keyword in node.keywords if keyword.arg):
                yield "dropped-keyword", start, stop + data.startswith(b",", stop), b""
        elif isinstance(node, ast.If | ast.IfExp):
            start, stop = self.span(node.test)
            yield "flipped-condition", start, stop, b"not (%b)" % data[start:stop]
        elif isinstance(node, ast.Constant) and type(node.value) is int:
            yield "off-by-one", *self.span(node), b"%d" % (node.value + 1)
        elif isinstance(node, ast.Compare):
            operands = map(self.span, [node.left, *node.comparators])
            for (_, gap), (second, _) in itertools.pairwise(operands):
                if bound := re.compile(rb"[<>]=?").search(data, gap, second):
                    yield "off-by-one", *bound.span(), OTHER_BOUND[bound[0]]

    def functions(self) -> Iterator[ast.FunctionDef]:
        for top in ast.parse(self.data).body:
            nodes = top.body if isinstance(top, ast.ClassDef) else [top]
            yield from (node for node in nodes if isinstance(node, ast.FunctionDef))

    def mutants(self) -> Iterator[Mutant]:
        for function in self.functions():
            for node in itertools.chain.from_iterable(map(code_in, function.body)):
                for kind, start, stop, new in self.changes(node):
                    if new != self.data[start:stop]:
                        line = self.data.count(b"\n", 0, start) + 1
                        column = start - self.line_starts[line - 1]
                        yield Mutant(self.name, function.name, kind, line, column, start, stop, new)


def shuffled(mutants: list[Mutant], seed: int) -> Iterator[Mutant]:
    """The kinds take turns. The order is by hash, so a few more lines reached change few draws."""
    order = sorted(mutants, key=lambda one: hashlib.sha256(f"{seed} {one.name}".encode()).digest())
    by_kind = [[mutant for mutant in order if mutant.kind == kind] for kind in KINDS]
    return filter(None, itertools.chain.from_iterable(itertools.zip_longest(*by_kind)))
