"""Awkward's layouts from and to the wire, bit for bit, for the worker and for the wheel.

A node is `[class, parameters, indexes, children, *rest]`; `wire.rs` is the other end. Layouts are
built with the direct constructors, since `ak.from_buffers` would trim unreachable data.
"""

import functools
from typing import Any

import awkward as ak
import numpy as np

INDEXES: dict[str, tuple[Any, np.dtype[Any]]] = {
    "i8": (ak.index.Index8, np.dtype("int8")),
    "u8": (ak.index.IndexU8, np.dtype("uint8")),
    "i32": (ak.index.Index32, np.dtype("int32")),
    "u32": (ak.index.IndexU32, np.dtype("uint32")),
    "i64": (ak.index.Index64, np.dtype("int64")),
}
INDEX_NAMES = {dtype: name for name, (_, dtype) in INDEXES.items()}
# For each class, the names of its indexes and of what follows its children.
MEMBERS: dict[str, tuple[tuple[str, ...], tuple[str, ...]]] = {
    "RegularArray": ((), ("size", "length")),
    "ListArray": (("starts", "stops"), ()),
    "ListOffsetArray": (("offsets",), ()),
    "RecordArray": ((), ()),
    "IndexedArray": (("index",), ()),
    "IndexedOptionArray": (("index",), ()),
    "ByteMaskedArray": (("mask",), ("valid_when",)),
    "BitMaskedArray": (("mask",), ("valid_when", "length", "lsb_order")),
    "UnmaskedArray": ((), ()),
    "UnionArray": (("tags", "index"), ()),
}
PLURAL = ("RecordArray", "UnionArray")

dtype_of = functools.cache(np.dtype)
name_of = functools.cache(str)


class Builder:
    """Remembers what it built, to tell whether the subject has changed it."""

    def __init__(self) -> None:
        self.buffers: list[tuple[Any, bytes]] = []
        self.parameters: list[tuple[dict[str, Any], dict[str, Any]]] = []

    def build(self, node: list[Any]) -> Any:
        return ak.Array(self.layout(node))

    def are_unchanged(self) -> bool:
        for array, original in self.buffers:
            if array.tobytes() != original:
                return False
        return all(now == before for now, before in self.parameters)

    def layout(self, node: list[Any]) -> Any:
        name, parameters, indexes, children, *rest = node
        if parameters:
            self.parameters.append((parameters, dict(parameters)))
        if name == "NumpyArray":
            return ak.contents.NumpyArray(self.numbers(*rest), parameters=parameters)
        contents = [self.layout(child) for child in children]
        return getattr(ak.contents, name)(
            *[self.index(*index) for index in indexes],
            *([contents] if name in PLURAL else contents),
            *rest,
            parameters=parameters,
        )

    def index(self, kind: str, values: list[int], is_virtual: bool) -> Any:
        index_class, dtype = INDEXES[kind]
        array = np.array(values, dtype)
        self.buffers.append((array, array.tobytes()))
        return index_class(virtual(array, array.shape) if is_virtual else array)

    def numbers(self, dtype: str, data: str, shape: list[int], view: Any, is_virtual: bool) -> Any:
        original = bytes.fromhex(data)
        array = np.frombuffer(original, dtype_of(dtype)).copy()
        self.buffers.append((array, original))
        if is_virtual:
            return virtual(array, tuple(shape))
        if view:
            offset, strides = view
            return np.lib.stride_tricks.as_strided(array[offset:], shape, strides)
        return array.reshape(shape) if len(shape) > 1 else array


def virtual(array: Any, shape: tuple[int, ...]) -> Any:
    form = ak.forms.NumpyForm(name_of(array.dtype), shape[1:])
    return ak.from_buffers(form, shape[0], {"data": lambda: array}, "{attribute}").layout.data


def loaded(buffer: Any) -> Any:
    return buffer if type(buffer) is np.ndarray else buffer.materialize()


def write_layout(layout: Any) -> list[Any]:
    name, parameters = type(layout).__name__, layout._parameters
    if name == "NumpyArray":
        array = loaded(layout.data)
        return [name, parameters, (), (), name_of(array.dtype), array.tobytes().hex(), array.shape]
    if name == "EmptyArray":
        return [name, None, (), ()]
    index_names, rest_names = MEMBERS[name]
    buffers = [loaded(getattr(layout, index).data) for index in index_names]
    rest = [int(getattr(layout, member)) for member in rest_names]
    if name == "RecordArray":
        rest = [None if layout.is_tuple else layout.fields, int(layout.length)]  # type: ignore[list-item]
    return [
        name,
        parameters,
        [(INDEX_NAMES[buffer.dtype], buffer.tolist()) for buffer in buffers],
        [
            write_layout(child)
            for child in (layout.contents if name in PLURAL else [layout.content])
        ],
        *rest,
    ]
