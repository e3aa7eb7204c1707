"""Polars, through its eager frames and their expressions."""

from functools import partial
from typing import Any

from . import casting
from . import nested_model as nested
from . import row_model as rows
from .dialect import Dialect
from .engine import Engine
from .nested_model import each, strictly

POLARS = Engine(
    name="polars",
    prefix="polars.",
    dialect=Dialect(nulls_first=True, null_list_explodes_to_a_row=True, sum_of_nothing=0),
    setup="import polars as pl, io, pickle",
    ways_in=("$name = pl.from_arrow($table)", "$name = pl.DataFrame($table.to_reader())"),
    run=str,
    way_out="$result.to_arrow()",
    quote=repr,
    refusals={
        "^InvalidOperationError|not yet supported|not yet implemented|is still not supported": "",
        "Decimal scale is not a valid integer": "decimals:negative_scale",
        "FixedSizeBinaryArray expects a positive size": "FixedSizeBinary:size_0",
        "cannot create series from Union": "unions",
        "could not import from `month_day_": "Interval Duration",
        r"unable to parse time zone: '\+05:30'": "",
    },
    lacks=("ListView", "Runs", "Union", "Decimal256", "Interval", "+05:30"),
    round_trip="polars.from_arrow",
    writers={
        "parquet": "t.write_parquet(path)",
        "ipc": "t.write_ipc(path)",
        "json": "t.write_ndjson(path)",
    },
    readers={
        "parquet": "pl.read_parquet(path).to_arrow()",
        "ipc": "pl.read_ipc(path).to_arrow()",
        "json": "pl.read_ndjson(path, schema=pl.from_arrow(t.schema.empty_table()).schema).to_arrow()",
    },
    catalogue="[f'{space}.{name}' for space in ('list', 'arr', 'struct', 'map')"
    " for name in dir(getattr(pl.col('a'), space)) if name[0] != '_']",
)

B, K, X = (f"pl.col('{name}')" for name in "bkx")


def method(model: Any, call: str, variant: str = "") -> tuple[str, Any, str]:
    return call.partition("(")[0] + variant, model, f"t.select(pl.col('a').{call})"


def of_both(rows: list[tuple[Any, str]]) -> None:
    """The namespaces `list` and `arr` share these."""
    for space, shape in (("list", "VariableList"), ("arr", "FixedList")):
        POLARS.add("nested", shape, [method(model, f"{space}.{call}") for model, call in rows])


POLARS.add(
    "io",
    "Any",
    [
        ("from_arrow", rows.unchanged, "t.select('a')"),
        ("rechunk", rows.unchanged, "t.select('a').rechunk()"),
        ("pickle", rows.unchanged, "pickle.loads(pickle.dumps(t.select('a')))"),
        (
            "write_ipc_stream",
            rows.unchanged,
            "pl.read_ipc_stream(t.select('a').write_ipc_stream(None).getvalue())",
        ),
        ("streaming", rows.keep, "t.lazy().filter('m').select('a').collect(engine='streaming')"),
    ],
)
POLARS.add(
    "io",
    "Any",
    [("__arrow_c_stream__", rows.window, "t.select('a').slice($skip, $count)")],
    way_out="pa.table($result)",
)
POLARS.add(
    "io",
    "Any",
    [("to_arrow with views", rows.window, "t.select('a').slice($skip, $count)")],
    way_out="$result.to_arrow(compat_level=pl.CompatLevel.newest())",
)

GROUPS = "t.group_by('k', maintain_order=True).agg(pl.col('a')%s).select('a')"
POLARS.add(
    "rows",
    "Any",
    [
        ("filter", rows.keep, "t.filter('m').select('a')"),
        ("slice", rows.window, "t.select('a').slice($skip, $count)"),
        (
            "concat",
            rows.stack,
            "pl.concat([t.select('a'), u.rename({'b': 'a'})], rechunk=$descending)",
        ),
        ("when", rows.choose, "t.select(pl.when('m').then('a').otherwise('b'))"),
        ("when without otherwise", rows.mask, "t.select(pl.when('m').then('a'))"),
        ("coalesce", rows.coalesce, "t.select(pl.coalesce('a', 'b'))"),
        ("sort of a frame", rows.sort_by_position, "t.sort('k', 'i').select('a')"),
        (
            "sort by two columns",
            rows.sort_indices,
            "t.sort('a', 'i', descending=[$descending, False]).select('i')",
        ),
        ("unique of a frame", rows.distinct, "t.unique('a', maintain_order=True).select('a')"),
        (
            "join on positions",
            rows.take,
            "u.join(t, left_on='p', right_on='i', how='left').sort('j').select('a')",
        ),
        ("agg", rows.collect, GROUPS % ""),
        ("agg first", rows.first_of_groups, GROUPS % ".first()"),
        ("over", rows.size_of_group, "t.select(pl.len().over('a'))"),
        method(rows.take, "gather(pl.col('p'))"),
        method(rows.reverse, "reverse()"),
        method(rows.shift, "shift($n)"),
        method(rows.sort, "sort(descending=$descending)"),
        method(rows.rank_of_valid, "rank('min')"),
        method(rows.distinct, "unique(maintain_order=True)"),
        method(rows.count_groups, "n_unique()"),
        method(rows.is_first_distinct, "is_first_distinct()"),
        method(rows.is_in, f"is_in({B}.implode(), nulls_equal=True)"),
        method(rows.is_null, "is_null()"),
        method(rows.count_nulls, "null_count()"),
        method(rows.drop_nulls, "drop_nulls()"),
        method(rows.coalesce, f"fill_null({B})"),
        method(rows.fill_forward, "forward_fill()"),
        method(rows.fill_backward, "backward_fill()"),
        method(rows.equal, f"eq({B})"),
        method(rows.is_same, f"eq_missing({B})"),
        method(rows.first, "first()"),
        method(rows.last, "last()"),
        method(casting.cast, "cast(t.schema['c'])"),
    ],
)
POLARS.add(
    "rows",
    "Flat",
    [method(rows.less, f"lt({B})"), method(rows.least, "min()"), method(rows.greatest, "max()")],
)
POLARS.add(
    "rows",
    "Any",
    [
        ("group_by", rows.group_sizes, "t.group_by('a').len('size')"),
        (
            "join",
            rows.join,
            "t.join(u, left_on='a', right_on='b', nulls_equal=True).select('i', 'j')",
        ),
    ],
    is_table=True,
    may_be_long=False,
)

