//! A script that shows a failure with the user's own code and Awkward alone.

use super::{Arguments, Setup, setup::Place};
use crate::{
    Error, Result,
    findings::{Failure, FailureKind, Oracle},
    layout::literal::Str,
    properties::Case,
    subjects::python::Script,
};

pub(super) fn program(case: &Case<Setup>, failure: &Failure) -> Result<String> {
    let Place { folder, module, name, .. } = case.options.place()?;
    let Arguments { plain, twin } = Arguments::of(case)
        .ok_or_else(|| Error::new("case", "its arrays are not the arguments"))?;
    let is_hang = failure.kind == FailureKind::Hang;
    let mut source = format!(
        "# Run it in the folder that awkward-fuzz ran in.\n\
         import importlib\nimport operator\n{}import sys\n\nimport awkward as ak\nimport numpy as np\n\n\
         sys.path.insert(0, {})\nfunction = operator.attrgetter({})(importlib.import_module({}))\n",
        if is_hang { "import signal\n" } else { "" },
        Str(folder),
        Str(name),
        Str(module),
    );
    let mut names: Vec<_> = Script::NAMES.into_iter().take(plain.len()).collect();
    let define =
        |(name, array): (_, &crate::Layout)| format!("\n{name} = {}\n", array.to_python_indented());
    source.extend(names.iter().zip(plain).map(define));
    let mut calls = vec![names.join(", ")];
    if let Some((position, twin)) = twin {
        source += &format!(
            "\n# The values of {} in another layout.{}",
            names[position],
            define((&"twin", twin))
        );
        names[position] = "twin";
        calls.push(names.join(", "));
    }
    source += "\n\ndef outcome(*arrays):\n";
    source += &match &case.options.expect[..] {
        [] => "    return ak.to_list(function(*arrays))\n".to_owned(),
        classes => format!(
            "    try:\n        return ak.to_list(function(*arrays))\n    except BaseException as error:\n        \
             if not any(kind.__name__ in [{}] for kind in type(error).__mro__):\n            raise\n        \
             return 'an expected exception'\n",
            Vec::from_iter(classes.iter().map(|class| Str(class).to_string())).join(", ")
        ),
    };
    source += if is_hang { "\n\nsignal.alarm(10)\n" } else { "\n\n" };
    match &calls[..] {
        [one, other] if failure.oracle == Some(Oracle::Twin) => {
            source += &format!(
                "one, other = outcome({one}), outcome({other})\n\
             assert str(one) == str(other), f'{{one}} is not {{other}}'\n"
            )
        }
        _ if failure.kind == FailureKind::InvalidResult => {
            source.extend(calls.iter().map(|call| {
                format!("outcome({call})\nak.validity_error(function({call}), exception=True)\n")
            }))
        }
        _ => source.extend(calls.iter().map(|call| format!("outcome({call})\n"))),
    }
    Ok(source)
}
