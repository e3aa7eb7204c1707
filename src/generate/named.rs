//! The generator's options by name, for front ends and for processes that must agree on them.

use serde_json::Value as Json;

use super::{ConfigBuilder, Switch};
use crate::{
    Error, Form, Result, Type,
    layout::json::{self, Object},
};

impl ConfigBuilder {
    /// Reads a JSON object of options, under the names of this type's fields.
    ///
    /// `type` is a type string, whose leading length, if any, fixes the length. `form` is the text
    /// of a form, and `dtypes` a list of names. `null` is the default.
    ///
    /// ```
    /// use awkward_fuzz::generate::ConfigBuilder;
    ///
    /// let options = serde_json::json!({"type": "3 * var * int8", "allow_virtual": false});
    /// let config = ConfigBuilder::from_json(&options)?.build()?;
    /// assert!(config.samples(0).take(10).all(|layout| layout.len() == 3));
    /// # Ok::<(), awkward_fuzz::Error>(())
    /// ```
    pub fn from_json(options: &Json) -> Result<Self> {
        let Object(members) = Object::new(options).map_err(|error| error.under("options"))?;
        let (mut options, mut length) = (Self::default(), None);
        for (name, value) in members.iter().filter(|(_, value)| !value.is_null()) {
            let text = || json::string(value).map_err(|error| error.under(name));
            match name.as_str() {
                "type" => {
                    let (rows, element) = Type::parse_array(text()?)?;
                    (length, options.of_type) = (rows, Some(element));
                }
                "form" => options.of_form = Some(Form::from_json(text()?)?),
                _ => options = options.with(name, value).map_err(|error| error.under(name))?,
            }
        }
        let Some(rows) = length else { return Ok(options) };
        if rows < options.min_length || options.max_length.is_some_and(|most| rows > most) {
            let reason = format!("its length {rows} is outside min_length and max_length");
            return Err(Error::new("type", reason));
        }
        Ok(options.length(rows))
    }

    fn with(self, name: &str, value: &Json) -> Result<Self> {
        let set_number = match name {
            "max_size" => Self::max_size,
            "max_leaf_size" => Self::max_leaf_size,
            "max_logical_size" => Self::max_logical_size,
            "max_depth" => Self::max_depth,
            "min_length" => Self::min_length,
            "max_length" => Self::max_length,
            "min_record_fields" => Self::min_record_fields,
            "max_record_fields" => Self::max_record_fields,
            "dtypes" => return Ok(self.dtypes(json::list(value, json::dtype)?)),
            _ => {
                let switch = Switch::ALL.iter().find(|switch| switch.name() == name);
                let switch = switch.ok_or_else(|| Error::here("there is no such option"))?;
                return Ok(switch.set(self, json::boolean(value)?));
            }
        };
        let number =
            value.as_u64().ok_or_else(|| json::expected("a whole number from 0", value))?;
        Ok(set_number(self, number.try_into().unwrap_or(usize::MAX)))
    }
}
