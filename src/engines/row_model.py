"""What the operations on whole columns mean. It calls no engine.

A parameter's name says what it is given. `inputs.py` lists them.
"""

import itertools
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable
from typing import Any

from .dialect import Dialect, has_inner_null, has_interval, has_order
from .values import ERROR, OPEN, UNDEFINED, Alike, Either, Time, Unordered, identity, is_nan, parts

Column = list[Any]


def unchanged(a: Column) -> Column:
    return a


def all_null(a: Column) -> Column:
    return [None] * len(a)


def reverse(a: Column) -> Column:
    return a[::-1]


def keep(a: Column, m: Column) -> Column:
    return list(itertools.compress(a, m))


def keep_or_null(a: Column, m: Column) -> Column:
    return [
        value if truth else None for value, truth in zip(a, m, strict=True) if truth is not False
    ]


def take(a: Column, p: Column) -> Column:
    return [None if position is None else a[position] for position in p]


def window(a: Column, count: int, skip: int) -> Column:
    return a[skip : skip + count]


def stack(a: Column, b: Column) -> Column:
    return a + b


def shift(a: Column, n: int) -> Column:
    return [a[row - n] if 0 <= row - n < len(a) else None for row in range(len(a))]


def lag(a: Column, count: int) -> Column:
    return shift(a, count)


def choose(a: Column, b: Column, m: Column) -> Column:
    return [one if truth else other for one, other, truth in zip(a, b, m, strict=True)]


def choose_or_null(a: Column, b: Column, m: Column) -> Column:
    return [None if truth is None else it for it, truth in zip(choose(a, b, m), m, strict=True)]


def mask(a: Column, m: Column) -> Column:
    return choose(a, [None] * len(a), m)


def replace_with_mask(a: Column, b: Column, m: Column) -> Column:
    replacements = iter(b)
    rows = zip(a, m, strict=True)
    return [None if truth is None else next(replacements) if truth else it for it, truth in rows]


def coalesce(a: Column, b: Column) -> Column:
    return choose(a, b, is_valid(a))


def is_null(a: Column) -> Column:
    return [value is None for value in a]


def is_valid(a: Column) -> Column:
    return [value is not None for value in a]


def true_unless_null(a: Column) -> Column:
    return [None if value is None else True for value in a]


def drop_nulls(a: Column) -> Column:
    return keep(a, is_valid(a))


def count_valid(a: Column) -> Column:
    return [len(drop_nulls(a))]


def count_nulls(a: Column) -> Column:
    return [is_null(a).count(True)]


def fill_forward(a: Column) -> Column:
    return list(itertools.accumulate(a, lambda last, value: last if value is None else value))


def fill_backward(a: Column) -> Column:
    return fill_forward(a[::-1])[::-1]


def first(a: Column) -> Column:
    return a[:1] or [None]


def last(a: Column) -> Column:
    return a[-1:] or [None]


def first_valid(a: Column) -> Column:
    return first(drop_nulls(a))


def last_valid(a: Column) -> Column:
    return last(drop_nulls(a))


def sort_order(a: Column, descending: bool, dialect: Dialect) -> list[int] | None:
    """The rows of a stable sort. A null inside a value has a place only in an ascending one."""
    if not has_order(a) or descending and any(map(has_inner_null, a)):
        return None
    inside = (part for value in a if isinstance(value, list | dict) for part in parts(value))
    if not dialect.orders_gaps_inside and any(part is None or is_nan(part) for part in inside):
        return None
    rows = sorted(range(len(a)), key=lambda row: dialect.rank(a[row]), reverse=descending)
    rows.sort(key=lambda row: dialect.nan_stays_last and is_nan(a[row]))
    return sorted(rows, key=lambda row: (a[row] is None) != dialect.nulls_first)


def sort(a: Column, descending: bool, dialect: Dialect) -> Any:
    rows = sort_order(a, descending, dialect)
    return Unordered(a) if rows is None else Alike(take(a, rows))


def sort_indices(a: Column, descending: bool, dialect: Dialect) -> Any:
    rows = sort_order(a, descending, dialect)
    return Unordered(list(range(len(a)))) if rows is None else rows


def top(a: Column, count: int, descending: bool, dialect: Dialect) -> Any:
    rows = sort_order(a, descending, dialect)
    return [OPEN] * len(a[:count]) if rows is None else Alike(take(a, rows[:count]))


