//! The guide on a made-up subject, whose coverage is a function of the input.

use arbitrary::Unstructured;

use super::*;
use crate::{
    findings::{Failure, Reproducer, Verdict},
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

    fn with_other_operations(input: &[u8]) -> Vec<Vec<u8>> {
        vec![[&[input[0] ^ 1], &input[1..]].concat()]
    }

    fn operation(case: &Case<Self::Options>) -> &'static str {
        Self::OPERATIONS[usize::from(case.options.0)]
    }
}

static MADE_UP: Target = Target::of::<MadeUp>();

fn lines(lines: impl IntoIterator<Item = u64>) -> Reach {
    Reach {
        points: lines.into_iter().map(Point::Line).collect(),
        seconds: 0.001,
        ..Reach::default()
    }
}

/// The inputs that it chose, less the tweaked ones, and the lines that it stopped watching.
fn run(pin: Pin, runs: usize, mut subject: impl FnMut(&[u8]) -> Reach) -> (Vec<Vec<u8>>, Vec<u64>) {
    let (mut guide, dice) = (Guide::new(&MADE_UP, pin, Rc::default()), &mut Dice::new(0));
    let (mut inputs, mut common) = (Vec::new(), Vec::new());
    while inputs.len() < runs {
        for candidate in guide.next_batch(Vec::new(), dice, &mut |_| {}) {
            let reach = subject(&candidate.input);
            if !matches!(candidate.origin, Origin::Tweaked) {
                inputs.push(candidate.input.clone());
            }
            common.extend(guide.note(candidate, reach, dice).common_lines);
        }
    }
    (inputs, common)
}

/// How many of six bytes in a row are right, each by one chance in 32.
fn steps(input: &[u8]) -> u64 {
    input[40..].iter().step_by(8).take(6).take_while(|&&byte| byte < 8).count() as u64
}

fn with_the_start_of(inputs: &[Vec<u8>], first: &[u8]) -> usize {
    inputs.iter().filter(|input| input[..20] == first[..20]).count()
}

#[test]
fn it_climbs_to_a_line_that_one_input_in_a_billion_reaches() {
    let highest = |(inputs, _): (Vec<Vec<u8>>, _)| inputs.iter().map(|input| steps(input)).max();
    assert_eq!(highest(run(Pin::default(), 10_000, |input| lines(0..=steps(input)))), Some(6));
    assert!(highest(run(Pin::default(), 10_000, |_| lines([]))) < Some(5));
}

#[test]
fn cases_that_only_meet_a_known_bug_become_rare_but_still_run() {
    let is_odd = |input: &[u8]| input[0] % 2 == 1;
    let subject = |input: &[u8]| Reach { has_met_known_bug: is_odd(input), ..lines([]) };
    let (inputs, _) = run(Pin::default(), 5000, subject);
    let odd = inputs.iter().filter(|input| is_odd(input)).count();
    // Half of all inputs are odd.
    assert!((100..inputs.len() / 4).contains(&odd), "{odd}");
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
        Reach { has_died: is_slow, ..lines((first == input).then_some(1)) }
    });
    assert!((3..=2 + Guide::BATCH).contains(&with_the_start_of(&inputs, &inputs[0])));
}

#[test]
fn heavy_cases_are_rarer_and_not_ruled_out() {
    let (inputs, _) = run(Pin::default(), 4000, |_| lines([]));
    let heavy = inputs.iter().filter(|input| input[2] >= 128).count();
    assert!((100..1000).contains(&heavy), "{heavy}");
}

#[test]
fn a_case_with_a_rare_setting_is_more_novel() {
    let facets = |second: u8| {
        let sketches = MADE_UP.prepare_some(&mut [&[0, second][..]].into_iter(), &mut |_| vec![0]);
        sketches.unwrap().remove(0).unwrap().facets
    };
    let mut novelty = Novelty::default();
    (0..100).for_each(|_| novelty.note(&facets(0)));
    assert!(novelty.of(&facets(255)) > 10.0 * novelty.of(&facets(0)));
}

