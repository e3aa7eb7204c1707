"""DataFusion, through SQL on a PyArrow table."""

from functools import partial
from typing import Any

from . import casting
from . import nested_model as nested
from . import row_model as rows
from .dialect import Dialect
from .engine import Engine, sql_string
from .nested_model import each, strictly

EVERY_MATCH = 10**6

DATAFUSION = Engine(
    name="datafusion",
    prefix="datafusion.",
    dialect=Dialect(negative_zero_sorts_first=True, first_position=1),
    # One partition keeps the rows in order.
    setup="from datafusion import SessionConfig, SessionContext\n"
    "ctx = SessionContext(SessionConfig().with_target_partitions(1))",
    reset="for name in 'tuf': ctx.deregister_table(name)",
    ways_in=(
        "ctx.register_record_batches('$name', [$table.to_batches()])",
        "ctx.from_arrow($table, '$name')",
    ),
    run=lambda code: f"ctx.sql({code!r})" if code.startswith("select") else code,
    way_out="$result.to_arrow_table()",
    quote=sql_string,
    refusals={
        "Error during planning|Not yet implemented|NYI|This feature is not implemented": "",
        "the provided partitions contain no record batches": "no_rows",
        "map key must be unique": "Map:repeated_key",
        "Invalid DECIMAL scale": "decimals:negative_scale",
        "Parquet does not support writing empty structs": "Struct:no_fields",
        "expects array arguments|must be a union|only support unions|Cannot access field at argument 1": (
            "root>Dictionary root>RunEndEncoded root>ListView root>LargeListView"
        ),
    },
    internal_messages=("Internal error", "JoinError::Panic"),
    round_trip="datafusion.scan",
    writers={
        "parquet": """ctx.sql(f"copy t to '{path}' stored as parquet").collect()""",
        "ipc": """ctx.sql(f"copy t to '{path}' stored as arrow").collect()""",
        "json": """ctx.sql(f"copy t to '{path}' stored as json").collect()""",
    },
    readers={
        "parquet": "ctx.read_parquet(path, skip_metadata=False).to_arrow_table()",
        "ipc": "ctx.read_arrow(path).to_arrow_table()",
        "json": "ctx.read_json(path, schema=t.schema).to_arrow_table()",
    },
    catalogue="[name for name in SessionContext(SessionConfig().with_information_schema(True))"
    ".sql('select routine_name n from information_schema.routines').to_pydict()['n']"
    " if name.startswith(('array', 'map', 'union', 'struct', 'named_', 'get_field', 'flatten', 'cardinality', 'empty'))]",
)


def each_row(name: str, model: Any, expression: str) -> tuple[str, Any, str]:
    return name, model, f"select {expression} from t"


DATAFUSION.add("io", "Any", [("scan", rows.unchanged, "select a from t")], keeps_type=True)
DATAFUSION.add(
    "io",
    "Any",
    [("__arrow_c_stream__", rows.unchanged, "select a from t")],
    way_out="pa.table($result)",
    keeps_type=True,
)
DATAFUSION.add(
    "io", "Any", [("cache", rows.unchanged, "ctx.table('t').select('a').cache()")], keeps_type=True
)

DATAFUSION.add(
    "rows",
    "Any",
    [
        ("where", rows.keep, "select a from t where m"),
        ("where is not null", rows.drop_nulls, "select a from t where a is not null"),
        ("limit", rows.window, "select a from t limit $count offset $skip"),
        (
            "union all",
            rows.stack,
            "select a from (select a, 0 s, i from t union all select b, 1, j from u) order by s, i",
        ),
        ("order by", rows.sort, "select a from t order by a $order nulls last"),
        (
            "order by with a limit",
            rows.top,
            "select a from t order by a $order nulls last limit $count",
        ),
        ("order by another column", rows.sort_by_position, "select a from t order by k, i"),
        ("join on positions", rows.take, "select a from u left join t on p = i order by j"),
        ("distinct", rows.distinct_in_any_order, "select distinct a from t"),
        ("intersect", rows.intersect, "select a from t intersect select b from u"),
        ("except", rows.subtract, "select a from t except select b from u"),
        (
            "array_agg",
            rows.collect,
            "select array_agg(a order by i) from t group by k order by min(i)",
        ),
        (
            "first_value",
            rows.first_of_groups,
            "select first_value(a order by i) from t group by k order by min(i)",
        ),
        ("lag", rows.lag, "select lag(a, $count) over (order by i) from t order by i"),
        (
            "last_value",
            rows.fill_forward,
            "select last_value(a) ignore nulls over (order by i) from t order by i",
        ),
        ("rank", rows.rank, "select rank() over (order by a) from t order by i"),
        (
            "partition by",
            rows.size_of_group,
            "select count(*) over (partition by a) from t order by i",
        ),
        ("cast", casting.cast, "ctx.table('t').cast({'a': $target})"),
        each_row("case", rows.choose, "case when m then a else b end"),
        each_row("coalesce", rows.coalesce, "coalesce(a, b)"),
        each_row("nullif", rows.null_if, "nullif(a, b)"),
        each_row("is null", rows.is_null, "a is null"),
        each_row("equals", rows.equal, "a = b"),
        each_row("less", rows.less, "a < b"),
        each_row("is not distinct from", rows.is_same, "(a is not distinct from b)"),
        each_row("greatest", rows.greater_of, "greatest(a, b)"),
        each_row("count", rows.count_valid, "count(a)"),
        each_row("count distinct", rows.count_distinct, "count(distinct a)"),
        each_row("min", rows.least, "min(a)"),
        each_row("max", rows.greatest, "max(a)"),
    ],
)
DATAFUSION.add(
    "rows",
    "Any",
    [
        ("group by", rows.group_sizes, "select a, count(*) size from t group by a"),
        ("join", rows.join, "select i, j from t join u on (a is not distinct from b)"),
        ("join on equals", rows.join_without_nulls, "select i, j from t join u on a = b"),
    ],
    is_table=True,
    may_be_long=False,
)

