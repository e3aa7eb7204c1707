//! A script that shows a failure with the user's own code and Awkward alone.

use super::{
    Arguments, Setup,
    oracles::{CHUNKS, REFERENCE, TWINS, middle},
    setup::Place,
};
use crate::{
    Error, Result,
    findings::{Failure, FailureKind},
    layout::literal::{Float, Str},
    properties::Case,
    subjects::{awkward::RESULTS, python::Script},
};

/// The named functions of `results.py`.
fn helpers(names: &[&str]) -> String {
    let is_named = |source: &&str| names.iter().any(|name| source.starts_with(&format!("{name}(")));
    let sources = RESULTS.split("\ndef ").filter(is_named);
    sources.map(|source| format!("\n\ndef {}\n", source.trim_end())).collect()
}

fn imports(setup: &Setup, is_hang: bool) -> Result<String> {
    let mut source = format!(
        "# Run it in the folder that awkward-fuzz ran in.\n\
         {}import importlib\nimport operator\n{}import sys\n\nimport awkward as ak\nimport numpy as np\n\n",
        if setup.bind.is_empty() { "" } else { "import ast\n" },
        if is_hang { "import signal\n" } else { "" },
    );
    if let Some(package) = &setup.given_as {
        source += "from decimal import Decimal\nfrom math import inf, nan\nimport pyarrow as pa\n";
        source += if package == "polars" { "import polars as pl\n\n" } else { "\n" };
    }
    let mut load = |start: &str, place: &str| {
        let Place { folder, module, name, .. } = Place::of(place)?;
        let path = format!("sys.path.insert(0, {})\n", Str(folder));
        if !source.contains(&path) {
            source += &path;
        }
        let (module, name) = (Str(module), Str(name));
        source +=
            &format!("{start} operator.attrgetter({name})(importlib.import_module({module}))\n");
        Ok::<_, Error>(())
    };
    load("function =", &setup.function)?;
    setup.reference.iter().try_for_each(|reference| load("reference =", reference))?;
    for (position, behavior) in setup.behaviors.iter().enumerate() {
        load(if position == 0 { "behavior = {} |" } else { "behavior |=" }, behavior)?;
    }
    Ok(source)
}

/// `outcome(function, *arrays)`, which calls it as the run did.
fn outcome(setup: &Setup, compares: bool) -> String {
    let mut lines = Vec::new();
    if !setup.behaviors.is_empty() {
        lines.push("arrays = [ak.Array(array, behavior=behavior) for array in arrays]".to_owned());
    }
    if !setup.bind.is_empty() {
        let entry = |(name, text): (_, &String)| {
            format!("{}: ast.literal_eval({})", Str(name), Str(text.trim()))
        };
        let entries = Vec::from_iter(setup.bind.iter().map(entry)).join(", ");
        lines.push(format!("function = with_bound(function, {{{entries}}})"));
    }
    let result = if compares { "plain(parts(function(*arrays)))" } else { "function(*arrays)" };
    if setup.expect.is_empty() {
        lines.push(format!("return {result}"));
    } else {
        let classes = Vec::from_iter(setup.expect.iter().map(|it| Str(it).to_string())).join(", ");
        lines.push(format!(
            "try:\n        return {result}\n    except BaseException as error:\n        \
             if not any(kind.__name__ in [{classes}] for kind in type(error).__mro__):\n            \
             raise\n        return 'an expected exception'"
        ));
    }
    format!("\n\ndef outcome(function, *arrays):\n    {}\n\n", lines.join("\n    "))
}

/// `tables` has an expression for each array, if the function does not take Awkward's.
pub(super) fn program(case: &Case<Setup>, failure: &Failure, tables: &[String]) -> Result<String> {
    let setup = &case.options;
    let Arguments { plain, twin } = Arguments::of(case)
        .ok_or_else(|| Error::new("case", "its arrays are not the arguments"))?;
    let (site, is_hang) = (failure.site.as_str(), failure.kind == FailureKind::Hang);
    let compares = [TWINS, REFERENCE, CHUNKS].contains(&site);
    let mut needed = if compares { vec!["bins", "parts", "plain", "same"] } else { Vec::new() };
    needed.extend((site == CHUNKS).then_some("joined"));
    needed.extend((!setup.bind.is_empty()).then_some("with_bound"));
    let mut source = imports(setup, is_hang)? + &helpers(&needed) + &outcome(setup, compares);

    let names = &Script::NAMES[..plain.len()];
    let define = |name: &str, position: usize| {
        let array = || case.arrays[position].to_python_indented();
        format!("\n{name} = {}\n", tables.get(position).cloned().unwrap_or_else(array))
    };
    source.extend(names.iter().zip(0..).map(|(name, position)| define(name, position)));
    let call = |function: &str, names: &[&str], rows: &str| {
        format!("outcome({function}, {}{rows})", names.join(&format!("{rows}, ")))
    };
    let mut calls = vec![call("function", names, "")];
    if let Some((position, _)) = twin.filter(|_| site == TWINS || !compares) {
        source += &format!("\n# The values of {} in another layout.", names[position]);
        source += &define("twin", plain.len());
        let swapped = [&names[..position], &["twin"], &names[position + 1..]].concat();
        calls.push(call("function", &swapped, ""));
    }
    let middle = middle(setup, plain).filter(|_| setup.has_independent_events);
    if let Some(middle) = middle.filter(|_| site == CHUNKS || !compares) {
        let chunks = [format!("[:{middle}]"), format!("[{middle}:]")];
        calls.extend(chunks.map(|rows| call("function", names, &rows)));
    }
    if setup.reference.is_some() && (site == REFERENCE || is_hang) {
        calls.push(call("reference", names, ""));
    }
    source += if is_hang { "\nsignal.alarm(10)\n" } else { "\n" };
    let tolerance = Float(setup.tolerance().0);
    let comparison = |one: &str, other: &str| {
        format!(
            "one = {one}\nother = {other}\n\
             assert same(one, other, {tolerance}), f'{{one}} is not {{other}}'\n"
        )
    };
    match &calls[..] {
        [one, other] if compares => source += &comparison(one, other),
        [whole, first, second] if compares => {
            source += &comparison(whole, &format!("joined({first}, {second}, one, {tolerance})"));
        }
        _ if failure.kind == FailureKind::InvalidResult => {
            source.extend(calls.iter().map(|call| {
                format!("result = {call}\nak.to_list(result)\nak.validity_error(result, exception=True)\n")
            }));
        }
        _ => source.extend(calls.iter().map(|call| format!("{call}\n"))),
    }
    Ok(source)
}
