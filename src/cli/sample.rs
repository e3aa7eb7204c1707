//! `awkward-fuzz sample`.

use std::{
    io::{self, BufWriter, Write},
    path::Path,
};

use clap::{
    Arg, ArgAction, ArgMatches, Args, FromArgMatches, ValueEnum, builder::BoolishValueParser,
};

use super::Exit;
use crate::{
    Config, Dtype, Error, Form, Result, Type,
    generate::{ConfigBuilder, Switch},
    layout::{CaseFile, text_file},
};

const HEADING: &str = "Generator options";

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

#[derive(Args)]
#[command(next_help_heading = HEADING)]
struct GeneratorArguments {
    /// An Awkward type string. Without a leading length, the length is drawn
    #[arg(long = "type", value_name = "T")]
    of_type: Option<String>,
    /// An Awkward form: JSON, or a file of it
    #[arg(long, value_name = "F", conflicts_with = "of_type")]
    form: Option<String>,
    /// The dtypes of numbers, such as int64,float32 [default: all]
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    dtypes: Option<Vec<String>>,
    /// The most scalars stored: numbers, offsets, indexes, field names [default: 50]
    #[arg(long, value_name = "N")]
    max_size: Option<usize>,
    /// The most elements in all leaves
    #[arg(long, value_name = "N")]
    max_leaf_size: Option<usize>,
    /// The most plain values, counting each repeat
    #[arg(long, value_name = "N")]
    max_logical_size: Option<usize>,
    /// The most lists, records and unions around a leaf
    #[arg(long, value_name = "N")]
    max_depth: Option<usize>,
    /// The fewest rows
    #[arg(long, value_name = "N", default_value_t = 0)]
    min_length: usize,
    /// The most rows
    #[arg(long, value_name = "N")]
    max_length: Option<usize>,
    /// The fewest fields in any record
    #[arg(long, value_name = "N", default_value_t = 0)]
    min_record_fields: usize,
    /// The most fields in any record
    #[arg(long, value_name = "N")]
    max_record_fields: Option<usize>,
    #[command(flatten)]
    switches: Switches,
}

impl GeneratorArguments {
    fn config(self) -> Result<Config> {
        let mut options = ConfigBuilder {
            max_size: self.max_size,
            max_leaf_size: self.max_leaf_size,
            max_logical_size: self.max_logical_size,
            max_depth: self.max_depth,
            min_length: self.min_length,
            max_length: self.max_length,
            min_record_fields: self.min_record_fields,
            max_record_fields: self.max_record_fields,
            ..self.switches.0
        };
        if let Some(names) = self.dtypes {
            options.dtypes =
                Some(names.iter().map(|name| name.trim().parse::<Dtype>()).collect::<Result<_>>()?);
        }
        if let Some(text) = self.of_type {
            let (length, element) = Type::parse_array(&text)?;
            options = options.of_type(element);
            if let Some(length) = length {
                if length < options.min_length
                    || options.max_length.is_some_and(|most| length > most)
                {
                    return Err(Error::new(
                        "--type",
                        format!("its length {length} is outside --min-length and --max-length"),
                    ));
                }
                options = options.length(length);
            }
        }
        if let Some(form) = self.form {
            let is_json = form.trim_start().starts_with(['{', '"']);
            options.of_form = Some(if is_json {
                Form::from_json(&form)
            } else {
                text_file::parse(Path::new(&form), Form::from_json)
            }?);
        }
        options.build()
    }
}

/// `--allow-union[=BOOL]` and `--no-union`, and so on for every switch.
struct Switches(ConfigBuilder);

fn flags(switch: &Switch) -> (String, String) {
    let flag = switch.name().replace('_', "-");
    (flag.replacen("allow", "no", 1), flag)
}

impl Args for Switches {
    fn augment_args(command: clap::Command) -> clap::Command {
        Switch::ALL.iter().fold(command, |command, switch| {
            // clap wants names that live for ever, and builds the command line once.
            let (off, on) = flags(switch);
            let (off, on): (&str, &str) = (off.leak(), on.leak());
            let (is_default, help) =
                (switch.get(&Config::builder()), switch.description().replace('`', ""));
            let with_value = Arg::new(on)
                .long(on)
                .value_name("BOOL")
                .num_args(0..=1)
                .default_missing_value("true");
            let off = Arg::new(off).long(off).action(ArgAction::SetTrue).conflicts_with(on);
            command
                .arg(
                    with_value
                        .value_parser(BoolishValueParser::new())
                        .hide_possible_values(true)
                        .hide(is_default)
                        .help(format!("Allow: {help}")),
                )
                .arg(off.hide(!is_default).help(format!("Rule out: {help}")))
        })
    }

    fn augment_args_for_update(command: clap::Command) -> clap::Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for Switches {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let set = |options, switch: &Switch| {
            let (off, on) = flags(switch);
            match matches.get_one::<bool>(&on).copied().or(matches.get_flag(&off).then_some(false))
            {
                Some(allowed) => switch.set(options, allowed),
                None => options,
            }
        };
        Ok(Self(Switch::ALL.iter().fold(Config::builder(), set)))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|switches| *self = switches)
    }
}

pub(super) fn run(arguments: SampleArguments) -> Result<Exit> {
    let config = arguments.generator.config()?;
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let mut samples =
        config.samples(arguments.seed.unwrap_or_else(super::new_seed)).take(arguments.count);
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