def sort_by_position(a: Column, k: Column, dialect: Dialect) -> Column:
    return take(a, sort_indices(k, False, dialect))


def rank(a: Column, dialect: Dialect) -> Column:
    """Ties share the lowest, from 1."""
    if not has_order(a):
        return [OPEN] * len(a)
    if dialect.negative_zero_sorts_first and len(set(map(identity, a))) < len(set(map(repr, a))):
        return [OPEN] * len(a)
    firsts: dict[Hashable, int] = {}
    for place, row in enumerate(sort_indices(a, False, dialect), 1):
        firsts.setdefault(identity(a[row]), place)
    return [firsts[identity(value)] for value in a]


def rank_of_valid(a: Column, dialect: Dialect) -> Column:
    ranks = iter(rank(drop_nulls(a), dialect))
    return [None if value is None else next(ranks) for value in a]


def extreme(values: Column, dialect: Dialect, pick: Callable[..., Any]) -> Any:
    """Whether NaN is skipped or is the greatest is left open."""
    present = drop_nulls(values)
    if not has_order(present) or any(map(has_inner_null, present)):
        return OPEN
    numbers = [value for value in present if not is_nan(value)] or present
    return Alike(Either(*(pick(it, key=dialect.rank, default=None) for it in (present, numbers))))


def least(a: Column, dialect: Dialect) -> Column:
    return [extreme(a, dialect, min)]


def greatest(a: Column, dialect: Dialect) -> Column:
    return [extreme(a, dialect, max)]


def greater_of(a: Column, b: Column, dialect: Dialect) -> Column:
    return [extreme(list(pair), dialect, max) for pair in zip(a, b, strict=True)]


def groups(a: Column, dialect: Dialect) -> list[list[int]]:
    """The rows of each distinct value, in the order of their first."""
    found = defaultdict(list)
    for row, value in enumerate(a):
        found[dialect.identity(value)].append(row)
    return list(found.values())


def distinct(a: Column, dialect: Dialect) -> Any:
    return OPEN if has_interval(a) else Alike([a[rows[0]] for rows in groups(a, dialect)])


def distinct_in_any_order(a: Column, dialect: Dialect) -> Any:
    return OPEN if has_interval(a) else Unordered(distinct(a, dialect).value)


def count_distinct(a: Column, dialect: Dialect) -> Column:
    return [OPEN if has_interval(a) else len(groups(drop_nulls(a), dialect))]


def count_groups(a: Column, dialect: Dialect) -> Column:
    return [OPEN if has_interval(a) else len(groups(a, dialect))]


def group_sizes(a: Column, dialect: Dialect) -> Any:
    sizes = [{"a": a[rows[0]], "size": len(rows)} for rows in groups(a, dialect)]
    return OPEN if has_interval(a) else Unordered(sizes)


def value_counts(a: Column, dialect: Dialect) -> Any:
    counts = [{"values": a[rows[0]], "counts": len(rows)} for rows in groups(a, dialect)]
    return OPEN if has_interval(a) else Alike(counts)


def size_of_group(a: Column, dialect: Dialect) -> Any:
    sizes = Counter(map(dialect.identity, a))
    return OPEN if has_interval(a) else [sizes[dialect.identity(value)] for value in a]


def is_first_distinct(a: Column, dialect: Dialect) -> Any:
    firsts = {rows[0] for rows in groups(a, dialect)}
    return OPEN if has_interval(a) else [row in firsts for row in range(len(a))]


def collect(a: Column, k: Column, dialect: Dialect) -> Column:
    """A list for each value of `k`, in the order of their first rows."""
    return [take(a, rows) for rows in groups(k, dialect)]


def first_of_groups(a: Column, k: Column, dialect: Dialect) -> Column:
    return [values[0] for values in collect(a, k, dialect)]


def least_of_groups(a: Column, k: Column, dialect: Dialect) -> Column:
    return [extreme(values, dialect, min) for values in collect(a, k, dialect)]


def matching_rows(a: Column, b: Column, dialect: Dialect) -> list[list[int]]:
    """For each row of `a`, those of `b` that equal it. Here null equals null."""
    rows = {dialect.identity(b[group[0]]): group for group in groups(b, dialect)}
    return [rows.get(dialect.identity(value), []) for value in a]


