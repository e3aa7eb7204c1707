//! A target whose field name and message mean something to HTML, Markdown, Rust and a terminal.

use arbitrary::Unstructured;
use awkward_fuzz::{
    Layout, Result,
    findings::{Call, Failure, Reproducer, Stop, Verdict},
    layout::{NumpyArray, RecordArray},
    properties::{Case, Property},
};

use crate::ragged;

pub const MARKUP: &str = "</pre><script>alert(1)</script>\u{1b}[2J\u{202e}\"\\\n```\n# title &amp;";

pub struct Names;

impl Property for Names {
    const TARGET: &'static str = "names";
    const SUMMARY: &'static str = "An error that repeats a field's name";
    const OPERATIONS: &'static [&'static str] = &["look_up"];
    type Options = ();

    fn draw(_: &mut Unstructured<'_>) -> Case<()> {
        let (contents, fields) = (vec![NumpyArray::from_i64s(&[]).into()], [MARKUP.to_owned()]);
        Case::new(vec![RecordArray::new(contents, Some(fields.into()), 0).into()], ())
    }

    fn check(case: &Case<()>) -> Verdict {
        match &case.arrays[0] {
            Layout::Record(record) if record.fields.as_deref() == Some(&[MARKUP.to_owned()]) => {
                Call::new("ragged", "look_up").expect_ok(|| ragged::look_up(MARKUP))
            }
            _ => Err(Stop::NotApplicable("expected the one field".into())),
        }
    }

    fn reproducer(_: &Case<()>, _: &Failure) -> Result<Reproducer> {
        let statement = format!("ragged::look_up({MARKUP:?}).unwrap()");
        Ok(Reproducer::Rust(format!("#[test]\nfn reproduce() {{\n    {statement};\n}}\n")))
    }
}
