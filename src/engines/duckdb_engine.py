"""DuckDB, through SQL on a PyArrow table."""

from functools import partial
from typing import Any

from . import casting
from . import nested_model as nested
from . import row_model as rows
from .dialect import Dialect
from .engine import AS_IT_IS, Engine, sql_string
from .nested_model import each, strictly
from .values import Time


def imports(value: Any) -> Any:
    """An interval has microseconds."""
    if isinstance(value, Time) and value.kind == "span":
        whole = abs(value.nanoseconds) // 1000 * 1000
        return value._replace(nanoseconds=whole if value.nanoseconds > 0 else -whole)
    return value


# The connection has the module's methods, so that the code reads the same in a reproducer.
CONFINEMENT = """
import duckdb as module
duckdb = module.connect(config={
    "threads": 1, "memory_limit": "1GB", "temp_directory": "",
    "autoinstall_known_extensions": False, "autoload_known_extensions": False,
})
"""

DUCKDB = Engine(
    name="duckdb",
    prefix="duckdb.",
    dialect=Dialect(first_position=1, durations_are_intervals=True, imports=imports),
    setup="import duckdb",
    confinement=CONFINEMENT,
    ways_in=(AS_IT_IS, "$name = $table.__arrow_c_stream__()"),
    run=lambda code: f"duckdb.sql({code!r})",
    way_out="$result.to_arrow_table()",
    quote=sql_string,
    refusals={
        "^NotImplementedException|^BinderException": "",
        "Could not convert (Interval|Timestamp)": "shows_far_time",
        "cast_to_type cannot be used to cast to NULL": "Null",
        "Parquet files do not support negative intervals": "Duration Interval",
        "Arrow map contains duplicate key": "Map:repeated_key",
        "Empty STRUCT columns are not supported in the Parquet": "Struct:no_fields",
    },
    internal_messages=("INTERNAL Error", "FATAL Error"),
    lacks=("DenseUnion", "float16", "Decimal256", "Nested runs"),
    round_trip="duckdb.scan",
    carriers=("pa.RecordBatchReader.from_stream", "pa.dataset"),
    writers={
        "parquet": "duckdb.sql('from t').write_parquet(path)",
        "json": """duckdb.sql(f"copy t to '{path}' (format json, use_tmp_file false)")""",
    },
    readers={
        "parquet": "duckdb.read_parquet(path).to_arrow_table()",
        "json": "duckdb.read_json(path, format='newline_delimited', records='true', "
        "columns={'a': str(duckdb.sql('from t').types[0])}).to_arrow_table()",
    },
    catalogue='[name for name, in duckdb.sql("select function_name from duckdb_functions() where alias_of is null'
    " and regexp_matches(function_name, '^(list|array|struct|map|union)_|^(flatten|cardinality)$')\").fetchall()]",
)


def each_row(name: str, model: Any, expression: str) -> tuple[str, Any, str]:
    return name, model, f"select {expression} from t"


DUCKDB.add("io", "Any", [("scan", rows.unchanged, "select a from t")])
DUCKDB.add(
    "io",
    "Any",
    [("__arrow_c_stream__", rows.unchanged, "select a from t")],
    way_out="pa.table($result)",
)
DUCKDB.add(
    "io",
    "Any",
    [("to_arrow_table in batches", rows.unchanged, "select a from t")],
    way_out="$result.to_arrow_table($step)",
    may_be_long=False,
)
DUCKDB.add(
    "io",
    "Any",
    [
        (
            "with materialized",
            rows.unchanged,
            "with w as materialized (select a from t) select a from w",
        ),
        (
            "create table",
            rows.unchanged,
            "create or replace temp table w as select a from t; select a from w",
        ),
    ],
)

