"""What scripts use to ask NumPy and PyArrow about flat leaves, and to look at a result's metadata."""

import datetime
from collections.abc import Iterator
from typing import Any

import awkward as ak
import numpy as np

# The operators of NumPy's arrays take shortcuts, and `==` hides errors. Awkward's call these.
OPERATORS = {
    "+": np.add, "-": np.subtract, "*": np.multiply, "/": np.true_divide, "//": np.floor_divide,
    "%": np.remainder, "**": np.power, "&": np.bitwise_and, "|": np.bitwise_or, "^": np.bitwise_xor,
    "<<": np.left_shift, ">>": np.right_shift, "==": np.equal, "!=": np.not_equal, "<": np.less,
    "<=": np.less_equal, ">": np.greater, ">=": np.greater_equal,
}  # fmt: skip
# Awkward keeps the names of axes among the `attrs`.
NAMED_AXES = "__named_axis__"


def plain(array: Any) -> Any:
    """Packed, flat leaves as an array of NumPy's or PyArrow's. It reads only their buffers."""
    layout = array.layout
    if layout.is_numpy:
        return layout.data
    if layout.is_option:
        values = [*layout.content.data.tolist(), None]
        return np.array(values, object)[layout.index.data]
    import pyarrow as pa

    kind = pa.large_string() if layout.parameter("__array__") == "string" else pa.large_binary()
    buffers = [None, pa.py_buffer(layout.offsets.data), pa.py_buffer(layout.content.data)]
    return pa.Array.from_buffers(kind, len(layout.offsets.data) - 1, buffers)


def scalar(value: Any) -> Any:
    """NumPy would treat Python's times as objects, of which Awkward has no arrays."""
    if isinstance(value, datetime.datetime):
        return np.datetime64(value)
    return np.timedelta64(value) if isinstance(value, datetime.timedelta) else value


def sliced(leaves: Any, start: int, stop: int | None = None, step: int = 1) -> list[Any]:
    return [text[start:stop:step] for text in leaves.to_pylist()]


def kernel(names: str, leaves: Any, *arguments: Any, **keywords: Any) -> list[Any]:
    """Calls `pyarrow.compute`. `names` has the function for strings, and then any other for bytes."""
    import pyarrow as pa
    import pyarrow.compute as pc

    is_bytes = leaves.type == pa.large_binary()
    name = names.split()[-1 if is_bytes else 0]
    is_disguised = is_bytes and name.startswith(("ascii_", "utf8_", "string_"))
    if is_disguised and name.startswith("utf8_is_"):
        # Bytes that are no text are of no class of characters.
        texts = [data.decode(errors="replace") for data in leaves.to_pylist()]
        leaves = pa.array(texts, pa.large_string())
    elif is_disguised:
        leaves = pa.Array.from_buffers(pa.large_string(), len(leaves), leaves.buffers())
    result = getattr(pc, name)(leaves, *arguments, **keywords)
    if is_disguised and pa.types.is_large_string(result.type):
        result = result.view(pa.large_binary())
    elif is_disguised and pa.types.is_list(result.type):
        result = result.view(pa.list_(pa.large_binary()))
    return list(result.to_pylist())


def carried(result: Any) -> list[dict[str, str]]:
    """The metadata of each high-level array in a result, as text."""
    described = []
    for path, part in high_level_parts(result, "result"):
        depth = part.layout.minmax_depth[1]
        axes = {name: axis + depth * (axis < 0) for name, axis in part.named_axis.items()}
        described.append(
            {
                "path": path,
                "highlevel": "True",
                "attrs": str(
                    {key: value for key, value in part.attrs.items() if key != NAMED_AXES}
                ),
                "behavior": str(part.behavior and dict(part.behavior)),
                "named_axis": str(dict(sorted(axes.items(), key=lambda entry: entry[1]))),
            }
        )
    return described


def high_level_parts(thing: Any, path: str) -> Iterator[tuple[str, Any]]:
    if isinstance(thing, ak.Array | ak.Record):
        yield path, thing
    elif isinstance(thing, tuple | list | dict):
        for key, item in thing.items() if isinstance(thing, dict) else enumerate(thing):
            yield from high_level_parts(item, f"{path}[{key!r}]")
