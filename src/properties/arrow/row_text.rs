//! A plain value, as arrow's formatter prints it.

use arrow::{
    datatypes::DataType,
    util::display::{ArrayFormatter, FormatOptions},
};

use crate::{
    arrow_types,
    layout::Value,
    subjects::arrow::{leaves, source::joined},
};

pub(super) struct Printer(pub FormatOptions<'static>);

impl Printer {
    pub fn text(&self, value: &Value, data_type: &DataType) -> String {
        let data_type = arrow_types::unwrapped(data_type);
        let inner = arrow_types::children(data_type);
        match (value, data_type) {
            (Value::None, _) => self.0.null().to_owned(),
            (Value::List(entries), DataType::Map(..)) => {
                let pair = arrow_types::children(inner[0]);
                let half = |entry: &Value, at: usize| self.text(&entry.items()[at], pair[at]);
                let entries =
                    entries.iter().map(|entry| format!("{}: {}", half(entry, 0), half(entry, 1)));
                format!("{{{}}}", joined(entries))
            }
            (Value::List(items), _) => {
                format!("[{}]", joined(items.iter().map(|item| self.text(item, inner[0]))))
            }
            (Value::Record(names, values), _) => {
                let fields = names.iter().zip(values).zip(inner);
                let fields = fields
                    .map(|((name, field), inner)| format!("{name}: {}", self.text(field, inner)));
                format!("{{{}}}", joined(fields))
            }
            (Value::Tuple(pair), DataType::Union(branches, _)) => {
                let mut chosen =
                    branches.iter().filter(|(id, _)| pair[0] == Value::Int((*id).into()));
                chosen.next().map_or_else(String::new, |(_, branch)| {
                    format!("{{{}={}}}", branch.name(), self.text(&pair[1], branch.data_type()))
                })
            }
            (Value::Bool(truth), _) => truth.to_string(),
            (Value::String(bytes), _) => String::from_utf8_lossy(bytes).into_owned(),
            (Value::Bytes(bytes), _) => bytes.iter().map(|byte| format!("{byte:02x}")).collect(),
            _ => self.primitive(value, data_type).unwrap_or_else(|| value.to_string()),
        }
    }

    fn primitive(&self, value: &Value, data_type: &DataType) -> Option<String> {
        let array = leaves::one_primitive(value, data_type)?;
        Some(ArrayFormatter::try_new(&array, &self.0).ok()?.value(0).to_string())
    }
}
