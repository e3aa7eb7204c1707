use super::{Dice, Like};
use crate::{Config, Layout, Type, Value};

const RULES: &str = r#"# Written without any data.
type {
    nMuon: uint32, Muon_pt: var * float32, Muon_charge: var * int8, Muon_jetIdx: var * int32,
    Jet: var * {pt: float64, tag: ?string}, "a: b": ?float32, hits: option[var * var * ?int16]
}

Muon_*: same counts, length 0 to 5
nMuon: length of Muon_pt
Muon_pt: positive, finite, descending, typically 10 25 60  # in GeV
Muon_charge: one of -1 1
Muon_jetIdx: index into Jet or -1
Jet.pt: from 15 to 500
Jet.tag: never None, one of "b" "c, #"
"a: b": from -1 to 1, may be NaN
hits: never None, length 1 to 2
hits[]: length at most 3
hits[][]: may be None
"#;

fn arrays(like: &Like, count: usize) -> Vec<Layout> {
    let config = Config::builder().of_type(like.element().clone()).build().unwrap();
    like.samples(&config, 1).take(count).collect()
}

fn rows(like: &Like, count: usize) -> Vec<Value> {
    arrays(like, count).iter().flat_map(Layout::values).collect()
}

fn numbers(row: &Value, field: &str) -> Vec<f64> {
    row.field(field).unwrap().items().iter().map(super::scalars::as_float).collect()
}

/// What [`RULES`] says, checked without the code under test.
#[track_caller]
fn assert_obeys(row: &Value) {
    let (pt, jets) = (numbers(row, "Muon_pt"), row.field("Jet").unwrap().items());
    assert_eq!(row.field("nMuon"), Some(&Value::Int(pt.len() as i128)), "{row}");
    assert!(pt.len() <= 5 && pt.iter().all(|pt| *pt > 0.0 && pt.is_finite()), "{row}");
    assert!(pt.is_sorted_by(|one, next| one >= next), "{row}");
    let (charges, indexes) = (numbers(row, "Muon_charge"), numbers(row, "Muon_jetIdx"));
    assert!(charges.len() == pt.len() && indexes.len() == pt.len(), "{row}");
    assert!(charges.iter().all(|charge| charge.abs() == 1.0), "{row}");
    assert!(indexes.iter().all(|index| (-1.0..jets.len() as f64).contains(index)), "{row}");
    for jet in jets {
        assert!(matches!(jet.field("pt"), Some(Value::Float(15.0..=500.0))), "{row}");
        assert!(["'b'", "'c, #'"].contains(&&*jet.field("tag").unwrap().to_string()), "{row}");
    }
    let hits = row.field("hits").unwrap().items();
    assert!((1..=2).contains(&hits.len()) && hits.iter().all(|it| it.items().len() <= 3), "{row}");
}

#[test]
fn drawn_rows_obey_the_rules_and_reach_their_edges() {
    let like = Like::parse(RULES).unwrap();
    let arrays = arrays(&like, 200);
    arrays.iter().for_each(|array| array.validate().unwrap());
    assert!(arrays.iter().any(Layout::is_empty));
    assert!(arrays.iter().filter(|array| **array != array.packed()).count() > 150);
    let rows = Vec::from_iter(arrays.iter().flat_map(Layout::values));
    rows.iter().for_each(assert_obeys);
    let text = Value::List(rows.clone()).to_string();
    for edge in ["'nMuon': 0", "'nMuon': 5", "'pt': 15.0", "'pt': 500.0", "nan", "[None", ": None"]
    {
        assert!(text.contains(edge), "{edge}");
    }
    assert!(rows.iter().any(|row| numbers(row, "Muon_pt").windows(2).any(|it| it[0] == it[1])));
    assert!(rows.iter().any(|row| numbers(row, "Muon_jetIdx").iter().any(|index| *index > 2.0)));
}

