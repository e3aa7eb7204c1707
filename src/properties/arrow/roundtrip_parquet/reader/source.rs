//! The reader's calls, as a reproducer spells them.

use super::Reading;
use crate::{
    properties::arrow::{program::Program, settings::Setting, table::Table},
    subjects::arrow::source::vector,
};

impl Reading {
    pub fn template(&self) -> &'static str {
        if self.push_decoder { PUSH } else { PULL }
    }

    /// Binds `read`, by a template in which `CALLS` stands for the builder's.
    pub fn source(&self, template: &str, table: &Table, program: &mut Program) {
        let index =
            if self.page_index { ".with_page_index_policy(PageIndexPolicy::Optional)" } else { "" };
        program.line(format_args!("let options = ArrowReaderOptions::new(){index};"));
        program.line("let metadata = ArrowReaderMetadata::load(&bytes, options.clone()).unwrap();");
        let mask = |level: &str, kept: &[usize]| match kept {
            [] => "ProjectionMask::none(metadata.parquet_schema().num_columns())".to_owned(),
            _ => format!("ProjectionMask::{level}(metadata.parquet_schema(), {kept:?})"),
        };
        let mut calls = String::new();
        if self.prunes() {
            calls += &format!(".with_projection({})", mask("leaves", &self.columns(table).1));
        } else if self.projection.is_some() {
            calls += &format!(".with_projection({})", mask("roots", &self.roots(table)));
        }
        if let Some(mask) = &self.selection {
            let selected = (0..table.len()).map(|row| mask.selects(row)).collect::<Vec<_>>();
            let selected = format!("BooleanArray::from(Vec::<bool>::from({selected:?}))");
            calls += &format!(".with_row_selection(RowSelection::from_filters(&[{selected}]))");
        }
        for (at, filter) in self.filters.iter().enumerate() {
            let answers = program.array(&filter.answers.array(table.len()));
            let column = mask("roots", filter.column.checked_rem(table.elements.len()).as_slice());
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
            self.selection_policy
                .map(|policy| format!(".with_row_selection_policy({})", policy.source())),
        );
        calls.extend(self.batch_size.map(|size| format!(".with_batch_size({size})")));
        calls.extend(self.offset.map(|offset| format!(".with_offset({offset})")));
        calls.extend(self.limit.map(|limit| format!(".with_limit({limit})")));
        program.line(template.replace("CALLS", &calls));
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
