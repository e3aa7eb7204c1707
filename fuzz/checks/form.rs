//! A form is refused, or is written as one that reads the same and generates arrays of its type.

use arbitrary::Unstructured;
use awkward_fuzz::{Config, Form};

/// Gives whether the input was accepted.
pub fn check(input: &[u8]) -> bool {
    let Ok(form) = Form::from_json(&String::from_utf8_lossy(input)) else { return false };
    let written = form.to_json();
    assert_eq!(Form::from_json(&written).as_ref(), Ok(&form));
    if let Ok(config) = Config::builder().of_form(form.clone()).max_size(200).build() {
        let layout = config.layout(&mut Unstructured::new(input));
        assert_eq!(layout.validate(), Ok(()), "{written}");
        assert_eq!(layout.element_type(), form.element_type());
    }
    true
}
