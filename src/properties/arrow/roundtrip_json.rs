//! Batches through JSON text, read back with a known schema.

use std::{num::NonZeroUsize, sync::Arc};

use arbitrary::Unstructured;
use arrow::{
    array::RecordBatch,
    datatypes::{DataType, Field, Schema},
    error::ArrowError,
    json::{
        ReaderBuilder, StructMode, WriterBuilder,
        writer::{JsonArray, JsonFormat, LineDelimited},
    },
};
use serde::{Deserialize, Serialize};

use super::{
    arrow_call, input, oracle,
    program::{self, Program, built},
    settings::{Setting, choice, maybe},
    table::{Batching, Table},
    tiling,
};
use crate::{
    Result, arrow_types,
    findings::{Call, Failure, Reproducer, Verdict},
    generate::Choices,
    layout::Value,
    properties::{Case, Property},
    subjects::arrow::{draw::Palette, source},
};

const WRITE: Call<'_> = arrow_call("json write");
const READ: Call<'_> = arrow_call("json read");

/// JSON has no unions, the keys of its maps are strings, and the reader takes no intervals.
const PALETTE: Palette = Palette {
    layouts: |options| options.allow_union(false),
    allows: |name| !name.ends_with("Union") && !name.starts_with("Interval") && name != "SortedMap",
    ..Palette::ALL
};

pub(crate) struct RoundtripJson;

choice!(Structs for StructMode {
    3 Objects = StructMode::ObjectOnly,
    1 Lists = StructMode::ListOnly,
});

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Options {
    batches: Batching,
    structs: Structs,
    explicit_nulls: bool,
    /// Writes one array instead of a line for each row.
    as_array: bool,
    strict: bool,
    batch_size: Option<NonZeroUsize>,
}

impl Options {
    /// Rows written as lists cannot be told from an array of rows.
    fn is_one_array(&self) -> bool {
        self.as_array && self.structs == Structs::Objects
    }

    fn batch_size(&self) -> usize {
        self.batch_size.map_or(1024, NonZeroUsize::get)
    }
}

impl Property for RoundtripJson {
    const TARGET: &'static str = "roundtrip_json";
    const SUMMARY: &'static str = "JSON gives back the values, apart from NaN and infinities";
    const OPERATIONS: &'static [&'static str] = &["json"];

    type Options = Options;

    fn draw(u: &mut Unstructured<'_>) -> Case<Options> {
        let mut options = Choices::read(u, |choices| Options {
            batches: Batching::draw(8, choices),
            structs: Structs::draw(choices),
            explicit_nulls: choices.chance(50),
            as_array: choices.chance(20),
            strict: choices.chance(30),
            batch_size: maybe(40, choices, |choices| choices.pick(&[1, 2, 3, 8]))
                .and_then(NonZeroUsize::new),
        });
        let mut arrays = PALETTE.mostly(u).columns(3, u);
        options.batches.draw_rarities(&mut arrays, u);
        Case::new(arrays, options)
    }

    fn passes(case: &Case<Options>) -> f64 {
        tiling::passes(case.options.batches.rows)
    }

    fn check(case: &Case<Options>) -> Verdict {
        let (options, table) = (&case.options, Table::new(&case.arrays, &case.options.batches)?);
        let is_refusal = |message: &str| {
            ["Unsupported data type for JSON", "Only UTF8 keys supported", "Not yet implemented: "]
                .iter()
                .any(|phrase| message.contains(phrase))
        };
        let check = || {
            let text = oracle::attempt(WRITE, is_refusal, || {
                if options.is_one_array() {
                    write::<JsonArray>(&table, options)
                } else {
                    write::<LineDelimited>(&table, options)
                }
            })?;
            let schema = readable(&table.schema);
            let read = oracle::attempt(READ, is_refusal, || read(&text, &schema, options))?;
            let length = read.iter().map(RecordBatch::num_rows).sum();
            if schema.fields().is_empty() {
                oracle::same_lengths(READ, &[table.len()], &[length])?;
            }
            for (at, field) in schema.fields().iter().enumerate() {
                for batch in &read {
                    oracle::same_field(READ, field, batch.schema_ref().field(at))?;
                }
                let expected = expected(&table, at, options)?;
                oracle::same_values(READ, expected, oracle::column(READ, &read, at)?)?;
            }
            Ok(())
        };
        input::blame(check(), table.arrays())
    }

    fn reproducer(case: &Case<Options>, failure: &Failure) -> Result<Reproducer> {
        let (options, mut program) = (&case.options, Program::new(failure));
        let table = built(Table::new(&case.arrays, &options.batches))?;
        let (structs, schema) = (options.structs.source(), readable(&table.schema));
        let format = if options.is_one_array() { "JsonArray" } else { "LineDelimited" };
        program.table(&table);
        program.line(format_args!(
            "let builder = WriterBuilder::new().with_struct_mode({structs}).with_explicit_nulls({});",
            options.explicit_nulls
        ));
        program.line(format_args!("let mut writer = builder.build::<_, {format}>(Vec::new());"));
        program.line("batches.iter().for_each(|batch| writer.write(batch).unwrap());");
        program.line("writer.finish().unwrap();\nlet text = writer.into_inner();\n");
        if schema != *table.schema {
            let field =
                |column: &Arc<Field>| source::field(column, &source::data_type(column.data_type()));
            let fields = source::vector(schema.fields().iter().map(field));
            program.line(format_args!("let schema = Arc::new(Schema::new({fields}));"));
        }
        let mut builder = format!("ReaderBuilder::new(schema.clone()).with_struct_mode({structs})");
        builder.extend(options.is_one_array().then_some(".with_flatten(true)"));
        builder.extend(options.strict.then_some(".with_strict_mode(true)"));
        builder.extend(options.batch_size.map(|size| format!(".with_batch_size({size})")));
        program.line(format_args!("let reader = {builder}.build(text.as_slice()).unwrap();"));
        program.line("let read: Vec<_> = reader.map(Result::unwrap).collect();");
        program.expect_length(table.len());
        for (at, field) in schema.fields().iter().enumerate() {
            let values = built(expected(&table, at, options))?;
            let rows = values.iter().map(|value| program::row_text(value, field.data_type()));
            program.expect_column(at, &format!("schema.field({at})"), &rows.collect::<Vec<_>>());
        }
        Ok(program.finish("json_round_trip"))
    }

    fn subjects() -> Result<Vec<String>> {
        super::arrow_version()
    }
}

