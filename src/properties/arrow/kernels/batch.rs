//! Operations on whole batches and on schemas. A batch that results is judged as a struct array.

use std::sync::Arc;

use arrow::{
    array::{AsArray, RecordBatch, StructArray, UInt32Array},
    compute::kernels::{concat, filter, interleave, take},
    datatypes::{DataType, Field, Fields},
};

use super::{Drawing, Expected, Given, Kernel, Plan, kernel, schemas};
use crate::{
    findings::Verdict,
    layout::Value,
    model::arrow::schemas::flattened,
    properties::arrow::{
        input, invocation::invoke, mask::Mask, oracle, settings::several, table::Table,
    },
    subjects::arrow::draw::Palette,
};

const STRUCTS: Palette = Palette {
    layouts: |options| options.allow_list(false).allow_list_offset(false).allow_regular(false),
    ..Palette::ALL
};

pub(super) const KERNELS: &[Kernel] = &[
    kernel(
        "concat_batches",
        |drawing| drawing.table(Palette::ALL),
        |given| {
            let batches = given.table()?;
            let expected = joined(&batches, rows_by_batch(&batches)?.concat());
            Plan::new(
                invoke!([batches] Arc::new(StructArray::from(concat::concat_batches(&batches[0].schema(), &batches)?))),
                expected,
            )
        },
    ),
    kernel(
        "filter_record_batch",
        |drawing| {
            drawing.argument("mask", Mask::draw);
            drawing.table(Palette::ALL);
        },
        |given| {
            let (batches, pattern) = (given.table()?, given.argument::<Mask>("mask")?);
            let rows = rows_by_batch(&batches)?.swap_remove(0);
            let (mask, rows) = (pattern.array(rows.len()), rows.into_iter().enumerate());
            let expected = Expected::values(
                &struct_type(&batches),
                rows.filter(|(at, _)| pattern.selects(*at)).map(|(_, row)| row),
            );
            Plan::new(
                invoke!([batches, mask] Arc::new(StructArray::from(filter::filter_record_batch(&batches[0], mask.as_boolean())?))),
                expected,
            )
        },
    ),
    kernel("take_record_batch", draw_indices, |given| {
        let batches = given.table()?;
        let rows = rows_by_batch(&batches)?.swap_remove(0);
        let indices = wrapped_indices(given, rows.len())?;
        let expected =
            Expected::values(&struct_type(&batches), indices.iter().map(|&row| rows[row].clone()));
        let call = invoke!([batches, indices] {
            let positions = UInt32Array::from_iter_values(indices.iter().map(|&row| row as u32));
            Arc::new(StructArray::from(take::take_record_batch(&batches[0], &positions)?))
        });
        Plan::new(call, expected)
    }),
    kernel("interleave_record_batch", draw_indices, |given| {
        let batches = given.table()?;
        let (indices, rows) = interleaved(given, &batches)?;
        let call = invoke!([batches, indices]
            Arc::new(StructArray::from(interleave::interleave_record_batch(&Vec::from_iter(&batches), &indices)?)));
        Plan::new(call, joined(&batches, rows))
    }),
    kernel("RecordBatch::project", draw_indices, |given| {
        let batches = given.table()?;
        let indices =
            Vec::from_iter(wrapped_indices(given, batches.elements.len())?.into_iter().take(4));
        let column = |&at: &usize| {
            Ok((batches.schema.field(at).clone(), input::values(batches.batches[0].column(at))?))
        };
        let expected = of_columns(
            indices.iter().map(column).collect::<Verdict<_>>()?,
            batches.batches[0].num_rows(),
        );
        Plan::new(
            invoke!([batches, indices] Arc::new(StructArray::from(batches[0].project(&indices)?))),
            expected,
        )
    }),
    kernel("RecordBatch::normalize", draw_levels, |given| {
        let (batches, levels) = (given.table()?, given.argument("levels")?);
        let (columns, rows) = (normalized(&batches, levels)?, batches.batches[0].num_rows());
        let has_no_columns = columns.is_empty();
        let expected = of_columns(columns, rows).noting(has_no_columns, "no column is left");
        // Whether a field is nullable where a struct could be null but is not, is left open.
        let call = invoke!([batches, levels] {
            let (fields, columns, _) = StructArray::from(batches[0].normalize(".", levels)?).into_parts();
            let fields = fields.iter().map(|field| Field::clone(field).with_nullable(true));
            Arc::new(StructArray::try_new_with_length(fields.collect(), columns, None, batches[0].num_rows())?)
        });
        Plan::new(call, expected)
    }),
    kernel("Schema::normalize", draw_levels, |given| {
        let (batches, levels) = (given.table()?, given.argument("levels")?);
        let fields = normalized(&batches, levels)?.into_iter().map(|(field, _)| field).collect();
        let call = invoke!([batches, levels] {
            let flat = batches[0].schema().normalize(".", levels)?;
            Arc::new(StructArray::new_null(flat.fields().iter().map(|field| Field::clone(field).with_nullable(true)).collect(), 0))
        });
        Plan::new(call, Expected::values(&DataType::Struct(fields), []))
    }),
    kernel("Schema::try_merge", schemas::draw, schemas::merge),
];

