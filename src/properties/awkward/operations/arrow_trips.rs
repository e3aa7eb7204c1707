//! The round trips through PyArrow.

use super::{prelude::*, settings};
use crate::model::awkward::trips::{self, Container, is_arrow_dtype};

family!(
    ArrowTrip,
    "awkward_roundtrip_arrow",
    "PyArrow arrays and tables give back the values and the type",
    ["pyarrow"],
    ARROW
);
family!(
    FeatherTrip,
    "awkward_roundtrip_feather",
    "Feather files give back the values and the type",
    ["pyarrow"],
    FEATHER
);
family!(
    ParquetTrip,
    "awkward_roundtrip_parquet",
    "Parquet files and datasets give back the values and the type",
    ["pyarrow", "fsspec"],
    PARQUET
);

/// The arguments that every way to Arrow takes, and more.
macro_rules! to_arrow {
    ($($more:expr),* $(,)?) => {
        &[
            flag("list_to32"),
            flag("string_to32"),
            flag("bytestring_to32"),
            code("emptyarray_to", &["np.float64", "np.int8"]).seldom(),
            flag("categorical_as_dictionary"),
            flag("extensionarray"),
            flag("count_nulls").seldom(),
            flag("generate_bitmasks"),
            $($more),*
        ]
    };
}

fn arrow_types(draw: &mut Draw<'_, '_>) {
    draw.keep_dtypes(is_arrow_dtype);
    draw::any(draw);
}

/// Half are records, whose fields become columns.
fn tables(draw: &mut Draw<'_, '_>) {
    draw.keep_dtypes(is_arrow_dtype);
    if !draw.dials.chance(40) {
        return draw::any(draw);
    }
    let other = draw.element_type();
    draw.push_reshaped(|drawn, dials| {
        let names = Some(["x", "y"].map(str::to_owned).into());
        let record = Type::from(TypeKind::Record(names, vec![drawn, other]));
        if dials.chance(40) { Type::option(record) } else { record }
    });
}

fn parquet_types(draw: &mut Draw<'_, '_>) {
    draw.narrow(|options| options.allow_union(false).min_record_fields(1));
    tables(draw);
}

fn expect(call: &Inputs<'_>, container: Container) -> Expected {
    let trip = trips::ArrowTrip {
        container,
        has_extension: call.flag("extensionarray", true),
        keeps_categories: call.flag("categorical_as_dictionary", false),
        replaces_unknown: call.given("emptyarray_to").is_some(),
    };
    // Joining batches may drop the branches of a union that no row has.
    let is_joined = call.given("source").is_some_and(|source| source != "table");
    Ok(trips::arrow(call.a(), trip)?.untyped_if(is_joined && call.a().has_union()))
}

const ARRAY: Operation =
    operation("ak.to_arrow", "arrow = ak.to_arrow(a$..)\nak.from_arrow(arrow$?generate_bitmasks)")
        .on(arrow_types)
        .with(to_arrow![])
        .model(|call| expect(call, Container::Array))
        .round_trip(&["ak.to_arrow", "ak.from_arrow"]);

const TABLE: Operation = operation(
    "ak.to_arrow_table",
    "table = ak.to_arrow_table(a$..)\nak.from_arrow($source$?generate_bitmasks)",
)
.on(tables)
.with(to_arrow![code("source", &["table", "table.to_batches(2) or table"]).sometimes()])
.model(|call| expect(call, Container::Table))
.tiling(Tiles::Short)
.round_trip(&["ak.to_arrow_table", "ak.from_arrow"]);

const ARROW: &[Operation] = &[
    ARRAY,
    ARRAY.named("ak.from_arrow"),
    TABLE,
    TABLE.named("ak.from_arrow of a table"),
    operation(
        "ak.from_arrow_schema",
        "table = ak.to_arrow_table(a)\n[str(ak.from_arrow_schema(table.schema).type), str(ak.from_arrow(table).type.content)]",
    )
    .on(tables)
    .bare()
    .in_steps(&["ak.to_arrow_table", "ak.from_arrow_schema"])
    .model(|call| {
        expect(call, Container::Table)?;
        let is_same = |pair: &Value| pair.items()[0] == pair.items()[1];
        let answer = Answer::plain(Value::None).by_law("differs from the type of the table", is_same);
        Ok(answer.asserted_by("assert result[0] == result[1], result").or_refusal_if(true))
    }),
    super::pyarrow_input::OPERATION,
    settings::ARROW,
    settings::TABLE,
];

