//! How two endings of one script differ, where one is the subject's and the other its baseline's.

use super::{Aspect, Object, Outcome};
use crate::{
    findings::{
        FailureKind, Verdict,
        failure::{type_change, value_change},
    },
    layout::{Layout, Value},
};

pub(super) struct Difference {
    pub aspect: Aspect,
    pub kind: FailureKind,
    pub site: String,
    pub detail: String,
}

impl Difference {
    fn new(aspect: Aspect, kind: FailureKind, site: impl Into<String>, detail: String) -> Self {
        Self { aspect, kind, site: site.into(), detail }
    }

    /// The wording of an exception is free, and so is whatever no row of a result refers to.
    /// A crash or an invalid result is a matter for the oracles, and differs from nothing here.
    pub fn between(old: &Verdict<Outcome>, new: &Verdict<Outcome>) -> Option<Self> {
        let (aspect, site, detail) = match (old.as_ref().ok()?, new.as_ref().ok()?) {
            (Outcome::Returned(old), Outcome::Returned(new)) => return Self::of_results(old, new),
            (Outcome::Raised(old), Outcome::Raised(new)) if old.class() == new.class() => {
                return None;
            }
            (Outcome::Returned(_), Outcome::Raised(new)) => {
                (Aspect::Returning, new.site(), format!("expected a result, got {new}"))
            }
            (Outcome::Raised(old), Outcome::Raised(new)) => (
                Aspect::Raising(old.class().to_owned()),
                format!("{} became {}", old.class(), new.class()),
                format!("expected {old}\ngot {new}"),
            ),
            (Outcome::Raised(old), Outcome::Returned(new)) => (
                Aspect::Raising(old.class().to_owned()),
                format!("{} became a result", old.class()),
                format!("expected {old}\ngot {:.200}", new.to_value().to_string()),
            ),
        };
        Some(Self::new(aspect, FailureKind::Error, site, detail))
    }

    fn of_results(old: &Object, new: &Object) -> Option<Self> {
        let values = [old, new].map(|result| without_addresses(result.to_value()));
        if let Some(found) = values[0].difference(&values[1]) {
            let site = value_change(&found.expected, &found.got);
            return Some(Self::new(
                Aspect::Values,
                FailureKind::WrongValue,
                site,
                found.to_string(),
            ));
        }
        let (old, new) = (old.layouts(), new.layouts());
        if old.len() != new.len() {
            let detail = format!("expected {} arrays in the result, got {}", old.len(), new.len());
            return Some(Self::new(Aspect::Type, FailureKind::WrongType, "class changed", detail));
        }
        old.into_iter().zip(new).find_map(|(old, new)| Self::of_layouts(old, new))
    }

    fn of_layouts(old: &Layout, new: &Layout) -> Option<Self> {
        let (old, new) = (old.form(), new.form());
        let (expected, got) = (old.element_type(), new.element_type());
        let (aspect, site, detail) = if expected != got {
            let detail = format!("expected type {expected}, got {got}");
            (Aspect::Type, type_change(&expected, &got), detail)
        } else if old != new {
            let detail = format!("expected form {}\ngot {}", old.to_json(), new.to_json());
            (Aspect::Nodes, "nodes changed".to_owned(), detail)
        } else {
            return None;
        };
        Some(Self::new(aspect, FailureKind::WrongType, site, detail))
    }
}

/// An object's `repr` may have its address, which differs between any two processes.
fn without_addresses(mut value: Value) -> Value {
    const FEWEST_DIGITS: usize = 8;
    match &mut value {
        Value::String(text) => {
            let starts = (2..text.len()).filter(|&start| text[..start].ends_with(b"0x"));
            for start in Vec::from_iter(starts) {
                let digits = text[start..].iter().take_while(|byte| byte.is_ascii_hexdigit());
                let count = digits.count();
                if count >= FEWEST_DIGITS {
                    text[start..start + count].fill(b'0');
                }
            }
        }
        Value::List(items) | Value::Tuple(items) | Value::Record(_, items) => {
            *items = std::mem::take(items).into_iter().map(without_addresses).collect();
        }
        _ => {}
    }
    value
}
