"""Which arrays an operation takes. `properties/engines/draw.rs` draws them."""

from collections.abc import Callable
from typing import Any

import pyarrow as pa

from .casting import is_list, unwrapped

Test = Callable[[Any], bool]


def is_flat(kind: Any) -> bool:
    return not pa.types.is_nested(kind)


def is_number(kind: Any) -> bool:
    return bool(
        pa.types.is_integer(kind) or pa.types.is_floating(kind) or pa.types.is_decimal(kind)
    )


def is_string(kind: Any) -> bool:
    return kind in (pa.string(), pa.large_string(), pa.string_view())


def lists_of(test: Test) -> Test:
    return lambda kind: is_list(kind) and test(unwrapped(kind.value_type))


def variable(test: Test) -> Test:
    return lambda kind: test(kind) and not pa.types.is_fixed_size_list(kind)


def suits_json(kind: Any) -> bool:
    if pa.types.is_struct(kind):
        return all(field.name.isalnum() and suits_json(field.type) for field in kind)
    if type(kind) in (pa.ListType, pa.LargeListType):
        return suits_json(kind.value_type)
    return kind in (pa.bool_(), pa.int8(), pa.int64(), pa.float64(), pa.string(), pa.large_string())


# They are asked about the type under any dictionary or runs.
SHAPES: dict[str, Test] = {
    "Any": lambda _: True,
    "Flat": is_flat,
    "Integer": pa.types.is_integer,
    "Number": is_number,
    "List": lists_of(lambda _: True),
    "VariableList": variable(lists_of(lambda _: True)),
    "FixedList": pa.types.is_fixed_size_list,
    "ListOfLists": lists_of(is_list),
    "ListOfNumbers": lists_of(is_number),
    "ListOfBools": lists_of(pa.types.is_boolean),
    "ListOfStrings": lists_of(is_string),
    "Struct": lambda kind: pa.types.is_struct(kind) and kind.num_fields > 0,
    "Map": pa.types.is_map,
    "Union": pa.types.is_union,
    "Json": suits_json,
}
