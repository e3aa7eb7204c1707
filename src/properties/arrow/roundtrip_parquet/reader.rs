//! The options of the Parquet reader, and the rows and columns that they leave.

use std::num::NonZeroUsize;

use arrow::array::{AsArray, RecordBatch};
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

use crate::{
    generate::Choices,
    properties::arrow::{
        mask::Mask,
        program::Program,
        settings::{Setting, choice, maybe, several},
        table::Table,
    },
    subjects::arrow::source::vector,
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
    /// columns of predicates.
    push_decoder: bool,
    page_index: bool,
    batch_size: Option<NonZeroUsize>,
    projection: Option<Vec<usize>>,
    selection: Option<Mask>,
    selection_policy: Option<Policy>,
    filters: Vec<Filter>,
    offset: Option<usize>,
    limit: Option<usize>,
}

impl Reading {
    pub fn draw(choices: &mut Choices<'_>) -> Self {
        let filter = |it: &mut Choices<'_>| Filter { column: it.up_to(5), answers: Mask::draw(it) };
        let filters = choices.weighted(&[(15, 0), (4, 1), (1, 2)]);
        Self {
            push_decoder: choices.chance(30),
            page_index: choices.chance(40),
            batch_size: maybe(30, choices, |it| it.pick(&[2, 1, 3, 8, 17]))
                .and_then(NonZeroUsize::new),
            projection: maybe(15, choices, |it| several(3, it, |it| it.up_to(5))),
            selection: maybe(30, choices, Mask::draw),
            selection_policy: maybe(60, choices, Policy::draw),
            filters: (0..filters).map(|_| filter(choices)).collect(),
            offset: maybe(12, choices, |it| it.up_to(5)),
            limit: maybe(12, choices, |it| it.up_to(12)),
        }
    }

    /// The columns that are read, which keep the file's order.
    pub(super) fn columns(&self, table: &Table) -> Vec<usize> {
        let mut columns = table.projected(self.projection.as_deref());
        columns.sort_unstable();
        columns
    }

    /// The rows that are read: the selection, then each filter, then the offset and the limit.
    pub(super) fn rows(&self, table: &Table) -> Vec<usize> {
        let masks = self.selection.iter().chain(self.filters.iter().map(|filter| &filter.answers));
        let rows = masks.fold((0..table.len()).collect(), |rows: Vec<_>, mask| {
            rows.into_iter()
                .enumerate()
                .filter(|(at, _)| mask.selects(*at))
                .map(|it| it.1)
                .collect()
        });
        rows.into_iter()
            .skip(self.offset.unwrap_or(0))
            .take(self.limit.unwrap_or(usize::MAX))
            .collect()
    }

    pub(super) fn read(&self, bytes: Bytes, table: &Table) -> Result<Vec<RecordBatch>> {
        let policy =
            if self.page_index { PageIndexPolicy::Optional } else { PageIndexPolicy::Skip };
        let options = ArrowReaderOptions::new().with_page_index_policy(policy);
        let metadata = ArrowReaderMetadata::load(&bytes, options)?;
        if !self.push_decoder {
            let builder = ParquetRecordBatchReaderBuilder::new_with_metadata(bytes, metadata);
            return Ok(self.configure(builder, table).build()?.collect::<Result<_, _>>()?);
        }
        let builder = ParquetPushDecoderBuilder::new_with_metadata(metadata);
        let (mut decoder, mut read) = (self.configure(builder, table).build()?, Vec::new());
        loop {
            match decoder.try_decode()? {
                DecodeResult::NeedsData(ranges) => {
                    let data =
                        ranges.iter().map(|it| bytes.slice(it.start as usize..it.end as usize));
                    decoder.push_ranges(ranges.clone(), data.collect())?;
                }
                DecodeResult::Data(batch) => read.push(batch),
                DecodeResult::Finished => return Ok(read),
            }
        }
    }

