//! The `awkward-fuzz` command, with every target that the enabled features have.

fn main() -> std::process::ExitCode {
    awkward_fuzz::cli::main(awkward_fuzz::properties::ALL)
}
