//! What must hold of the tables themselves.

use std::{collections::BTreeSet, fmt::Write, path::Path};

use arbitrary::Unstructured;

use super::{
    draw,
    operation::{Invocation, Operation},
    operations::FAMILIES,
    trial::Trial,
};
use crate::{
    generate::seeded_bytes,
    layout::literal::Str,
    model::awkward::Open,
    properties::Case,
    subjects::{
        awkward::{AWKWARD, definition},
        python::Outcome,
    },
};

/// The public functions that no target calls, and why.
const LEFT_OUT: [(&str, &[&str]); 8] = [
    ("cuDF", &["ak.from_cudf", "ak.to_cudf"]),
    ("CuPy", &["ak.from_cupy", "ak.to_cupy"]),
    ("JAX", &["ak.from_jax", "ak.to_jax"]),
    ("TensorFlow", &["ak.from_tensorflow", "ak.to_tensorflow"]),
    ("TensorFlow's ragged tensors", &["ak.from_raggedtensor", "ak.to_raggedtensor"]),
    ("PyTorch", &["ak.from_torch", "ak.to_torch"]),
    ("ROOT", &["ak.from_rdataframe", "ak.to_rdataframe"]),
    ("an Avro writer", &["ak.from_avro_file"]),
];

/// The arguments that no case gives, and why.
const ARGUMENTS_LEFT_OUT: [(&str, &[&str]); 4] = [
    ("It is for remote files", &["storage_options"]),
    ("Awkward says that it does not support it", &["out"]),
    (
        "It asks for times or names to be changed on the way",
        &["parquet_coerce_timestamps", "parquet_old_int96_timestamps", "parquet_flavor"],
    ),
    ("It is for types that a `behavior` defines, which no case has", &["ak.type: behavior"]),
];

/// Without the tiled ones, which would take most of the time.
fn small_cases(operation: &Operation) -> impl Iterator<Item = Case<Invocation>> {
    let draw = |seed| draw::case(operation, &mut Unstructured::new(&seeded_bytes(seed, 6000)));
    (0..).map(draw).filter(|case| case.options.tiling.is_none())
}

fn operations() -> impl Iterator<Item = &'static Operation> {
    FAMILIES.iter().flat_map(|(_, table)| *table)
}

#[test]
fn every_public_function_is_called_or_left_out_with_a_reason() {
    let listing = "import inspect\n\
        modules = {'ak.': ak.operations, 'ak.str.': ak.str}\n\
        result = ' '.join(prefix + name for prefix, module in modules.items() \
        for name, member in vars(module).items() if inspect.isfunction(member) and name[0] != '_')";
    let Ok(Outcome::Returned(names)) = AWKWARD.script(Vec::new()).then("", listing).run() else {
        panic!("Awkward did not list its functions; run scripts/setup")
    };
    let names = names.to_value().to_string();
    let public: BTreeSet<_> = names.trim_matches('\'').split(' ').collect();
    let is_called =
        |operation: &&Operation| operation.template.contains(&format!("{}(", operation.function()));
    let called = operations().filter(is_called).map(Operation::function);
    let left_out = LEFT_OUT.iter().flat_map(|(_, names)| names.iter().copied());
    let settled: BTreeSet<_> = called.chain(left_out).collect();
    assert_eq!(public.len(), 184);
    assert_eq!(Vec::from_iter(public.difference(&settled)), [&""; 0]);
}

#[test]
fn every_argument_is_drawn_or_left_out_with_a_reason() {
    let mut sources = BTreeSet::new();
    for operation in operations().filter(|operation| operation.name.starts_with("ak.")) {
        let mut seen = BTreeSet::new();
        for case in small_cases(operation).take(400) {
            let Ok(trial) = Trial::new(operation, &case.options, &case.arrays) else { continue };
            // One script is enough for each argument and each second opinion.
            let others = [format!("{:?}", trial.second_opinion()), case.arrays.len().to_string()];
            let news = case.options.arguments.keys().cloned().chain(others);
            if news.filter(|new| seen.insert(new.clone())).count() > 0 {
                let scripts = [Some(trial.script()), trial.second_script()];
                sources.extend(
                    scripts
                        .into_iter()
                        .flatten()
                        .flatten()
                        .map(|script| Str(script.source()).to_string()),
                );
            }
        }
    }
    let code = format!(
        "import ast, inspect\n{}\nresult = undrawn([{}])",
        definition(include_str!("signatures.py")),
        Vec::from_iter(sources).join(", ")
    );
    let undrawn = match AWKWARD.script(Vec::new()).calling_others().then("", &code).run() {
        Ok(Outcome::Returned(undrawn)) => undrawn.to_value(),
        Ok(Outcome::Raised(error)) => panic!("{error}"),
        Err(stop) => panic!("{stop:?}"),
    };
    let mut undrawn =
        Vec::from_iter(undrawn.items().iter().map(|line| line.to_string().replace('\'', "")));
    for argument in ARGUMENTS_LEFT_OUT.iter().flat_map(|(_, arguments)| *arguments) {
        let before = undrawn.len();
        undrawn.retain(|line| line != argument && !line.ends_with(&format!(": {argument}")));
        assert!(undrawn.len() < before, "{argument} is drawn after all");
    }
    assert_eq!(undrawn, [""; 0]);
}

