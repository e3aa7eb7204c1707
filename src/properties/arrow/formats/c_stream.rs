//! The C stream interface.

use std::rc::Rc;

use arrow::{
    array::{RecordBatch, RecordBatchIterator},
    ffi_stream::{FFI_ArrowArrayStream, RecordBatchStreamReader},
};
use serde::{Deserialize, Serialize};

use super::{Expected, Format};
use crate::{
    findings::Verdict,
    generate::Choices,
    properties::arrow::{
        invocation::{Invocation, invoke},
        table::Table,
    },
    subjects::arrow::draw::Palette,
};

#[derive(Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct CStream {}

impl Format for CStream {
    const TARGET: &'static str = "roundtrip_c_stream";
    const SUMMARY: &'static str = "The C stream interface gives back the same batches and schema";
    const OPERATION: &'static str = "c stream";
    const PALETTE: Palette = Palette::ALL;

    fn draw(_: &mut Choices<'_>) -> Self {
        Self {}
    }

    fn trip(&self, batches: &Rc<Table>) -> Invocation<Vec<RecordBatch>> {
        invoke!(-> Vec<RecordBatch>; [batches] {
            let source = RecordBatchIterator::new(batches.clone().into_iter().map(Ok), batches[0].schema());
            RecordBatchStreamReader::try_new(FFI_ArrowArrayStream::new(Box::new(source)))?.collect::<Result<_, _>>()?
        })
    }

    /// The interface has C strings.
    fn is_refusal(&self, message: &str, _: &Table) -> bool {
        message.contains("not allowed in name")
    }

    fn expected(&self, table: &Table) -> Verdict<Expected> {
        Expected::whole(table)
    }
}
