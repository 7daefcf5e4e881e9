/* The SQL functions that locate a point. */
#include "pg/point.h"

#include "access/htup_details.h"
#include "funcapi.h"
#include "utils/builtins.h"

#include "pg/rows.h"

static inline Datum id_of_zone(FunctionCallInfo fcinfo, const Map *map, uint32 zone)
{
    if (zone == NONE)
        PG_RETURN_NULL();
    PG_RETURN_INT64(map->subdivision.zones.ids.items[zone]);
}

static inline Datum locate(FunctionCallInfo fcinfo, const Map *map, const Position *point)
{
    return id_of_zone(fcinfo, map, map_locate(map, point));
}

POINT_FUNCTIONS(locate)
POINT_FUNCTION(locate, xy)

static Datum locate_nearest(FunctionCallInfo fcinfo, const Map *map, const Position *point)
{
    double max_distance = PG_GETARG_FLOAT8(2);

    if (!(max_distance >= 0))
        host_fail(FAULT_ARGUMENT, "Give a distance in the map's units, or leave it out.",
                  "max_distance is %g, but must be 0 or more", max_distance);
    return id_of_zone(fcinfo, map, map_locate_nearest(map, point, max_distance));
}

POINT_FUNCTIONS(locate_nearest)

static Datum label_of_zone(FunctionCallInfo fcinfo, const Zones *zones, uint32 zone)
{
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

static Datum locate_label(FunctionCallInfo fcinfo, const Map *map, const Position *point)
{
    return label_of_zone(fcinfo, &map->subdivision.zones, map_locate(map, point));
}

POINT_FUNCTIONS(locate_label)
POINT_FUNCTION(locate_label, xy)

SQL_FUNCTION(ptloc_label)
{
    const Zones *zones = &map_argument(fcinfo)->subdivision.zones;

    return label_of_zone(fcinfo, zones, zones_find(zones, PG_GETARG_INT64(1)));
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

static Datum cell_datum(FunctionCallInfo fcinfo, Cell cell)
{
    Datum values[] = {CStringGetTextDatum(cell_kind_name(cell.kind)),
                      Int64GetDatum(cell_number(cell))};
    bool nulls[] = {false, false};

    return HeapTupleGetDatum(heap_form_tuple(cell_type(fcinfo), values, nulls));
}

static Datum locate_cell(FunctionCallInfo fcinfo, const Map *map, const Position *point)
{
    return cell_datum(fcinfo, map_locate_cell(map, point));
}

POINT_FUNCTIONS(locate_cell)

static Datum shoot(FunctionCallInfo fcinfo, const Map *map, const Position *point, Side direction)
{
    Cell met;

    if (!map_shoot(map, point, direction, &met))
        PG_RETURN_NULL();
    return cell_datum(fcinfo, met);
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
