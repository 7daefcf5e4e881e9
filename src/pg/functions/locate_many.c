/* The SQL functions locate_many and locate_many_in, which write their array of ids in place. */
#include "pg/functions/point.h"

#include "catalog/pg_type.h"

#include "pg/index/view.h"

/* A bigint[] of the same shape, with room for a bitmap of NULLs and for every value. */
static ArrayType *array_shaped_as(const ArrayType *model, int count)
{
    size_t dimensions = (size_t)ARR_NDIM(model);
    size_t offset =
        MAXALIGN(sizeof(ArrayType) + 2 * sizeof(int) * dimensions + ((size_t)count + 7) / 8);
    ArrayType *array = palloc(offset + (size_t)count * sizeof(int64));

    memset(array, 0, offset);
    array->ndim = model->ndim;
    array->dataoffset = (int32)offset;
    array->elemtype = INT8OID;
    memcpy(ARR_DIMS(array), ARR_DIMS(model), 2 * sizeof(int) * dimensions);
    return array;
}

/* Some code takes a bitmap to mean that there are NULLs. */
static void drop_null_bitmap(ArrayType *array)
{
    size_t offset = ARR_OVERHEAD_NONULLS((size_t)ARR_NDIM(array));
    size_t bytes = ARR_SIZE(array) - (size_t)array->dataoffset;

    memmove((char *)array + offset, (char *)array + array->dataoffset, bytes);
    array->dataoffset = 0;
    SET_VARSIZE(array, offset + bytes);
}

static bool is_present(const uint8 *bitmap, int element)
{
    return !bitmap || bitmap[element / 8] >> element % 8 & 1;
}

/* Locates the points of the elements of `given` that are not NULL, and keeps its shape. */
static Datum locate_elements(Zoning *zoning, ArrayType *given, Vec2s points)
{
    int count = ArrayGetNItems(ARR_NDIM(given), ARR_DIMS(given));

    if (count == 0)
        PG_RETURN_ARRAYTYPE_P(construct_empty_array(INT8OID));
    ArrayType *result = array_shaped_as(given, count);
    const uint8 *has_point = array_null_bitmap(given);
    uint8 *has_id = array_null_bitmap(result);
    bool *is_covered = palloc(points.count * sizeof(bool));
    int64 *found = (void *)((char *)result + result->dataoffset);
    int64 *ids = found;

    zoning_locate_many(zoning, points.items, points.count, is_covered, found);
    /* NULLs are unpredictable, so an id is always moved up, and kept only if a zone was found. */
    for (int i = 0, next = 0; i < count; i++) {
        if (!is_present(has_point, i))
            continue;
        *ids = found[next];
        ids += is_covered[next];
        has_id[i / 8] |= (uint8)(is_covered[next++] << i % 8);
    }
    SET_VARSIZE(result, (char *)ids - (char *)result);
    if (!array_contains_nulls(result))
        drop_null_bitmap(result);
    pfree(is_covered);
    PG_RETURN_ARRAYTYPE_P(result);
}

static Datum locate_points(FunctionCallInfo fcinfo, Zoning *zoning)
{
    if (!zoning)
        PG_RETURN_NULL();
    ArrayType *given = PG_GETARG_ARRAYTYPE_P(1);

    return locate_elements(zoning, given, points_in_array(given));
}

/* The elements are paired in order. A NULL x has no point, and a NULL y is one that is nowhere. */
static Datum locate_pairs(FunctionCallInfo fcinfo, Zoning *zoning)
{
    if (!zoning)
        PG_RETURN_NULL();
    ArrayType *xs = PG_GETARG_ARRAYTYPE_P(1);
    ArrayType *ys = PG_GETARG_ARRAYTYPE_P(2);
    int count = ArrayGetNItems(ARR_NDIM(xs), ARR_DIMS(xs));
    const uint8 *has_x = array_null_bitmap(xs);
    const uint8 *has_y = array_null_bitmap(ys);
    const double *x = array_values(xs);
    const double *y = array_values(ys);
    Vec2s points = {0};

    if (ARR_NDIM(xs) != ARR_NDIM(ys) ||
        memcmp(ARR_DIMS(xs), ARR_DIMS(ys), (size_t)ARR_NDIM(xs) * sizeof(int)) != 0)
        host_fail(FAULT_ARGUMENT, "Give two arrays of the same dimensions.",
                  "x and y differ in shape: they have %d and %d elements", count,
                  ArrayGetNItems(ARR_NDIM(ys), ARR_DIMS(ys)));
    points.items = palloc_extended((size_t)count * sizeof(Vec2), MCXT_ALLOC_HUGE);
    for (int i = 0; i < count; i++) {
        double height = is_present(has_y, i) ? *y++ : NAN;

        if (is_present(has_x, i))
            points.items[points.count++] = (Vec2){*x++, height};
    }
    Datum ids = locate_elements(zoning, xs, points);

    pfree(points.items);
    return ids;
}

SQL_FUNCTION(ptloc_locate_many)
{
    return locate_points(fcinfo, stored_zoning(fcinfo, NEEDS_IDS));
}

SQL_FUNCTION(ptloc_locate_many_xy)
{
    return locate_pairs(fcinfo, stored_zoning(fcinfo, NEEDS_IDS));
}

SQL_FUNCTION(ptloc_locate_many_in)
{
    return locate_points(fcinfo, tracked_zoning(fcinfo, NEEDS_IDS));
}

SQL_FUNCTION(ptloc_locate_many_in_xy)
{
    return locate_pairs(fcinfo, tracked_zoning(fcinfo, NEEDS_IDS));
}
