"""Proposes shorter spellings of a script. Whoever takes one must see that it still fails."""

import ast
import re
from collections.abc import Callable, Iterator

from .script import Script, Statement, names_in

WIDTH = 100
# Assigning to these is the point of a script, even if nothing reads them.
OUTCOMES = ("result", "got", "expected")
BUILDERS = re.compile(
    r"(ak\.(Array|(contents|index)\.\w+|to_regular|(to|from)_buffers)|np\.array)\("
)
ATOMS = (ast.Call, ast.Name, ast.Attribute, ast.Subscript, ast.List, ast.Dict)
SCOPES = (ast.Lambda, ast.ListComp, ast.DictComp, ast.SetComp, ast.GeneratorExp, ast.JoinedStr)
JSON_OPTIONS = re.compile(r", (convert_bytes=bytes\.hex, )?\*\*special(?=\)$)")
EACH_PART = "for part in result if isinstance(result, (tuple, list)) else [result]:"


def replaced(script: Script, at: int, texts: list[str]) -> Script:
    """The comments stay, above whatever comes first."""
    rest = [Statement(text) for text in texts] + script[at + 1 :]
    if rest:
        rest[0] = rest[0]._replace(comments=script[at].comments + rest[0].comments)
    return script[:at] + rest


def readers(script: Script, at: int, name: str) -> list[int]:
    """The statement of each use of what statement `at` assigns to `name`."""
    found = []
    for later in range(at + 1, len(script)):
        node = script[later].node
        found += [later] * names_in(node, ast.Load).count(name)
        if isinstance(node, ast.Assign) and any(
            name in names_in(it, ast.Store) for it in node.targets
        ):
            break
    return found


def without_unused(script: Script) -> Iterator[Script]:
    """Arrays and functions that nothing reads."""
    for at, statement in enumerate(script):
        node = statement.node
        if isinstance(node, ast.FunctionDef) and not node.decorator_list:
            names = [node.name]
        elif isinstance(node, ast.Assign) and BUILDERS.match(ast.unparse(node.value)):
            names = [name for target in node.targets for name in names_in(target, ast.Store)]
        else:
            continue
        if not any(name in OUTCOMES or readers(script, at, name) for name in names):
            yield replaced(script, at, [])


def with_plain_checks(script: Script, has_nan: bool) -> Iterator[Script]:
    """Generated checks suit any result. Most results need less."""
    for at, statement in enumerate(script):
        text = ast.unparse(statement.node)
        for texts in plainer(text, script[:at], has_nan):
            yield replaced(script, at, texts)
        if "except np.exceptions.AxisError:" in text:
            yield replaced(
                script, at, [statement.text.replace("except np.exceptions", "except ak.errors")]
            )
        if text.startswith("special = dict(") and at > 0 and is_plain_json(script[at - 1]):
            rest = [it._replace(text=JSON_OPTIONS.sub("", it.text)) for it in script[at + 1 :]]
            yield script[:at] + rest


def tersely(script: Script) -> Iterator[Script]:
    """Spellings that are shorter and no clearer."""
    for at, statement in enumerate(script):
        match statement.node:
            case ast.Assert(test=test, msg=message) if message and "got" in ast.unparse(message):
                yield replaced(script, at, [f"assert {ast.unparse(test)}"])
            case ast.Try(orelse=[ast.Raise()]) as attempt if "#" not in statement.text:
                attempt.body, attempt.orelse = attempt.body + attempt.orelse, []
                yield replaced(script, at, [ast.unparse(attempt)])
    yield from with_fewer_names(script, lambda _: True)


def is_plain_json(definition: Statement) -> bool:
    """Whether it builds an array from lists and finite numbers alone."""
    return bool(re.fullmatch(r"\w+ = ak\.Array\([-+\de.,\[\] ]*\)", definition.text))


def plainer(text: str, before: Script, has_nan: bool) -> Iterator[list[str]]:
    if "(**dict({}))" in text and isinstance(ast.parse(text).body[0], ast.Assign):
        yield [re.sub(r"\(\*\*dict\(\{\}\)\)$", "()", text)]
    if text.startswith("result = [[len(frame), "):
        yield []
    if text.startswith(EACH_PART) and text.endswith("ak.validity_error(part, exception=True)"):
        yield ["ak.validity_error(result, exception=True)"]
        yield ["ak.validity_error(result, exception=True)", "ak.to_list(result)"]
        yield ["ak.to_list(result)", "ak.validity_error(result, exception=True)"]
    last = next(
        (it for it in map(Statement.assignment, before[::-1]) if it and it[0] == "expected"), None
    )
    is_literal = last is not None and is_plain(last[1])
    if text == "got, expected = (str(ak.to_list(result)), str(ak.to_list(expected)))":
        # NaN equals NaN only as text.
        for form in ["str({})"] if has_nan else ["{}", "str({})"]:
            for plain in ("{}.tolist()", "ak.to_list({})"):
                expected = form.format("expected" if is_literal else plain.format("expected"))
                got = f"got = {form.format(plain.format('result'))}"
                yield [got] if expected == "expected" else [f"expected = {expected}", got]
    if re.fullmatch(r"got, expected = \((types(_of)?)\(result\), \1\(expected\)\)", text):
        yield ["expected = str(expected.type)", "got = str(result.type)"]
        yield ["expected = str(ak.type(expected))", "got = str(ak.type(result))"]
    if found := re.fullmatch(r"(\w+) = str\(ak\.type\(result\)\.content\)", text):
        yield [f"{found[1]} = str(result.type.content)"]
    if found := re.fullmatch(
        r"(\w) = ak\.Array\(\1\.layout\.to_typetracer\(forget_length=True\)\)", text
    ):
        yield [f"{found[1]} = ak.to_backend({found[1]}, 'typetracer')"]
    if is_literal and text == "assert got == expected, f'got {got}, expected {expected}'":
        yield ["assert got == expected, got"]


