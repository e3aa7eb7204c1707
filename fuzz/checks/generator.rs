//! Any bytes give a `Config` and a valid layout within it, which has twins and can be saved.

use arbitrary::Unstructured;
use awkward_fuzz::{Config, Form, Type, layout::CaseFile};

/// Gives whether the input was accepted, which it always is.
pub fn check(input: &[u8]) -> bool {
    let u = &mut Unstructured::new(input);
    let config: Config = u.arbitrary().expect("decoding is total");
    let layout = config.layout(u);
    assert_eq!(layout.validate(), Ok(()), "{config:?}");
    assert!(layout.size() <= config.max_size(), "{config:?}\n{layout:?}");
    assert!(layout.logical_size() <= config.max_logical_size(), "{config:?}\n{layout:?}");

    let (element, values) = (layout.element_type(), layout.to_value());
    let twins = [(Some(config.twin(&layout, u)), true), (config.near_twin(&layout, u), false)];
    for (twin, is_same) in twins.into_iter().filter_map(|(twin, is_same)| Some((twin?, is_same))) {
        assert_eq!(twin.validate(), Ok(()), "{layout:?}\n{twin:?}");
        assert_eq!((twin.len(), &twin.element_type()), (layout.len(), &element));
        assert_eq!(twin.to_value() == values, is_same, "{layout:?}\n{twin:?}");
    }

    let printed = element.to_string();
    assert_eq!(printed.parse().map(|again: Type| again.to_string()), Ok(printed));
    assert_eq!(Form::from_json(&layout.form().to_json()), Ok(layout.form()));
    let case = CaseFile::new(vec![layout]);
    assert_eq!(CaseFile::from_json(&case.to_json_line()), Ok(case));
    true
}
