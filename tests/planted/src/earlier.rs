//! The command on an earlier `sums`, as a baseline. It has the panic, and the wrong value only
//! without `skip`.

fn main() -> std::process::ExitCode {
    awkward_fuzz::cli::main(planted::EARLIER)
}
