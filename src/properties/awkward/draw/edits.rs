//! Edits that an input may ask for after its case, each of one node.
//!
//! A changed byte draws all that follows it anew, and an edit keeps it. Edits also reach the shapes
//! that an operation's own draw leaves out, such as a union of records without fields.

use arbitrary::Unstructured;

use crate::{
    findings::features,
    generate::{Choices, ConfigBuilder, seeded_bytes, when},
    layout::{Index, IndexedOptionArray, Layout, ListOffsetArray, RegularArray},
    properties::sketch::{EDIT_MARK, EDIT_SEED_BYTES},
    shrink::cut_down,
};

/// Most edits do not suit most nodes.
const ATTEMPTS: usize = 6;
const MOST_EDITS: usize = 8;
const MOST_VALUES: usize = 1000;

#[derive(Clone, Copy)]
enum Edit {
    /// One of the shrinker's.
    CutDown,
    /// A small array of any type takes the node's place.
    Replace,
    /// A leaf of the first array becomes one of any type.
    ReplaceLeaf,
    /// The same values in another layout.
    Twin,
    MakeOptional,
    /// Each item becomes a list of one.
    Nest,
    /// Every array keeps only its first rows.
    KeepRows,
}

/// Applies each edit at the front of `u`. The arrays stay valid.
pub(super) fn apply(arrays: &mut Vec<Layout>, options: &ConfigBuilder, u: &mut Unstructured<'_>) {
    for _ in 0..MOST_EDITS {
        if u.peek_bytes(EDIT_MARK.len()) != Some(&EDIT_MARK) {
            return;
        }
        let seed = Choices::read(u, |choices| {
            choices.bits(EDIT_MARK.len());
            choices.bits(EDIT_SEED_BYTES) as u64
        });
        let bytes = seeded_bytes(seed, 1000);
        let u = &mut Unstructured::new(&bytes);
        if let Some(edited) = (0..ATTEMPTS).find_map(|_| attempt(arrays, options, u)) {
            *arrays = edited;
        }
    }
}

fn attempt(
    old: &[Layout],
    options: &ConfigBuilder,
    u: &mut Unstructured<'_>,
) -> Option<Vec<Layout>> {
    let mut arrays = old.to_vec();
    let mut dials = super::split_off(u, 24);
    // Several arrays were drawn to fit each other, so their lists must stay.
    let is_alone = old.len() == 1;
    let edit = dials.weighted(&[
        (12, Edit::Twin),
        (12, Edit::MakeOptional),
        (8, Edit::KeepRows),
        (when(!is_alone, 16), Edit::ReplaceLeaf),
        (when(is_alone, 30), Edit::CutDown),
        (when(is_alone, 30), Edit::Replace),
        (when(is_alone, 8), Edit::Nest),
    ]);
    let position = dials.up_to(old.len() - 1);
    let node = choose_node(&mut arrays[position], &mut dials);
    let rows = node.len();
    match edit {
        Edit::CutDown => *node = cut_down::one_step(node, &mut dials)?,
        Edit::Replace => {
            let small = options.clone().max_depth(dials.up_to(1)).length(rows);
            *node = small.build().ok()?.layout(u);
        }
        Edit::ReplaceLeaf => {
            let is_flat = matches!(node, Layout::Numpy(leaf) if leaf.shape.len() == 1);
            if position > 0 || !is_flat {
                return None;
            }
            *node = options.clone().max_depth(0).length(rows).build().ok()?.layout(u);
        }
        Edit::Twin => *node = options.clone().build().ok()?.twin(node, u),
        Edit::MakeOptional => {
            let index = (0..rows as i64).map(|row| if dials.chance(30) { -1 } else { row });
            let optional = Layout::from(IndexedOptionArray::new(
                Index::i64(Vec::from_iter(index)),
                node.clone(),
            ));
            optional.validate().ok()?;
            *node = options.clone().build().ok()?.twin(&optional, u);
        }
        Edit::Nest if dials.chance(50) => *node = RegularArray::new(node.clone(), 1, rows).into(),
        Edit::Nest => {
            *node = ListOffsetArray::new(Index::offsets_of(vec![1; rows]), node.clone()).into()
        }
        Edit::KeepRows => {
            let rows = dials.up_to(2);
            arrays = old.iter().map(|array| cut_down::first_rows(array, rows)).collect();
        }
    }
    let is_changed = arrays != old;
    (is_changed && arrays.iter().zip(old).all(|(new, old)| is_sound(new, old))).then_some(arrays)
}

