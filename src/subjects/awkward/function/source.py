"""Reads the source of a user's function: its statements, the names in it, and its cuts."""

import ast
import contextlib
import functools
import tokenize
from collections.abc import Iterator
from typing import Any

Definition = ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef
# They run no instruction of their own.
DECLARATIONS = ast.Global | ast.Nonlocal | ast.Pass


@functools.cache
def parse(file: str) -> tuple[str, ast.Module]:
    """A compiled module has no source, and so no statements."""
    try:
        with tokenize.open(file) as opened:
            text = opened.read()
        return text, ast.parse(text)
    except (OSError, SyntaxError, ValueError):
        return "", ast.parse("")


def words(tree: ast.AST) -> Iterator[str]:
    """All that could be the name of a field."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Name):
            yield node.id
        elif isinstance(node, ast.Attribute):
            yield node.attr
        elif isinstance(node, ast.Constant) and isinstance(node.value, str):
            yield node.value


def defined(statement: ast.stmt) -> set[str]:
    if isinstance(statement, Definition):
        return {statement.name}
    names = [node for node in ast.walk(statement) if isinstance(node, ast.Name)]
    return {name.id for name in names if isinstance(name.ctx, ast.Store)}


def scope(file: str, name: str) -> list[ast.stmt]:
    """The top-level statements that define `name`, those that define what they use, and so on."""
    wanted, found, rest = {name.split(".")[0]}, [], list(parse(file)[1].body)
    while more := [statement for statement in rest if defined(statement) & wanted]:
        found += more
        rest = [statement for statement in rest if statement not in more]
        wanted.update(word for statement in more for word in words(statement))
    return found


def walk(statements: list[ast.stmt]) -> Iterator[ast.AST]:
    for statement in statements:
        yield from ast.walk(statement)


def late_imports(statements: list[ast.stmt]) -> Iterator[str]:
    for node in walk(statements):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
            yield node.module
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def is_compiler(node: ast.AST) -> bool:
    return any(word.endswith(("jit", "vectorize", "cfunc")) for word in words(node))


def spans(statements: list[ast.stmt]) -> list[tuple[int, int]]:
    """The first and last line of each simple statement in a function that Python itself runs."""
    calls = [node for node in walk(statements) if isinstance(node, ast.Call)]
    compiled = {word for call in calls if is_compiler(call.func) for word in words(call)}
    found = []

    def visit(node: ast.AST, is_in_function: bool) -> None:
        if isinstance(node, ast.FunctionDef):
            if node.name in compiled or any(map(is_compiler, node.decorator_list)):
                return
            is_in_function = node.body[0].lineno > node.lineno
        elif isinstance(node, ast.stmt) and not hasattr(node, "body"):
            is_text = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
            is_bare = isinstance(node, ast.AnnAssign) and not node.value
            if is_in_function and not (is_text or is_bare or isinstance(node, DECLARATIONS)):
                found.append((node.lineno, node.end_lineno or node.lineno))
        for child in ast.iter_child_nodes(node):
            visit(child, is_in_function)

    for statement in statements:
        visit(statement, False)
    return sorted(found)


def cuts(statements: list[ast.stmt], values: dict[str, Any]) -> Iterator[tuple[str, float]]:
    """Each name in a comparison, with the number on its other side. `values` has named numbers."""

    def number(node: ast.expr) -> Any:
        if isinstance(node, ast.Name):
            return values.get(node.id)
        with contextlib.suppress(ValueError, TypeError):
            return ast.literal_eval(node)

    for node in walk(statements):
        if not isinstance(node, ast.Compare):
            continue
        sides = [node.left, *node.comparators]
        for cut in map(number, sides):
            if type(cut) in (int, float) and abs(cut) < 1e300:
                names = {word for side in sides for word in words(side)}
                signs = [1, -1] if names & {"abs", "absolute", "fabs"} else [1]
                yield from ((name, float(sign * cut)) for name in sorted(names) for sign in signs)
