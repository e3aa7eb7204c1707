//! Short expressions for the long vectors of tiled arrays.

/// Shorter vectors are easier to read as they are.
const LONG: usize = 32;

/// `None` unless the items are many, and either repeat or rise in equal steps.
pub(super) fn vector(items: &[String]) -> Option<String> {
    let length = items.len();
    if length < LONG {
        return None;
    }
    let repeats = |period: &usize| items[*period..] == items[..length - period];
    match (1..=(length / 2).min(64)).find(repeats) {
        Some(1) => Some(format!("vec![{}; {length}]", items[0])),
        Some(period) => {
            let first = items[..period].join(", ");
            Some(format!("Vec::from_iter([{first}].into_iter().cycle().take({length}))"))
        }
        None => steps(items),
    }
}

fn steps(items: &[String]) -> Option<String> {
    let numbers: Vec<u32> = items.iter().map(|item| item.parse().ok()).collect::<Option<_>>()?;
    let (first, last) = (numbers[0], numbers[numbers.len() - 1]);
    let step = numbers[1].checked_sub(first)?;
    let is_even = numbers.windows(2).all(|pair| pair[1].checked_sub(pair[0]) == Some(step));
    is_even.then(|| format!("Vec::from_iter(({first}..={last}).step_by({step}))"))
}

#[cfg(test)]
mod tests {
    fn of(numbers: impl Iterator<Item = u32>) -> Option<String> {
        super::vector(&Vec::from_iter(numbers.map(|number| number.to_string())))
    }

    #[test]
    fn only_a_long_vector_with_a_pattern_is_shortened() {
        assert_eq!(of([7; 40].into_iter()).unwrap(), "vec![7; 40]");
        assert_eq!(
            of((0..41).map(|at| at % 2)).unwrap(),
            "Vec::from_iter([0, 1].into_iter().cycle().take(41))"
        );
        assert_eq!(
            of((0..40).map(|at| 1 + 3 * at)).unwrap(),
            "Vec::from_iter((1..=118).step_by(3))"
        );
        assert_eq!(of((0..40).map(|at| at * at)), None);
        assert_eq!(of(0..5), None);
    }
}
