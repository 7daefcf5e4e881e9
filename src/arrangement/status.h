/*
 * The status of a sweep line: a sequence of slots from bottom to top.
 *
 * It is a treap whose nodes also link to their neighbours. It knows no geometry: the sweep keeps
 * what a slot holds, and searches by descending from the root. Changes take expected O(1)
 * rotations, and the expected depth is O(log n).
 */
#ifndef PTLOC_ARRANGEMENT_STATUS_H
#define PTLOC_ARRANGEMENT_STATUS_H

#include "base/random.h"
#include "geometry/kernel.h"

typedef struct StatusSlot {
    uint32_t neighbour[2];
    uint32_t child[2];
    uint32_t parent;
    uint32_t priority;
} StatusSlot;

typedef struct Status {
    VECTOR(StatusSlot) slots;
    Indexes unused;
    uint32_t root;
    uint32_t lowest;
    Random random;
} Status;

static inline void status_init(Status *status)
{
    *status = (Status){.root = NONE, .lowest = NONE};
}

/* Here and in status_insert_above, NONE stands for a slot under the lowest one. */
static inline uint32_t status_above(const Status *status, uint32_t slot)
{
    return slot == NONE ? status->lowest : status->slots.items[slot].neighbour[ABOVE];
}

static inline uint32_t status_below(const Status *status, uint32_t slot)
{
    return status->slots.items[slot].neighbour[BELOW];
}

/* Returns the new slot. Numbers of removed slots are used again. */
uint32_t status_insert_above(Status *status, uint32_t below);

void status_remove(Status *status, uint32_t slot);
void status_free(Status *status);

#endif
