"""PyArrow: its compute functions, and the methods of its arrays and tables."""

from . import casting
from . import nested_model as nested
from . import row_model as rows
from .dialect import Dialect
from .engine import AS_IT_IS, Engine
from .nested_model import each

PYARROW = Engine(
    name="pyarrow",
    prefix="",
    dialect=Dialect(
        nan_stays_last=True, nan_equals_nan=False, zeros_are_distinct=True, orders_gaps_inside=False
    ),
    setup="import pyarrow.compute as pc, pyarrow.dataset as ds, pyarrow.feather as feather\n"
    "import pyarrow.json as pj, pyarrow.parquet as pq, json, pickle",
    confinement="pa.set_cpu_count(1); pa.set_io_thread_count(1)",
    ways_in=(AS_IT_IS, AS_IT_IS),
    run=str,
    way_out="$result",
    quote=repr,
    refusals={
        "^ArrowNotImplementedError|^ArrowTypeError": "",
        "no chunked exec function": "chunks",
        "Cannot yet unify dictionaries with nulls": "Dictionary:null_value",
        "These dictionaries cannot be combined": "outgrown_keys",
        "is not supported in join key field": "",
        # The zone shifts a time past the last that pandas can hold.
        "^OutOfBoundsDatetime: Converting .* to .* (over|under)flows past": "Timestamp:zone",
        "^OverflowError|Integer overflow when casting timestamp": "shows_far_time",
        "Invalid FIXED_LEN_BYTE_ARRAY length: 0": "FixedSizeBinary:size_0",
        "Result precision .* exceeds max precision": "decimals:negative_scale",
        "Scale must be a non-negative integer": "decimals:negative_scale",
        "non-zero null count, cannot be imported as RecordBatch": "Struct:null",
        "non-zero offset, cannot be imported as RecordBatch": "Struct:offset",
    },
    carriers=(),
    writers={
        "parquet": "pq.write_table(t, path)",
        "ipc": "feather.write_feather(t, path, compression='uncompressed')",
        "json": "open(path, 'w').write(''.join(json.dumps(row) + '\\n' for row in t.to_pylist()))",
    },
    readers={
        "parquet": "pq.ParquetFile(path).read(use_threads=False)",
        "ipc": "pa.ipc.open_file(path).read_all()",
        "json": "pj.read_json(path, parse_options=pj.ParseOptions(explicit_schema=t.schema))",
    },
    catalogue="[name for name in pc.list_functions()"
    " if name.startswith(('list_', 'map_', 'struct_', 'make_', 'run_end', 'dictionary_', 'pivot'))]",
)

GROUPS = (
    "t.group_by('k', use_threads=False).aggregate([('a', '%s'), ('i', 'min')]).sort_by('i_min')[1]"
)

PYARROW.add(
    "io",
    "Any",
    [
        (
            "pa.RecordBatchReader.from_stream",
            rows.unchanged,
            "pa.RecordBatchReader.from_stream(t).read_all()[0]",
        ),
        ("pa.dataset", rows.unchanged, "ds.dataset(t).to_table(use_threads=False)[0]"),
        ("pickle", rows.unchanged, "pickle.loads(pickle.dumps(a))"),
        ("pa.Table.combine_chunks", rows.unchanged, "t.combine_chunks()[0]"),
        (
            "pa.Table.to_batches",
            rows.unchanged,
            "pa.Table.from_batches(t.to_batches($step), t.schema)[0]",
        ),
        ("pa.Table.to_struct_array", rows.unchanged, "pc.struct_field(t.to_struct_array(), 0)"),
    ],
    keeps_type=True,
    may_be_long=False,
)
PYARROW.add(
    "io",
    "Any",
    [
        (
            "pa.Array.to_pylist",
            rows.is_null,
            "pa.array([it is None for it in a.to_pylist()], pa.bool_())",
        ),
        ("pa.Scalar.is_valid", rows.is_valid, "pa.array([it.is_valid for it in a], pa.bool_())"),
        ("pa.nulls", rows.all_null, "pa.nulls(len(a), a.type)"),
        ("pa.repeat", rows.unchanged, "pa.chunked_array([pa.repeat(it, 1) for it in a], a.type)"),
    ],
    may_be_long=False,
)
PYARROW.add(
    "io",
    "Struct",
    [
        ("pa.table of structs", nested.unnest_fields, "pa.table(a)"),
        ("pa.Table.from_struct_array", nested.unnest_fields, "pa.Table.from_struct_array(a)"),
    ],
    is_table=True,
    takes_wrappers=False,
)

