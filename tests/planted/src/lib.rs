//! Targets with planted faults, one for each way in which a run can go.

mod lists;
mod names;
pub mod ragged;

use awkward_fuzz::properties::Target;

pub use names::MARKUP;

pub static SUMS: Target = Target::of::<lists::Sums>();
pub static CRASH: Target = Target::of::<lists::Crash>();
pub static HANG: Target = Target::of::<lists::Hang>();
pub static DATES: Target = Target::of::<lists::Dates>();
pub static SOUND: Target = Target::of::<lists::Sound>();
pub static BROKEN: Target = Target::of::<lists::Broken>();
pub static UNREACHED: Target = Target::of::<lists::Unreached>();
pub static NAMES: Target = Target::of::<names::Names>();

pub static ALL: &[&Target] = &[&SUMS, &CRASH, &HANG, &SOUND, &BROKEN, &UNREACHED, &NAMES];
pub static EARLIER: &[&Target] = &[&Target::of::<lists::EarlierSums>()];
