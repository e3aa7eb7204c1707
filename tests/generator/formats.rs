//! Type strings, forms and case files come back as they were written.

use awkward_fuzz::{
    Config, Form, Layout, Type,
    layout::{CaseFile, Index, ListOffsetArray, NumpyArray},
};

#[test]
fn every_format_reads_what_it_wrote() {
    let config = Config::builder().allow_invalid_utf8(true).build().unwrap();
    for layout in config.samples(5).take(5000) {
        let (length, element) = Type::parse_array(&layout.type_string()).unwrap();
        assert_eq!(
            (length, element.to_string()),
            (Some(layout.len()), layout.element_type().to_string())
        );
        assert_eq!(Form::from_json(&layout.form().to_json()).unwrap(), layout.form());
        let case = CaseFile::new(vec![layout]);
        assert_eq!(CaseFile::from_json(&case.to_json()).unwrap(), case);
        assert_eq!(CaseFile::from_json(&case.to_json_line()).unwrap(), case);
    }
}

#[test]
fn type_strings_read_in_every_spelling() {
    for (written, printed) in [
        (
            "var*{\r\n    x: ?int64,\r\n    \"y\": option[string]\r\n}",
            "var * {x: ?int64, y: ?string}",
        ),
        ("?var * bytes[3]", "option[var * bytes[3]]"),
        ("categorical[type=?string]", "?categorical[type=string]"),
        ("{var: var[var: char], parameters: bool}", "{var: var[var: char], parameters: bool}"),
        ("tuple[[], parameters={\"a\": 1e-7}]", "tuple[[], parameters={\"a\": 1e-07}]"),
        ("[var * bool, parameters={\"a\": null}]", "var * bool"),
        ("timedelta64[μs]", "timedelta64[us]"),
        ("int64[unit=\"s\"]", "int64[unit=\"s\"]"),
    ] {
        assert_eq!(written.parse::<Type>().unwrap().to_string(), printed);
    }
}

#[test]
fn forms_read_in_their_short_and_old_spellings() {
    let old = r#"{"class": "ListOffsetArray64", "offsets": "i64", "form_key": "k",
        "content": {"class": "RecordArray", "contents": {"y": "float64", "x": "bool"}}}"#;
    let form = Form::from_json(old).unwrap();
    assert_eq!(form.element_type().to_string(), "var * {y: float64, x: bool}");
    assert_eq!(Form::from_json(&form.to_json()).unwrap().form_key.as_deref(), Some("k"));
}

#[test]
fn debug_shows_values_then_type_then_nodes() {
    let layout = Layout::from(ListOffsetArray::new(
        Index::i32([1, 3, 3]),
        NumpyArray::from_i64s(&[9, 1, 2]),
    ));
    let expected = "[[1, 2], []]\ntype: 2 * var * int64\n\
                    ListOffsetArray offsets=i32[1, 3, 3]\n  NumpyArray int64 [9, 1, 2]";
    assert_eq!(format!("{layout:?}"), expected);
}

/// The file is frozen: it is what the first release wrote, and every release must read it.
#[test]
fn a_version_1_case_file_still_reads_whole() {
    let text = include_str!("case-version-1.json");
    let case = CaseFile::from_json(text).unwrap();
    let kinds: std::collections::HashSet<_> =
        case.arrays.iter().flat_map(Layout::nodes).map(Layout::kind).collect();
    assert_eq!(kinds.len(), 12);
    let values: Vec<_> = case.arrays.iter().map(Layout::to_string).collect();
    assert_eq!(values, include_str!("case-version-1.txt").lines().collect::<Vec<_>>());
    assert_eq!(case.to_json(), text);
}

#[test]
fn a_case_file_reads_however_an_editor_saved_it() {
    let text = include_str!("case-version-1.json").replace("\\u00e9", "é");
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let file = tempfile::NamedTempFile::new().unwrap();
    for bytes in [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&text, u16::to_le_bytes),
    ] {
        std::fs::write(&file, bytes).unwrap();
        assert_eq!(CaseFile::read(&file).unwrap(), CaseFile::from_json(&text).unwrap());
    }
    std::fs::write(&file, b"{\n\"caf\xe9\"").unwrap();
    assert_eq!(
        CaseFile::read(&file).unwrap_err().reason(),
        "line 2 is not UTF-8; save the file as UTF-8"
    );
}
