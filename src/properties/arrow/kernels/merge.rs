//! What copies rows out of arrays of one type: `merge`, `shift`, `MutableArrayData` and the builders.

use std::sync::Arc;

use arrow::{
    array::*,
    compute::kernels::{merge, union_extract, window, zip},
    datatypes::{
        BinaryType, BinaryViewType, DataType, Decimal128Type, Float64Type, Int8Type, Int32Type,
        LargeUtf8Type, StringViewType, Utf8Type,
    },
};

use super::{
    Drawing, Expected, Given, Kernel, Plan,
    compare::draw_flat_type,
    drawing::Wrapping,
    given::{other_types, require},
    kernel,
};
use crate::{
    arrow_types::unwrapped,
    findings::Verdict,
    generate::Choices,
    layout::Value,
    properties::arrow::{
        input,
        invocation::invoke,
        mask::Mask,
        oracle,
        settings::{maybe, several},
    },
    subjects::arrow::draw::Palette,
};

use DataType as D;

pub(super) const KERNELS: &[Kernel] = &[
    kernel(
        "merge",
        |drawing| {
            drawing.argument("mask", Mask::draw);
            drawing.scalars();
            drawing.any(Palette::ALL, 1);
        },
        by_mask,
    ),
    kernel(
        "ScalarZipper",
        |drawing| {
            drawing.argument("mask", Mask::draw);
            let data_type = drawing.choose(draw_flat_type);
            (0..2).for_each(|_| drawing.flat(&data_type, Wrapping::Never));
        },
        zipped,
    ),
    kernel(
        "merge_n",
        |drawing| {
            drawing.argument("sources", |choices| {
                several(20, choices, |choices| maybe(85, choices, |choices| choices.up_to(2)))
            });
            draw_some(drawing);
        },
        by_sources,
    ),
    kernel(
        "shift",
        |drawing| {
            drawing.argument("offset", |choices| {
                choices.pick(&[1, -1, 0, 2, -2, 3, -7, 64, i64::MAX, i64::MIN])
            });
            drawing.any(Palette::ALL, 0);
        },
        shifted,
    ),
    kernel(
        "union_extract",
        |drawing| {
            drawing.argument("branch", |choices| choices.up_to(5));
            drawing.union();
        },
        extracted,
    ),
    kernel(
        "MutableArrayData",
        |drawing| {
            let step = |choices: &mut Choices<'_>| {
                (
                    choices.up_to(2),
                    choices.up_to(70),
                    choices.up_to(70),
                    choices.pick(&[0, 0, 0, 1, 3]),
                )
            };
            drawing.argument("steps", |choices| several(5, choices, step));
            drawing.argument("data_offset", |choices| choices.pick(&[0, 0, 1, 3]));
            draw_some(drawing);
        },
        extended,
    ),
    kernel(
        "append_array",
        |drawing| {
            let types = [
                D::Int32,
                D::Float64,
                D::Decimal128(10, 2),
                D::Boolean,
                D::Utf8,
                D::LargeUtf8,
                D::Binary,
                D::Utf8View,
                D::BinaryView,
                D::FixedSizeBinary(2),
                D::FixedSizeBinary(0),
            ];
            let data_type = drawing.pick(&types);
            drawing.argument("deduplicates", |choices| choices.chance(50));
            (0..2).for_each(|_| drawing.flat(&data_type, Wrapping::Never));
        },
        appended,
    ),
    kernel(
        "append_array to a dictionary",
        |drawing| (0..2).for_each(|_| drawing.flat(&D::Utf8, Wrapping::Never)),
        appended_to_dictionary,
    ),
    kernel(
        "extend_dictionary",
        |drawing| {
            let data_type = drawing.pick(&[D::Utf8, D::Int32]);
            (0..2).for_each(|_| drawing.flat(&data_type, KEYS));
        },
        extended_dictionary,
    ),
];

