/* Adding rows to an index. A build does the same, with large bags. */
#ifndef PTLOC_TILES_PAGES_INSERT_H
#define PTLOC_TILES_PAGES_INSERT_H

#include "tiles/pages/tree.h"

typedef struct Pruner Pruner;

/* Tells which rows no snapshot can see any more. A host embeds it as its first member. */
struct Pruner {
    bool (*is_gone)(Pruner *pruner, uint64_t row);
};

/* Adds a bag's parts, and frees them. A leaf that overflows is first pruned, unless that is NULL.
 */
void pages_insert(Pager *pager, Bag *bag, Pruner *pruner);

/* These are for the holder of a leaf's lock. */

/* As leaf_read, but without the entries of rows that are gone. Returns whether there were any. */
bool leaf_read_pruned(const Leaf *leaf, Pruner *pruner, Bytes *entries, Indexes *blocks);

/* Gives a leaf other entries or none, divides it if they are too many, and frees those blocks. */
void leaf_rewrite(const Leaf *leaf, Branch branch, Bytes *entries, const Indexes *blocks);

#endif
