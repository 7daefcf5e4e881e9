/* Returning a set of rows, column by column, and making the datums that go into them. */
#ifndef PTLOC_PG_FUNCTIONS_ROWS_H
#define PTLOC_PG_FUNCTIONS_ROWS_H

#include "pg/types/value.h"

#include "nodes/execnodes.h"

#define ROWS_COLUMNS_MAX 8

typedef struct Rows {
    ReturnSetInfo *result;
    MemoryContext caller;
    MemoryContext per_row;
    int filled;
    Datum values[ROWS_COLUMNS_MAX];
    bool nulls[ROWS_COLUMNS_MAX];
} Rows;

/* What a function returns without a point: NULL, or no rows if it returns a set. */
Datum no_answer(FunctionCallInfo fcinfo);

void rows_init(Rows *rows, FunctionCallInfo fcinfo);

/* Memory that is first allocated between rows_begin and rows_end is freed by rows_end. */
void rows_begin(Rows *rows);
void rows_end(Rows *rows);

static inline void rows_put_unless(Rows *rows, bool is_null, Datum value)
{
    assert(rows->filled < ROWS_COLUMNS_MAX);
    rows->nulls[rows->filled] = is_null;
    rows->values[rows->filled++] = value;
}

static inline void rows_put(Rows *rows, Datum value)
{
    rows_put_unless(rows, false, value);
}

static inline void rows_put_null(Rows *rows)
{
    rows_put_unless(rows, true, 0);
}

/* Ends the set, and gives the datum for the SQL function to return. */
Datum rows_finish(Rows *rows);

/* A zone without a label has its id as one. */
Datum label_of_zone(ZoneName zone);

Datum point_of_vec2(Vec2 at);

/* Each of these makes a bigint[]. Without members, the zones may be NULL. */
Datum array_of_zones(const Zones *zones, const Indexes *members);
Datum array_of_numbers(const Indexes *numbers);

#endif
