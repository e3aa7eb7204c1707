//! Stores drawn rows in a drawn layout.

use arbitrary::Unstructured;

use super::{Dice, Like, Shape, scalars};
use crate::{Config, Layout, Value};

/// Which of the layouts of some values to take. The default is the packed one.
#[derive(Clone, Copy, Default)]
pub(crate) struct Arrangement {
    /// For one type, equal seeds give equal nodes as far as the values allow.
    pub form_seed: u64,
    pub buffer_seed: u64,
}

impl Arrangement {
    pub fn draw(dice: &mut Dice<'_>) -> Self {
        let mut seed = || u64::from(u16::from_le_bytes([dice.byte(), dice.byte()]));
        Self { form_seed: seed(), buffer_seed: seed() }
    }

    pub fn twin(self, config: &Config, layout: &Layout) -> Layout {
        let nodes = layout.nodes().count();
        let form = Dice::seeded(self.form_seed).bytes(16 * nodes);
        let buffers = Dice::seeded(self.buffer_seed << 16).bytes(64 * nodes + 4 * layout.size());
        let form = config.form_of_twin(layout, &mut Unstructured::new(&form));
        config.twin_in(&form, layout, &mut Unstructured::new(&buffers))
    }
}

impl Like {
    /// Draws an array. `config` gives the bounds on its length, and the nodes that it may have.
    #[cfg(feature = "cli")]
    pub fn layout(&self, config: &Config, u: &mut Unstructured<'_>) -> Layout {
        Dice::read(u, |dice| {
            let (length, arrangement) =
                (self.length(config.options(), dice), Arrangement::draw(dice));
            self.arrange(config, &self.packed(&self.rows(length, dice)), arrangement)
        })
    }

    /// Random arrays without end.
    #[cfg(feature = "cli")]
    pub fn samples(&self, config: &Config, seed: u64) -> impl Iterator<Item = Layout> {
        let mut stream = crate::generate::Stream::new(seed);
        let input = move || stream.next().to_le_bytes();
        std::iter::repeat_with(input)
            .map(|input| self.layout(config, &mut Unstructured::new(&input)))
    }

    pub fn packed(&self, rows: &[Value]) -> Layout {
        Layout::from_values(&self.element, rows).expect("the rows were drawn for this type")
    }

    /// A twin in which the numbers that no row shows are in range too, as they are after a cut.
    pub fn arrange(&self, config: &Config, array: &Layout, arrangement: Arrangement) -> Layout {
        let mut twin = arrangement.twin(config, array);
        self.replace_junk(&mut twin, 0, &mut Dice::seeded(arrangement.buffer_seed));
        twin
    }

    fn replace_junk(&self, layout: &mut Layout, id: usize, dice: &mut Dice<'_>) {
        let node = &self.nodes[id];
        match layout {
            _ if layout.parameters().is_categorical() => {}
            Layout::Numpy(array) => {
                let leaf = &self.nodes[*self.chain(id).last().expect("it has the node itself")];
                let Some(dtype) = leaf.leaf().and_then(scalars::dtype) else { return };
                let mut data = Vec::with_capacity(array.data.len());
                for bytes in array.data.chunks_exact(dtype.size()) {
                    if leaf.rules.admits_value(&dtype.read(bytes)) {
                        data.extend_from_slice(bytes);
                    } else {
                        dtype.write(&scalars::number(dtype, &leaf.rules, dice), &mut data);
                    }
                }
                array.data = data;
            }
            _ if layout.kind().is_option() || matches!(layout, Layout::Indexed(_)) => {
                self.replace_junk(&mut layout.children_mut()[0], id, dice);
            }
            _ if matches!(node.shape, Shape::Leaf(_)) => {}
            _ => {
                for (child, &id) in layout.children_mut().iter_mut().zip(&node.children) {
                    self.replace_junk(child, id, dice);
                }
            }
        }
    }
}