/// Valid and small. A string that is cut short may end inside a character.
fn is_sound(new: &Layout, old: &Layout) -> bool {
    let has_invalid_text =
        |array: &Layout| array.nodes().any(|node| features(node).contains("invalid_utf8"));
    new.validate().is_ok()
        && new.logical_size() <= MOST_VALUES
        && (has_invalid_text(old) || !has_invalid_text(new))
}

/// The characters of a string are no array of their own. Categories are left alone too, since Awkward
/// takes some that differ for equal, and only the generator knows which.
fn choose_node<'a>(mut node: &'a mut Layout, dials: &mut Choices<'_>) -> &'a mut Layout {
    let is_closed = |node: &Layout| node.text().is_some() || node.parameters().is_categorical();
    while !is_closed(node) && !node.children().is_empty() && dials.chance(65) {
        let child = dials.up_to(node.children().len() - 1);
        node = &mut node.children_mut()[child];
    }
    node
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        properties::{AWKWARD_COMBINE, AWKWARD_FLATTEN, AWKWARD_RECORDS, Target},
        subjects::{awkward::AWKWARD, python::Outcome},
    };

    /// The bytes of a case, and the same with three edits.
    fn inputs(target: &Target, seed: u64) -> [Vec<u8>; 2] {
        let mut plain = seeded_bytes(seed, 4000);
        plain.truncate(target.sketch(&plain).unwrap().bytes_read);
        let edit =
            |number| [&EDIT_MARK[..], &seeded_bytes(3 * seed + number, EDIT_SEED_BYTES)].concat();
        let edited = [plain.clone(), edit(0), edit(1), edit(2)].concat();
        [plain, edited]
    }

    #[test]
    fn edits_change_most_cases_and_leave_them_valid() {
        for target in [&AWKWARD_RECORDS, &AWKWARD_COMBINE] {
            let mut changed = 0;
            for seed in 0..300 {
                let [plain, edited] = inputs(target, seed);
                assert_eq!(target.sketch(&edited).unwrap().bytes_read, edited.len());
                let [plain, edited] = [plain, edited].map(|input| target.decode(&input));
                assert_eq!(plain.options["operation"], edited.options["operation"]);
                assert!(edited.arrays.iter().all(|array| array.validate().is_ok()));
                changed += usize::from(plain.arrays != edited.arrays);
            }
            assert!(changed > 240, "{changed}");
        }
    }

    #[test]
    fn awkward_takes_edited_arrays_for_valid() {
        let scripts = (0..1500).map(|seed| {
            let [_, edited] = inputs(&AWKWARD_FLATTEN, seed);
            let arrays = AWKWARD_FLATTEN.decode(&edited).arrays;
            AWKWARD.script(arrays).then("", "result = ak.validity_error(ak.materialize(a))")
        });
        for script in scripts {
            let Ok(Outcome::Returned(reason)) = script.run() else { panic!("{:?}", script.arrays) };
            assert_eq!(reason.to_value().to_string(), "''", "{:?}", script.arrays);
        }
    }

    #[test]
    fn edits_reach_what_the_operations_draw_leaves_out() {
        // That draw gives each branch two fields.
        let has_short_branch = |input: &Vec<u8>| {
            let case = AWKWARD_RECORDS.decode(input);
            let union = case.arrays[0].nodes().find(|node| matches!(node, Layout::Union(_)));
            let is_short = |branch: &Layout| matches!(branch, Layout::Record(record) if record.contents.len() < 2);
            case.options["operation"] == "ak.merge_union_of_records"
                && union.is_some_and(|union| union.children().iter().any(is_short))
        };
        let all = Vec::from_iter((0..2000).map(|seed| inputs(&AWKWARD_RECORDS, seed)));
        assert!(!all.iter().any(|[plain, _]| has_short_branch(plain)));
        assert!(all.iter().any(|[_, edited]| has_short_branch(edited)));
    }
}
