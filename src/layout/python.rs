//! A layout as a Python expression on Awkward's direct constructors.

use std::fmt::{self, Display, Formatter};

use super::{
    Dtype, Index, IndexKind, Layout, LongDouble, NumpyArray, Value,
    dtype::bits_of,
    literal::{self, Float, PythonJson, Str, boolean},
};

impl Layout {
    /// One line of Python that needs only `ak` and `np` and builds this layout as an `ak.Array`.
    pub fn to_python(&self) -> String {
        format!("ak.Array({})", Node { layout: self, level: None })
    }

    /// The expression of [`Layout::to_python`], with a line for each argument.
    pub fn to_python_indented(&self) -> String {
        format!("ak.Array(\n    {}\n)", Node { layout: self, level: Some(1) })
    }
}

/// `level` is the indentation, or `None` for a single line.
struct Node<'a> {
    layout: &'a Layout,
    level: Option<usize>,
}

/// Writes the items between a pair of brackets, on one line or on one each.
struct Items<'a, 'b> {
    f: &'a mut Formatter<'b>,
    level: Option<usize>,
    count: usize,
}

impl Items<'_, '_> {
    fn add(&mut self, item: impl Display) -> fmt::Result {
        self.count += 1;
        match self.level {
            Some(level) => write!(self.f, "\n{:1$}{item},", "", 4 * (level + 1)),
            None if self.count > 1 => write!(self.f, ", {item}"),
            None => item.fmt(self.f),
        }
    }

    fn close(self, bracket: &str) -> fmt::Result {
        if let Some(level) = self.level.filter(|_| self.count > 0) {
            write!(self.f, "\n{:1$}", "", 4 * level)?;
        }
        self.f.write_str(bracket)
    }
}

/// Shows whatever the closure writes.
struct Show<F: Fn(&mut Formatter<'_>) -> fmt::Result>(F);

impl<F: Fn(&mut Formatter<'_>) -> fmt::Result> Display for Show<F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0(f)
    }
}

impl Display for Node<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self { layout, level } = *self;
        let deeper = |by| level.map(|level| level + by);
        write!(f, "ak.contents.{}(", layout.kind().name())?;
        let is_short = layout.children().is_empty() && layout.parameters().is_empty();
        let mut arguments = Items { f, level: level.filter(|_| !is_short), count: 0 };
        for (_, index) in layout.indexes() {
            arguments.add(Show(|f| write_index(index, f)))?;
        }
        match layout {
            Layout::Empty(_) => {}
            Layout::Numpy(node) => arguments.add(Show(|f| write_numpy(node, f)))?,
            Layout::Record(_) | Layout::Union(_) => arguments.add(Show(|f| {
                f.write_str("[")?;
                let mut contents = Items { f, level: deeper(1), count: 0 };
                for layout in layout.children() {
                    contents.add(Node { layout, level: deeper(2) })?;
                }
                contents.close("]")
            }))?,
            _ => arguments.add(Node { layout: &layout.children()[0], level: deeper(1) })?,
        }
        match layout {
            Layout::Regular(node) => {
                arguments.add(format_args!("size={}", node.size))?;
                if node.size == 0 {
                    arguments.add(format_args!("zeros_length={}", node.zeros_length))?;
                }
            }
            Layout::Record(node) => {
                arguments.add(Show(|f| match &node.fields {
                    Some(names) => literal::list(f, names.iter().map(Str)),
                    None => f.write_str("None"),
                }))?;
                arguments.add(format_args!("length={}", node.length))?;
            }
            Layout::ByteMasked(node) => {
                arguments.add(format_args!("valid_when={}", boolean(node.valid_when)))?;
            }
            Layout::BitMasked(node) => {
                arguments.add(format_args!("valid_when={}", boolean(node.valid_when)))?;
                arguments.add(format_args!("length={}", node.length))?;
                arguments.add(format_args!("lsb_order={}", boolean(node.lsb_order)))?;
            }
            _ => {}
        }
        if !layout.parameters().is_empty() {
            arguments.add(Show(|f| {
                f.write_str("parameters={")?;
                literal::join(f, layout.parameters().iter(), |f, (key, value)| {
                    write!(f, "{}: {}", Str(key), PythonJson(value))
                })?;
                f.write_str("}")
            }))?;
        }
        arguments.close(")")
    }
}

