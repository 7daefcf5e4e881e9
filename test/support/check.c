/* Counting checks and reporting tests. */
#include "support/check.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define DIAGNOSTICS_MAX 10

static size_t checks;
static size_t failures;
static bool any_test_failed;

bool check_that(bool condition, const char *file, int line, const char *format, ...)
{
    va_list arguments;

    checks++;
    if (condition || ++failures > DIAGNOSTICS_MAX)
        return condition;
    printf("# %s:%d: ", file, line);
    va_start(arguments, format);
    vprintf(format, arguments);
    va_end(arguments);
    putchar('\n');
    return false;
}

static void call(void *test)
{
    (*(void (**)(void))test)();
}

void run_test(const char *name, void (*test)(void))
{
    const char *chosen = getenv("PTLOC_TESTS");
    size_t blocks_before = host_counters.live_blocks;

    if (chosen && !strstr(chosen, name))
        return;
    checks = 0;
    failures = 0;
    Outcome outcome = host_try(call, &test);

    CHECK_THAT(checks > 0, "the test checks nothing");
    CHECK_THAT(outcome.ending == ENDED_NORMALLY, "unexpected error: %s", outcome.message);
    CHECK_THAT(host_counters.live_blocks == blocks_before, "%zu blocks were not freed",
               host_counters.live_blocks - blocks_before);
    printf("%s %s\n", failures ? "not ok" : "ok", name);
    fflush(stdout);
    any_test_failed |= failures > 0;
}

static unsigned setting(const char *name)
{
    const char *text = getenv(name);
    char *end = NULL;

    if (!text || !*text)
        return 1;
    unsigned value = (unsigned)strtoul(text, &end, 10);

    if (*end != '\0') {
        fprintf(stderr, "%s is not a whole number\n", name);
        exit(2);
    }
    return value;
}

unsigned run_seed(void)
{
    return setting("PTLOC_SEED");
}

unsigned run_rounds(void)
{
    return setting("PTLOC_ROUNDS");
}

int tests_status(void)
{
    return any_test_failed;
}
