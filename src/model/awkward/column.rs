//! Values of one type, and the ways to take them apart and put them together.

use super::expected::*;
use super::types::{is_list, optional};
use crate::layout::{Fields, Type, TypeKind, Value};

/// A whole array is a column with one row, which is a regular list.
#[derive(Clone, Debug)]
pub(crate) struct Column {
    pub element: Type,
    pub rows: Vec<Value>,
}

impl Column {
    pub fn new(element: impl Into<Type>, rows: impl IntoIterator<Item = Value>) -> Self {
        Self { element: element.into(), rows: rows.into_iter().collect() }
    }

    pub fn array(element: Type, rows: Vec<Value>) -> Self {
        Self::new(Type::regular(element, rows.len()), [Value::List(rows)])
    }

    pub fn map(&self, element: impl Into<Type>, each: impl FnMut(&Value) -> Value) -> Self {
        Self::new(element, self.rows.iter().map(each))
    }

    /// As [`Column::map`], for lists that stay what they were but for their items.
    pub fn map_lists(&self, element: Type, each: impl FnMut(&Value) -> Value) -> Self {
        self.map(element, each).with_parameters_of(self)
    }

    pub fn try_map(
        &self,
        element: impl Into<Type>,
        each: impl FnMut(&Value) -> Expected<Value>,
    ) -> Expected<Self> {
        Ok(Self::new(element, self.rows.iter().map(each).collect::<Expected<Vec<_>>>()?))
    }

    /// The size of its lists, if the type fixes it.
    pub fn size(&self) -> Option<usize> {
        match self.element.kind {
            TypeKind::Regular(_, size) => Some(size),
            _ => None,
        }
    }

    pub fn lengths(&self) -> Vec<usize> {
        self.rows.iter().map(|row| row.items().len()).collect()
    }

    /// The items of all its lists, end to end.
    pub fn items(&self) -> Expected<Self> {
        let item = is_list(&self.element).then(|| self.element.children()[0].clone()).or_open()?;
        Ok(Self::new(item, self.rows.iter().flat_map(Value::items).cloned()))
    }

    /// The reverse of [`Column::items`].
    pub fn nest(self, lengths: &[usize], size: Option<usize>) -> Self {
        let mut items = self.rows.into_iter();
        let rows = lengths.iter().map(|&length| Value::List(items.by_ref().take(length).collect()));
        match size {
            Some(size) => Self::new(Type::regular(self.element, size), rows),
            None => Self::new(Type::list(self.element), rows),
        }
    }

    /// Its lists with each item replaced by one of `edit`'s.
    pub fn with_items(&self, edit: impl FnOnce(Self) -> Expected<Self>) -> Expected<Self> {
        Ok(edit(self.items()?)?.nest(&self.lengths(), self.size()).with_parameters_of(self))
    }

    pub fn presence(&self) -> Vec<bool> {
        self.rows.iter().map(|row| *row != Value::None).collect()
    }

    /// The rows that `keep` marks, none of them missing, under a type that is no option.
    pub fn required(&self, keep: &[bool]) -> Self {
        let rows = self.rows.iter().zip(keep).filter(|(_, keep)| **keep);
        Self::new(super::types::required(&self.element), rows.map(|(row, _)| row.clone()))
    }

    /// The reverse of [`Column::required`].
    pub fn spread(self, presence: &[bool]) -> Self {
        let mut present = self.rows.into_iter();
        let rows = presence.iter().map(|&is| is.then(|| present.next()).flatten());
        Self::new(optional(self.element), rows.map(|row| row.unwrap_or(Value::None)))
    }

    pub fn fields(&self) -> Vec<Self> {
        let field = |(at, of_field): (usize, &Type)| {
            self.map(of_field.clone(), |row| row.items()[at].clone())
        };
        self.element.children().iter().enumerate().map(field).collect()
    }

    /// The reverse of [`Column::fields`].
    pub fn record(names: Fields, fields: &[Self], length: usize) -> Self {
        let row = |row: usize| {
            let values = fields.iter().map(|field| field.rows[row].clone()).collect();
            match &names {
                Some(names) => Value::Record(names.clone(), values),
                None => Value::Tuple(values),
            }
        };
        let types = fields.iter().map(|field| field.element.clone()).collect();
        Self::new(TypeKind::Record(names.clone(), types), (0..length).map(row))
    }

