"""What the engines document differently, and the order and equality that follow from it."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Any

from .values import Branch, Time, identity, is_nan, parts_of_type


@dataclass(frozen=True)
class Dialect:
    # In an ascending sort, also inside lists and structs.
    nulls_first: bool = False
    # Whether NaN stays just before the nulls in a descending sort.
    nan_stays_last: bool = False
    # Whether a null or a NaN inside a value has a documented place in a sort.
    orders_gaps_inside: bool = True
    # For the operator. In a group or a set, NaN is always one value.
    nan_equals_nan: bool = True
    negative_zero_sorts_first: bool = False
    zeros_are_distinct: bool = False
    null_list_explodes_to_a_row: bool = False
    sum_of_nothing: int | None = None
    first_position: int = 0
    durations_are_intervals: bool = False
    # What the engine keeps of a leaf.
    imports: Callable[[Any], Any] | None = None

    def identity(self, value: Any) -> Hashable:
        return identity(value, self.zeros_are_distinct)

    def rank(self, value: Any) -> tuple[Any, ...]:
        """Sorts as the value does, upwards."""
        if value is None:
            return (-1 if self.nulls_first else 2,)
        if is_nan(value):
            return (1,)
        if isinstance(value, list | dict):
            return 0, list(map(self.rank, value.values() if isinstance(value, dict) else value))
        if isinstance(value, Time):
            return 0, value.nanoseconds
        if isinstance(value, float) and self.negative_zero_sorts_first:
            return 0, value, repr(value) != "-0.0"
        return 0, value


def has_interval(value: Any) -> bool:
    """Some engines take 30 days for a month, and others compare the parts."""
    return any(time.months or time.days for time in parts_of_type(Time, value))


def has_order(value: Any) -> bool:
    return not has_interval(value) and not parts_of_type(Branch, value)


def has_inner_null(value: Any) -> bool:
    return value is not None and bool(parts_of_type(type(None), value))
