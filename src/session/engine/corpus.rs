//! One target's folder of inputs, as libFuzzer reads and writes it.

use std::{
    fs::{self, File},
    io::{self, Read},
    path::{Path, PathBuf},
};

use crate::{Error, Result, session::is_skipped};

/// libFuzzer reads no more of an input either.
const MOST_BYTES: u64 = 1 << 20;

pub(super) struct Corpus {
    folder: PathBuf,
    /// The next is last, and so are the seeds.
    unread: Vec<PathBuf>,
}

fn error(path: &Path, action: &str, cause: &io::Error) -> Error {
    let reason = format!("cannot {action}: {cause}; choose another folder with --corpus");
    Error::new(path.display().to_string(), reason)
}

fn is_seed(path: &Path) -> bool {
    path.extension() == Some("seed".as_ref())
}

fn list(folder: &Path, files: &mut Vec<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        if entry.file_type()?.is_dir() {
            list(&entry.path(), files)?;
        } else if entry.path().is_file() {
            files.push(entry.path());
        }
    }
    Ok(())
}

impl Corpus {
    pub fn open(folder: PathBuf) -> Result<Self> {
        fs::create_dir_all(&folder).map_err(|cause| error(&folder, "write here", &cause))?;
        let mut unread = Vec::new();
        list(&folder, &mut unread).map_err(|cause| error(&folder, "read it", &cause))?;
        unread.sort_by_cached_key(|path| (is_seed(path), path.clone()));
        Ok(Self { folder, unread })
    }

    pub fn has_unread_seeds(&self) -> bool {
        self.unread.last().is_some_and(|path| is_seed(path))
    }

    /// For a corpus that another process reads.
    pub fn skip_unread(&mut self) {
        self.unread.clear();
    }

    /// Up to `most` of the inputs that were there at the start.
    pub fn take_unread(&mut self, most: usize) -> Result<Vec<Vec<u8>>> {
        let mut inputs = Vec::new();
        while inputs.len() < most
            && let Some(path) = self.unread.pop()
        {
            let mut input = Vec::new();
            match File::open(&path).and_then(|file| file.take(MOST_BYTES).read_to_end(&mut input)) {
                Ok(_) if is_skipped(&input) => {}
                Ok(_) => inputs.push(input),
                // `cargo fuzz cmin` has run meanwhile.
                Err(cause) if cause.kind() == io::ErrorKind::NotFound => {}
                Err(cause) => return Err(error(&path, "read it", &cause)),
            }
        }
        Ok(inputs)
    }

    /// Under the name that libFuzzer would give it. Half a file is an input too.
    pub fn add(&self, input: &[u8]) -> Result<()> {
        let path = self.folder.join(sha1_smol::Sha1::from(input).digest().to_string());
        fs::write(path, input).map_err(|cause| error(&self.folder, "write here", &cause))
    }
}
