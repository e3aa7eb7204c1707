//! Broadcasting, and the operations that are little more than that.

use super::{
    Answer, Column,
    lists::{count, one_of},
    numbers::{cast, is_nonzero, order, promote, whole},
    types::{is_list, item, list_depth},
};
use crate::layout::{Dtype, Fields, Type, TypeKind, Value};

#[derive(Clone, Copy)]
pub(super) struct Rules {
    /// Whether arrays with only regular dimensions align to the right, as in NumPy.
    pub aligns_right: bool,
    /// Whether a value is repeated to match a list.
    pub repeats: bool,
}

impl Default for Rules {
    fn default() -> Self {
        Self { aligns_right: true, repeats: true }
    }
}

/// Given columns of equal length and the number of lists around them. `None` goes deeper, and
/// `Some(None)` is unspecified.
type Action<'a> = &'a dyn Fn(&[Column], usize) -> Option<Option<Vec<Column>>>;

fn dimensions(element: &Type) -> Vec<Option<usize>> {
    let levels = std::iter::successors(Some(super::required(element)), |level| {
        item(level).map(|item| super::required(&item))
    });
    levels.filter(is_list).map(|list| Column::new(list, []).size()).collect()
}

/// If its lists end in a union, the dimensions of each branch.
fn branch_dimensions(element: &Type) -> Vec<Vec<Option<usize>>> {
    let element = super::required(element);
    match &element.kind {
        TypeKind::Union(branches) => branches.iter().map(dimensions).collect(),
        _ => item(&element).map_or_else(Vec::new, |item| branch_dimensions(&item)),
    }
}

/// Whether its lists end in a union of lists of one depth.
fn has_shared_branch_depth(element: &Type) -> bool {
    let depths: Vec<_> = branch_dimensions(element).iter().map(Vec::len).collect();
    depths.first().is_some_and(|&first| first > 0 && depths.iter().all(|&depth| depth == first))
}

pub(super) fn broadcast(
    arrays: &[Column],
    rules: Rules,
    action: Action<'_>,
) -> Option<Vec<Column>> {
    let shapes: Vec<_> = arrays.iter().map(|array| dimensions(&array.element)).collect();
    let has_text = arrays.iter().any(|array| array.element.any(&|inner| inner.text().is_some()));
    let mut arrays = arrays.to_vec();
    let deepest = shapes.iter().map(Vec::len).max()?;
    let branches = arrays.iter().flat_map(|array| branch_dimensions(&array.element));
    let is_all_regular =
        shapes.iter().cloned().chain(branches).flatten().all(|size| size.is_some());
    if rules.aligns_right && is_all_regular {
        // Whether the dimensions inside such a union take part in the alignment is not documented.
        if arrays.iter().any(|array| has_shared_branch_depth(&array.element)) {
            return None;
        }
        for (array, shape) in arrays.iter_mut().zip(&shapes).filter(|(_, shape)| !shape.is_empty())
        {
            // NumPy has nothing to say about options, or whether a string is a dimension.
            if shape.len() != deepest && (array.has_option() || has_text) {
                return None;
            }
            *array =
                (shape.len()..deepest).fold(array.clone(), |inner, _| inner.nest(&[1], Some(1)));
        }
    }
    step(&arrays, 0, rules, action)
}

