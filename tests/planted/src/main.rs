//! The `awkward-fuzz` command on the planted targets.

fn main() -> std::process::ExitCode {
    awkward_fuzz::cli::main(planted::ALL)
}
