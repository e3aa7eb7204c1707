//! The arrays and arguments of a case, as a kernel's plan asks for them.

use std::{cell::RefCell, rc::Rc};

use arrow::array::{Array, ArrayRef};
use serde::{Deserialize, de::DeserializeOwned};

use super::Options;
use crate::{
    findings::{Stop, Verdict},
    layout::Value,
    properties::{
        Case,
        arrow::{
            input::{self, not_applicable},
            invocation::Operand,
            table::{Batching, Table},
            tiling,
        },
    },
};

pub(super) fn other_types() -> Stop {
    not_applicable("the kernel does not take these types")
}

/// Ends a plan whose arrays have been shrunk into other types.
pub(super) fn require(are_suitable: bool) -> Verdict {
    if are_suitable { Ok(()) } else { Err(other_types()) }
}

pub(super) struct Given<'a> {
    case: &'a Case<Options>,
    /// Every array that was handed out, to be validated if the subject fails.
    inputs: RefCell<Vec<ArrayRef>>,
}

impl<'a> Given<'a> {
    pub fn new(case: &'a Case<Options>) -> Self {
        Self { case, inputs: RefCell::default() }
    }

    pub fn inputs(&self) -> Vec<ArrayRef> {
        self.inputs.borrow().clone()
    }

    pub fn argument<T: DeserializeOwned + Default>(&self, name: &str) -> Verdict<T> {
        let Some(value) = self.case.options.arguments.get(name) else { return Ok(T::default()) };
        let value = Option::<T>::deserialize(value);
        value
            .map(Option::unwrap_or_default)
            .map_err(|error| not_applicable(&format!("{name}: {error}")))
    }

    /// The first arrays, cut to the length of the shortest.
    pub fn aligned<const COUNT: usize>(&self) -> Verdict<[ArrayRef; COUNT]> {
        let layouts =
            self.case.arrays.get(..COUNT).ok_or_else(|| not_applicable("an array is missing"))?;
        let mut rows = usize::MAX;
        for layout in layouts {
            rows = rows.min(tiling::length(layout, self.case.options.rows)?);
        }
        let arrays =
            layouts.iter().map(|layout| input::convert(&layout.element_type(), layout, 0..rows));
        let arrays = arrays.collect::<Verdict<Vec<_>>>()?;
        self.inputs.borrow_mut().extend(arrays.clone());
        Ok(std::array::from_fn(|at| arrays[at].clone()))
    }

    pub fn array(&self) -> Verdict<ArrayRef> {
        self.aligned().map(|[array]| array)
    }

    /// All arrays, of any lengths.
    pub fn of_one_type(&self) -> Verdict<Vec<ArrayRef>> {
        let arrays = input::of_one_type(&self.case.arrays, self.case.options.rows)?;
        self.inputs.borrow_mut().extend(arrays.clone());
        Ok(arrays)
    }

    pub fn operand(&self, array: ArrayRef, scalar_flag: &str) -> Verdict<Operand> {
        let is_scalar = self.argument(scalar_flag)? && !array.is_empty();
        Ok(Operand { array: if is_scalar { array.slice(0, 1) } else { array }, is_scalar })
    }

    pub fn operands(&self) -> Verdict<(Operand, Operand)> {
        let [left, right] = self.aligned()?;
        Ok((self.operand(left, "left_scalar")?, self.operand(right, "right_scalar")?))
    }

    pub fn table(&self) -> Verdict<Rc<Table>> {
        let batching = Batching { rows: self.case.options.rows, ..self.argument("batches")? };
        let table = Table::new(&self.case.arrays, &batching)?;
        self.inputs.borrow_mut().extend(table.arrays().cloned());
        Ok(Rc::new(table))
    }
}

/// The values of two operands, row by row.
pub(super) fn pairs(left: &Operand, right: &Operand) -> Verdict<Vec<(Value, Value)>> {
    let rows = if left.is_scalar { right.array.len() } else { left.array.len() };
    let (left, right) = (input::values(&left.array)?, input::values(&right.array)?);
    Ok(left.iter().cloned().cycle().zip(right.iter().cloned().cycle()).take(rows).collect())
}
