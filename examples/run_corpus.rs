//! Runs the saved inputs of each target on arrow-rs in this process, for `scripts/arrow-coverage`.

use std::{error::Error, fs, path::PathBuf};

use awkward_fuzz::properties::ALL;

fn main() -> Result<(), Box<dyn Error>> {
    let corpora =
        PathBuf::from(std::env::args_os().nth(1).ok_or("name the folder of the corpora")?);
    for target in ALL.iter().filter(|target| !target.name().starts_with("awkward_")) {
        let mut count = 0;
        for entry in fs::read_dir(corpora.join(target.name()))? {
            let path = entry?.path();
            if path.extension().is_some_and(|kind| kind == "seed") {
                // The test suite judges these inputs. Here only the lines that they reach count.
                let _ = target.check(&target.decode(&fs::read(path)?));
                count += 1;
            }
        }
        eprintln!("{}: {count} inputs", target.name());
    }
    Ok(())
}
