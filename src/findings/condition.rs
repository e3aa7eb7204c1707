//! The narrow condition of a known finding: what a case must have for the finding to explain it.

use std::collections::BTreeSet;

use serde_json::Value as Json;

use super::{
    Failure,
    features::{can_match, features},
};
use crate::{
    Error, Result,
    layout::{CaseFile, Layout},
};

/// One requirement. `docs/findings.md` gives the syntax.
#[derive(Clone, Debug)]
pub(crate) struct Clause {
    is_negated: bool,
    test: Test,
}

#[derive(Clone, Debug)]
enum Test {
    /// `options.path=pattern|pattern`
    Option { path: String, patterns: String },
    /// `detail~text`
    Detail(String),
    /// `a&b > c|d e`
    Path(Vec<Step>),
}

#[derive(Clone, Debug)]
struct Step {
    /// Whether the node is a child of the one before, or anywhere below it.
    is_child: bool,
    /// All must hold: whether each is negated, and its alternatives.
    terms: Vec<(bool, String)>,
}

/// A failing case, with the features of its nodes worked out once.
pub(crate) struct Evidence<'a> {
    options: Json,
    failure: &'a Failure,
    arrays: Vec<FeatureTree>,
}

struct FeatureTree {
    features: BTreeSet<String>,
    children: Vec<FeatureTree>,
}

impl FeatureTree {
    fn new(node: &Layout) -> Self {
        Self { features: features(node), children: node.children().iter().map(Self::new).collect() }
    }

    /// Whether the steps match from this node, or from below it where the first step allows.
    fn matches(&self, steps: &[Step]) -> bool {
        let Some((step, rest)) = steps.split_first() else { return true };
        let has =
            |patterns: &str| self.features.iter().any(|feature| matches_any(patterns, feature));
        let is_here = step.terms.iter().all(|(is_negated, patterns)| has(patterns) != *is_negated);
        is_here && (rest.is_empty() || self.children.iter().any(|child| child.matches(rest)))
            || !step.is_child && self.children.iter().any(|child| child.matches(steps))
    }

    fn clauses(&self, out: &mut BTreeSet<String>) {
        let is_word = |feature: &&String| {
            feature.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_=[]".contains(&byte))
        };
        out.extend(
            self.features.iter().filter(is_word).filter(|feature| *feature != "root").cloned(),
        );
        self.children.iter().for_each(|child| child.clauses(out));
    }
}

impl<'a> Evidence<'a> {
    pub fn new(case: &CaseFile, failure: &'a Failure) -> Self {
        let direct = failure.direct_case.as_deref().and_then(|text| CaseFile::from_json(text).ok());
        let case = direct.as_ref().unwrap_or(case);
        let tree = |array| {
            let mut tree = FeatureTree::new(array);
            tree.features.insert("root".to_owned());
            tree
        };
        Self {
            options: case.options.clone(),
            failure,
            arrays: case.arrays.iter().map(tree).collect(),
        }
    }

    /// Each single feature of the case, as a clause.
    pub fn clauses(&self) -> BTreeSet<String> {
        let mut clauses = BTreeSet::new();
        self.arrays.iter().for_each(|array| array.clauses(&mut clauses));
        clauses
    }
}

impl Clause {
    pub fn parse(text: &str) -> Result<Self> {
        let (is_negated, text) =
            text.strip_prefix("not ").map_or((false, text), |rest| (true, rest));
        let bad = |reason: &str| Error::here(format!("{text:?} is not a condition: {reason}"));
        let test = if let Some(detail) = text.strip_prefix("detail~") {
            Test::Detail(detail.to_owned())
        } else if let Some(option) = text.strip_prefix("options.") {
            let (path, patterns) =
                option.split_once('=').ok_or_else(|| bad("expected options.NAME=VALUE"))?;
            Test::Option {
                path: format!("/{}", path.replace('.', "/")),
                patterns: patterns.to_owned(),
            }
        } else {
            let steps = parse_steps(text).ok_or_else(|| {
                bad("expected features joined by &, |, > or a space, for at most 8 nodes")
            })?;
            let terms = steps.iter().flat_map(|step| &step.terms);
            let mut patterns = terms.flat_map(|(_, patterns)| patterns.split('|'));
            if let Some(unknown) = patterns.find(|pattern| !can_match(pattern)) {
                return Err(bad(&format!(
                    "{unknown:?} is no feature; docs/findings.md lists them"
                )));
            }
            Test::Path(steps)
        };
        Ok(Self { is_negated, test })
    }

    pub fn holds(&self, evidence: &Evidence<'_>) -> bool {
        let holds = match &self.test {
            Test::Detail(text) => evidence.failure.detail.contains(text),
            Test::Option { path, patterns } => {
                let value = evidence.options.pointer(path).unwrap_or(&Json::Null);
                matches_any(
                    patterns,
                    &value.as_str().map_or_else(|| value.to_string(), str::to_owned),
                )
            }
            Test::Path(steps) => evidence.arrays.iter().any(|array| array.matches(steps)),
        };
        holds != self.is_negated
    }
}

fn parse_steps(text: &str) -> Option<Vec<Step>> {
    const MOST_STEPS: usize = 8;
    let (mut steps, mut is_child) = (Vec::new(), false);
    for word in text.replace('>', " > ").split_whitespace() {
        if word == ">" {
            if is_child || steps.is_empty() {
                return None;
            }
            is_child = true;
            continue;
        }
        let term = |term: &str| {
            let (is_negated, patterns) =
                term.strip_prefix('!').map_or((false, term), |rest| (true, rest));
            patterns
                .split('|')
                .all(|pattern| !pattern.is_empty())
                .then(|| (is_negated, patterns.to_owned()))
        };
        let terms = word.split('&').map(term).collect::<Option<_>>()?;
        steps.push(Step { is_child: std::mem::take(&mut is_child), terms });
    }
    (!is_child && (1..=MOST_STEPS).contains(&steps.len())).then_some(steps)
}

fn matches_any(patterns: &str, text: &str) -> bool {
    patterns.split('|').any(|pattern| matches(pattern, text))
}

/// Whether `text` is `pattern`, in which `*` stands for anything.
pub(crate) fn matches(pattern: &str, text: &str) -> bool {
    let Some((first, rest)) = pattern.split_once('*') else { return pattern == text };
    let (middle, last) = rest.rsplit_once('*').unwrap_or(("", rest));
    let inner = text.strip_prefix(first).and_then(|text| text.strip_suffix(last));
    let find = |text: &'_ str, part: &str| text.find(part).map(|at| at + part.len());
    inner.is_some_and(|inner| {
        middle
            .split('*')
            .try_fold(0, |from, part| Some(from + find(&inner[from..], part)?))
            .is_some()
    })
}
