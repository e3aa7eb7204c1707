"""The plain values of a layout, and the Python that spells them."""

import math
from typing import Any

import awkward as ak
import numpy as np


def is_text(layout: Any) -> bool:
    return layout.parameter("__array__") in ("string", "bytestring")


def numbers(buffer: Any) -> list[int]:
    return [int(number) for number in np.asarray(buffer.data)]


def ranges(layout: Any) -> list[tuple[int, int]]:
    """Where each list lies in the content."""
    if layout.is_regular:
        return [(row * layout.size, (row + 1) * layout.size) for row in range(layout.length)]
    pairs = zip(numbers(layout.starts), numbers(layout.stops), strict=False)
    return list(pairs)


def positions(layout: Any) -> list[int | None]:
    """Where each row of an option or of an IndexedArray lies in the content."""
    if layout.is_indexed:
        return [at if at >= 0 else None for at in numbers(layout.index)]
    is_valid = np.asarray(layout.mask_as_bool(True))[: layout.length]
    return [at if is_valid[at] else None for at in range(layout.length)]


def scalars(data: Any) -> Any:
    """As `tolist`, but times keep their unit."""
    if data.dtype.kind not in "mM":
        return data.tolist()
    return [scalars(row) for row in data] if data.ndim > 1 else list(data)


def rows(layout: Any) -> list[Any]:
    """It does not use `to_list`, which is under test."""
    if layout.is_unknown:
        return []
    if layout.is_numpy:
        return list(scalars(np.asarray(layout.data)))
    if layout.is_record:
        columns = [rows(content) for content in layout.contents]
        cells = [tuple(column[row] for column in columns) for row in range(layout.length)]
        fields = layout.fields
        return [it if layout.is_tuple else dict(zip(fields, it, strict=True)) for it in cells]
    if layout.is_union:
        branches = [rows(content) for content in layout.contents]
        places = zip(numbers(layout.tags), numbers(layout.index), strict=False)
        return [branches[tag][at] for tag, at in places]
    items = rows(layout.content)
    if not layout.is_list:
        return [None if at is None else items[at] for at in positions(layout)]
    lists = [items[start:stop] for start, stop in ranges(layout)]
    if layout.parameter("__array__") == "string":
        return [bytes(text).decode(errors="surrogateescape") for text in lists]
    return [bytes(text) for text in lists] if is_text(layout) else lists


def literal(value: Any) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(literal, value))}]"
    if isinstance(value, tuple):
        return f"({', '.join(map(literal, value))}{',' * (len(value) == 1)})"
    if isinstance(value, dict):
        return f"{{{', '.join(f'{name!r}: {literal(item)}' for name, item in value.items())}}}"
    if isinstance(value, np.datetime64 | np.timedelta64):
        unit = np.datetime_data(value.dtype)[0]
        return f"np.{type(value).__name__}({literal(ticks(value))}, {unit!r})"
    if isinstance(value, complex | np.complexfloating):
        if np.isfinite(value):
            return repr(complex(value))
        return f"complex({literal(value.real)}, {literal(value.imag)})"
    if isinstance(value, np.longdouble) and np.isfinite(value) and float(value) != value:
        return f"np.longdouble({str(value)!r})"
    if isinstance(value, float | np.floating):
        sign = "-" * (math.copysign(1, value) < 0 and not math.isnan(value))
        return repr(float(value)) if math.isfinite(value) else f"{sign}np.{abs(float(value))}"
    return repr(value)


def ticks(time: Any) -> int | str:
    return "NaT" if np.isnat(time) else int(time.view("int64"))


def numpy_array(data: Any) -> str:
    """A contiguous NumPy array with these values."""
    dtype = "" if data.dtype.name in ("bool", "int64", "float64") else f", {data.dtype.name!r}"
    if data.size == 0:
        shape = data.shape if data.ndim > 1 else 0
        return f"np.zeros({shape}, {data.dtype.name!r})"
    if data.dtype.kind in "mM":
        data = np.array([ticks(time) for time in data.flat], object).reshape(data.shape)
    return f"np.array({literal(data.tolist())}{dtype})"


def node(layout: Any, contents: list[str]) -> str:
    """The layout's own constructor, around these contents."""
    arguments = []
    for name in INDEXES.get(type(layout).__name__, ()):
        index = getattr(layout, name)
        width = index.form.replace("i", "").upper()
        arguments.append(f"ak.index.Index{width}({numpy_array(np.asarray(index.data))})")
    if layout.is_numpy:
        arguments.append(numpy_array(np.asarray(layout.data)))
    arguments += [f"[{', '.join(contents)}]"] if layout.is_record or layout.is_union else contents
    if layout.is_record:
        arguments += [repr(None if layout.is_tuple else layout.fields), f"length={layout.length}"]
    if isinstance(layout, ak.contents.RegularArray):
        arguments.append(f"size={layout.size}")
        arguments += [f"zeros_length={layout.length}"] * (layout.size == 0)
    if hasattr(layout, "valid_when"):
        arguments.append(f"valid_when={layout.valid_when}")
    if hasattr(layout, "lsb_order"):
        arguments += [f"length={layout.length}", f"lsb_order={layout.lsb_order}"]
    if layout.parameters:
        arguments.append(f"parameters={literal(layout.parameters)}")
    return f"ak.contents.{type(layout).__name__}({', '.join(arguments)})"


INDEXES = {
    "ListArray": ("starts", "stops"),
    "ListOffsetArray": ("offsets",),
    "IndexedArray": ("index",),
    "IndexedOptionArray": ("index",),
    "ByteMaskedArray": ("mask",),
    "BitMaskedArray": ("mask",),
    "UnionArray": ("tags", "index"),
}


def children(layout: Any) -> list[Any]:
    if layout.is_record or layout.is_union:
        return list(layout.contents)
    return [] if layout.is_numpy or layout.is_unknown else [layout.content]


def fingerprint(layout: Any) -> str:
    """Equal only for layouts that Awkward cannot tell apart."""
    is_strided = layout.is_numpy and not layout.is_contiguous
    return node(layout, [fingerprint(child) for child in children(layout)]) + "/" * is_strided
