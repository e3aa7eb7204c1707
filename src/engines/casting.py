"""The types that an array is cast to, and what the cast must give."""

import math
from typing import Any

import pyarrow as pa

from .reading import is_list_view, is_variable_list
from .values import ERROR, UNDEFINED, Branch

NUMBER_TARGETS = (None, pa.int64(), pa.int8(), pa.float64(), pa.uint16(), pa.string())


def unwrapped(kind: Any) -> Any:
    while pa.types.is_dictionary(kind) or pa.types.is_run_end_encoded(kind):
        kind = kind.value_type
    return kind


def is_list(kind: Any) -> bool:
    is_variable = is_variable_list(kind) and not pa.types.is_map(kind)
    return bool(is_variable or is_list_view(kind) or pa.types.is_fixed_size_list(kind))


def bounds_of(kind: Any) -> tuple[int, int]:
    low = -(1 << kind.bit_width - 1) if pa.types.is_signed_integer(kind) else 0
    return low, low + (1 << kind.bit_width) - 1


def target_of(kind: Any, numbers: int, lists: int) -> Any:
    """The type without its dictionaries and runs, with other numbers and another kind of list."""
    kind = unwrapped(kind)
    if pa.types.is_map(kind):
        return pa.map_(unwrapped(kind.key_type), target_of(kind.item_type, numbers, 0))
    if is_list(kind):
        item = target_of(kind.value_type, numbers, lists % 2)
        if lists >= 2:
            return pa.list_(item, getattr(kind, "list_size", lists - 1))
        return pa.large_list(item) if lists else pa.list_(item)
    if pa.types.is_struct(kind):
        return pa.struct({it.name: target_of(it.type, numbers, lists) for it in kind})
    target = NUMBER_TARGETS[numbers % len(NUMBER_TARGETS)]
    if pa.types.is_integer(kind) or pa.types.is_floating(kind) and target != pa.string():
        return target or kind
    if "string" in str(kind)[:12] and not kind.num_fields:
        return pa.large_string() if lists else pa.string()
    is_binary = "binary" in str(kind)[:17] and not kind.num_fields
    return (pa.large_binary() if lists else pa.binary()) if is_binary else kind


def cast_value(value: Any, target: Any) -> Any:
    if value is None or isinstance(value, Branch):
        return value
    if isinstance(value, dict):
        pairs = zip(value.items(), target, strict=True)
        return {name: cast_value(item, field.type) for (name, item), field in pairs}
    if isinstance(value, list):
        if len(value) != getattr(target, "list_size", len(value)):
            return ERROR
        return [cast_value(item, target.field(0).type) for item in value]
    if type(value) not in (int, float):
        return value
    if pa.types.is_integer(target):
        if not math.isfinite(value) or value != int(value):
            return UNDEFINED
        low, high = bounds_of(target)
        return int(value) if low <= value <= high else ERROR
    if pa.types.is_floating(target):
        return value if isinstance(value, float) or abs(value) <= 2**53 else UNDEFINED
    return str(value)


def cast(a: list[Any], target: Any) -> list[Any]:
    return [cast_value(value, target) for value in a]