#[test]
fn it_keeps_to_a_pinned_operation() {
    let (inputs, _) = run(Pin(Some("odd".to_owned())), 500, |input| lines([steps(input)]));
    assert!(inputs.iter().all(|input| input[0] % 2 == 1));
}

#[test]
fn followers_have_none_of_their_own_and_keep_to_a_pinned_operation() {
    let (leader, dice) = (Candidate::new(vec![1, 7, 7], Origin::Chance), &mut Dice::new(0));
    let mut guide = Guide::new(&MADE_UP, Pin::default(), Rc::default());
    let followers = guide.followers(&leader, dice, &mut |_| {});
    assert_eq!(Vec::from_iter(followers.iter().map(|it| &it.input[..])), [[0, 7, 7]]);
    assert!(guide.followers(&followers[0], dice, &mut |_| {}).is_empty());
    let mut pinned = Guide::new(&MADE_UP, Pin(Some("odd".to_owned())), Rc::default());
    assert!(pinned.followers(&leader, dice, &mut |_| {}).is_empty());
}

#[test]
fn an_operation_that_keeps_failing_in_new_ways_gets_more_runs() {
    let mut failures = 0;
    let (inputs, _) = run(Pin::default(), 4000, |input| {
        let mut reach = lines([]);
        if input[0] % 2 == 1 && input[3] < 16 {
            failures += 1;
            reach.points.push(Point::Failure(failures));
        }
        reach
    });
    let is_unaimed_odd = |input: &&Vec<u8>| input[0] % 2 == 1 && input[3] >= 16;
    let even = inputs.iter().filter(|input| input[0] % 2 == 0).count();
    assert!((1..inputs.iter().filter(is_unaimed_odd).count() / 4).contains(&even), "{even}");
}

#[test]
fn late_discoveries_promise_more_than_early_ones() {
    let rate = |discovery_at: usize| {
        let mut found = Yield::default();
        (0..100).for_each(|second| found.note(1.0, f64::from(second == discovery_at)));
        found.rate(0.1)
    };
    assert!(rate(99) > 4.0 * rate(0) && rate(0) > rate(100) && rate(100) > 0.0);
}

#[test]
fn a_line_that_another_target_found_common_is_no_news() {
    let (mut guide, dice) =
        (Guide::new(&MADE_UP, Pin::default(), Rc::default()), &mut Dice::new(0));
    guide.note_common(&[7]);
    let lesson = guide.note(Candidate::new(vec![0], Origin::Chance), lines([7]), dice);
    assert!(!lesson.has_new_coverage && lesson.common_lines == [7]);
}

#[test]
fn words_of_the_dictionary_get_into_inputs() {
    let (words, mut has_word) = (dictionary(), false);
    run(Pin::default(), 1000, |input| {
        has_word |= words.iter().any(|word| input.windows(word.len()).any(|part| part == word));
        lines([1])
    });
    assert!(has_word);
}

#[test]
fn the_operation_and_the_target_that_reach_a_changed_line_get_most_of_the_time() {
    let changed = Rc::new(ChangedLines::new(&[7], &[]));
    let dice = &mut Dice::new(0);
    let mut guides = [0, 1].map(|_| Guide::new(&MADE_UP, Pin::default(), changed.clone()));
    let (mut reaching, mut runs) = (0, 0);
    while runs < 3000 {
        let next = usize::from(guides[1].promise() > guides[0].promise());
        for candidate in guides[next].next_batch(Vec::new(), dice, &mut |_| {}) {
            let reaches = next == 1 && candidate.operation == "odd";
            let lesson = guides[next].note(candidate, lines([if reaches { 7 } else { 1 }]), dice);
            assert!(!lesson.common_lines.contains(&7));
            (reaching, runs) = (reaching + usize::from(reaches), runs + 1);
        }
    }
    assert!((2500..runs).contains(&reaching), "{reaching} of {runs}");
}
