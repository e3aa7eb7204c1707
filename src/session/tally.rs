//! What the runs of one target came to.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::judge::Standing;
use crate::{
    findings::{Failure, Stop},
    layout::NodeKind,
    properties::target::Run,
};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Tally {
    pub runs: u64,
    /// Runs that passed or failed an oracle.
    pub reached: u64,
    pub refused: u64,
    /// Calls that returned, where the target tells, and those of them whose values were judged.
    #[serde(default)]
    pub returned: u64,
    #[serde(default)]
    pub judged: u64,
    /// Failures by the known finding that explains them.
    pub known: BTreeMap<String, u64>,
    /// Failures that the baseline shows too, by signature.
    #[serde(default)]
    pub old: BTreeMap<String, u64>,
    /// Failures that only the baseline shows, by signature.
    #[serde(default)]
    pub mended: BTreeMap<String, u64>,
    /// The other failures, by signature.
    pub new: BTreeMap<String, u64>,
    pub operations: BTreeMap<String, Explored>,
    /// Awkward's compiled kernels as `name(dtypes)`, and whether each has been called.
    pub kernels: BTreeMap<String, bool>,
    /// The lines of a subject in Python that these runs were the first of their session to reach.
    #[serde(default)]
    pub new_lines: Vec<u64>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Explored {
    pub runs: u64,
    pub reached: u64,
    /// The runs that reached an oracle with each kind of node.
    pub by_node: [u64; NodeKind::ALL.len()],
}

impl Tally {
    pub fn count(&mut self, run: &Run) {
        let reached = u64::from(matches!(run.verdict, Ok(()) | Err(Stop::Failed(_))));
        self.runs += 1;
        self.reached += reached;
        self.returned += u64::from(run.is_judged.is_some());
        self.judged += u64::from(run.is_judged == Some(true));
        self.refused += u64::from(matches!(run.verdict, Err(Stop::Refused(_))));
        let explored = self.operations.entry(run.operation.to_owned()).or_default();
        explored.runs += 1;
        explored.reached += reached;
        for (kind, count) in explored.by_node.iter_mut().enumerate() {
            *count += reached & u64::from(run.node_kinds >> kind);
        }
    }

    pub fn count_failure(&mut self, failure: &Failure, standing: &Standing) {
        let (counts, key) = match standing {
            Standing::Known(name) => (&mut self.known, name.clone()),
            Standing::Old => (&mut self.old, failure.signature()),
            Standing::Mended => (&mut self.mended, failure.signature()),
            Standing::New => (&mut self.new, failure.signature()),
        };
        *counts.entry(key).or_default() += 1;
    }

    /// How many runs showed this finding.
    #[cfg(feature = "cli")]
    pub fn count_of(&self, failure: &Failure, standing: &Standing) -> u64 {
        let count = match standing {
            Standing::Known(name) => self.known.get(name),
            Standing::Old => self.old.get(&failure.signature()),
            Standing::Mended => self.mended.get(&failure.signature()),
            Standing::New => self.new.get(&failure.signature()),
        };
        count.copied().unwrap_or(0)
    }

    #[cfg(feature = "cli")]
    pub fn add(&mut self, other: Self) {
        self.runs += other.runs;
        self.reached += other.reached;
        self.refused += other.refused;
        self.returned += other.returned;
        self.judged += other.judged;
        for (ours, theirs) in [
            (&mut self.known, other.known),
            (&mut self.old, other.old),
            (&mut self.mended, other.mended),
            (&mut self.new, other.new),
        ] {
            theirs.into_iter().for_each(|(key, count)| *ours.entry(key).or_default() += count);
        }
        for (kernel, is_called) in other.kernels {
            *self.kernels.entry(kernel).or_default() |= is_called;
        }
        for (operation, more) in other.operations {
            let explored = self.operations.entry(operation).or_default();
            explored.runs += more.runs;
            explored.reached += more.reached;
            explored.by_node.iter_mut().zip(more.by_node).for_each(|(count, more)| *count += more);
        }
    }
}
