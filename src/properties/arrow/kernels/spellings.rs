//! Draws text that spells a value of some type, or nearly does.

use arrow::datatypes::DataType;

use crate::generate::Choices;

pub(super) fn draw(data_type: &DataType, choices: &mut Choices<'_>) -> String {
    use DataType as D;
    let mut text = match data_type {
        D::Boolean => choices
            .pick(&[
                "true", "false", "yes", "no", "on", "off", "1", "0", "t", "f", "y", "n", "o", "of",
                "tru", "2", "",
            ])
            .to_owned(),
        D::Date32 | D::Date64 => date(choices),
        D::Timestamp(..) => instant(choices),
        D::Time32(_) | D::Time64(_) => time_of_day(choices),
        D::Interval(_) => interval(choices),
        _ => number(data_type.is_integer(), choices),
    };
    // All of these are ASCII, so any place is between two characters.
    let place = choices.up_to(text.len());
    match choices.byte() {
        ..232 => {}
        232..238 => text = text.to_uppercase(),
        238..244 => text.truncate(place),
        244..250 => text = text.replace(['-', ':'], ""),
        250.. => text.insert(place, choices.pick(&[' ', '-', '0', '.', 'é', '+'])),
    }
    text
}

fn digits(most: usize, choices: &mut Choices<'_>) -> String {
    let favourite = choices.pick(&['9', '0', '5', '4']);
    let digit = |choices: &mut Choices<'_>| {
        if choices.chance(50) { favourite } else { char::from(b'0' + choices.up_to(9) as u8) }
    };
    (0..=choices.up_to(most - 1)).map(|_| digit(choices)).collect()
}

fn number(is_integer: bool, choices: &mut Choices<'_>) -> String {
    const EDGES: [&str; 9] = [
        "127",
        "128",
        "256",
        "32768",
        "2147483648",
        "9223372036854775808",
        "18446744073709551615",
        "inf",
        "NaN",
    ];
    let mut text = choices.pick(&["", "", "", "-", "-", "+"]).to_owned();
    let most = choices.pick(&[2, 2, 4, 10, 20, 40, 78]);
    text +=
        &if choices.chance(15) { choices.pick(&EDGES).to_owned() } else { digits(most, choices) };
    if choices.chance(if is_integer { 5 } else { 60 }) {
        text += &format!(".{}", digits(most, choices));
    }
    if choices.chance(if is_integer { 2 } else { 25 }) {
        text += choices.pick(&["e1", "e-1", "E+2", "e-3", "e0", "e18", "e-40", "e80"]);
    }
    text
}

fn date(choices: &mut Choices<'_>) -> String {
    let year = choices.pick(&[2024, 1970, 1969, 2023, 2000, 1900, 1677, 2262, 1, 0, 9999]);
    let (month, day) = choices.pick(&[
        (1, 1),
        (12, 31),
        (2, 28),
        (2, 29),
        (3, 10),
        (11, 3),
        (9, 21),
        (4, 11),
        (4, 31),
        (13, 1),
    ]);
    format!("{year:04}-{month:02}-{day:02}")
}

fn clock(hour: usize, choices: &mut Choices<'_>) -> String {
    let mut text = format!(
        "{hour:02}:{:02}:{:02}",
        choices.pick(&[0, 30, 59, 47, 12]),
        choices.pick(&[0, 59, 16, 43, 1, 60])
    );
    if choices.chance(50) {
        text += &format!(".{}", digits(10, choices));
    }
    text
}

fn instant(choices: &mut Choices<'_>) -> String {
    let (date, hour) = (date(choices), choices.pick(&[0, 23, 1, 2, 12, 7, 24]));
    let zone = choices.pick(&[
        "",
        "",
        "",
        "Z",
        "Z",
        "+05:30",
        "-08:00",
        "+00:00",
        "-0800",
        " America/New_York",
    ]);
    if choices.chance(10) {
        date
    } else {
        format!("{date}{}{}{zone}", choices.pick(&['T', ' ']), clock(hour, choices))
    }
}

fn time_of_day(choices: &mut Choices<'_>) -> String {
    let text = clock(choices.pick(&[9, 0, 12, 11, 1, 23, 24]), choices);
    let text = if choices.chance(20) { &text[..5] } else { &text };
    let text = text.strip_prefix('0').filter(|_| choices.chance(30)).unwrap_or(text);
    format!("{text}{}", choices.pick(&["", "", "", " AM", " PM", " pm"]))
}

fn interval(choices: &mut Choices<'_>) -> String {
    const UNITS: [&str; 12] = [
        "years",
        "month",
        "decades",
        "century",
        "days",
        "week",
        "hours",
        "minutes",
        "seconds",
        "milliseconds",
        "microseconds",
        "nanoseconds",
    ];
    let (first, count) = (choices.up_to(11), 1 + choices.up_to(2));
    let part = |unit: &&str| {
        let (sign, most) = (choices.pick(&["", "", "-"]), choices.pick(&[1, 2, 2, 5, 9]));
        format!(
            "{sign}{}{} {unit}",
            digits(most, choices),
            choices.pick(&["", "", "", "", "", ".5"])
        )
    };
    Vec::from_iter(UNITS[first..].iter().take(count).map(part)).join(" ")
}
