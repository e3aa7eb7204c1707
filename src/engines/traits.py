"""Facts about the inputs of a failing case, for the rules of known findings."""

import itertools
import math
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

import pyarrow as pa

from .building import capacity
from .reading import Buffers, chunks_of, is_list_view, is_variable_list, read, times
from .values import DAY, Time, identity, is_nan, parts

# As arrow-rs spells them, so that a rule reads the same for every subject.
KINDS = {
    "bool": "Boolean",
    "halffloat": "Float16",
    "float": "Float32",
    "double": "Float64",
    "string": "Utf8",
    "large_string": "LargeUtf8",
    "string_view": "Utf8View",
    "month_day_nano_interval": "Interval",
    "sparse_union": "SparseUnion",
}


def kind_of(kind: Any) -> str:
    name = str(kind).partition("<")[0].partition("[")[0].partition("(")[0]
    return KINDS.get(name) or name.title().replace("_", "").replace("Uint", "UInt")


def family_of(kind: Any) -> str | None:
    """For a bug that several kinds share."""
    if is_variable_list(kind) or is_list_view(kind) or pa.types.is_fixed_size_list(kind):
        return "lists"
    tests = {
        "unions": pa.types.is_union,
        "decimals": pa.types.is_decimal,
        "floats": pa.types.is_floating,
        "integers": pa.types.is_integer,
        "times": pa.types.is_temporal,
        "texts": lambda it: "string" in str(it)[:12] or "binary" in str(it)[:17],
    }
    if kind.num_fields and not pa.types.is_union(kind) or pa.types.is_dictionary(kind):
        return None
    return next((family for family, test in tests.items() if test(kind)), None)


def is_far(value: Any) -> bool:
    """Beyond what 64 bits of nanoseconds hold, or at their end."""
    return isinstance(value, Time) and abs(value.nanoseconds) >= 2**63 - 1


def to_the_microsecond(key: Any) -> Any:
    """As SQL compares it, where a month is 30 days and a zero has no sign."""
    if isinstance(key, Time):
        days = 30 * key.months + key.days
        return days * DAY // 1000 + math.trunc(Fraction(key.nanoseconds, 1000))
    if isinstance(key, list | dict):
        return tuple(map(to_the_microsecond, key.values() if isinstance(key, dict) else key))
    return identity(key)


def facts_of(array: Buffers) -> Iterator[str]:
    kind, valid, children = array.type, array.validity(), array.children()
    values = array.values()
    facts = {"offset": array.offset > 0, "empty": not valid, "null": None in values}
    facts["null_without_bit"] = values.count(None) > valid.count(False) or pa.types.is_null(kind)
    facts["bitmap"] = array.exported.n_buffers > 0 and bool(array.exported.buffers[0])
    facts["strict"] = not all(kind.field(at).nullable for at in range(kind.num_fields))
    if pa.types.is_fixed_size_list(kind):
        facts["size_0"] = kind.list_size == 0
    elif pa.types.is_fixed_size_binary(kind):
        facts["size_0"] = kind.byte_width == 0
    elif pa.types.is_dictionary(kind):
        entries = children[0].values()
        facts["null_value"] = None in entries
        facts["repeats"] = len(set(map(repr, entries))) < len(entries)
        used = set(itertools.compress(array.numbers(), valid))
        facts["spare_items"] = len(used) < len(entries)
    elif pa.types.is_union(kind):
        facts["type_ids"] = kind.type_codes != list(range(kind.num_fields))
    elif pa.types.is_decimal(kind):
        facts["negative_scale"] = kind.scale < 0
    elif pa.types.is_temporal(kind):
        facts["far"] = any(map(is_far, times(array)))
        facts["zone"] = bool(getattr(kind, "tz", None))
        facts[getattr(kind, "unit", "days")] = True
    elif pa.types.is_map(kind):
        keys = children[0].children()[0].values()[children[0].offset :]
        keys = list(map(to_the_microsecond, keys))
        facts["repeated_key"] = any(len(set(keys[i:j])) < j - i for i, j in array.spans())
    elif family_of(kind) == "texts":
        strings = (value for value in values if isinstance(value, str) and value)
        facts["beyond_plane_1"] = any(max(string) >= "\U00020000" for string in strings)
    elif pa.types.is_floating(kind):
        facts["nan"] = any(map(is_nan, values))
        facts["negative_zero"] = "-0.0" in map(repr, values)
    if pa.types.is_struct(kind) or pa.types.is_union(kind):
        facts["no_fields"] = not children
        facts["empty_name"] = not all(field.name for field in kind)
        facts["odd_name"] = not all(it.name.isascii() and it.name.isalnum() for it in kind)
        facts["names_alike"] = len({field.name.lower() for field in kind}) < kind.num_fields
        facts["spare_items"] = any(child.length > array.length for child in children)
    if family_of(kind) == "lists":
        spans = array.spans()
        rows = list(zip(spans, valid, strict=True))
        facts["hidden_items"] = any(stop > start and not shown for (start, stop), shown in rows)
        facts["empty_list"] = any(stop == start and shown for (start, stop), shown in rows)
        items = [item for start, stop in spans for item in range(start, stop)]
        facts["spare_items"] = items != list(range(children[0].length))
    has_nulls_over_fields = pa.types.is_struct(kind) and False in valid
    facts["hides_values"] = has_nulls_over_fields or any(
        facts.get(fact) for fact in ("spare_items", "hidden_items")
    )
    yield from (fact for fact, holds in facts.items() if holds)


