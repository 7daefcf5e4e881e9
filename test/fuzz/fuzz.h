/* What the fuzz targets that run without a server share. */
#ifndef PTLOC_TEST_FUZZ_FUZZ_H
#define PTLOC_TEST_FUZZ_FUZZ_H

#include "map/map.h"

typedef struct Input {
    const char *data;
    size_t size;
} Input;

/* Each target defines this. It may raise any of the errors that bad input gets. */
void fuzz_one(Input input);

/* Aborts, which libFuzzer reports with the input. */
void require(bool holds, const char *what);

/* Builds a map, frees the layer, and checks the map and that its external forms read back. */
void build_and_check(Map *map, Layer *layer, Options options);

/* Input may be refused with an error. Once it has made a map, any error is a finding. */
void expect_faults(void);
void expect_no_faults(void);

#endif
