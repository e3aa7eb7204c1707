//! Tests your own Rust code on generated arrays, under `cargo test` or `cargo fuzz`.

use std::fmt;

use arbitrary::Unstructured;

use crate::{
    Config, Layout, Result,
    findings::{
        panics::{self, Panic},
        text::{stable_hash, visible},
    },
    generate::{ConfigBuilder, seeded_bytes},
    layout::CaseFile,
    shrink::{shrink, stays_within},
};

const SEED_VARIABLE: &str = "AWKWARD_FUZZ_SEED";
const SAMPLES_VARIABLE: &str = "AWKWARD_FUZZ_SAMPLES";

/// Runs a property on many arrays, and shrinks the first on which it panics.
///
/// ```
/// use awkward_fuzz::{Check, Layout};
///
/// let check = Check::of_type("var * float64")?;
/// check.run(|layout: &Layout| assert_eq!(layout.values().len(), layout.len()));
///
/// let found = check.find(|layout| assert!(layout.len() < 2)).unwrap();
/// assert_eq!(found.layout.to_string(), "[[], []] :: 2 * var * float64");
/// # Ok::<(), awkward_fuzz::Error>(())
/// ```
///
/// A shrunk array still obeys the [`Config`], and makes the property panic at the same line.
#[derive(Clone, Debug)]
pub struct Check<Input = Layout> {
    config: Config,
    draw: fn(&Config, &mut Unstructured<'_>) -> Layout,
    /// `None` for a layout that is no such input.
    convert: fn(&Layout) -> Option<Input>,
    /// Statements that bind `input` to a reference.
    source: fn(&Input) -> String,
    samples: u64,
    seed: u64,
}

/// The simplest array that was found to make a property panic. `Display` gives the whole report.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Counterexample {
    /// The array.
    pub layout: Layout,
    /// Where the property panicked, and with what message.
    pub panic: String,
    /// A `#[test]` that builds the array and calls the property.
    pub reproducer: String,
}

impl Check {
    /// A check on 1,000 layouts of `config`, from seed 0.
    pub fn new(config: Config) -> Self {
        let source = |layout: &Layout| {
            let case = CaseFile::new(vec![layout.clone()]).to_json_line();
            let longest = case.split(|character| character != '#').map(str::len).max();
            let hashes = "#".repeat(longest.unwrap_or(0) + 1);
            format!(
                "let case = r{hashes}\"{case}\"{hashes};\n\
                 let input = &awkward_fuzz::layout::CaseFile::from_json(case).unwrap().arrays[0];"
            )
        };
        let convert = |layout: &Layout| Some(layout.clone());
        Self { config, draw: Config::layout, convert, source, samples: 1000, seed: 0 }
    }

    /// A check on layouts of an Awkward type. Without a leading length, the length is drawn.
    pub fn of_type(type_string: &str) -> Result<Self> {
        ConfigBuilder::from_json(&serde_json::json!({"type": type_string}))?.build().map(Self::new)
    }
}

#[cfg(feature = "arrow")]
impl Check<crate::subjects::arrow::ArrowArray> {
    /// A check on 1,000 Arrow arrays of every type and encoding, from seed 0.
    ///
    /// ```
    /// let found = awkward_fuzz::Check::arrow().find(|input| assert_eq!(input.array.null_count(), 0));
    /// assert_eq!(found.unwrap().layout.to_string(), "[None] :: 1 * ?bool");
    /// ```
    pub fn arrow() -> Self {
        use crate::subjects::arrow::{ArrowArray, draw::Palette, source::Source};
        Self {
            config: Config::default(),
            draw: |_, u| Palette::ALL.swarm(u).layout(u),
            convert: |layout| {
                Some(ArrowArray::new(ArrowArray::from_layout("a", layout).ok()?.array))
            },
            source: |input| {
                let mut source = Source::default();
                let array = source.array(&input.array);
                format!(
                    "use arrow::{{array::*, buffer::*, datatypes::*}};\nuse std::sync::Arc;\n{}\
                     let input = &awkward_fuzz::subjects::arrow::ArrowArray::new({array});",
                    source.statements()
                )
            },
            samples: 1000,
            seed: 0,
        }
    }
}

