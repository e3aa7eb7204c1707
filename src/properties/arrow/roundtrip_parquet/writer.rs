//! The properties of the Parquet writer.

use std::num::NonZeroUsize;

use arrow::datatypes::Schema;
use parquet::{
    arrow::{ArrowSchemaConverter, ArrowWriter},
    basic::{Compression, Encoding, Type as Physical},
    errors::Result,
    file::properties::{
        CdcOptions, EnabledStatistics, WriterProperties, WriterPropertiesBuilder, WriterVersion,
    },
    schema::types::ColumnPath,
};
use serde::{Deserialize, Serialize};

use crate::{
    generate::Choices,
    properties::arrow::{
        settings::{Setting, choice, maybe},
        table::Table,
    },
    subjects::arrow::source::vector,
};

choice!(Version for WriterVersion {
    1 V2 = WriterVersion::PARQUET_2_0,
});

choice!(Codec for Compression {
    8 Snappy = Compression::SNAPPY,
    4 Lz4Raw = Compression::LZ4_RAW,
    4 Lz4 = Compression::LZ4,
    2 Zstd = Compression::ZSTD(Default::default()),
    1 Gzip = Compression::GZIP(Default::default()),
    1 Brotli = Compression::BROTLI(Default::default()),
});

choice!(Statistics for EnabledStatistics {
    1 Off = EnabledStatistics::None,
    1 Chunk = EnabledStatistics::Chunk,
});

choice!(ValueEncoding for Encoding {
    1 Plain = Encoding::PLAIN,
    1 Rle = Encoding::RLE,
    3 DeltaBinaryPacked = Encoding::DELTA_BINARY_PACKED,
    2 DeltaLengthByteArray = Encoding::DELTA_LENGTH_BYTE_ARRAY,
    2 DeltaByteArray = Encoding::DELTA_BYTE_ARRAY,
    3 ByteStreamSplit = Encoding::BYTE_STREAM_SPLIT,
    2 Alp = Encoding::ALP,
});

impl ValueEncoding {
    /// Whether the format defines this encoding for a physical type.
    fn suits(self, physical: Physical) -> bool {
        use Physical::*;
        match self {
            Self::Plain => true,
            Self::Rle => physical == BOOLEAN,
            Self::DeltaBinaryPacked => matches!(physical, INT32 | INT64),
            Self::DeltaLengthByteArray => physical == BYTE_ARRAY,
            Self::DeltaByteArray => matches!(physical, BYTE_ARRAY | FIXED_LEN_BYTE_ARRAY),
            Self::ByteStreamSplit => !matches!(physical, BOOLEAN | BYTE_ARRAY | INT96),
            Self::Alp => matches!(physical, FLOAT | DOUBLE),
        }
    }
}

/// Declares [`Writing`]. Each line is a setting, how often and how it is drawn, and its call.
macro_rules! writing {
    ($drawn:ident; $($name:ident: $kind:ty = $percent:literal % $draw:expr => $method:ident($argument:expr),)+) => {
        /// What is `None` keeps the writer's default.
        #[derive(Clone, Default, Serialize, Deserialize)]
        #[serde(default, deny_unknown_fields)]
        pub(crate) struct Writing {
            /// Each column gets the first of these that suits it.
            encodings: Vec<ValueEncoding>,
            $($name: Option<$kind>,)+
        }

        impl Writing {
            pub fn draw(choices: &mut Choices<'_>) -> Self {
                let encodings = |choices: &mut Choices<'_>| [(); 3].map(|()| ValueEncoding::draw(choices));
                Self {
                    encodings: maybe(40, choices, encodings).map(Vec::from).unwrap_or_default(),
                    $($name: maybe($percent, choices, $draw),)+
                }
            }

            fn builder(&self) -> WriterPropertiesBuilder {
                let mut builder = WriterProperties::builder();
                $(if let Some($drawn) = self.$name.map(Setting::value) {
                    builder = builder.$method($argument);
                })+
                builder
            }

            fn builder_source(&self) -> String {
                let mut source = "WriterProperties::builder()".to_owned();
                $(if let Some(setting) = self.$name {
                    let argument = stringify!($argument).replace(stringify!($drawn), &setting.source());
                    source += &format!(".{}({argument})", stringify!($method));
                })+
                source
            }
        }
    };
}

fn small(choices: &mut Choices<'_>) -> NonZeroUsize {
    NonZeroUsize::MIN.saturating_add(choices.pick(&[0, 1, 2, 4, 7, 15, 39]))
}

/// A row group costs as much as a small file.
fn several_rows(choices: &mut Choices<'_>) -> NonZeroUsize {
    NonZeroUsize::MIN.saturating_add(choices.weighted(&[(1, 0), (2, 2), (4, 7), (4, 19)]))
}

