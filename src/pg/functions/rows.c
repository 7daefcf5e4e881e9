/* Rows go to a tuplestore, which spills to disk, so a result of any size takes bounded memory. */
#include "pg/functions/rows.h"

#include "catalog/pg_type.h"
#include "funcapi.h"
#include "miscadmin.h"
#include "utils/array.h"
#include "utils/memutils.h"

void rows_init(Rows *rows, FunctionCallInfo fcinfo)
{
    InitMaterializedSRF(fcinfo, 0);
    *rows = (Rows){.result = (ReturnSetInfo *)fcinfo->resultinfo, .caller = CurrentMemoryContext};
    rows->per_row =
        AllocSetContextCreate(CurrentMemoryContext, "ptloc row", ALLOCSET_DEFAULT_SIZES);
}

void rows_begin(Rows *rows)
{
    CHECK_FOR_INTERRUPTS();
    rows->filled = 0;
    MemoryContextSwitchTo(rows->per_row);
}

void rows_end(Rows *rows)
{
    if (rows->filled != rows->result->setDesc->natts)
        elog(ERROR, "the function is declared with the wrong number of columns");
    tuplestore_putvalues(rows->result->setResult, rows->result->setDesc, rows->values, rows->nulls);
    MemoryContextSwitchTo(rows->caller);
    MemoryContextReset(rows->per_row);
}

Datum rows_finish(Rows *rows)
{
    MemoryContextDelete(rows->per_row);
    return 0;
}

static Datum array_of_datums(Datum *values, size_t count)
{
    return PointerGetDatum(
        construct_array(values, (int)count, INT8OID, sizeof(int64), true, TYPALIGN_DOUBLE));
}

Datum array_of_zones(const Zones *zones, const Indexes *members)
{
    Datum *ids = palloc(members->count * sizeof(Datum));

    for (size_t i = 0; i < members->count; i++)
        ids[i] = Int64GetDatum(zones->ids.items[members->items[i]]);
    return array_of_datums(ids, members->count);
}

Datum array_of_cover(const Subdivision *subdivision, Cell cell)
{
    Indexes zones = {0};

    set_list(&subdivision->covers.nodes, covers_get(&subdivision->covers, cell), &zones);
    return array_of_zones(&subdivision->zones, &zones);
}

Datum array_of_numbers(const Indexes *numbers)
{
    Datum *values = palloc(numbers->count * sizeof(Datum));

    for (size_t i = 0; i < numbers->count; i++)
        values[i] = Int64GetDatum(numbers->items[i]);
    return array_of_datums(values, numbers->count);
}
