//! Turns bytes into valid layouts.
//!
//! ```
//! use arbitrary::Unstructured;
//! use awkward_fuzz::Config;
//!
//! let element = "var * {pt: float64, tag: ?string}".parse()?;
//! let config = Config::builder().of_type(element).min_length(1).build()?;
//! let layout = config.layout(&mut Unstructured::new(b"any bytes at all"));
//! assert!(layout.type_string().ends_with("var * {pt: float64, tag: ?string}"));
//! # Ok::<(), awkward_fuzz::Error>(())
//! ```
//!
//! Every byte string decodes to a valid layout that obeys the [`Config`]. Bytes are read from the
//! front, and a zero or missing byte is the simplest choice. First comes a type, then a form that
//! has the type, then the buffers.

mod arbitrary;
mod buffers;
mod choices;
mod config;
mod cost;
mod fill;
mod fit;
mod forms;
mod named;
mod near_twin;
mod scalars;
mod seeded;
mod text;
mod twin;
mod types;
mod wrap;

use ::arbitrary::Unstructured;

pub use config::{Config, ConfigBuilder, Switch};
pub use scalars::dictionary;
pub use seeded::seeded_bytes;

pub(crate) use self::choices::Choices;
#[cfg(feature = "awkward")]
pub(crate) use self::choices::when;
#[cfg(feature = "harness")]
pub(crate) use self::seeded::Stream;
use self::{buffers::Buffers, config::Shape, cost::Cost};
use crate::layout::{Dtype, Form, Layout, Type, Value};

impl Config {
    /// Draws a layout.
    pub fn layout(&self, u: &mut Unstructured<'_>) -> Layout {
        Choices::read(u, |choices| {
            // First, so that a short input has rows and a new type keeps the length.
            let length_choice = choices.byte();
            let drawn;
            let form = match &self.shape {
                Shape::Form(form) => form,
                _ => {
                    drawn = self.draw_form(choices);
                    &drawn
                }
            };
            let cost = Cost::of(form, false);
            let length = self.length(length_choice, &cost);
            Buffers::new(self, choices, self.limit.minus(cost.at(length))).fill_root(form, length)
        })
    }

    /// Draws the form of some layout that this `Config` allows.
    pub fn form(&self, u: &mut Unstructured<'_>) -> Form {
        Choices::read(u, |choices| self.draw_form(choices))
    }

    /// Draws the element type of some layout that this `Config` allows.
    pub fn element_type(&self, u: &mut Unstructured<'_>) -> Type {
        self.form(u).element_type()
    }

    /// Draws one value of a dtype, with the edge cases as common as they are in layouts.
    pub fn scalar(&self, dtype: Dtype, u: &mut Unstructured<'_>) -> Value {
        let mut bytes = Vec::new();
        Choices::read(u, |choices| {
            scalars::draw(dtype, self.options.allow_nan, choices, &mut bytes)
        });
        dtype.read(&bytes)
    }

    /// Switches filter each choice, but only a whole form has a size. One that is too large is
    /// decoded again from the same bytes with half as many nodes, down to the simplest.
    fn draw_form(&self, choices: &mut Choices<'_>) -> Form {
        let start = choices.clone();
        let mut effort = self.effort;
        loop {
            let form = match &self.shape {
                Shape::Form(form) => return form.clone(),
                Shape::Type(element) => forms::draw(self, element, effort, choices),
                Shape::Any => {
                    let element = types::draw(self, effort, choices);
                    forms::draw(self, &element, 2 * effort, choices)
                }
            };
            if self.fits(&form) {
                return form;
            }
            if effort == 0 {
                return self.simplest.clone();
            }
            effort /= 2;
            *choices = start.clone();
        }
    }

    fn length(&self, choice: u8, cost: &Cost) -> usize {
        /// Around the ends of a byte and a word of a bitmap.
        const EDGES: [usize; 8] = [7, 8, 9, 16, 17, 63, 64, 65];
        let room = self.limit.minus(cost.fixed);
        let least = self.options.min_length;
        let most = room.rows_of(cost.row).min(self.options.max_length.unwrap_or(usize::MAX));
        // Longer than this, and the lists inside have nothing left to hold.
        let comfortable = (room.stored / cost.typical_row.max(1)).max(1).min(most).max(least);
        let choice = usize::from(choice);
        let between = |low: usize, high: usize, step: usize, steps: usize| {
            low + (high + 1).saturating_sub(low) * step / steps
        };
        // Of 256: 12 give the least, 48 a few rows more, 160 a comfortable length, 24 an edge,
        // and 12 a length up to the most.
        let wish = match choice {
            0..12 => least,
            12..60 => least + choice / 16 + usize::from(choice < 16),
            60..220 => between(least.max(1), comfortable, choice - 60, 160),
            220..244 => match EDGES[(choice - 220) / 3] {
                edge if edge <= most => edge,
                _ => comfortable,
            },
            _ => between(comfortable, most.min(room.stored.max(comfortable)), choice - 244, 11),
        };
        wish.min(most).max(least)
    }
}
