//! The generator's options on the command line.

use std::path::{Path, PathBuf};

use clap::{Arg, ArgAction, ArgMatches, Args, FromArgMatches, builder::BoolishValueParser};
use serde_json::{Map, Value as Json, json};

#[cfg(feature = "awkward")]
use crate::like::Like;
use crate::{
    Config, Form, Result,
    generate::{ConfigBuilder, Switch},
    layout::text_file,
};

#[derive(Args)]
#[command(next_help_heading = "Generator options")]
pub(super) struct GeneratorArguments {
    /// An Awkward type string. Without a leading length, the length is drawn
    #[arg(long = "type", value_name = "T")]
    of_type: Vec<String>,
    /// Data to learn ranges and relations from (Parquet, Feather, JSON, a folder, FILE.root:TREE), or a file that states them
    #[cfg(feature = "awkward")]
    #[arg(long, value_name = "FILE[:TREE]", conflicts_with_all = ["of_type", "type_of", "form"])]
    like: Vec<PathBuf>,
    /// Only the type of such a file, or that in a file with a form or a type string
    #[arg(long, value_name = "FILE", conflicts_with = "of_type")]
    type_of: Vec<PathBuf>,
    /// An Awkward form: JSON, or a file of it
    #[arg(long, value_name = "F", conflicts_with_all = ["of_type", "type_of"])]
    form: Vec<String>,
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
    /// The fewest rows [default: 0]
    #[arg(long, value_name = "N")]
    min_length: Option<usize>,
    /// The most rows
    #[arg(long, value_name = "N")]
    max_length: Option<usize>,
    /// The fewest fields in any record [default: 0]
    #[arg(long, value_name = "N")]
    min_record_fields: Option<usize>,
    /// The most fields in any record
    #[arg(long, value_name = "N")]
    max_record_fields: Option<usize>,
    #[command(flatten)]
    switches: Switches,
}

impl GeneratorArguments {
    pub fn is_given(&self) -> bool {
        #[cfg(feature = "awkward")]
        if !self.like.is_empty() {
            return true;
        }
        self.of_type.len() + self.type_of.len() + self.form.len() + self.shared_options().len() > 0
    }

    /// Those that hold for every array.
    fn shared_options(&self) -> Map<String, Json> {
        let dtypes =
            self.dtypes.as_ref().map(|names| Json::from_iter(names.iter().map(|name| name.trim())));
        let bounds = [
            ("dtypes", json!(dtypes)),
            ("max_size", json!(self.max_size)),
            ("max_leaf_size", json!(self.max_leaf_size)),
            ("max_logical_size", json!(self.max_logical_size)),
            ("max_depth", json!(self.max_depth)),
            ("min_length", json!(self.min_length)),
            ("max_length", json!(self.max_length)),
            ("min_record_fields", json!(self.min_record_fields)),
            ("max_record_fields", json!(self.max_record_fields)),
        ];
        let mut shared = self.switches.0.clone();
        shared.extend(
            bounds
                .into_iter()
                .filter(|(_, value)| !value.is_null())
                .map(|(name, value)| (name.to_owned(), value)),
        );
        shared
    }

    /// As [`Self::options`], and for each array what `--like` has learnt, if it is given.
    #[cfg(feature = "awkward")]
    pub fn sources(&self, python: Option<&Path>) -> Result<(Vec<Json>, Vec<Like>)> {
        let likes = self.like.iter().map(|path| super::like::read(path, python));
        let likes = likes.collect::<Result<Vec<_>>>()?;
        let types = likes.iter().map(|like| like.element().to_unambiguous_string()).collect();
        Ok((self.options(types, python)?, likes))
    }

    /// The options that were given, for [`ConfigBuilder::from_json`]: one object for each type or
    /// form, and one if there is none. Each is known to build.
    pub fn options(&self, mut types: Vec<String>, python: Option<&Path>) -> Result<Vec<Json>> {
        let shared = self.shared_options();
        types.extend(self.of_type.iter().cloned());
        let mut shapes: Vec<_> = types.into_iter().map(|text| ("type", text)).collect();
        for path in &self.type_of {
            shapes.push(("type", super::type_of::read(path, python)?));
        }
        for form in &self.form {
            let is_json = form.trim_start().starts_with(['{', '"']);
            let form = if is_json {
                Form::from_json(form)
            } else {
                text_file::parse(Path::new(form), Form::from_json)
            };
            shapes.push(("form", form?.to_json()));
        }
        let with_shape = |(key, text): (&str, String)| {
            Json::from_iter(std::iter::once((key.to_owned(), text.into())).chain(shared.clone()))
        };
        let mut all: Vec<_> = shapes.into_iter().map(with_shape).collect();
        if all.is_empty() {
            all.push(shared.into());
        }
        all.iter().try_for_each(|options| ConfigBuilder::from_json(options)?.build().map(drop))?;
        Ok(all)
    }
}

/// `--allow-union[=BOOL]` and `--no-union`, and so on for every switch.
struct Switches(Map<String, Json>);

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
        let given = |switch: &Switch| {
            let (off, on) = flags(switch);
            let allowed = matches.get_one(&on).copied().or(matches.get_flag(&off).then_some(false));
            Some((switch.name().to_owned(), Json::Bool(allowed?)))
        };
        Ok(Self(Switch::ALL.iter().filter_map(given).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|switches| *self = switches)
    }
}
