//! Flight's encoder and decoder, with no network between them.

use std::rc::Rc;

use arrow::{
    array::RecordBatch,
    datatypes::{DataType, Field},
};
use arrow_flight::{
    decode::FlightRecordBatchStream,
    encode::{self, FlightDataEncoderBuilder},
};
use futures::{TryStreamExt, executor::block_on};
use serde::{Deserialize, Serialize};

use super::{Expected, Format};
use crate::{
    arrow_types::{self, retyped, without_dictionaries},
    findings::Verdict,
    generate::Choices,
    properties::arrow::{
        invocation::{Invocation, invoke},
        ipc, oracle,
        settings::{choice, maybe},
        table::Table,
    },
    subjects::arrow::draw::Palette,
};

choice!(Dictionaries for encode::DictionaryHandling {
    1 Hydrate = encode::DictionaryHandling::Hydrate,
    1 Resend = encode::DictionaryHandling::Resend,
});

#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Flight {
    dictionaries: Dictionaries,
    /// Batches are split into messages of about this size.
    message_bytes: Option<usize>,
}

impl Format for Flight {
    const TARGET: &'static str = "roundtrip_flight";
    const SUMMARY: &'static str = "Flight's encoder and decoder give back the rows and the schema";
    const OPERATION: &'static str = "flight";
    const PALETTE: Palette = ipc::PALETTE;

    fn draw(choices: &mut Choices<'_>) -> Self {
        Self {
            dictionaries: Dictionaries::draw(choices),
            message_bytes: maybe(40, choices, |choices| choices.pick(&[2000, 500, 100, 30])),
        }
    }

    fn trip(&self, batches: &Rc<Table>) -> Invocation<Vec<RecordBatch>> {
        // A message for each of thousands of rows would take seconds.
        let least = batches.len() * batches.len() / 100 + 1;
        let (dictionaries, size) =
            (self.dictionaries, self.message_bytes.unwrap_or(2 << 20).max(least));
        invoke!(-> Vec<RecordBatch>; [batches, dictionaries, size] {
            let builder = FlightDataEncoderBuilder::new().with_dictionary_handling(dictionaries).with_max_flight_data_size(size);
            let messages = builder.build(futures::stream::iter(batches.clone().into_iter().map(Ok)));
            block_on(FlightRecordBatchStream::new_from_flight_data(messages).try_collect())?
        })
    }

    fn is_refusal(&self, message: &str, table: &Table) -> bool {
        // Hydrating a null key needs a null of the values' type.
        let is_union = |inner: &DataType| matches!(inner, DataType::Union(..));
        let is_dictionary_of_unions = |inner: &DataType| matches!(inner, DataType::Dictionary(_, values) if arrow_types::any(values, &is_union));
        let hydrates_unions = self.dictionaries == Dictionaries::Hydrate
            && table.arrays().any(|it| arrow_types::any(it.data_type(), &is_dictionary_of_unions));
        ipc::is_refusal(message) || hydrates_unions && oracle::lacks_nullable_branch(message)
    }

    fn expected(&self, table: &Table) -> Verdict<Expected> {
        let mut expected = Expected::whole(table)?;
        for (field, _) in
            expected.columns.iter_mut().filter(|_| self.dictionaries == Dictionaries::Hydrate)
        {
            *field = retyped(field, without_dictionaries(field.data_type()));
        }
        if table.schema.fields().iter().any(|field| is_rich_union(field)) {
            expected.notes.push("a union's field is nullable or has metadata");
        }
        Ok(expected)
    }
}

/// Whether this field, or one inside it, is of a union and says more than its name and type.
fn is_rich_union(field: &Field) -> bool {
    let data_type = arrow_types::without_dictionaries(field.data_type());
    let is_rich = field.is_nullable() || !field.metadata().is_empty();
    is_rich && matches!(data_type, DataType::Union(..))
        || arrow_types::fields(&data_type).into_iter().any(|inner| is_rich_union(inner))
}
