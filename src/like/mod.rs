//! Data like a user's own: a type, rules for its values and lists, and perhaps some real rows.
//!
//! `docs/like.md` describes the text in which the rules are written.

mod cells;
mod dice;
mod draw;
mod layouts;
#[cfg(feature = "cli")]
mod learn;
#[cfg(feature = "cli")]
mod narrow;
mod parse;
#[cfg(feature = "cli")]
mod print;
mod relations;
mod rules;
mod scalars;
mod simpler;
#[cfg(all(test, feature = "cli"))]
mod tests;
mod words;

use std::collections::BTreeMap;

#[cfg(feature = "cli")]
pub(crate) use self::words::matches;
use self::{cells::Step, rules::Rules};
pub(crate) use self::{dice::Dice, layouts::Arrangement, simpler::runs};
use crate::{
    Error, Layout, Result, Type, Value,
    layout::{Fields, TypeKind, literal::JsonString},
};

/// The path of the rows themselves.
const ROOT: &str = ".";
/// After the path of a list, its items.
const ITEMS: &str = "[]";

#[derive(Clone)]
pub(crate) struct Like {
    element: Type,
    /// Parents come before their children.
    nodes: Vec<Node>,
    /// Real ones. Each obeys the rules.
    rows: Vec<Value>,
    /// One that obeys the rules, for when a drawn one does not. `None` if the type has no values.
    spare_row: Option<Value>,
}

/// One place in the type. An option is no node of its own.
#[derive(Clone)]
struct Node {
    path: String,
    /// The innermost field on the path.
    name: String,
    route: Vec<Step>,
    /// The innermost list around it.
    list: Option<usize>,
    children: Vec<usize>,
    shape: Shape,
    is_option: bool,
    is_inhabited: bool,
    rules: Rules,
}

#[derive(Clone)]
enum Shape {
    /// A number or a string, or what the rules cannot look into, such as a union.
    Leaf(Type),
    List,
    Record(Fields),
}

impl Node {
    fn is_list(&self) -> bool {
        matches!(self.shape, Shape::List)
    }

    fn leaf(&self) -> Option<&Type> {
        if let Shape::Leaf(element) = &self.shape { Some(element) } else { None }
    }

    /// How many lists are around it.
    fn depth(&self) -> usize {
        self.route.iter().filter(|step| matches!(step, Step::Items)).count()
    }

    fn may_be_none(&self) -> bool {
        self.is_option && !self.rules.is_never_none
    }
}

impl Like {
    /// Any values of the type.
    pub fn of_type(element: &Type) -> Result<Self> {
        Self::without_rules(element).settled()
    }

    fn without_rules(element: &Type) -> Self {
        let mut like =
            Self { element: element.clone(), nodes: Vec::new(), rows: Vec::new(), spare_row: None };
        like.add_node(element, (ROOT.to_owned(), String::new()), Vec::new(), None);
        like
    }

    fn add_node(
        &mut self,
        whole: &Type,
        (path, name): (String, String),
        route: Vec<Step>,
        list: Option<usize>,
    ) -> usize {
        let element = if whole.is_option() { &whole.children()[0] } else { whole };
        let mut rules = Rules::default();
        let shape = match &element.kind {
            _ if element.text().is_some() || whole.is_categorical() => Shape::Leaf(element.clone()),
            TypeKind::Regular(_, size) => {
                (rules.shortest, rules.longest) = (*size, Some(*size));
                Shape::List
            }
            TypeKind::List(item) => {
                rules.longest = (!item.is_inhabited()).then_some(0);
                Shape::List
            }
            TypeKind::Record(fields, _) => Shape::Record(fields.clone()),
            _ => Shape::Leaf(element.clone()),
        };
        let (id, is_option, is_inhabited) =
            (self.nodes.len(), whole.is_option(), element.is_inhabited());
        let children = Vec::new();
        let node =
            Node { path, name, route, list, children, shape, is_option, is_inhabited, rules };
        self.nodes.push(node.clone());
        for (position, child) in element.children().iter().enumerate() {
            let (names, step, list) = match &node.shape {
                Shape::Leaf(_) => break,
                Shape::List => {
                    ((node.path.clone() + ITEMS, node.name.clone()), Step::Items, Some(id))
                }
                Shape::Record(fields) => {
                    let name = fields.as_ref().map(|names| names[position].clone());
                    let name = name.unwrap_or_else(|| position.to_string());
                    ((path_of_field(&node.path, &name), name), Step::Field(position), list)
                }
            };
            let child = self.add_node(child, names, [&node.route[..], &[step]].concat(), list);
            self.nodes[id].children.push(child);
        }
        id
    }

