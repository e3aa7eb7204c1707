//! A call of the subject that is written once, and both run and printed in a reproducer.

use std::{error::Error, rc::Rc};

use arrow::{
    array::{Array, ArrayRef, Datum, RecordBatch},
    datatypes::{DataType, Schema},
};

use super::{program::Program, settings::Setting, table::Table};
use crate::subjects::arrow::source::{self, vector};

/// Something that a call uses.
pub(super) trait Argument {
    /// What the call sees under the argument's name.
    type Value;

    fn given(&self) -> Self::Value;

    /// An expression of that type, which takes the name's place in a reproducer.
    fn spell(&self, program: &mut Program) -> String;
}

pub(super) type Outcome<T> = Result<T, Box<dyn Error>>;
type Spelling = Box<dyn Fn(&mut Program) -> String>;

pub(crate) struct Invocation<T> {
    pub run: Box<dyn Fn() -> Outcome<T>>,
    pub code: &'static str,
    pub arguments: Vec<(&'static str, Spelling)>,
}

/// `invoke!([a, b] expression)`, where `a` and `b` are the arguments that the expression uses. It may
/// be a block, and may use `?`. It must not move an array, which a reproducer may use twice.
/// It gives an `ArrayRef`, unless `-> Type;` comes first.
///
/// `invoke!(T in [Int8Type, ..] for data_type; [a, b] expression)` gives `None` for other types.
macro_rules! invoke {
    ([$($name:ident),*] $code:expr) => {
        invoke!(-> arrow::array::ArrayRef; [$($name),*] $code)
    };
    (-> $output:ty; [$($name:ident),*] $code:expr) => {{
        use $crate::properties::arrow::invocation::{Argument, Invocation};
        $(let $name = std::rc::Rc::new($name.to_owned());)*
        Invocation {
            arguments: vec![$((stringify!($name), {
                let argument = $name.clone();
                Box::new(move |program| Argument::spell(&*argument, program))
            })),*],
            run: Box::new(move || {
                $(let $name = Argument::given(&*$name);)*
                let output: $output = $code;
                Ok(output)
            }),
            code: stringify!($code),
        }
    }};
    ($alias:ident in [$($kind:ident),+] for $data_type:expr; $arguments:tt $code:expr) => {{
        use $crate::properties::arrow::invocation::Kind;
        $(if <$kind as Kind>::holds($data_type) {
            type $alias = $kind;
            Some(invoke!($arguments $code).with_alias(stringify!($alias), stringify!($kind)))
        } else)+ {
            None
        }
    }};
}

pub(super) use invoke;

/// A type parameter of arrow's that stands for some `DataType`s.
pub(super) trait Kind {
    fn holds(data_type: &DataType) -> bool;
}

macro_rules! kinds {
    ($($kind:ident: $data_type:pat,)+) => {$(
        impl Kind for arrow::datatypes::$kind {
            fn holds(data_type: &DataType) -> bool {
                matches!(data_type, $data_type)
            }
        }
    )+};
}

kinds! {
    Int8Type: DataType::Int8,
    Int16Type: DataType::Int16,
    Int32Type: DataType::Int32,
    Int64Type: DataType::Int64,
    UInt8Type: DataType::UInt8,
    UInt16Type: DataType::UInt16,
    UInt64Type: DataType::UInt64,
    Float16Type: DataType::Float16,
    Float32Type: DataType::Float32,
    Float64Type: DataType::Float64,
    Decimal128Type: DataType::Decimal128(..),
    Utf8Type: DataType::Utf8,
    LargeUtf8Type: DataType::LargeUtf8,
    BinaryType: DataType::Binary,
    LargeBinaryType: DataType::LargeBinary,
    StringViewType: DataType::Utf8View,
    BinaryViewType: DataType::BinaryView,
}

impl<T> Invocation<T> {
    pub fn with_alias(mut self, alias: &'static str, kind: &'static str) -> Self {
        self.arguments.push((alias, Box::new(move |_| kind.to_owned())));
        self
    }

