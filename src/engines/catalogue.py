"""Prints what follows from the engines' tables, for `cargo test --test generated`.

python -m engines.catalogue rust|manual
"""

import json
import re
import sys

from .engine import Engine
from .registry import ENGINES, TARGETS
from .trial import session_of


def as_rust() -> str:
    lines = ["super::families! {"]
    for target in TARGETS:
        packages = dict.fromkeys(["pyarrow", *(engine.name for engine in target.engines)])
        lacks = dict.fromkeys(name for engine in target.engines for name in engine.lacks)
        lines.append(f"    {target.name.title().replace('_', '')} {json.dumps(target.name)}")
        lines.append(f"    {json.dumps(target.summary)}")
        lines.append(f"    needs {json.dumps(list(packages))} lacks {json.dumps(list(lacks))} {{")
        lines += [f"        {json.dumps(it.name)} => {it.shape}," for it in target.operations]
        lines.append("    }")
    return "\n".join([*lines, "}"])


def not_called(engine: Engine) -> list[str]:
    """Its functions on nested values that no operation calls."""
    code = " ".join(f"{it.name} {it.code}" for table in engine.operations.values() for it in table)
    code = re.sub(r"\$namespace(\.\w+)", r"list\1 arr\1", code)
    names = set(eval(engine.catalogue, session_of(engine)))
    return sorted(name for name in names if not re.search(rf"\b{re.escape(name)}\b", code))


def as_manual() -> str:
    lines = [
        "",
        "| Engine | Operations | Its functions on nested values that no operation calls |",
        "|---|---|---|",
    ]
    for engine in ENGINES:
        count = sum(len(target.operations) for target in TARGETS if target.engines == [engine])
        lines.append(
            f"| {engine.name} | {count} | {', '.join(f'`{it}`' for it in not_called(engine))} |"
        )
    return "\n".join(lines)


if __name__ == "__main__":
    print(as_rust() if sys.argv[1] == "rust" else as_manual())