    /// Ends the making of the rules. It fails if no row is found that obeys them all.
    fn settled(mut self) -> Result<Self> {
        const ATTEMPTS: u64 = 200;
        for id in 0..self.nodes.len() {
            let (leader, rules) = (self.leader(id), self.nodes[id].rules.clone());
            self.nodes[leader].rules.limit_length(rules.shortest, rules.longest);
        }
        self.spare_row = self.rows.first().cloned();
        if self.spare_row.is_some() || !self.element.is_inhabited() {
            return Ok(self);
        }
        let mut broken = 0;
        for seed in 0..ATTEMPTS {
            let row = self.made_up_row(&mut Dice::seeded(seed));
            match self.broken_rule(&row) {
                Some(id) => broken = id,
                None => return Ok(Self { spare_row: Some(row), ..self }),
            }
        }
        let Node { path, rules, .. } = &self.nodes[broken];
        let place = rules.line.map_or("the rules".to_owned(), |line| format!("line {line}"));
        Err(Error::new(place, format!("no row can obey the rules for {path} and all the others")))
    }

    pub fn element(&self) -> &Type {
        &self.element
    }

    /// The real rows, if there are any.
    #[cfg(feature = "cli")]
    pub fn sample(&self) -> Option<Layout> {
        Layout::from_values(&self.element, &self.rows).ok().filter(|sample| !sample.is_empty())
    }

    /// Takes those rows of an array of this type that obey the rules.
    pub fn set_sample(&mut self, sample: &Layout) {
        self.rows = sample.values().into_iter().filter(|row| self.admits(row)).collect();
    }

    /// Has numbers drawn on and around these, which the code compares the named fields with.
    pub fn set_cuts(&mut self, cuts: &BTreeMap<String, Vec<f64>>) {
        for node in &mut self.nodes {
            // A flat branch such as `Muon_pt` is often zipped into a field `pt`.
            let ending = node.name.split_once('_').map_or("", |(_, ending)| ending);
            let named = [&node.name, ending].into_iter().filter_map(|name| cuts.get(name));
            node.rules.cuts = named.flatten().copied().collect();
        }
    }

    /// With the one option that concerns values: whether there may be NaN.
    pub fn within(mut self, options: &crate::generate::ConfigBuilder) -> Result<Self> {
        if options.allow_nan {
            return Ok(self);
        }
        for node in &mut self.nodes {
            node.rules.may_be_nan = false;
            if node.leaf().and_then(scalars::dtype).is_some_and(|dtype| dtype.is_float()) {
                node.rules.least.get_or_insert(Value::Float(f64::NEG_INFINITY));
            }
        }
        let rows = std::mem::take(&mut self.rows);
        self.rows = rows.into_iter().filter(|row| self.admits(row)).collect();
        self.settled()
    }

    /// Whether a row of this type obeys all the rules.
    pub fn admits(&self, row: &Value) -> bool {
        self.broken_rule(row).is_none()
    }

    /// The first of the lists that have the counts of this one.
    fn leader(&self, id: usize) -> usize {
        self.nodes[id].rules.same_counts_as.unwrap_or(id)
    }

    /// The lists that have the counts of this leader, itself included.
    fn group(&self, leader: usize) -> impl Iterator<Item = &Node> {
        let ids = (leader..self.nodes.len()).filter(move |&id| self.leader(id) == leader);
        ids.map(|id| &self.nodes[id])
    }

    /// A node, its items if it is a list, their items, and so on.
    fn chain(&self, id: usize) -> Vec<usize> {
        let items = |&id: &usize| self.nodes[id].is_list().then(|| self.nodes[id].children[0]);
        std::iter::successors(Some(id), items).collect()
    }
}

fn path_of_field(record: &str, name: &str) -> String {
    let is_plain = !name.is_empty() && name.chars().all(|it| it.is_alphanumeric() || it == '_');
    let name = if is_plain { name.to_owned() } else { JsonString(name).to_string() };
    match record.trim_end_matches(ITEMS) {
        ROOT => name,
        record => format!("{record}.{name}"),
    }
}
