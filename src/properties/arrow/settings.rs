//! Options that are declared once, for the case file, the call and the reproducer.

use std::num::NonZeroUsize;

use crate::generate::Choices;

/// An option as the subject takes it, and as a reproducer spells it.
pub(super) trait Setting: Copy {
    type Value;

    fn value(self) -> Self::Value;
    fn source(self) -> String;
}

macro_rules! plain_settings {
    ($($ours:ty => $theirs:ty),+) => {$(
        impl Setting for $ours {
            type Value = $theirs;

            fn value(self) -> $theirs {
                self.into()
            }

            fn source(self) -> String {
                self.to_string()
            }
        }
    )+};
}

plain_settings!(bool => bool, usize => usize, u8 => u64, NonZeroUsize => usize);

/// Declares an enum whose variants stand for values of the subject's. Each has a weight, and the
/// first is the default.
macro_rules! choice {
    ($name:ident for $theirs:ty { $($weight:literal $variant:ident = $value:expr,)+ }) => {
        #[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
        #[serde(rename_all = "snake_case")]
        pub(crate) enum $name {
            $($variant),+
        }

        impl Default for $name {
            fn default() -> Self {
                [$(Self::$variant),+][0]
            }
        }

        impl $name {
            pub fn draw(choices: &mut $crate::generate::Choices<'_>) -> Self {
                choices.weighted(&[$(($weight, Self::$variant)),+])
            }
        }

        impl $crate::properties::arrow::settings::Setting for $name {
            type Value = $theirs;

            fn value(self) -> $theirs {
                match self {
                    $(Self::$variant => $value),+
                }
            }

            fn source(self) -> String {
                match self {
                    $(Self::$variant => stringify!($value)),+
                }
                .to_owned()
            }
        }
    };
}

pub(super) use choice;

/// One time in `100 / percent`, what `draw` gives.
pub(super) fn maybe<'a, T>(
    percent: usize,
    choices: &mut Choices<'a>,
    draw: impl FnOnce(&mut Choices<'a>) -> T,
) -> Option<T> {
    choices.chance(percent).then(|| draw(choices))
}

/// Up to `most` of what `draw` gives.
pub(super) fn several<'a, T>(
    most: usize,
    choices: &mut Choices<'a>,
    mut draw: impl FnMut(&mut Choices<'a>) -> T,
) -> Vec<T> {
    (0..choices.up_to(most)).map(|_| draw(choices)).collect()
}
