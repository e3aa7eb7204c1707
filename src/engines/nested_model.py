"""What the functions on lists, structs, maps and unions mean. It calls no engine.

Most are written for one row. `each` makes them work on columns, with a null for a null.
"""

import functools
import math
from collections.abc import Callable
from decimal import Decimal
from typing import Any

from . import row_model as rows
from .dialect import Dialect, has_interval
from .row_model import Column
from .values import ERROR, OPEN, UNDEFINED, Alike, Either, Near, Unordered, identity, is_number

Row = Any
COLUMNS = ("a", "b", "x", "k")
LARGEST_FLOAT16 = 65504


def each(of_row: Callable[..., Any], null_for: str = "a") -> Callable[..., Column]:
    """A null in one of the columns `null_for` gives a null."""

    @functools.wraps(of_row)
    def of_columns(**given: Any) -> Column:
        names = [name for name in given if name in COLUMNS]
        deciding = [name for name in names if name in null_for]
        answers, row = [], dict(given)
        for position in range(len(given["a"])):
            for name in names:
                row[name] = given[name][position]
            is_null = None in map(row.__getitem__, deciding)
            answers.append(None if is_null else of_row(**row))
        return answers

    return of_columns


def strictly(of_row: Callable[..., Any]) -> Callable[..., Column]:
    """A null in any column gives a null."""
    return each(of_row, "abxk")


def explode(a: Column, dialect: Dialect) -> Column:
    for_null = [None] * dialect.null_list_explodes_to_a_row
    return [item for items in a for item in (for_null if items is None else items)]


def explode_beside_row(a: Column, dialect: Dialect) -> Column:
    return [{"i": i, "a": item} for i, items in enumerate(a) for item in explode([items], dialect)]


def explode_fully(a: Column, depth: int, dialect: Dialect) -> Column:
    return a if depth == 0 else explode_fully(explode(a, dialect), depth - 1, dialect)


def length(a: Row) -> int:
    return len(a)


def is_empty(a: Row) -> bool:
    return not a


def count_valid(a: Row) -> int:
    return len(rows.drop_nulls(a))


def item(a: Row, k: int, dialect: Dialect) -> Any:
    """A negative position counts from the end. There is a null beyond either end."""
    position = k if k < 0 else k - dialect.first_position
    is_inside = -len(a) <= position < len(a) and (k < 0 or position >= 0)
    return a[position] if is_inside else None


def item_or_error(a: Row, count: int) -> Any:
    return a[count] if count < len(a) else ERROR


def two_items(a: Row, n: int, skip: int, dialect: Dialect) -> Row:
    return [item(a, n, dialect), item(a, skip, dialect)]


def select(a: Row, count: int, skip: int, dialect: Dialect) -> Row:
    return two_items(a, count + 1, skip + 1, dialect)


def first(a: Row) -> Any:
    return rows.first(a)[0]


def last(a: Row) -> Any:
    return rows.last(a)[0]


def first_valid(a: Row) -> Any:
    return rows.first_valid(a)[0]


def head(a: Row, count: int) -> Row:
    return a[:count]


def tail(a: Row, count: int) -> Row:
    return a[max(len(a) - count, 0) :]


def without_first(a: Row) -> Row:
    return a[1:]


def without_last(a: Row) -> Row:
    return a[:-1]


def stepping(a: Row, count: int, skip: int, step: int) -> Row:
    return a[skip : skip + count + 1 : step]


def stepping_to_fixed_size(a: Row, count: int, skip: int, step: int) -> Row:
    return [a[at] if at < len(a) else None for at in range(skip, skip + count + 1, step)]


def every(a: Row, skip: int, step: int) -> Row:
    return a[skip::step]


def resize(a: Row, count: int) -> Row:
    return (a + [None] * count)[:count]


def resize_with(a: Row, x: Any, count: int) -> Row:
    return (a + [x] * count)[:count]


def to_fixed_size(a: Row, width: int) -> Any:
    return a if len(a) == width else ERROR


def append(a: Row, x: Any) -> Row:
    return [*(a or []), x]


def prepend(a: Row, x: Any) -> Row:
    return [x, *(a or [])]


