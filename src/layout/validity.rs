//! Awkward's rules for a valid form and layout: those of its constructors and `ak.validity_error`.

use std::collections::HashSet;

use super::{
    Dtype, Fields, Form, FormKind, Index, IndexKind, Layout, LongDouble, MAX_NESTING, MAX_VALUES,
    NodeKind, NumpyArray, Value,
    literal::JsonString,
    parameters::{ARRAY, CATEGORICAL},
};
use crate::{Error, Result, error::ensure};

const MAX_BRANCHES: usize = 128;
const MAX_FIELDS: usize = 10_000;

impl Form {
    /// Checks that some valid layout has this form. The error names the path to the fault.
    pub fn validate(&self) -> Result<()> {
        check_form(self).map_err(|error| error.under("form"))
    }
}

impl Layout {
    /// Checks Awkward's rules and the limits [`MAX_NESTING`] and [`MAX_VALUES`]. The error names
    /// the path to the fault.
    pub fn validate(&self) -> Result<()> {
        check_layout(self).map_err(|error| error.under("layout"))
    }
}

pub(crate) fn check_form(form: &Form) -> Result<()> {
    let levels = |form: &Form| match &form.kind {
        FormKind::Numpy { inner_shape, .. } => 1 + inner_shape.len(),
        _ => 1,
    };
    check_nesting(form, Form::children, levels)?;
    check_form_nodes(form)
}

pub(super) fn check_layout(layout: &Layout) -> Result<()> {
    check_nesting(layout, Layout::children, |_| 1)?;
    check_form(&layout.form())?;
    check_buffers(layout)?;
    check_logical_size(layout)
}

/// Comes before any recursion, so that no tree can overflow the stack.
pub(crate) fn check_nesting<T>(
    root: &T,
    children: fn(&T) -> &[T],
    levels: impl Fn(&T) -> usize,
) -> Result<()> {
    let mut waiting = vec![(root, 0)];
    while let Some((node, above)) = waiting.pop() {
        let nesting = above + levels(node);
        ensure!(nesting <= MAX_NESTING, "the limit for nesting is {MAX_NESTING} nodes");
        waiting.extend(children(node).iter().map(|child| (child, nesting)));
    }
    Ok(())
}

/// The step in a path from a node to one of its children.
pub(crate) fn step(kind: NodeKind, fields: &Fields, child: usize) -> String {
    match (kind, fields.as_ref().and_then(|names| names.get(child))) {
        (_, Some(name)) => format!(".field({})", JsonString(name)),
        (NodeKind::Record, None) => format!(".field({child})"),
        (NodeKind::Union, None) => format!(".content({child})"),
        _ => ".content".to_owned(),
    }
}

impl Form {
    pub(crate) fn step_to(&self, child: usize) -> String {
        match &self.kind {
            FormKind::Record { fields, .. } => step(NodeKind::Record, fields, child),
            _ => step(self.node_kind(), &None, child),
        }
    }
}

fn check_form_nodes(form: &Form) -> Result<()> {
    for (at, child) in form.children().iter().enumerate() {
        check_form_nodes(child).map_err(|error| error.under(form.step_to(at)))?;
    }
    check_parameters(form)?;
    let kind = form.node_kind();
    if let Some(index) = form.index_kind() {
        let allowed = match kind {
            NodeKind::IndexedOption => &IndexKind::SIGNED_POSITIONS[..],
            _ => &IndexKind::POSITIONS[..],
        };
        ensure!(allowed.contains(&index), "{kind} does not take {} buffers", index.name());
    }
    match &form.kind {
        FormKind::Record { fields, contents } => check_fields(fields, contents.len()),
        FormKind::Union { contents, .. } => check_branches(contents),
        _ if kind.is_option() || kind == NodeKind::Indexed => {
            let inner = form.children()[0].node_kind();
            // The constructors take categories that are a union, but `ak.validity_error` cannot.
            let is_wrapper =
                inner.is_option() || matches!(inner, NodeKind::Indexed | NodeKind::Union);
            ensure!(!is_wrapper, "{kind} cannot directly contain {inner}");
            Ok(())
        }
        _ => Ok(()),
    }
}