/// The reader makes no dictionaries, and any float may have been written as null.
fn readable(schema: &Schema) -> Schema {
    fn loosened(field: &Field) -> Field {
        let data_type = arrow_types::map_fields(
            &arrow_types::without_dictionaries(field.data_type()),
            &loosened,
        );
        let is_nullable = field.is_nullable() || arrow_types::unwrapped(&data_type).is_floating();
        arrow_types::retyped(field, data_type).with_nullable(is_nullable)
    }
    let fields = Vec::from_iter(schema.fields().iter().map(|field| loosened(field)));
    Schema::new_with_metadata(fields, schema.metadata().clone())
}

fn expected(table: &Table, column: usize, options: &Options) -> Verdict<Vec<Value>> {
    let (mut values, field) = (table.values(column)?, table.schema.field(column));
    values.iter_mut().for_each(|value| lose(value, field.data_type(), options));
    Ok(values)
}

/// JSON has no NaN or infinity, and a map's null values are skipped unless nulls are explicit.
fn lose(value: &mut Value, data_type: &DataType, options: &Options) {
    let data_type = arrow_types::unwrapped(data_type);
    let inner = arrow_types::children(data_type);
    match value {
        Value::Float(number) if !number.is_finite() => *value = Value::None,
        Value::Record(_, fields) => {
            fields.iter_mut().zip(inner).for_each(|(field, inner)| lose(field, inner, options));
        }
        Value::List(items) => {
            if matches!(data_type, DataType::Map(..)) && !options.explicit_nulls {
                items.retain(|entry| entry.items()[1] != Value::None);
            }
            items.iter_mut().for_each(|item| lose(item, inner[0], options));
        }
        _ => {}
    }
}

fn write<Format: JsonFormat>(table: &Table, options: &Options) -> Result<Vec<u8>, ArrowError> {
    let builder = WriterBuilder::new().with_struct_mode(options.structs.value());
    let mut writer =
        builder.with_explicit_nulls(options.explicit_nulls).build::<_, Format>(Vec::new());
    table.batches.iter().try_for_each(|batch| writer.write(batch))?;
    writer.finish()?;
    Ok(writer.into_inner())
}

fn read(text: &[u8], schema: &Schema, options: &Options) -> Result<Vec<RecordBatch>, ArrowError> {
    ReaderBuilder::new(Arc::new(schema.clone()))
        .with_struct_mode(options.structs.value())
        .with_flatten(options.is_one_array())
        .with_strict_mode(options.strict)
        .with_batch_size(options.batch_size())
        .build(text)?
        .collect()
}
