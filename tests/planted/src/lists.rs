//! The targets on lists of integers.

use std::sync::LazyLock;

use arbitrary::Unstructured;
use awkward_fuzz::{
    Config, Dtype, Layout, Result, Type, Value,
    findings::{Call, Failure, FailureKind, Reproducer, Stop, Verdict},
    properties::{Case, Property},
};
use serde::{Deserialize, Serialize};

use crate::ragged;

#[derive(Serialize, Deserialize)]
pub struct Options {
    skip: usize,
}

/// A case as the subject takes it.
struct Lists {
    offsets: Vec<usize>,
    content: Vec<i64>,
    skip: usize,
    /// The right answer of [`ragged::sums`].
    sums: Vec<i64>,
}

impl Lists {
    fn draw(u: &mut Unstructured<'_>) -> Case<Options> {
        static CONFIG: LazyLock<Config> = LazyLock::new(|| {
            let options = Config::builder().allow_list(false).allow_indexed(false);
            options.of_type(Type::list(Dtype::Int64)).build().expect("these options can be met")
        });
        let skip = u.int_in_range(0..=3).unwrap_or(0);
        Case::new(vec![CONFIG.layout(u)], Options { skip })
    }

    fn of(case: &Case<Options>) -> Verdict<Self> {
        let array = &case.arrays[0];
        let lists = match array {
            Layout::ListOffset(lists) if array.element_type() == Type::list(Dtype::Int64) => lists,
            _ => return Err(Stop::NotApplicable("expected offsets over int64".into())),
        };
        let integers = |values: &[Value]| -> Vec<i64> {
            let integer =
                |value: &Value| if let Value::Int(item) = value { *item as i64 } else { 0 };
            values.iter().map(integer).collect()
        };
        let skip = case.options.skip;
        let sum =
            |list: &Value| integers(list.items()).into_iter().skip(skip).fold(0, i64::wrapping_add);
        Ok(Self {
            offsets: lists.offsets.values.iter().map(|&offset| offset as usize).collect(),
            content: integers(&lists.content.values()),
            skip,
            sums: array.values().iter().map(sum).collect(),
        })
    }
}

macro_rules! property {
    ($name:ident, $target:literal, $summary:literal, $check:expr, $statement:expr) => {
        pub struct $name;

        impl Property for $name {
            const TARGET: &'static str = $target;
            const SUMMARY: &'static str = $summary;
            const OPERATIONS: &'static [&'static str] = &[$target];
            type Options = Options;

            fn draw(u: &mut Unstructured<'_>) -> Case<Options> {
                Lists::draw(u)
            }

            fn check(case: &Case<Options>) -> Verdict {
                let check: fn(Call<'_>, Lists) -> Verdict = $check;
                check(Call::new("ragged", $target), Lists::of(case)?)
            }

            fn reproducer(case: &Case<Options>, _: &Failure) -> Result<Reproducer> {
                let statement: fn(Lists) -> String = $statement;
                let statement = statement(Lists::of(case).expect("it was checked"));
                Ok(Reproducer::Rust(format!("#[test]\nfn reproduce() {{\n    {statement};\n}}\n")))
            }

            fn subjects() -> Result<Vec<String>> {
                Ok(vec!["ragged 1.0".to_owned()])
            }
        }
    };
}

property!(
    Sums,
    "sums",
    "A wrong value and a panic",
    |call, Lists { offsets, content, skip, sums }| {
        let value =
            |sums: &[i64]| Value::List(sums.iter().map(|&sum| Value::Int(sum.into())).collect());
        call.same_value(
            &value(&sums),
            &value(&call.run(|| ragged::sums(&offsets, &content, skip))?),
        )
    },
    |Lists { offsets, content, skip, sums }| {
        format!("assert_eq!(ragged::sums(&{offsets:?}, &{content:?}, {skip}), {sums:?})")
    }
);

property!(
    EarlierSums,
    "sums",
    "A panic, and a wrong value without `skip`",
    |call, Lists { offsets, content, skip, sums }| {
        let got = call.run(|| ragged::sums(&offsets, &content, skip))?;
        if skip > 0 || got == sums {
            return Ok(());
        }
        Err(call.fail(FailureKind::WrongValue, "value changed", ""))
    },
    |_| unreachable!()
);

property!(
    Crash,
    "crash",
    "An abort",
    |call, lists| call.run(|| ragged::crash(&lists.offsets)),
    |lists| format!("ragged::crash(&{:?})", lists.offsets)
);

property!(
    Hang,
    "hang",
    "A call that never returns",
    |call, lists| call.run(|| ragged::hang(&lists.offsets)),
    |lists| format!("ragged::hang(&{:?})", lists.offsets)
);

property!(
    Dates,
    "dates",
    "A panic on one value",
    |call, lists| call.run(|| ragged::dates(&lists.content)),
    |lists| format!("ragged::dates(&{:?})", lists.content)
);

property!(Sound, "sound", "No fault", |call, _| call.run(|| ()), |_| unreachable!());

property!(
    Broken,
    "broken",
    "A panic in the property itself",
    |call, lists| {
        assert!(lists.sums.len() < 3, "the model is wrong");
        call.run(|| ())
    },
    |_| unreachable!()
);

property!(
    Unreached,
    "unreached",
    "A subject that refuses everything",
    |_, _| Err(Stop::Refused("not today".into())),
    |_| unreachable!()
);
