//! A type string is refused, or prints as one that reads the same and generates arrays of its type.

use arbitrary::Unstructured;
use awkward_fuzz::{Config, Type};

/// Gives whether the input was accepted.
pub fn check(input: &[u8]) -> bool {
    let Ok((_, element)) = Type::parse_array(&String::from_utf8_lossy(input)) else { return false };
    let printed = element.to_string();
    let again: Type = printed.parse().unwrap_or_else(|error| panic!("{printed}: {error}"));
    assert_eq!(again.to_string(), printed);
    if let Ok(config) = Config::builder().of_type(element.clone()).max_size(200).build() {
        let layout = config.layout(&mut Unstructured::new(input));
        assert_eq!(layout.validate(), Ok(()), "{printed}");
        assert_eq!(layout.element_type(), element);
    }
    true
}
