//! Asks a worker about its installation, which is no test of the subject.

use serde::de::DeserializeOwned;

use super::{Object, Outcome, Subject};
use crate::{Error, Result, findings::Stop, layout::Value};

/// `code` sets `answer` to something that JSON can hold. The error is what it raised.
pub(super) fn ask<T: DeserializeOwned>(subject: &'static Subject, code: &str) -> Result<T> {
    let code = format!("import json\n{code}\nresult = json.dumps(answer)");
    let reason = match subject.script(Vec::new()).then("", &code).calling_others().run() {
        Ok(Outcome::Returned(Object::Plain(Value::String(text)))) => {
            return serde_json::from_slice(&text)
                .map_err(|error| Error::new("the Python worker", error.to_string()));
        }
        Ok(Outcome::Returned(_)) => "it gave no text".to_owned(),
        Ok(Outcome::Raised(error)) => error.to_string(),
        Err(Stop::Failed(failure)) => failure.detail,
        Err(Stop::Broken(reason) | Stop::Refused(reason) | Stop::NotApplicable(reason)) => reason,
    };
    Err(Error::new(subject.name, reason))
}
