// Stands in for libFuzzer around `fuzz/lean.c`. It prints the flags that it gets, and the counters
// that it would see after each input. An input's digits are the edges that it hits.

#include <stdint.h>
#include <stdio.h>
#include <string.h>

// Spread out, so that the edges lie in three blocks of 64 counters and in the rest after them.
enum { STRIDE = 65, COUNT = 3 * STRIDE + 1 };
extern uint8_t counters[COUNT];
int LLVMFuzzerInitialize(int *count, char ***arguments);
int LLVMFuzzerTestOneInput(const uint8_t *input, size_t size);
const char *__asan_default_options(void);

#ifdef TARGET
__attribute__((section("__sancov_cntrs"))) uint8_t counters[COUNT];

int LLVMFuzzerInitialize(int *count, char ***arguments) {
    return 0;
}

// It hits edge 0 always, and rejects an input that ends in "!".
int LLVMFuzzerTestOneInput(const uint8_t *input, size_t size) {
    counters[0]++;
    for (size_t at = 0; at < size; at++) {
        if (input[at] == '!') return -1;
        counters[STRIDE * (input[at] - '0')]++;
    }
    return 0;
}
#else
int main(int count, char **arguments) {
    LLVMFuzzerInitialize(&count, &arguments);
    printf("%s\n", __asan_default_options());
    for (int at = 1; at < count; at++) printf("%s ", arguments[at]);
    printf("\n");
    for (int at = 1; at < count; at++) {
        if (arguments[at][0] == '-') continue;
        memset(counters, 0, sizeof counters);
        LLVMFuzzerTestOneInput((uint8_t *)arguments[at], strlen(arguments[at]));
        printf("%d%d%d%d ", counters[0], counters[STRIDE], counters[2 * STRIDE], counters[3 * STRIDE]);
    }
    return arguments[count] != NULL;
}
#endif
