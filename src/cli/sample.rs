//! `awkward-fuzz sample`.

use std::{
    io::{self, BufWriter, Write},
    path::PathBuf,
};

use clap::{Args, ValueEnum};

use super::{exit::Exit, generator::GeneratorArguments, setting::new_seed};
use crate::{Error, Result, generate::ConfigBuilder, layout::CaseFile};

#[derive(Args)]
pub(super) struct SampleArguments {
    /// How many arrays
    #[arg(long, value_name = "N", default_value_t = 10)]
    count: usize,
    /// The same seed gives the same arrays [default: a new one]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    #[arg(long, value_enum, default_value_t = Format::Repr)]
    format: Format,
    /// The Python that reads a Parquet or Feather file for --type-of [default: .venv]
    #[arg(long, value_name = "PATH")]
    python: Option<PathBuf>,
    #[command(flatten)]
    generator: GeneratorArguments,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// The values and the type
    Repr,
    /// An expression on `ak` and `np` that builds the array
    Python,
    /// A case file
    Json,
}

pub(super) fn run(arguments: SampleArguments) -> Result<Exit> {
    let options = arguments.generator.only_options(arguments.python.as_deref())?;
    let config = ConfigBuilder::from_json(&options)?.build()?;
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let mut samples = config.samples(arguments.seed.unwrap_or_else(new_seed)).take(arguments.count);
    let written = samples.try_for_each(|layout| match arguments.format {
        Format::Repr => writeln!(out, "{layout}"),
        Format::Python => writeln!(out, "{}", layout.to_python()),
        Format::Json => writeln!(out, "{}", CaseFile::new(vec![layout]).to_json_line()),
    });
    match written.and_then(|()| out.flush()) {
        // A reader such as `head` has had enough.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::new("standard output", error.to_string()))
        }
        _ => Ok(Exit::Clean),
    }
}