fn check_parameters(form: &Form) -> Result<()> {
    let (kind, parameters) = (form.node_kind(), &form.parameters);
    ensure!(kind != NodeKind::Empty || parameters.is_empty(), "an EmptyArray has no parameters");
    ensure!(parameters.get(CATEGORICAL).is_none(), "{CATEGORICAL} belongs on a type, not a node");
    // Its parameters are its content's too, so the type would no longer say what the values are.
    let renames = kind == NodeKind::Indexed
        && parameters.get(ARRAY).is_some()
        && !parameters.is_categorical();
    ensure!(
        !renames || form.children()[0].parameters.get(ARRAY).is_none(),
        "an IndexedArray cannot replace the {ARRAY} of its content"
    );
    let fits = match parameters.array_name() {
        Some("string" | "bytestring") => {
            kind.is_list() && form.children()[0].parameters.item_text() == parameters.text()
        }
        Some("char" | "byte") => matches!(
            &form.kind,
            FormKind::Numpy { dtype: Dtype::UInt8, inner_shape } if inner_shape.is_empty()
        ),
        Some("categorical") => matches!(kind, NodeKind::Indexed | NodeKind::IndexedOption),
        Some("sorted_map") => kind == NodeKind::Record,
        _ => true,
    };
    let needs = || match parameters.array_name() {
        Some("string") => "a list of char",
        Some("bytestring") => "a list of byte",
        Some("categorical") => "an IndexedArray or IndexedOptionArray",
        Some("sorted_map") => "a RecordArray",
        _ => "a one-dimensional NumpyArray of uint8",
    };
    ensure!(fits, "{ARRAY} = {:?} needs {}", parameters.array_name().unwrap_or(""), needs());
    Ok(())
}

fn check_fields(fields: &Fields, count: usize) -> Result<()> {
    ensure!(count <= MAX_FIELDS, "the limit for a record is {MAX_FIELDS} fields");
    let Some(names) = fields else { return Ok(()) };
    ensure!(names.len() == count, "{} field names for {count} contents", names.len());
    let mut seen = HashSet::new();
    for name in names.iter() {
        ensure!(seen.insert(name), "the field {name:?} appears twice");
    }
    Ok(())
}

fn check_branches(branches: &[Form]) -> Result<()> {
    let count = branches.len();
    ensure!(
        (2..=MAX_BRANCHES).contains(&count),
        "a union has 2 to {MAX_BRANCHES} branches, not {count}"
    );
    let options = branches.iter().filter(|branch| branch.node_kind().is_option()).count();
    ensure!(
        options == 0 || options == count,
        "either all branches of a union are options, or none"
    );
    let types: Vec<_> = branches.iter().map(Form::element_type).collect();
    for (at, branch) in branches.iter().enumerate() {
        let kind = branch.node_kind();
        let is_plain_indexed = kind == NodeKind::Indexed && !branch.parameters.is_categorical();
        ensure!(
            kind != NodeKind::Union && !is_plain_indexed,
            "UnionArray cannot directly contain {kind}"
        );
        if let Some(earlier) =
            types[..at].iter().find(|earlier| earlier.is_mergeable_with(&types[at]))
        {
            return Err(Error::here(format!(
                "the branches {earlier} and {} can be merged, which Awkward forbids in a union",
                types[at]
            )));
        }
    }
    Ok(())
}

