//! What must hold of the subjects: one module per target, and the list of them all.

mod property;
pub(crate) mod target;

pub use property::{Case, Property};
pub use target::Target;

/// Declares a `static` for each target, so that a fuzz target links only its own, and [`ALL`].
macro_rules! registry {
    ($($feature:literal $name:ident = $property:ty;)*) => {
        $(
            #[doc = concat!("The target of this name in lower case. It needs the feature `", $feature, "`.")]
            #[cfg(feature = $feature)]
            pub static $name: Target = Target::of::<$property>();
        )*

        /// Every target that the enabled features have.
        pub static ALL: &[&Target] = &[$(#[cfg(feature = $feature)] &$name),*];
    };
}

registry! {}
