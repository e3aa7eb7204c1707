#[test]
fn reproduce() {
    assert_eq!(ragged::sums(&[1, 1], &[1], 0), [0]);
}