fn check_buffers(layout: &Layout) -> Result<()> {
    for (at, child) in layout.children().iter().enumerate() {
        check_buffers(child).map_err(|error| error.under(layout.form().step_to(at)))?;
    }
    for (name, index) in layout.indexes() {
        let range = index.kind.range();
        check_entries(name, index, |entry| range.contains(&entry), "does not fit its type")?;
    }
    ensure!(layout.len() <= MAX_VALUES, "the limit for a length is {MAX_VALUES}");
    let rows = layout.len();
    let available = layout.children().iter().map(Layout::len).min().unwrap_or(usize::MAX);
    let outside = || format!("is outside the content, of length {available}");
    match layout {
        Layout::Empty(_) | Layout::Unmasked(_) => {}
        Layout::Regular(node) => {
            ensure!(node.size <= MAX_VALUES, "the limit for a size is {MAX_VALUES}")
        }
        Layout::Numpy(node) => check_numpy(node)?,
        Layout::List(node) => {
            ensure!(node.starts.kind == node.stops.kind, "starts and stops have different types");
            ensure!(node.stops.len() >= rows, "{} stops for {rows} starts", node.stops.len());
            check_ranges(&node.starts.values, &node.stops.values, available)?;
        }
        Layout::ListOffset(node) => {
            ensure!(!node.offsets.is_empty(), "offsets needs at least one entry");
            check_ranges(&node.offsets.values, &node.offsets.values[1..], available)?;
        }
        Layout::Indexed(node) => {
            check_entries(
                "index",
                &node.index,
                |row| (0..available as i64).contains(&row),
                Lazy(outside),
            )?;
        }
        Layout::IndexedOption(node) => {
            check_entries("index", &node.index, |row| row < available as i64, Lazy(outside))?;
        }
        Layout::ByteMasked(node) => ensure!(node.mask.kind == IndexKind::I8, "mask must be i8"),
        Layout::BitMasked(node) => {
            ensure!(node.mask.kind == IndexKind::U8, "mask must be u8");
            ensure!(
                rows <= 8 * node.mask.len(),
                "{} bits of mask for {rows} rows",
                8 * node.mask.len()
            );
        }
        Layout::Record(_) => {}
        Layout::Union(node) => {
            ensure!(node.tags.kind == IndexKind::I8, "tags must be i8");
            ensure!(node.index.len() >= rows, "{} index entries for {rows} tags", node.index.len());
            let branches = 0..node.contents.len() as i64;
            check_entries("tags", &node.tags, |tag| branches.contains(&tag), "is no branch")?;
            for (at, (tag, row)) in (0..rows).map(|at| node.locate(at)).enumerate() {
                let (length, entry) = (node.contents[tag].len(), node.index.values[at]);
                ensure!(
                    row < length,
                    "index[{at}] = {entry} is outside branch {tag}, of length {length}"
                );
            }
        }
    }
    if matches!(layout, Layout::Record(_) | Layout::ByteMasked(_) | Layout::BitMasked(_)) {
        ensure!(rows <= available, "the length is {rows}, but a content has only {available} rows");
    }
    if layout.parameters().is_categorical() {
        let categories = &layout.children()[0];
        categories.nodes().try_for_each(check_logical_size)?;
        ensure!(has_no_repeats(categories), "the content of categorical data repeats a value");
    }
    Ok(())
}

/// A message that is built only if it is shown.
struct Lazy<F>(F);

impl<F: Fn() -> String> std::fmt::Display for Lazy<F> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.0())
    }
}

fn check_entries(
    name: &str,
    index: &Index,
    is_good: impl Fn(i64) -> bool,
    complaint: impl std::fmt::Display,
) -> Result<()> {
    for (at, &entry) in index.values.iter().enumerate() {
        ensure!(is_good(entry), "{name}[{at}] = {entry} {complaint}");
    }
    Ok(())
}

fn check_ranges(starts: &[i64], stops: &[i64], available: usize) -> Result<()> {
    for (row, (&start, &stop)) in starts.iter().zip(stops).enumerate() {
        ensure!(start <= stop, "list {row} starts at {start}, after its end at {stop}");
        ensure!(
            start == stop || start >= 0 && stop <= available as i64,
            "list {row} is {start}..{stop}, outside the content, of length {available}"
        );
    }
    Ok(())
}