    fn configure<T>(
        &self,
        mut builder: ArrowReaderBuilder<T>,
        table: &Table,
    ) -> ArrowReaderBuilder<T> {
        let schema = builder.metadata().file_metadata().schema_descr_ptr();
        if self.projection.is_some() {
            builder = builder.with_projection(ProjectionMask::roots(&schema, self.columns(table)));
        }
        if let Some(mask) = &self.selection {
            let selected = (0..table.len()).map(|row| mask.selects(row)).collect::<Vec<_>>();
            builder = builder.with_row_selection(RowSelection::from_filters(&[selected.into()]));
        }
        if !self.filters.is_empty() {
            let predicates = self.filters.iter().map(|filter| {
                let column = ProjectionMask::roots(&schema, [filter.column % table.elements.len()]);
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

    /// Binds `read`.
    pub(super) fn source(&self, table: &Table, program: &mut Program) {
        let index =
            if self.page_index { ".with_page_index_policy(PageIndexPolicy::Optional)" } else { "" };
        program.line(format_args!(
            "let metadata = ArrowReaderMetadata::load(&bytes, ArrowReaderOptions::new(){index}).unwrap();"
        ));
        let roots = |columns: &[usize]| {
            format!(
                "ProjectionMask::roots(metadata.parquet_schema(), {columns:?} as [usize; {}])",
                columns.len()
            )
        };
        let mut calls = String::new();
        if self.projection.is_some() {
            calls += &format!(".with_projection({})", roots(&self.columns(table)));
        }
        if let Some(mask) = &self.selection {
            let selected = (0..table.len()).map(|row| mask.selects(row)).collect::<Vec<_>>();
            let selected = format!("BooleanArray::from(Vec::<bool>::from({selected:?}))");
            calls += &format!(".with_row_selection(RowSelection::from_filters(&[{selected}]))");
        }
        for (at, filter) in self.filters.iter().enumerate() {
            let answers = program.array(&filter.answers.array(table.len()));
            let column = roots(&[filter.column % table.elements.len()]);
            program.line(format_args!(
                "let (answers, mut seen) = ({answers}.as_boolean().clone(), 0);\n\
                 let predicate{at} = ArrowPredicateFn::new({column}, move |batch| {{\n    \
                     seen += batch.num_rows();\n    \
                     Ok(answers.slice(seen - batch.num_rows(), batch.num_rows()))\n\
                 }});"
            ));
        }
        if !self.filters.is_empty() {
            let predicates =
                vector((0..self.filters.len()).map(|at| format!("Box::new(predicate{at})")));
            calls += &format!(".with_row_filter(RowFilter::new({predicates}))");
        }
        calls.extend(
            self.selection_policy.map(|it| format!(".with_row_selection_policy({})", it.source())),
        );
        calls.extend(self.batch_size.map(|size| format!(".with_batch_size({size})")));
        calls.extend(self.offset.map(|offset| format!(".with_offset({offset})")));
        calls.extend(self.limit.map(|limit| format!(".with_limit({limit})")));
        program.line(if self.push_decoder { PUSH } else { PULL }.replace("CALLS", &calls));
    }
}

const PULL: &str = "\
let builder = ParquetRecordBatchReaderBuilder::new_with_metadata(bytes, metadata.clone());
let read: Vec<_> = builderCALLS.build().unwrap().map(Result::unwrap).collect();";

const PUSH: &str = "\
let builder = ParquetPushDecoderBuilder::new_with_metadata(metadata.clone());
let (mut decoder, mut read) = (builderCALLS.build().unwrap(), Vec::new());
loop {
    match decoder.try_decode().unwrap() {
        DecodeResult::NeedsData(ranges) => {
            let data = ranges.iter().map(|range| bytes.slice(range.start as usize..range.end as usize));
            decoder.push_ranges(ranges.clone(), data.collect()).unwrap();
        }
        DecodeResult::Data(batch) => read.push(batch),
        DecodeResult::Finished => break,
    }
}";