of_both(
    [
        (nested.explode, "explode()"),
        (each(nested.length), "len()"),
        (strictly(nested.item), f"get({K}, null_on_oob=True)"),
        (each(nested.first), "first()"),
        (each(nested.last), "last()"),
        (each(nested.head), "head($count)"),
        (each(nested.tail), "tail($count)"),
        (each(rows.window), "slice($skip, $count)"),
        (each(rows.reverse), "reverse()"),
        (each(rows.shift), "shift($n)"),
        (each(nested.sort), "sort(descending=$descending)"),
        (each(nested.distinct), "unique()"),
        (each(nested.count_distinct), "n_unique()"),
        (each(nested.contains), f"contains({X})"),
        (nested.count_matches_of_first, f"count_matches({X}.first())"),
        (each(rows.is_null), "eval(pl.element().is_null())"),
        (each(nested.count_valid), "agg(pl.element().count())"),
    ]
)
POLARS.add(
    "nested",
    "VariableList",
    [
        method(each(rows.reverse), "list.eval(pl.element().reverse())", " of whole lists"),
        method(each(rows.unchanged), "list.eval(pl.element())", " of the items"),
        method(each(nested.two_items), "list.gather([$n, $skip], null_on_oob=True)"),
        method(each(nested.every), "list.gather_every($step, $skip)"),
        method(each(rows.drop_nulls), "list.drop_nulls()"),
        method(each(rows.drop_nulls), "list.filter(pl.element().is_not_null())"),
        method(strictly(rows.stack), f"list.concat({B})"),
        method(each(nested.to_fixed_size), "list.to_array($width)"),
        method(each(nested.to_struct), "list.to_struct(fields=['one', 'two'])"),
        method(strictly(rows.intersect), f"list.set_intersection({B})"),
        method(strictly(nested.unite), f"list.set_union({B})"),
        method(strictly(rows.subtract), f"list.set_difference({B})"),
        method(strictly(nested.in_just_one), f"list.set_symmetric_difference({B})"),
    ],
)
POLARS.add(
    "nested",
    "List",
    [("explode of a frame", nested.explode_beside_row, "t.select('i', 'a').explode('a')")],
    is_table=True,
)
POLARS.add("nested", "FixedList", [method(rows.unchanged, "arr.to_list()")])


def of_items(shape: str, calls: list[tuple[Any, str]]) -> None:
    """These go to the namespace that the drawn kind of list has."""
    added = [
        (f"list.{call.partition('(')[0]}", model, f"t.select(pl.col('a').$namespace.{call})")
        for model, call in calls
    ]
    POLARS.add("nested", shape, added)


of_items(
    "ListOfNumbers",
    [
        (each(nested.total), "sum()"),
        (each(nested.mean), "mean()"),
        (each(nested.least), "min()"),
        (each(nested.greatest), "max()"),
        (each(nested.position_of_least), "arg_min()"),
    ],
)
of_items(
    "ListOfBools",
    [
        (each(partial(nested.any_true, of_nothing=False)), "any()"),
        (each(partial(nested.all_true, of_nothing=True)), "all()"),
    ],
)
of_items("ListOfStrings", [(each(nested.join_valid), "join(',')")])
POLARS.add(
    "nested",
    "Struct",
    [
        ("struct.field", each(nested.field_of), "t.select(pl.col('a').struct[$position])"),
        method(each(nested.with_field, ""), f"struct.with_fields(added={K})"),
        method(
            each(nested.renamed), "struct.rename_fields([f'f{at}' for at in range(len($fields))])"
        ),
    ],
)
POLARS.add("nested", "Struct", [method(nested.unnest_fields, "struct.unnest()")], is_table=True)
POLARS.add(
    "nested",
    "Map",
    [
        method(each(nested.keys), "map.keys()"),
        method(each(nested.map_values), "map.values()"),
        method(rows.unchanged, "map.entries()"),
        (
            "list.to_map",
            each(nested.without_repeated_keys),
            "t.select(pl.col('a').map.entries().list.to_map())",
        ),
        method(each(nested.length), "map.len()"),
        method(each(nested.value_for), f"map.get({X})"),
        method(each(nested.has_key), f"map.contains_key({X})"),
    ],
)
POLARS.add(
    "nested",
    "Any",
    [
        ("struct", rows.pair_in_struct, "t.select(pl.struct('a', 'b'))"),
        method(rows.in_one_list, "implode()"),
        method(rows.repeat, "repeat_by($count)"),
    ],
)
