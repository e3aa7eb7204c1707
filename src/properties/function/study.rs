//! Looks at the function before a run, to choose what is drawn for it.

use std::{
    collections::{BTreeMap, BTreeSet},
    path::Path,
};

use serde::Deserialize;

use super::{
    Plan, Setup,
    call::{names, text},
};
use crate::{
    Error, Layout, Result,
    generate::ConfigBuilder,
    like::{Dice, Like, matches},
    subjects::python::{Interpreter, Workers, wire::Wire},
};

/// A record with more fields keeps only those that are read. If the function cannot do without
/// the others, as when a behavior asks for them, the next width is tried.
const WIDTHS: [usize; 2] = [16, 200];
/// The function is watched on so many arrays of full width, of so many rows.
const TRIALS: u64 = 4;
const TRIAL_ROWS: usize = 6;

/// What the source tells. `study` in `functions.py` is the other end.
#[derive(Deserialize)]
pub(crate) struct Study {
    pub file: String,
    /// The first and last line of each statement that the function may run, and how to show it.
    pub statements: Vec<(usize, usize, String)>,
    /// All that could be the name of a field.
    names: BTreeSet<String>,
    cuts: BTreeMap<String, Vec<f64>>,
    uses_numba: bool,
    /// Those that the behaviors know.
    pub record_names: BTreeSet<String>,
}

impl Plan {
    /// `likes` has one for each argument, or is empty. `kept` are patterns of fields to keep.
    pub fn new(
        setup: Setup,
        likes: Vec<Like>,
        kept: &[String],
        python: Option<&Path>,
    ) -> Result<(Self, Study)> {
        let mut workers = Workers::on(python.map_or_else(Interpreter::find, Interpreter::chosen));
        workers.serve(|| {
            setup.try_import()?;
            let study: Study = serde_json::from_str(&text(&setup.ask(Vec::new(), "study", "")?))
                .map_err(|error| Error::new(&setup.function, error.to_string()))?;
            let (cuts, uses_numba) = (study.cuts.clone(), study.uses_numba);
            let mut plan = Self { setup, cuts, uses_numba, ..Self::default() };
            let has_rules = !likes.is_empty();
            let wide = if has_rules { likes } else { plan.likes_of_types()? };
            let narrow = narrowed(&plan.setup, &wide, &study, kept)?;
            for (position, (wide, narrow)) in wide.iter().zip(narrow).enumerate() {
                plan.left_out.extend(&wide.field_names() - &narrow.field_names());
                if has_rules || narrow.element() != wide.element() {
                    plan.set_type(position, &narrow)?;
                }
                if has_rules {
                    let sample = narrow.sample();
                    plan.samples.push(serde_json::json!(sample.as_ref().map(Wire)));
                    plan.setup.like.push(narrow.to_string());
                }
            }
            Ok((plan, study))
        })
    }

    /// None unless every argument has a type.
    fn likes_of_types(&self) -> Result<Vec<Like>> {
        let mut likes = Vec::new();
        for options in &self.setup.arguments {
            let Some(element) = ConfigBuilder::from_json(options)?.of_type else {
                return Ok(Vec::new());
            };
            likes.push(Like::of_type(&element)?);
        }
        Ok(likes)
    }

    fn set_type(&mut self, position: usize, like: &Like) -> Result<()> {
        let options = &mut self.setup.arguments[position];
        // The type that was given may have fixed the length.
        let ConfigBuilder { min_length, max_length, .. } = ConfigBuilder::from_json(options)?;
        options["type"] = like.element().to_unambiguous_string().into();
        if max_length == Some(min_length) {
            (options["min_length"], options["max_length"]) = (min_length.into(), min_length.into());
        }
        Ok(())
    }
}

fn narrowed(setup: &Setup, wide: &[Like], study: &Study, kept: &[String]) -> Result<Vec<Like>> {
    if wide.iter().all(|like| like.width() <= WIDTHS[0]) {
        return Ok(wide.to_vec());
    }
    let (mut read, mut trials) = (study.names.clone(), Vec::new());
    for seed in 1..=TRIALS {
        let rows =
            Vec::from_iter(wide.iter().map(|it| it.rows(TRIAL_ROWS, &mut Dice::seeded(seed))));
        let arrays = Vec::from_iter(wide.iter().zip(&rows).map(|(like, rows)| like.packed(rows)));
        // After a crash or a hang, the run itself says more.
        let Ok(answer) = setup.ask(arrays, "fields_read", &names(0..wide.len(), "")) else { break };
        let [fields, error] = answer.items() else { unreachable!("it gives a pair") };
        read.extend(fields.items().iter().map(text));
        trials.push((rows, text(error)));
    }
    let is_wanted = |name: &str| read.contains(name) || kept.iter().any(|it| matches(it, name));
    for width in WIDTHS {
        let narrow = wide.iter().map(|like| like.narrowed(width, &is_wanted));
        let narrow = narrow.collect::<Result<Vec<_>>>()?;
        let ends_alike = |(rows, error): &(Vec<Vec<_>>, String)| {
            let cut = |(like, rows): (&Like, &Vec<_>)| like.packed(&like.cut_to_width(rows));
            let arrays: Vec<Layout> = narrow.iter().zip(rows).map(cut).collect();
            let answer = setup.ask(arrays, "fields_read", &names(0..wide.len(), ""));
            answer.is_ok_and(|answer| text(&answer.items()[1]) == *error)
        };
        if trials.iter().all(ends_alike) {
            return Ok(narrow);
        }
    }
    Ok(wide.to_vec())
}