const KEYS: Wrapping = Wrapping::Keys("Int8");

fn draw_some(drawing: &mut Drawing<'_, '_>) {
    let more = drawing.pick(&[1, 0, 1, 2]);
    drawing.any(Palette::ALL, more);
}

fn all_values(arrays: &[ArrayRef]) -> Verdict<Vec<Vec<Value>>> {
    arrays.iter().map(|array| input::values(array)).collect()
}

/// The mask ends where a side runs out of rows.
fn by_mask(given: &Given<'_>) -> Verdict<Plan> {
    let (arrays, pattern) = (given.of_one_type()?, given.argument::<Mask>("mask")?);
    let mut truthy = given.operand(arrays[0].clone(), "left_scalar")?;
    let mut falsy = given.operand(arrays[arrays.len() - 1].clone(), "right_scalar")?;
    let (sides, mut used) = (all_values(&[falsy.array.clone(), truthy.array.clone()])?, [0, 0]);
    let next = |row: usize| {
        let side = usize::from(pattern.selects(row));
        let value =
            sides[side].get(if [&falsy, &truthy][side].is_scalar { 0 } else { used[side] })?;
        used[side] += 1;
        Some(value.clone())
    };
    let rows = Vec::from_iter((0..arrays.iter().map(|array| array.len()).sum()).map_while(next));
    for (side, used) in
        [&mut falsy, &mut truthy].into_iter().zip(used).filter(|(side, _)| !side.is_scalar)
    {
        side.array = side.array.slice(0, used);
    }
    let mask = pattern.array(rows.len());
    let expected = Expected::values(arrays[0].data_type(), rows)
        .or_refusal_to_join(&[truthy.array.clone(), falsy.array.clone()]);
    Plan::new(
        invoke!([mask, truthy, falsy] merge::merge(mask.as_boolean(), &truthy, &falsy)?),
        expected,
    )
}

/// The scalars are the last rows, so that they have offsets.
fn zipped(given: &Given<'_>) -> Verdict<Plan> {
    let (sides, pattern) = (given.aligned::<2>()?, given.argument::<Mask>("mask")?);
    let rows = sides[0].len();
    require(rows > 0 && sides[0].data_type() == sides[1].data_type())?;
    let [falsy, truthy] = sides.map(|side| side.slice(rows - 1, 1));
    let (values, mask) = (all_values(&[falsy.clone(), truthy.clone()])?, pattern.array(rows));
    let picked = (0..rows).map(|row| values[usize::from(pattern.selects(row))][0].clone());
    let expected = Expected::values(truthy.data_type(), picked)
        .or_refusal_to_join(&[truthy.clone(), falsy.clone()]);
    let call = invoke!([mask, truthy, falsy]
        zip::ScalarZipper::try_new(&Scalar::new(&truthy), &Scalar::new(&falsy))?.zip(mask.as_boolean())?);
    Plan::new(call, expected)
}

/// A source that has run out of rows is skipped.
fn by_sources(given: &Given<'_>) -> Verdict<Plan> {
    let arrays = given.of_one_type()?;
    let mut unused = Vec::from_iter(all_values(&arrays)?.into_iter().map(Vec::into_iter));
    let (mut indices, mut rows) = (Vec::new(), Vec::new());
    let pattern = given.argument::<Vec<Option<usize>>>("sources")?;
    for source in pattern.iter().cycle().take(pattern.len().max(arrays[0].len())) {
        let source = source.map(|source| source % arrays.len());
        if let Some(value) = source.map_or(Some(Value::None), |source| unused[source].next()) {
            indices.push(source);
            rows.push(value);
        }
    }
    let expected = Expected::values(arrays[0].data_type(), rows).or_refusal_to_join(&arrays);
    let call = invoke!([arrays, indices] merge::merge_n(&Vec::from_iter(arrays.iter().map(AsRef::as_ref)), &indices)?);
    Plan::new(call, expected)
}