PYARROW.add(
    "rows",
    "Any",
    [
        ("pc.filter", rows.keep, "pc.filter(a, m)"),
        ("pc.filter with nulls", rows.keep_or_null, "pc.filter(a, m, 'emit_null')"),
        ("pa.Table.filter", rows.keep, "t.filter(pc.field('m'))['a']"),
        ("pc.take", rows.take, "pc.take(a, p)"),
        ("pc.scatter", rows.reverse, "pc.scatter(a, i[::-1])"),
        ("pa.Array.slice", rows.window, "a.slice(min($skip, len(a)), $count)"),
        (
            "pa.concat_arrays",
            rows.stack,
            "pa.concat_arrays([*getattr(a, 'chunks', [a]), *getattr(b, 'chunks', [b])])",
        ),
        ("pc.drop_null", rows.drop_nulls, "pc.drop_null(a)"),
    ],
    keeps_type=True,
)
# These may first cast their arguments, as to the values of a dictionary.
PYARROW.add(
    "rows",
    "Any",
    [
        ("pc.if_else", rows.choose_or_null, "pc.if_else(m, a, b)"),
        (
            "pc.if_else with a scalar",
            rows.mask,
            "pc.if_else(pc.fill_null(m, False), a, pa.scalar(None, a.type))",
        ),
        ("pc.case_when", rows.choose, "pc.case_when(pc.make_struct(m), a, b)"),
        ("pc.choose", rows.choose_or_null, "pc.choose(m.cast('int8'), b, a)"),
        ("pc.coalesce", rows.coalesce, "pc.coalesce(a, b)"),
        ("pc.is_null", rows.is_null, "pc.is_null(a)"),
        ("pc.is_valid", rows.is_valid, "pc.is_valid(a)"),
        ("pc.true_unless_null", rows.true_unless_null, "pc.true_unless_null(a)"),
        ("pc.count", rows.count_valid, "pa.array([pc.count(a)])"),
        ("pc.cast", casting.cast, "pc.cast(a, $target)"),
        (
            "pa.Array.equals",
            rows.all_equal,
            "pa.array([pa.table({'a': a}).equals(pa.table({'a': b}))])",
        ),
    ],
)
PYARROW.add(
    "rows",
    "Flat",
    [
        (
            "pc.replace_with_mask",
            rows.replace_with_mask,
            "pc.replace_with_mask(a, m, pa.concat_arrays(getattr(b, 'chunks', [b])))",
        ),
        ("pc.fill_null_forward", rows.fill_forward, "pc.fill_null_forward(a)"),
        ("pc.fill_null_backward", rows.fill_backward, "pc.fill_null_backward(a)"),
        ("pc.sort_indices", rows.sort_indices, "pc.sort_indices(t, [('a', '${order}ending')])"),
        ("pc.array_sort_indices", rows.sort_indices, "pc.array_sort_indices(a, '${order}ending')"),
        ("pc.rank", rows.rank, "pc.rank(a, tiebreaker='min')"),
        ("pc.unique", rows.distinct, "pc.unique(a)"),
        ("pc.value_counts", rows.value_counts, "pc.value_counts(a)"),
        ("pc.count_distinct", rows.count_distinct, "pa.array([pc.count_distinct(a)])"),
        ("pc.dictionary_encode", rows.unchanged, "pc.dictionary_encode(a)"),
        ("pc.is_in", rows.is_in, "pc.is_in(a, b)"),
        ("pc.index_in", rows.index_in, "pc.index_in(a, b)"),
        ("pc.equal", rows.equal, "pc.equal(a, b)"),
        ("pc.less", rows.less, "pc.less(a, b)"),
        ("pc.min", rows.least, "pa.repeat(pc.min(a), 1)"),
        ("pc.max", rows.greatest, "pa.repeat(pc.max(a), 1)"),
        ("pc.first", rows.first_valid, "pa.repeat(pc.first(a), 1)"),
        ("pc.last", rows.last_valid, "pa.repeat(pc.last(a), 1)"),
        ("pc.max_element_wise", rows.greater_of, "pc.max_element_wise(a, b)"),
        ("pa.TableGroupBy list", rows.collect, GROUPS % "list"),
        ("pa.TableGroupBy min", rows.least_of_groups, GROUPS % "min"),
    ],
)
PYARROW.add(
    "rows",
    "Flat",
    [
        (
            "pa.Table.group_by",
            rows.group_sizes,
            "t.group_by('a').aggregate([([], 'count_all')]).rename_columns(['a', 'size'])",
        ),
        (
            "pa.Table.join",
            rows.join_without_nulls,
            "t.join(u, 'a', 'b', 'inner').select(['i', 'j'])",
        ),
    ],
    is_table=True,
    may_be_long=False,
)
PYARROW.add(
    "rows", "Integer", [("pc.pairwise_diff", rows.differences, "pc.pairwise_diff_checked(a)")]
)
PYARROW.add(
    "rows",
    "Number",
    [("pc.cumulative_max", rows.running_max, "pc.cumulative_max(a, skip_nulls=True)")],
)

