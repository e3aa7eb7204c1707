//! The types of array elements.

use super::{
    Dtype, Fields, Layout, Parameters, Text,
    parameters::{ARRAY, CATEGORICAL, RECORD},
};

/// The type of an array's elements, without the array's length.
///
/// It prints and parses as Awkward's type strings do:
///
/// ```
/// let element: awkward_fuzz::Type = "var * {pt: float64, tag: ?string}".parse()?;
/// assert_eq!(element.depth(), 2);
/// assert_eq!(element.to_string(), "var * {pt: float64, tag: ?string}");
/// # Ok::<(), awkward_fuzz::Error>(())
/// ```
#[derive(Clone, PartialEq)]
#[non_exhaustive]
pub struct Type {
    /// The shape of the type.
    pub kind: TypeKind,
    /// They mark strings, record names and categorical data, among other things.
    pub parameters: Parameters,
}

/// The shape of a [`Type`].
#[derive(Clone, Debug, PartialEq)]
pub enum TypeKind {
    /// The type of which there is no value.
    Unknown,
    /// A number, truth value or time.
    Primitive(Dtype),
    /// Lists, or strings, of one length.
    Regular(Box<Type>, usize),
    /// Lists, or strings, of any length.
    List(Box<Type>),
    /// Records or tuples.
    Record(Fields, Vec<Type>),
    /// Values that may be missing.
    Option(Box<Type>),
    /// Values of any one of several types.
    Union(Vec<Type>),
}

impl From<TypeKind> for Type {
    fn from(kind: TypeKind) -> Self {
        Self { kind, parameters: Parameters::new() }
    }
}

impl From<Dtype> for Type {
    fn from(dtype: Dtype) -> Self {
        TypeKind::Primitive(dtype).into()
    }
}

impl Type {
    /// `var * item`.
    pub fn list(item: impl Into<Type>) -> Self {
        TypeKind::List(Box::new(item.into())).into()
    }

    /// `size * item`.
    pub fn regular(item: impl Into<Type>, size: usize) -> Self {
        TypeKind::Regular(Box::new(item.into()), size).into()
    }

    /// `?content`.
    pub fn option(content: impl Into<Type>) -> Self {
        TypeKind::Option(Box::new(content.into())).into()
    }

    /// `string` or `bytes`, or with a size in bytes `string[size]` or `bytes[size]`.
    pub fn of_text(text: Text, size: Option<usize>) -> Self {
        let item = Self::from(Dtype::UInt8).with_parameters(text.item_parameters());
        let list = match size {
            Some(size) => Self::regular(item, size),
            None => Self::list(item),
        };
        list.with_parameters(text.parameters())
    }

    /// This type with other parameters on its root.
    #[must_use]
    pub fn with_parameters(self, parameters: Parameters) -> Self {
        Self { parameters, ..self }
    }

    /// `categorical[type=self]`.
    #[must_use]
    pub fn categorical(self) -> Self {
        Self { parameters: self.parameters.with(CATEGORICAL, true), kind: self.kind }
    }

    /// Its string, in brackets where the size of a regular list would be read as an array's length.
    #[cfg(feature = "cli")]
    pub(crate) fn to_unambiguous_string(&self) -> String {
        let text = self.to_string();
        if text.starts_with(|first: char| first.is_ascii_digit()) {
            format!("[{text}]")
        } else {
            text
        }
    }

    /// Whether the values are stored once each and picked by an index.
    pub fn is_categorical(&self) -> bool {
        self.parameters.get(CATEGORICAL).is_some()
    }

    /// Whether the values may be missing.
    pub fn is_option(&self) -> bool {
        matches!(self.kind, TypeKind::Option(_))
    }

    /// Whether the values are strings or bytestrings.
    pub fn text(&self) -> Option<Text> {
        let is_list = matches!(self.kind, TypeKind::List(_) | TypeKind::Regular(..));
        self.parameters.text().filter(|_| is_list)
    }

