//! Avro's container files, with arrow's own logical types for what Avro lacks.

use std::rc::Rc;

use arrow::{
    array::{ArrayData, RecordBatch},
    datatypes::{DataType, Field},
};
use arrow_avro::{self as avro, compression::CompressionCodec, writer::format::AvroOcfFormat};
use serde::{Deserialize, Serialize};

use super::{Expected, Format};
use crate::{
    arrow_types::{self, unwrapped},
    findings::Verdict,
    generate::Choices,
    layout::{Layout, Value},
    properties::arrow::{
        invocation::{Invocation, invoke},
        settings::{choice, maybe},
        table::Table,
    },
    subjects::arrow::{
        draw::{Palette, Reach},
        encoding,
    },
};

choice!(Codec for Option<CompressionCodec> {
    6 Plain = None,
    1 Snappy = Some(CompressionCodec::Snappy),
    1 Zstd = Some(CompressionCodec::ZStandard),
});

#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Avro {
    codec: Codec,
    string_views: bool,
    batch_size: Option<usize>,
}

impl Avro {
    fn batch_size(&self) -> usize {
        self.batch_size.unwrap_or(1024).clamp(1, 65_536)
    }
}

impl Format for Avro {
    const TARGET: &'static str = "roundtrip_avro";
    const SUMMARY: &'static str = "An Avro file gives back the values";
    const OPERATION: &'static str = "avro";
    /// Avro's dictionaries are enums, its maps have string keys, and its unions are dense.
    const PALETTE: Palette = Palette {
        layouts: |options| options,
        allows: |name| name != "SparseUnion" && name != "SortedMap" && !name.contains(",-"),
        dictionaries: Reach::Nothing,
        runs: Reach::Leaves,
    };

    fn lacks(column: &Layout) -> bool {
        // Two of its branches may be one kind of thing in Avro.
        column.element_type().any(&encoding::is_union)
    }

    fn draw(choices: &mut Choices<'_>) -> Self {
        Self {
            codec: Codec::draw(choices),
            string_views: choices.chance(25),
            batch_size: maybe(40, choices, |choices| choices.pick(&[1, 2, 3, 8])),
        }
    }

    fn trip(&self, batches: &Rc<Table>) -> Invocation<Vec<RecordBatch>> {
        let (codec, string_views, size) = (self.codec, self.string_views, self.batch_size());
        invoke!(-> Vec<RecordBatch>; [batches, codec, string_views, size] {
            let writing = avro::writer::WriterBuilder::new(batches[0].schema().as_ref().clone()).with_compression(codec);
            let mut writer = writing.build::<_, AvroOcfFormat>(Vec::new())?;
            batches.iter().try_for_each(|batch| writer.write(batch))?;
            writer.finish()?;
            let bytes = writer.into_inner();
            let reading = avro::reader::ReaderBuilder::new().with_batch_size(size).with_utf8_view(string_views);
            reading.build(bytes.as_slice())?.collect::<Result<_, _>>()?
        })
    }

    fn is_refusal(&self, message: &str, _table: &Table) -> bool {
        REFUSALS.iter().any(|phrase| message.contains(phrase))
    }

    fn expected(&self, table: &Table) -> Verdict<Expected> {
        let mut expected =
            Expected { keeps_fields: false, keeps_metadata: false, ..Expected::whole(table)? };
        for (field, values) in &mut expected.columns {
            values.iter_mut().for_each(|value| Self::normalize(value, field));
        }
        table.arrays().for_each(|array| note_oddities(&array.to_data(), &mut expected.notes));
        if table.schema.fields().iter().all(|field| takes_no_bytes(field)) {
            expected.notes.push("a row takes no bytes");
        }
        let is_runs = |inner: &DataType| matches!(inner, DataType::RunEndEncoded(..));
        if table.len() > self.batch_size()
            && table.arrays().any(|array| arrow_types::any(array.data_type(), &is_runs))
        {
            expected.notes.push("runs are read in several batches");
        }
        if table.schema.fields().iter().any(|field| has_nullable_union(field)) {
            expected.notes.push("a union's field is nullable");
        }
        Ok(expected)
    }

    fn normalize(value: &mut Value, field: &Field) {
        anonymize(value, field.data_type());
    }
}

const REFUSALS: [&str; 8] = [
    "Avro map requires string keys",
    "Sparse Arrow unions are not yet supported",
    "Avro union contains duplicate branch types",
    "Avro union may not immediately contain another union",
    "must be >= 0",
    // Without symbols for an enum, the writer expects the dictionary's values in its place.
    "not yet supported: Dictionary(",
    "found: Dictionary(",
    "got Dictionary(",
];

fn takes_no_bytes(field: &Field) -> bool {
    match field.data_type() {
        DataType::Null => true,
        DataType::RunEndEncoded(_, values) => values.data_type().is_null(),
        DataType::Struct(members) => {
            !field.is_nullable() && members.iter().all(|member| takes_no_bytes(member))
        }
        other => !field.is_nullable() && *other == DataType::FixedSizeBinary(0),
    }
}

fn has_nullable_union(field: &Field) -> bool {
    let data_type = field.data_type();
    field.is_nullable() && matches!(data_type, DataType::Union(..))
        || arrow_types::fields(data_type).into_iter().any(|inner| has_nullable_union(inner))
}

fn note_oddities(data: &ArrayData, notes: &mut Vec<&'static str>) {
    use DataType as D;
    if let D::RunEndEncoded(_, values) = data.data_type() {
        let values = values.data_type();
        let is_avros = values.is_string()
            || matches!(
                values,
                D::Binary
                    | D::LargeBinary
                    | D::BinaryView
                    | D::Null
                    | D::Boolean
                    | D::Int32
                    | D::Int64
                    | D::Float32
                    | D::Float64
            );
        let facts = [
            (data.offset() > 0, "runs are sliced"),
            (!is_avros, "runs hold values that are nested or of a logical type"),
        ];
        notes.extend(facts.into_iter().filter_map(|(holds, note)| holds.then_some(note)));
    }
    if matches!(data.data_type(), D::List(_) | D::LargeList(_) | D::Map(..)) {
        let items = &data.child_data()[0];
        let is_map = matches!(data.data_type(), D::Map(..));
        let items = if is_map { &items.child_data()[1] } else { items };
        notes.extend((items.offset() > 0).then_some("the items of lists have an offset"));
    }
    data.child_data().iter().for_each(|child| note_oddities(child, notes));
}

/// Names are changed to ones that Avro allows, and a union's branches are numbered from 0.
fn anonymize(value: &mut Value, data_type: &DataType) {
    let (data_type, inner) = (unwrapped(data_type), arrow_types::children(unwrapped(data_type)));
    match (&mut *value, data_type) {
        (Value::Tuple(pair), DataType::Union(branches, _)) => {
            let at =
                branches.iter().position(|(id, _)| pair[0] == Value::Int(id.into())).unwrap_or(0);
            *value = pair.swap_remove(1);
            anonymize(value, inner[at]);
        }
        (Value::Record(names, fields), _) => {
            fields.iter_mut().zip(inner).for_each(|(field, inner)| anonymize(field, inner));
            *names = names.iter().map(|name| allowed_name(name)).collect();
        }
        (Value::List(items), _) => items.iter_mut().for_each(|item| anonymize(item, inner[0])),
        _ => {}
    }
}

fn allowed_name(name: &str) -> String {
    let start = if name.is_empty() || name.starts_with(|first: char| first.is_ascii_digit()) {
        "_"
    } else {
        ""
    };
    start.to_owned() + &name.replace(|letter: char| !letter.is_ascii_alphanumeric(), "_")
}