fn step(inputs: &[Column], depth: usize, rules: Rules, action: Action<'_>) -> Option<Vec<Column>> {
    if depth > 0
        && let Some(result) = action(inputs, depth)
    {
        return result;
    }
    let rows = 0..inputs[0].rows.len();
    let is_record = |input: &Column| matches!(input.element.kind, TypeKind::Record(..));
    let is_unclear =
        |input: &Column| matches!(input.element.kind, TypeKind::Union(_) | TypeKind::Unknown);
    if inputs.iter().any(is_unclear) {
        return None;
    }
    if inputs.iter().any(|input| input.element.is_option()) {
        let is_present = |row: usize| inputs.iter().all(|input| input.rows[row] != Value::None);
        let presence: Vec<_> = rows.map(is_present).collect();
        let present: Vec<_> = inputs.iter().map(|input| input.required(&presence)).collect();
        let outputs = step(&present, depth, rules, action)?;
        return Some(outputs.into_iter().map(|output| output.spread(&presence)).collect());
    }
    let lists: Vec<_> = inputs.iter().filter(|input| is_list(&input.element)).collect();
    if lists.is_empty() || inputs.iter().any(is_record) {
        return None;
    }
    if !rules.repeats && lists.len() < inputs.len() {
        return None;
    }
    // Below a variable dimension, the documented rules for regular ones contradict each other.
    let shapes: Vec<_> = inputs.iter().map(|input| dimensions(&input.element)).collect();
    let is_ambiguous = shapes.iter().flatten().all(Option::is_some)
        && shapes.iter().any(|shape| shape.len() != shapes[0].len());
    if rules.aligns_right && depth > 0 && is_ambiguous {
        return None;
    }

    // A regular dimension of size 1 stretches to fit the others.
    let firm: Vec<_> = lists.iter().filter(|list| list.size() != Some(1)).collect();
    let pattern = firm.first().map_or(lists[0], |list| **list);
    let (lengths, mut sizes) = (pattern.lengths(), firm.iter().filter_map(|list| list.size()));
    let size = sizes.next();
    let agree = sizes.all(|other| Some(other) == size);
    if !agree || firm.iter().any(|list| list.lengths() != lengths) {
        return None;
    }
    let stretch = |input: &Column| {
        let items = input.items();
        if items.is_some() && input.size() != Some(1) {
            return items;
        }
        let single = items.unwrap_or_else(|| input.clone());
        let copies = single.rows.iter().zip(&lengths).flat_map(|(row, &n)| vec![row.clone(); n]);
        Some(Column::new(single.element.clone(), copies))
    };
    let items = inputs.iter().map(stretch).collect::<Option<Vec<_>>>()?;
    let size = pattern.size().filter(|_| lists.iter().all(|list| list.size().is_some()));
    let outputs = step(&items, depth + 1, rules, action)?;
    Some(outputs.into_iter().map(|output| output.nest(&lengths, size)).collect())
}

fn are_numbers(inputs: &[Column]) -> bool {
    inputs.iter().all(|input| matches!(input.element.kind, TypeKind::Primitive(_)))
}

pub(crate) fn broadcast_arrays(
    arrays: &[Column],
    depth_limit: Option<usize>,
    (repeats, aligns_right): (bool, bool),
) -> Option<Answer> {
    // With a limit, whether the alignment comes before or after it is not documented.
    let is_even =
        arrays.iter().all(|array| list_depth(&array.element) == list_depth(&arrays[0].element));
    if depth_limit.is_some() && !is_even {
        return None;
    }
    let outputs = broadcast(arrays, Rules { aligns_right, repeats }, &|inputs, depth| {
        (Some(depth) == depth_limit || are_numbers(inputs)).then(|| Some(inputs.to_vec()))
    })?;
    let mut answer = Answer::from(Column::record(None, &outputs, 1));
    answer.value = Value::List(answer.value.items().to_vec());
    Some(answer)
}

pub(crate) struct Zip {
    pub names: Fields,
    pub depth_limit: Option<usize>,
    pub aligns_right: bool,
    pub has_option_outside: bool,
}

pub(crate) fn zip(arrays: &[Column], zip: &Zip) -> Option<Answer> {
    let rules = Rules { aligns_right: zip.aligns_right, repeats: true };
    if zip.aligns_right && zip.depth_limit.is_some() {
        return None;
    }
    let mut outputs = broadcast(arrays, rules, &|inputs, depth| {
        if inputs.iter().any(|input| matches!(input.element.kind, TypeKind::Union(_))) {
            return Some(None);
        }
        let is_flat = inputs.iter().all(|input| item(&input.element).is_none());
        let waits = zip.has_option_outside && inputs.iter().any(|input| input.element.is_option());
        (zip.depth_limit.map_or(is_flat, |limit| limit == depth) && !waits)
            .then(|| Some(vec![Column::record(zip.names.clone(), inputs, inputs[0].rows.len())]))
    })?;
    Some(outputs.remove(0).into())
}