DATAFUSION.add(
    "nested",
    "List",
    [
        each_row("unnest", nested.explode, "unnest(a)"),
        each_row("array_length", each(nested.length), "array_length(a)"),
        each_row("empty", each(nested.is_empty), "empty(a)"),
        each_row("array_element", strictly(nested.item), "array_element(a, k)"),
        each_row("array_any_value", each(nested.first_valid), "array_any_value(a)"),
        each_row("array_slice", each(nested.stepping), "array_slice(a, $first, $last, $step)"),
        each_row("array_pop_front", each(nested.without_first), "array_pop_front(a)"),
        each_row("array_pop_back", each(nested.without_last), "array_pop_back(a)"),
        each_row("array_reverse", each(rows.reverse), "array_reverse(a)"),
        each_row("array_compact", each(rows.drop_nulls), "array_compact(a)"),
        each_row("array_resize", each(nested.resize), "array_resize(a, $count)"),
        each_row(
            "array_resize with a value", each(nested.resize_with), "array_resize(a, $count, x)"
        ),
        each_row("array_concat", each(nested.concat, ""), "array_concat(a, b)"),
        each_row("array_append", each(nested.append, ""), "array_append(a, x)"),
        each_row("array_prepend", each(nested.prepend, ""), "array_prepend(x, a)"),
        each_row(
            "arrays_zip",
            each(partial(nested.zip_longest, names=("1", "2")), ""),
            "arrays_zip(a, b)",
        ),
        each_row("array_sort", each(nested.sort), "array_sort(a, '$order', 'nulls last')"),
        each_row("array_min", each(nested.least), "array_min(a)"),
        each_row("array_max", each(nested.greatest), "array_max(a)"),
        each_row("array_distinct", each(nested.distinct), "array_distinct(a)"),
        each_row("array_has", strictly(nested.contains), "array_has(a, x)"),
        each_row("array_position", each(nested.position), "array_position(a, x)"),
        each_row("array_positions", each(nested.positions), "array_positions(a, x)"),
        each_row("array_remove", strictly(partial(nested.remove, count=1)), "array_remove(a, x)"),
        each_row("array_remove_n", strictly(nested.remove), "array_remove_n(a, x, $count)"),
        each_row(
            "array_remove_all",
            strictly(partial(nested.remove, count=EVERY_MATCH)),
            "array_remove_all(a, x)",
        ),
        each_row(
            "array_replace",
            each(partial(nested.replace_with_null, count=1)),
            "array_replace(a, x, null)",
        ),
        each_row(
            "array_replace_n", each(nested.replace_with_null), "array_replace_n(a, x, null, $count)"
        ),
        each_row(
            "array_replace_all",
            each(partial(nested.replace_with_null, count=EVERY_MATCH)),
            "array_replace_all(a, x, null)",
        ),
        each_row("array_has_all", strictly(nested.has_all), "array_has_all(a, b)"),
        each_row("array_has_any", strictly(nested.has_any), "array_has_any(a, b)"),
        each_row("array_intersect", strictly(rows.intersect), "array_intersect(a, b)"),
        each_row("array_union", strictly(nested.unite), "array_union(a, b)"),
        each_row("array_except", strictly(rows.subtract), "array_except(a, b)"),
    ],
)
DATAFUSION.add(
    "nested",
    "List",
    [each_row("unnest beside a column", nested.explode_beside_row, "i, unnest(a) a")],
    is_table=True,
)
DATAFUSION.add("nested", "ListOfLists", [each_row("flatten", each(nested.flatten), "flatten(a)")])
DATAFUSION.add(
    "nested",
    "ListOfNumbers",
    [
        each_row("array_sum", each(nested.total), "array_sum(a)"),
        each_row("array_avg", each(nested.mean), "array_avg(a)"),
        each_row("cardinality", each(nested.length), "cardinality(a)"),
    ],
)
DATAFUSION.add(
    "nested",
    "ListOfStrings",
    [each_row("array_to_string", each(nested.join_valid), "array_to_string(a, ',')")],
)
DATAFUSION.add(
    "nested", "Struct", [each_row("get_field", each(nested.field_of), "get_field(a, $field)")]
)
DATAFUSION.add(
    "nested", "Struct", [each_row("unnest of a struct", each(nested.first_field), "unnest(a)")]
)
DATAFUSION.add(
    "nested",
    "Map",
    [
        each_row("map_keys", each(nested.keys), "map_keys(a)"),
        each_row("map_values", each(nested.map_values), "map_values(a)"),
        each_row("map_entries", rows.unchanged, "map_entries(a)"),
        each_row("map", rows.unchanged, "map(map_keys(a), map_values(a))"),
        each_row("cardinality of a map", each(nested.length), "cardinality(a)"),
        each_row("map_extract", each(nested.values_or_null_for, ""), "map_extract(a, x)"),
        each_row("get_field of a map", each(nested.value_for_key), "get_field(a, $key)"),
    ],
)
DATAFUSION.add(
    "nested",
    "Union",
    [
        each_row("union_extract", each(nested.branch), "union_extract(a, $field)"),
        each_row("union_tag", each(nested.tag, ""), "union_tag(a)"),
    ],
)
DATAFUSION.add(
    "nested",
    "Any",
    [
        each_row("make_array", rows.pair_in_list, "make_array(a, b)"),
        each_row("named_struct", rows.pair_in_struct, "named_struct('a', a, 'b', b)"),
        each_row("array_repeat", rows.repeat, "array_repeat(a, $count)"),
    ],
)
