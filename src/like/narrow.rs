//! Leaves out the fields of wide records that nobody reads.

use std::collections::{BTreeSet, HashMap};

use super::{Like, Shape};
use crate::{Result, Type, Value, layout::TypeKind};

impl Like {
    /// The most fields in any record.
    pub fn width(&self) -> usize {
        self.nodes.iter().map(|node| node.children.len()).max().unwrap_or(0)
    }

    pub fn field_names(&self) -> BTreeSet<String> {
        self.nodes.iter().skip(1).map(|node| node.name.clone()).collect()
    }

    /// Records of more than `width` fields keep those that are wanted, and those that the rules
    /// of these refer to.
    pub fn narrowed(&self, width: usize, is_wanted: &dyn Fn(&str) -> bool) -> Result<Self> {
        let is_kept = self.kept_nodes(width, is_wanted);
        let mut narrow = Self::without_rules(&self.narrow_type(&self.element, 0, &is_kept));
        let kept = (0..self.nodes.len()).filter(|&id| is_kept[id]);
        let mut new_leaders = HashMap::new();
        for (new, old) in kept.clone().enumerate() {
            new_leaders.entry(self.leader(old)).or_insert(new);
        }
        let moved = |list: usize| new_leaders[&self.leader(list)];
        for (new, old) in kept.enumerate() {
            let (mut rules, leader) =
                (self.nodes[old].rules.clone(), &self.nodes[self.leader(old)].rules);
            rules.limit_length(leader.shortest, leader.longest);
            rules.same_counts_as = Some(moved(old)).filter(|&leader| leader != new);
            rules.length_of = rules.length_of.map(moved);
            rules.index_into = rules.index_into.map(moved);
            narrow.nodes[new].rules = rules;
        }
        narrow.rows = narrow.cut_to_width(&self.rows);
        narrow.settled()
    }

    fn kept_nodes(&self, width: usize, is_wanted: &dyn Fn(&str) -> bool) -> Vec<bool> {
        let mut is_needed = vec![false; self.nodes.len()];
        loop {
            let mut is_kept = vec![false; self.nodes.len()];
            is_kept[0] = true;
            for (id, node) in self.nodes.iter().enumerate() {
                let is_wide =
                    matches!(node.shape, Shape::Record(Some(_))) && node.children.len() > width;
                let stays = |child: usize| {
                    !is_wide || is_needed[child] || is_wanted(&self.nodes[child].name)
                };
                let is_bare = !node.children.iter().any(|&child| stays(child));
                for &child in &node.children {
                    is_kept[child] =
                        is_kept[id] && (stays(child) || is_bare && child == node.children[0]);
                }
            }
            let kept = || (0..self.nodes.len()).filter(|&id| is_kept[id]);
            let groups = BTreeSet::from_iter(kept().map(|id| self.leader(id)));
            let rules = kept().map(|id| &self.nodes[id].rules);
            let mut targets = rules.flat_map(|it| it.length_of.into_iter().chain(it.index_into));
            let Some(mut missing) = targets.find(|&list| !groups.contains(&self.leader(list)))
            else {
                return is_kept;
            };
            is_needed[missing] = true;
            while let Some(parent) = self.nodes.iter().position(|it| it.children.contains(&missing))
            {
                (is_needed[parent], missing) = (true, parent);
            }
        }
    }

    fn narrow_type(&self, element: &Type, id: usize, is_kept: &[bool]) -> Type {
        let (node, mut element) = (&self.nodes[id], element.clone());
        match &mut element.kind {
            _ if node.leaf().is_some() => {}
            TypeKind::Option(content) => **content = self.narrow_type(content, id, is_kept),
            TypeKind::List(item) | TypeKind::Regular(item, _) => {
                **item = self.narrow_type(item, node.children[0], is_kept);
            }
            TypeKind::Record(names, fields) => {
                let kept = node.children.iter().zip(&*fields).filter(|(id, _)| is_kept[**id]);
                if let Some(names) = names {
                    *names = kept.clone().map(|(&id, _)| self.nodes[id].name.clone()).collect();
                }
                *fields = kept.map(|(&id, field)| self.narrow_type(field, id, is_kept)).collect();
            }
            _ => {}
        }
        element
    }

    /// Rows of the type that this was narrowed from, with only the fields that are left.
    pub fn cut_to_width(&self, rows: &[Value]) -> Vec<Value> {
        rows.iter().map(|row| self.project(row, 0)).collect()
    }

    fn project(&self, value: &Value, id: usize) -> Value {
        let node = &self.nodes[id];
        match (&node.shape, value) {
            (Shape::List, Value::List(items)) => {
                Value::List(items.iter().map(|item| self.project(item, node.children[0])).collect())
            }
            (Shape::Record(Some(names)), Value::Record(..)) => {
                let field = |(name, &id): (&String, &usize)| {
                    self.project(value.field(name).expect("the wide row has every field"), id)
                };
                Value::Record(names.clone(), names.iter().zip(&node.children).map(field).collect())
            }
            (Shape::Record(None), Value::Tuple(slots)) => Value::Tuple(
                slots
                    .iter()
                    .zip(&node.children)
                    .map(|(slot, &id)| self.project(slot, id))
                    .collect(),
            ),
            _ => value.clone(),
        }
    }
}
