/* The core's hooks outside the server: on malloc and longjmp, with ways to provoke failure. */
#ifndef PTLOC_TEST_SUPPORT_HOST_H
#define PTLOC_TEST_SUPPORT_HOST_H

#include "base/host.h"

typedef enum Ending {
    ENDED_NORMALLY,
    ENDED_BY_FAULT,
    ENDED_BY_INTERRUPT,
    ENDED_WITHOUT_MEMORY
} Ending;

typedef struct Outcome {
    Ending ending;
    Fault fault;
    char message[512];
} Outcome;

typedef struct HostCounters {
    size_t allocations; /* calls of host_resize */
    size_t interrupt_checks;
    size_t live_blocks;

    /* If not 0: the call that fails, counted as above. */
    size_t fail_allocation;
    size_t interrupt_at_check;

    size_t block_bytes_max; /* if not 0: a larger allocation fails */
} HostCounters;

extern HostCounters host_counters;

/* Runs `body`. If it fails, frees the blocks that it took, as the server would. Calls may nest. */
Outcome host_try(void (*body)(void *context), void *context);

#endif