fn shifted(given: &Given<'_>) -> Verdict<Plan> {
    let (array, offset) = (given.array()?, given.argument::<i64>("offset")?);
    let values = input::values(&array)?;
    let source =
        |row: usize| values.get(usize::try_from(row as i128 - i128::from(offset)).ok()?).cloned();
    let rows = (0..values.len()).map(|row| source(row).unwrap_or(Value::None));
    let expected =
        Expected::values(array.data_type(), rows).or_refusal_to_join(std::slice::from_ref(&array));
    Plan::new(invoke!([array, offset] window::shift(&array, offset)?), expected)
}

fn extracted(given: &Given<'_>) -> Verdict<Plan> {
    let array = given.array()?;
    let D::Union(branches, _) = array.data_type() else { return Err(other_types()) };
    let at = given.argument::<usize>("branch")? % branches.len();
    let (id, branch) = branches.iter().nth(at).ok_or_else(other_types)?;
    let row = |value: Value| match value.items() {
        [tag, inner] if *tag == Value::Int(id.into()) => inner.clone(),
        _ => Value::None,
    };
    let expected =
        Expected::values(branch.data_type(), input::values(&array)?.into_iter().map(row));
    let expected = expected.noting_full_dictionaries(std::slice::from_ref(&array));
    let name = branch.name();
    Plan::new(
        invoke!([array, name] union_extract::union_extract(array.as_union(), &name)?),
        expected.or_refusal(oracle::lacks_nullable_branch),
    )
}

/// Each step copies a range of one array, and then adds some nulls.
fn extended(given: &Given<'_>) -> Verdict<Plan> {
    let arrays = given.of_one_type()?;
    let shortest = arrays.iter().map(|array| array.len()).min().unwrap_or(0);
    let skipped = given.argument::<usize>("data_offset")?.min(shortest);
    let (values, mut rows) = (all_values(&arrays)?, Vec::new());
    let mut steps = given.argument::<Vec<(usize, usize, usize, usize)>>("steps")?;
    for (source, start, end, nulls) in &mut steps {
        (*source, *nulls) = (*source % arrays.len(), *nulls % 100);
        let available = &values[*source][skipped..];
        *start %= available.len() + 1;
        *end = available.len() - *end % (available.len() - *start + 1);
        rows.extend(available[*start..*end].iter().cloned().chain(vec![Value::None; *nulls]));
    }
    let adds_nulls = steps.iter().any(|step| step.3 > 0);
    let call = invoke!([arrays, skipped, steps, adds_nulls] {
        let data = Vec::from_iter(arrays.iter().map(|array| array.to_data().slice(skipped, array.len() - skipped)));
        let mut mutable = MutableArrayData::try_new(data.iter().collect(), adds_nulls, 0)?;
        for (source, start, end, nulls) in steps {
            mutable.try_extend(source, start, end)?;
            if nulls > 0 {
                mutable.try_extend_nulls(nulls)?;
            }
        }
        make_array(mutable.freeze())
    });
    Plan::new(call, Expected::values(arrays[0].data_type(), rows).or_refusal_to_join(&arrays))
}

/// The rows of one array, a null, and the rows of another.
fn around_a_null(
    given: &Given<'_>,
    data_type: impl Fn(&DataType) -> DataType,
) -> Verdict<(ArrayRef, ArrayRef, Expected)> {
    let [first, second] = given.aligned()?;
    require(first.data_type() == second.data_type())?;
    let rows = [input::values(&first)?, vec![Value::None], input::values(&second)?].concat();
    let expected = Expected::values(&data_type(first.data_type()), rows);
    Ok((first, second, expected))
}

