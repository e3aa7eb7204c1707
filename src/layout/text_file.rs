//! Reads a user's text file, however an editor saved it.

use std::{fs::File, io::Read, path::Path};

use super::json::MAX_BYTES;
use crate::{Error, Result};

/// Parses the text of a file. Every error starts with the file's path.
pub(crate) fn parse<T>(path: &Path, parse: impl FnOnce(&str) -> Result<T>) -> Result<T> {
    let text = decode(read_bytes(path)?).map_err(|error| error.under(path.display()))?;
    parse(&text).map_err(|error| error.under(format_args!("{}: ", path.display())))
}

/// The bytes of a file that is not over the size limit.
pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    let failure = |reason: String| Error::new(path.display().to_string(), reason);
    let mut bytes = Vec::new();
    (File::open(path).and_then(|file| file.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)))
        .map_err(|error| failure(format!("cannot read it: {error}")))?;
    if bytes.len() > MAX_BYTES {
        return Err(failure(format!("the limit for a file is {MAX_BYTES} bytes")));
    }
    Ok(bytes)
}

/// Decodes UTF-8 or UTF-16. Our formats start with an ASCII character, so UTF-16 shows itself
/// even without a byte-order mark.
pub(crate) fn decode(bytes: Vec<u8>) -> Result<String> {
    let advice = "save the file as UTF-8";
    let unit: fn([u8; 2]) -> u16 = match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err(Error::here(format!("the text is UTF-32; {advice}")));
        }
        [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => u16::from_be_bytes,
        _ => {
            return String::from_utf8(bytes).map_err(|error| {
                let good = &error.as_bytes()[..error.utf8_error().valid_up_to()];
                let line = good.iter().filter(|&&byte| byte == b'\n').count() + 1;
                Error::here(format!("line {line} is not UTF-8; {advice}"))
            });
        }
    };
    let (pairs, odd_byte) = bytes.as_chunks::<2>();
    let units: Vec<_> = pairs.iter().copied().map(unit).collect();
    (String::from_utf16(&units).ok().filter(|_| odd_byte.is_empty()))
        .ok_or_else(|| Error::here(format!("the text is broken UTF-16; {advice}")))
}
