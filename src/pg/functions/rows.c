/* Rows go to a tuplestore, which spills to disk, so a result of any size takes bounded memory. */
#include "pg/functions/rows.h"

#include "catalog/pg_type.h"
#include "funcapi.h"
#include "miscadmin.h"
#include "utils/array.h"
#include "utils/builtins.h"
#include "utils/geo_decls.h"
#include "utils/memutils.h"
#include "utils/tuplestore.h"

/* In a lateral join, looking the columns up for each call would take longer than the answer. */
static void start_set(FunctionCallInfo fcinfo)
{
    const ReturnSetInfo *result = (ReturnSetInfo *)fcinfo->resultinfo;
    bool is_described = result && IsA(result, ReturnSetInfo) && result->expectedDesc;

    InitMaterializedSRF(fcinfo, is_described ? MAT_SRF_USE_EXPECTED_DESC : 0);
}

Datum no_answer(FunctionCallInfo fcinfo)
{
    if (fcinfo->flinfo->fn_retset)
        start_set(fcinfo);
    PG_RETURN_NULL();
}

void rows_init(Rows *rows, FunctionCallInfo fcinfo)
{
    start_set(fcinfo);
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

Datum label_of_zone(ZoneName zone)
{
    char digits[MAXINT8LEN + 1];

    if (!zone.label.text)
        zone.label = (Label){digits, (size_t)pg_lltoa(zone.id, digits)};
    return PointerGetDatum(cstring_to_text_with_len(zone.label.text, (int)zone.label.length));
}

Datum point_of_vec2(Vec2 at)
{
    Point *point = palloc(sizeof(Point));

    *point = (Point){at.x, at.y};
    return PointPGetDatum(point);
}

/* A bigint[] whose elements the caller writes. */
static Datum array_with_room(size_t count, int64 **elements)
{
    size_t offset = ARR_OVERHEAD_NONULLS((size_t)1);

    if (count == 0)
        return PointerGetDatum(construct_empty_array(INT8OID));
    ArrayType *array = palloc(offset + count * sizeof(int64));

    SET_VARSIZE(array, offset + count * sizeof(int64));
    array->ndim = 1;
    array->dataoffset = 0;
    array->elemtype = INT8OID;
    ARR_DIMS(array)[0] = (int)count;
    ARR_DIMS(array)[1] = 1; /* the lower bound */
    *elements = (void *)((char *)array + offset);
    return PointerGetDatum(array);
}

/* It takes no branch on whether there is an id, which no processor can predict. */
static inline Datum array_of_at_most_one(const int64 *ids, const uint32 *members, size_t count)
{
    int64 *id = NULL;
    ArrayType *array = (ArrayType *)DatumGetPointer(array_with_room(1, &id));
    static const uint32 first = 0;

    *id = ids[*(count ? members : &first)];
    array->ndim = (int)count;
    SET_VARSIZE(array, sizeof(ArrayType) + count * (2 * sizeof(int) + sizeof(int64)));
    return PointerGetDatum(array);
}

Datum array_of_zones(const Zones *zones, const Indexes *members)
{
    if (unlikely(!zones || zones->ids.count == 0))
        return PointerGetDatum(construct_empty_array(INT8OID));
    if (likely(members->count <= 1))
        return array_of_at_most_one(zones->ids.items, members->items, members->count);
    int64 *ids = NULL;
    Datum array = array_with_room(members->count, &ids);

    for (size_t i = 0; i < members->count; i++)
        ids[i] = zones->ids.items[members->items[i]];
    return array;
}

Datum array_of_numbers(const Indexes *numbers)
{
    int64 *values = NULL;
    Datum array = array_with_room(numbers->count, &values);

    for (size_t i = 0; i < numbers->count; i++)
        values[i] = numbers->items[i];
    return array;
}
