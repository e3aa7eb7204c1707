//! Makes a failing case as small and plain as it can be while it still fails.

#[cfg(feature = "awkward")]
pub(crate) mod cut_down;
mod edits;
#[cfg(feature = "wheel")]
pub(crate) mod marks;
mod measure;
mod nodes;
mod options;
mod rows;
#[cfg(feature = "cli")]
pub(crate) mod telling;
#[cfg(feature = "harness")]
mod within;

use serde_json::Value as Json;

use self::edits::Edit;
use crate::layout::{CaseFile, Layout};

#[cfg(feature = "harness")]
pub(crate) use self::{rows::references, within::stays_within};

/// The simplest layout that can be reached from `layout` while `still_fails` holds.
///
/// It replaces nodes by their children, drops rows and fields, and lowers values. `still_fails`
/// sees only valid layouts, but they may have any type.
///
/// ```
/// use awkward_fuzz::{Config, Layout, shrink};
///
/// let has_union = |layout: &Layout| layout.type_string().contains("union");
/// let found = Config::default().samples(0).find(has_union).unwrap();
/// assert_eq!(shrink(found, has_union).to_string(), "[] :: 0 * union[bool, int64]");
/// ```
pub fn shrink(layout: Layout, mut still_fails: impl FnMut(&Layout) -> bool) -> Layout {
    let mut case = shrink_case(CaseFile::new(vec![layout]), &Json::Null, &mut |case| {
        Some(still_fails(&case.arrays[0]))
    });
    case.arrays.remove(0)
}

/// Shrinks arrays and options together, the options towards `simplest_options`. The test gives
/// `None` to stop early.
pub(crate) fn shrink_case(
    case: CaseFile,
    simplest_options: &Json,
    still_fails: &mut dyn FnMut(&CaseFile) -> Option<bool>,
) -> CaseFile {
    let score = measure::score(&case, simplest_options);
    let mut shrinker =
        Shrinker { best: case, score, simplest_options, still_fails, is_stopped: false };
    loop {
        let before = shrinker.score;
        shrinker.pass();
        if shrinker.score == before {
            return shrinker.best;
        }
    }
}

struct Shrinker<'a> {
    best: CaseFile,
    /// It only ever falls, so shrinking ends.
    score: measure::Score,
    simplest_options: &'a Json,
    still_fails: &'a mut dyn FnMut(&CaseFile) -> Option<bool>,
    is_stopped: bool,
}

/// The arrays that one edit applies to.
#[derive(Clone, Copy)]
enum Scope {
    One(usize),
    /// All at once, which keeps twins twins and equal lengths equal.
    All,
}

impl Shrinker<'_> {
    fn pass(&mut self) {
        for position in (0..self.best.arrays.len()).rev() {
            if self.best.arrays.len() > 1 {
                let mut fewer = self.best.clone();
                fewer.arrays.remove(position);
                self.offer(fewer);
            }
        }
        self.simplify_options();
        for edits_of in [edits::of_structure, edits::of_details] {
            if self.best.arrays.len() > 1 {
                self.edit_below(Scope::All, &mut Vec::new(), edits_of);
            }
            for position in 0..self.best.arrays.len() {
                self.edit_below(Scope::One(position), &mut Vec::new(), edits_of);
            }
        }
    }

    fn offer(&mut self, candidate: CaseFile) -> bool {
        if self.is_stopped {
            return false;
        }
        let score = measure::score(&candidate, self.simplest_options);
        if score >= self.score || candidate.arrays.iter().any(|array| array.validate().is_err()) {
            return false;
        }
        let fails = (self.still_fails)(&candidate);
        self.is_stopped = fails.is_none();
        if fails == Some(true) {
            (self.best, self.score) = (candidate, score);
        }
        fails == Some(true)
    }

    fn simplify_options(&mut self) {
        let mut next = 0;
        while let Some(options) =
            options::simpler(&self.best.options, self.simplest_options).into_iter().nth(next)
        {
            if !self.offer(CaseFile { options, ..self.best.clone() }) {
                next += 1;
            }
        }
    }

    /// Tries every edit of the node at `path`, then goes on to its children.
    fn edit_below(
        &mut self,
        scope: Scope,
        path: &mut Vec<usize>,
        edits_of: fn(&Layout) -> Vec<Edit>,
    ) {
        let example = if let Scope::One(position) = scope { position } else { 0 };
        let look = |case: &CaseFile, path: &[usize]| {
            node_at(&mut case.arrays[example].clone(), path, scope)
                .map(|node| (edits_of(node), node.children().len()))
        };
        let Some((mut edits, mut children)) = look(&self.best, path) else { return };
        let mut next = 0;
        while let Some(edit) = edits.get(next).filter(|_| !self.is_stopped) {
            if self.try_edit(scope, path, edit) {
                (edits, children) = look(&self.best, path).unwrap_or_default();
            } else {
                next += 1;
            }
        }
        for child in 0..children {
            path.push(child);
            self.edit_below(scope, path, edits_of);
            path.pop();
        }
    }

    fn try_edit(&mut self, scope: Scope, path: &[usize], edit: &Edit) -> bool {
        let mut candidate = self.best.clone();
        let arrays = match scope {
            Scope::One(position) => &mut candidate.arrays[position..=position],
            Scope::All => &mut candidate.arrays[..],
        };
        let mut is_changed = false;
        for array in arrays {
            let Some(node) = node_at(array, path, scope) else { continue };
            let Some(edited) = edit.apply(node) else { continue };
            if edit.makes_root() {
                *array = edited;
            } else {
                *node = edited;
            }
            is_changed = true;
        }
        if !is_changed {
            return false;
        }
        // An axis or a position often has to fall along with what it counts.
        let lowered =
            if edit.removes_a_level() { options::lowered(&candidate.options) } else { Vec::new() };
        self.offer(candidate.clone())
            || lowered
                .into_iter()
                .any(|options| self.offer(CaseFile { options, ..candidate.clone() }))
    }
}

/// With [`Scope::All`] the path passes through `IndexedArray`s, in which twins may differ.
fn node_at<'a>(mut node: &'a mut Layout, path: &[usize], scope: Scope) -> Option<&'a mut Layout> {
    for &child in path {
        node = node.children_mut().get_mut(child)?;
        if matches!((scope, &*node), (Scope::All, Layout::Indexed(_))) {
            node = &mut node.children_mut()[0];
        }
    }
    Some(node)
}