fn draw_indices(drawing: &mut Drawing<'_, '_>) {
    drawing.argument("indices", |choices| several(12, choices, |choices| choices.up_to(255)));
    drawing.table(Palette::ALL);
}

fn draw_levels(drawing: &mut Drawing<'_, '_>) {
    drawing.argument("levels", |choices| choices.pick(&[None, None, Some(1), Some(0), Some(2)]));
    drawing.table(STRUCTS);
}

fn wrapped_indices(given: &Given<'_>, count: usize) -> Verdict<Vec<usize>> {
    Ok(given
        .argument::<Vec<usize>>("indices")?
        .iter()
        .filter_map(|index| index.checked_rem(count))
        .collect())
}

fn struct_type(table: &Table) -> DataType {
    DataType::Struct(table.schema.fields().clone())
}

fn records(fields: &Fields, columns: &[Vec<Value>], rows: usize) -> Vec<Value> {
    let names: Arc<[String]> = fields.iter().map(|field| field.name().clone()).collect();
    let record = |row: usize| {
        Value::Record(names.clone(), columns.iter().map(|column| column[row].clone()).collect())
    };
    (0..rows).map(record).collect()
}

pub(super) fn rows_by_batch(table: &Table) -> Verdict<Vec<Vec<Value>>> {
    let rows = |batch: &RecordBatch| {
        let columns = batch.columns().iter().map(|column| input::values(column));
        Ok(records(table.schema.fields(), &columns.collect::<Verdict<Vec<_>>>()?, batch.num_rows()))
    };
    table.batches.iter().map(rows).collect()
}

fn of_columns(columns: Vec<(Field, Vec<Value>)>, rows: usize) -> Expected {
    let (fields, columns): (Vec<_>, Vec<_>) = columns.into_iter().unzip();
    let fields = Fields::from(fields);
    Expected::values(&DataType::Struct(fields.clone()), records(&fields, &columns, rows))
}

/// Rows from several batches, whose dictionaries may be too large to be joined.
pub(super) fn joined(table: &Table, rows: Vec<Value>) -> Expected {
    let column =
        |at: usize| Vec::from_iter(table.batches.iter().map(|batch| batch.column(at).clone()));
    let columns = Vec::from_iter((0..table.elements.len()).map(column));
    Expected::values(&struct_type(table), rows)
        .noting_full_dictionaries(&columns.concat())
        .or_refusal(move |message| {
            columns.iter().any(|parts| oracle::is_key_overflow(message, parts))
        })
}

type Places = Vec<(usize, usize)>;

pub(super) fn interleaved(given: &Given<'_>, table: &Table) -> Verdict<(Places, Vec<Value>)> {
    let rows = rows_by_batch(table)?;
    let all = Vec::from_iter(
        (0..rows.len()).flat_map(|batch| (0..rows[batch].len()).map(move |row| (batch, row))),
    );
    let places = Vec::from_iter(wrapped_indices(given, all.len())?.into_iter().map(|at| all[at]));
    let picked = places.iter().map(|&(batch, row)| rows[batch][row].clone()).collect();
    Ok((places, picked))
}

/// The columns of the first batch. All are nullable.
fn normalized(table: &Table, levels: Option<usize>) -> Verdict<Vec<(Field, Vec<Value>)>> {
    let (levels, mut columns) =
        (levels.filter(|&levels| levels > 0).unwrap_or(usize::MAX), Vec::new());
    for (field, column) in table.schema.fields().iter().zip(table.batches[0].columns()) {
        columns.extend(flattened(
            &Field::clone(field).with_nullable(true),
            input::values(column)?,
            levels,
        ));
    }
    Ok(columns)
}
