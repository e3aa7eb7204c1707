//! Every operation has a case that passes, whose reproducer passes, and whose planted faults fail.

use arbitrary::Unstructured;

use super::{Family, OnEngine, catalogue::*, draw::Options, verdict};
use crate::{
    engines::ENGINES,
    findings::Stop,
    generate::seeded_bytes,
    properties::{Case, Property},
    subjects::python::Outcome,
};

const MOST_TRIES: u64 = 80;

/// What a function of `checks.py` says of a case, or `None` if the engine died on it.
fn ask(function: &str, case: &Case<Options>) -> Option<String> {
    let mut short = Case::new(case.arrays.clone(), case.options.clone());
    short.options.rows = 0;
    let script = verdict::script(function, &short, &Default::default());
    match script.starting_with(include_str!("checks.py")).run().ok()? {
        Outcome::Returned(answer) => Some(verdict::text(&answer.to_value())),
        Outcome::Raised(error) => panic!("{}: {error}", case.options.operation),
    }
}

fn case_of<F: Family>(operation: usize, seed: u64) -> Case<Options> {
    let mut input = seeded_bytes(seed << 8 | operation as u64, 2048);
    input[0] = operation as u8;
    OnEngine::<F>::draw(&mut Unstructured::new(&input))
}

/// Each operation whose faults were not caught, and what came instead.
fn uncaught<F: Family>() -> Vec<(&'static str, Option<String>)> {
    let first_answer = |position: usize| {
        (0..MOST_TRIES).find_map(|seed| {
            let case = case_of::<F>(position, seed);
            assert_eq!(case.options.operation, F::OPERATIONS[position]);
            ask("plant_faults", &case).filter(|answer| answer != "no pass")
        })
    };
    let answers = F::OPERATIONS.iter().copied().zip((0..).map(first_answer));
    answers.filter(|(_, answer)| answer.as_deref() != Some("caught")).collect()
}

macro_rules! for_families {
    ($($test:ident: $($family:ident)*;)*) => {$(
        #[test]
        fn $test() {
            assert_eq!([$(uncaught::<$family>()),*].concat(), []);
        }
    )*};
}

for_families! {
    pyarrow: PyarrowIo PyarrowRows PyarrowNested PyarrowExchange;
    duckdb: DuckdbIo DuckdbRows DuckdbNested;
    datafusion: DatafusionIo DatafusionRows DatafusionNested;
    polars: PolarsIo PolarsRows PolarsNested;
}

#[test]
fn other_operations_get_the_same_arrays() {
    let draw = |input: &[u8]| OnEngine::<PolarsNested>::draw(&mut Unstructured::new(input));
    let mut count = 0;
    for input in (0..100).map(|seed| seeded_bytes(seed, 2048)) {
        let first = draw(&input);
        for other in OnEngine::<PolarsNested>::with_other_operations(&input) {
            let other = draw(&other);
            assert_eq!(other.arrays, first.arrays);
            assert_ne!(other.options.operation, first.options.operation);
            count += 1;
        }
    }
    assert!(count > 1000, "{count}");
}

#[test]
fn a_crash_in_a_batch_keeps_its_last_words() {
    let plant = "import os, pyarrow.compute as pc\n\
        pc.is_valid = lambda a: (os.write(2, b'kernel.cc:1: no luck\\n'), os.abort())\n\
        result = None";
    ENGINES.script(Vec::new()).then("", plant).run().unwrap();
    let cases = ["pc.is_null", "pc.is_valid"].map(|operation| {
        let mut options = Options::default();
        options.operation = operation.to_owned();
        Case::new(vec![crate::layout::NumpyArray::from_i64s(&[1, 2]).into()], options)
    });
    OnEngine::<PyarrowRows>::prepare(&cases);
    assert!(OnEngine::<PyarrowRows>::check(&cases[0]).is_ok());
    let Err(Stop::Failed(crash)) = OnEngine::<PyarrowRows>::check(&cases[1]) else {
        panic!("the crash is lost")
    };
    assert_eq!(crash.site, "SIGABRT: kernel.cc: no luck");
}

#[test]
fn the_inputs_are_read_as_pyarrow_reads_them_and_keep_every_oddity() {
    let cases = (0..400).map(|seed| case_of::<PyarrowRows>(0, seed));
    let traits = String::from_iter(cases.map(|case| ask("traits_of", &case).unwrap()));
    let wanted = "List:offset Struct:offset FixedSizeList:offset Dictionary:offset Boolean:offset \
        RunEndEncoded:offset SparseUnion:offset DenseUnion unions:type_ids lists:hidden_items \
        lists:spare_items Dictionary:null_value Dictionary:repeats Dictionary>parents any:size_0 \
        Struct:no_fields Map ListView Utf8View Decimal32 Null any:strict chunks empty_chunk";
    let lacking = wanted.split_whitespace().filter(|name| !traits.contains(&format!(" {name} ")));
    assert_eq!(Vec::from_iter(lacking), [""; 0]);
}
