//! Awkward's form JSON.

use std::{fmt, str::FromStr};

use serde_json::{Value as Json, json};

use super::{
    Form, FormKind, IndexKind, NodeKind, Parameters,
    json::{self, Object},
    literal::JsonText,
};
use crate::{Error, Result, error::ensure};

impl Form {
    /// Reads what Awkward's `ak.forms.from_json` reads, and checks it with [`Form::validate`].
    pub fn from_json(text: &str) -> Result<Form> {
        let form = read(&json::parse("form", text)?).map_err(|error| error.under("form"))?;
        form.validate()?;
        Ok(form)
    }

    /// The text that Awkward's `form.to_json()` gives.
    pub fn to_json(&self) -> String {
        JsonText(&write(self)).to_string()
    }
}

fn write(form: &Form) -> Json {
    let class = form.node_kind().name();
    let mut node = match &form.kind {
        FormKind::Empty | FormKind::Unmasked { .. } => json!({"class": class}),
        FormKind::Numpy { dtype, inner_shape } => {
            json!({"class": class, "primitive": dtype.to_string(), "inner_shape": inner_shape})
        }
        FormKind::Regular { size, .. } => json!({"class": class, "size": size}),
        FormKind::List { index, .. } => {
            json!({"class": class, "starts": index.name(), "stops": index.name()})
        }
        FormKind::ListOffset { index, .. } => json!({"class": class, "offsets": index.name()}),
        FormKind::Record { fields, .. } => {
            json!({"class": class, "fields": json::fields_to_json(fields)})
        }
        FormKind::Indexed { index, .. } | FormKind::IndexedOption { index, .. } => {
            json!({"class": class, "index": index.name()})
        }
        FormKind::ByteMasked { valid_when, .. } => {
            json!({"class": class, "mask": "i8", "valid_when": valid_when})
        }
        FormKind::BitMasked { valid_when, lsb_order, .. } => {
            json!({"class": class, "mask": "u8", "valid_when": valid_when, "lsb_order": lsb_order})
        }
        FormKind::Union { index, .. } => {
            json!({"class": class, "tags": "i8", "index": index.name()})
        }
    };
    put_children(&mut node, form.node_kind(), form.children().iter().map(write).collect());
    node["parameters"] = form.parameters.to_json();
    node["form_key"] = form.form_key.as_deref().into();
    node
}

/// Adds `content` or `contents`, whichever a node of this kind has.
pub(super) fn put_children(node: &mut Json, kind: NodeKind, mut children: Vec<Json>) {
    if matches!(kind, NodeKind::Record | NodeKind::Union) {
        node["contents"] = children.into();
    } else if let Some(content) = children.pop() {
        node["content"] = content;
    }
}

fn read(source: &Json) -> Result<Form> {
    if source.is_string() {
        let kind = FormKind::Numpy { dtype: json::dtype(source)?, inner_shape: Vec::new() };
        return Ok(Form::new(kind, Parameters::new()));
    }
    let node = Object::new(source)?;
    let content = || node.required("content", read).map(Box::new);
    let contents = || node.required("contents", |contents| json::list(contents, read));
    let index = |key| node.required(key, json::index_kind);
    let flag = |key| node.required(key, json::boolean);
    let fixed = |key, kind: IndexKind| {
        ensure!(index(key)? == kind, "{key:?} must be {:?}", kind.name());
        Ok(())
    };
    let kind = match node.required("class", json::node_kind)? {
        NodeKind::Empty => FormKind::Empty,
        NodeKind::Numpy => FormKind::Numpy {
            dtype: node.required("primitive", json::dtype)?,
            inner_shape: (node.optional("inner_shape", |shape| json::list(shape, json::length))?)
                .unwrap_or_default(),
        },
        NodeKind::Regular => {
            FormKind::Regular { size: node.required("size", json::length)?, content: content()? }
        }
        NodeKind::List => {
            fixed("stops", index("starts")?)?;
            FormKind::List { index: index("starts")?, content: content()? }
        }
        NodeKind::ListOffset => {
            FormKind::ListOffset { index: index("offsets")?, content: content()? }
        }
        NodeKind::Record => match node.0.get("contents") {
            // Awkward 1 kept the names as the keys of "contents".
            Some(Json::Object(named)) if !node.0.contains_key("fields") => {
                let contents = named.keys().map(|name| Object(named).required(name, read));
                FormKind::Record {
                    fields: Some(named.keys().cloned().collect()),
                    contents: contents
                        .collect::<Result<_>>()
                        .map_err(|error| error.under(".contents"))?,
                }
            }
            _ => FormKind::Record { fields: json::fields(node)?, contents: contents()? },
        },
        NodeKind::Indexed => FormKind::Indexed { index: index("index")?, content: content()? },
        NodeKind::IndexedOption => {
            FormKind::IndexedOption { index: index("index")?, content: content()? }
        }
        NodeKind::ByteMasked => {
            fixed("mask", IndexKind::I8)?;
            FormKind::ByteMasked { valid_when: flag("valid_when")?, content: content()? }
        }
        NodeKind::BitMasked => {
            fixed("mask", IndexKind::U8)?;
            let (valid_when, lsb_order) = (flag("valid_when")?, flag("lsb_order")?);
            FormKind::BitMasked { valid_when, lsb_order, content: content()? }
        }
        NodeKind::Unmasked => FormKind::Unmasked { content: content()? },
        NodeKind::Union => {
            fixed("tags", IndexKind::I8)?;
            FormKind::Union { index: index("index")?, contents: contents()? }
        }
    };
    Ok(Form {
        kind,
        parameters: node.optional("parameters", json::parameters)?.unwrap_or_default(),
        form_key: node.optional("form_key", json::string)?.map(str::to_owned),
    })
}

impl FromStr for Form {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::from_json(text)
    }
}

impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_json())
    }
}

impl fmt::Debug for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")
    }
}
