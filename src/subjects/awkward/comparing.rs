//! How Awkward is compared with a baseline.

use super::{
    DIRTY_THE_MEMORY,
    program::{self, definition},
};
use crate::subjects::python::{Aspect, Comparing, Reproducing, Script};

pub(super) static COMPARING: Comparing = Comparing {
    smoke_test: include_str!("scripts/smoke_test.py"),
    dirty_the_memory: DIRTY_THE_MEMORY,
    about_metadata: Some(about_metadata),
    reproducing: Reproducing::Around { as_text, program: program::around },
};

/// Each array's marks have its name, so that the result shows whose it has taken.
fn about_metadata(script: &Script) -> Script {
    let mark = |script: Script, name: &&str| {
        let marks = format!("attrs={{'{name}': 1}}, behavior={{'{name}': 1}}");
        let axes = format!("named_axis=tuple('ijkl'[: {name}.layout.minmax_depth[0]])");
        script.starting_with(&format!("{name} = ak.Array({name}, {marks}, {axes})"))
    };
    let names = &Script::NAMES[..script.arrays.len()];
    let marked = names.iter().rev().fold(script.clone(), mark);
    marked.then("", &format!("{}\n\nresult = str(metadata(result))", definition(METADATA)))
}

const METADATA: &str = include_str!("scripts/metadata.py");
const SHOWN: &str = include_str!("scripts/shown.py");

fn as_text(aspect: &Aspect) -> String {
    let (array, other) = match aspect {
        Aspect::Nodes => ("getattr(x, 'array', x).form.to_json()", "type(x).__name__"),
        Aspect::Type => ("str(ak.type(x))", "type(x).__name__, str(getattr(x, 'dtype', ''))"),
        _ => ("x.to_list()", "x.tolist() if isinstance(x, np.ndarray) else x"),
    };
    format!(
        "{}\n\nresult = str(shown(result, lambda x: {array}, lambda x: ({other})))",
        definition(SHOWN)
    )
}
