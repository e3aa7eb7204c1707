//! An array and its field through the C data interface.

use std::ops::Range;

use arbitrary::Unstructured;
use arrow::{
    array::{Array, ArrayRef, make_array},
    datatypes::Field,
    error::ArrowError,
    ffi::{FFI_ArrowArray, FFI_ArrowSchema, from_ffi},
};
use serde::{Deserialize, Serialize};

use super::{
    arrow_call, input, oracle,
    program::{self, Program, built},
    settings::maybe,
    table::{Batching, Table},
};
use crate::{
    Result,
    findings::{Call, Failure, FailureKind, Reproducer, Verdict},
    generate::Choices,
    properties::{Case, Property},
    subjects::arrow::{annotations, draw::Palette, source},
};

const CALL: Call<'_> = arrow_call("ffi");

pub(crate) struct RoundtripFfi;

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Options {
    /// Exports a slice of the `ArrayData`, which unlike a slice of the array has an offset of its
    /// own. The offset and the length wrap around.
    data_slice: Option<(usize, usize)>,
}

impl Options {
    fn rows(&self, length: usize) -> Range<usize> {
        let Some((offset, kept)) = self.data_slice else { return 0..length };
        let start = offset % (length + 1);
        start..start + kept % (length - start + 1)
    }
}

impl Property for RoundtripFfi {
    const TARGET: &'static str = "roundtrip_ffi";
    const SUMMARY: &'static str = "The C data interface gives back the same array and field";
    const OPERATIONS: &'static [&'static str] = &["ffi"];

    type Options = Options;

    fn draw(u: &mut Unstructured<'_>) -> Case<Options> {
        let slice = |choices: &mut Choices<'_>| (choices.up_to(70), choices.up_to(70));
        let data_slice = Choices::read(u, |choices| maybe(50, choices, slice));
        let mut layout = Palette::ALL.swarm(u).layout(u);
        Choices::read(u, |choices| annotations::draw(&mut layout, choices));
        Case::new(vec![layout], Options { data_slice })
    }

    fn check(case: &Case<Options>) -> Verdict {
        let table = Table::new(&case.arrays, &Batching::default())?;
        let (field, array) = (table.schema.field(0), table.batches[0].column(0));
        let rows = case.options.rows(array.len());
        // The interface has C strings.
        let is_refusal = |message: &str| message.contains("not allowed in name");
        let check = || {
            let (imported, result) =
                oracle::attempt(CALL, is_refusal, || round_trip(field, array, rows.clone()))?;
            oracle::same_field(CALL, field, &imported)?;
            oracle::same_type(CALL, field.data_type(), result.data_type())?;
            let expected = input::values(array)?.drain(rows).collect();
            oracle::same_values(CALL, expected, oracle::values(CALL, &result)?)
        };
        input::blame(check(), [array])
    }

    fn reproducer(case: &Case<Options>, failure: &Failure) -> Result<Reproducer> {
        let table = built(Table::new(&case.arrays, &Batching::default()))?;
        let (array, mut program) = (table.batches[0].column(0), Program::new(failure));
        let (name, rows) = (program.array(array), case.options.rows(array.len()));
        let field = source::field(table.schema.field(0), &format!("{name}.data_type().clone()"));
        program.line(format_args!("let field = {field};"));
        let slice =
            case.options.data_slice.map(|_| format!(".slice({}, {})", rows.start, rows.len()));
        program.line(format_args!("let data = {name}.to_data(){};", slice.unwrap_or_default()));
        program.line("");
        program.line("let schema = FFI_ArrowSchema::try_from(&field).unwrap();");
        if failure.kind == FailureKind::WrongType {
            program.line("let imported = Field::try_from(&schema).unwrap();");
            program.expect_field("&imported", "&field");
        }
        program.line("let result = make_array(unsafe { from_ffi(FFI_ArrowArray::new(&data), &schema) }.unwrap());");
        let expected = program::rows(array);
        program.expect("result", "field.data_type()", expected.get(rows).unwrap_or_default());
        Ok(program.finish("c_data_interface_round_trip"))
    }

    fn subjects() -> Result<Vec<String>> {
        super::arrow_version()
    }
}

fn round_trip(
    field: &Field,
    array: &dyn Array,
    rows: Range<usize>,
) -> Result<(Field, ArrayRef), ArrowError> {
    let mut data = array.to_data();
    if rows.len() < data.len() {
        data = data.slice(rows.start, rows.len());
    }
    let schema = FFI_ArrowSchema::try_from(field)?;
    // SAFETY: both structures were just exported from one valid array.
    #[allow(unsafe_code)]
    let imported = unsafe { from_ffi(FFI_ArrowArray::new(&data), &schema) }?;
    Ok((Field::try_from(&schema)?, make_array(imported)))
}
