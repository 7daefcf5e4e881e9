/* A leaf: a head, and the bytes of its entries, which run through a chain of pages. */
#ifndef PTLOC_TILES_PAGES_LEAF_H
#define PTLOC_TILES_PAGES_LEAF_H

#include "tiles/pages/page.h"

/* A copy of a head. */
typedef struct Leaf {
    Pager *pager;
    uint32_t block; /* NO_BLOCK for a leaf without entries, which has no page */
    TilePage page;
} Leaf;

static inline uint64_t trait_bit(Trait trait)
{
    return UINT64_C(1) << trait % 61;
}

/* Returns false unless the block has the head of that region. */
bool leaf_open(Leaf *leaf, Pager *pager, uint32_t block, Bounds region);

/* Whether the leaf still has all the entries that it had when it was opened. */
bool leaf_is_current(const Leaf *leaf);

/* A caller embeds a visitor as its first member. */
typedef struct EntryVisitor EntryVisitor;

struct EntryVisitor {
    void (*visit)(EntryVisitor *visitor, Entry entry);
    size_t pages; /* how many have been read */
};

/*
 * These two return false if the leaf has been replaced meanwhile. The first visits the entries
 * whose boxes meet a box. The second reads all into an empty `entries`, and the numbers of their
 * pages into an empty `blocks` unless that is NULL.
 */
bool leaf_visit(const Leaf *leaf, Bounds box, EntryVisitor *visitor);
bool leaf_read(const Leaf *leaf, Bytes *entries, Indexes *blocks);

/* Whether a head has just the marks and sums that its entries call for. */
bool leaf_describes(const Leaf *leaf, const Bytes *entries, const Indexes *blocks);

/* The rest is for the holder of the leaf's lock. Entries are never empty, and may get reordered. */

/* Returns the block of a new leaf's head, to which no node leads yet. */
uint32_t leaf_create(Pager *pager, Bounds region, Bytes *entries);

void leaf_append(Leaf *leaf, const Bytes *entries);

/* Gives a leaf other entries. Its old pages of entries are left to leaf_discard. */
void leaf_replace(const Leaf *leaf, Bytes *entries);

void leaf_discard(const Leaf *leaf, const Indexes *blocks);

#endif
