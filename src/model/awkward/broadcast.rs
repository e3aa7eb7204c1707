//! Broadcasting, and the operations that are little more than that.

use std::cell::Cell;

use super::records::Labels;
use super::{
    Answer, Column,
    expected::*,
    lists::{count, one_of},
    numbers::is_nonzero,
    types::{is_list, item, list_depth},
};
use crate::layout::{Dtype, Type, TypeKind, Value};

#[derive(Clone, Copy)]
pub(crate) struct Rules {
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

/// Given columns of equal length and the number of lists around them. `None` goes deeper.
type Action<'a> = &'a dyn Fn(&[Column], usize) -> Option<Expected<Column>>;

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

fn has_regular_branch(column: &Column) -> bool {
    let is_regular = |sizes: Vec<Option<usize>>| !sizes.is_empty() && !sizes.contains(&None);
    match &super::required(&column.element).kind {
        TypeKind::Union(branches) => branches.iter().map(dimensions).any(is_regular),
        _ => false,
    }
}

pub(super) fn broadcast(arrays: &[Column], rules: Rules, action: Action<'_>) -> Expected<Column> {
    let shapes: Vec<_> = arrays.iter().map(|array| dimensions(&array.element)).collect();
    let has_text = arrays.iter().any(Column::has_text);
    let is_optional_list = |node: &Type| node.is_option() && node.depth() > 0;
    let has_missing_lists = arrays.iter().any(|array| array.element.any(&is_optional_list));
    let mut arrays = arrays.to_vec();
    let deepest = shapes.iter().map(Vec::len).max().or_open()?;
    let branches = arrays.iter().flat_map(|array| branch_dimensions(&array.element));
    let is_all_regular =
        shapes.iter().cloned().chain(branches).flatten().all(|size| size.is_some());
    if rules.aligns_right && is_all_regular {
        // Whether the dimensions inside such a union take part in the alignment is not documented.
        let has_deep_union =
            |array: &Column| !branch_dimensions(&array.element).concat().is_empty();
        let is_uneven = shapes.iter().any(|shape| shape.len() != deepest);
        open_if(arrays.iter().any(|array| {
            has_shared_branch_depth(&array.element) || is_uneven && has_deep_union(array)
        }))?;
        for (array, shape) in arrays.iter_mut().zip(&shapes).filter(|(_, shape)| !shape.is_empty())
        {
            // NumPy has nothing to say about missing lists, or whether a string is a dimension.
            open_if(shape.len() != deepest && (has_missing_lists || has_text))?;
            *array =
                (shape.len()..deepest).fold(array.clone(), |inner, _| inner.nest(&[1], Some(1)));
        }
    }
    step(&arrays, 0, rules, action)
}

/// Each row gives what it would give if its branch of each union were the whole column.
fn row_by_row(
    inputs: &[Column],
    depth: usize,
    rules: Rules,
    action: Action<'_>,
) -> Expected<Column> {
    let position = inputs.iter().position(|input| matches!(input.element.kind, TypeKind::Union(_)));
    let position = position.expect("one input is a union");
    let branches = inputs[position].element.children();
    // A None does not tell its branch, and in some it would be stretched to fit regular lists.
    let may_stretch = |branch: &Type| {
        let mut types = Vec::from_iter(inputs.iter().map(|it| Column::new(it.element.clone(), [])));
        types[position].element = branch.clone();
        branch.is_option() && are_regular_and_uneven(&types)
    };
    let has_none = inputs[position].rows.contains(&Value::None);
    open_if(rules.aligns_right && depth > 0 && has_none && branches.iter().any(may_stretch))?;
    let tag = |row: &Value| {
        let mut holders = (0..branches.len()).filter(|&tag| branches[tag].holds(row));
        let first = holders.next().or_open()?;
        open_if(*row != Value::None && holders.next().is_some()).map(|()| first)
    };
    let tags = inputs[position].rows.iter().map(tag).collect::<Expected<Vec<_>>>()?;
    let (mut types, mut rows) = (Vec::new(), vec![Value::None; tags.len()]);
    for (tag, branch) in branches.iter().enumerate().filter(|(tag, _)| tags.contains(tag)) {
        let chosen = Vec::from_iter((0..tags.len()).filter(|&row| tags[row] == tag));
        let take = |input: &Column| {
            Column::new(input.element.clone(), chosen.iter().map(|&row| input.rows[row].clone()))
        };
        let mut narrowed = Vec::from_iter(inputs.iter().map(take));
        narrowed[position].element = branch.clone();
        let output = step(&narrowed, depth, rules, action)?;
        chosen.iter().zip(output.rows).for_each(|(&row, value)| rows[row] = value);
        types.push(output.element);
    }
    Ok(Column::new(TypeKind::Union(types), rows))
}

/// Which branches of a union a result keeps is not documented, nor what an unknown type becomes.
pub(super) fn answer_for(arrays: &[Column], result: Column) -> Answer {
    let is_unclear = arrays.iter().any(|array| array.has_union() || array.has_unknown());
    let may_refuse = may_meet_idle_branch(arrays) || arrays.iter().any(Column::has_unknown);
    Answer::from(result).untyped_if(is_unclear).or_refusal_if(may_refuse)
}

/// Whether some branch of a union, or some pair of branches, may be left without rows. Whether that
/// can make the call fail is not documented.
fn may_meet_idle_branch(arrays: &[Column]) -> bool {
    fn has_idle_branch(column: &Column) -> bool {
        let is_idle = |branch: &Type| !column.rows.iter().any(|row| branch.holds(row));
        match &column.element.kind {
            TypeKind::Union(branches) => {
                branches.iter().any(|branch| is_idle(branch) || branch.depth() > 0)
            }
            TypeKind::Record(..) => column.fields().iter().any(has_idle_branch),
            TypeKind::Option(_) => has_idle_branch(&column.required(&column.presence())),
            _ => column.items().is_ok_and(|items| has_idle_branch(&items)),
        }
    }
    let hides_rows =
        |value: &Value| matches!(value, Value::None | Value::List(_)) && value.items().is_empty();
    match Vec::from_iter(arrays.iter().filter(|array| array.has_union()))[..] {
        [] => false,
        [array] => has_idle_branch(array) || arrays.iter().any(|array| array.any_value(hides_rows)),
        _ => true,
    }
}

/// Below a variable dimension, the documented rules for such columns contradict each other.
fn are_regular_and_uneven(inputs: &[Column]) -> bool {
    let shapes: Vec<_> = inputs.iter().map(|input| dimensions(&input.element)).collect();
    shapes.iter().flatten().all(Option::is_some)
        && shapes.iter().any(|shape| shape.len() != shapes[0].len())
}

fn step(inputs: &[Column], depth: usize, rules: Rules, action: Action<'_>) -> Expected<Column> {
    if depth > 0
        && let Some(result) = action(inputs, depth)
    {
        return result;
    }
    let rows = 0..inputs[0].rows.len();
    let is_record = |input: &Column| matches!(input.element.kind, TypeKind::Record(..));
    if inputs.iter().any(|input| input.element.kind == TypeKind::Unknown) {
        return Ok(Column::new(TypeKind::Unknown, []));
    }
    if inputs.iter().any(|input| input.element.is_option()) {
        let is_present = |row: usize| inputs.iter().all(|input| input.rows[row] != Value::None);
        let presence: Vec<_> = rows.map(is_present).collect();
        // Whether a missing row is stretched to fit the regular lists in a union is not documented.
        let has_unknown =
            inputs.iter().any(|input| input.required(&[]).element.kind == TypeKind::Unknown);
        let may_stretch = inputs.iter().any(has_regular_branch)
            || has_unknown && depth > 0 && are_regular_and_uneven(inputs);
        open_if(rules.aligns_right && may_stretch && presence.contains(&false))?;
        let present: Vec<_> = inputs.iter().map(|input| input.required(&presence)).collect();
        return Ok(step(&present, depth, rules, action)?.spread(&presence));
    }
    if inputs.iter().any(|input| matches!(input.element.kind, TypeKind::Union(_))) {
        return row_by_row(inputs, depth, rules, action);
    }
    let lists: Vec<_> = inputs.iter().filter(|input| is_list(&input.element)).collect();
    if lists.is_empty() || inputs.iter().any(is_record) {
        return Err(Open);
    }
    if !rules.repeats && lists.len() < inputs.len() {
        return Err(Open);
    }
    open_if(rules.aligns_right && depth > 0 && are_regular_and_uneven(inputs))?;

    // A regular dimension of size 1 stretches to fit the others.
    let firm: Vec<_> = lists.iter().filter(|list| list.size() != Some(1)).collect();
    let pattern = firm.first().map_or(lists[0], |list| **list);
    let (lengths, mut sizes) = (pattern.lengths(), firm.iter().filter_map(|list| list.size()));
    let size = sizes.next();
    let agree = sizes.all(|other| Some(other) == size);
    refuse_if(firm.iter().any(|list| list.lengths() != lengths), "the lengths do not fit")?;
    open_if(!agree)?;
    let stretch = |input: &Column| {
        let single = match input.items() {
            Ok(items) if input.size() != Some(1) => return items,
            items => items.unwrap_or_else(|_| input.clone()),
        };
        let copies = single.rows.iter().zip(&lengths).flat_map(|(row, &n)| vec![row.clone(); n]);
        Column::new(single.element.clone(), copies)
    };
    let items = Vec::from_iter(inputs.iter().map(stretch));
    let size = pattern.size().filter(|_| lists.iter().all(|list| list.size().is_some()));
    let result = step(&items, depth + 1, rules, action)?.nest(&lengths, size);
    let is_shared = |input: &Column| input.element.parameters == pattern.element.parameters;
    Ok(if inputs.iter().all(is_shared) { result.with_parameters_of(pattern) } else { result })
}

fn are_numbers(inputs: &[Column]) -> bool {
    inputs.iter().all(|input| matches!(input.element.kind, TypeKind::Primitive(_)))
}

fn are_leaves(inputs: &[Column]) -> bool {
    inputs.iter().all(|input| {
        matches!(input.element.kind, TypeKind::Primitive(_)) || input.element.text().is_some()
    })
}

/// Broadcasts down to numbers and strings, and has `leaves` say what those give.
pub(crate) fn elementwise(
    arrays: &[Column],
    leaves: &dyn Fn(&[Column]) -> Expected<Column>,
) -> Expected {
    let action = |inputs: &[Column], _| are_leaves(inputs).then(|| leaves(inputs));
    Ok(answer_for(arrays, broadcast(arrays, Rules::default(), &action)?).keeping_parameters())
}

/// The answers as the items of a tuple.
pub(crate) fn together(answers: Vec<Answer>) -> Answer {
    let column = |answer: &Answer| Column::new(answer.of_type.clone(), [answer.value.clone()]);
    let is_untyped = answers.iter().any(|answer| answer.strictness == super::Strictness::Values);
    Answer::from(Column::record(None, &Vec::from_iter(answers.iter().map(column)), 1))
        .untyped_if(is_untyped)
        .or_refusal_if(answers.iter().any(|answer| answer.may_refuse))
}

/// The answer is a tuple.
pub(crate) fn broadcast_arrays(
    arrays: &[Column],
    depth_limit: Option<usize>,
    rules: Rules,
) -> Expected {
    // With a limit, whether the alignment comes before or after it is not documented.
    let is_even =
        arrays.iter().all(|array| list_depth(&array.element) == list_depth(&arrays[0].element));
    open_if(depth_limit.is_some() && !is_even)?;
    let output = |position: usize| {
        let result = broadcast(arrays, rules, &|inputs, depth| {
            (Some(depth) == depth_limit || are_leaves(inputs)).then(|| Ok(inputs[position].clone()))
        })?;
        Ok(answer_for(arrays, result))
    };
    Ok(together((0..arrays.len()).map(output).collect::<Expected<_>>()?))
}

pub(crate) struct Zip {
    pub labels: Labels,
    pub depth_limit: Option<usize>,
    pub aligns_right: bool,
    pub has_option_outside: bool,
}

pub(crate) fn zip(arrays: &[Column], zip: &Zip) -> Expected {
    let rules = Rules { aligns_right: zip.aligns_right, repeats: true };
    if zip.aligns_right && zip.depth_limit.is_some() {
        return Err(Open);
    }
    let result = broadcast(arrays, rules, &|inputs, depth| {
        let is_flat = inputs.iter().all(|input| item(&input.element).is_none());
        let waits = zip.has_option_outside && inputs.iter().any(|input| input.element.is_option());
        let has_lists_in_union =
            |input: &Column| !branch_dimensions(&input.element).concat().is_empty();
        let is_at_limit = zip.depth_limit == Some(depth);
        if !is_at_limit && inputs.iter().any(has_lists_in_union) {
            // Whether lists in a union count as a dimension is not documented.
            return Some(Err(Open));
        }
        if is_flat && zip.depth_limit.is_some_and(|limit| limit > depth) {
            // Nor is a limit that lies deeper than the arrays.
            return Some(Err(Open));
        }
        ((is_at_limit || zip.depth_limit.is_none() && is_flat) && !waits)
            .then(|| Ok(zip.labels.record(inputs, inputs[0].rows.len())))
    })?;
    Ok(answer_for(arrays, result).keeping_parameters())
}

/// `where` with three arrays.
pub(crate) fn choose(arrays: &[Column], bools: bool) -> Expected {
    // Whether a string is true is not documented.
    open_if(arrays[0].has_text())?;
    let (hides_rows, is_unclear) = (Cell::new(false), Cell::new(false));
    let result = broadcast(arrays, Rules::default(), &|inputs, _| {
        let [condition, yes, no] = inputs else { return Some(Err(Open)) };
        if !matches!(super::required(&condition.element).kind, TypeKind::Primitive(_)) {
            let has_none = inputs.iter().any(|input| input.rows.contains(&Value::None));
            hides_rows.set(hides_rows.get() || has_none);
            return None;
        }
        // Whether the condition is broadcast into dimensions that are all regular is not documented.
        let below = [yes, no].map(|choice| {
            [dimensions(&choice.element), branch_dimensions(&choice.element).concat()].concat()
        });
        let is_regular =
            below.iter().flatten().all(Option::is_some) || yes.has_union() || no.has_union();
        is_unclear
            .set(is_unclear.get() || is_regular && below.iter().flatten().any(Option::is_some));
        let pick = |(row, test): (usize, &Value)| {
            if *test == Value::None {
                return Some(Value::None);
            }
            Some(if is_nonzero(test)? { yes } else { no }.rows[row].clone())
        };
        let rows = condition.rows.iter().enumerate().map(pick).collect::<Option<Vec<_>>>();
        Some(rows.map(|rows| Column::new(one_of(&[yes, no], bools), rows)).or_open())
    });
    let (hides_rows, is_unclear) = (hides_rows.get(), is_unclear.get());
    // The documentation asks for equal lengths only where it looks.
    let result = result.map_err(|reason| if hides_rows || is_unclear { Open } else { reason })?;
    let mut answer = answer_for(arrays, result).merged();
    // It only moves values, so an unknown type is no excuse.
    answer.may_refuse = may_meet_idle_branch(arrays);
    if !hides_rows && !is_unclear {
        let is_untyped = |array: &Column| array.is_hard_to_merge() || array.has_option();
        return Ok(answer.untyped_if(arrays.iter().any(is_untyped)));
    }
    // A row that one choice lacks still needs the condition to fit the other.
    for choice in &arrays[1..] {
        let ends_at_truths =
            |inputs: &[Column], _| are_numbers(&inputs[..1]).then(|| Ok(inputs[0].clone()));
        broadcast(&[arrays[0].clone(), choice.clone()], Rules::default(), &ends_at_truths)
            .map_err(|_| Open)?;
    }
    // What stands for a missing row is documented only for flat arrays.
    Ok(if is_unclear { answer.unspecified() } else { answer.unspecified_where_missing() })
}

/// `where` with one flat array.
pub(crate) fn nonzero(array: &Column) -> Expected {
    let items = array.items()?;
    let leaf = super::required(&items.element);
    open_if(!matches!(leaf.kind, TypeKind::Primitive(_) | TypeKind::Unknown))?;
    // As in NumPy's masked arrays, a missing value is not among them.
    let is_true = |&at: &usize| is_nonzero(&items.rows[at]) == Some(true);
    let positions = (0..items.rows.len()).filter(is_true).map(count).collect();
    Ok(Column::record(None, &[Column::array(Dtype::Int64.into(), positions)], 1).into())
}
