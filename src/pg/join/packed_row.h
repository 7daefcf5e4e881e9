/* Some columns of a row as flat bytes, from which their values are read without a copy. */
#ifndef PTLOC_PG_JOIN_PACKED_ROW_H
#define PTLOC_PG_JOIN_PACKED_ROW_H

#include "pg/server/compat.h"

#include "executor/tuptable.h"

#include "base/vector.h"

/* The size of every packed row is a multiple of this. */
#define PACKED_ROW_UNIT 16

typedef struct PackedColumn {
    int source; /* its place in a child's row */
    int16 length;
    bool is_by_value;
} PackedColumn;

typedef struct RowForm {
    int count;
    int offset;      /* of the child's columns in the join's scan tuple */
    int sources_end; /* how many columns of a child's row must be read */
    size_t values_offset;
    PackedColumn *columns;
} RowForm;

/* The values follow, aligned. One that is passed by reference is an offset into the row. */
typedef struct PackedRow {
    uint64 tag; /* the owner's */
    uint32 bytes;
    bool nulls[];
} PackedRow;

/* The form of those columns of a child, whose first lies at `offset` in the scan tuple. */
RowForm row_form_make(TupleDesc scan_tuple, int offset, const List *sources);

/* Appends a row from its columns' values. A value that is stored out of line stays there. */
void row_pack(const RowForm *form, const Datum *values, const bool *nulls, uint64 tag, Bytes *rows);

static inline void row_pack_child(const RowForm *form, TupleTableSlot *child, uint64 tag,
                                  Bytes *rows)
{
    slot_getsomeattrs(child, form->sources_end);
    row_pack(form, child->tts_values, child->tts_isnull, tag, rows);
}

static inline const PackedRow *row_at(const Bytes *rows, size_t offset)
{
    return (const void *)(rows->items + offset);
}

/* Even a short row may lie in two cache lines. */
static inline void row_prefetch(const PackedRow *row)
{
    prefetch(row);
    prefetch((const void *)((uintptr_t)row + PACKED_ROW_UNIT));
}

/* The value of one of a form's columns that is not null. */
static inline Datum row_value(const RowForm *form, const PackedRow *row, int index)
{
    const char *start = (const char *)row;

    return ((const Datum *)(const void *)(start + form->values_offset))[index] +
           (form->columns[index].is_by_value ? 0 : (Datum)start);
}

/* Sets the columns of a scan tuple, which then borrows from the row. NULL makes them all null. */
static inline void row_unpack(const RowForm *form, const PackedRow *row, TupleTableSlot *target)
{
    Datum *values = target->tts_values + form->offset;
    bool *nulls = target->tts_isnull + form->offset;
    const RowForm own = *form;

    for (int i = 0; i < own.count; i++) {
        int source = own.columns[i].source;

        values[source] = row ? row_value(&own, row, i) : 0;
        nulls[source] = !row || row->nulls[i];
    }
}

/* The same straight from a child's row. */
void row_borrow(const RowForm *form, TupleTableSlot *source, TupleTableSlot *target);

#endif
