/* Running C tests. Each prints one line, "ok NAME" or "not ok NAME", after its diagnostics. */
#ifndef PTLOC_TEST_SUPPORT_CHECK_H
#define PTLOC_TEST_SUPPORT_CHECK_H

#include "support/host.h"

/* Both record a failure and go on, and give the condition's value. */
#define CHECK(condition) check_that(condition, __FILE__, __LINE__, "%s", #condition)
#define CHECK_THAT(condition, ...) check_that(condition, __FILE__, __LINE__, __VA_ARGS__)

bool check_that(bool condition, const char *file, int line, const char *format, ...)
    PRINTF_LIKE(4, 5);

/*
 * A test also fails if it checks nothing, raises an error, or leaves a block of the core's. If
 * PTLOC_TESTS is set, only the tests that it names are run.
 */
#define RUN(test) run_test(#test, test)

void run_test(const char *name, void (*test)(void));

/* The values of PTLOC_SEED, and of PTLOC_ROUNDS, which multiplies the trials. Unset, both are 1. */
unsigned run_seed(void);
unsigned run_rounds(void);

/* What main returns. */
int tests_status(void);

#endif
