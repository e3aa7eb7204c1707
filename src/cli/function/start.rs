//! Makes the plan of a run on a function, and hands it to the run's processes.

use std::{collections::BTreeSet, path::PathBuf};

use super::FunctionArguments;
use crate::{
    Error, Result,
    cli::{folder::cannot_write, setting::Setting, terminal::warn},
    generate::ConfigBuilder,
    properties::{
        PYTHON_FUNCTION, Target,
        function::{Plan, Setup, Study, VARIABLE, notes},
    },
};

/// What the end of the run needs to know of its start.
pub(super) struct Started {
    pub study: Study,
    pub left_out: BTreeSet<String>,
    pub notes: PathBuf,
    /// Deleted when the run ends.
    _scratch: tempfile::TempDir,
}

impl FunctionArguments {
    pub(super) fn start(
        &mut self,
        function: String,
        setting: &mut Setting,
    ) -> Result<&'static Target> {
        let python = setting.python.as_deref();
        let (arguments, likes) = self.generator.sources(python)?;
        let class = |name: &String| name.rsplit('.').next().unwrap_or(name).trim().to_owned();
        let setup = Setup {
            function,
            arguments,
            like: Vec::new(),
            expect: self.expect.iter().map(class).collect(),
            reference: self.reference.clone(),
            tolerance: self.tolerance,
            bind: self.bind.iter().cloned().collect(),
            behaviors: self.behavior.clone(),
            given_as: self.given_as.clone(),
            has_independent_lengths: self.independent_lengths,
            has_independent_events: self.independent_events,
            has_everyday_layouts: !self.all_layouts,
        };
        let (plan, study) = Plan::new(setup, likes, &self.keep_fields, python)?;
        if !self.behavior.is_empty() && !has_named_record(&plan.setup, &study.record_names) {
            warn(
                "no record has a name that the behavior knows. A type gives one as in \
                 'var * Momentum4D[pt: float32, ...]'",
            );
        }

        let unwritable = |error| cannot_write(&std::env::temp_dir(), &error, "TMPDIR");
        let scratch = tempfile::tempdir().map_err(unwritable)?;
        let [file, notes] = ["plan.json", "notes"].map(|name| scratch.path().join(name));
        let text = serde_json::to_string(&plan)
            .map_err(|error| Error::new("--function", error.to_string()))?;
        std::fs::write(&file, text).map_err(unwritable)?;
        setting
            .variables
            .extend([(VARIABLE, file.into()), (notes::VARIABLE, notes.clone().into())]);
        let left_out = plan.left_out.clone();
        plan.adopt()?;
        self.started = Some(Started { study, left_out, notes, _scratch: scratch });
        Ok(&PYTHON_FUNCTION)
    }
}

fn has_named_record(setup: &Setup, names: &BTreeSet<String>) -> bool {
    let options = setup.arguments.iter().filter_map(|it| ConfigBuilder::from_json(it).ok());
    let mut types = options.filter_map(|it| it.of_type.or(it.of_form.map(|it| it.element_type())));
    types.any(|element| {
        element.any(&|inner| inner.parameters.record_name().is_some_and(|it| names.contains(it)))
    })
}
