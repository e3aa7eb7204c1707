//! A file with the input that the engine is busy with, for the command to read if the engine dies.
//!
//! It holds a byte for the stage, the input's length in four, and the input.

use std::{
    fs::{self, File},
    io,
    os::unix::fs::FileExt,
    path::Path,
};

const DECODING: u8 = 1;
const RUNNING: u8 = 2;

pub(crate) struct Journal(File);

#[derive(Debug, PartialEq)]
pub(crate) enum Entry {
    Decoding(Vec<u8>),
    Running(Vec<u8>),
}

impl Journal {
    pub fn create(path: &Path) -> io::Result<Self> {
        File::create(path).map(Self)
    }

    pub(super) fn note_decoding(&mut self, input: &[u8]) {
        self.note(DECODING, input);
    }

    pub(super) fn note_running(&mut self, input: &[u8]) {
        self.note(RUNNING, input);
    }

    fn note(&mut self, stage: u8, input: &[u8]) {
        let entry = [&[stage][..], &(input.len() as u32).to_le_bytes(), input].concat();
        // Without it, a death is still reported, but with no input.
        let _ = self.0.write_all_at(&entry, 0);
    }

    /// The last entry, if there is one.
    pub fn read(path: &Path) -> Option<Entry> {
        let bytes = fs::read(path).ok()?;
        let (&[stage, length @ ..], rest) = bytes.split_first_chunk::<5>()?;
        let input = rest.get(..u32::from_le_bytes(length) as usize)?.to_vec();
        Some(if stage == RUNNING { Entry::Running(input) } else { Entry::Decoding(input) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_last_entry_is_read_even_if_it_is_shorter() {
        let file = tempfile::NamedTempFile::new().unwrap();
        let mut journal = Journal::create(file.path()).unwrap();
        assert_eq!(Journal::read(file.path()), None);
        journal.note_decoding(b"longer");
        assert_eq!(Journal::read(file.path()), Some(Entry::Decoding(b"longer".to_vec())));
        journal.note_running(b"ab");
        assert_eq!(Journal::read(file.path()), Some(Entry::Running(b"ab".to_vec())));
    }
}
