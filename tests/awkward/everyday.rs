//! A finding ends as a few everyday lines that show the harm, with a page and a severity.

use std::{fs, path::Path, process::Command};

use awkward_fuzz::{
    findings::{KnownFindings, Severity},
    layout::CaseFile,
};
use serde_json::{Value as Json, json};

use crate::{Bench, case, stderr, stdout};

const SORT: &str = "awkward-sort-missing-lists-move";

fn saved(name: &str) -> std::path::PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("findings").join(name)
}

/// The finding that `replay --out` makes of a case, and a reader of the files in its folder.
fn replayed(bench: &Bench, case: &CaseFile) -> (Json, impl Fn(&str) -> String + use<>) {
    let file = bench.write("case.json", &case.to_json());
    let output = bench.command("replay").arg(file).arg("--out=awkward-fuzz-out").output().unwrap();
    let [finding] = &bench.findings()[..] else { panic!("{}", stdout(&output) + &stderr(&output)) };
    let case = bench.folder.path().join("awkward-fuzz-out").join(finding["case"].as_str().unwrap());
    (finding.clone(), move |name: &str| fs::read_to_string(case.with_file_name(name)).unwrap())
}

#[test]
fn a_new_finding_gets_everyday_lines_with_distinct_numbers() {
    let (bench, own) = (Bench::real(), CaseFile::read(saved(SORT).join("case.json")).unwrap());
    let (finding, read) = replayed(&bench, &own);
    let (script, page) = (read("reproducer.py"), read("README.md"));
    assert!(!script.contains("ak.contents") && script.lines().count() <= 7, "{script}");
    assert!(script.contains('2') && !script.contains("False"), "{script}");
    assert!(stderr(&bench.run(&bench.write("script.py", &script))).contains("AssertionError"));
    assert_eq!(CaseFile::from_json(&read("case.json")).unwrap().arrays, own.arrays);
    assert_eq!(finding["severity"], "wrong values");
    assert!(page.contains(&script) && page.contains("\nexpected  ["), "{page}");
    let report = fs::read_to_string(bench.folder.path().join("awkward-fuzz-out/report.html"));
    assert!(report.unwrap().contains("<details class=\"new\" open><summary><mark>wrong values"));
}

#[test]
fn a_name_stays_text_in_the_script_and_on_the_page() {
    let name = "\0'''\"\n```\n<script>\u{1b}\u{202e}\\{x}";
    let numbers = awkward_fuzz::layout::NumpyArray::from_i64s(&[1]).into();
    let fields = Some([name.to_owned()].into());
    let records = awkward_fuzz::layout::RecordArray::new(vec![numbers], fields, 1);
    // The builder cuts the name at its NUL. Only `rewrite` keeps a name whole, since it does not shrink.
    let mut own = CaseFile::read(saved("awkward-builder-nul-in-name").join("case.json")).unwrap();
    own = case(own.target.as_deref().unwrap(), vec![records.into()], own.options.clone());
    let bench = Bench::real();
    let folder = copy(&bench, "awkward-builder-nul-in-name");
    fs::write(folder.join("case.json"), own.to_json()).unwrap();
    let output = rewrite(&bench, &folder).arg("--from-case").output().unwrap();
    assert!(output.status.success(), "{}", stderr(&output));
    let script = fs::read_to_string(folder.join("reproducer.py")).unwrap();
    let page = fs::read_to_string(folder.join("README.md")).unwrap();
    assert!(script.contains("<script>") && !script.contains("ak.contents"), "{script}");
    assert!(stderr(&bench.run(&folder.join("reproducer.py"))).contains("AssertionError"));
    assert!(
        page.contains("````python\n") && !page.contains(['\0', '\u{1b}', '\u{202e}']),
        "{page}"
    );
}

