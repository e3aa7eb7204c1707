//! Tells an exception that declines a call from one that escapes by accident.

use super::operation::Operation;
use crate::{findings::Failure, subjects::python::Exception};

/// With these NumPy and PyArrow decline a dtype or a value, and Awkward passes that on.
const PASSED_ON: &[&str] = &[
    "not supported for the input types",
    "did not contain a loop with signature matching types",
    "cannot use operands with types",
    "numpy boolean subtract",
    "numpy boolean negative",
    "OverflowError: Python integer",
    "Integers to negative integer powers",
    "No loop matching the specified signature",
    "DTypePromotionError",
    "ArrowNotImplementedError",
    "UFuncTypeError",
    "ArrowInvalid: Integer overflow when casting timestamp",
    "OverflowError: Overflow in timedelta64",
    "OverflowError: Overflow in datetime64",
    "Overflow when converting between datetime64 units",
    "a common metadata divisor",
    "the conversion factor between NumPy datetime units",
    "could not convert string to float",
    "Could not convert object to NumPy timedelta",
    "Could not convert object to NumPy datetime",
];

/// A refusal that the operation lists. Only one that admits a gap may overrule the model.
pub(super) fn is_listed(operation: &Operation, error: &Exception, has_answer: bool) -> bool {
    let text = error.to_string();
    (!has_answer || error.is_a("NotImplementedError"))
        && operation.refusals.iter().any(|part| text.contains(part))
}

/// Whether NumPy declined only when a virtual result was read, as it does at once for an eager one.
pub(super) fn is_deferred(failure: &Failure) -> bool {
    failure.site.ends_with(":_materialize")
        && !failure.site.contains(":concat")
        && PASSED_ON.iter().any(|part| failure.detail.contains(part))
}

/// Whether it is a fault even where the right result is unspecified.
pub(super) fn is_internal(error: &Exception) -> bool {
    if !error.is_deliberate() {
        let text = error.to_string();
        // A function without an overload is NumPy's own, which declines shapes and dtypes too.
        let declines = ["ValueError", "TypeError", "IndexError", "ZeroDivisionError"];
        if error.frame() == "_connect/numpy.py:array_function" {
            return !declines.iter().any(|class| error.is_a(class));
        }
        // Which leaves to concatenate is Awkward's own choice, and broadcasting does no arithmetic
        // on the caller's numbers.
        return error.frame().ends_with(":concat")
            || error.frame().starts_with("_broadcasting.py")
            || !PASSED_ON.iter().any(|part| text.contains(part));
    }
    let frame = error.frame();
    // The caller built no node, so one that rejects its arguments got them from Awkward.
    let is_constructor = frame.ends_with(":__init__")
        && (frame.starts_with("contents/") || frame.starts_with("index.py"))
        || frame.ends_with(":_calculate_recordarray_length");
    let declines = ["ValueError", "TypeError", "IndexError", "NotImplementedError"];
    is_constructor || !declines.iter().any(|class| error.is_a(class))
}