def join(a: Column, b: Column, dialect: Dialect, nulls_match: bool = True) -> Any:
    if has_interval([a, b]):
        return OPEN
    pairs = [(i, j) for i, rows in enumerate(matching_rows(a, b, dialect)) for j in rows]
    return Unordered([{"i": i, "j": j} for i, j in pairs if nulls_match or a[i] is not None])


def join_without_nulls(a: Column, b: Column, dialect: Dialect) -> Any:
    """SQL's `=` may be null if there is a null inside."""
    return OPEN if any(map(has_inner_null, a)) else join(a, b, dialect, nulls_match=False)


def is_in(a: Column, b: Column, dialect: Dialect) -> Any:
    return OPEN if has_interval([a, b]) else list(map(bool, matching_rows(a, b, dialect)))


def index_in(a: Column, b: Column, dialect: Dialect) -> Any:
    firsts = [rows[0] if rows else None for rows in matching_rows(a, b, dialect)]
    return OPEN if has_interval([a, b]) else firsts


def intersect(a: Column, b: Column, dialect: Dialect) -> Any:
    if has_interval([a, b]):
        return OPEN
    return distinct_in_any_order(keep(a, is_in(a, b, dialect)), dialect)


def subtract(a: Column, b: Column, dialect: Dialect) -> Any:
    if has_interval([a, b]):
        return OPEN
    return distinct_in_any_order(keep(a, [not it for it in is_in(a, b, dialect)]), dialect)


def is_same(a: Column, b: Column) -> Column:
    """Null equals null, at any depth."""
    pairs = zip(a, b, strict=True)
    return [OPEN if has_interval([x, y]) else identity(x) == identity(y) for x, y in pairs]


def equal(a: Column, b: Column, dialect: Dialect) -> Column:
    def of_row(one: Any, other: Any, is_equal: Any) -> Any:
        if one is None or other is None:
            return None
        if has_inner_null([one, other]):
            return OPEN
        return is_equal if dialect.nan_equals_nan or not is_nan(one) else False

    return list(map(of_row, a, b, is_same(a, b)))


def less(a: Column, b: Column, dialect: Dialect) -> Column:
    def of_row(one: Any, other: Any) -> Any:
        if one is None or other is None:
            return None
        if has_inner_null([one, other]) or not has_order([one, other]):
            return OPEN
        if not dialect.nan_equals_nan and (is_nan(one) or is_nan(other)):
            return False
        is_less = dialect.rank(one) < dialect.rank(other)
        return OPEN if is_less and identity(one) == identity(other) else is_less

    return list(map(of_row, a, b))


def all_equal(a: Column, b: Column) -> Column:
    """As `Array.equals`, which takes NaN for unequal, unless both sides are one array."""
    if has_interval([a, b]) or "nan" in repr([a, b]):
        return [OPEN]
    return [identity(a) == identity(b)]


def null_if(a: Column, b: Column, dialect: Dialect) -> Column:
    rows = zip(a, equal(a, b, dialect), strict=True)
    return [OPEN if it is OPEN else None if it else Alike(value) for value, it in rows]


def pair_in_list(a: Column, b: Column) -> Column:
    return [list(pair) for pair in zip(a, b, strict=True)]


def pair_in_struct(a: Column, b: Column) -> Column:
    return [{"a": one, "b": other} for one, other in zip(a, b, strict=True)]


def in_one_list(a: Column) -> Column:
    return [a]


def repeat(a: Column, count: int) -> Column:
    return [[value] * count for value in a]


def differences(a: Column, bounds: tuple[int, int]) -> Column:
    """Of integers, each less the one before it. One that overflows is an error."""

    def of_row(value: Any, before: Any) -> Any:
        if value is None or before is None:
            return None
        if not isinstance(value, int):
            return UNDEFINED
        return value - before if bounds[0] <= value - before <= bounds[1] else ERROR

    return list(map(of_row, a, shift(a, 1)))


def running_max(a: Column, dialect: Dialect) -> Column:
    """Nulls are skipped, and stay."""
    if any(is_nan(value) or isinstance(value, Time) for value in a):
        return [OPEN] * len(a)
    maxima = itertools.accumulate(a, lambda *two: max(drop_nulls(list(two)), default=None))
    return [None if value is None else Alike(most) for value, most in zip(a, maxima, strict=True)]
