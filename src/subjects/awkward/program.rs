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

fn head(script: &Script, has_red_zones: bool) -> String {
    let mut head = if has_red_zones {
        format!("{RED_ZONES}\n\nwatch_kernels()\n")
    } else {
        "import awkward as ak\nimport numpy as np\n\n".to_owned()
    };
    if script.uses_file() {
        head = head.replacen("import awkward", "import tempfile\n\nimport awkward", 1);
        head += "path = tempfile.mkstemp()[1]\n";
    }
    head
}

/// A whole program that builds the arrays, and runs `code` in place of the script's own.
pub(super) fn around(script: &Script, code: &str) -> String {
    head(script, false) + &arrays_of(script) + code
}

/// A whole program: the [`statements`], and then `assertions` about `result`. It adds the assertions
/// for the failures that [`Script::run`] finds by itself.
pub(crate) fn program(script: &Script, failure: &Failure, assertions: &str) -> String {
    let mut head =
        head(script, matches!(failure.oracle, Some(Oracle::RedZones | Oracle::DirtyMemory)));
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
        head = format!("import signal\n\n{head}signal.alarm(10)\n");
    }
    head + &arrays_of(script) + &before + &script.source() + &after + assertions
}
