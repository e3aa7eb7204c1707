//! The ways to test one's own code. `scripts/test-install` tries them outside the checkout, and the
//! wheel has its tests in `python/`.

mod analysis;
#[path = "../suite/built.rs"]
mod built;
mod function;
mod init;
mod like;
mod rust;
mod type_of;

use std::{fs, path::Path, process::Command};

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn python() -> std::path::PathBuf {
    root().join(".venv/bin/python")
}

/// A user's folder.
struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self) -> &Path {
        self.0.path()
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        let path = self.path().join(name);
        fs::create_dir_all(path.parent().unwrap())
            .and_then(|()| fs::write(path, contents))
            .unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path().join(name)).unwrap()
    }

    /// Gives all that the program prints.
    #[track_caller]
    fn run(&self, program: impl AsRef<Path>, arguments: &[&str], status: i32) -> String {
        let mut command = Command::new(program.as_ref());
        let output = command.args(arguments).current_dir(self.path()).output().unwrap();
        let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
        assert_eq!(output.status.code(), Some(status), "{text}");
        text
    }

    #[track_caller]
    fn command(&self, arguments: &[&str], status: i32) -> String {
        self.run(env!("CARGO_BIN_EXE_awkward-fuzz"), arguments, status)
    }
}

#[track_caller]
fn assert_says(text: &str, words: &str) {
    assert!(text.contains(words), "{words:?} is not in:\n{text}");
}
