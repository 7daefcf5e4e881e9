/*
 * A member: one index as a reader knows it. A partitioned table has one for each partition.
 *
 * It keeps a copy of those nodes that have been needed. Inner nodes never change, and what it knows
 * of a leaf is checked whenever that is opened. So the copy can serve any snapshot.
 */
#ifndef PTLOC_TILES_MEMBER_H
#define PTLOC_TILES_MEMBER_H

#include "tiles/pages/tree.h"

typedef struct KnownNode {
    StoredNode node;
    uint32_t child; /* the first of two, among the known nodes */
    uint64_t check; /* of a leaf: its serial, or if it has no head the round in which it had none */
} KnownNode;

/* An entry of a row that was visible. It is there for as long as its leaf has that serial. */
typedef struct Witness {
    Trait trait;
    uint32_t block;
    uint64_t serial;
    uint64_t row;
} Witness;

typedef struct Member {
    Pager *pager;
    uint64_t round; /* counts the snapshots that it has served */
    VECTOR(KnownNode) nodes;
    VECTOR(Witness) witnesses;
    TilePage meta;
    NodeReader reader;
} Member;

/* Each of its vectors gets its first block now. */
void member_init(Member *member, Pager *pager);

/* Starts to serve another snapshot, and reads the meta page. */
Surface member_begin(Member *member);

/*
 * Opens the leaf that holds a region, or else returns the inner node that cuts through it. A leaf
 * that had no entries at some time in this round is taken to have none.
 */
StoredNode member_open(Member *member, Bounds region, Leaf *leaf);

typedef bool (*RowTest)(void *context, uint64_t row);

/* Whether any row with a trait passes a test. That is quick if one passed it last time too. */
bool member_has_trait(Member *member, Trait trait, RowTest is_visible, void *context);

void member_free(Member *member);

#endif
