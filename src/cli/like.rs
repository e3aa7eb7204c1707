//! `--like FILE` and `awkward-fuzz learn`.

use std::path::{Path, PathBuf};

use clap::Args;

use super::{exit::Exit, terminal::say, type_of, user_file::UserFile};
use crate::{Error, Layout, Result, layout::text_file, like::Like, subjects::awkward::sample_of};

/// The most rows that are read of a data file.
pub(super) const SAMPLE_ROWS: usize = 2000;

#[derive(Args)]
pub(super) struct LearnArguments {
    /// A Parquet, Feather, JSON or JSON Lines file, a folder of them, or FILE.root:TREE
    #[arg(value_name = "FILE[:TREE]")]
    file: PathBuf,
    /// The Python that reads the file [default: as for sample]
    #[arg(long, value_name = "PATH")]
    python: Option<PathBuf>,
}

pub(super) fn run(arguments: LearnArguments) -> Result<Exit> {
    let like = read(&arguments.file, arguments.python.as_deref())?;
    let rows = like.sample().as_ref().map(Layout::len);
    let origin = rows.map_or(String::new(), |rows| format!(", learnt from {rows} rows"));
    say(format_args!("# Rules for awkward-fuzz --like{origin}. Correct them as you see fit."));
    say(like.to_string().trim_end());
    Ok(Exit::Clean)
}

/// The rules that a text file states, or those that a data file's sample obeys.
pub(crate) fn read(path: &Path, python: Option<&Path>) -> Result<Like> {
    let UserFile::Data { files, tree } = UserFile::of(path)? else {
        return text_file::parse(path, |text| match type_of::of_text(text) {
            Ok(element) if !Like::is_text_of_rules(text) => Like::of_type(&element),
            Err(error) if !text.contains(':') || text.trim_start().starts_with('{') => Err(error),
            _ => Like::parse(text),
        });
    };
    let mut sample = sample_of(path, &files, &tree, SAMPLE_ROWS, python)?;
    if sample.is_empty() {
        let reason = "it has no rows to learn from; --type-of needs none";
        return Err(Error::new(path.display().to_string(), reason));
    }
    drop_descriptions(&mut sample);
    Like::learn(&sample).map_err(|error| error.under(format_args!("{}: ", path.display())))
}

/// coffea gives each field the title and the C++ type of its branch, which would bury the rest.
fn drop_descriptions(layout: &mut Layout) {
    let parameters = layout.parameters().clone().without("__doc__").without("typename");
    let node = std::mem::replace(layout, crate::layout::EmptyArray::new().into());
    *layout = node.with_parameters(parameters);
    layout.children_mut().iter_mut().for_each(drop_descriptions);
}