    /// Applies `edit` to what an option holds, or to each branch of a union. On any other column it
    /// is `edit`.
    pub fn through_choices(&self, edit: &dyn Fn(&Self) -> Expected<Self>) -> Expected<Self> {
        match &self.element.kind {
            TypeKind::Option(_) => {
                let presence = self.presence();
                let mut edited = self.required(&presence).through_choices(edit)?.spread(&presence);
                let ours = self.element.parameters.clone().without("__categorical__");
                edited.element.parameters = edited.element.parameters.union(&ours);
                Ok(edited)
            }
            TypeKind::Union(branches) => {
                let tag = |row| branches.iter().position(|branch| branch.holds(row));
                let tags = self.rows.iter().map(tag).collect::<Option<Vec<_>>>().or_open()?;
                let (mut types, mut edited) = (Vec::new(), Vec::new());
                for (position, branch) in branches.iter().enumerate() {
                    let rows = self.rows.iter().zip(&tags).filter(|(_, tag)| **tag == position);
                    let branch = Self::new(branch.clone(), rows.map(|(row, _)| row.clone()));
                    let branch = match branch.through_choices(edit) {
                        // Nothing says whether a branch without rows is looked at.
                        Err(_) if branch.rows.is_empty() => return Err(Open),
                        edited => edited?,
                    };
                    types.push(branch.element);
                    edited.push(branch.rows.into_iter());
                }
                let rows = tags.iter().filter_map(|&tag| edited[tag].next());
                Ok(Self::new(TypeKind::Union(types), rows).with_parameters_of(self))
            }
            _ => edit(self),
        }
    }

    /// Applies `edit` to each field of a record.
    pub fn with_fields(&self, edit: &dyn Fn(&Self) -> Expected<Self>) -> Expected<Self> {
        let TypeKind::Record(names, _) = &self.element.kind else { return Err(Open) };
        let fields = self.fields().iter().map(edit).collect::<Expected<Vec<_>>>()?;
        Ok(Self::record(names.clone(), &fields, self.rows.len()).with_parameters_of(self))
    }

    #[must_use]
    pub fn with_parameters_of(mut self, other: &Self) -> Self {
        self.element.parameters = other.element.parameters.clone();
        self
    }

    /// Applies `edit` to each child column, and keeps the structure around them.
    pub fn with_children(&self, edit: &dyn Fn(&Self) -> Expected<Self>) -> Expected<Self> {
        match self.element.kind {
            TypeKind::Option(_) | TypeKind::Union(_) => self.through_choices(edit),
            TypeKind::Record(..) => self.with_fields(edit),
            _ if is_list(&self.element) => self.with_items(|items| edit(&items)),
            _ => Ok(self.clone()),
        }
    }

    /// Applies `edit` to each column of numbers, strings or unknowns.
    pub fn with_leaves(&self, edit: &dyn Fn(&Self) -> Expected<Self>) -> Expected<Self> {
        match self.element.kind {
            TypeKind::Primitive(_) | TypeKind::Unknown => edit(self),
            _ if self.element.text().is_some() => edit(self),
            _ => self.with_children(&|child| child.with_leaves(edit)),
        }
    }

    pub fn has(&self, test: impl Fn(&TypeKind) -> bool) -> bool {
        self.element.any(&|inner| test(&inner.kind))
    }

    pub fn has_union(&self) -> bool {
        self.has(|kind| matches!(kind, TypeKind::Union(_)))
    }

    /// Which branches merge first decides the type, and parameters decide whether they do.
    pub fn is_hard_to_merge(&self) -> bool {
        self.has_union()
            || self.element.any(&|node| node.text().is_none() && !node.parameters.is_empty())
    }

    pub fn has_unknown(&self) -> bool {
        self.has(|kind| *kind == TypeKind::Unknown)
    }

    pub fn has_text(&self) -> bool {
        self.element.any(&|node| node.text().is_some())
    }

    pub fn has_record(&self) -> bool {
        self.has(|kind| matches!(kind, TypeKind::Record(..)))
    }

    pub fn has_option(&self) -> bool {
        self.has(|kind| matches!(kind, TypeKind::Option(_)))
    }

    /// Whether `test` holds for any value, at any depth.
    pub fn any_value(&self, test: impl Fn(&Value) -> bool) -> bool {
        fn any(values: &[Value], test: &dyn Fn(&Value) -> bool) -> bool {
            values.iter().any(|value| test(value) || any(value.items(), test))
        }
        any(&self.rows, &test)
    }
}
