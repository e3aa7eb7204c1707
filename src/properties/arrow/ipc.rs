//! What the round trips through an IPC stream and an IPC file share.

use arrow::{
    array::RecordBatch,
    datatypes::Schema,
    error::ArrowError,
    ipc::{
        CompressionType, MetadataVersion,
        writer::{DictionaryHandling, IpcWriteOptions},
    },
};
use serde::{Deserialize, Serialize};

use super::{
    oracle,
    settings::{Setting, choice, maybe, several},
    table::Table,
};
use crate::{
    findings::{Call, FailureKind, Verdict},
    generate::Choices,
    subjects::arrow::draw::{Palette, Reach},
};

/// The format has no way to say that a dictionary's values are a dictionary.
pub(super) const PALETTE: Palette = Palette { dictionaries: Reach::Nodes, ..Palette::ALL };

choice!(Format for (bool, MetadataVersion) {
    12 V5 = (false, MetadataVersion::V5),
    3 V4 = (false, MetadataVersion::V4),
    1 V4Legacy = (true, MetadataVersion::V4),
});

choice!(Alignment for usize {
    4 To64 = 64,
    2 To8 = 8,
    1 To16 = 16,
    1 To32 = 32,
});

choice!(Codec for CompressionType {
    1 Lz4 = CompressionType::LZ4_FRAME,
    1 Zstd = CompressionType::ZSTD,
});

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Writing {
    pub format: Format,
    pub alignment: Alignment,
    /// Only V5 has compression. The others ignore this.
    pub compression: Option<Codec>,
    pub delta_dictionaries: bool,
}

impl Writing {
    pub fn draw(choices: &mut Choices<'_>) -> Self {
        Self {
            format: Format::draw(choices),
            alignment: Alignment::draw(choices),
            compression: maybe(8, choices, Codec::draw),
            delta_dictionaries: choices.chance(40),
        }
    }

    fn codec(&self) -> Option<Codec> {
        self.compression.filter(|_| self.format == Format::V5)
    }

    pub fn options(&self) -> Result<IpcWriteOptions, ArrowError> {
        let (is_legacy, version) = self.format.value();
        let handling = if self.delta_dictionaries {
            DictionaryHandling::Delta
        } else {
            DictionaryHandling::Resend
        };
        IpcWriteOptions::try_new(self.alignment.value(), is_legacy, version)?
            .with_dictionary_handling(handling)
            .try_with_compression(self.codec().map(Codec::value))
    }

    /// Binds `options`.
    pub fn source(&self) -> String {
        let (alignment, (is_legacy, version)) = (self.alignment.source(), self.format.value());
        let mut options = format!(
            "IpcWriteOptions::try_new({alignment}, {is_legacy}, MetadataVersion::{version:?}).unwrap()"
        );
        if self.delta_dictionaries {
            options += ".with_dictionary_handling(DictionaryHandling::Delta)";
        }
        if let Some(codec) = self.codec() {
            options += &format!(".try_with_compression(Some({})).unwrap()", codec.source());
        }
        format!("let options = {options};")
    }
}

pub(super) fn draw_projection(choices: &mut Choices<'_>) -> Option<Vec<usize>> {
    maybe(20, choices, |choices| several(3, choices, |choices| choices.up_to(5)))
}

pub(super) fn projection_source(projection: Option<&[usize]>) -> String {
    projection.map_or("None".to_owned(), |columns| format!("Some(vec!{columns:?})"))
}

pub(super) fn is_refusal(message: &str) -> bool {
    message.contains("cannot encode direct dictionary-of-dictionary values")
}

/// The same batches came back, with the same fields in the given columns.
pub(super) fn same_shape(
    call: Call<'_>,
    table: &Table,
    columns: &[usize],
    schema: &Schema,
    read: &[RecordBatch],
) -> Verdict {
    let lengths =
        |batches: &[RecordBatch]| batches.iter().map(RecordBatch::num_rows).collect::<Vec<_>>();
    oracle::same_lengths(call, &lengths(&table.batches), &lengths(read))?;
    for schema in read.iter().map(|batch| &**batch.schema_ref()).chain([schema]) {
        if schema.fields().len() != columns.len() {
            return Err(call.fail_with(FailureKind::WrongType, "number of columns changed"));
        }
        oracle::same_metadata(call, &table.schema, schema)?;
        for (&column, field) in columns.iter().zip(schema.fields()) {
            oracle::same_field(call, table.schema.field(column), field)?;
        }
    }
    Ok(())
}
