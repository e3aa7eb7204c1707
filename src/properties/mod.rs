//! What must hold of the subjects: one module per target, and the list of them all.

#[cfg(feature = "arrow")]
mod arrow;
#[cfg(feature = "awkward")]
mod awkward;
#[cfg(feature = "awkward")]
pub(crate) mod engines;
mod facets;
#[cfg(feature = "awkward")]
pub(crate) mod function;
mod property;
pub(crate) mod sketch;
pub(crate) mod target;

pub use property::{Case, Property};
pub use target::Target;

/// A `static`, except under cargo-fuzz. There it is a `const`, since a `static` would have this crate
/// compile the code of every target, and not leave it to the one that is being built.
macro_rules! shared {
    ($(#[$attribute:meta])* $visibility:vis $name:ident: $type:ty = $value:expr;) => {
        $(#[$attribute])*
        #[cfg(not(fuzzing))]
        $visibility static $name: $type = $value;

        $(#[$attribute])*
        #[cfg(fuzzing)]
        $visibility const $name: $type = $value;
    };
}

/// Declares each target on its own, so that a fuzz target links only that one, and [`ALL`].
macro_rules! registry {
    ($($($feature:literal)+ $name:ident = $property:ty;)*) => {
        $(
            shared! {
                #[doc = concat!("The target of this name in lower case. Features:", $(" `", $feature, "`"),+)]
                #[cfg(all($(feature = $feature),+))]
                pub $name: Target = Target::of::<$property>();
            }
        )*

        shared! {
            /// Every target that the enabled features have.
            pub ALL: &[&Target] = &[$(#[cfg(all($(feature = $feature),+))] &$name),*];
        }

        const FEATURES: &[(&str, &[&str])] = &[$((stringify!($name), &[$($feature),+])),*];
    };
}

registry! {
    "arrow" ROUNDTRIP_ARROW = arrow::roundtrip_arrow::RoundtripArrow;
    "arrow" ROUNDTRIP_FEATHER = arrow::roundtrip_feather::RoundtripFeather;
    "arrow" ROUNDTRIP_PARQUET = arrow::roundtrip_parquet::RoundtripParquet<arrow::roundtrip_parquet::Blocking>;
    "arrow" ROUNDTRIP_JSON = arrow::roundtrip_json::RoundtripJson;
    "arrow" ROUNDTRIP_FFI = arrow::roundtrip_ffi::RoundtripFfi;
    "arrow" ROUNDTRIP_ROW = arrow::roundtrip_row::RoundtripRow;
    "arrow" ROUNDTRIP_C_STREAM = arrow::formats::Trip<arrow::formats::CStream>;
    "arrow" ROUNDTRIP_CSV = arrow::formats::Trip<arrow::formats::Csv>;
    "arrow-extra" ROUNDTRIP_AVRO = arrow::formats::Trip<arrow::formats::Avro>;
    "arrow-extra" ROUNDTRIP_FLIGHT = arrow::formats::Trip<arrow::formats::Flight>;
    "arrow-extra" ROUNDTRIP_PARQUET_ASYNC = arrow::roundtrip_parquet::RoundtripParquet<arrow::roundtrip_parquet::Async>;
    "arrow" ARROW_SELECT = arrow::select::ArrowSelect;
    "arrow" ARROW_SORT = arrow::sort::ArrowSort;
    "arrow" ARROW_CAST = arrow::cast::ArrowCast;
    "arrow" ARROW_EQUAL = arrow::equal::ArrowEqual;
    "arrow" ARROW_ARITH = arrow::kernels::Kernels<arrow::kernels::Arith>;
    "arrow" ARROW_STRING = arrow::kernels::Kernels<arrow::kernels::Strings>;
    "arrow" ARROW_COMPARE = arrow::kernels::Kernels<arrow::kernels::Compare>;
    "arrow" ARROW_MERGE = arrow::kernels::Kernels<arrow::kernels::Merge>;
    "arrow" ARROW_ARRAY = arrow::kernels::Kernels<arrow::kernels::Arrays>;
    "arrow" ARROW_BATCH = arrow::kernels::Kernels<arrow::kernels::Batches>;
    "arrow" ARROW_TEXT = arrow::kernels::Kernels<arrow::kernels::Text>;
    "arrow" "awkward" AWKWARD_INTEROP = arrow::interop::AwkwardInterop;
    "awkward" AWKWARD_FLATTEN = awkward::Flatten;
    "awkward" AWKWARD_REDUCE = awkward::Reduce;
    "awkward" AWKWARD_EQUAL = awkward::Equal;
    "awkward" AWKWARD_ROUNDTRIP_NUMPY = awkward::NumpyTrip;
    "awkward" AWKWARD_ROUNDTRIP_ARROW = awkward::ArrowTrip;
    "awkward" AWKWARD_ROUNDTRIP_PARQUET = awkward::ParquetTrip;
    "awkward" AWKWARD_ROUNDTRIP_FEATHER = awkward::FeatherTrip;
    "awkward" AWKWARD_ROUNDTRIP_JSON = awkward::JsonTrip;
    "awkward" AWKWARD_ROUNDTRIP_BUFFERS = awkward::BuffersTrip;
    "awkward" AWKWARD_SLICE = awkward::Slice;
    "awkward" AWKWARD_LISTS = awkward::Lists;
    "awkward" AWKWARD_MISSING = awkward::Missing;
    "awkward" AWKWARD_COMBINE = awkward::Combine;
    "awkward" AWKWARD_RECORDS = awkward::Records;
    "awkward" AWKWARD_SORT = awkward::Sort;
    "awkward" AWKWARD_STATISTICS = awkward::Statistics;
    "awkward" AWKWARD_UFUNC = awkward::Ufunc;
    "awkward" AWKWARD_NUMPY = awkward::Numpy;
    "awkward" AWKWARD_STRINGS = awkward::Strings;
    "awkward" AWKWARD_CONVERT = awkward::Convert;
    "awkward" AWKWARD_DESCRIBE = awkward::Describe;
    "awkward" AWKWARD_BUILD = awkward::Build;
    "awkward" AWKWARD_LAYOUT = awkward::Methods;
    "awkward" AWKWARD_CHAIN = awkward::Chain;
    "awkward" AWKWARD_NUMBA = awkward::Numba;
    "awkward" PYARROW_IO = engines::OnEngine<engines::PyarrowIo>;
    "awkward" PYARROW_ROWS = engines::OnEngine<engines::PyarrowRows>;
    "awkward" PYARROW_NESTED = engines::OnEngine<engines::PyarrowNested>;
    "awkward" DUCKDB_IO = engines::OnEngine<engines::DuckdbIo>;
    "awkward" DUCKDB_ROWS = engines::OnEngine<engines::DuckdbRows>;
    "awkward" DUCKDB_NESTED = engines::OnEngine<engines::DuckdbNested>;
    "awkward" DATAFUSION_IO = engines::OnEngine<engines::DatafusionIo>;
    "awkward" DATAFUSION_ROWS = engines::OnEngine<engines::DatafusionRows>;
    "awkward" DATAFUSION_NESTED = engines::OnEngine<engines::DatafusionNested>;
    "awkward" POLARS_IO = engines::OnEngine<engines::PolarsIo>;
    "awkward" POLARS_ROWS = engines::OnEngine<engines::PolarsRows>;
    "awkward" POLARS_NESTED = engines::OnEngine<engines::PolarsNested>;
    "awkward" PYARROW_EXCHANGE = engines::OnEngine<engines::PyarrowExchange>;
}

shared! {
    /// The target behind `--function`. It is not in [`ALL`], since it needs a function.
    #[cfg(feature = "awkward")]
    pub PYTHON_FUNCTION: Target = Target::of::<function::Function>();
}

/// The name of each target that some build has, with the cargo features that it needs.
pub(crate) fn features_by_target() -> impl Iterator<Item = (String, &'static [&'static str])> {
    let unlisted = ("python_function".to_owned(), &["awkward"][..]);
    FEATURES.iter().map(|&(name, features)| (name.to_lowercase(), features)).chain([unlisted])
}

/// The targets that run only when an option or a case file asks for them.
pub(crate) const UNLISTED: &[&Target] = &[
    #[cfg(feature = "awkward")]
    &PYTHON_FUNCTION,
];
