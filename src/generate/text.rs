//! Draws the bytes of strings and bytestrings.

use std::ops::Range;

use super::Choices;
use crate::layout::Text;

/// What stands in when a drawn string equals an earlier one and must not.
pub(super) const DISTINCT_BYTES: Range<u8> = b'!'..b'~';

const ODD_CHARACTERS: [char; 24] = [
    '\0',
    '\0',
    ' ',
    ' ',
    '\n',
    '\t',
    '"',
    '\'',
    '\\',
    ',',
    '.',
    '-',
    '0',
    '1',
    'A',
    'É',
    '\x7f',
    'é',
    'ß',
    '\u{301}',
    '€',
    '\u{feff}',
    '😀',
    '\u{10ffff}',
];

/// Appends exactly `length` bytes. A string's are whole characters, unless `may_be_invalid`.
pub(super) fn draw(
    text: Text,
    length: usize,
    may_be_invalid: bool,
    choices: &mut Choices<'_>,
    out: &mut Vec<u8>,
) {
    let end = out.len() + length;
    while out.len() < end {
        let character = match choices.byte() {
            choice @ 0..128 => char::from(b'a' + choice % 4),
            choice @ 128..216 => ODD_CHARACTERS[usize::from(choice) % ODD_CHARACTERS.len()],
            216..232 if text == Text::String => char::from(choices.byte() & 0x7f),
            _ if text == Text::Bytes || may_be_invalid => {
                out.push(!choices.byte());
                continue;
            }
            _ => char::from_u32(choices.bits(3) as u32 % 0x11_0000).unwrap_or('\u{fffd}'),
        };
        let character = if out.len() + character.len_utf8() <= end { character } else { 'a' };
        out.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes());
    }
}

/// A byte that no string holds. It is ASCII, so that a buffer of valid strings is valid as a whole.
pub(super) const JUNK: u8 = b'#';

/// The largest part of `range` that starts and ends between characters.
pub(super) fn whole_characters(bytes: &[u8], mut range: Range<usize>) -> Range<usize> {
    let is_inside = |at: usize| bytes.get(at).is_some_and(|byte| byte & 0xc0 == 0x80);
    while !range.is_empty() && is_inside(range.start) {
        range.start += 1;
    }
    while !range.is_empty() && is_inside(range.end) {
        range.end -= 1;
    }
    range
}