def concat(a: Row, b: Row) -> Any:
    """A null list is skipped. Two of them give a null or an empty list."""
    return Either(None, []) if a is None and b is None else (a or []) + (b or [])


def flatten(a: Row) -> Row:
    return [item for items in a for item in items or []]


def zip_longest(a: Row, b: Row, names: tuple[str, str]) -> Any:
    if a is None and b is None:
        return Either(None, [])
    size = max(len(a or []), len(b or []))
    pairs = zip(resize(a or [], size), resize(b or [], size), strict=True)
    return [dict(zip(names, pair, strict=True)) for pair in pairs]


def wrap_items(a: Row) -> Row:
    return [[item] for item in a]


def sort(a: Row, descending: bool, dialect: Dialect) -> Any:
    return rows.sort(a, descending, dialect)


def grade(a: Row, dialect: Dialect) -> Any:
    """The positions that sort it. Ties may come in any order."""
    order = rows.sort_order(a, False, dialect)
    if order is None or len(set(map(identity, a))) < len(a):
        return Unordered([at + dialect.first_position for at in range(len(a))])
    return [at + dialect.first_position for at in order]


def least(a: Row, dialect: Dialect) -> Any:
    return rows.least(a, dialect)[0]


def greatest(a: Row, dialect: Dialect) -> Any:
    return rows.greatest(a, dialect)[0]


def position_of_least(a: Row, dialect: Dialect) -> Any:
    present = rows.drop_nulls(a)
    if (
        rows.least(a, dialect)[0] is OPEN
        or "nan" in repr(a)
        or len(set(map(identity, present))) < len(present)
    ):
        return OPEN
    return a.index(min(present, key=dialect.rank)) if present else None


def distinct(a: Row, dialect: Dialect) -> Any:
    return rows.distinct_in_any_order(a, dialect)


def distinct_valid(a: Row, dialect: Dialect) -> Any:
    return distinct(rows.drop_nulls(a), dialect)


def count_distinct(a: Row, dialect: Dialect) -> Any:
    return rows.count_groups(a, dialect)[0]


def count_distinct_valid(a: Row, dialect: Dialect) -> Any:
    return rows.count_distinct(a, dialect)[0]


def matches(a: Row, x: Any) -> list[int] | None:
    """Null matches null. It is None where equality is left open."""
    wanted = identity(x)
    return (
        None if has_interval([a, x]) else [at for at, it in enumerate(a) if identity(it) == wanted]
    )


def contains(a: Row, x: Any) -> Any:
    found = matches(a, x)
    return OPEN if found is None else bool(found)


def count_matches(a: Row, x: Any) -> Any:
    found = matches(a, x)
    return OPEN if found is None else len(found)


def positions(a: Row, x: Any, dialect: Dialect) -> Any:
    found = matches(a, x)
    return OPEN if found is None else [at + dialect.first_position for at in found]


def position(a: Row, x: Any, dialect: Dialect) -> Any:
    found = positions(a, x, dialect)
    return OPEN if found is OPEN else first(found)


def remove(a: Row, x: Any, count: int) -> Any:
    found = matches(a, x)
    return (
        OPEN if found is None else Alike([it for at, it in enumerate(a) if at not in found[:count]])
    )


def replace_with_null(a: Row, x: Any, count: int) -> Any:
    found = matches(a, x)
    if found is None:
        return OPEN
    return Alike([None if at in found[:count] else it for at, it in enumerate(a)])


def has_all(a: Row, b: Row, dialect: Dialect) -> Any:
    found = rows.is_in(b, a, dialect)
    return OPEN if found is OPEN else all(found)


def has_any(a: Row, b: Row, dialect: Dialect) -> Any:
    found = rows.is_in(b, a, dialect)
    return OPEN if found is OPEN else any(found)


def has_all_valid(a: Row, b: Row, dialect: Dialect) -> Any:
    return has_all(a, rows.drop_nulls(b), dialect)


def has_any_valid(a: Row, b: Row, dialect: Dialect) -> Any:
    return has_any(a, rows.drop_nulls(b), dialect)


def intersect_valid(a: Row, b: Row, dialect: Dialect) -> Any:
    return Either(None, []) if b is None else rows.intersect(rows.drop_nulls(a), b, dialect)


