//! Lets the model ask NumPy and PyArrow what a call gives on plain, flat leaves.
//!
//! The model keeps the structure, and they do the arithmetic. No operation of Awkward's takes part.

use std::cell::RefCell;

use super::{inputs::Inputs, template::Changes};
use crate::{
    layout::{Layout, NumpyArray, Type, TypeKind, Value},
    model::awkward::{
        Answer, Column, Expected, NoAnswer, Open, OrOpen, convert::as_rectangle, open_if,
    },
    subjects::{
        awkward::AWKWARD,
        python::{Object, Outcome, Script},
    },
};

#[derive(Clone, Copy)]
pub(super) enum Asking<'a> {
    Now,
    /// The question is only noted, so that it can be sent ahead. It gets no answer.
    Later(&'a RefCell<Vec<Script>>),
}

impl Inputs<'_> {
    /// Runs the operation's reference. `shapes` has Python to put after each flat array.
    fn ask(&self, leaves: &[Column], shapes: &[String]) -> Expected<Object> {
        let flat = |column: &Column| {
            let element = match column.element.text() {
                Some(text) => Type::of_text(text, None),
                None => column.element.kind.clone().into(),
            };
            Layout::from_values(&element, &column.rows).ok()
        };
        let arrays = leaves.iter().map(flat).collect::<Option<Vec<_>>>().or_open()?;
        let operation = self.operation;
        let code = operation.render(
            operation.reference,
            self.layouts,
            &self.invocation.arguments,
            Changes::default(),
        );
        let mut script = AWKWARD.script(arrays).calling_others();
        for (position, name) in Script::NAMES[..leaves.len()].iter().enumerate() {
            let shape = shapes.get(position).map_or("", String::as_str);
            script = script.then("", &format!("{name} = reference.plain({name}){shape}"));
        }
        let script = script.then("", &format!("result = {}", code.map_err(|_| Open)?));
        if let Asking::Later(questions) = self.asking {
            questions.borrow_mut().push(script);
            return Err(Open);
        }
        match script.run() {
            Ok(Outcome::Returned(result)) => Ok(result),
            Ok(Outcome::Raised(error)) if leaves.iter().any(|column| !column.rows.is_empty()) => {
                Err(NoAnswer::RaiseAsNumpy(error.class().to_owned()))
            }
            _ => Err(Open),
        }
    }

    /// What the reference gives for these columns of numbers or strings, row by row. Of several
    /// outputs it is the one at `output`.
    pub fn reference_output(&self, leaves: &[Column], output: usize) -> Expected<Column> {
        let result = match self.ask(leaves, &[])? {
            Object::Tuple(mut outputs) => outputs.swap_remove(output),
            single => single,
        };
        let column = match result {
            Object::Array(Layout::Numpy(mut numbers)) => {
                // A constant with more dimensions may have added some.
                numbers = NumpyArray::new(numbers.dtype, numbers.data);
                Column::new(numbers.dtype, numbers.stored_values())
            }
            Object::List(rows) => Column::new(TypeKind::Unknown, rows.iter().map(Object::to_value)),
            _ => return Err(Open),
        };
        open_if(column.rows.len() != leaves[0].rows.len()).map(|()| column)
    }

    pub fn reference(&self, leaves: &Column) -> Expected<Column> {
        self.reference_output(std::slice::from_ref(leaves), 0)
    }

    /// What the reference gives for the arrays as NumPy arrays, which hold objects if a value is missing.
    pub fn reference_on_rectangles(&self) -> Expected<Value> {
        let rectangles = self.arrays.iter().map(as_rectangle).collect::<Option<Vec<_>>>();
        let (shapes, leaves): (Vec<_>, Vec<_>) = rectangles.or_open()?.into_iter().unzip();
        let shapes = Vec::from_iter(shapes.iter().map(|shape| format!(".reshape({shape:?})")));
        // Awkward's functions take more than NumPy's, such as the minimum of nothing.
        self.ask(&leaves, &shapes).map(|result| result.to_value()).map_err(|_| Open)
    }

    /// A function that the reference gives for numbers, with broadcasting.
    pub fn elementwise(&self, output: usize) -> Expected<Answer> {
        let answer = crate::model::awkward::broadcast::elementwise(&self.arrays, &|leaves| {
            open_if(leaves.iter().any(Column::has_text))?;
            self.reference_output(leaves, output)
        });
        answer.map(Answer::rounded)
    }
}
