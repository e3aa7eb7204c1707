//! Prints Rust that builds the same physical arrays with arrow's safe constructors.

mod everyday;
mod patterns;
mod primitives;

use std::fmt::{Debug, Display, Write};

use arrow::{
    array::{Array, ArrayRef, AsArray, GenericListViewArray, OffsetSizeTrait, RunArray},
    buffer::{BooleanBuffer, Buffer},
    datatypes::{
        DataType, Field, Int16Type, Int32Type, Int64Type, Metadata, RunEndIndexType, Schema,
    },
};

use self::primitives::primitives;
use super::read;
use crate::arrow_types;

/// Statements, and the arrays that they have bound to names.
#[derive(Default)]
pub(crate) struct Source {
    statements: String,
    arrays: Vec<(String, String)>,
}

/// `vec![a, b, c]`, or a shorter expression for the same if it is long.
pub(crate) fn vector(items: impl IntoIterator<Item = impl Display>) -> String {
    let items = Vec::from_iter(items.into_iter().map(|item| item.to_string()));
    patterns::vector(&items).unwrap_or_else(|| format!("vec![{}]", items.join(", ")))
}

pub(crate) fn joined(items: impl IntoIterator<Item = impl Display>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

impl Source {
    pub fn statements(&self) -> &str {
        &self.statements
    }

    pub fn line(&mut self, statement: impl Display) {
        writeln!(self.statements, "{statement}").expect("a string can grow");
    }

    /// Binds `schema`, given the names of arrays that have its types.
    pub fn schema(&mut self, schema: &Schema, columns: &[String]) {
        let fields = (schema.fields().iter().zip(columns))
            .map(|(column, name)| field(column, &format!("{name}.data_type().clone()")));
        let (fields, metadata) = (field_list(fields.collect()), with_metadata(schema.metadata()));
        let fields = fields.strip_suffix(".into()").unwrap_or(&fields);
        self.line(format_args!("let schema = Arc::new(Schema::new({fields}){metadata});"));
    }

    /// Binds an `ArrayRef`, and gives its name. Equal expressions share one, as slices of one
    /// array share their children.
    pub fn array(&mut self, array: &dyn Array) -> String {
        let expression = self.expression(array);
        if let Some((name, _)) = self.arrays.iter().find(|(_, bound)| *bound == expression) {
            return name.clone();
        }
        let name = format!("a{}", self.arrays.len());
        self.line(format_args!("let {name}: ArrayRef = Arc::new({expression});"));
        self.arrays.push((name.clone(), expression));
        name
    }

    fn shared(&mut self, array: &dyn Array) -> String {
        format!("{}.clone()", self.array(array))
    }

    /// The child's field, and the child.
    fn child(&mut self, of_child: &Field, array: &dyn Array) -> (String, String) {
        let name = self.array(array);
        (field(of_child, &format!("{name}.data_type().clone()")), format!("{name}.clone()"))
    }

    fn expression(&mut self, array: &dyn Array) -> String {
        use DataType as D;
        let (data, length) = (array.to_data(), array.len());
        let nulls = match array.nulls() {
            Some(nulls) => format!("Some({})", null_buffer(nulls.inner())),
            None => "None".to_owned(),
        };
        let kind = match arrow_types::family(array.data_type()) {
            "Utf8" => "String".to_owned(),
            "LargeUtf8" => "LargeString".to_owned(),
            "Utf8View" => "StringView".to_owned(),
            other => other.to_owned(),
        };
        if let Some(plain) = everyday::from_values(array, &kind) {
            return plain;
        }
        let offsets = |is_large| {
            let offsets = if is_large {
                vector(&data.buffer::<i64>(0)[..=length])
            } else {
                vector(&data.buffer::<i32>(0)[..=length])
            };
            format!("OffsetBuffer::new({offsets}.into())")
        };
        let is_large = kind.starts_with("Large");
        match array.data_type() {
            D::Null => format!("NullArray::new({length})"),
            D::Boolean => {
                format!("BooleanArray::new({}, {nulls})", bits(array.as_boolean().values()))
            }
            D::Utf8 | D::LargeUtf8 | D::Binary | D::LargeBinary => {
                format!(
                    "{kind}Array::new({}, {}, {nulls})",
                    offsets(is_large),
                    bytes(&data.buffers()[1])
                )
            }
            D::Utf8View | D::BinaryView => {
                let views = vector(
                    data.buffer::<u128>(0)[..length]
                        .iter()
                        .map(|&bits| view(bits, &data.buffers()[1..])),
                );
                let buffers = match &data.buffers()[1..] {
                    [] => "Vec::<Buffer>::new()".to_owned(),
                    buffers => vector(buffers.iter().map(bytes)),
                };
                format!("{kind}Array::new({views}.into(), {buffers}, {nulls})")
            }
            D::FixedSizeBinary(size) => {
                let values = bytes(&data.buffers()[0]);
                format!(
                    "{kind}Array::try_new_with_len({size}, {values}, {nulls}, {length}).unwrap()"
                )
            }
            D::List(item) | D::LargeList(item) => {
                let items = if is_large {
                    array.as_list::<i64>().values()
                } else {
                    array.as_list::<i32>().values()
                };
                let (item, items) = self.child(item, items);
                format!("{kind}Array::new({item}.into(), {}, {items}, {nulls})", offsets(is_large))
            }
            D::Map(item, is_sorted) => {
                let (item, entries) = self.child(item, array.as_map().entries());
                let entries = entries.replace(".clone()", ".as_struct().clone()");
                format!(
                    "MapArray::new({item}.into(), {}, {entries}, {nulls}, {is_sorted})",
                    offsets(false)
                )
            }
            D::ListView(item) => self.list_view(&kind, item, array.as_list_view::<i32>(), &nulls),
            D::LargeListView(item) => {
                self.list_view(&kind, item, array.as_list_view::<i64>(), &nulls)
            }
            D::FixedSizeList(item, size) => {
                let (item, items) = self.child(item, array.as_fixed_size_list().values());
                if *size > 0 {
                    return format!("{kind}Array::new({item}.into(), {size}, {items}, {nulls})");
                }
                format!(
                    "{kind}Array::try_new_with_length({item}.into(), {size}, {items}, {nulls}, {length}).unwrap()"
                )
            }
            D::Struct(fields) => {
                let columns = fields.iter().zip(array.as_struct().columns());
                let (fields, columns): (Vec<_>, Vec<_>) =
                    columns.map(|(member, column)| self.child(member, column)).unzip();
                let (fields, columns) = (field_list(fields), vector(columns));
                if array.as_struct().num_columns() > 0 {
                    return format!("StructArray::new({fields}, {columns}, {nulls})");
                }
                format!(
                    "StructArray::try_new_with_length({fields}, {columns}, {nulls}, {length}).unwrap()"
                )
            }
            D::Union(fields, _) => {
                let union = array.as_union();
                let (branches, children): (Vec<_>, Vec<_>) =
                    fields.iter().map(|(id, branch)| self.child(branch, union.child(id))).unzip();
                let (ids, branches) = (joined(fields.iter().map(|(id, _)| id)), joined(branches));
                let offsets = union
                    .offsets()
                    .map_or("None".into(), |offsets| format!("Some({}.into())", vector(offsets)));
                format!(
                    "UnionArray::try_new(UnionFields::try_new([{ids}], [{branches}]).unwrap(), {}.into(), {offsets}, {}).unwrap()",
                    vector(union.type_ids()),
                    vector(children)
                )
            }
            D::Dictionary(..) => {
                let dictionary = array.as_any_dictionary();
                let values = self.shared(dictionary.values());
                format!("DictionaryArray::new({}, {values})", self.expression(dictionary.keys()))
            }
            D::RunEndEncoded(ends, _) => match ends.data_type() {
                D::Int16 => self.runs(array.as_run::<Int16Type>()),
                D::Int32 => self.runs(array.as_run::<Int32Type>()),
                _ => self.runs(array.as_run::<Int64Type>()),
            },
            primitive => {
                let unmasked = data.into_builder().nulls(None).build().ok();
                let values =
                    unmasked.and_then(|data| read::checked(&data).ok()).unwrap_or_default();
                primitives(primitive, &values, &nulls)
            }
        }
    }

    fn list_view<O: OffsetSizeTrait + Display>(
        &mut self,
        kind: &str,
        item: &Field,
        lists: &GenericListViewArray<O>,
        nulls: &str,
    ) -> String {
        let (item, items) = self.child(item, lists.values());
        let (offsets, sizes) = (vector(lists.offsets()), vector(lists.sizes()));
        format!(
            "{kind}Array::new({item}.into(), {offsets}.into(), {sizes}.into(), {items}, {nulls})"
        )
    }

    fn runs<R: RunEndIndexType<Native: Debug>>(&mut self, runs: &RunArray<R>) -> String {
        let (ends, values): (_, &ArrayRef) = (runs.run_ends(), runs.values());
        let (values, kind) = (self.array(values), R::DATA_TYPE);
        let whole = format!(
            "RunArray::try_new(&{kind}Array::from_iter_values({:?}), &{values}).unwrap()",
            ends.values()
        );
        if ends.len() == ends.max_value() {
            return whole;
        }
        format!("{whole}.slice({}, {})", ends.offset(), ends.len())
    }
}

fn null_buffer(valid: &BooleanBuffer) -> String {
    let bits = bits(valid);
    if bits.starts_with("BooleanBuffer::from") {
        bits.replacen("BooleanBuffer", "NullBuffer", 1)
    } else {
        format!("NullBuffer::new({bits})")
    }
}

/// With its offset, and whatever lies around it in its bytes.
fn bits(bits: &BooleanBuffer) -> String {
    let end = bits.offset() + bits.len();
    let whole = BooleanBuffer::new(bits.inner().clone(), 0, end.next_multiple_of(8));
    let shown = (end..whole.len()).rfind(|&at| whole.value(at)).map_or(end, |last| last + 1);
    let built = format!("BooleanBuffer::from({})", vector(whole.iter().take(shown)));
    match (shown, bits.len()) {
        (0, _) => "BooleanBuffer::new_set(0)".to_owned(),
        (shown, length) if shown == length => built,
        (_, length) => format!("{built}.slice({}, {length})", bits.offset()),
    }
}

fn bytes(buffer: &Buffer) -> String {
    format!("Buffer::from(b\"{}\")", buffer.escape_ascii())
}

fn view(view: u128, buffers: &[Buffer]) -> String {
    let (length, buffer, offset) = (view as u32 as usize, (view >> 64) as u32, (view >> 96) as u32);
    if length <= 12 {
        return format!(
            "make_view(b\"{}\", 0, 0)",
            view.to_le_bytes()[4..][..length].escape_ascii()
        );
    }
    let string = buffers[buffer as usize][offset as usize..][..length].escape_ascii();
    format!("make_view(b\"{string}\", {buffer}, {offset})")
}

pub(crate) fn field_list(fields: Vec<String>) -> String {
    if fields.is_empty() {
        "Fields::empty()".to_owned()
    } else {
        format!("{}.into()", vector(fields))
    }
}

/// `Debug` of a `str` is a Rust literal, whatever the text.
pub(crate) fn field(field: &Field, data_type: &str) -> String {
    let plain = format!("Field::new({:?}, {data_type}, {})", field.name(), field.is_nullable());
    let order =
        if field.dict_is_ordered() == Some(true) { ".with_dict_is_ordered(true)" } else { "" };
    format!("{plain}{order}{}", with_metadata(field.metadata()))
}

pub(crate) fn with_metadata(metadata: &Metadata) -> String {
    if metadata.is_empty() {
        return String::new();
    }
    let entries = metadata.iter().map(|(key, value)| format!("({key:?}, {value:?})"));
    format!(".with_metadata([{}])", joined(entries))
}

/// An expression of type `DataType`.
pub(crate) fn data_type(of: &DataType) -> String {
    use DataType as D;
    let whole_field = |child: &Field| field(child, &data_type(child.data_type()));
    let arguments = match of {
        D::Timestamp(unit, None) => format!("TimeUnit::{unit:?}, None"),
        D::Timestamp(unit, Some(zone)) => format!("TimeUnit::{unit:?}, Some({zone:?}.into())"),
        D::Duration(unit) | D::Time32(unit) | D::Time64(unit) => format!("TimeUnit::{unit:?}"),
        D::Interval(unit) => format!("IntervalUnit::{unit:?}"),
        D::List(item) | D::LargeList(item) | D::ListView(item) | D::LargeListView(item) => {
            format!("{}.into()", whole_field(item))
        }
        D::FixedSizeList(item, size) => format!("{}.into(), {size}", whole_field(item)),
        D::Map(entries, is_sorted) => format!("{}.into(), {is_sorted}", whole_field(entries)),
        D::Struct(fields) => field_list(fields.iter().map(|member| whole_field(member)).collect()),
        D::Union(fields, mode) => {
            let (ids, branches): (Vec<_>, Vec<_>) =
                fields.iter().map(|(id, branch)| (id, whole_field(branch))).unzip();
            format!(
                "UnionFields::try_new({ids:?}, [{}]).unwrap(), UnionMode::{mode:?}",
                joined(branches)
            )
        }
        D::Dictionary(key, values) => {
            format!("{}.into(), {}.into()", data_type(key), data_type(values))
        }
        D::RunEndEncoded(ends, values) => {
            format!("{}.into(), {}.into()", whole_field(ends), whole_field(values))
        }
        _ => return format!("DataType::{of:?}"),
    };
    format!("DataType::{}({arguments})", arrow_types::family(of))
}