impl<Input> Check<Input> {
    /// Sets the number of arrays. `AWKWARD_FUZZ_SAMPLES` in the environment overrides it.
    #[must_use]
    pub fn samples(self, samples: u64) -> Self {
        Self { samples, ..self }
    }

    /// Sets the seed. `AWKWARD_FUZZ_SEED` in the environment overrides it.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// For a `#[test]`: panics with a [`Counterexample`] if there is one.
    #[track_caller]
    pub fn run<Property: FnMut(&Input)>(&self, property: Property) {
        if let Some(found) = self.find(property) {
            panic!("{found}\nFound with {SEED_VARIABLE}={}", setting(SEED_VARIABLE, self.seed));
        }
    }

    /// As [`Check::run`], but returns what it finds.
    #[track_caller]
    pub fn find<Property: FnMut(&Input)>(&self, mut property: Property) -> Option<Counterexample> {
        let (seed, samples) =
            (setting(SEED_VARIABLE, self.seed), setting(SAMPLES_VARIABLE, self.samples));
        assert!(samples > 0, "a check of no samples would pass without running");
        let length = 4096 + 16 * self.config.max_size();
        (0..samples).find_map(|sample| {
            let input = seeded_bytes(stable_hash(format!("{seed} {sample}")), length);
            self.find_in(&input, &mut property)
        })
    }

    /// For the body of a `fuzz_target!`: runs the property on the array that `input` stands for,
    /// and panics with a [`Counterexample`] if it fails.
    #[track_caller]
    pub fn fuzz<Property: FnMut(&Input)>(&self, input: &[u8], mut property: Property) {
        if let Some(found) = self.find_in(input, &mut property) {
            // `cargo fuzz tmin` keeps an input only while this token stays the same.
            let place = found.panic.split(": ").next().unwrap_or_default();
            panic!("\nDEDUP_TOKEN: {place}\n{found}");
        }
    }

    fn find_in<Property: FnMut(&Input)>(
        &self,
        input: &[u8],
        property: &mut Property,
    ) -> Option<Counterexample> {
        let mut panic_on = |layout: &Layout| -> Option<Panic> {
            let input = (self.convert)(layout)?;
            panics::catch(|| property(&input)).err()
        };
        let found = (self.draw)(&self.config, &mut Unstructured::new(input));
        let mut panic = panic_on(&found)?;
        let layout = shrink(found.clone(), |smaller| {
            let is_allowed = stays_within(self.config.options(), &found, smaller);
            let again = if is_allowed { panic_on(smaller) } else { None };
            let same = again.filter(|again| (&again.file, again.line) == (&panic.file, panic.line));
            let Some(same) = same else { return false };
            panic = same;
            true
        });
        let name = std::any::type_name::<Property>().rsplit("::").next().unwrap_or_default();
        let is_function =
            name.chars().all(|character| character.is_alphanumeric() || character == '_');
        let call = if is_function {
            format!("{name}(input);")
        } else {
            "todo!(\"run the property on `input`\");".to_owned()
        };
        let body = format!("{}\n{call}", (self.source)(&(self.convert)(&layout)?));
        Some(Counterexample {
            layout,
            panic: format!("{}:{}: {}", panic.file, panic.line, panic.message),
            reproducer: format!(
                "#[test]\nfn reproduce() {{\n    {}\n}}\n",
                body.replace('\n', "\n    ")
            ),
        })
    }
}

#[track_caller]
fn setting(variable: &str, default: u64) -> u64 {
    let Some(text) = std::env::var_os(variable) else { return default };
    match text.to_str().and_then(|text| text.trim().parse().ok()) {
        Some(number) => number,
        None => panic!("{variable} is {text:?}, and must be a whole number from 0"),
    }
}

impl fmt::Display for Counterexample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { layout, panic, reproducer } = self;
        let panic = visible(panic);
        write!(f, "The property panics at {panic}\n\nThe shrunk array:\n{layout:?}\n\n{reproducer}")
    }
}