    /// The types directly inside this one.
    pub fn children(&self) -> &[Type] {
        match &self.kind {
            TypeKind::Unknown | TypeKind::Primitive(_) => &[],
            TypeKind::Regular(child, _) | TypeKind::List(child) | TypeKind::Option(child) => {
                std::slice::from_ref(child)
            }
            TypeKind::Record(_, children) | TypeKind::Union(children) => children,
        }
    }

    /// The types directly inside this one, for editing.
    pub fn children_mut(&mut self) -> &mut [Type] {
        match &mut self.kind {
            TypeKind::Unknown | TypeKind::Primitive(_) => &mut [],
            TypeKind::Regular(child, _) | TypeKind::List(child) | TypeKind::Option(child) => {
                std::slice::from_mut(child)
            }
            TypeKind::Record(_, children) | TypeKind::Union(children) => children,
        }
    }

    /// Whether `test` holds for this type or any inside it. A string has nothing inside.
    pub fn any(&self, test: &impl Fn(&Type) -> bool) -> bool {
        test(self) || self.text().is_none() && self.children().iter().any(|child| child.any(test))
    }

    /// The most lists, records and unions around any leaf. `max_depth` bounds this.
    pub fn depth(&self) -> usize {
        let inner = || self.children().iter().map(Self::depth).max().unwrap_or(0);
        match self.kind {
            _ if self.text().is_some() => 0,
            TypeKind::Unknown | TypeKind::Primitive(_) | TypeKind::Option(_) => inner(),
            _ => 1 + inner(),
        }
    }

    /// Whether any value has this type. None has `unknown`, or a record with such a field.
    pub fn is_inhabited(&self) -> bool {
        match &self.kind {
            TypeKind::Unknown => false,
            TypeKind::Primitive(_) | TypeKind::List(_) | TypeKind::Option(_) => true,
            TypeKind::Regular(item, size) => *size == 0 || item.is_inhabited(),
            TypeKind::Record(_, fields) => fields.iter().all(Self::is_inhabited),
            TypeKind::Union(branches) => branches.iter().any(Self::is_inhabited),
        }
    }

    /// Whether Awkward would merge the two types into one, so that no valid union has both.
    pub fn is_mergeable_with(&self, other: &Type) -> bool {
        use TypeKind::{List, Primitive, Record, Regular, Union, Unknown};
        let same = |key| self.parameters.get(key) == other.parameters.get(key);
        let is_number = |dtype: &Dtype| *dtype != Dtype::Bool && !dtype.is_temporal();
        match (&self.kind, &other.kind) {
            (Unknown | Union(_), _) | (_, Unknown | Union(_)) => true,
            (TypeKind::Option(content), _) => content.is_mergeable_with(other),
            (_, TypeKind::Option(content)) => self.is_mergeable_with(content),
            _ if ![ARRAY, RECORD, "__list__"].into_iter().all(same) => false,
            (Primitive(a), Primitive(b)) => a == b || is_number(a) && is_number(b),
            (List(a) | Regular(a, _), List(b) | Regular(b, _)) => a.is_mergeable_with(b),
            (Record(_, a), Record(_, b)) if a.len() != b.len() => false,
            (Record(None, a), Record(None, b)) => {
                a.iter().zip(b).all(|(a, b)| a.is_mergeable_with(b))
            }
            (Record(Some(names), a), Record(Some(other_names), b)) => {
                names.iter().zip(a).all(|(name, a)| {
                    let partner = other_names.iter().position(|other| other == name);
                    partner.is_some_and(|at| a.is_mergeable_with(&b[at]))
                })
            }
            _ => false,
        }
    }
}

impl Layout {
    /// The type of the rows.
    pub fn element_type(&self) -> Type {
        self.form().element_type()
    }

    /// The length and the type of the rows, as `str(array.type)` gives them in Python.
    pub fn type_string(&self) -> String {
        format!("{} * {}", self.len(), self.element_type())
    }
}
