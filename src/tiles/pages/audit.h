/*
 * Checking an index against the rows that one snapshot sees, beside any writers. Each leaf gets a
 * sum of hashes of its visible entries. Each row is then clipped for those same leaves and taken
 * off.
 */
#ifndef PTLOC_TILES_PAGES_AUDIT_H
#define PTLOC_TILES_PAGES_AUDIT_H

#include "tiles/pages/tree.h"

typedef struct Audit Audit;

/* A host embeds this as its first member, zeroed but for the first field. */
struct Audit {
    bool (*is_visible)(Audit *audit, uint64_t row);
    Tiling tiling;
    VECTOR(uint64_t) sums; /* for each of its nodes */
    TilePage meta;
    bool meta_is_short; /* whether it lacks a row's trait or bounds */
};

/* Reads every page that is in use, and fails for one that is damaged. */
void audit_start(Audit *audit, Pager *pager);

/* Takes off some visible rows, and frees their parts. */
void audit_rows(Audit *audit, Bag *bag);

/* Whether the index has just those rows. This frees the audit. */
bool audit_finish(Audit *audit);

#endif
