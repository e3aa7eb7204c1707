//! The guide on a made-up subject, whose coverage is a function of the input.

use arbitrary::Unstructured;

use super::*;
use crate::{
    findings::{Failure, Reproducer, Verdict},
    generate::seeded_bytes,
    properties::{Case, Property},
};

const SIZE: usize = 100;

/// Its one setting is whether the second byte is rare.
struct MadeUp;

impl Property for MadeUp {
    const TARGET: &'static str = "made_up";
    const SUMMARY: &'static str = "";
    const OPERATIONS: &'static [&'static str] = &["even", "odd"];
    const IS_RUST: bool = false;
    type Options = (u8, bool);

    fn draw(u: &mut Unstructured<'_>) -> Case<Self::Options> {
        let bytes = u.bytes(u.len().min(SIZE)).unwrap();
        let byte = |at: usize| bytes.get(at).copied().unwrap_or(0);
        let rows = vec![0; if byte(2) < 128 { 1 } else { 400 }];
        let array = crate::layout::NumpyArray::from_i64s(&rows).into();
        Case::new(vec![array], (byte(0) % 2, byte(1) == 255))
    }

    fn check(_: &Case<Self::Options>) -> Verdict {
        unreachable!("the tests stand in for the subject")
    }

    fn reproducer(_: &Case<Self::Options>, _: &Failure) -> crate::Result<Reproducer> {
        unreachable!("nothing fails")
    }

    fn operation(case: &Case<Self::Options>) -> &'static str {
        Self::OPERATIONS[usize::from(case.options.0)]
    }
}

static MADE_UP: Target = Target::of::<MadeUp>();

fn lines(lines: impl IntoIterator<Item = u64>) -> Reach {
    Reach { points: lines.into_iter().map(Point::Line).collect(), is_slow: false }
}

/// The inputs that it chose, and the lines that it stopped watching.
fn run(pin: Pin, runs: u32, mut subject: impl FnMut(&[u8]) -> Reach) -> (Vec<Vec<u8>>, Vec<u64>) {
    let (mut guide, mut common) = (Guide::new(&MADE_UP, pin), Vec::new());
    let one = |seed: u32| {
        let input = guide.next(&seeded_bytes(seed.into(), SIZE), 200, seed, |_, size, _| size);
        common.extend(guide.note(&input, subject(&input)));
        input
    };
    (Vec::from_iter((0..runs).map(one)), common)
}

/// How many of six bytes in a row are right, each by one chance in 32.
fn steps(input: &[u8]) -> u64 {
    input[40..].iter().step_by(8).take(6).take_while(|&&byte| byte < 8).count() as u64
}

fn with_the_start_of(inputs: &[Vec<u8>], first: &[u8]) -> usize {
    inputs.iter().filter(|own| own[..20] == first[..20]).count()
}

#[test]
fn it_climbs_to_a_line_that_one_input_in_a_billion_reaches() {
    let highest = |(inputs, _): (Vec<Vec<u8>>, _)| inputs.iter().map(|own| steps(own)).max();
    assert_eq!(highest(run(Pin::default(), 10_000, |input| lines(0..=steps(input)))), Some(6));
    assert!(highest(run(Pin::default(), 10_000, |_| lines([]))) < Some(5));
}

#[test]
fn only_common_lines_are_no_longer_watched() {
    let (_, common) = run(Pin::default(), 5000, |input| lines(0..=steps(input)));
    assert!(common.contains(&0) && common.contains(&1) && !common.contains(&3), "{common:?}");
}

#[test]
fn a_line_that_runs_only_once_is_given_up() {
    let tries = |runs_again: bool| {
        let mut first = None;
        let (inputs, _) = run(Pin::default(), 1000, |input| {
            let is_first = first.is_none();
            let is_alike = first.get_or_insert_with(|| input.to_vec()) == input;
            lines((is_first || runs_again && is_alike).then_some(1))
        });
        with_the_start_of(&inputs, &inputs[0])
    };
    assert_eq!(tries(false), 2);
    assert!(tries(true) > 100);
}

#[test]
fn a_parent_of_slow_cases_is_given_up() {
    let mut first = None;
    let (inputs, _) = run(Pin::default(), 2000, |input| {
        let first = first.get_or_insert_with(|| input.to_vec());
        let is_slow = first != input && first[..20] == input[..20];
        Reach { is_slow, ..lines((first == input).then_some(1)) }
    });
    assert!((3..=2 + BATCH).contains(&with_the_start_of(&inputs, &inputs[0])));
}

#[test]
fn heavy_cases_are_rarer_and_not_ruled_out() {
    let (inputs, _) = run(Pin::default(), 4000, |_| lines([]));
    let heavy = inputs.iter().filter(|input| input[2] >= 128).count();
    assert!((100..1000).contains(&heavy), "{heavy}");
}

#[test]
fn a_case_with_a_rare_setting_is_more_novel() {
    let facets = |second: u8| MADE_UP.sketch(&[0, second]).unwrap().facets;
    let mut novelty = Novelty::default();
    (0..100).for_each(|_| novelty.note(&facets(0)));
    assert!(novelty.of(&facets(255)) > 10.0 * novelty.of(&facets(0)));
}

#[test]
fn it_keeps_to_a_pinned_operation() {
    let (inputs, _) = run(Pin(Some("odd".to_owned())), 500, |input| lines([steps(input)]));
    assert!(inputs.iter().all(|input| input[0] % 2 == 1));
}
