//! Text that comes from a case or a subject, and so may hold anything.

/// Escapes the characters that would steer a terminal or reorder the text around them.
pub(crate) fn visible(text: impl std::fmt::Display) -> String {
    let mut shown = String::new();
    for character in text.to_string().chars() {
        let steers = matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        if steers || character.is_control() && !matches!(character, '\n' | '\t') {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown
}

/// A hash that is the same in every build: FNV-1a.
pub(crate) fn stable_hash(bytes: impl AsRef<[u8]>) -> u64 {
    bytes.as_ref().iter().fold(0xcbf2_9ce4_8422_2325, |hash, &byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    })
}
