//! Catches a panic with its place, also under libFuzzer, whose own hook aborts before unwinding.

use std::{
    cell::{Cell, RefCell},
    panic::{self, AssertUnwindSafe},
    sync::Once,
};

pub(crate) struct Panic {
    pub file: String,
    pub line: u32,
    pub message: String,
}

thread_local! {
    static CATCHERS: Cell<usize> = const { Cell::new(0) };
    static LATEST: RefCell<Option<Panic>> = const { RefCell::new(None) };
}

/// Runs `call`. A panic in it prints nothing; any other goes to the hook that was there before.
pub(crate) fn catch<T>(call: impl FnOnce() -> T) -> Result<T, Panic> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let previous = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if CATCHERS.get() == 0 {
                return previous(info);
            }
            let (file, line) =
                info.location().map_or(("", 0), |place| (place.file(), place.line()));
            LATEST.set(Some(Panic {
                file: file.to_owned(),
                line,
                message: message_of(info.payload()),
            }));
        }));
    });
    CATCHERS.set(CATCHERS.get() + 1);
    let result = panic::catch_unwind(AssertUnwindSafe(call));
    CATCHERS.set(CATCHERS.get() - 1);
    result.map_err(|payload| {
        let unplaced = || Panic { file: String::new(), line: 0, message: message_of(&*payload) };
        LATEST.take().unwrap_or_else(unplaced)
    })
}

fn message_of(payload: &(dyn std::any::Any + Send)) -> String {
    let text = payload.downcast_ref::<&str>().copied();
    text.or(payload.downcast_ref::<String>().map(String::as_str)).unwrap_or("no message").to_owned()
}

impl Panic {
    /// Whether it happened in this crate's source.
    pub fn is_ours(&self) -> bool {
        self.file.starts_with(file!().trim_end_matches("findings/panics.rs"))
    }

    /// The file from its crate's folder on, without a version: the same in a registry and a checkout.
    pub fn stable_file(&self) -> String {
        let path = self.file.replace('\\', "/");
        let Some((before, inside)) = path.rsplit_once("/src/") else {
            return path.rsplit('/').next().unwrap_or_default().to_owned();
        };
        let folder = before.rsplit('/').next().unwrap_or_default();
        let is_version =
            |part: &&str| part.contains('.') && part.starts_with(|c: char| c.is_ascii_digit());
        let name: Vec<_> = folder.split('-').take_while(|part| !is_version(part)).collect();
        format!("{}/src/{inside}", name.join("-"))
    }
}

impl std::fmt::Display for Panic {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "panicked at {}:{}: {}", self.stable_file(), self.line, self.message)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_has_one_name_in_a_registry_and_a_checkout() {
        for file in
            ["/r/src/index/arrow-ipc-60.2.0-rc.1/src/a/b.rs", "/me/arrow-rs/arrow-ipc/src/a/b.rs"]
        {
            let panic = Panic { file: file.into(), line: 1, message: String::new() };
            assert_eq!(panic.stable_file(), "arrow-ipc/src/a/b.rs");
            assert!(!panic.is_ours());
        }
    }

    #[test]
    fn a_panic_in_this_crate_is_ours() {
        let panic = catch(|| panic!("at {}", 1)).unwrap_err();
        assert!(panic.is_ours());
        assert_eq!(panic.message, "at 1");
    }
}