def is_wrapper(kind: Any) -> bool:
    return bool(pa.types.is_dictionary(kind) or pa.types.is_run_end_encoded(kind))


def names_of(kind: Any) -> list[str]:
    names = [kind_of(kind), family_of(kind)]
    names += ["list_views"] * is_list_view(kind) + ["wrappers"] * is_wrapper(kind)
    names += ["parents"] * (pa.types.is_nested(kind) and not is_wrapper(kind))
    return [name for name in names if name]


def add_traits(array: Buffers, parents: list[str], ancestors: list[str], traits: set[str]) -> None:
    names, facts = names_of(array.type), list(facts_of(array))
    for name in names:
        traits.update([name, *(f"{name}:{fact}" for fact in facts)])
        traits.update(f"{parent}>{name}" for parent in parents)
    traits.update(f"{above}>>{names[0]}" for above in ancestors)
    traits.update(f"any:{fact}" for fact in facts)
    below = names + (parents if is_wrapper(array.type) else [])
    children = array.children()
    for child in children[1:] if pa.types.is_run_end_encoded(array.type) else children:
        add_traits(child, below, ancestors + names[:1], traits)


def outgrow_their_keys(arrays: list[Buffers]) -> bool:
    """Whether arrays of one type have dictionaries whose union no key of theirs could span."""
    children = [list(same) for same in zip(*(array.children() for array in arrays), strict=True)]
    if arrays and pa.types.is_dictionary(arrays[0].type):
        entries = {repr(value) for child in children[0] for value in child.values()}
        if len(entries) > capacity(arrays[0].type.index_type):
            return True
    return any(map(outgrow_their_keys, children))


def of(columns: list[Any]) -> set[str]:
    traits = {"chunks" for column in columns if len(chunks_of(column)) > 1}
    alike = [it for column in columns if column.type == columns[0].type for it in chunks_of(column)]
    if outgrow_their_keys(list(map(Buffers.of, alike))):
        traits.add("outgrown_keys")
    for column in columns:
        for chunk in chunks_of(column):
            if len(chunk) == 0:
                traits.add("empty_chunk")
            add_traits(Buffers.of(chunk), ["root"], [], traits)
        if any(map(is_far, parts(read(column)))):
            traits.add("shows_far_time")
        if len(column) == 0:
            traits.add("no_rows")
    return traits
