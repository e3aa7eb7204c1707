"""Awkward's layouts to and from nested tuples. `src/nodes.rs` is the other end."""

import json
from typing import Any

import awkward as ak
import numpy as np

Node = tuple[Any, ...]

INDEX_CLASSES = {
    "int8": ak.index.Index8,
    "uint8": ak.index.IndexU8,
    "int32": ak.index.Index32,
    "uint32": ak.index.IndexU32,
    "int64": ak.index.Index64,
}
# What each constructor takes before and after its contents.
INDEXES = {
    "ListArray": ("starts", "stops"),
    "ListOffsetArray": ("offsets",),
    "IndexedArray": ("index",),
    "IndexedOptionArray": ("index",),
    "ByteMaskedArray": ("mask",),
    "BitMaskedArray": ("mask",),
    "UnionArray": ("tags", "index"),
}
NUMBERS = {
    "RegularArray": ("size", "length"),
    "RecordArray": ("length",),
    "ByteMaskedArray": ("valid_when",),
    "BitMaskedArray": ("valid_when", "length", "lsb_order"),
}
FLAGS = ("valid_when", "lsb_order")


def build(node: Node) -> ak.contents.Content:
    """Uses the direct constructors, since `ak.from_buffers` would trim unreachable data."""
    name, parameters, indexes, children, numbers, fields, leaf = node
    contents = [build(child) for child in children]
    arguments = [
        INDEX_CLASSES[dtype](loaded_or_virtual(np.array(values, dtype), is_virtual))
        for dtype, values, is_virtual in indexes
    ]
    if leaf:
        arguments.append(build_leaf(*leaf))
    arguments += {"RecordArray": [contents, fields], "UnionArray": [contents]}.get(name, contents)
    for member, number in zip(NUMBERS.get(name, ()), numbers, strict=True):
        arguments.append(bool(number) if member in FLAGS else number)
    return getattr(ak.contents, name)(*arguments, parameters=parameters and json.loads(parameters))


def build_leaf(dtype: str, data: bytes, shape: list[int], view: Any, is_virtual: bool) -> Any:
    array = np.frombuffer(data, dtype).copy()
    if view is None:
        return loaded_or_virtual(array.reshape(shape), is_virtual)
    offset, strides = view
    in_bytes = [stride * array.itemsize for stride in strides]
    return np.lib.stride_tricks.as_strided(array[offset:], shape, in_bytes)


def loaded_or_virtual(array: Any, is_virtual: bool) -> Any:
    if not is_virtual:
        return array
    form = ak.forms.NumpyForm(str(array.dtype), array.shape[1:])
    buffers = {"data": lambda: array.reshape(-1)}
    return ak.from_buffers(form, len(array), buffers, "{attribute}", highlevel=False).data


def describe(layout: ak.contents.Content) -> Node:
    """The layout must have no virtual buffer."""
    name, leaf, children = type(layout).__name__, None, []
    if layout.is_numpy:
        leaf = (str(layout.dtype), layout.data.tobytes(), layout.shape, None, False)
    elif layout.is_record or layout.is_union:
        children = layout.contents
    elif not layout.is_unknown:
        children = [layout.content]
    indexes = [getattr(layout, member).data for member in INDEXES.get(name, ())]
    return (
        name,
        json.dumps(layout.parameters),
        [(str(index.dtype), index.tolist(), False) for index in indexes],
        [describe(child) for child in children],
        [int(getattr(layout, member)) for member in NUMBERS.get(name, ())],
        layout.fields if layout.is_record and not layout.is_tuple else None,
        leaf,
    )