def unite(a: Row, b: Row, dialect: Dialect) -> Any:
    return distinct(a + b, dialect)


def in_just_one(a: Row, b: Row, dialect: Dialect) -> Any:
    one, other = rows.subtract(a, b, dialect), rows.subtract(b, a, dialect)
    return OPEN if one is OPEN else Unordered(one.value + other.value)


def exact_sum(numbers: list[Any], divisor: int, has_float16: bool) -> Any:
    """Sums that a float or the result's type may not hold are left open."""
    if not all(map(is_number, numbers)):
        return UNDEFINED
    size = sum(abs(float(number)) for number in numbers)
    if not size < (1e30 if isinstance(numbers[0], float) else 2**31):
        return UNDEFINED
    if has_float16 and size > LARGEST_FLOAT16:
        return UNDEFINED
    if isinstance(numbers[0], int) and divisor == 1:
        return sum(numbers)
    # As wide as the rounding of a float16, or of a decimal to its own scale.
    places = (
        10.0 ** int(numbers[0].as_tuple().exponent) if isinstance(numbers[0], Decimal) else 1e-7
    )
    return Near(math.fsum(map(float, numbers)) / divisor, size * 2e-3 + places)


def total(a: Row, has_float16: bool, dialect: Dialect) -> Any:
    present = rows.drop_nulls(a)
    return exact_sum(present, 1, has_float16) if present else dialect.sum_of_nothing


def mean(a: Row, has_float16: bool) -> Any:
    present = rows.drop_nulls(a)
    return exact_sum(present, len(present), has_float16) if present else None


def any_true(a: Row, of_nothing: bool | None) -> bool | None:
    return any(a) if rows.drop_nulls(a) else of_nothing


def all_true(a: Row, of_nothing: bool | None) -> bool | None:
    return all(rows.drop_nulls(a)) if rows.drop_nulls(a) else of_nothing


def join_valid(a: Row) -> Any:
    present = rows.drop_nulls(a)
    return ",".join(present) if present or not a else Either("", None)


def join_or_null(a: Row) -> Any:
    return None if None in a else ",".join(a)


def field_of(a: Row, field: str) -> Any:
    return a[field]


def unnest_fields(a: Column, fields: list[str]) -> Column:
    return [dict.fromkeys(fields) if record is None else record for record in a]


def with_field(a: Row, k: Any) -> Any:
    """What becomes of a null struct is left open."""
    return OPEN if a is None else a | {"added": k}


def renamed(a: Row) -> Row:
    return {f"f{position}": value for position, value in enumerate(a.values())}


def names(a: Row) -> Row:
    return list(a)


def to_struct(a: Row) -> Row:
    return dict(zip(("one", "two"), resize(a, 2), strict=True))


def branch(a: Row, field: str, fields: list[str]) -> Any:
    return a.value if fields[a.position] == field else None


def tag(a: Row, fields: list[str]) -> Any:
    """A null in a branch may still have that branch's tag."""
    return OPEN if a is None else fields[a.position]


def keys(a: Row) -> Row:
    return [entry["key"] for entry in a]


def map_values(a: Row) -> Row:
    return [entry["value"] for entry in a]


def values_for(a: Row, x: Any) -> Row:
    return [entry["value"] for entry in a if identity(entry["key"]) == identity(x)]


def values_or_null_for(a: Row, x: Any) -> Any:
    """What a null map gives is left open, as long as it is no value."""
    return Either(None, Either([], [None])) if a is None else values_for(a, x)


def value_for(a: Row, x: Any) -> Any:
    return first(values_for(a, x))


def value_for_key(a: Row, key: Any) -> Any:
    return value_for(a, key)


def has_key(a: Row, x: Any) -> bool:
    return bool(values_for(a, x))


def without_repeated_keys(a: Row) -> Row:
    """A key keeps its first position and its last value."""
    return list({identity(entry["key"]): entry for entry in a}.values())


def merge_maps(a: Row, b: Row) -> Any:
    if a is None and b is None:
        return None
    return Unordered(without_repeated_keys((a or []) + (b or [])))


def first_field(a: Row) -> Any:
    return next(iter(a.values()))


def count_matches_of_first(a: Column, x: Column) -> Column:
    return each(count_matches)(a=a, x=x[:1] * len(a))
