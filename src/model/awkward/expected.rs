//! The model's three answers: this value, must refuse, or unspecified.

pub(crate) use self::NoAnswer::Open;
use super::Answer;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum NoAnswer {
    /// The call must raise, for this reason.
    Refuse(&'static str),
    /// The call must raise, since NumPy raises an exception of this class on the same numbers.
    RaiseAsNumpy(String),
    /// The documentation is silent or disputed.
    Open,
}

pub(crate) type Expected<T = Answer> = Result<T, NoAnswer>;

pub(crate) trait OrOpen<T> {
    fn or_open(self) -> Expected<T>;
}

impl<T> OrOpen<T> for Option<T> {
    fn or_open(self) -> Expected<T> {
        self.ok_or(Open)
    }
}

pub(crate) fn open_if(condition: bool) -> Expected<()> {
    if condition { Err(Open) } else { Ok(()) }
}

pub(crate) fn refuse_if(condition: bool, reason: &'static str) -> Expected<()> {
    if condition { Err(NoAnswer::Refuse(reason)) } else { Ok(()) }
}
