//! `awkward-fuzz sample`.

use std::{
    io::{self, BufWriter, Write},
    path::PathBuf,
};

use clap::{Args, ValueEnum};

use super::{exit::Exit, generator::GeneratorArguments, setting::new_seed};
use crate::{Error, Layout, Result, generate::ConfigBuilder, layout::CaseFile};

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
    /// The Python that reads a data file for --like or --type-of [default: .venv]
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
    let (python, seed) = (arguments.python.as_deref(), arguments.seed.unwrap_or_else(new_seed));
    #[cfg(feature = "awkward")]
    let (options, mut likes) = arguments.generator.sources(python)?;
    #[cfg(not(feature = "awkward"))]
    let options = arguments.generator.options(Vec::new(), python)?;
    let [options] = &options[..] else {
        return Err(Error::new("--type", "give one type or form; only --function takes several"));
    };
    let config = ConfigBuilder::from_json(options)?.build()?;
    #[cfg(feature = "awkward")]
    if let Some(like) = likes.pop() {
        return print(&arguments, like.within(config.options())?.samples(&config, seed));
    }
    print(&arguments, config.samples(seed))
}

fn print(arguments: &SampleArguments, samples: impl Iterator<Item = Layout>) -> Result<Exit> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let written = samples.take(arguments.count).try_for_each(|layout| match arguments.format {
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
