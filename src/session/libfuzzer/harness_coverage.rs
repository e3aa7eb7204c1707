//! Hides the coverage of this binary from libFuzzer, for a subject that runs elsewhere.
//!
//! The generator, the model and the JSON parser give thousands of features that say nothing of the
//! subject. They would fill the corpus, and weighing them takes longer than the subject's call.

#[cfg(all(fuzzing, target_os = "linux"))]
#[allow(unsafe_code)]
pub(super) fn hide() {
    // So that the section exists in a build without instrumentation too.
    #[unsafe(link_section = "__sancov_cntrs")]
    #[used]
    static mut NOTHING: [u8; 0] = [];

    // LLVM's coverage pass declares these symbols too. If it finds their names taken, it renames its
    // own, and libFuzzer is told of no counters. A first byte of 1 changes the name but not the symbol.
    unsafe extern "C" {
        #[link_name = "\u{1}__start___sancov_cntrs"]
        static mut FIRST_COUNTER: u8;
        #[link_name = "\u{1}__stop___sancov_cntrs"]
        static mut AFTER_LAST_COUNTER: u8;
    }
    let (start, stop) = (&raw mut FIRST_COUNTER, &raw mut AFTER_LAST_COUNTER);
    // SAFETY: the linker puts these symbols around the edge counters, which are plain bytes that
    // libFuzzer itself clears before each input.
    unsafe { start.write_bytes(0, stop.addr() - start.addr()) };
}

#[cfg(not(all(fuzzing, target_os = "linux")))]
pub(super) fn hide() {}
