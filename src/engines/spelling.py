"""Python source for Arrow's types and for the values that `pa.array` takes."""

import math
from decimal import Decimal
from typing import Any

import pyarrow as pa

# The names that such source may use.
NAMES = {"pa": pa, "Decimal": Decimal, "nan": math.nan, "inf": math.inf}
FACTORIES = {
    "bool": "bool_",
    "halffloat": "float16",
    "float": "float32",
    "double": "float64",
    "date32[day]": "date32",
    "date64[ms]": "date64",
}
LIST_FACTORIES = {
    pa.ListType: "list_",
    pa.LargeListType: "large_list",
    pa.ListViewType: "list_view",
    pa.LargeListViewType: "large_list_view",
}


def of_field(field: Any) -> str:
    return f"pa.field({field.name!r}, {of_type(field.type)}, nullable={field.nullable})"


def of_fields(fields: Any) -> str:
    if all(field.nullable for field in fields):
        return "{" + ", ".join(f"{field.name!r}: {of_type(field.type)}" for field in fields) + "}"
    return f"[{', '.join(map(of_field, fields))}]"


def of_item(field: Any) -> str:
    return of_type(field.type) if field.nullable else of_field(field)


def of_type(kind: Any) -> str:
    if type(kind) in LIST_FACTORIES:
        return f"pa.{LIST_FACTORIES[type(kind)]}({of_item(kind.value_field)})"
    if pa.types.is_fixed_size_list(kind):
        return f"pa.list_({of_item(kind.value_field)}, {kind.list_size})"
    if pa.types.is_map(kind):
        order = ", keys_sorted=True" if kind.keys_sorted else ""
        return f"pa.map_({of_type(kind.key_type)}, {of_item(kind.item_field)}{order})"
    if pa.types.is_struct(kind):
        return f"pa.struct({of_fields(kind)})"
    if pa.types.is_union(kind):
        return f"pa.{kind.mode}_union([{', '.join(map(of_field, kind))}], {kind.type_codes})"
    if pa.types.is_dictionary(kind):
        return f"pa.dictionary({of_type(kind.index_type)}, {of_type(kind.value_type)})"
    if pa.types.is_run_end_encoded(kind):
        return f"pa.run_end_encoded({of_type(kind.run_end_type)}, {of_type(kind.value_type)})"
    return of_leaf_type(kind)


def of_leaf_type(kind: Any) -> str:
    if pa.types.is_decimal(kind):
        return f"pa.decimal{kind.bit_width}({kind.precision}, {kind.scale})"
    if pa.types.is_fixed_size_binary(kind):
        return f"pa.binary({kind.byte_width})"
    if hasattr(kind, "unit"):
        zone = f", {kind.tz!r}" if getattr(kind, "tz", None) else ""
        return f"pa.{str(kind).partition('[')[0]}({kind.unit!r}{zone})"
    return f"pa.{FACTORIES.get(str(kind), kind)}()"


def infers(kind: Any, values: list[Any]) -> bool:
    """Whether `pa.array` gives these values this type unasked."""
    present = [value for value in values if value is not None]
    if pa.types.is_list(kind):
        items = [item for value in present for item in value]
        return bool(present) and kind.value_field.nullable and infers(kind.value_type, items)
    if pa.types.is_struct(kind):
        columns = ((field, [value[field.name] for value in present]) for field in kind)
        return bool(present) and all(it.nullable and infers(it.type, rows) for it, rows in columns)
    if pa.types.is_null(kind):
        return True
    return bool(present) and str(kind) in ("int64", "double", "bool", "string", "binary")


def of_array(values: list[Any], kind: Any) -> str:
    return f"pa.array({values!r}{'' if infers(kind, values) else ', ' + of_type(kind)})"