DUCKDB.add(
    "rows",
    "Any",
    [
        ("where", rows.keep, "select a from t where m"),
        ("where is not null", rows.drop_nulls, "select a from t where a is not null"),
        ("limit", rows.window, "select a from t limit $count offset $skip"),
        ("union all", rows.stack, "select a from t union all select b from u"),
        ("order by", rows.sort, "select a from t order by a $order"),
        ("order by with a limit", rows.top, "select a from t order by a $order limit $count"),
        ("order by another column", rows.sort_by_position, "select a from t order by k, i"),
        ("join on positions", rows.take, "select a from u left join t on p = i order by j"),
        ("distinct", rows.distinct_in_any_order, "select distinct a from t"),
        ("intersect", rows.intersect, "select a from t intersect select b from u"),
        ("except", rows.subtract, "select a from t except select b from u"),
        ("list", rows.collect, "select list(a order by i) from t group by k order by min(i)"),
        (
            "first",
            rows.first_of_groups,
            "select first(a order by i) from t group by k order by min(i)",
        ),
        ("lag", rows.lag, "select lag(a, $count) over (order by i) from t order by i"),
        (
            "last_value",
            rows.fill_forward,
            "select last_value(a ignore nulls) over (order by i) from t order by i",
        ),
        ("rank", rows.rank, "select rank() over (order by a) from t order by i"),
        (
            "partition by",
            rows.size_of_group,
            "select count(*) over (partition by a) from t order by i",
        ),
        each_row("case", rows.choose, "case when m then a else b end"),
        each_row("coalesce", rows.coalesce, "coalesce(a, b)"),
        each_row("nullif", rows.null_if, "nullif(a, b)"),
        each_row("is null", rows.is_null, "a is null"),
        each_row("equals", rows.equal, "a = b"),
        each_row("less", rows.less, "a < b"),
        each_row("is not distinct from", rows.is_same, "a is not distinct from b"),
        each_row("greatest", rows.greater_of, "greatest(a, b)"),
        each_row("count", rows.count_valid, "count(a)"),
        each_row("count distinct", rows.count_distinct, "count(distinct a)"),
        each_row("min", rows.least, "min(a)"),
        each_row("max", rows.greatest, "max(a)"),
        each_row("cast", casting.cast, "cast_to_type(a, c)"),
    ],
)
DUCKDB.add(
    "rows",
    "Any",
    [
        ("group by", rows.group_sizes, "select a, count(*) size from t group by a"),
        ("join", rows.join, "select i, j from t join u on a is not distinct from b"),
        ("join on equals", rows.join_without_nulls, "select i, j from t join u on a = b"),
    ],
    is_table=True,
    may_be_long=False,
)

