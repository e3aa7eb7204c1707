//! Hands an array to a call as something other than an `ak.Array`.

use serde::{Deserialize, Serialize};

use super::{operation::Operation, reproduce::literal};
use crate::{
    layout::{Dtype, Layout, Text, Type, TypeKind, Value},
    model::awkward::{
        Column,
        convert::{as_rectangle, row_of_shape},
        required,
    },
    subjects::python::Script,
};

/// Its values are written out in the script.
const MOST_VALUES: usize = 300;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Operand {
    Array,
    Layout,
    /// Its first row, as an `ak.Record`.
    Record,
    List,
    Numpy,
    Strided,
    BigEndian,
    Masked,
}

/// The type that Awkward gives to these Python values, unless it needs a union.
fn inferred(values: &[&Value]) -> Option<Type> {
    let present = Vec::from_iter(values.iter().copied().filter(|value| **value != Value::None));
    let field = |at: usize| {
        inferred(&present.iter().map(|row| row.items().get(at)).collect::<Option<Vec<_>>>()?)
    };
    let fields = |count: usize| (0..count).map(field).collect::<Option<Vec<_>>>();
    let element = match present.first() {
        None => TypeKind::Unknown.into(),
        Some(Value::Bool(_)) => Dtype::Bool.into(),
        Some(Value::Int(_)) => Dtype::Int64.into(),
        Some(Value::Float(_)) => Dtype::Float64.into(),
        Some(Value::String(_)) => Type::of_text(Text::String, None),
        Some(Value::List(_)) => {
            Type::list(inferred(&Vec::from_iter(present.iter().flat_map(|list| list.items())))?)
        }
        Some(Value::Tuple(items)) => TypeKind::Record(None, fields(items.len())?).into(),
        // The builder cuts such a name short, as `awkward_build` shows, so the call gets another array.
        Some(Value::Record(names, _)) if names.iter().any(|name| name.contains('\0')) => {
            return None;
        }
        Some(Value::Record(names, _)) => {
            TypeKind::Record(Some(names.clone()), fields(names.len())?).into()
        }
        Some(_) => return None,
    };
    Some(if present.len() < values.len() { Type::option(element) } else { element })
}

fn rectangle(array: &Layout) -> Option<(Vec<usize>, Column, Dtype)> {
    let (shape, leaves) = as_rectangle(&Column::array(array.element_type(), array.values()))?;
    let TypeKind::Primitive(dtype) = required(&leaves.element).kind else { return None };
    // A long double has no literal.
    (dtype.component() != Dtype::Float128).then_some((shape, leaves, dtype))
}

impl Operand {
    pub const FOREIGN: [Self; 7] = [
        Self::Layout,
        Self::Record,
        Self::List,
        Self::Numpy,
        Self::Strided,
        Self::BigEndian,
        Self::Masked,
    ];

    /// Whether the operation takes its array at `position` in this form.
    pub fn suits(self, operation: &Operation, position: usize) -> bool {
        let name = Script::NAMES[position];
        let codes = operation.parameters.iter().flat_map(|parameter| parameter.codes());
        let uses_methods = codes.chain([&operation.template]).any(|code| {
            let mut words = code.split_inclusive(|letter: char| !letter.is_alphanumeric());
            words.any(|word| word.strip_suffix(['.', '[']) == Some(name))
        });
        let is_argument =
            operation.name.starts_with("ak.") || position > 0 && operation.carries().from_inputs;
        match self {
            Self::Array => true,
            Self::Record if operation.takes_record && position == 0 => true,
            _ => is_argument && operation.converts_arguments && operation.has_twin && !uses_methods,
        }
    }

    /// The array that Awkward should take it for, if it can be given so.
    pub fn as_seen(self, array: &Layout) -> Option<Layout> {
        match self {
            Self::Array | Self::Layout => Some(array.clone()),
            _ if array.logical_size() > MOST_VALUES => None,
            Self::Record => (matches!(array.element_type().kind, TypeKind::Record(..))
                && !array.is_empty())
            .then(|| array.take(&[0])),
            Self::List => {
                let rows = array.values();
                let is_invalid = |value: &Value| matches!(value, Value::String(bytes) if str::from_utf8(bytes).is_err());
                let element = inferred(&Vec::from_iter(&rows))?;
                let column = Column::new(element, rows);
                Layout::from_values(&column.element, &column.rows)
                    .ok()
                    .filter(|_| !column.any_value(is_invalid))
            }
            _ => {
                let (shape, _, dtype) = rectangle(array)?;
                let leaf = if self == Self::Masked { Type::option(dtype) } else { dtype.into() };
                Layout::from_values(&row_of_shape(leaf, &shape), &array.values()).ok()
            }
        }
    }

    /// Python that makes it from the array `name`, or from nothing. `seen` is from [`Operand::as_seen`].
    pub fn code(self, name: &str, seen: &Layout) -> Option<String> {
        let numpy = |dtype_suffix: &str, each: &dyn Fn(&Value) -> Value, dtype: Option<Dtype>| {
            let (shape, leaves, of_leaves) = rectangle(seen)?;
            let flat = literal(&Value::List(leaves.rows.iter().map(each).collect()), false);
            let array = format!("np.array({flat}, '{}'){dtype_suffix}", dtype.unwrap_or(of_leaves));
            Some(if shape.len() == 1 { array } else { format!("{array}.reshape({shape:?})") })
        };
        let number = |value: &Value| match *value {
            Value::None => Value::Int(1),
            Value::Datetime(ticks, _) | Value::Timedelta(ticks, _) => Value::Int(ticks.into()),
            _ => value.clone(),
        };
        match self {
            Self::Array => None,
            Self::Layout => Some(format!("{name}.layout")),
            Self::Record => Some(format!("{name}[0]")),
            Self::List => Some(literal(&seen.to_value(), false)),
            Self::Numpy => numpy("", &number, None),
            Self::Strided => numpy(".repeat(2)[::2]", &number, None),
            Self::BigEndian => {
                let (.., dtype) = rectangle(seen)?;
                numpy(&format!(".astype(np.dtype('{dtype}').newbyteorder('>'))"), &number, None)
            }
            Self::Masked => {
                let mask =
                    numpy("", &|value| Value::Bool(*value == Value::None), Some(Dtype::Bool))?;
                Some(format!("np.ma.array({}, mask={mask})", numpy("", &number, None)?))
            }
        }
    }
}
