//! The Python that reads one file with PyArrow, validates it, and writes another.

use serde::{Deserialize, Serialize};

use crate::{
    findings::{Call, FailureKind, Stop, Verdict},
    generate::Choices,
    layout::{Dtype, NumpyArray, Value},
    properties::arrow::{messages::site, program::Program, settings::maybe},
    subjects::{
        awkward::AWKWARD,
        python::{Object, Outcome},
    },
};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Format {
    Stream,
    File,
    Parquet,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Codec {
    Lz4,
    Zstd,
}

/// How PyArrow writes. IPC has only the codec.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Writing {
    codec: Option<Codec>,
    page_version_2: bool,
    no_dictionary: bool,
    page_index: bool,
    tiny_pages: bool,
    small_row_groups: bool,
    decimals_as_integers: bool,
}

impl Writing {
    pub fn draw(choices: &mut Choices<'_>) -> Self {
        Self {
            codec: maybe(30, choices, |choices| choices.pick(&[Codec::Lz4, Codec::Zstd])),
            page_version_2: choices.chance(50),
            no_dictionary: choices.chance(50),
            page_index: choices.chance(30),
            tiny_pages: choices.chance(30),
            small_row_groups: choices.chance(20),
            decimals_as_integers: choices.chance(30),
        }
    }

    fn source(&self, format: Format) -> String {
        let codec =
            self.codec.map_or("None".to_owned(), |codec| format!("'{codec:?}'").to_lowercase());
        if format != Format::Parquet {
            let kind = if format == Format::File { "file" } else { "stream" };
            return format!(
                "options = pa.ipc.IpcWriteOptions(compression={codec}, use_threads=False)\n\
                 with pa.ipc.new_{kind}(sink, table.schema, options=options) as writer:\n    \
                     writer.write_table(table)"
            );
        }
        let arguments = [
            (self.page_version_2, ", data_page_version='2.0'"),
            (self.no_dictionary, ", use_dictionary=False"),
            (self.page_index, ", write_page_index=True"),
            (self.tiny_pages, ", data_page_size=1, write_batch_size=2"),
            (self.small_row_groups, ", row_group_size=3"),
            (self.decimals_as_integers, ", store_decimal_as_integer=True"),
        ];
        let arguments: String =
            arguments.iter().filter(|(is_set, _)| *is_set).map(|(_, text)| *text).collect();
        format!("pq.write_table(table, sink, compression={codec}{arguments})")
    }
}

/// Code that turns the bytes `data` into the bytes `result`.
pub(super) struct Conversion {
    read: String,
    write: String,
}

impl Conversion {
    pub fn new(from: Format, to: Format, writing: &Writing) -> Self {
        let table = match from {
            Format::Stream => "pa.ipc.open_stream(pa.py_buffer(data), options=options).read_all()",
            Format::File => "pa.ipc.open_file(pa.py_buffer(data), options=options).read_all()",
            Format::Parquet => "pq.ParquetFile(pa.py_buffer(data)).read(use_threads=False)",
        };
        let options = if from == Format::Parquet {
            ""
        } else {
            "options = pa.ipc.IpcReadOptions(use_threads=False)\n"
        };
        Self {
            read: format!(
                "import pyarrow as pa, pyarrow.parquet as pq\n{options}table = {table}\ntable.validate(full=True)"
            ),
            write: format!(
                "sink = pa.BufferOutputStream()\n{}\nresult = sink.getvalue().to_pybytes()",
                writing.source(to)
            ),
        }
    }

    pub fn run(&self, data: Vec<u8>) -> Verdict<Vec<u8>> {
        let script = AWKWARD
            .script(vec![NumpyArray::new(Dtype::UInt8, data).into()])
            .calling_others()
            .then("read", "data = a.layout.data.tobytes()")
            .then("read", &self.read)
            .then("write", &self.write);
        match script.run() {
            Ok(Outcome::Returned(Object::Plain(Value::Bytes(bytes)))) => Ok(bytes),
            Ok(Outcome::Returned(other)) => Err(Stop::Broken(format!("PyArrow wrote {other:?}"))),
            Ok(Outcome::Raised(error))
                if error.is_a("NotImplementedError") || is_refusal(error.message()) =>
            {
                Err(Stop::Refused(site(error.message())))
            }
            Ok(Outcome::Raised(error)) => {
                let call = Call::new("pyarrow", &error.operation);
                Err(call.fail(FailureKind::Error, site(error.message()), error.to_string()))
            }
            Err(Stop::Failed(mut failure)) => {
                failure.subject = "pyarrow".to_owned();
                Err(Stop::Failed(failure))
            }
            Err(other) => Err(other),
        }
    }

    /// Binds `bytes` anew.
    pub fn add_source(&self, program: &mut Program) {
        let code = format!(
            "import sys\ndata = sys.stdin.buffer.read()\n{}\n{}\nsys.stdout.buffer.write(result)",
            self.read, self.write
        );
        program.line("let script = [");
        code.lines().for_each(|line| program.line(format_args!("    {line:?},")));
        program.line("];");
        program.line(RUN_PYTHON);
    }
}

/// What PyArrow does not support, where it says so with another exception than the usual one.
fn is_refusal(message: &str) -> bool {
    let phrases = [
        "Not yet implemented: ",
        "Dictionary replacement detected",
        "Invalid FIXED_LEN_BYTE_ARRAY length: 0",
        // It writes seconds as milliseconds.
        "Integer overflow when casting timestamp",
    ];
    phrases.iter().any(|phrase| message.contains(phrase))
}

const RUN_PYTHON: &str = r#"let python = std::env::var("AWKWARD_FUZZ_PYTHON").unwrap_or(".venv/bin/python".into());
let mut command = Command::new(python);
command.args(["-c", &script.join("\n")]).stdin(Stdio::piped()).stdout(Stdio::piped());
let mut child = command.spawn().expect("a Python with PyArrow");
child.stdin.take().unwrap().write_all(&bytes).unwrap();
let output = child.wait_with_output().unwrap();
assert!(output.status.success(), "PyArrow failed");
let bytes = output.stdout;
"#;
