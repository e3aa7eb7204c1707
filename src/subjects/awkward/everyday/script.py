"""A script as a list of top-level statements, which keep their comments and their spelling."""

import ast
import sys
from collections.abc import Iterable
from typing import NamedTuple

# These are written where the code uses them, and nowhere else.
IMPORTS = {
    "datetime": "import datetime",
    "pickle": "import pickle",
    "tempfile": "import tempfile",
    "ak": "import awkward as ak",
    "np": "import numpy as np",
    "pa": "import pyarrow as pa",
}


class Statement(NamedTuple):
    text: str
    comments: str = ""

    @property
    def node(self) -> ast.stmt:
        return ast.parse(self.text).body[0]

    def assignment(self) -> tuple[str, ast.expr] | None:
        match self.node:
            case ast.Assign(targets=[ast.Name(id=name)], value=value):
                return name, value
        return None


Script = list[Statement]


def names_in(node: ast.AST, context: type) -> list[str]:
    names = (name for name in ast.walk(node) if isinstance(name, ast.Name))
    found = [name.id for name in names if isinstance(name.ctx, context)]
    if context is ast.Store and isinstance(node, ast.FunctionDef):
        return [node.name]
    return found


def parse(source: str) -> Script:
    lines, script, done = source.split("\n"), [], 0
    for node in ast.parse(source).body:
        start = min(part.lineno for part in [node, *getattr(node, "decorator_list", [])]) - 1
        comments = "".join(f"{line}\n" for line in lines[done:start] if line.strip())
        done = node.end_lineno or node.lineno
        text = "\n".join(lines[start:done])
        is_alone = len(ast.parse(text).body) == 1
        script.append(Statement(text if is_alone else ast.unparse(node), comments))
    return script


def without_imports(script: Script) -> Script:
    """Those that `unparse` writes by itself."""
    return [it for it in script if it.comments or it.text not in IMPORTS.values()]


def is_import(statement: Statement) -> bool:
    return isinstance(statement.node, ast.Import | ast.ImportFrom)


def unparse(script: Script) -> str:
    """With the imports first. It leaves the order of all other statements."""
    used = {name for statement in script for name in names_in(statement.node, ast.Load)}
    is_docstring = bool(script) and script[0].text.startswith('"""')
    top, script = (script[0].text + "\n\n", script[1:]) if is_docstring else ("", script)
    count = next((at for at, it in enumerate(script) if not is_import(it)), len(script))
    top += "".join(statement.comments for statement in script[:count])
    imports = {statement.text for statement in script[:count]}
    imports |= {line for name, line in IMPORTS.items() if name in used}
    standard = {
        line for line in imports if line.split()[1].split(".")[0] in sys.stdlib_module_names
    }
    groups = [joined(sorted(group)) for group in (standard, imports - standard) if group]
    text, was_function = top + "\n".join(groups), False
    for at, statement in enumerate(script[count:]):
        is_function = isinstance(statement.node, ast.FunctionDef | ast.ClassDef)
        gap = 2 if is_function or was_function else int(at == 0 or bool(statement.comments))
        text += "\n" * gap + statement.comments + statement.text + "\n"
        was_function = is_function
    return text.lstrip("\n")


def joined(lines: Iterable[str]) -> str:
    return "".join(f"{line}\n" for line in lines)


def lines_of_code(source: str) -> int:
    return sum(line.strip()[:1] not in ("", "#") for line in source.split("\n"))
