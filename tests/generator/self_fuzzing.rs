//! The checks of the `self_*` fuzz targets, on their saved corpus and on seeded damage to good input.

#[path = "../../fuzz/checks/case_file.rs"]
mod case_file;
#[path = "../../fuzz/checks/form.rs"]
mod form;
#[path = "../../fuzz/checks/generator.rs"]
mod generator;
#[path = "../../fuzz/checks/type_string.rs"]
mod type_string;

use std::{fs, path::Path};

use awkward_fuzz::{Config, Layout, generate::seeded_bytes, layout::CaseFile};

fn replay(target: &str, check: fn(&[u8]) -> bool) {
    let corpus = Path::new(env!("CARGO_MANIFEST_DIR")).join("corpus").join(target);
    let paths = corpus.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let seeds = paths.filter(|path| path.extension().is_some_and(|kind| kind == "seed"));
    assert!(seeds.filter(|path| check(&fs::read(path).unwrap())).count() > 0);
}

/// Each text is accepted. With one byte copied over another, some are and some are not.
fn damage(write: fn(Layout) -> String, check: fn(&[u8]) -> bool) {
    const COUNT: usize = 1000;
    let mut accepted = 0;
    for (seed, layout) in Config::default().samples(0).take(COUNT).enumerate() {
        let (mut text, dice) = (write(layout).into_bytes(), seeded_bytes(seed as u64, 4));
        assert!(check(&text), "{}", String::from_utf8_lossy(&text));
        let place =
            |at: usize| usize::from(u16::from_le_bytes([dice[at], dice[at + 1]])) % text.len();
        let (from, to) = (place(0), place(2));
        text[to] = text[from];
        accepted += usize::from(check(&text));
    }
    assert!((COUNT / 50..COUNT * 9 / 10).contains(&accepted), "{accepted}");
}

#[test]
fn type_strings() {
    replay("self_type", type_string::check);
    damage(|layout| layout.type_string(), type_string::check);
}

#[test]
fn forms() {
    replay("self_form", form::check);
    damage(|layout| layout.form().to_json(), form::check);
}

#[test]
fn case_files() {
    replay("self_case", case_file::check);
    damage(|layout| CaseFile::new(vec![layout]).to_json_line(), case_file::check);
}

#[test]
fn the_generator() {
    replay("self_generate", generator::check);
    crate::for_inputs(1000, |u| assert!(generator::check(u.bytes(u.len()).unwrap())));
}