#[test]
fn a_new_finding_is_not_rewritten_as_a_known_one_that_raises_in_the_same_place() {
    let (bench, name) = (Bench::real(), "awkward-broadcast-option-takes-parameters");
    // Without its second edit, the fix cures every option but an `UnmaskedArray`.
    let known = copy(&bench, name);
    let fix = fs::read_to_string(known.join("fix.txt")).unwrap();
    let mut edits = Vec::from_iter(fix.split("@@"));
    edits.remove(2);
    fs::write(known.join("fix.txt"), edits.join("@@")).unwrap();
    let mut replay = bench.command_knowing("replay", &known);
    replay.arg(saved(name).join("cases/unmasked.json")).arg("--out=awkward-fuzz-out");
    assert_eq!(replay.output().unwrap().status.code(), Some(1));
    let script = bench.findings()[0]["reproducer"].as_str().unwrap().to_owned();
    let error = stderr(&bench.run(&bench.folder.path().join("awkward-fuzz-out").join(script)));
    assert!(error.contains("UnmaskedArray is not allowed"), "{error}");
}

/// Without its severity.
fn copy(bench: &Bench, name: &str) -> std::path::PathBuf {
    let folder = bench.folder.path().join(name);
    fs::create_dir(&folder).unwrap();
    for file in saved(name).read_dir().unwrap().map(Result::unwrap).filter(|it| it.path().is_file())
    {
        fs::copy(file.path(), folder.join(file.file_name())).unwrap();
    }
    let mut description: Json =
        serde_json::from_slice(&fs::read(folder.join("finding.json")).unwrap()).unwrap();
    description.as_object_mut().unwrap().shift_remove("severity");
    fs::write(folder.join("finding.json"), description.to_string()).unwrap();
    folder
}

fn rewrite(bench: &Bench, folder: &Path) -> Command {
    let mut command = bench.command_knowing("rewrite", "".as_ref());
    command.arg(folder);
    command
}

#[test]
fn rewrite_keeps_what_a_person_wrote_and_refuses_a_script_that_the_fix_does_not_mend() {
    let bench = Bench::real();
    let folder = copy(&bench, SORT);
    let read = |name: &str| fs::read_to_string(folder.join(name)).unwrap();
    let script = "import awkward as ak\nimport numpy as np\n\n\
        unused = ak.Array([1])\n\
        lists = ak.Array([None, [7]]).layout\n\
        a = ak.Array(ak.contents.ListOffsetArray(ak.index.Index64(np.array([0, 1, 2])), lists))\n\
        assert ak.count(ak.sort(a)) == 1 and not ak.is_none(ak.sort(a), axis=1)[1, 0]\n";
    fs::write(folder.join("reproducer.py"), script).unwrap();
    fs::write(folder.join("README.md"), "\u{feff}# Old\r\n\r\nIt loses a list.\r\n").unwrap();
    let output = rewrite(&bench, &folder).output().unwrap();
    assert!(output.status.success(), "{}", stderr(&output));
    let last = script.lines().last().unwrap();
    let short = format!("import awkward as ak\n\na = ak.Array([[None], [[7]]])\n{last}\n");
    assert_eq!(read("reproducer.py"), short);
    let page = read("README.md");
    assert!(page.contains("## Why it is wrong\n\nIt loses a list.\n\n## Fix"), "{page}");
    assert!(page.contains("`IndexedOptionArray._sort_next`"), "{page}");
    let known = KnownFindings::read([&folder]).unwrap();
    assert_eq!(known.iter().next().unwrap().severity(), Some(Severity::WrongValues));

    fs::write(folder.join("reproducer.py"), "assert False\n").unwrap();
    let output = rewrite(&bench, &folder).output().unwrap();
    assert!(stderr(&output).contains("does not pass with its fix alone"), "{}", stderr(&output));
    assert_eq!((output.status.code(), read("README.md")), (Some(2), page));

    let mut description: Json = serde_json::from_str(&read("finding.json")).unwrap();
    description["severity"] = json!("grave");
    fs::write(folder.join("finding.json"), description.to_string()).unwrap();
    assert!(KnownFindings::read([&folder]).unwrap_err().to_string().contains("\"wrong values\""));
}
