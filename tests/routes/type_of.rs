//! `--type-of`.

use crate::{Folder, assert_says, python};

/// The type of two rows of the file's type.
fn type_of(folder: &Folder, file: &str) -> String {
    let arguments = ["sample", "--count=1", "--min-length=2", "--max-length=2", "--type-of", file];
    folder.command(&arguments, 0).rsplit(" :: ").next().unwrap().trim().to_owned()
}

#[test]
fn text_reads_however_it_was_saved() {
    let shown = "1000 * var * {\n    \"class\": float64,\n    \"é\": ?string\n}\n";
    let form = r#"{
        "class": "ListOffsetArray", "offsets": "i64", "content": {
        "class": "RecordArray", "fields": ["class", "é"], "contents": ["float64", {
        "class": "UnmaskedArray", "content": {
        "class": "ListArray", "starts": "i64", "stops": "i64", "parameters": {"__array__": "string"},
        "content": {"class": "NumpyArray", "primitive": "uint8", "parameters": {"__array__": "char"}}}}]}}"#;
    let folder = Folder::new();
    for text in [shown, form] {
        let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        let utf16 = |bytes: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(bytes).collect();
        for bytes in [
            text.into(),
            marked.clone().into_bytes(),
            utf16(u16::to_le_bytes),
            utf16(u16::to_be_bytes),
        ] {
            folder.write("saved", bytes);
            assert_eq!(
                type_of(&folder, "saved"),
                r#"2 * var * {class: float64, "\u00e9": ?string}"#
            );
        }
    }
}

#[test]
fn a_regular_dimension_is_not_taken_for_the_length() {
    let folder = Folder::new();
    for text in ["10 * 3 * int8", r#"{"class": "RegularArray", "size": 3, "content": "int8"}"#] {
        folder.write("saved", text);
        assert_eq!(type_of(&folder, "saved"), "2 * 3 * int8");
    }
}

#[test]
fn anything_else_gets_its_cause() {
    let folder = Folder::new();
    let files: [(&[u8], &str); 11] = [
        (b"", "it is empty"),
        (b"root\0\0\xf5\x6c", "it starts as ROOT does, but is cut short or damaged"),
        (b"ORC\x11\0\0", "it is an ORC file"),
        (b"\x01\x02\x03", "it is in an unknown format"),
        (b"pt,eta\n1,2\n", "no Parquet, Feather, JSON or ROOT either"),
        (b"40 * event\n", "save array.layout.form.to_json()"),
        (b"\x1f\x8b\x08", "it is compressed"),
        (b"{caf\xe9: int8}", "line 1 is not UTF-8"),
        (b"var * {\n  x: flaot\n}", "line 2, column 6"),
        (b"{\"class\": \"ListOffsetArray\",}", "bad JSON: trailing comma"),
        (b"[{\"x\": 1},\n{\"x\":", "line 2, column 6: it is cut short"),
    ];
    for (contents, cause) in files {
        folder.write("saved", contents);
        let message = folder.command(&["sample", "--type-of", "saved"], 2);
        assert_says(&message, "error: saved: ");
        assert_says(&message, cause);
    }
    assert_says(&folder.command(&["sample", "--type-of", "gone"], 2), "gone: cannot read it");
    folder.write("notes/README", "No data here.");
    assert_says(&folder.command(&["sample", "--type-of", "notes"], 2), "without a data file");
}

/// Writes files with Awkward and with PyArrow, and prints the type that Awkward reads from each.
const WRITE: &str = r#"
import awkward as ak, pyarrow as pa, pyarrow.parquet, pyarrow.feather
events = ak.Array([{"muons": [{"pt": 1.5, "tag": "a"}, {"pt": 2.5, "tag": None}], "run": (1, b"")}])
table = pa.table({"x": [[1.5], None], "when": pa.array([1, 2], pa.timestamp("ms"))})
ak.to_parquet(events, "a.parquet")
ak.to_parquet(ak.to_regular([[1, 2]]), "b.parquet")
pyarrow.parquet.write_table(table, "c.parquet")
ak.to_feather(events, "d.feather")
pyarrow.feather.write_feather(table, "e.feather")
for name in ["a.parquet", "b.parquet", "c.parquet", "d.feather", "e.feather"]:
    read = ak.from_parquet if name.endswith("parquet") else ak.from_feather
    print(name, "2 *", read(name).type.content)
"#;

#[test]
fn a_data_file_has_the_type_that_awkward_reads_from_it() {
    let folder = Folder::new();
    let expected = folder.run(python(), &["-W", "ignore", "-c", WRITE], 0);
    assert_eq!(expected.lines().count(), 5);
    for (file, of_type) in expected.lines().filter_map(|line| line.split_once(' ')) {
        assert_eq!(type_of(&folder, file), of_type);
    }

    std::fs::rename(folder.path().join("c.parquet"), folder.path().join("odd [1]*")).unwrap();
    folder.write("mine.py", "def f(a):\n    assert a.fields == ['x', 'when']\n");
    let python = python().display().to_string();
    folder.command(
        &[
            "check",
            "--function=mine.py:f",
            "--type-of=odd [1]*",
            "--samples=5",
            "--python",
            &python,
        ],
        0,
    );

    folder.write("cut", &std::fs::read(folder.path().join("a.parquet")).unwrap()[..100]);
    assert_says(
        &folder.command(&["sample", "--type-of=cut"], 2),
        "cut: it starts as Parquet does, but is cut short or damaged",
    );
    let no_python = ["sample", "--type-of=a.parquet", "--python=gone"];
    assert_says(&folder.command(&no_python, 2), "gone: cannot start it");
}
