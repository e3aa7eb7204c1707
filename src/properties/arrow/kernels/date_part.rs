//! The kernel `date_part`.

use arrow::{
    array::Array,
    compute::kernels::temporal,
    datatypes::{DataType, IntervalUnit, TimeUnit},
};

use super::{
    Drawing, Expected, Given, Kernel, Plan,
    arith::{draw_temporal, draw_unit},
    drawing::Wrapping,
    given::require,
    kernel,
};
use crate::{
    arrow_types::unwrapped,
    findings::Verdict,
    generate::Choices,
    model::arrow::calendar::date_part,
    properties::arrow::{
        invocation::invoke,
        settings::{Setting, choice},
    },
};

pub(super) const KERNELS: &[Kernel] = &[kernel("date_part", draw, plan)];

choice!(Part for temporal::DatePart {
    1 Hour = temporal::DatePart::Hour,
    1 Minute = temporal::DatePart::Minute,
    1 Second = temporal::DatePart::Second,
    1 Millisecond = temporal::DatePart::Millisecond,
    1 Microsecond = temporal::DatePart::Microsecond,
    1 Nanosecond = temporal::DatePart::Nanosecond,
    1 Year = temporal::DatePart::Year,
    1 IsoYear = temporal::DatePart::YearISO,
    1 Quarter = temporal::DatePart::Quarter,
    1 Month = temporal::DatePart::Month,
    1 Week = temporal::DatePart::Week,
    1 IsoWeek = temporal::DatePart::WeekISO,
    1 Day = temporal::DatePart::Day,
    1 DayOfYear = temporal::DatePart::DayOfYear,
    1 WeekdaySunday0 = temporal::DatePart::DayOfWeekSunday0,
    1 WeekdaySunday1 = temporal::DatePart::DayOfWeekSunday1,
    1 WeekdayMonday0 = temporal::DatePart::DayOfWeekMonday0,
    1 WeekdayMonday1 = temporal::DatePart::DayOfWeekMonday1,
});

impl Part {
    fn is_in(self, data_type: &DataType) -> bool {
        let of_clock = (self as u8) <= Self::Nanosecond as u8;
        let (of_days, of_months) =
            (matches!(self, Self::Week | Self::Day), matches!(self, Self::Year | Self::Month));
        match data_type {
            DataType::Time32(_) | DataType::Time64(_) => of_clock,
            DataType::Duration(_) | DataType::Interval(IntervalUnit::DayTime) => {
                of_clock || of_days
            }
            DataType::Interval(IntervalUnit::YearMonth) => of_months,
            DataType::Interval(_) => of_clock || of_days || of_months,
            _ => true,
        }
    }
}

/// As [`draw_temporal`], or a time of day.
pub(super) fn draw_time(choices: &mut Choices<'_>) -> DataType {
    match (draw_unit(choices), choices.chance(20)) {
        (unit, false) => draw_temporal(unit, choices),
        (unit @ (TimeUnit::Second | TimeUnit::Millisecond), _) => DataType::Time32(unit),
        (unit, _) => DataType::Time64(unit),
    }
}

fn draw(drawing: &mut Drawing<'_, '_>) {
    let data_type = drawing.choose(draw_time);
    drawing.argument("part", |choices| {
        let parts = [(); 6].map(|()| Part::draw(choices));
        parts.into_iter().find(|part| part.is_in(&data_type)).unwrap_or(parts[0])
    });
    drawing.flat(&data_type, Wrapping::DictionaryOrRuns);
}

fn plan(given: &Given<'_>) -> Verdict<Plan> {
    let (array, part) = (given.array()?, given.argument::<Part>("part")?);
    let data_type = unwrapped(array.data_type());
    require(data_type.is_temporal())?;
    let expected = Expected::mapped(&DataType::Int32, &array, |value| {
        date_part(value, data_type, part.value())
    })?;
    let is_lacking = !part.is_in(data_type);
    let expected = expected
        .maybe_wrapped()
        .or_refusal(move |message| is_lacking && message.contains("does not support"));
    Plan::new(invoke!([array, part] temporal::date_part(&array, part)?), expected)
}
