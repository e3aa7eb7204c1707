//! The versioned file that holds one case: its arrays, and the options of the call.

use std::path::Path;

use serde_json::{Value as Json, json};

use super::{
    Layout,
    json::{self, Object},
    layout_json, text_file,
};
use crate::{Error, Result, error::ensure};

const FORMAT: &str = "awkward-fuzz case";
const VERSION: i64 = 1;

/// A case as saved. Unlike fuzzer input, it means the same in every later release.
///
/// ```
/// use awkward_fuzz::layout::{CaseFile, NumpyArray};
///
/// let case = CaseFile::new(vec![NumpyArray::from_i64s(&[1, 2]).into()]);
/// assert_eq!(CaseFile::from_json(&case.to_json())?, case);
/// # Ok::<(), awkward_fuzz::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CaseFile {
    /// The target that checks the case. Bare arrays have none.
    pub target: Option<String>,
    /// The arrays.
    pub arrays: Vec<Layout>,
    /// Everything else that the target drew, or `null`.
    pub options: Json,
}

impl CaseFile {
    /// Bare arrays, with no target and no options.
    pub fn new(arrays: Vec<Layout>) -> Self {
        Self { target: None, arrays, options: Json::Null }
    }

    /// Reads a file in UTF-8 or UTF-16. Errors start with its path.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        text_file::parse(path.as_ref(), Self::from_json)
    }

    /// Reads the text of a case file, and checks that its arrays are valid.
    pub fn from_json(text: &str) -> Result<Self> {
        read(&json::parse("case", text)?).map_err(|error| error.under("case"))
    }

    /// The text of the file, indented.
    pub fn to_json(&self) -> String {
        json::readable(&self.document())
    }

    /// The text of the file, on one line.
    pub fn to_json_line(&self) -> String {
        super::literal::JsonText(&self.document()).to_string()
    }

    /// The options without the members that are `null`, which would bury the few that are set.
    pub(crate) fn options_in_short(&self) -> String {
        fn prune(options: &mut Json) {
            if let Json::Object(members) = options {
                members.retain(|_, member| !member.is_null());
                members.values_mut().for_each(prune);
            }
        }
        let mut options = self.options.clone();
        prune(&mut options);
        super::literal::JsonText(&options).to_string()
    }

    fn document(&self) -> Json {
        let mut document = json!({"format": FORMAT, "version": VERSION});
        if let Some(target) = &self.target {
            document["target"] = target.as_str().into();
        }
        if !self.options.is_null() {
            document["options"] = self.options.clone();
        }
        document["arrays"] = self.arrays.iter().map(layout_json::write).collect();
        document
    }
}

/// For people: the options, and each array's values, type and nodes.
impl std::fmt::Display for CaseFile {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "options: {}", self.options_in_short())?;
        self.arrays.iter().try_for_each(|array| write!(f, "\narray: {array:?}"))
    }
}

fn read(source: &Json) -> Result<CaseFile> {
    let document = Object::new(source)?;
    ensure!(source["format"] == FORMAT, "this is not a case file: \"format\" is not {FORMAT:?}");
    let version = document.required("version", json::integer)?;
    ensure!(
        version == VERSION,
        "the file has format version {version} and this release reads version {VERSION}; \
         a newer awkward-fuzz may read it"
    );
    document.only(&["format", "version", "target", "options", "arrays"])?;
    let valid_layout = |array| {
        let layout = layout_json::read(array)?;
        super::validity::check_layout(&layout)?;
        Ok::<_, Error>(layout)
    };
    Ok(CaseFile {
        target: document.optional("target", json::string)?.map(str::to_owned),
        arrays: document.required("arrays", |arrays| json::list(arrays, valid_layout))?,
        options: source["options"].clone(),
    })
}