writing! { drawn;
    version: Version = 45 % Version::draw => set_writer_version(drawn),
    dictionary: bool = 45 % |_| false => set_dictionary_enabled(drawn),
    dictionary_page_bytes: NonZeroUsize = 15 % small => set_dictionary_page_size_limit(drawn),
    codec: Codec = 15 % Codec::draw => set_compression(drawn),
    write_batch_rows: NonZeroUsize = 35 % small => set_write_batch_size(drawn),
    page_rows: NonZeroUsize = 30 % small => set_data_page_row_count_limit(drawn),
    page_bytes: NonZeroUsize = 10 % small => set_data_page_size_limit(drawn),
    row_group_rows: NonZeroUsize = 15 % several_rows => set_max_row_group_row_count(Some(drawn)),
    row_group_bytes: NonZeroUsize = 3 % small => set_max_row_group_bytes(Some(drawn)),
    statistics: Statistics = 30 % Statistics::draw => set_statistics_enabled(drawn),
    page_header_statistics: bool = 10 % |_| true => set_write_page_header_statistics(drawn),
    statistics_bytes: NonZeroUsize = 10 % small => set_statistics_truncate_length(Some(drawn)),
    column_index_bytes: NonZeroUsize = 10 % small => set_column_index_truncate_length(Some(drawn)),
    no_offset_index: bool = 10 % |_| true => set_offset_index_disabled(drawn),
    bloom_filter_values: u8 = 20 % |_| 20 => set_bloom_filter_max_ndv(drawn),
    coerce_types: bool = 10 % |_| true => set_coerce_types(drawn),
    content_defined_chunk_bytes: ChunkBytes = 8 % ChunkBytes::draw => set_content_defined_chunking(Some(drawn)),
}

choice!(ChunkBytes for CdcOptions {
    1 Tiny = CdcOptions { min_chunk_size: 1, max_chunk_size: 64, norm_level: 0 },
    1 Small = CdcOptions { min_chunk_size: 16, max_chunk_size: 200, norm_level: 0 },
});

pub(crate) fn is_refusal(message: &str) -> bool {
    [
        "does not support writing empty structs",
        "NYI: ",
        "Invalid DECIMAL scale",
        "must be non-nullable, including its encoded values",
    ]
    .iter()
    .any(|phrase| message.contains(phrase))
}

impl Writing {
    /// Whether the parts of lists and maps get the names that the format prescribes.
    pub fn renames(&self) -> bool {
        self.coerce_types == Some(true)
    }

    /// Whether a long table becomes so many pages or row groups that it would look like a hang.
    pub fn is_fine_grained(&self) -> bool {
        let limits = [self.page_rows, self.page_bytes, self.row_group_rows, self.row_group_bytes];
        limits.iter().any(Option::is_some) || self.content_defined_chunk_bytes.is_some()
    }

    /// PyArrow does not know that encoding.
    #[cfg(feature = "awkward")]
    pub fn without_alp(mut self) -> Self {
        self.encodings.retain(|encoding| *encoding != ValueEncoding::Alp);
        self
    }

    fn column_encodings(&self, schema: &Schema) -> Result<Vec<(ColumnPath, ValueEncoding)>> {
        if self.encodings.is_empty() {
            return Ok(Vec::new());
        }
        let schema =
            ArrowSchemaConverter::new().with_coerce_types(self.renames()).convert(schema)?;
        let encodings = schema.columns().iter().filter_map(|column| {
            let encoding =
                self.encodings.iter().find(|encoding| encoding.suits(column.physical_type()))?;
            Some((column.path().clone(), *encoding))
        });
        Ok(encodings.collect())
    }

    pub fn properties(&self, table: &Table) -> Result<WriterProperties> {
        let mut builder = self.builder();
        for (column, encoding) in self.column_encodings(&table.schema)? {
            builder = builder.set_column_encoding(column, encoding.value());
        }
        Ok(builder.build())
    }

    pub fn write(&self, table: &Table) -> Result<Vec<u8>> {
        let mut writer =
            ArrowWriter::try_new(Vec::new(), table.schema.clone(), Some(self.properties(table)?))?;
        table.batches.iter().try_for_each(|batch| writer.write(batch))?;
        writer.into_inner()
    }

    /// Binds `properties`.
    pub fn properties_source(&self, table: &Table) -> String {
        let mut builder = self.builder_source();
        // A schema that cannot be converted is the failure, and needs no encodings to show.
        let encodings = super::WRITE.run(|| self.column_encodings(&table.schema).ok());
        for (column, encoding) in encodings.ok().flatten().unwrap_or_default() {
            let parts = vector(column.parts().iter().map(|part| format!("{part:?}.to_owned()")));
            builder += &format!(".set_column_encoding({parts}.into(), {})", encoding.source());
        }
        format!("let properties = {builder}.build();")
    }

    /// Binds `writer`, and writes the batches to it.
    pub fn source(&self, table: &Table) -> String {
        let properties = self.properties_source(table);
        format!(
            "{properties}\n\
             let mut writer = ArrowWriter::try_new(Vec::new(), schema.clone(), Some(properties)).unwrap();\n\
             batches.iter().for_each(|batch| writer.write(batch).unwrap());"
        )
    }
}