def is_plain(value: ast.expr) -> bool:
    return set(names_in(value, ast.Load)) <= {"np", "float", "complex", "datetime", "str"}


def substituted(user: Statement, name: str, value: ast.expr) -> str | None:
    """The text of `user` with `value` for `name`, unless that would evaluate it at another time."""
    node = user.node
    if any(isinstance(it, SCOPES) and name in names_in(it, ast.Load) for it in ast.walk(node)):
        return None
    uses = (it for it in ast.walk(node) if isinstance(it, ast.Name) and it.id == name)
    use = next(it for it in uses if isinstance(it.ctx, ast.Load))
    is_whole = getattr(node, "value", None) is use
    is_argument = any(isinstance(it, ast.Call) and use in it.args for it in ast.walk(node))
    is_safe = is_whole or isinstance(value, ATOMS) or (is_argument and isinstance(value, ast.BinOp))
    text = ast.unparse(value) if is_safe else f"({ast.unparse(value)})"
    lines = user.text.split("\n")
    line = lines[use.lineno - 1].encode()
    lines[use.lineno - 1] = (
        line[: use.col_offset].decode() + text + line[use.end_col_offset :].decode()
    )
    return "\n".join(lines) if is_whole or len(lines[use.lineno - 1]) <= WIDTH else None


def inlined(script: Script, at: int) -> tuple[Script, str] | None:
    """With the value of statement `at` in the place of its one use. Also gives that statement."""
    name, value = script[at].assignment() or ("", None)
    uses = readers(script, at, name)
    if value is None or len(uses) != 1 or "\n" in script[at].text:
        return None
    use, needs = uses[0], set(names_in(value, ast.Load))
    text = substituted(script[use], name, value)
    if text is None:
        return None
    own = script[use].assignment()
    if own and own[0] == name and set(names_in(own[1], ast.Load)) <= {name, "ak", "str"}:
        return replaced(replaced(script, use, []), at, [text]), text
    # A comment starts a part of its own.
    if any(statement.comments for statement in script[at + 1 : use + 1]):
        return None
    is_pure = needs <= {"ak", "np", "pa"} and name not in OUTCOMES
    # A call that is under test must not move into a `try`.
    if "\n" in text and not is_pure:
        return None
    for node in (statement.node for statement in script[at + 1 : use]):
        if needs & set(names_in(node, ast.Store)) or not (is_pure or isinstance(node, ast.Assign)):
            return None
    return replaced(replaced(script, use, [text]), at, []), text


def wrapped(value: ast.AST, indent: int = 0) -> str:
    """With a line for each argument or item, where one line is too long."""
    text = ast.unparse(value)
    match value:
        case _ if indent + len(text) < WIDTH - 4:
            return text
        case ast.Attribute(value=inner) | ast.Subscript(value=inner):
            return wrapped(inner, indent) + text.removeprefix(ast.unparse(inner))
        case ast.Call(func=function, args=arguments, keywords=keywords):
            opening, parts, closing = f"{ast.unparse(function)}(", [*arguments, *keywords], ")"
        case ast.List(elts=items) if any(isinstance(it, ast.Call | ast.Attribute) for it in items):
            opening, parts, closing = "[", [*items], "]"
        case _:
            return text
    lines = [f"{' ' * (indent + 4)}{wrapped(part, indent + 4)}," for part in parts]
    return "\n".join([opening, *lines, " " * indent + closing])


def with_fewer_names(script: Script, is_wanted: Callable[[str], bool]) -> Iterator[Script]:
    """The one with the shortest line first."""
    names = [(at, statement.assignment()) for at, statement in enumerate(script)]
    found = [inlined(script, at) for at, pair in names if pair and is_wanted(pair[0])]
    for shorter, _ in sorted(filter(None, found), key=lambda pair: len(pair[1])):
        yield shorter