const FEATHER_FILE: Operation = operation(
    "ak.to_feather",
    "ak.to_feather(a, path$..)\nak.from_feather(path$?generate_bitmasks$?use_threads)",
)
.on(tables)
.with(to_arrow![
    code("compression", &["'uncompressed'", "'lz4'", "'zstd'"]),
    integer("chunksize", 1, 9).sometimes(),
    flag("use_threads").seldom(),
    code("compression_level", &["None"]).seldom(),
    code("feather_version", &["2"]).seldom(),
])
.model(|call| expect(call, Container::Table))
.with_file()
.tiling(Tiles::Short)
.round_trip(&["ak.to_feather", "ak.from_feather"]);

const FEATHER: &[Operation] = &[
    FEATHER_FILE,
    FEATHER_FILE.named("ak.from_feather"),
    settings::FEATHER,
    settings::FEATHER_SCHEMA,
    operation(
        "ak.from_feather of some columns",
        "ak.to_feather(a, path)\nak.from_feather(path, columns=$columns$..)",
    )
    .on(two_columns)
    .with(&[COLUMNS, flag("memory_map")])
    .model(|call| part_of_table(call, Container::Table))
    .with_file()
    .requires(is_table)
    .in_steps(&["ak.to_feather", "ak.from_feather"]),
];

const COLUMNS: Parameter = code("columns", &["['x']", "['y']", "['x', 'y']"]);

fn two_columns(draw: &mut Draw<'_, '_>) {
    draw.keep_dtypes(is_arrow_dtype);
    draw.narrow(|options| options.allow_union(false).min_record_fields(1).max_depth(1));
    let (fields, rows) = (vec![draw.element_type(), draw.leaf_type()], 2 + draw.dials.up_to(3));
    let array = draw.of_type(
        TypeKind::Record(Some(["x", "y"].map(str::to_owned).into()), fields).into(),
        Some(rows),
    );
    draw.arrays.push(array);
}

fn is_table(arrays: &[Layout]) -> bool {
    let element = arrays[0].element_type();
    !element.is_option() && model::records::names_of(&element) == ["x", "y"] && arrays[0].len() >= 2
}

/// Each row is a row group of its own.
fn part_of_table(call: &Inputs<'_>, container: Container) -> Expected {
    use model::slice::{Item, slice};
    let may_refuse = expect(call, container)?.may_refuse;
    let columns = ["x", "y"].into_iter().filter(|name| call.placed_text("columns").contains(name));
    let rows = match call.code("row_groups") {
        Some("[1]") => Item::Range(Some(1), Some(2), None),
        Some(_) => Item::Range(None, Some(2), None),
        None => Item::Range(None, None, None),
    };
    let part = slice(call.a(), &[Item::Fields(columns.map(str::to_owned).collect()), rows]);
    Ok(part.map_err(|_| Open)?.strict(Strictness::Values).or_refusal_if(may_refuse))
}

/// The settings of Parquet's writer, none of which may change what comes back.
macro_rules! to_parquet {
    ($($more:expr),*) => {
        to_arrow![
            code("compression", &["None", "'snappy'", "'gzip'", "'zstd'"]).sometimes(),
            code("compression_level", &["None"]).seldom(),
            integer("row_group_size", 1, 9).sometimes(),
            integer("data_page_size", 1, 64).seldom(),
            code("parquet_version", &["'2.6'"]).seldom(),
            code("parquet_page_version", &["'1.0'", "'2.0'"]).sometimes(),
            flag("parquet_metadata_statistics").seldom(),
            flag("parquet_dictionary_encoding"),
            flag("parquet_byte_stream_split").seldom(),
            flag("parquet_compliant_nested"),
            code("parquet_extra_options", &["{'write_page_index': True}"]).seldom(),
            $($more),*
        ]
    };
}