    /// The call with its arguments in place, and with `on_error` for each `?`.
    pub fn source(&self, on_error: &str, program: &mut Program) -> String {
        let spelt =
            Vec::from_iter(self.arguments.iter().map(|(name, spell)| (*name, spell(program))));
        let code = self.code.split_whitespace().collect::<Vec<_>>().join(" ");
        // Code that has passed through another macro is printed with a space around each token.
        let tidy = [
            (" :: ", "::"),
            ("::< ", "::<"),
            (" > (", ">("),
            ("(& ", "(&"),
            (", & ", ", &"),
            (" ?", "?"),
        ];
        let code = tidy.iter().fold(code, |code, (loose, tight)| code.replace(loose, tight));
        let is_in_name = |character: char| character.is_alphanumeric() || character == '_';
        let (mut source, mut rest) = (String::new(), code.as_str());
        while let Some(first) = rest.chars().next() {
            let end = rest.find(|character| !is_in_name(character)).unwrap_or(rest.len());
            let (token, after) = rest.split_at(end.max(first.len_utf8()));
            let is_method = source.ends_with('.') && !source.ends_with("..");
            let is_member = is_method || source.ends_with("::");
            let spelling = spelt.iter().find(|(name, _)| *name == token && !is_member);
            source += match (token, spelling) {
                (_, Some((_, spelling))) => spelling,
                ("?", _) => on_error,
                (" ", _)
                    if after.starts_with('(')
                        && source.ends_with(is_in_name)
                        && !source.ends_with(" let")
                        && !source.ends_with(" for") =>
                {
                    ""
                }
                (" ", _) if source.ends_with([';', '{']) && code.starts_with('{') => "\n    ",
                (" ", _) if after == "}" && code.starts_with('{') => "\n",
                _ => token,
            };
            rest = after;
        }
        source
    }
}

impl<S: Setting> Argument for S {
    type Value = S::Value;

    fn given(&self) -> S::Value {
        self.value()
    }

    fn spell(&self, _: &mut Program) -> String {
        self.source()
    }
}

/// Arguments that the call sees as they are.
macro_rules! plain_arguments {
    ($($kind:ty: |$this:ident, $program:pat_param| $spelling:expr,)+) => {$(
        impl Argument for $kind {
            type Value = Self;

            fn given(&self) -> Self {
                self.to_owned()
            }

            fn spell(&self, $program: &mut Program) -> String {
                let $this = self;
                $spelling
            }
        }
    )+};
}

plain_arguments! {
    i8: |number, _| number.to_string(),
    i64: |number, _| format!("{number}i64"),
    Option<u64>: |number, _| format!("{number:?}"),
    Option<usize>: |number, _| format!("{number:?}"),
    Vec<usize>: |numbers, _| typed_vector("usize", numbers),
    Vec<Option<usize>>: |numbers, _| typed_vector("Option<usize>", numbers),
    Vec<(usize, usize)>: |pairs, _| typed_vector("(usize, usize)", pairs),
    Vec<(usize, usize, usize, usize)>: |steps, _| typed_vector("(usize, usize, usize, usize)", steps),
    String: |text, _| format!("String::from({text:?})"),
    DataType: |data_type, _| source::data_type(data_type),
    ArrayRef: |array, program| program.array(array),
    Vec<ArrayRef>: |arrays, program| vector(arrays.iter().map(|array| program.array(array) + ".clone()")),
    Schema: |schema, _| {
        let fields = schema.fields().iter().map(|field| source::field(field, &source::data_type(field.data_type())));
        let (fields, metadata) = (source::field_list(fields.collect()), source::with_metadata(schema.metadata()));
        format!("Schema::new({}){metadata}", fields.strip_suffix(".into()").unwrap_or(&fields))
    },
    Operand: |operand, program| {
        let name = program.array(&operand.array);
        if operand.is_scalar { format!("Scalar::new({name}.clone())") } else { name }
    },
}

fn typed_vector(kind: &str, items: &[impl std::fmt::Debug]) -> String {
    if items.is_empty() {
        return format!("Vec::<{kind}>::new()");
    }
    vector(items.iter().map(|item| format!("{item:?}").replace("None", "None::<usize>")))
}

/// The call sees the batches, and there is at least one.
impl Argument for Rc<Table> {
    type Value = Vec<RecordBatch>;

    fn given(&self) -> Vec<RecordBatch> {
        self.batches.clone()
    }

    fn spell(&self, program: &mut Program) -> String {
        program.table(self);
        "batches".to_owned()
    }
}

/// An array, or its one row as a scalar.
#[derive(Clone)]
pub(super) struct Operand {
    pub array: ArrayRef,
    pub is_scalar: bool,
}

impl Datum for Operand {
    fn get(&self) -> (&dyn Array, bool) {
        (&self.array, self.is_scalar)
    }
}
