//! How Awkward is compared with a baseline.

use super::{DIRTY_THE_MEMORY, program};
use crate::subjects::python::{Aspect, Comparing, Script};

pub(super) static COMPARING: Comparing = Comparing {
    smoke_test: "form, length, buffers = ak.to_buffers(ak.Array([[1, 2], [3]]))\n\
                 lazy = {key: lambda data=data: data for key, data in buffers.items()}\n\
                 ak.from_buffers(form, length, lazy).to_list()\n\
                 ak.local_index(ak.from_buffers(form, length, buffers))",
    dirty_the_memory: DIRTY_THE_MEMORY,
    about_metadata,
    as_text,
    program: program::around,
};

/// Each array's marks have its name, so that the result shows whose it has taken.
fn about_metadata(script: &Script) -> Script {
    let mark = |script: Script, name: &&str| {
        let marks = format!("attrs={{'{name}': 1}}, behavior={{'{name}': 1}}");
        let axes = format!("named_axis=tuple('ijkl'[: {name}.layout.minmax_depth[0]])");
        script.starting_with(&format!("{name} = ak.Array({name}, {marks}, {axes})"))
    };
    let names = &Script::NAMES[..script.arrays.len()];
    names.iter().rev().fold(script.clone(), mark).then("", METADATA)
}

const METADATA: &str = "

def metadata(x):
    if isinstance(x, (tuple, list)):
        return [metadata(item) for item in x]
    if isinstance(x, (ak.Array, ak.Record)):
        return type(x).__name__, dict(x.attrs), sorted(map(str, x.behavior or ())), x.named_axis
    return type(x).__name__


result = str(metadata(result))";

/// `ARRAY` and `OTHER` stand for what it shows of each.
const AS_TEXT: &str = "

def shown(x):
    if isinstance(x, dict):
        return {key: shown(item) for key, item in x.items()}
    if isinstance(x, (tuple, list)):
        return [shown(item) for item in x]
    if isinstance(x, (ak.Array, ak.Record, ak.contents.Content)):
        x = ak.to_layout(x)
        return ARRAY
    return OTHER


result = str(shown(result))";

fn as_text(aspect: &Aspect) -> String {
    let (array, other) = match aspect {
        Aspect::Nodes => ("getattr(x, 'array', x).form.to_json()", "type(x).__name__"),
        Aspect::Type => ("str(ak.type(x))", "type(x).__name__, str(getattr(x, 'dtype', ''))"),
        _ => ("x.to_list()", "x.tolist() if isinstance(x, np.ndarray) else x"),
    };
    AS_TEXT.replace("ARRAY", array).replace("OTHER", other)
}
