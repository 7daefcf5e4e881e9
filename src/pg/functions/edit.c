/* The SQL functions that change a map: ptloc_insert, ptloc_delete and ptloc_replace. */
#include "pg/cache/call_site.h"

#include "map/edit.h"
#include "pg/functions/edit_zone.h"
#include "pg/server/mistakes.h"
#include "pg/server/progress.h"

#define NO_ARGUMENT (-1)

/* What becomes of the zone that an edit names. */
typedef enum Fate {
    ZONE_STAYS,
    ZONE_IS_EMPTIED, /* it loses its shapes, and keeps its label if it gets new ones */
    ZONE_IS_DELETED  /* it loses its label too */
} Fate;

/* Returns the zone, whose label is NULL if it was given as an id that the map does not have. */
static ZoneId read_row(FunctionCallInfo fcinfo, int shape, int id, Fate fate, const Zones *zones,
                       Layer *layer)
{
    ZoneId zone = {0};
    ShapeReader reader;

    layer->naming = zones->naming;
    layer_set_subject(layer, "the shape");
    if (id != NO_ARGUMENT)
        zone = zone_of_argument(fcinfo, id, zones, fate == ZONE_IS_DELETED, layer);
    else if (zones->naming != NAMING_FACES)
        host_fail(FAULT_ARGUMENT, "Give the shape an id.", "the map's shapes have ids");
    if (shape == NO_ARGUMENT || PG_ARGISNULL(shape))
        return zone;
    shape_reader_init(&reader, argument_type(fcinfo, shape), CurrentMemoryContext);
    reader.read(&reader, PG_GETARG_DATUM(shape), layer);
    if (zones->naming == NAMING_LABELS && !zone.label.text && !layer_row_is_empty(layer))
        host_fail(
            FAULT_ARGUMENT,
            "Give the new zone a label, as text. To give a zone new shapes, use ptloc_replace.",
            "the map has labels, and no zone with the id %lld", (long long)zone.id);
    layer_end_row(layer, zone.id, zone.label);
    return zone;
}

/* A map that another edit has just returned is used once, so it stays out of the caches. */
static const Map *source_argument(FunctionCallInfo fcinfo, Value *value)
{
    return value_open_in_place(value, PG_GETARG_DATUM(0)) ? &value->map : map_argument(fcinfo);
}

static Datum edit_map(FunctionCallInfo fcinfo, int shape, int id, Fate fate)
{
    Layer added = {0};
    Value value;
    Map map;

    if (PG_ARGISNULL(0))
        PG_RETURN_NULL();
    const Map *source = source_argument(fcinfo, &value);
    const Zones *zones = &source->subdivision.zones;
    Edit edit = {read_row(fcinfo, shape, id, fate, zones, &added).id, false, &added};

    edit.removes = fate != ZONE_STAYS && zones_find(zones, edit.id) != NONE;
    if (!edit.removes && added.parts.count == 0)
        return PG_GETARG_DATUM(0);
    if (zones->naming != NAMING_FACES)
        mistakes_refuse_in_row(&added, &source->options.surface);
    progress_start();
    EditReach reach = map_edit(&map, source, &edit);

    ereport(DEBUG1, errmsg_internal(reach == EDIT_WAS_LOCAL ? "the edit was local"
                                    : reach == EDIT_REBUILT_INDEX
                                        ? "the edit was local, but the index was built again"
                                        : "the map was built again"));
    if (added.parts.count > 0)
        mistakes_report(&map, zones->naming == NAMING_FACES
                                  ? NONE
                                  : zones_find(&map.subdivision.zones, edit.id));
    return value_from_map(&map);
}

SQL_FUNCTION(ptloc_insert)
{
    return edit_map(fcinfo, 1, PG_NARGS() > 2 ? 2 : NO_ARGUMENT, ZONE_STAYS);
}

SQL_FUNCTION(ptloc_delete)
{
    return edit_map(fcinfo, NO_ARGUMENT, 1, ZONE_IS_DELETED);
}

SQL_FUNCTION(ptloc_replace)
{
    return edit_map(fcinfo, 1, 2, ZONE_IS_EMPTIED);
}

/* ptloc_delete and then ptloc_insert of one integer id, as planner/reinsert.c plans them. */
SQL_FUNCTION(ptloc_reinsert)
{
    return edit_map(fcinfo, 1, 2, ZONE_IS_DELETED);
}
