//! Draws rows: real ones, recombined and changed ones, and ones made up from the rules alone.

use super::{
    Dice, Like, Node, Shape,
    cells::{cells, cells_mut, size},
    scalars,
};
use crate::{
    Layout, Type, Value,
    generate::{ConfigBuilder, when},
};

/// An array gets no further rows once it has this many values.
const VALUES_PER_ARRAY: usize = 4000;
/// The items that the lists of a made-up row may have beyond their fewest.
const ITEMS_PER_ROW: usize = 200;

#[derive(Clone, Copy)]
enum Origin {
    /// Each list is as short as it may be.
    Bare,
    Real,
    Recombined,
    Changed,
    MadeUp,
}

impl Like {
    /// A number of rows that the options allow. Few rows are common, since many hide an edge.
    pub fn length(&self, options: &ConfigBuilder, dice: &mut Dice<'_>) -> usize {
        let Some(row) = &self.spare_row else { return 0 };
        let (least, more) =
            dice.weighted(&[(1, (0, 0)), (3, (1, 0)), (5, (2, 2)), (8, (5, 10)), (3, (16, 24))]);
        // A byte is read in any case, so that a lower length leaves the first rows as they are.
        let more = usize::from(dice.byte()) * (more + 1) / 256;
        let wish = (least + more).min(2 + VALUES_PER_ARRAY / size(row));
        wish.min(options.max_length.unwrap_or(usize::MAX)).max(options.min_length)
    }

    /// Each obeys the rules.
    pub fn rows(&self, length: usize, dice: &mut Dice<'_>) -> Vec<Value> {
        const ATTEMPTS: usize = 5;
        let Some(spare_row) = &self.spare_row else { return Vec::new() };
        let has_real = !self.rows.is_empty();
        let origins = [
            (1, Origin::Bare),
            (when(has_real, 4), Origin::Real),
            (when(has_real, 3), Origin::Recombined),
            (when(has_real, 4), Origin::Changed),
            (if has_real { 5 } else { 16 }, Origin::MadeUp),
        ];
        let of_all = dice.chance(35).then(|| dice.weighted(&origins));
        let row = |_| {
            let mut attempts = (0..ATTEMPTS).map(|_| {
                let origin = of_all.unwrap_or_else(|| dice.weighted(&origins));
                self.row(origin, dice)
            });
            attempts.find(|row| self.admits(row)).unwrap_or_else(|| spare_row.clone())
        };
        let rows = Vec::from_iter((0..length).map(row));
        // Two values, such as 0.0 and -0.0, may count as one category twice.
        let has_categories = self.element.any(&Type::is_categorical);
        if has_categories && Layout::from_values(&self.element, &rows).is_err() {
            return vec![spare_row.clone(); length];
        }
        rows
    }

    pub(super) fn made_up_row(&self, dice: &mut Dice<'_>) -> Value {
        self.row(Origin::MadeUp, dice)
    }

    fn row(&self, origin: Origin, dice: &mut Dice<'_>) -> Value {
        let mut row = match origin {
            Origin::Real => return dice.pick(&self.rows).clone(),
            Origin::Bare => self.value(0, &mut 0, dice),
            Origin::MadeUp => self.value(0, &mut { ITEMS_PER_ROW }, dice),
            Origin::Recombined => self.recombined(dice),
            Origin::Changed => self.changed(dice),
        };
        if dice.chance(15) {
            self.add_ties(&mut row, dice);
        }
        self.restore_relations(&mut row, dice);
        row
    }

    /// A real row in which some collections are those of other rows, or have their items too.
    fn recombined(&self, dice: &mut Dice<'_>) -> Value {
        let mut row = dice.pick(&self.rows).clone();
        for (id, node) in self.nodes.iter().enumerate() {
            if !node.is_list() || node.list.is_some() || self.leader(id) != id || !dice.chance(70) {
                continue;
            }
            let (donor, keeps_its_own) = (dice.pick(&self.rows), dice.chance(50));
            for list in self.group(id) {
                let pairs =
                    cells_mut(&mut row, &list.route).into_iter().zip(cells(donor, &list.route));
                for (own, given) in pairs {
                    match own {
                        Value::List(items) if keeps_its_own => {
                            items.extend_from_slice(given.items());
                        }
                        own => *own = given.clone(),
                    }
                }
            }
        }
        row
    }

