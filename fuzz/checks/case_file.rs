//! A case file is refused, or is written as one that reads the same and has arrays that can be used.

use awkward_fuzz::{layout::CaseFile, shrink};

/// Gives whether the input was accepted.
pub fn check(input: &[u8]) -> bool {
    let Ok(case) = CaseFile::from_json(&String::from_utf8_lossy(input)) else { return false };
    assert_eq!(CaseFile::from_json(&case.to_json()).as_ref(), Ok(&case));
    // A few bytes may stand for millions of rows, which are allowed but slow.
    let is_small = |node: &awkward_fuzz::Layout| node.len() < 500 && node.logical_size() < 5000;
    for array in case.arrays.into_iter().filter(|array| array.nodes().all(is_small)) {
        assert!(format!("{array:?}").contains(&array.type_string()));
        assert!(!array.to_python().contains('\n'));
        let packed = array.packed();
        assert_eq!(packed.validate(), Ok(()), "{array:?}");
        assert_eq!(packed.to_value(), array.to_value());
        let kind = array.kind();
        assert_eq!(shrink(array, |smaller| smaller.kind() == kind).validate(), Ok(()));
    }
    true
}
