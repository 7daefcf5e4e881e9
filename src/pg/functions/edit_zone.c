/*
 * In a map with labels, an integer is an id and anything else is first of all a label. A new label
 * gets the next id. In a numbered map (input/numbered.h), a whole number is its own id instead, so
 * that an edit gives what a fresh build would.
 */
#include "pg/functions/edit_zone.h"

#include "catalog/pg_type.h"
#include "utils/builtins.h"

#include "input/numbered.h"
#include "pg/types/catalog.h"
#include "pg/types/shape.h"

static ZoneId zone_at(const Zones *zones, uint32 zone)
{
    return (ZoneId){.id = zones->ids.items[zone], .label = zones_label(zones, zone)};
}

static uint32 zone_of_label(const Zones *zones, Label label)
{
    for (uint32 zone = 0; zone < zones->ids.count; zone++) {
        if (label_compare(zones_label(zones, zone), label) == 0)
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

static ZoneId name_by_integer(const Zones *zones, ZoneId given, bool is_deleted)
{
    uint32 zone = zones_find(zones, given.id);

    if (zone != NONE && !is_deleted)
        return zone_at(zones, zone);
    if (zones_are_numbered(zones, zone))
        given.label = label_of_number(given.id);
    return given;
}

/*
 * Drivers send numbers as text, so plain digits count as a number too. They do not where the map
 * may as well have been built from text, since its labels would then be meant as labels.
 */
static bool text_is_number(const Zones *zones, ZoneId *given)
{
    return label_spells_number(given->label, &given->id) &&
           label_compare(given->label, label_of_number(given->id)) == 0 && !zones_are_ranked(zones);
}

static ZoneId name_by_label(const Zones *zones, ZoneId given)
{
    uint32 zone = zone_of_label(zones, given.label);

    if (zone != NONE)
        return zone_at(zones, zone);
    if ((given.is_number || text_is_number(zones, &given)) && zones_are_numbered(zones, NONE))
        zone = zones_find(zones, given.id);
    else
        given.id = next_id(zones);
    return zone == NONE ? given : zone_at(zones, zone);
}

/* A literal or a parameter that the parser has found no type for. */
static bool is_untyped(Oid type)
{
    return type == UNKNOWNOID || type_is_read_by(type, "ptloc_untyped_in");
}

ZoneId zone_of_argument(FunctionCallInfo fcinfo, int argument, const Zones *zones, bool is_deleted,
                        Layer *layer)
{
    Oid type = argument_type(fcinfo, argument);
    ZoneId given = {.is_null = true};
    IdReader reader;

    if (zones->naming == NAMING_FACES)
        host_fail(FAULT_ARGUMENT,
                  "Leave the id out to add a shape. To remove one, build the map with ids.",
                  "the map's shapes have no ids");
    id_reader_init(&reader, type, CurrentMemoryContext);
    if (!PG_ARGISNULL(argument))
        given = id_reader_read(&reader, PG_GETARG_DATUM(argument), layer);
    if (given.is_null)
        host_fail(FAULT_ARGUMENT, "Give the id or the label of a zone.", "the id is NULL");
    if (zones->naming == NAMING_LABELS)
        return given.label.text ? name_by_label(zones, given)
                                : name_by_integer(zones, given, is_deleted);

    if (is_untyped(type)) {
        char *text = pnstrdup(given.label.text, given.label.length);

        given.id = DatumGetInt64(DirectFunctionCall1(int8in, CStringGetDatum(text)));
    } else if (!given.is_number) {
        host_fail(FAULT_ARGUMENT, "Cast the id to bigint.",
                  "the map's ids are integers, but this one is of type %s", format_type_be(type));
    }
    layer_set_subject(layer, "the shape of zone %lld", (long long)given.id);
    return given;
}
