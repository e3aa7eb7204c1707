//! SQL's `LIKE`, and parts of strings.

use std::ops::Range;

/// Whether two characters are alike under Unicode's simple case folding.
fn are_alike(one: char, other: char) -> bool {
    fn single(mut mapped: impl ExactSizeIterator<Item = char>) -> Option<char> {
        if mapped.len() == 1 { mapped.next() } else { None }
    }
    let fold = |letter: char| {
        // The dotless i has a capital, but folds to itself.
        let upper = single(letter.to_uppercase()).filter(|_| letter != 'ı').unwrap_or(letter);
        single(upper.to_lowercase()).unwrap_or(upper)
    };
    fold(one) == fold(other)
}

/// A backslash takes the next character as it is, and at the end it is itself.
pub(crate) fn like(text: &str, pattern: &str, ignores_case: bool) -> bool {
    let text = Vec::from_iter(text.chars());
    // For each length, whether the pattern so far matches that much of the text.
    let mut matches = Vec::from_iter((0..=text.len()).map(|length| length == 0));
    let mut pattern = pattern.chars();
    while let Some(symbol) = pattern.next() {
        if symbol == '%' {
            (1..matches.len()).for_each(|length| matches[length] |= matches[length - 1]);
            continue;
        }
        let literal = if symbol == '\\' { pattern.next().unwrap_or(symbol) } else { symbol };
        let fits = |letter| {
            symbol == '_' || letter == literal || ignores_case && are_alike(letter, literal)
        };
        for length in (0..matches.len()).rev() {
            matches[length] = length > 0 && matches[length - 1] && fits(text[length - 1]);
        }
    }
    matches[text.len()]
}

/// Which of `count` bytes or characters a substring has. A negative start counts from the end.
pub(crate) fn part(count: usize, start: i64, length: Option<u64>) -> Range<usize> {
    let distance = count.min(start.unsigned_abs() as usize);
    let first = if start < 0 { count - distance } else { distance };
    first..count.min(first.saturating_add(length.map_or(usize::MAX, |length| length as usize)))
}