const PARQUET_FILE: Operation = operation(
    "ak.to_parquet",
    "ak.to_parquet(a, path$..)\nak.from_parquet(path$?generate_bitmasks)",
)
.on(parquet_types)
.with(to_parquet![])
.tiling(Tiles::Short)
.model(|call| expect(call, Container::Parquet))
.with_file()
.round_trip(&["ak.to_parquet", "ak.from_parquet"]);

const PARQUET: &[Operation] = &[
    PARQUET_FILE,
    PARQUET_FILE.named("ak.from_parquet"),
    settings::PARQUET,
    settings::PARQUET_SCHEMA,
    settings::ROW_GROUPS,
    operation("ak.from_parquet of a part", "ak.to_parquet(a, path, row_group_size=1)\nak.from_parquet(path, columns=$columns$..)")
        .on(two_columns)
        .with(&[
            COLUMNS,
            code("row_groups", &["[1]", "[0, 1]"]).sometimes(),
            integer("max_gap", 0, 9).seldom(),
            integer("max_block", 1, 99).seldom(),
            integer("footer_sample_size", 16, 99).seldom(),
        ])
        .model(|call| part_of_table(call, Container::Parquet))
        .with_file()
        .tiling(Tiles::Never).requires(is_table).in_steps(&["ak.to_parquet", "ak.from_parquet"]),
    operation(
        "ak.to_parquet_row_groups",
        "ak.to_parquet_row_groups(iter([a[:$split], a[$split:]]), path$..)\n\
         ak.from_parquet(path$?generate_bitmasks)",
    )
    .on(parquet_types)
    .with(to_parquet![integer("split", 0, 4)])
    .tiling(Tiles::Short)
    .model(|call| expect(call, Container::Parquet))
    .with_file()
    .round_trip(&["ak.to_parquet_row_groups", "ak.from_parquet"]),
    operation(
        "ak.to_parquet_dataset",
        "ak.to_parquet(a[:$split], 'memory://dataset/0.parquet'$..)\n\
         ak.to_parquet(a[$split:], 'memory://dataset/1.parquet'$..)\n\
         ak.to_parquet_dataset('memory://dataset'$?filenames)\n\
         ak.from_parquet('memory://dataset'$?generate_bitmasks)",
    )
    .on(|draw| {
        draw.prefer_no_options();
        parquet_types(draw);
        // With the other setting, a known bug ends every case that has a list.
        let is_compliant = !draw.dials.chance(4);
        draw.set("parquet_compliant_nested", is_compliant);
        draw.set("split", (draw.arrays[0].len() / 2).min(4));
    })
    .with(to_arrow![integer("split", 0, 4), flag("parquet_compliant_nested"), code("filenames", &["['0.parquet', '1.parquet']"]).seldom()])
    .model(|call| expect(call, Container::Parquet))
    .round_trip(&[
        "ak.to_parquet",
        "ak.to_parquet",
        "ak.to_parquet_dataset",
        "ak.from_parquet",
    ]),
    operation(
        "ak.metadata_from_parquet",
        "ak.to_parquet(a, path$..)\nak.metadata_from_parquet(path$?ignore_metadata$?scan_files$?row_groups)['num_rows']",
    )
    .on(parquet_types)
    .with(&[integer("row_group_size", 1, 9).sometimes(), flag("ignore_metadata").seldom(), flag("scan_files").seldom(), code("row_groups", &["[0]"]).seldom()])
    .bare()
    .tiling(Tiles::Short)
    .model(|call| {
        let (may_refuse, rows) = (expect(call, Container::Parquet)?.may_refuse, call.layouts[0].len());
        open_if(call.given("row_groups").is_some() && rows == 0)?;
        let most = call.given("row_groups").and(call.limit("row_group_size")).unwrap_or(rows);
        Ok(Answer::plain(Value::Int(rows.min(most) as i128)).or_refusal_if(may_refuse))
    })
    .with_file()
    .round_trip(&["ak.to_parquet", "ak.metadata_from_parquet"]),
];