    /// A real row with some values drawn anew, and perhaps an item less.
    fn changed(&self, dice: &mut Dice<'_>) -> Value {
        let mut row = dice.pick(&self.rows).clone();
        for (id, node) in self.nodes.iter().enumerate() {
            if node.leaf().is_some() && dice.chance(50) {
                for cell in cells_mut(&mut row, &node.route) {
                    if dice.chance(40) {
                        *cell = self.value(id, &mut 0, dice);
                    }
                }
            } else if node.is_list() && self.leader(id) == id && dice.chance(25) {
                let position = dice.up_to(2);
                self.remove_items(&mut row, id, position..position + 1);
            }
        }
        row
    }

    /// From every list that has the counts of `leader`.
    pub(super) fn remove_items(
        &self,
        row: &mut Value,
        leader: usize,
        positions: std::ops::Range<usize>,
    ) {
        for list in self.group(leader) {
            for cell in cells_mut(row, &list.route) {
                if let Value::List(items) = cell {
                    items.drain(positions.start.min(items.len())..positions.end.min(items.len()));
                }
            }
        }
    }

    fn add_ties(&self, row: &mut Value, dice: &mut Dice<'_>) {
        for leaf in self.nodes.iter().filter(|node| node.leaf().is_some()) {
            if let [first, second, ..] = &mut cells_mut(row, &leaf.route)[..]
                && dice.chance(50)
            {
                **second = first.clone();
            }
        }
    }

    /// It obeys the rules of each node on its own. `room` is for items beyond the fewest.
    pub(super) fn value(&self, id: usize, room: &mut usize, dice: &mut Dice<'_>) -> Value {
        let node = &self.nodes[id];
        if !node.is_inhabited || node.may_be_none() && dice.chance(15) {
            return Value::None;
        }
        match &node.shape {
            Shape::Leaf(element) => self.leaf_value(node, element, dice),
            // It gets its items when the relations are restored.
            Shape::List if node.rules.same_counts_as.is_some() => Value::List(Vec::new()),
            Shape::List => {
                let spread =
                    node.rules.longest.map_or(8, |most| most.saturating_sub(node.rules.shortest));
                let lengths =
                    [(4, 0), (4, 1), (5, 2), (3, 3), (2, 4), (1, spread / 2), (1, spread)];
                let extra = dice.weighted(&lengths).min(spread).min(*room);
                *room -= extra;
                let items = 0..node.rules.shortest + extra;
                Value::List(items.map(|_| self.value(node.children[0], room, dice)).collect())
            }
            Shape::Record(fields) => {
                let values = node.children.iter().map(|&id| self.value(id, room, dice)).collect();
                match fields {
                    Some(names) => Value::Record(names.clone(), values),
                    None => Value::Tuple(values),
                }
            }
        }
    }

    fn leaf_value(&self, node: &Node, element: &Type, dice: &mut Dice<'_>) -> Value {
        let rules = &node.rules;
        if rules.index_into.is_some() {
            // No list has it, so it is drawn once the list's length is known.
            return Value::Int(i128::MAX);
        }
        if let Some(dtype) = scalars::dtype(element) {
            return scalars::number(dtype, rules, dice);
        }
        let mut known = Vec::from_iter(&rules.one_of);
        if known.is_empty() {
            known.extend(&rules.typical);
            let start = dice.up_to(self.rows.len());
            let rows = self.rows.iter().cycle().skip(start).take(self.rows.len());
            let real = rows.flat_map(|row| cells(row, &node.route));
            known.extend(real.filter(|value| **value != Value::None).take(8));
        }
        if known.is_empty() {
            scalars::anything(element, dice)
        } else {
            (*dice.pick(&known)).clone()
        }
    }
}
