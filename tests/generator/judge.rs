//! The real Awkward judges our arrays, types, forms and values.

use std::{
    io::{BufWriter, Write},
    process::Command,
};

use awkward_fuzz::{Config, Dtype, Layout};
use serde_json::{Value as Json, json};

fn claims(layout: &Layout) -> Json {
    // Only the padding of a long double, and a NaN's payload in one, is not kept.
    let buffers = layout.nodes().filter_map(|node| match node {
        Layout::Numpy(array) if array.dtype.component() != Dtype::Float128 => {
            Some(array.contiguous_data())
        }
        _ => None,
    });
    json!({
        "python": if layout.len() == 3 { layout.to_python_indented() } else { layout.to_python() },
        "type": layout.type_string(),
        "form": layout.form().to_json(),
        "values": layout.to_value().to_string(),
        "buffers": buffers.collect::<Vec<_>>(),
        "virtual": layout.any_virtual(),
    })
}

fn judge(claims: impl Iterator<Item = Json>) -> String {
    let file = tempfile::NamedTempFile::new().unwrap();
    let mut lines = BufWriter::new(&file);
    claims.for_each(|claim| writeln!(lines, "{claim}").unwrap());
    drop(lines);
    let output = Command::new(concat!(env!("CARGO_MANIFEST_DIR"), "/.venv/bin/python"))
        .args([
            concat!(env!("CARGO_MANIFEST_DIR"), "/tests/generator/judge.py").as_ref(),
            file.path(),
        ])
        .output()
        .expect("no .venv: run scripts/setup");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn awkward_accepts_20000_default_samples_and_agrees_with_us() {
    let verdict = judge(Config::default().samples(0).take(20_000).map(|layout| claims(&layout)));
    assert_eq!(verdict, "20000 judged, 0 rejected\n", "{verdict}");
}

#[test]
fn awkward_accepts_swarm_samples_and_twins() {
    let mut all = Vec::new();
    crate::for_inputs(1500, |u| {
        let config: Config = u.arbitrary().unwrap();
        let config = config.options().clone().allow_odd_categories(false).build().unwrap();
        let layout = config.layout(u);
        all.extend([claims(&config.twin(&layout, u)), claims(&layout)]);
    });
    let verdict = judge(all.into_iter());
    assert_eq!(verdict, "3000 judged, 0 rejected\n", "{verdict}");
}

#[test]
fn the_judge_catches_each_false_claim() {
    let truth = claims(&awkward_fuzz::layout::NumpyArray::from_i64s(&[1]).into());
    let invalid =
        "ak.Array(ak.contents.IndexedArray(ak.index.Index64([1]), ak.contents.NumpyArray([1])))";
    let lies = [
        ("python", json!(invalid)),
        ("type", json!("1 * int32")),
        ("form", json!("{}")),
        ("values", json!("[1.0]")),
        ("buffers", json!([[1]])),
        ("virtual", json!(true)),
    ];
    let verdict = judge(lies.into_iter().map(|(key, lie)| {
        let mut claim = truth.clone();
        claim[key] = lie;
        claim
    }));
    assert!(verdict.ends_with("6 judged, 6 rejected\n"), "{verdict}");
}