fn appended(given: &Given<'_>) -> Verdict<Plan> {
    let (first, second, expected) = around_a_null(given, DataType::clone)?;
    let (data_type, deduplicates) = (first.data_type(), given.argument::<bool>("deduplicates")?);
    let call = match data_type {
        D::Boolean => Some(invoke!([first, second] {
            let mut builder = BooleanBuilder::new();
            builder.append_array(first.as_boolean());
            builder.append_null();
            builder.append_array(second.as_boolean());
            Arc::new(builder.finish())
        })),
        D::FixedSizeBinary(_) => Some(invoke!([first, second] {
            let mut builder = FixedSizeBinaryBuilder::new(first.as_fixed_size_binary().value_length());
            builder.append_array(first.as_fixed_size_binary())?;
            builder.append_null();
            builder.append_array(second.as_fixed_size_binary())?;
            Arc::new(builder.finish())
        })),
        D::Utf8View | D::BinaryView => {
            invoke!(T in [StringViewType, BinaryViewType] for data_type; [first, second, deduplicates] {
                let mut builder = GenericByteViewBuilder::<T>::new();
                if deduplicates {
                    builder = builder.with_deduplicate_strings();
                }
                builder.extend(first.as_byte_view::<T>().iter().take(first.len() / 2));
                builder.append_array(&first.as_byte_view().slice(first.len() / 2, first.len().div_ceil(2)));
                builder.append_null();
                builder.append_array(&second.as_byte_view().slice(0, second.len() / 2));
                builder.extend(second.as_byte_view::<T>().iter().skip(second.len() / 2));
                Arc::new(builder.finish())
            })
        }
        _ if data_type.is_primitive() => {
            invoke!(T in [Int32Type, Float64Type, Decimal128Type] for data_type; [first, second] {
                let mut builder = PrimitiveBuilder::<T>::new().with_data_type(first.data_type().clone());
                builder.append_array(first.as_primitive());
                builder.append_null();
                builder.append_array(second.as_primitive());
                Arc::new(builder.finish())
            })
        }
        _ => invoke!(T in [Utf8Type, LargeUtf8Type, BinaryType] for data_type; [first, second] {
            let mut builder = GenericByteBuilder::<T>::new();
            builder.append_array(first.as_bytes())?;
            builder.append_null();
            builder.append_array(second.as_bytes())?;
            Arc::new(builder.finish())
        }),
    };
    Plan::new(call, expected)
}

fn appended_to_dictionary(given: &Given<'_>) -> Verdict<Plan> {
    let (first, second, expected) =
        around_a_null(given, |values| D::Dictionary(D::Int32.into(), values.clone().into()))?;
    require(*first.data_type() == D::Utf8)?;
    let call = invoke!([first, second] {
        let mut builder = StringDictionaryBuilder::<Int32Type>::new();
        builder.append_array(first.as_string())?;
        builder.append_null();
        builder.append_array(second.as_string())?;
        Arc::new(builder.finish())
    });
    Plan::new(call, expected)
}

fn extended_dictionary(given: &Given<'_>) -> Verdict<Plan> {
    let (first, second, expected) = around_a_null(given, DataType::clone)?;
    require(KEYS.describes(first.data_type()))?;
    let call = match unwrapped(first.data_type()) {
        D::Utf8 => Some(invoke!([first, second] {
            let mut builder = StringDictionaryBuilder::<Int8Type>::new();
            builder.extend_dictionary(&first.as_dictionary().downcast_dict().unwrap())?;
            builder.append_null();
            builder.extend_dictionary(&second.as_dictionary().downcast_dict().unwrap())?;
            Arc::new(builder.finish())
        })),
        D::Int32 => Some(invoke!([first, second] {
            let mut builder = PrimitiveDictionaryBuilder::<Int8Type, Int32Type>::new();
            builder.extend_dictionary(&first.as_dictionary().downcast_dict().unwrap())?;
            builder.append_null();
            builder.extend_dictionary(&second.as_dictionary().downcast_dict().unwrap())?;
            Arc::new(builder.finish())
        })),
        _ => None,
    };
    Plan::new(call, expected.or_refusal_to_join(&[first, second]))
}
