//! Arguments that must leave the values alone, and so show only in a schema, a file or a layout.

use super::prelude::*;

const TYPE: &str = "{x: var * float64, y: string, z: bytes}";

/// Calls one of the functions of `settings/`. The result lists the claims that do not hold.
macro_rules! claims_on_any_array {
    ($name:expr, $function:literal, $arguments:literal) => {
        operation(
            $name,
            concat!(
                include_str!(concat!("settings/", $function, ".py")),
                "\nclaims = ",
                $function,
                "(",
                $arguments,
                "$..)\n[name for name, holds in claims.items() if not holds]"
            ),
        )
        .bare()
        .needs_data()
        .shows_layout()
        .calling_others()
        .tiling(Tiles::Never)
        .model(|_| {
            Ok(Answer::plain(Value::List(Vec::new()))
                .by_law("an argument has not its effect", |broken| broken.items().is_empty()))
        })
    };
}

/// The same on a few rows of one type.
macro_rules! claims {
    ($name:literal, $function:literal, $arguments:literal) => {
        claims_on_any_array!(concat!($name, " and its settings"), $function, $arguments)
            .on(|draw| {
                draw.narrow(|options| options.allow_nan(false));
                let rows = 1 + draw.dials.up_to(4);
                let array = draw.of_type(TYPE.parse().expect("it is a type"), Some(rows));
                draw.arrays.push(array);
            })
            .requires(|arrays| {
                !arrays[0].is_empty() && arrays[0].element_type().to_string() == TYPE
            })
    };
}

pub(super) const FORM_KEYS: Operation =
    claims_on_any_array!("Content.form_with_key_path", "form_key_claims", "a");

pub(super) const TOUCHING: Operation =
    claims_on_any_array!("Content._touch_data", "touch_claims", "a");

pub(super) const ROW_GROUPS: Operation =
    claims!("ak.to_parquet_row_groups", "row_group_claims", "a, $files, $row_group_size")
        .with(&[integer("files", 1, 3), integer("row_group_size", 1, 3)]);

const SCHEMA: &[Parameter] = &[
    flag("list_to32"),
    flag("string_to32"),
    flag("bytestring_to32"),
    code("emptyarray_to", &["np.int8"]).sometimes(),
    flag("categorical_as_dictionary"),
    code("extensionarray", &["False"]),
];

pub(super) const ARROW: Operation =
    claims!("ak.to_arrow", "arrow_claims", "ak.to_arrow, a, path").with(SCHEMA).with_file();
pub(super) const TABLE: Operation =
    claims!("ak.to_arrow_table", "arrow_claims", "ak.to_arrow_table, a, path")
        .with(SCHEMA)
        .with_file();
pub(super) const FEATHER_SCHEMA: Operation =
    claims!("ak.to_feather", "arrow_claims", "ak.to_feather, a, path")
        .named("ak.to_feather and its schema")
        .with(SCHEMA)
        .with_file();
pub(super) const PARQUET_SCHEMA: Operation =
    claims!("ak.to_parquet", "arrow_claims", "ak.to_parquet, a, path")
        .named("ak.to_parquet and its schema")
        .with(SCHEMA)
        .with_file();

pub(super) const PARQUET: Operation = claims!("ak.to_parquet", "parquet_claims", "a, path")
    .with(&[
        code("compression", &["None", "'snappy'", "'gzip'"]).sometimes(),
        integer("row_group_size", 1, 3).sometimes(),
        code("parquet_version", &["'1.0'", "'2.6'"]).sometimes(),
        flag("parquet_metadata_statistics"),
        flag("parquet_dictionary_encoding"),
        flag("parquet_byte_stream_split"),
        code("parquet_extra_options", &["{'write_page_index': True}"]).sometimes(),
    ])
    .with_file();

pub(super) const FEATHER: Operation = claims!("ak.to_feather", "feather_claims", "a, path")
    .with(&[
        code("compression", &["'lz4'", "'zstd'"]).sometimes(),
        integer("chunksize", 1, 3).sometimes(),
    ])
    .with_file();

pub(super) const JSON: Operation = claims!("ak.to_json", "json_claims", "a").with(&[
    code("line_delimited", &["True", "'\\r\\n'"]).sometimes(),
    integer("num_indent_spaces", 0, 2).sometimes(),
    integer("num_readability_spaces", 0, 2).sometimes(),
]);

pub(super) const BUFFERS: Operation = claims!("ak.to_buffers", "buffer_claims", "a").with(&[
    code("container", &["{}"]).sometimes(),
    code("buffer_key", &["'{attribute}/{form_key}'"]).sometimes(),
    code("form_key", &["'part{id}'"]).sometimes(),
    integer("id_start", 0, 9).sometimes(),
    code("byteorder", &["'<'", "'>'"]).sometimes(),
]);

pub(super) const NUMPY: Operation =
    claims!("ak.from_numpy", "numpy_claims", "a").with(&[flag("regulararray")]);

pub(super) const BROADCAST: Operation =
    claims!("ak.broadcast_arrays", "broadcast_claims", "a, $other").with(&[
        integer("other", 1, 2),
        code(
            "broadcast_parameters_rule",
            &["'intersect'", "'all_or_nothing'", "'one_to_one'", "'none'"],
        ),
    ]);