#[test]
fn the_relations_are_learnt_back_and_survive_the_text() {
    let written = Like::parse(RULES).unwrap();
    let sample = written.packed(&rows(&written, 40));
    let learnt = Like::learn(&sample).unwrap();
    let text = learnt.to_string();
    for line in [
        "Muon_*: same counts\n",
        "nMuon: length of Muon_*\n",
        "Muon_charge: one of -1 1\n",
        "Muon_jetIdx: index into Jet or -1\n",
        ", descending, typically ",
        "Jet.pt: from 15.0 to 500.0, typically ",
        "\"a: b\": may be None, from -1.0 to 1.0, may be NaN",
        "hits: length 1 to 2, never None",
        "hits[][]: may be None\n",
    ] {
        assert!(text.contains(line), "{line} is not in:\n{text}");
    }
    assert_eq!(text.matches("index into").count(), 1, "{text}");
    let read = Like::parse(&text).unwrap();
    assert_eq!(read.to_string(), text);
    assert!(sample.values().iter().all(|row| read.admits(row)));
    let (real, drawn) = (sample.values(), rows(&learnt, 60));
    drawn.iter().for_each(assert_obeys);
    let real_ones = drawn.iter().filter(|row| real.contains(row)).count();
    assert!((drawn.len() / 10..drawn.len() / 2).contains(&real_ones), "{real_ones}");
}

#[test]
fn any_array_obeys_what_is_learnt_from_it() {
    let config = Config::builder().min_length(1).max_size(80).build().unwrap();
    for sample in config.samples(3).take(400) {
        let learnt = Like::learn(&sample).unwrap();
        let text = learnt.to_string();
        let read = Like::parse(&text).unwrap_or_else(|error| panic!("{error}\n{text}\n{sample}"));
        assert!(sample.values().iter().all(|row| read.admits(row)), "{text}\n{sample}");
        for like in [learnt, read] {
            assert!(rows(&like, 3).iter().all(|row| like.admits(row)), "{text}\n{sample}");
        }
    }
}

#[test]
fn simpler_rows_keep_the_relations() {
    let like = Like::parse(RULES).unwrap();
    let mut rows = like.rows(3, &mut Dice::seeded(5));
    let mut steps = 0;
    while let Some(simpler) = like.simpler(&rows).pop() {
        simpler.iter().for_each(assert_obeys);
        (rows, steps) = (simpler, steps + 1);
        assert!(steps < 100);
    }
    assert!(steps > 5 && rows.iter().all(|row| numbers(row, "Muon_pt").is_empty()));
}

#[test]
fn a_narrow_record_keeps_what_its_rules_refer_to() {
    let like = Like::parse(RULES).unwrap();
    let narrow = like.narrowed(1, &|name| ["Muon_jetIdx", "nMuon"].contains(&name)).unwrap();
    let element: Type =
        "{nMuon: uint32, Muon_jetIdx: var * int32, Jet: var * {pt: float64}}".parse().unwrap();
    assert_eq!(*narrow.element(), element);
    let text = narrow.to_string();
    assert!(text.contains("nMuon: length of Muon_jetIdx\n"), "{text}");
    assert!(text.contains("Muon_jetIdx: length 0 to 5, index into Jet or -1\n"), "{text}");
}

#[test]
fn a_mistake_is_named_with_its_line() {
    let start = "# A comment\ntype {n: int8, x: var * float32,\n  y: var * int8}\n\n";
    for (lines, words) in [
        ("X: positive", "line 5: the type has no field X; it has x"),
        ("x positive", "line 5: expected fields, one colon"),
        ("x: finite\nx: postive", "line 6: \"postive\" is no rule"),
        ("x: from 1,5 to 2", "line 5: \"from 1\" is no rule"),
        ("y: from 0 to 300", "line 5: 300 is no value of type int8"),
        ("x: from 2 to 1", "line 5: no value is left for x"),
        ("x: index into y", "line 5: x holds no integers"),
        ("y: index into n", "line 5: n is no list"),
        ("n: descending", "line 5: n is in no list"),
        ("x: same counts", "line 5: same counts needs several lists"),
        ("x: may be None", "line 5: the type of x has no ?"),
        ("x: length 0\nn: index into x", "line 6: no row can obey the rules for n"),
        ("x: length 1\ny: length 2\nx, y: same counts", "line 7: no row can obey"),
    ] {
        let error = Like::parse(&format!("{start}{lines}")).err().unwrap().to_string();
        assert!(error.starts_with(words), "{error}");
    }
    let error = |text: &str| Like::parse(text).err().unwrap().to_string();
    assert!(error("\ntype {\n  x: flaot\n}").contains("line 3, column 6"));
    assert!(error("x: positive").starts_with("line 1: expected the type first"));
}
