//! The options of the Parquet reader, and the rows and columns that they leave.

mod source;

use std::num::NonZeroUsize;

use arrow::{
    array::{AsArray, RecordBatch},
    datatypes::Field,
};
use bytes::Bytes;
use parquet::{
    DecodeResult,
    arrow::{
        ProjectionMask,
        arrow_reader::{
            ArrowPredicateFn, ArrowReaderBuilder, ArrowReaderMetadata, ArrowReaderOptions,
            ParquetRecordBatchReaderBuilder, RowFilter, RowSelection, RowSelectionPolicy,
        },
        push_decoder::ParquetPushDecoderBuilder,
    },
    errors::Result,
    file::metadata::PageIndexPolicy,
};
use serde::{Deserialize, Serialize};

use super::leaves::{Pruner, prune_value};
use crate::{
    findings::Verdict,
    generate::Choices,
    layout::Value,
    properties::arrow::{
        mask::Mask,
        settings::{Setting, choice, maybe, several},
        table::Table,
    },
};

choice!(Policy for RowSelectionPolicy {
    1 Selectors = RowSelectionPolicy::Selectors,
    1 Mask = RowSelectionPolicy::Mask,
});

/// A predicate that is given one column, and answers by the position of each row among those
/// that it is given.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Filter {
    column: usize,
    answers: Mask,
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Reading {
    /// Reads with `ParquetPushDecoder`, which fetches only the pages it needs and caches the
    /// columns of predicates. The async reader always does, and with this hands over whole row groups.
    pub(super) push_decoder: bool,
    page_index: bool,
    batch_size: Option<NonZeroUsize>,
    projection: Option<Vec<usize>>,
    /// Projects leaves instead of whole columns.
    leaves: Option<Mask>,
    selection: Option<Mask>,
    selection_policy: Option<Policy>,
    filters: Vec<Filter>,
    offset: Option<usize>,
    limit: Option<usize>,
}