#[test]
fn each_operation_declares_what_its_code_does() {
    for operation in operations() {
        let (name, template) = (operation.name, operation.template);
        let has_path = [", path", "(path"].iter().any(|argument| template.contains(argument));
        assert_eq!(operation.uses_file, has_path, "{name}");
        let mut lines = template.lines().rev();
        for step in operation.steps.iter().rev() {
            assert!(lines.next().unwrap().contains(step), "{name}: {step}");
        }
        assert!(operation.model.is_some(), "{name}");
        assert!(operation.steps.is_empty() || lines.all(|line| !line.contains("ak.")), "{name}");
    }
}

#[derive(Default)]
struct Shares {
    returned: u64,
    /// Of those that returned.
    judged: u64,
    /// The model says that they must raise.
    due_to_raise: u64,
    with_virtual: u64,
}

fn shares(operation: &Operation, count: usize) -> Shares {
    let mut shares = Shares::default();
    for case in small_cases(operation).take(count) {
        let Ok(trial) = Trial::new(operation, &case.options, &case.arrays) else { continue };
        let Ok(script) = trial.script() else { continue };
        let is_judged = trial
            .answer()
            .as_ref()
            .map_or_else(|reason| *reason != Open, |answer| answer.judges_values());
        let has_returned = matches!(script.run(), Ok(Outcome::Returned(_)));
        shares.returned += u64::from(has_returned);
        shares.judged += u64::from(has_returned && is_judged);
        shares.due_to_raise += u64::from(!has_returned && is_judged && trial.answer().is_err());
        shares.with_virtual +=
            u64::from(case.options.lazy || case.arrays.iter().any(|array| array.any_virtual()));
    }
    shares
}

#[test]
fn most_calls_of_each_operation_return_and_have_their_values_judged() {
    let (mut complaints, mut all) = (String::new(), Shares::default());
    for operation in operations() {
        let Shares { returned, judged, due_to_raise, with_virtual } = shares(operation, 40);
        // Awkward has next to none of the methods of ufuncs.
        let fewest = if operation.name.ends_with("by a method or keyword") { 4 } else { 24 };
        if returned + due_to_raise < fewest || 10 * judged < 6 * returned || with_virtual == 0 {
            let name = operation.name;
            writeln!(
                complaints,
                "{name}: of 40, {returned} return, {judged} are judged, {with_virtual} are virtual"
            )
            .unwrap();
        }
        (all.returned, all.judged) = (all.returned + returned, all.judged + judged);
    }
    assert!(complaints.is_empty(), "\n{complaints}");
    assert!(10 * all.judged >= 9 * all.returned, "{} of {}", all.judged, all.returned);
}

/// The shares take minutes to measure, and vary a little with NumPy. So only an update measures them.
#[test]
fn the_docs_give_each_operation_its_oracles() {
    const MARKER: &str = "<!-- Generated by `UPDATE_GENERATED=1 cargo test --lib the_docs`. -->";
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/awkward-operations.md");
    let text = std::fs::read_to_string(&path).unwrap();
    let is_update = std::env::var_os("UPDATE_GENERATED").is_some();
    let mut table = "\n\n| Operation | Target | Values from | Twin | Typetracer | Second trip | Metadata | Judged |\n|---|---|---|---|---|---|---|---|\n".to_owned();
    for (target, operations) in FAMILIES {
        for operation in *operations {
            let source = match operation.reference {
                "" => "model",
                _ if operation.name.starts_with("ak.str.") => "PyArrow",
                _ => "NumPy",
            };
            let carries = operation.carries();
            let oracles = [
                operation.has_twin,
                operation.has_typetracer,
                operation.is_round_trip,
                carries.from_inputs || carries.from_keywords,
            ];
            let marks = oracles.map(|has| if has { " yes |" } else { " |" }).concat();
            let form = &operation.name[operation.function().len()..];
            let row =
                format!("| `{}`{form} | `{target}` | {source} |{marks}", operation.function());
            let share = if is_update {
                let shares = shares(operation, 150);
                format!(" {}% |", 100 * shares.judged / shares.returned)
            } else {
                text.lines().find_map(|line| line.strip_prefix(&row)).unwrap_or_default().to_owned()
            };
            writeln!(table, "{row}{share}").unwrap();
        }
    }
    table += "\n| Function left out | It needs |\n|---|---|\n";
    for (reason, names) in LEFT_OUT {
        writeln!(table, "| `{}` | {reason} |", names.join("`, `")).unwrap();
    }
    table += "\n| Argument left out | Why |\n|---|---|\n";
    for (reason, names) in ARGUMENTS_LEFT_OUT {
        writeln!(table, "| `{}` | {reason} |", names.join("`, `")).unwrap();
    }
    let wanted = format!("{}{MARKER}{table}", text.split(MARKER).next().unwrap());
    if is_update {
        return std::fs::write(path, wanted).unwrap();
    }
    assert!(text == wanted, "docs/awkward-operations.md is stale. {MARKER}");
}
