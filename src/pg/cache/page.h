/*
 * Reading a point from each row that a scan of a heap has yet to hand over from its current page.
 */
#ifndef PTLOC_PG_CACHE_PAGE_H
#define PTLOC_PG_CACHE_PAGE_H

#include "pg/server/compat.h"

#include "access/relscan.h"

#include "geometry/rational.h"

/* How a column is laid out in a row. */
typedef struct ColumnLayout {
    int16 length; /* negative if it varies */
    uint16 alignment;
} ColumnLayout;

/* A zeroed reader reads nothing. */
typedef struct PageReader {
    int wanted[2]; /* the columns, counted from 0; both are the same if it holds a whole point */
    Oid types[2];
    ColumnLayout *columns;
    int count; /* up to the last that is wanted */

    /* Without NULLs, this many columns have the same offsets in every row. */
    int fixed;
    size_t fixed_end;
    size_t offsets[2];
} PageReader;

/* The second column may be InvalidAttrNumber. It is used only if both are numbers. */
void page_reader_prepare(PageReader *reader, MemoryContext memory, Relation table, AttrNumber first,
                         AttrNumber second);

/* Rows without a point are left out. The scan may be NULL, or have ended. */
uint32 page_read_points(const PageReader *reader, const TableScanDescData *scan, Vec2 *points,
                        uint32 most);

#endif