impl Reading {
    pub fn draw(choices: &mut Choices<'_>) -> Self {
        let filter = |choices: &mut Choices<'_>| Filter {
            column: choices.up_to(5),
            answers: Mask::draw(choices),
        };
        let filters = choices.weighted(&[(15, 0), (4, 1), (1, 2)]);
        Self {
            push_decoder: choices.chance(30),
            page_index: choices.chance(40),
            batch_size: maybe(30, choices, |choices| choices.pick(&[2, 1, 3, 8, 17]))
                .and_then(NonZeroUsize::new),
            projection: maybe(15, choices, |choices| {
                several(3, choices, |choices| choices.up_to(5))
            }),
            leaves: maybe(12, choices, Mask::draw),
            selection: maybe(30, choices, Mask::draw),
            selection_policy: maybe(60, choices, Policy::draw),
            filters: (0..filters).map(|_| filter(choices)).collect(),
            offset: maybe(12, choices, |choices| choices.up_to(5)),
            limit: maybe(12, choices, |choices| choices.up_to(12)),
        }
    }

    pub(super) fn prunes(&self) -> bool {
        self.leaves.is_some()
    }

    /// The columns that are read, which keep the file's order, and the leaves if those are chosen.
    fn columns(&self, table: &Table) -> (Vec<(usize, Field)>, Vec<usize>) {
        let fields = table.schema.fields().iter().enumerate();
        let Some(mask) = &self.leaves else {
            let projected = table.projected(self.projection.as_deref());
            let fields = fields.filter(|(at, _)| projected.contains(at));
            return (fields.map(|(at, field)| (at, Field::clone(field))).collect(), Vec::new());
        };
        let mut answers = (0..).map(|leaf| mask.selects(leaf));
        let mut pruner = Pruner::new(|| answers.next() == Some(true));
        let fields = fields.filter_map(|(at, field)| Some((at, pruner.prune(field)?))).collect();
        (fields, (0..pruner.leaves.len()).filter(|&leaf| pruner.leaves[leaf]).collect())
    }

    fn roots(&self, table: &Table) -> Vec<usize> {
        self.columns(table).0.into_iter().map(|(at, _)| at).collect()
    }

    /// The field and the values of each column that is read.
    pub(super) fn expected(&self, table: &Table) -> Verdict<Vec<(Field, Vec<Value>)>> {
        let rows = self.rows(table);
        let column = |(at, field): (usize, Field)| {
            let mut all = table.values(at)?;
            let kept = rows.iter().map(|&row| std::mem::replace(&mut all[row], Value::None));
            let mut kept: Vec<_> = kept.collect();
            if self.prunes() {
                kept.iter_mut().for_each(|value| prune_value(value, field.data_type()));
            }
            Ok((field, kept))
        };
        self.columns(table).0.into_iter().map(column).collect()
    }

    /// The rows that are read: the selection, then each filter, then the offset and the limit.
    pub(super) fn rows(&self, table: &Table) -> Vec<usize> {
        let masks = self.selection.iter().chain(self.filters.iter().map(|filter| &filter.answers));
        let mut rows = Vec::from_iter(0..table.len());
        for mask in masks {
            rows = (0..rows.len()).filter(|&at| mask.selects(at)).map(|at| rows[at]).collect();
        }
        rows.into_iter()
            .skip(self.offset.unwrap_or(0))
            .take(self.limit.unwrap_or(usize::MAX))
            .collect()
    }

    pub(super) fn options(&self) -> ArrowReaderOptions {
        let policy =
            if self.page_index { PageIndexPolicy::Optional } else { PageIndexPolicy::Skip };
        ArrowReaderOptions::new().with_page_index_policy(policy)
    }

    pub fn metadata(&self, bytes: &Bytes) -> Result<ArrowReaderMetadata> {
        ArrowReaderMetadata::load(bytes, self.options())
    }

    pub fn read(
        &self,
        bytes: Bytes,
        metadata: ArrowReaderMetadata,
        table: &Table,
    ) -> Result<Vec<RecordBatch>> {
        if !self.push_decoder {
            let builder = ParquetRecordBatchReaderBuilder::new_with_metadata(bytes, metadata);
            return Ok(self.configure(builder, table).build()?.collect::<Result<_, _>>()?);
        }
        let builder = ParquetPushDecoderBuilder::new_with_metadata(metadata);
        let (mut decoder, mut read) = (self.configure(builder, table).build()?, Vec::new());
        loop {
            match decoder.try_decode()? {
                DecodeResult::NeedsData(ranges) => {
                    let data = ranges
                        .iter()
                        .map(|range| bytes.slice(range.start as usize..range.end as usize));
                    decoder.push_ranges(ranges.clone(), data.collect())?;
                }
                DecodeResult::Data(batch) => read.push(batch),
                DecodeResult::Finished => return Ok(read),
            }
        }
    }

    pub(super) fn configure<T>(
        &self,
        mut builder: ArrowReaderBuilder<T>,
        table: &Table,
    ) -> ArrowReaderBuilder<T> {
        let schema = builder.metadata().file_metadata().schema_descr_ptr();
        if self.prunes() {
            builder =
                builder.with_projection(ProjectionMask::leaves(&schema, self.columns(table).1));
        } else if self.projection.is_some() {
            builder = builder.with_projection(ProjectionMask::roots(&schema, self.roots(table)));
        }
        if let Some(mask) = &self.selection {
            let selected = (0..table.len()).map(|row| mask.selects(row)).collect::<Vec<_>>();
            builder = builder.with_row_selection(RowSelection::from_filters(&[selected.into()]));
        }
        if !self.filters.is_empty() {
            let predicates = self.filters.iter().map(|filter| {
                let column =
                    ProjectionMask::roots(&schema, filter.column.checked_rem(table.elements.len()));
                let (answers, mut seen) = (filter.answers.array(table.len()), 0);
                Box::new(ArrowPredicateFn::new(column, move |batch| {
                    seen += batch.num_rows();
                    Ok(answers.as_boolean().slice(seen - batch.num_rows(), batch.num_rows()))
                })) as _
            });
            builder = builder.with_row_filter(RowFilter::new(predicates.collect()));
        }
        if let Some(policy) = self.selection_policy {
            builder = builder.with_row_selection_policy(policy.value());
        }
        if let Some(size) = self.batch_size {
            builder = builder.with_batch_size(size.get());
        }
        if let Some(offset) = self.offset {
            builder = builder.with_offset(offset);
        }
        match self.limit {
            Some(limit) => builder.with_limit(limit),
            None => builder,
        }
    }
}
