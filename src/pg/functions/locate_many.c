/* The SQL function locate_many, which writes its array of ids in place. */
#include "pg/functions/point.h"

#include "catalog/pg_type.h"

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

SQL_FUNCTION(ptloc_locate_many)
{
    const Map *map = map_argument(fcinfo);
    ArrayType *given = PG_GETARG_ARRAYTYPE_P(1);
    int count = ArrayGetNItems(ARR_NDIM(given), ARR_DIMS(given));
    Vec2s points = points_in_array(given);

    if (count == 0)
        PG_RETURN_ARRAYTYPE_P(construct_empty_array(INT8OID));
    uint32 *zones = palloc(points.count * sizeof(uint32));
    ArrayType *result = array_shaped_as(given, count);
    const bits8 *has_point = array_null_bitmap(given);
    bits8 *has_id = array_null_bitmap(result);
    int64 *ids = (void *)((char *)result + result->dataoffset);

    /* NULLs are unpredictable, so an id is always written, and kept only if a zone was found. */
    map_locate_many(map, points.items, points.count, zones);
    for (int i = 0, next = 0; i < count && map->subdivision.zones.ids.count > 0; i++) {
        uint32 zone = !has_point || has_point[i / 8] >> i % 8 & 1 ? zones[next++] : NONE;
        uint32 is_found = zone != NONE;

        *ids = map->subdivision.zones.ids.items[select_if(is_found, zone, 0)];
        ids += is_found;
        has_id[i / 8] |= (bits8)(is_found << i % 8);
    }
    SET_VARSIZE(result, (char *)ids - (char *)result);
    if (!array_contains_nulls(result))
        drop_null_bitmap(result);
    pfree(zones);
    PG_RETURN_ARRAYTYPE_P(result);
}
