//! A script as a program that needs only Awkward.

use super::RED_ZONES;
use crate::{
    findings::{Failure, FailureKind, Oracle},
    layout::Layout,
    subjects::python::Script,
};

fn arrays_of(script: &Script) -> String {
    let define = |(name, array): (_, &Layout)| format!("{name} = {}\n", array.to_python_indented());
    Script::NAMES.iter().zip(&script.arrays).map(define).collect()
}

/// The function that ends a Python file, without the imports above it. Every script has `ak` and
/// `np`, and any other name must stand only in a quoted annotation.
pub(crate) fn definition(file: &str) -> &str {
    &file[file.find("\ndef ").expect("the file defines a function")..]
}

/// The statements that build the arrays and run the code.
pub(crate) fn statements(script: &Script) -> String {
    arrays_of(script) + &script.source()
}

/// Whether the code has `name.` as a word of its own. A match in a string only costs an import.
fn uses(code: &str, name: &str) -> bool {
    let is_inside_a_name = |before: char| before.is_alphanumeric() || "_.".contains(before);
    code.match_indices(&format!("{name}.")).any(|(at, _)| !code[..at].ends_with(is_inside_a_name))
}

/// The code, below the imports that it needs.
fn with_head(script: &Script, has_red_zones: bool, code: &str) -> String {
    let file = if script.uses_file() { "path = tempfile.mkstemp()[1]\n" } else { "" };
    let code = format!("{file}{code}");
    let imports = |modules: &[(&str, &str)]| {
        let used = modules.iter().filter(|(name, _)| uses(&code, name));
        String::from_iter(used.map(|(_, module)| format!("import {module}\n")))
    };
    let standard =
        imports(&[("datetime", "datetime"), ("signal", "signal"), ("tempfile", "tempfile")]);
    let gap = if standard.is_empty() { "" } else { "\n" };
    let (numpy, arrow) = (imports(&[("np", "numpy as np")]), imports(&[("pa", "pyarrow as pa")]));
    if !has_red_zones {
        return format!("{standard}{gap}import awkward as ak\n{numpy}{arrow}\n{code}");
    }
    let theirs = "import awkward as ak\nimport numpy as np\n";
    let head = RED_ZONES.replacen(theirs, &format!("{standard}{gap}{theirs}{arrow}"), 1);
    format!("{head}\n\nwatch_kernels()\n{code}")
}

/// A whole program that builds the arrays, and runs `code` in place of the script's own.
pub(super) fn around(script: &Script, code: &str) -> String {
    with_head(script, false, &(arrays_of(script) + code))
}

/// A whole program: the [`statements`], and then `assertions` about `result`. It adds the assertions
/// for the failures that [`Script::run`] finds by itself.
pub(crate) fn program(script: &Script, failure: &Failure, assertions: &str) -> String {
    let has_red_zones = matches!(failure.oracle, Some(Oracle::RedZones | Oracle::DirtyMemory));
    let (mut before, mut after) = (String::new(), String::new());
    if failure.oracle == Some(Oracle::UnchangedInput) {
        let arrays = Script::NAMES[..script.arrays.len()].join(", ");
        let state =
            format!("[(x.layout.form.to_json(), repr(ak.to_buffers(x)[2])) for x in [{arrays}]]");
        before = format!("before = {state}\n");
        after = format!("assert {state} == before\n");
    } else if failure.kind == FailureKind::InvalidResult {
        after += "for part in result if isinstance(result, (tuple, list)) else [result]:\n    \
                  ak.to_list(part)\n    ak.validity_error(part, exception=True)\n";
    } else if failure.kind == FailureKind::Hang {
        before += "signal.alarm(10)\n";
    }
    let code = arrays_of(script) + &before + &script.source() + &after + assertions;
    with_head(script, has_red_zones, &code)
}
