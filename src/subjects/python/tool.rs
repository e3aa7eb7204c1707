//! A Python process that answers requests of another kind than a worker's.

use serde::{Deserialize, Serialize, de::DeserializeOwned};
use serde_json::{Value as Json, json};

use super::{Interpreter, pipe::Pipe, worker::MODULES};
use crate::Result;

pub(crate) struct Tool(Pipe);

#[derive(Deserialize)]
struct Reply<T> {
    answer: T,
}

impl Tool {
    /// `modules` come after the worker's, and have a `main` and an `adapter` of their own.
    pub fn start(
        interpreter: &Interpreter,
        modules: &[(&str, &str)],
        mut settings: Json,
    ) -> Result<Self> {
        let mut tool = Self(Pipe::open(interpreter)?);
        settings["modules"] = json!([&MODULES[..], modules].concat());
        tool.ask::<()>(&settings)?;
        Ok(tool)
    }

    pub fn ask<T: DeserializeOwned>(&mut self, request: &impl Serialize) -> Result<T> {
        let request = serde_json::to_vec(request).expect("a request is plain JSON");
        self.0.exchange::<Reply<T>>(request).map(|reply| reply.answer)
    }
}
