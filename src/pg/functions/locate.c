/* The SQL functions that locate a point. */
#include "pg/functions/point.h"

#include "access/htup_details.h"
#include "catalog/pg_type.h"
#include "funcapi.h"
#include "utils/builtins.h"

#include "pg/functions/rows.h"

static inline Datum id_of_zone(FunctionCallInfo fcinfo, const Map *map, uint32 zone)
{
    if (unlikely(zone == NONE))
        PG_RETURN_NULL();
    PG_RETURN_INT64(map->subdivision.zones.ids.items[zone]);
}

/* The winning zone at a user's point, whose coordinates were read from `place`. */
static inline uint32 zone_of_row(FunctionCallInfo fcinfo, const Map *map, Position *point,
                                 const void *place)
{
    uint32 face = place ? lookahead_face(&call_site(fcinfo)->ahead, map, point->at, place) : NONE;

    if (unlikely(face == NONE))
        return map_place(map, point) ? map_locate(map, point) : NONE;
    return map_winner(map, covers_get(&map->subdivision.covers, face_cell(face)));
}

/* As POINT_FUNCTION, for a `result` that depends only on the winning zone. */
#define ZONE_FUNCTION(name, result, form, place)                                                   \
    SQL_FUNCTION(ptloc_##name##_##form)                                                            \
    {                                                                                              \
        const Map *map = map_argument(fcinfo);                                                     \
        Position point;                                                                            \
                                                                                                   \
        if (unlikely(!point_from_##form(fcinfo, map, &point)))                                     \
            PG_RETURN_NULL();                                                                      \
        return result(fcinfo, map, zone_of_row(fcinfo, map, &point, place));                       \
    }

#define ZONE_FUNCTIONS(name, result)                                                               \
    ZONE_FUNCTION(name, result, point, PG_GETARG_POINT_P(1))                                       \
    ZONE_FUNCTION(name, result, geometry, geometry_coordinates(PG_GETARG_DATUM(1)))                \
    ZONE_FUNCTION(name, result, xy, NULL)                                                          \
    ZONE_FUNCTION(name, result, exact, NULL)                                                       \
    ZONE_FUNCTION(name, result, text, NULL)

ZONE_FUNCTIONS(locate, id_of_zone)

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

    /* Most of the NULLs are unpredictable, so a value is always written, and kept if it is one. */
    map_locate_many(map, points.items, points.count, zones);
    for (int i = 0, next = 0; i < count && map->subdivision.zones.ids.count > 0; i++) {
        uint32 zone = !has_point || has_point[i / 8] >> i % 8 & 1 ? zones[next++] : NONE;
        uint32 is_found = zone != NONE;

        *ids = map->subdivision.zones.ids.items[zone & -is_found];
        ids += is_found;
        has_id[i / 8] |= (bits8)(is_found << i % 8);
    }
    SET_VARSIZE(result, (char *)ids - (char *)result);
    if (!array_contains_nulls(result))
        drop_null_bitmap(result);
    pfree(zones);
    PG_RETURN_ARRAYTYPE_P(result);
}

static Datum locate_nearest(FunctionCallInfo fcinfo, const Map *map, const Position *point)
{
    double max_distance = PG_GETARG_FLOAT8(2);

    if (!(max_distance >= 0))
        host_fail(FAULT_ARGUMENT,
                  "Give a distance in the map's units (metres on the sphere), or leave it out.",
                  "max_distance is %g, but must be 0 or more", max_distance);
    return id_of_zone(fcinfo, map, map_locate_nearest(map, point, max_distance));
}

POINT_FUNCTIONS(locate_nearest)

static Datum label_of_zone(FunctionCallInfo fcinfo, const Map *map, uint32 zone)
{
    const Zones *zones = &map->subdivision.zones;
    char digits[MAXINT8LEN + 1];
    Label label = {digits, 0};

    if (zone == NONE)
        PG_RETURN_NULL();
    if (zones->naming == NAMING_LABELS)
        label = zones_label(zones, zone);
    else
        label.length = (size_t)pg_lltoa(zones->ids.items[zone], digits);
    PG_RETURN_TEXT_P(cstring_to_text_with_len(label.text, (int)label.length));
}

ZONE_FUNCTIONS(locate_label, label_of_zone)

SQL_FUNCTION(ptloc_label)
{
    const Map *map = map_argument(fcinfo);

    return label_of_zone(fcinfo, map, zones_find(&map->subdivision.zones, PG_GETARG_INT64(1)));
}

static Datum locate_all(FunctionCallInfo fcinfo, const Map *map, const Position *point)
{
    (void)fcinfo;
    return array_of_cover(&map->subdivision, map_locate_cell(map, point));
}

POINT_FUNCTIONS(locate_all)

static TupleDesc cell_type(FunctionCallInfo fcinfo)
{
    CallSite *site = call_site(fcinfo);

    if (!site->result) {
        MemoryContext caller = MemoryContextSwitchTo(fcinfo->flinfo->fn_mcxt);
        TupleDesc type;

        if (get_call_result_type(fcinfo, NULL, &type) != TYPEFUNC_COMPOSITE || type->natts != 2)
            elog(ERROR, "the result type must be ptloc_cell");
        site->result = BlessTupleDesc(type);
        MemoryContextSwitchTo(caller);
    }
    return site->result;
}

static Datum cell_datum(FunctionCallInfo fcinfo, const Map *map, Cell found)
{
    Cell cell = arrangement_visible_cell(&map->subdivision.arrangement, found);
    Datum values[] = {CStringGetTextDatum(cell_kind_name(cell.kind)),
                      Int64GetDatum(cell_number(cell))};
    bool nulls[] = {false, false};

    return HeapTupleGetDatum(heap_form_tuple(cell_type(fcinfo), values, nulls));
}

static Datum locate_cell(FunctionCallInfo fcinfo, const Map *map, const Position *point)
{
    return cell_datum(fcinfo, map, map_locate_cell(map, point));
}

POINT_FUNCTIONS(locate_cell)

static Datum shoot(FunctionCallInfo fcinfo, const Map *map, const Position *point, Side direction)
{
    Cell met;

    if (!map_shoot(map, point, direction, &met))
        PG_RETURN_NULL();
    return cell_datum(fcinfo, map, met);
}

static Datum locate_above(FunctionCallInfo fcinfo, const Map *map, const Position *point)
{
    return shoot(fcinfo, map, point, ABOVE);
}

POINT_FUNCTIONS(locate_above)

static Datum locate_below(FunctionCallInfo fcinfo, const Map *map, const Position *point)
{
    return shoot(fcinfo, map, point, BELOW);
}

POINT_FUNCTIONS(locate_below)
