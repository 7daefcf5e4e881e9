/* What the SQL functions that locate one point return. */
#include "pg/functions/answers.h"

#include "access/htup_details.h"
#include "funcapi.h"
#include "utils/builtins.h"

#include "pg/cache/once.h"
#include "pg/functions/point.h"
#include "pg/functions/rows.h"

/* Whoever gives a geography means metres. The answer stays in the map's units all the same. */
static void check_units(FunctionCallInfo fcinfo, const Surface *surface, double max_distance)
{
    CallSite *site = call_site(fcinfo);

    if (site->has_checked_units || !surface->type->is_flat || max_distance == 0 ||
        isinf(max_distance))
        return;
    site->has_checked_units = true;
    if (point_is_geography(fcinfo) && is_first_in_statement(ONCE_UNITS))
        ereport(WARNING, errmsg("max_distance is in the map's units, not in metres"),
                errdetail("The point is a geography, but the map lies in %s, where %g means that "
                          "many of its own units, such as degrees.",
                          surface->type->noun, max_distance),
                errhint("For metres, build the map from geography or with \"surface\": \"sphere\". "
                        "For the map's units, cast the point to geometry."));
}

double distance_argument(FunctionCallInfo fcinfo, int argument)
{
    double max_distance = PG_GETARG_FLOAT8(argument);

    if (!(max_distance >= 0))
        host_fail(FAULT_ARGUMENT,
                  "Give a distance in the map's units (metres on the sphere), or 'Infinity'.",
                  "max_distance is %g, but must be 0 or more", max_distance);
    return max_distance;
}

double max_distance_argument(FunctionCallInfo fcinfo, const Surface *surface)
{
    double max_distance = distance_argument(fcinfo, PG_NARGS() - 1);

    check_units(fcinfo, surface, max_distance);
    return max_distance;
}

Datum answer_locate_nearest(FunctionCallInfo fcinfo, const Map *map, const Position *point,
                            uint32 zone)
{
    double max_distance = max_distance_argument(fcinfo, &map->options.surface);

    return answer_locate(fcinfo, map,
                         zone != NONE ? zone : map_find_nearest(map, point, max_distance));
}

Datum answer_locate_label(FunctionCallInfo fcinfo, const Map *map, uint32 zone)
{
    if (zone == NONE)
        PG_RETURN_NULL();
    return label_of_zone(zone_name(&map->subdivision.zones, zone));
}

SQL_FUNCTION(ptloc_label)
{
    const Map *map = map_argument(fcinfo);

    return answer_locate_label(fcinfo, map,
                               zones_find(&map->subdivision.zones, PG_GETARG_INT64(1)));
}

Datum answer_locate_all(FunctionCallInfo fcinfo, const Map *map, const Position *point)
{
    Indexes zones = {0};

    (void)fcinfo;
    map_locate_all(map, point, &zones);
    return array_of_zones(&map->subdivision.zones, &zones);
}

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

Datum answer_locate_cell(FunctionCallInfo fcinfo, const Map *map, const Position *point)
{
    return cell_datum(fcinfo, map, map_locate_cell(map, point));
}

static Datum shoot(FunctionCallInfo fcinfo, const Map *map, const Position *point, Side direction)
{
    Cell met;

    if (!map_shoot(map, point, direction, &met))
        PG_RETURN_NULL();
    return cell_datum(fcinfo, map, met);
}

Datum answer_locate_above(FunctionCallInfo fcinfo, const Map *map, const Position *point)
{
    return shoot(fcinfo, map, point, ABOVE);
}

Datum answer_locate_below(FunctionCallInfo fcinfo, const Map *map, const Position *point)
{
    return shoot(fcinfo, map, point, BELOW);
}
