// Saves the targets on arrays half of their time, which libFuzzer would spend on bookkeeping.
// `build.rs` links it in with `--wrap`. It is not in Rust, where it would be instrumented itself.

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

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

static bool has(char **arguments, const char *start) {
    while (*arguments && strncmp(*arguments, start, strlen(start))) arguments++;
    return *arguments;
}

// With these three flags, and outside a merge, an edge matters only the first time.
int __wrap_LLVMFuzzerInitialize(int *count, char ***arguments) {
    char **all = *arguments;
    if (has(all, "-entropic=0") && has(all, "-use_counters=0") && has(all, "-reduce_inputs=0") &&
        !has(all, "-merge") && !has(all, "-set_cover_merge") && !has(all, "-features_dir")) {
        seen = calloc(__stop___sancov_cntrs - __start___sancov_cntrs, 1);
    }
    return __real_LLVMFuzzerInitialize(count, arguments);
}

static void keep_new(uint8_t *restrict hits, uint8_t *restrict old, size_t count) {
    for (size_t edge = 0; edge < count; edge++) {
        hits[edge] &= ~old[edge];
        old[edge] |= -(hits[edge] != 0);
    }
}

int __wrap_LLVMFuzzerTestOneInput(const uint8_t *input, size_t size) {
    int verdict = __real_LLVMFuzzerTestOneInput(input, size);
    // libFuzzer looks neither at its first, empty input nor at a rejected one.
    if (seen && size > 0 && verdict == 0) {
        keep_new(__start___sancov_cntrs, seen, __stop___sancov_cntrs - __start___sancov_cntrs);
    }
    return verdict;
}
