//! The layouts of a case as the columns of a table, in one or more batches.

use std::{
    ops::{Not, Range},
    sync::Arc,
};

use arbitrary::Unstructured;
use arrow::{
    array::{ArrayRef, RecordBatch, RecordBatchOptions},
    datatypes::{Schema, SchemaRef},
};
use serde::{Deserialize, Serialize};

use super::{input, settings::maybe, tiling};
use crate::{
    findings::{Stop, Verdict},
    generate::Choices,
    layout::{Layout, Type, Value},
    subjects::arrow::{annotations, fields},
};

/// How the rows are divided into batches.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Batching {
    /// The rows at which a new batch starts, modulo one more than there are rows.
    pub cuts: Vec<usize>,
    pub buffers: Buffers,
    /// Tiles the columns to this length.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rows: Option<usize>,
    /// The schema has metadata.
    #[serde(skip_serializing_if = "Not::not")]
    pub metadata: bool,
    /// The batches keep their numbers of rows, and have no column.
    #[serde(skip_serializing_if = "Not::not")]
    pub no_columns: bool,
}

const METADATA: [(&str, &str); 3] = [("source", "{\"é\": 1}"), ("empty", ""), ("", "no key")];

#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Buffers {
    /// The batches are slices of one.
    #[default]
    Shared,
    /// Each batch has its own buffers and dictionaries.
    Separate,
    /// Each batch is the end of all rows so far, so that its dictionaries extend the earlier ones.
    Growing,
}

impl Batching {
    /// `separate` is the weight, against 8, of batches with dictionaries of their own.
    pub fn draw(separate: usize, choices: &mut Choices<'_>) -> Self {
        let cut = |choices: &mut Choices<'_>| Self {
            cuts: (0..choices.weighted(&[(3, 1), (1, 2)])).map(|_| choices.up_to(70)).collect(),
            buffers: choices.weighted(&[
                (5, Buffers::Shared),
                (3, Buffers::Growing),
                (separate, Buffers::Separate),
            ]),
            ..Self::default()
        };
        maybe(30, choices, cut).unwrap_or_default()
    }

    /// Draws what few tables have, from the bytes that follow their columns.
    pub fn draw_rarities(&mut self, columns: &mut [Layout], u: &mut Unstructured<'_>) {
        Choices::read(u, |choices| {
            self.rows = tiling::draw(3, columns, choices);
            self.metadata = choices.chance(15);
            self.no_columns = choices.chance(2);
            columns.iter_mut().for_each(|column| annotations::draw(column, choices));
        });
    }

    fn ranges(&self, rows: usize) -> Vec<Range<usize>> {
        let mut ends: Vec<_> = self.cuts.iter().map(|cut| cut % (rows + 1)).collect();
        ends.sort_unstable();
        ends.push(rows);
        ends.iter().scan(0, |start, &end| Some(std::mem::replace(start, end)..end)).collect()
    }
}

pub(crate) struct Table {
    pub schema: SchemaRef,
    /// At least one.
    pub batches: Vec<RecordBatch>,
    /// The element type of each column's layout.
    pub elements: Vec<Type>,
}

impl Table {
    /// Columns are cut to the length of the shortest.
    pub fn new(layouts: &[Layout], batching: &Batching) -> Verdict<Self> {
        let lengths = layouts.iter().map(|layout| tiling::length(layout, batching.rows));
        let rows = lengths.collect::<Verdict<Vec<_>>>()?.into_iter().min();
        let rows = rows.ok_or_else(|| input::not_applicable("there is no column"))?;
        let layouts = if batching.no_columns { &[] } else { layouts };
        let elements: Vec<_> = layouts.iter().map(Layout::element_type).collect();
        let columns = |rows: Range<usize>| {
            let convert = |(element, layout)| input::convert(element, layout, rows.clone());
            elements.iter().zip(layouts).map(convert).collect::<Verdict<Vec<_>>>()
        };
        let sliced = |columns: &[ArrayRef], rows: Range<usize>| {
            columns.iter().map(|column| column.slice(rows.start, rows.len())).collect()
        };
        let ranges = batching.ranges(rows).into_iter();
        let parts: Vec<Vec<_>> = match batching.buffers {
            _ if batching.cuts.is_empty() => vec![columns(0..rows)?],
            Buffers::Shared => {
                let whole = columns(0..rows)?;
                ranges.map(|rows| sliced(&whole, rows)).collect()
            }
            Buffers::Separate => ranges.map(columns).collect::<Verdict<_>>()?,
            Buffers::Growing => ranges
                .map(|rows| Ok(sliced(&columns(0..rows.end)?, rows)))
                .collect::<Verdict<_>>()?,
        };
        let fields = (elements.iter().zip(&parts[0]).enumerate()).map(|(at, (element, array))| {
            fields::field(&format!("c{at}"), element, array.data_type())
        });
        let mut schema = Schema::new(fields.collect::<Vec<_>>());
        if batching.metadata {
            schema = schema.with_metadata(METADATA);
        }
        let schema = Arc::new(schema);
        let batches = parts.into_iter().zip(batching.ranges(rows)).map(|(columns, rows)| {
            let options = RecordBatchOptions::new().with_row_count(Some(rows.len()));
            RecordBatch::try_new_with_options(schema.clone(), columns, &options)
        });
        let batches = batches.collect::<Result<_, _>>();
        let batches = batches.map_err(|error| Stop::Broken(error.to_string()))?;
        Ok(Self { schema, batches, elements })
    }

    pub fn len(&self) -> usize {
        self.batches.iter().map(RecordBatch::num_rows).sum()
    }

    pub fn arrays(&self) -> impl Iterator<Item = &ArrayRef> {
        self.batches.iter().flat_map(RecordBatch::columns)
    }

    /// The values of one column, through all batches.
    pub fn values(&self, column: usize) -> Verdict<Vec<Value>> {
        let mut values = input::values(self.batches[0].column(column))?;
        for batch in &self.batches[1..] {
            values.extend(input::values(batch.column(column))?);
        }
        Ok(values)
    }

    /// Some rows of one column, in a slice of each batch that has any of them.
    pub fn slices(&self, column: usize, rows: Range<usize>) -> Vec<ArrayRef> {
        let (mut first, mut slices) = (0, Vec::new());
        for batch in &self.batches {
            let (start, end) = (rows.start.max(first), rows.end.min(first + batch.num_rows()));
            slices.extend(
                (start < end).then(|| batch.column(column).slice(start - first, end - start)),
            );
            first += batch.num_rows();
        }
        slices
    }

    /// The columns that a projection names, modulo their number, without repeats. All without one.
    pub fn projected(&self, projection: Option<&[usize]>) -> Vec<usize> {
        let count = self.elements.len();
        let Some(projection) = projection else { return (0..count).collect() };
        let mut columns = Vec::new();
        for column in projection.iter().filter_map(|column| column.checked_rem(count)) {
            if !columns.contains(&column) {
                columns.push(column);
            }
        }
        columns
    }
}
