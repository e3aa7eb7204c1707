// Gives the targets on arrays their defaults, and saves the time that libFuzzer would spend on
// bookkeeping. `build.rs` links it in with `--wrap`. In Rust it would be instrumented itself.

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

// ASAN_OPTIONS overrides each of these. A case allocates thousands of times, and without them
// AddressSanitizer spends most of a run on recording stacks and on memory that the caches have lost.
// The leak check needs those stacks.
const char *__asan_default_options(void) {
    return "malloc_context_size=0:detect_leaks=0:detect_stack_use_after_return=0:quarantine_size_mb=2";
}

// They come before the user's flags, and libFuzzer takes the last value of each. Naming each new
// function would start a symbolizer, which takes seconds. `fuzz_project.rs` explains the others.
static char *const DEFAULTS[] = {"-entropic=0", "-use_counters=0", "-reduce_inputs=0", "-print_funcs=0"};
enum { DEFAULT_COUNT = sizeof DEFAULTS / sizeof *DEFAULTS };

// libFuzzer remembers only the last few comparisons, which are the oracle's, and looks for their
// operands in the input, which holds choices and not values. `--no-trace-compares` would do the
// same as this, but each user would have to know of it, and the targets that parse text do profit.
void __wrap___sanitizer_cov_trace_cmp1(void) {}
void __wrap___sanitizer_cov_trace_cmp2(void) {}
void __wrap___sanitizer_cov_trace_cmp4(void) {}
void __wrap___sanitizer_cov_trace_cmp8(void) {}
void __wrap___sanitizer_cov_trace_const_cmp1(void) {}
void __wrap___sanitizer_cov_trace_const_cmp2(void) {}
void __wrap___sanitizer_cov_trace_const_cmp4(void) {}
void __wrap___sanitizer_cov_trace_const_cmp8(void) {}
void __wrap___sanitizer_cov_trace_switch(void) {}
void __wrap___sanitizer_cov_trace_pc_indir(void) {}

extern uint8_t __start___sancov_cntrs[] __attribute__((weak));
extern uint8_t __stop___sancov_cntrs[] __attribute__((weak));
int __real_LLVMFuzzerTestOneInput(const uint8_t *input, size_t size);
int __real_LLVMFuzzerInitialize(int *count, char ***arguments);

// For each edge, all ones if an input has reached it. NULL if libFuzzer needs to see every hit.
static uint8_t *seen;

// The value that libFuzzer takes for a flag such as "-merge=", or "" if it is not given.
static const char *value_of(char **arguments, const char *flag) {
    const char *value = "";
    for (; *arguments && strcmp(*arguments, "-ignore_remaining_args=1"); arguments++) {
        if (!strncmp(*arguments, flag, strlen(flag))) value = *arguments + strlen(flag);
    }
    return value;
}

static bool is_off(char **arguments, const char *flag) {
    return atoi(value_of(arguments, flag)) == 0;
}

// With the defaults, and unless inputs are compared, an edge matters only the first time.
static bool needs_only_new_edges(char **arguments) {
    return is_off(arguments, "-entropic=") && is_off(arguments, "-use_counters=") &&
           is_off(arguments, "-reduce_inputs=") && is_off(arguments, "-shrink=") &&
           is_off(arguments, "-merge=") && is_off(arguments, "-merge_inner=") &&
           is_off(arguments, "-set_cover_merge=") && !*value_of(arguments, "-features_dir=") &&
           !*value_of(arguments, "-focus_function=");
}

int __wrap_LLVMFuzzerInitialize(int *count, char ***arguments) {
    // Static, so that the leak check finds it.
    static char **volatile all;
    all = calloc(*count + DEFAULT_COUNT + 1, sizeof *all);
    if (!all) abort();
    all[0] = (*arguments)[0];
    memcpy(all + 1, DEFAULTS, sizeof DEFAULTS);
    memcpy(all + 1 + DEFAULT_COUNT, *arguments + 1, (*count - 1) * sizeof *all);
    *count += DEFAULT_COUNT;
    *arguments = all;
    if (needs_only_new_edges(all)) seen = calloc(__stop___sancov_cntrs - __start___sancov_cntrs, 1);
    return __real_LLVMFuzzerInitialize(count, arguments);
}

static void keep_new(uint8_t *restrict hits, uint8_t *restrict old, size_t count) {
    for (size_t edge = 0; edge < count; edge++) {
        hits[edge] &= ~old[edge];
        old[edge] |= -(hits[edge] != 0);
    }
}

// Most blocks have no hit. Reading `seen` for them would push the subject out of the caches.
static void keep_new_in_all(void) {
    enum { WORDS = 8, BLOCK = WORDS * sizeof(uint64_t) };
    uint8_t *hits = __start___sancov_cntrs;
    size_t count = __stop___sancov_cntrs - hits, start = 0;
    for (; start + BLOCK <= count; start += BLOCK) {
        uint64_t words[WORDS], any = 0;
        memcpy(words, hits + start, BLOCK);
        for (int word = 0; word < WORDS; word++) any |= words[word];
        if (any) keep_new(hits + start, seen + start, BLOCK);
    }
    keep_new(hits + start, seen + start, count - start);
}

int __wrap_LLVMFuzzerTestOneInput(const uint8_t *input, size_t size) {
    int verdict = __real_LLVMFuzzerTestOneInput(input, size);
    // libFuzzer looks neither at its first, empty input nor at a rejected one.
    if (seen && size > 0 && verdict == 0) keep_new_in_all();
    return verdict;
}
