//! What must hold of the subjects: one module per target, and the list of them all.

#[cfg(feature = "arrow")]
mod arrow;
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

registry! {
    "arrow" ROUNDTRIP_ARROW = arrow::roundtrip_arrow::RoundtripArrow;
    "arrow" ROUNDTRIP_FEATHER = arrow::roundtrip_feather::RoundtripFeather;
    "arrow" ROUNDTRIP_PARQUET = arrow::roundtrip_parquet::RoundtripParquet;
    "arrow" ROUNDTRIP_JSON = arrow::roundtrip_json::RoundtripJson;
    "arrow" ROUNDTRIP_FFI = arrow::roundtrip_ffi::RoundtripFfi;
    "arrow" ROUNDTRIP_ROW = arrow::roundtrip_row::RoundtripRow;
    "arrow" ARROW_SELECT = arrow::select::ArrowSelect;
    "arrow" ARROW_SORT = arrow::sort::ArrowSort;
    "arrow" ARROW_CAST = arrow::cast::ArrowCast;
    "arrow" ARROW_EQUAL = arrow::equal::ArrowEqual;
}