DUCKDB.add(
    "nested",
    "List",
    [
        each_row("unnest", nested.explode, "unnest(a)"),
        each_row("array_length", each(nested.length), "array_length(a)"),
        each_row("list_extract", strictly(nested.item), "list_extract(a, k)"),
        each_row("list_select", each(nested.select), "list_select(a, [$count + 1, $first])"),
        each_row("list_first", each(nested.first), "list_first(a)"),
        each_row("list_last", each(nested.last), "list_last(a)"),
        each_row("list_any_value", each(nested.first_valid), "list_any_value(a)"),
        each_row("list_count", each(nested.count_valid), "list_count(a)"),
        each_row("list_slice", each(nested.stepping), "list_slice(a, $first, $last, $step)"),
        each_row("array_pop_front", each(nested.without_first), "array_pop_front(a)"),
        each_row("array_pop_back", each(nested.without_last), "array_pop_back(a)"),
        each_row("list_reverse", each(rows.reverse), "list_reverse(a)"),
        each_row("list_resize", each(nested.resize), "list_resize(a, $count)"),
        each_row("list_resize with a value", each(nested.resize_with), "list_resize(a, $count, x)"),
        each_row("list_concat", each(nested.concat, ""), "list_concat(a, b)"),
        each_row("list_append", each(nested.append, ""), "list_append(a, x)"),
        each_row("list_prepend", each(nested.prepend, ""), "list_prepend(x, a)"),
        each_row(
            "list_zip",
            each(partial(nested.zip_longest, names=("one", "two")), ""),
            "list_transform(list_zip(a, b), lambda v: {'one': v[1], 'two': v[2]})",
        ),
        each_row("list_transform", each(nested.wrap_items), "list_transform(a, lambda v: [v])"),
        each_row("list_filter", each(rows.drop_nulls), "list_filter(a, lambda v: v is not null)"),
        each_row(
            "list_where",
            each(rows.drop_nulls),
            "list_where(a, list_transform(a, lambda v: v is not null))",
        ),
        each_row("list_sort", each(nested.sort), "list_sort(a, '$order')"),
        each_row("list_grade_up", each(nested.grade), "list_grade_up(a)"),
        each_row("list_min", each(nested.least), "list_min(a)"),
        each_row("list_max", each(nested.greatest), "list_max(a)"),
        each_row("list_distinct", each(nested.distinct_valid), "list_distinct(a)"),
        each_row("list_unique", each(nested.count_distinct_valid), "list_unique(a)"),
        each_row("list_contains", strictly(nested.contains), "list_contains(a, x)"),
        each_row("list_position", each(nested.position), "list_position(a, x)"),
        each_row("list_has_all", strictly(nested.has_all_valid), "list_has_all(a, b)"),
        each_row("list_has_any", strictly(nested.has_any_valid), "list_has_any(a, b)"),
        each_row("list_intersect", each(nested.intersect_valid), "list_intersect(a, b)"),
    ],
)
DUCKDB.add("nested", "ListOfLists", [each_row("flatten", each(nested.flatten), "flatten(a)")])
DUCKDB.add(
    "nested",
    "ListOfNumbers",
    [
        each_row("list_sum", each(nested.total), "list_sum(a)"),
        each_row("list_avg", each(nested.mean), "list_avg(a)"),
    ],
)
DUCKDB.add(
    "nested",
    "ListOfBools",
    [
        each_row(
            "list_bool_or", each(partial(nested.any_true, of_nothing=None)), "list_bool_or(a)"
        ),
        each_row(
            "list_bool_and", each(partial(nested.all_true, of_nothing=None)), "list_bool_and(a)"
        ),
    ],
)
DUCKDB.add(
    "nested",
    "ListOfStrings",
    [each_row("array_to_string", each(nested.join_valid), "array_to_string(a, ',')")],
)
DUCKDB.add(
    "nested",
    "Struct",
    [
        each_row("struct_extract", each(nested.field_of), "struct_extract(a, $field)"),
        each_row("struct_extract_at", each(nested.field_of), "struct_extract_at(a, $position + 1)"),
        each_row("struct_insert", each(nested.with_field, ""), "struct_insert(a, added := k)"),
        each_row("struct_concat", each(nested.with_field, ""), "struct_concat(a, {'added': k})"),
        each_row("struct_keys", each(nested.names), "struct_keys(a)"),
    ],
)
DUCKDB.add(
    "nested",
    "Map",
    [
        each_row("map_keys", each(nested.keys), "map_keys(a)"),
        each_row("map_values", each(nested.map_values), "map_values(a)"),
        each_row("map_entries", rows.unchanged, "map_entries(a)"),
        each_row("map_from_entries", rows.unchanged, "map_from_entries(map_entries(a))"),
        each_row("map", rows.unchanged, "map(map_keys(a), map_values(a))"),
        each_row("cardinality", each(nested.length), "cardinality(a)"),
        each_row("map_extract", each(nested.values_for), "map_extract(a, x)"),
        each_row("map_extract_value", each(nested.value_for), "map_extract_value(a, x)"),
        each_row("map_contains", each(nested.has_key), "map_contains(a, x)"),
        each_row("map_concat", each(nested.merge_maps, ""), "map_concat(a, b)"),
    ],
)
DUCKDB.add(
    "nested",
    "Union",
    [
        each_row("union_extract", each(nested.branch), "union_extract(a, $field)"),
        each_row("union_tag", each(nested.tag, ""), "union_tag(a)::varchar"),
    ],
)
DUCKDB.add(
    "nested",
    "Any",
    [
        each_row("list_value", rows.pair_in_list, "list_value(a, b)"),
        each_row("array_value", rows.pair_in_list, "array_value(a, b)"),
        each_row("struct_pack", rows.pair_in_struct, "struct_pack(a, b)"),
    ],
)
