"""Lists the arguments of Awkward's functions that none of some scripts gives."""

import ast
import inspect

import awkward as ak


def undrawn(sources: list[str]) -> list[str]:
    left: dict[str, set[str]] = {}
    for source in sources:
        calls = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call)]
        # What a script unpacks with `**`, it has made with `dict`.
        in_dicts = [
            word for call in calls if ast.unparse(call.func) == "dict" for word in call.keywords
        ]
        for call in calls:
            name = ast.unparse(call.func)
            module, _, member = name.rpartition(".")
            function = getattr({"ak": ak.operations, "ak.str": ak.str}.get(module), member, None)
            if not inspect.isfunction(function):
                continue
            signature = inspect.signature(function)
            is_unpacking = any(word.arg is None for word in call.keywords)
            keywords = {
                word.arg: None for word in call.keywords + in_dicts * is_unpacking if word.arg
            }
            given = signature.bind_partial(*call.args, **keywords).arguments
            left.setdefault(name, set(signature.parameters)).difference_update(given)
    return sorted(f"{name}: {argument}" for name in left for argument in left[name])
