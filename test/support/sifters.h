/* A host of a sifter that has all its tiles in memory. */
#ifndef PTLOC_TEST_SUPPORT_SIFTERS_H
#define PTLOC_TEST_SUPPORT_SIFTERS_H

#include "sieve/sifter.h"
#include "tiles/split.h"

typedef struct SifterHost {
    Sifter sifter;
    Splitter splitter;
    Indexes awaited;
    VECTOR(Bytes) entries;
    VECTOR(Bytes) sieves;
    bool builds; /* sieves; if not, it scans */
} SifterHost;

/* Each layer is one row, whose number is its index. */
void sifter_host_init(SifterHost *host, const Layer *rows, uint32_t count, const Surface *surface);
void sifter_host_free(SifterHost *host);

#endif