/// `where` with three arrays.
pub(crate) fn choose(arrays: &[Column], bools: bool) -> Option<Answer> {
    let hides_rows = std::cell::Cell::new(false);
    let mut outputs = broadcast(arrays, Rules::default(), &|inputs, _| {
        let [condition, yes, no] = inputs else { return Some(None) };
        if !are_numbers(&inputs[..1]) {
            let is_flat = |input: &Column| input.element.depth() == 0;
            let is_plain =
                inputs.iter().all(is_flat) && !yes.element.is_option() && !no.element.is_option();
            hides_rows.set(
                hides_rows.get()
                    || !is_plain && inputs.iter().any(|input| input.element.is_option()),
            );
            return None;
        }
        // Whether a regular dimension below the condition is broadcast is not documented.
        let has_regular = |choice: &Column| {
            choice
                .element
                .any(&|inner| is_list(inner) && matches!(inner.kind, TypeKind::Regular(..)))
        };
        hides_rows.set(hides_rows.get() || has_regular(yes) || has_regular(no));
        let pick = |(row, test): (usize, _)| {
            Some(if is_nonzero(test)? { yes } else { no }.rows[row].clone())
        };
        let rows = condition.rows.iter().enumerate().map(pick).collect::<Option<Vec<_>>>();
        Some(rows.map(|rows| vec![Column::new(one_of(&[yes, no], bools), rows)]))
    })?;
    let answer = Answer::from(outputs.remove(0)).merged();
    // There is a result, but where missing rows show in it is documented only for flat arrays.
    Some(if hides_rows.get() {
        // A row that one choice lacks still needs the condition to fit the other.
        for choice in &arrays[1..] {
            let ends_at_truths =
                |inputs: &[Column], _| are_numbers(&inputs[..1]).then(|| Some(Vec::new()));
            broadcast(&[arrays[0].clone(), choice.clone()], Rules::default(), &ends_at_truths)?;
        }
        answer.unspecified()
    } else {
        answer.untyped_if(arrays.iter().any(Column::is_hard_to_merge))
    })
}

/// `where` with one flat array.
pub(crate) fn nonzero(array: &Column) -> Option<Answer> {
    let rows = array.items().filter(|rows| are_numbers(std::slice::from_ref(rows)))?.rows;
    let truths = rows.iter().map(is_nonzero).collect::<Option<Vec<_>>>()?;
    let positions = (0..rows.len()).filter(|&at| truths[at]).map(count).collect();
    Some(Column::record(None, &[Column::array(Dtype::Int64.into(), positions)], 1).into())
}

/// The operators whose results are exact, on integers and truth values.
pub(crate) fn operator(arrays: &[Column], symbol: &str) -> Option<Answer> {
    let apply = |inputs: &[Column]| {
        let [TypeKind::Primitive(left), TypeKind::Primitive(right)] =
            [&inputs[0].element.kind, &inputs[1].element.kind]
        else {
            return None;
        };
        let common = promote(*left, *right).filter(|dtype| dtype.integer_range().is_some())?;
        let is_comparison = matches!(symbol, "==" | "!=" | "<" | ">=");
        if !is_comparison && !matches!(symbol, "+" | "-" | "*" | "&" | "|" | "^") {
            return None;
        }
        let each = |(a, b): (&Value, &Value)| {
            let (order, a, b) = (order(a, b)?, whole(a)?, whole(b)?);
            let wrapped = |number| cast(&Value::Int(number), common);
            match symbol {
                "+" => wrapped(a + b),
                "-" => wrapped(a - b),
                "*" => wrapped(a.wrapping_mul(b) as u64 as i128),
                "&" => wrapped(a & b),
                "|" => wrapped(a | b),
                "^" => wrapped(a ^ b),
                "==" | "!=" => Some(Value::Bool(order.is_eq() == (symbol == "=="))),
                _ => Some(Value::Bool(order.is_lt() == (symbol == "<"))),
            }
        };
        let rows = inputs[0].rows.iter().zip(&inputs[1].rows).map(each);
        let dtype = if is_comparison { Dtype::Bool } else { common };
        Some(vec![Column::new(dtype, rows.collect::<Option<Vec<_>>>()?)])
    };
    let action = |inputs: &[Column], _| are_numbers(inputs).then(|| apply(inputs));
    Some(broadcast(arrays, Rules::default(), &action)?.remove(0).into())
}
