//! What the processes of a run draw their cases from.

use std::{
    collections::{BTreeMap, BTreeSet},
    sync::OnceLock,
};

use arbitrary::Unstructured;
use serde::{Deserialize, Serialize};
use serde_json::Value as Json;

use super::{Setup, everyday};
use crate::{
    Config, Error, Layout, Result, Type,
    generate::ConfigBuilder,
    layout::TypeKind,
    like::{Arrangement, Dice, Like},
    subjects::python::{Script, wire},
};

/// Takes a [`Plan`] to the processes that the command starts: as JSON, or as the path of a file.
pub(crate) const VARIABLE: &str = "AWKWARD_FUZZ_FUNCTION";
/// Numba compiles anew for each form, which takes as long as a hundred cases.
const FORMS_FOR_NUMBA: u64 = 8;

static CURRENT: OnceLock<Result<Drawer>> = OnceLock::new();

/// The setup, and what is needed to draw cases but not to replay them.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Plan {
    #[serde(flatten)]
    pub setup: Setup,
    /// With `--like`, the real rows for each argument as on the wire, or `null`.
    pub samples: Vec<Json>,
    /// The numbers that the source compares each name with.
    pub cuts: BTreeMap<String, Vec<f64>>,
    pub uses_numba: bool,
    /// The fields of wide records that the arrays lack.
    pub left_out: BTreeSet<String>,
}

pub(super) struct Drawer {
    pub plan: Plan,
    configs: Vec<Config>,
    /// For every argument or for none. Without `--like` they have no rules, and only draw values
    /// that are likelier to pass a cut than the generator's.
    likes: Vec<Like>,
}

impl Plan {
    /// Has this process draw by it.
    #[cfg(feature = "cli")]
    pub fn adopt(self) -> Result<()> {
        CURRENT.get_or_init(|| Drawer::new(self)).as_ref().map(drop).map_err(Error::clone)
    }

    fn read() -> Result<Self> {
        let error = |reason: String| Error::new(VARIABLE, reason);
        let mut text = std::env::var(VARIABLE).map_err(|cause| error(cause.to_string()))?;
        if !text.trim_start().starts_with('{') {
            text = std::fs::read_to_string(text).map_err(|cause| error(cause.to_string()))?;
        }
        serde_json::from_str(&text).map_err(|cause| error(cause.to_string()))
    }

    fn likes(&self, configs: &[Config]) -> Result<Vec<Like>> {
        let mut likes =
            self.setup.like.iter().map(|text| Like::parse(text)).collect::<Result<Vec<_>>>()?;
        for (like, sample) in likes.iter_mut().zip(&self.samples) {
            wire::read(sample).iter().for_each(|sample| like.set_sample(sample));
        }
        let types: Option<Vec<_>> = configs.iter().map(type_without_limits).collect();
        let has_records =
            |element: &Type| element.any(&|it| matches!(it.kind, TypeKind::Record(..)));
        if let Some(types) = types
            && likes.is_empty()
            && (types.iter().any(|element| has_records(element)) || !self.cuts.is_empty())
        {
            likes = types.into_iter().map(Like::of_type).collect::<Result<_>>()?;
        }
        let prepare = |(mut like, config): (Like, &Config)| {
            like.set_cuts(&self.cuts);
            like.within(config.options())
        };
        likes.into_iter().zip(configs).map(prepare).collect()
    }
}

/// Only the generator keeps to a limit on the size.
fn type_without_limits(config: &Config) -> Option<&Type> {
    let options = config.options();
    let limits = [options.max_size, options.max_leaf_size, options.max_logical_size];
    options.of_type.as_ref().filter(|it| it.is_inhabited() && limits.iter().all(Option::is_none))
}

