/* The SQL functions for distances and routes. */
#include "pg/functions/proximity.h"

#include "format/wkb.h"
#include "pg/functions/answers.h"
#include "pg/functions/point.h"
#include "pg/functions/rows.h"
#include "pg/tracking/view.h"
#include "proximity/along.h"
#include "proximity/margin.h"
#include "proximity/nearby.h"

static _Noreturn void fail_on_geography(const Surface *surface, const char *subject)
{
    host_fail(FAULT_ARGUMENT,
              "For metres, build the map from geography or with \"surface\": \"sphere\". For the "
              "map's units, cast the geography to geometry.",
              "%s is a geography, but the map lies in %s, and so has no metres", subject,
              surface->type->noun);
}

static bool place(FunctionCallInfo fcinfo, const Surface *surface, Position *point)
{
    if (surface->type->is_flat && point_is_geography(fcinfo))
        fail_on_geography(surface, "the point");
    return surface_place(surface, point);
}

static size_t max_count_argument(FunctionCallInfo fcinfo, int argument)
{
    if (PG_ARGISNULL(argument))
        return SIZE_MAX;
    if (PG_GETARG_INT32(argument) < 0)
        host_fail(FAULT_ARGUMENT, "Give the most zones to return, or leave it out.",
                  "max_count is %d, but must be 0 or more", PG_GETARG_INT32(argument));
    return (size_t)PG_GETARG_INT32(argument);
}

/* Puts the id and the label, which are NULL for no zone. */
static void put_zone(Rows *rows, const Zoning *zoning, const ZoneName *zone)
{
    rows_put_unless(rows, !zone || !zoning->has_ids, Int64GetDatum(zone ? zone->id : 0));
    rows_put_unless(rows, !zone, zone ? label_of_zone(*zone) : 0);
}

Datum answer_locate_nearby(FunctionCallInfo fcinfo, Zoning zoning, Position point)
{
    double max_distance = distance_argument(fcinfo, PG_NARGS() - 2);
    size_t max_count = max_count_argument(fcinfo, PG_NARGS() - 1);
    Vec2 given = point.at;
    Neighbours found = {0};
    Arena arena;
    Rows rows;

    if (!place(fcinfo, zoning.surface, &point))
        return no_answer(fcinfo);
    arena_init(&arena);
    zoning_nearby(&zoning, &point, max_distance, max_count, &arena, &found);
    rows_init(&rows, fcinfo);
    for (size_t i = 0; i < found.count; i++) {
        const Neighbour *each = &found.items[i];

        rows_begin(&rows);
        put_zone(&rows, &zoning, &each->zone);
        rows_put(&rows, Float8GetDatum(each->distance));
        rows_put(&rows, point_of_vec2(each->covers ? given
                                                   : period_copy_near(zoning.surface->period,
                                                                      each->closest, given)));
        rows_end(&rows);
    }
    vector_free(&found);
    arena_release(&arena);
    return rows_finish(&rows);
}

Datum answer_locate_margin(FunctionCallInfo fcinfo, Zoning zoning, Position point)
{
    if (!place(fcinfo, zoning.surface, &point))
        PG_RETURN_NULL();
    PG_RETURN_FLOAT8(zoning_margin(&zoning, &point));
}

/* The line in the second argument. Its SRID becomes the map's if it has none. */
static const Layer *line_argument(FunctionCallInfo fcinfo, const Surface *surface, int32 map_srid)
{
    ShapeReader *reader = &call_site(fcinfo)->points;
    Layer *line = scratch_layer(fcinfo, "the line");

    if (!reader->read)
        shape_reader_init(reader, argument_type(fcinfo, 1), fcinfo->flinfo->fn_mcxt);
    if (surface->type->is_flat && reader->is_geography)
        fail_on_geography(surface, line->subject);
    line->srid = map_srid;
    reader->read(reader, PG_GETARG_DATUM(1), line);
    layer_end_row(line, 0, (Label){0});
    return line;
}

static Datum answer_locate_along(FunctionCallInfo fcinfo, Zoning zoning, int32 map_srid)
{
    const Layer *line = line_argument(fcinfo, zoning.surface, map_srid);
    Stretches stretches = {0};
    Arena arena;
    Rows rows;

    arena_init(&arena);
    zoning_along(&zoning, line, &arena, &stretches);
    rows_init(&rows, fcinfo);
    for (size_t i = 0; i < stretches.list.count; i++) {
        const Stretch *each = &stretches.list.items[i];

        rows_begin(&rows);
        Bytes ewkb = varlena_start();

        wkb_write_header(&ewkb, SHAPE_LINESTRING, line->srid);
        wkb_write_points(&ewkb, stretches.points.items + each->corners.first, each->corners.count,
                         false);
        rows_put(&rows, Int32GetDatum((int32)i + 1));
        put_zone(&rows, &zoning, each->has_zone ? &each->zone : NULL);
        rows_put(&rows, Float8GetDatum(each->start));
        rows_put(&rows, Float8GetDatum(each->finish));
        rows_put(&rows, Float8GetDatum(each->length));
        rows_put(&rows, varlena_from_bytes(&ewkb));
        rows_end(&rows);
    }
    stretches_free(&stretches);
    arena_release(&arena);
    return rows_finish(&rows);
}

SQL_FUNCTION(ptloc_locate_along)
{
    const Map *map = map_argument(fcinfo);

    return answer_locate_along(fcinfo, zoning_of_argument(fcinfo, map), map->options.srid);
}

SQL_FUNCTION(ptloc_locate_along_in)
{
    View *view = view_argument(fcinfo, NEEDS_NO_IDS);

    if (view->tiling.rows == 0)
        return no_answer(fcinfo);
    return answer_locate_along(fcinfo, zoning_of_tiles(&view->tiled), view->srid);
}
