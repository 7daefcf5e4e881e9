/* The pages of an index in memory. It checks the order of locks, and can crash or be raced. */
#ifndef PTLOC_TEST_SUPPORT_PAGES_H
#define PTLOC_TEST_SUPPORT_PAGES_H

#include "base/random.h"
#include "tiles/pages/meta.h"

/* The part of each TilePage that is in use, or NULL for a free block. */
typedef VECTOR(void *) Blocks;

typedef struct MemoryPager MemoryPager;

struct MemoryPager {
    Pager pager;
    Blocks blocks;
    Random random;
    uint32_t clock;
    bool holds_leaf;
    bool holds_tree;

    /* If it is not 0, the blocks are copied before that many further writes. */
    size_t writes_to_crash;
    Blocks at_crash;

    /* If set, it is called before each read that is made without a lock. */
    void (*race)(MemoryPager *own);
    void *context;
};

void memory_pager_init(MemoryPager *own, const Surface *surface, int page_bytes, uint64_t seed);

/* Goes back to the copy, as recovery would. Returns false if there was no crash. */
bool memory_pager_recover(MemoryPager *own);

size_t memory_pager_used(const MemoryPager *own);
void memory_pager_free(MemoryPager *own);

#endif
