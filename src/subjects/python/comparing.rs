//! The part of a subject's description that only a baseline needs.

use super::Script;

/// What a subject must tell so that it can be compared with a baseline.
#[derive(Debug)]
pub(crate) struct Comparing {
    /// Code that every release which can serve as a baseline runs.
    pub smoke_test: &'static str,
    /// After this line, the memory that the subject leaves uninitialised holds other bytes.
    pub dirty_the_memory: &'static str,
    /// The same call on arrays that carry metadata. Its result is what the call's result carries.
    pub about_metadata: Option<fn(&Script) -> Script>,
    pub reproducing: Reproducing,
}

/// How to get a program that passes with the baseline.
#[derive(Debug)]
pub(crate) enum Reproducing {
    /// Around the script's own code.
    Around {
        /// Code that turns `result` into text, which shows its values, its type or its nodes.
        as_text: fn(&Aspect) -> String,
        /// A whole program that builds the arrays of the script and then runs this code.
        program: fn(&Script, &str) -> String,
    },
    /// It is the result of this script in the baseline.
    Asking(fn(&Script) -> Script),
}

/// What a reproducer must look at to see a difference.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Aspect {
    Values,
    Type,
    Nodes,
    /// The subject raises, and the baseline does not.
    Returning,
    /// The baseline raises an exception of this class, and the subject does not.
    Raising(String),
}
