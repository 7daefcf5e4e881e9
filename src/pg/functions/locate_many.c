/* The SQL functions locate_many and locate_many_in, which write their array of ids in place. */
#include "pg/functions/point.h"

#include "catalog/pg_type.h"

#include "pg/tracking/view.h"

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

static bool is_present(const bits8 *bitmap, int element)
{
    return !bitmap || bitmap[element / 8] >> element % 8 & 1;
}

/*
 * Sets places[i] to NONE, or to the place of the i-th point's id among the ids that it returns.
 * Those may be NULL if there are none.
 */
typedef const int64_t *(*Locator)(FunctionCallInfo fcinfo, Vec2s points, uint32 *places);

static const int64_t *in_map(FunctionCallInfo fcinfo, Vec2s points, uint32 *places)
{
    const Map *map = map_argument(fcinfo);

    map_locate_many(map, points.items, points.count, places);
    return map->subdivision.zones.ids.count > 0 ? map->subdivision.zones.ids.items : NULL;
}

static const int64_t *in_table(FunctionCallInfo fcinfo, Vec2s points, uint32 *places)
{
    int64_t *ids = palloc0((points.count + 1) * sizeof(int64_t));

    tiled_map_locate_many(&view_argument(fcinfo, NEEDS_IDS)->tiled, points.items, points.count,
                          places, ids);
    return ids;
}

/* Locates the points of the elements of `given` that are not NULL, and keeps its shape. */
static Datum locate_elements(FunctionCallInfo fcinfo, Locator locate, ArrayType *given,
                             Vec2s points)
{
    int count = ArrayGetNItems(ARR_NDIM(given), ARR_DIMS(given));
    uint32 *zones = palloc(points.count * sizeof(uint32));
    const int64_t *found = locate(fcinfo, points, zones);

    if (count == 0)
        PG_RETURN_ARRAYTYPE_P(construct_empty_array(INT8OID));
    ArrayType *result = array_shaped_as(given, count);
    const bits8 *has_point = array_null_bitmap(given);
    bits8 *has_id = array_null_bitmap(result);
    int64 *ids = (void *)((char *)result + result->dataoffset);

    /* NULLs are unpredictable, so an id is always written, and kept only if a zone was found. */
    for (int i = 0, next = 0; i < count && found; i++) {
        uint32 zone = is_present(has_point, i) ? zones[next++] : NONE;
        uint32 is_found = zone != NONE;

        *ids = found[select_if(is_found, zone, 0)];
        ids += is_found;
        has_id[i / 8] |= (bits8)(is_found << i % 8);
    }
    SET_VARSIZE(result, (char *)ids - (char *)result);
    if (!array_contains_nulls(result))
        drop_null_bitmap(result);
    pfree(zones);
    PG_RETURN_ARRAYTYPE_P(result);
}

static Datum locate_points(FunctionCallInfo fcinfo, Locator locate)
{
    ArrayType *given = PG_GETARG_ARRAYTYPE_P(1);

    return locate_elements(fcinfo, locate, given, points_in_array(given));
}

/* The elements are paired in order. A NULL x has no point, and a NULL y is one that is nowhere. */
static Datum locate_pairs(FunctionCallInfo fcinfo, Locator locate)
{
    ArrayType *xs = PG_GETARG_ARRAYTYPE_P(1);
    ArrayType *ys = PG_GETARG_ARRAYTYPE_P(2);
    int count = ArrayGetNItems(ARR_NDIM(xs), ARR_DIMS(xs));
    const bits8 *has_x = array_null_bitmap(xs);
    const bits8 *has_y = array_null_bitmap(ys);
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
    Datum ids = locate_elements(fcinfo, locate, xs, points);

    pfree(points.items);
    return ids;
}

SQL_FUNCTION(ptloc_locate_many)
{
    return locate_points(fcinfo, in_map);
}

SQL_FUNCTION(ptloc_locate_many_xy)
{
    return locate_pairs(fcinfo, in_map);
}

SQL_FUNCTION(ptloc_locate_many_in)
{
    if (view_argument(fcinfo, NEEDS_IDS)->tiling.rows == 0)
        PG_RETURN_NULL();
    return locate_points(fcinfo, in_table);
}

SQL_FUNCTION(ptloc_locate_many_in_xy)
{
    if (view_argument(fcinfo, NEEDS_IDS)->tiling.rows == 0)
        PG_RETURN_NULL();
    return locate_pairs(fcinfo, in_table);
}