fn check_numpy(node: &NumpyArray) -> Result<()> {
    let (axes, stored) = (node.shape.len(), node.stored_count());
    ensure!(axes > 0, "the shape has no dimension");
    ensure!(node.strides.len() == axes, "{} strides for {axes} dimensions", node.strides.len());
    ensure!(stored * node.dtype.size() == node.data.len(), "the data ends inside an element");
    let mut blocks = 1usize;
    for (&length, stride) in node.shape.iter().zip(&node.strides) {
        blocks = blocks.saturating_mul(length.max(1));
        ensure!(blocks <= MAX_VALUES, "the limit for a shape is {MAX_VALUES} elements");
        ensure!(stride.unsigned_abs() <= MAX_VALUES, "the limit for a stride is {MAX_VALUES}");
    }
    ensure!(node.offset <= stored, "the offset {} is outside the {stored} elements", node.offset);
    if node.element_count() > 0 {
        let reaches =
            || node.shape.iter().zip(&node.strides).map(|(&n, &step)| (n as i64 - 1) * step as i64);
        let first = node.offset as i64 + reaches().filter(|&reach| reach < 0).sum::<i64>();
        let last = node.offset as i64 + reaches().filter(|&reach| reach > 0).sum::<i64>();
        ensure!(
            first >= 0 && last < stored as i64,
            "the view reaches elements {first} to {last}, and there are {stored}"
        );
    }
    let is_truth = |&byte: &u8| byte <= 1;
    ensure!(
        node.dtype != Dtype::Bool || node.data.iter().all(is_truth),
        "a bool is neither 0 nor 1"
    );
    Ok(())
}

fn check_logical_size(layout: &Layout) -> Result<()> {
    ensure!(layout.logical_size() <= MAX_VALUES, "the limit is {MAX_VALUES} plain values in all");
    Ok(())
}

/// Awkward asks more of categories than that they differ: no leaf below them may repeat a value.
fn has_no_repeats(layout: &Layout) -> bool {
    let all_differ = |mut keys: Box<dyn Iterator<Item = Vec<u8>> + '_>| {
        let mut seen = HashSet::new();
        keys.all(|key| seen.insert(key))
    };
    match layout {
        Layout::Numpy(node) => {
            let elements = (0..node.element_count()).map(|at| node.element_bytes(at));
            let numbers = elements.filter(|bytes| !node.dtype.read(bytes).is_nan());
            all_differ(Box::new(numbers.map(|bytes| category_key(node.dtype, bytes))))
        }
        _ if layout.text().is_some() => all_differ(Box::new(
            layout.values().into_iter().map(|text| text.to_string().into_bytes()),
        )),
        Layout::Empty(_) | Layout::Record(_) | Layout::ListOffset(_) => {
            layout.children().iter().all(has_no_repeats)
        }
        Layout::Indexed(node) if !node.parameters.is_categorical() => {
            has_no_repeats(&layout.packed())
        }
        _ => layout.packed().children().iter().all(has_no_repeats),
    }
}

/// An element's bytes, made the same for the two zeros and for all NaNs.
pub(crate) fn category_key(dtype: Dtype, bytes: &[u8]) -> Vec<u8> {
    let part = dtype.component();
    let mut key = Vec::with_capacity(bytes.len());
    for bytes in bytes.chunks_exact(part.size()) {
        match part.read(bytes) {
            number if number.is_nan() => part.write_bits(u128::MAX, &mut key),
            Value::Float(0.0) => part.write_bits(0, &mut key),
            Value::LongFloat(zero) if zero == LongDouble::from(-0.0) => {
                part.write_bits(0, &mut key)
            }
            // Six of its bytes are padding, which NumPy leaves as it finds them.
            Value::LongFloat(number) => part.write_bits(number.to_bits(), &mut key),
            _ => key.extend_from_slice(bytes),
        }
    }
    key
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_padding_of_a_long_double_does_not_make_another_category() {
        let one = LongDouble::from(1.0).to_bits();
        let key = |bits: u128| category_key(Dtype::Float128, &bits.to_le_bytes());
        assert_eq!(key(one), key(one | 0xa5 << 80));
        assert_ne!(key(one), key(one + 1));
    }
}
