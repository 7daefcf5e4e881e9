/* The SQL functions that change a map: ptloc_insert, ptloc_delete and ptloc_replace. */
#include "pg/cache/call_site.h"

#include "catalog/pg_type.h"
#include "utils/builtins.h"

#include "map/edit.h"
#include "pg/functions/mistakes.h"
#include "pg/server/progress.h"
#include "pg/types/zone_id.h"

#define NO_ARGUMENT (-1)

static uint32 zone_of_label(const Zones *zones, Label label)
{
    for (uint32 zone = 0; zone < zones->ids.count; zone++) {
        Label own = zones_label(zones, zone);

        if (own.length == label.length && memcmp(own.text, label.text, label.length) == 0)
            return zone;
    }
    return NONE;
}

static int64 next_id(const Zones *zones)
{
    if (zones->ids.count > 0 && vector_last(&zones->ids) == PG_INT64_MAX)
        host_fail(FAULT_LIMIT, "Build the map again from its labels.",
                  "the map has no id left for a new label");
    return zones->ids.count ? vector_last(&zones->ids) + 1 : 1;
}

/*
 * Reads the zone that an argument names. In a map with labels, an integer is the id of an existing
 * zone, and anything else is a label.
 */
static ZoneId read_zone(FunctionCallInfo fcinfo, int argument, const Zones *zones, Layer *layer)
{
    Oid type = argument_type(fcinfo, argument);
    Datum datum = PG_GETARG_DATUM(argument);
    IdReader reader;

    if (zones->naming == NAMING_FACES)
        host_fail(FAULT_ARGUMENT,
                  "Leave the id out to add a shape. To remove one, build the map with ids.",
                  "the map's shapes have no ids");
    if (PG_ARGISNULL(argument))
        host_fail(FAULT_ARGUMENT, "Give the id or the label of a zone.", "the id is NULL");
    if (type == UNKNOWNOID && zones->naming == NAMING_IDS) {
        type = INT8OID;
        datum = DirectFunctionCall1(int8in, datum);
    }
    id_reader_init(&reader, type, CurrentMemoryContext);
    if (reader.naming == NAMING_LABELS && zones->naming == NAMING_IDS)
        host_fail(FAULT_ARGUMENT, "Cast the id to bigint.",
                  "the map's ids are integers, but this one is of type %s", format_type_be(type));
    ZoneId given = id_reader_read(&reader, datum, layer);
    uint32 zone = reader.naming == NAMING_LABELS ? zone_of_label(zones, given.label)
                                                 : zones_find(zones, given.id);

    if (zone != NONE)
        return (ZoneId){zones->ids.items[zone], zones_label(zones, zone)};
    return (ZoneId){reader.naming == NAMING_LABELS ? next_id(zones) : given.id, given.label};
}

/* Returns the zone, whose label is NULL if it was given as an id that the map does not have. */
static ZoneId read_row(FunctionCallInfo fcinfo, int shape, int id, const Zones *zones, Layer *layer)
{
    ZoneId zone = {0};
    ShapeReader reader;

    layer->naming = zones->naming;
    layer_set_subject(layer, "the shape");
    if (id != NO_ARGUMENT)
        zone = read_zone(fcinfo, id, zones, layer);
    else if (zones->naming != NAMING_FACES)
        host_fail(FAULT_ARGUMENT, "Give the shape an id.", "the map's shapes have ids");
    if (shape == NO_ARGUMENT || PG_ARGISNULL(shape))
        return zone;
    shape_reader_init(&reader, argument_type(fcinfo, shape), CurrentMemoryContext);
    reader.read(&reader, PG_GETARG_DATUM(shape), layer);
    if (zones->naming == NAMING_LABELS && !zone.label.text && !layer_row_is_empty(layer))
        host_fail(FAULT_ARGUMENT, "Give the new zone a label, as text.",
                  "the map has labels, and no zone with the id %lld", (long long)zone.id);
    layer_end_row(layer, zone.id, zone.label);
    return zone;
}

/* A map that another edit has just returned is used once, so it stays out of the caches. */
static const Map *source_argument(FunctionCallInfo fcinfo, Value *value)
{
    return value_open_in_place(value, PG_GETARG_DATUM(0)) ? &value->map : map_argument(fcinfo);
}

static Datum edit_map(FunctionCallInfo fcinfo, int shape, int id, bool removes)
{
    Layer added = {0};
    Value value;
    Map map;

    if (PG_ARGISNULL(0))
        PG_RETURN_NULL();
    const Map *source = source_argument(fcinfo, &value);
    const Zones *zones = &source->subdivision.zones;
    Edit edit = {read_row(fcinfo, shape, id, zones, &added).id, false, &added};

    edit.removes = removes && zones_find(zones, edit.id) != NONE;
    if (!edit.removes && added.parts.count == 0)
        return PG_GETARG_DATUM(0);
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
    return edit_map(fcinfo, 1, PG_NARGS() > 2 ? 2 : NO_ARGUMENT, false);
}

SQL_FUNCTION(ptloc_delete)
{
    return edit_map(fcinfo, NO_ARGUMENT, 1, true);
}

SQL_FUNCTION(ptloc_replace)
{
    return edit_map(fcinfo, 1, 2, true);
}