fn write_index(index: &Index, f: &mut Formatter<'_>) -> fmt::Result {
    let width = match index.kind {
        IndexKind::I8 => "8",
        IndexKind::U8 => "U8",
        IndexKind::I32 => "32",
        IndexKind::U32 => "U32",
        IndexKind::I64 => "64",
    };
    let dtype = index.kind.dtype();
    let array = Show(|f| {
        f.write_str("np.array(")?;
        literal::list(f, &index.values)?;
        write!(f, ", '{dtype}')")
    });
    write!(f, "ak.index.Index{width}(")?;
    if index.is_virtual {
        write_virtual(dtype, &[index.len()], array, f)?;
    } else {
        array.fmt(f)?;
    }
    f.write_str(")")
}

/// `ak.from_buffers` is the public way to a virtual buffer. Given one node, it trims nothing.
fn write_virtual(
    dtype: Dtype,
    shape: &[usize],
    array: impl Display,
    f: &mut Formatter<'_>,
) -> fmt::Result {
    write!(f, "ak.from_buffers(ak.forms.NumpyForm('{dtype}'")?;
    if shape.len() > 1 {
        write!(f, ", {:?}", &shape[1..])?;
    }
    write!(f, "), {}, {{'data': lambda: {array}}}, '{{attribute}}').layout.data", shape[0])
}

fn write_numpy(node: &NumpyArray, f: &mut Formatter<'_>) -> fmt::Result {
    if node.is_virtual {
        let data = node.contiguous_data();
        return write_virtual(node.dtype, &node.shape, Show(|f| write_buffer(node, &data, f)), f);
    }
    if node.is_contiguous() {
        write_buffer(node, &node.data, f)?;
        return match node.shape[..] {
            [_] => Ok(()),
            _ => write!(f, ".reshape({:?})", node.shape),
        };
    }
    f.write_str("np.lib.stride_tricks.as_strided(")?;
    write_buffer(node, &node.data, f)?;
    let size = node.dtype.size() as isize;
    let byte_strides: Vec<_> = node.strides.iter().map(|stride| stride * size).collect();
    write!(f, "[{}:], {:?}, {byte_strides:?})", node.offset, node.shape)
}

/// A one-dimensional NumPy array with exactly these bits.
fn write_buffer(node: &NumpyArray, data: &[u8], f: &mut Formatter<'_>) -> fmt::Result {
    let (dtype, part) = (node.dtype, node.dtype.component());
    if node.parameters.item_text().is_some() {
        return write!(f, "np.array(list({}), 'uint8')", literal::Bytes(data));
    }
    let parts = || data.chunks_exact(part.size());
    // No literal has a NaN's payload.
    let as_bits = part.is_float()
        && part != Dtype::Float128
        && parts().any(|bytes| part.plain_float(bytes).is_none());
    f.write_str("np.array([")?;
    literal::join(f, parts(), |f, bytes| match part.read(bytes) {
        _ if as_bits => write!(f, "{:#x}", bits_of(bytes)),
        Value::Float(number) => write_float(number, f),
        Value::LongFloat(number) => write_long_double(number, f),
        time if time.is_nat() => f.write_str("'NaT'"),
        Value::Datetime(ticks, _) | Value::Timedelta(ticks, _) => ticks.fmt(f),
        other => other.fmt(f),
    })?;
    if as_bits {
        write!(f, "], 'uint{}').view('{dtype}')", 8 * part.size())
    } else if dtype.is_complex() {
        write!(f, "], '{part}').view('{dtype}')")
    } else {
        write!(f, "], '{dtype}')")
    }
}

fn write_float(number: f64, f: &mut Formatter<'_>) -> fmt::Result {
    if number.is_finite() {
        return Float(number).fmt(f);
    }
    let sign = if number.is_sign_negative() { "-" } else { "" };
    write!(f, "{sign}np.{}", if number.is_nan() { "nan" } else { "inf" })
}

/// By value, not by bits, so that it also runs where `float128` has another format.
fn write_long_double(number: LongDouble, f: &mut Formatter<'_>) -> fmt::Result {
    if number.is_nan() || number.exact_f64().is_some() {
        return write_float(number.to_f64(), f);
    }
    let (negative, significand, power) = number.parts();
    write!(f, "{}np.ldexp(np.longdouble({significand}), {power})", if negative { "-" } else { "" })
}