impl Drawer {
    pub fn current() -> Result<&'static Self> {
        CURRENT.get_or_init(|| Self::new(Plan::read()?)).as_ref().map_err(Error::clone)
    }

    fn new(plan: Plan) -> Result<Self> {
        let most = Script::NAMES.len();
        if !(1..=most).contains(&plan.setup.arguments.len()) {
            return Err(Error::new("--function", format!("it can have 1 to {most} arguments")));
        }
        let build = |options| ConfigBuilder::from_json(options)?.build();
        let configs = plan.setup.arguments.iter().map(build).collect::<Result<Vec<_>>>()?;
        Ok(Self { likes: plan.likes(&configs)?, plan, configs })
    }

    /// The arguments, and then perhaps a twin of one of them.
    pub fn draw(&self, u: &mut Unstructured<'_>) -> Vec<Layout> {
        let is_like = match self.likes[..] {
            [] => false,
            _ => !self.plan.setup.like.is_empty() || u.arbitrary::<u8>().unwrap_or(0) >= 100,
        };
        let mut arrays = if is_like {
            Dice::read(u, |dice| self.draw_like(dice))
        } else {
            self.draw_from_the_generator(u)
        };
        if self.plan.setup.has_everyday_layouts {
            let keeps_form = self.configs.iter().any(|config| config.options().of_form.is_some());
            arrays.iter_mut().for_each(|array| everyday::make(array, keeps_form));
        }
        arrays
    }

    fn arrangement(&self, dice: &mut Dice<'_>) -> Arrangement {
        let mut arrangement = Arrangement::draw(dice);
        if self.plan.uses_numba {
            arrangement.form_seed %= FORMS_FOR_NUMBA;
        }
        arrangement
    }

    fn draw_like(&self, dice: &mut Dice<'_>) -> Vec<Layout> {
        let position = dice.up_to(self.likes.len() - 1);
        let first_length = self.likes[0].length(self.configs[0].options(), dice);
        let (mut arrays, mut twin) = (Vec::new(), None);
        for (like, config) in self.likes.iter().zip(&self.configs) {
            let (own, of_twin) = (self.arrangement(dice), self.arrangement(dice));
            let length = if self.plan.setup.has_independent_lengths {
                like.length(config.options(), dice)
            } else {
                allowed_length(config, first_length)
            };
            let packed = like.packed(&like.rows(length, dice));
            if arrays.len() == position {
                twin = Some(like.arrange(config, &packed, of_twin));
            }
            arrays.push(like.arrange(config, &packed, own));
        }
        arrays.extend(twin);
        arrays
    }

    fn draw_from_the_generator(&self, u: &mut Unstructured<'_>) -> Vec<Layout> {
        let configs = &self.configs;
        let mut arrays = if self.plan.setup.has_independent_lengths {
            configs.iter().map(|config| config.layout(u)).collect()
        } else {
            draw_together(configs, u)
        };
        let position = u.choose_index(arrays.len()).unwrap_or(0);
        // A twin would have another form.
        if configs[position].options().of_form.is_some() {
            return arrays;
        }
        arrays.push(configs[position].twin(&arrays[position], u));
        if self.plan.uses_numba {
            for (array, config) in arrays.iter_mut().zip(configs.iter().chain([&configs[position]]))
            {
                *array = Dice::read(u, |dice| self.arrangement(dice)).twin(config, array);
            }
        }
        arrays
    }
}

fn allowed_length(config: &Config, wish: usize) -> usize {
    let options = config.options();
    wish.clamp(options.min_length, options.max_length.unwrap_or(usize::MAX))
}

/// Arrays of one length, as far as each one's own bounds allow.
fn draw_together(configs: &[Config], u: &mut Unstructured<'_>) -> Vec<Layout> {
    let first = configs[0].layout(u);
    let mut length = first.len();
    loop {
        let of_length = |config: &Config| {
            config.options().clone().length(allowed_length(config, length)).build()
        };
        // The first array is drawn again if the others cannot be as long.
        let kept = usize::from(length == first.len());
        match configs[kept..].iter().map(of_length).collect::<Result<Vec<_>>>() {
            Ok(others) => {
                let drawn = others.iter().map(|config| config.layout(u));
                return std::iter::once(first).take(kept).chain(drawn).collect();
            }
            Err(error) if length == 0 => unreachable!("each builds at its least length: {error}"),
            Err(_) => length /= 2,
        }
    }
}
