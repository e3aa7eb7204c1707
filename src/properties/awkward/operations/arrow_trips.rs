//! The round trips through PyArrow.

use super::prelude::*;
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

fn expect(call: &Inputs<'_>, container: Container) -> Option<Answer> {
    let trip = trips::ArrowTrip {
        container,
        has_extension: call.flag("extensionarray", true),
        keeps_categories: call.flag("categorical_as_dictionary", false),
        replaces_unknown: call.given("emptyarray_to").is_some(),
    };
    // Joining batches may drop the branches of a union that no row has.
    let is_joined = call.given("source").is_some_and(|source| source != "table");
    Some(trips::arrow(call.a(), trip)?.untyped_if(is_joined && call.a().has_union()))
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
.round_trip(&["ak.to_arrow_table", "ak.from_arrow"]);

const ARROW: &[Operation] = &[
    ARRAY,
    ARRAY.named("ak.from_arrow"),
    TABLE,
    TABLE.named("ak.from_arrow of a table"),
    operation(
        "ak.from_arrow_schema",
        "str(ak.from_arrow_schema(ak.to_arrow_table(a).schema).type)",
    )
    .on(tables)
    .needs_data(),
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
])
.model(|call| expect(call, Container::Table))
.with_file()
.round_trip(&["ak.to_feather", "ak.from_feather"]);

const FEATHER: &[Operation] = &[FEATHER_FILE, FEATHER_FILE.named("ak.from_feather")];

const PARQUET_FILE: Operation = operation(
    "ak.to_parquet",
    "ak.to_parquet(a, path$..)\nak.from_parquet(path$?generate_bitmasks)",
)
.on(parquet_types)
.with(to_arrow![
    code("compression", &["None", "'snappy'", "'gzip'", "'zstd'"]).sometimes(),
    integer("row_group_size", 1, 9).sometimes(),
    integer("data_page_size", 1, 64).seldom(),
    code("parquet_page_version", &["'1.0'", "'2.0'"]).sometimes(),
    flag("parquet_metadata_statistics").seldom(),
    flag("parquet_dictionary_encoding"),
    flag("parquet_byte_stream_split").seldom(),
    flag("parquet_compliant_nested"),
])
.model(|call| expect(call, Container::Parquet))
.with_file()
.round_trip(&["ak.to_parquet", "ak.from_parquet"]);

const PARQUET: &[Operation] = &[
    PARQUET_FILE,
    PARQUET_FILE.named("ak.from_parquet"),
    operation(
        "ak.to_parquet_row_groups",
        "ak.to_parquet_row_groups(iter([a[:$split], a[$split:]]), path$..)\n\
         ak.from_parquet(path$?generate_bitmasks)",
    )
    .on(parquet_types)
    .with(to_arrow![integer("split", 0, 4)])
    .model(|call| expect(call, Container::Parquet))
    .with_file()
    .round_trip(&["ak.to_parquet_row_groups", "ak.from_parquet"]),
    operation(
        "ak.to_parquet_dataset",
        "ak.to_parquet(a[:$split], 'memory://dataset/0.parquet'$..)\n\
         ak.to_parquet(a[$split:], 'memory://dataset/1.parquet'$..)\n\
         ak.to_parquet_dataset('memory://dataset')\n\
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
    .with(to_arrow![integer("split", 0, 4), flag("parquet_compliant_nested")])
    .model(|call| expect(call, Container::Parquet))
    .round_trip(&[
        "ak.to_parquet",
        "ak.to_parquet",
        "ak.to_parquet_dataset",
        "ak.from_parquet",
    ]),
    operation(
        "ak.metadata_from_parquet",
        "ak.to_parquet(a, path$..)\nak.metadata_from_parquet(path)['num_rows']",
    )
    .on(parquet_types)
    .with(&[integer("row_group_size", 1, 9).sometimes()])
    .model(|call| expect(call, Container::Parquet).and(model::lists::num(call.a(), 0)))
    .with_file()
    .round_trip(&["ak.to_parquet", "ak.metadata_from_parquet"]),
];