PYARROW.add(
    "nested",
    "List",
    [
        ("pc.list_flatten", nested.explode, "pc.list_flatten(a)"),
        ("pc.list_value_length", each(nested.length), "pc.list_value_length(a)"),
        ("pc.list_element", each(nested.item_or_error), "pc.list_element(a, $count)"),
        ("pc.list_slice", each(nested.stepping), "pc.list_slice(a, $skip, $last, $step, False)"),
        (
            "pc.list_slice to the end",
            each(nested.every),
            "pc.list_slice(a, $skip, None, $step, False)",
        ),
        (
            "pc.list_slice to a fixed size",
            each(nested.stepping_to_fixed_size),
            "pc.list_slice(a, $skip, $last, $step, True)",
        ),
    ],
)
PYARROW.add(
    "nested",
    "ListOfLists",
    [("pc.list_flatten of all levels", nested.explode_fully, "pc.list_flatten(a, recursive=True)")],
)
PYARROW.add(
    "nested",
    "ListOfStrings",
    [
        (
            "pc.binary_join",
            each(nested.join_or_null),
            "pc.binary_join(a, pa.scalar(',', a.type.value_type))",
        )
    ],
    takes_wrappers=False,
)
PYARROW.add(
    "nested",
    "Struct",
    [
        ("pc.struct_field", each(nested.field_of), "pc.struct_field(a, [$position])"),
        ("pa.Table.flatten", each(nested.field_of), "t.flatten()[$position]"),
        ("pa.Table.sort_by", rows.sort, "t.sort_by([('a', '${order}ending')])['a']"),
    ],
    takes_wrappers=False,
)
PYARROW.add(
    "nested",
    "Union",
    [("pc.struct_field of a union", each(nested.branch), "pc.struct_field(a, [$position])")],
)
PYARROW.add(
    "nested",
    "Map",
    [
        (
            "pc.map_lookup",
            each(nested.value_for_key),
            "pc.map_lookup(a, pa.scalar($key, a.type.key_type), 'first')",
        ),
    ],
    takes_wrappers=False,
)
PYARROW.add(
    "nested",
    "Any",
    [
        ("pc.make_struct", rows.pair_in_struct, "pc.make_struct(a, b, field_names=['a', 'b'])"),
        ("pc.run_end_encode", rows.unchanged, "pc.run_end_encode(a)"),
        (
            "pc.run_end_decode",
            rows.unchanged,
            "pc.run_end_decode(a if pa.types.is_run_end_encoded(a.type) else pc.run_end_encode(a))",
        ),
        ("pc.dictionary_decode", rows.unchanged, "pc.dictionary_decode(a)"),
    ],
)
