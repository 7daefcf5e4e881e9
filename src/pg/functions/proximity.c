/* The SQL functions for distances and routes. */
#include "pg/functions/answers.h"

#include "format/wkb.h"
#include "pg/functions/point.h"
#include "pg/index/view.h"
#include "pg/server/mistakes.h"
#include "proximity/along.h"
#include "proximity/margin.h"
#include "proximity/nearby.h"

static bool place(FunctionCallInfo fcinfo, Question *question)
{
    if (zoning_surface(question->zoning)->type->is_flat && point_is_geography(fcinfo))
        fail_on_geography(question->zoning, "the point");
    return question_place(question);
}

static double distance_argument(FunctionCallInfo fcinfo, int argument)
{
    double max_distance = PG_GETARG_FLOAT8(argument);

    if (!(max_distance >= 0))
        host_fail(FAULT_ARGUMENT,
                  "Give a distance in the map's units (metres on the sphere), or 'Infinity'.",
                  "max_distance is %g, but must be 0 or more", max_distance);
    return max_distance;
}

Datum answer_locate_nearest(FunctionCallInfo fcinfo, Question *question)
{
    Question placed = *question;

    if (!place(fcinfo, &placed))
        PG_RETURN_NULL();
    double max_distance = distance_argument(fcinfo, PG_NARGS() - 1);
    Winner winner = question_winner(fcinfo, question, &placed.point);

    if (winner.zone == NONE &&
        !zoning_nearest(question->zoning, &placed.point, max_distance, &winner.id))
        PG_RETURN_NULL();
    PG_RETURN_INT64(winner.id);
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

Datum answer_locate_nearby(FunctionCallInfo fcinfo, Question *question)
{
    Zoning *zoning = question->zoning;
    double max_distance = distance_argument(fcinfo, PG_NARGS() - 2);
    size_t max_count = max_count_argument(fcinfo, PG_NARGS() - 1);
    uint32 batched = question_in_batch(fcinfo, question, BATCH_OF_COVERS);
    const CoverBatch *batch = &call_site(fcinfo)->ahead.covers;
    Vec2 given = question->point.at;
    Neighbours found = {0};
    Arena arena;
    Rows rows;

    if (!place(fcinfo, question))
        return no_answer(fcinfo);
    arena_init(&arena);
    Cover cover = batched != NONE ? cover_batch_at(batch, batched) : (Cover){0};

    zoning_nearby(zoning, &question->point, batched != NONE ? &cover : NULL, max_distance,
                  max_count, &arena, &found);
    rows_init(&rows, fcinfo);
    for (size_t i = 0; i < found.count; i++) {
        const Neighbour *each = &found.items[i];

        rows_begin(&rows);
        put_zone(&rows, zoning, &each->zone);
        rows_put(&rows, Float8GetDatum(each->distance));
        rows_put(&rows, point_of_vec2(neighbour_closest(zoning, each, given)));
        rows_end(&rows);
    }
    vector_free(&found);
    arena_release(&arena);
    return rows_finish(&rows);
}

Datum answer_locate_margin(FunctionCallInfo fcinfo, Question *question)
{
    uint32 batched = question_in_batch(fcinfo, question, BATCH_OF_WINNERS);

    if (!place(fcinfo, question))
        PG_RETURN_NULL();
    PG_RETURN_FLOAT8(
        zoning_margin(question->zoning, &question->point,
                      batched != NONE ? &call_site(fcinfo)->ahead.winners[batched] : NULL));
}

/* The line in the second argument. Its SRID becomes the map's if it has none. */
static const Layer *line_argument(FunctionCallInfo fcinfo, const Zoning *zoning)
{
    ShapeReader *reader = &call_site(fcinfo)->points;
    Layer *line = scratch_layer(fcinfo, "the line");

    if (!reader->read)
        shape_reader_init(reader, argument_type(fcinfo, 1), fcinfo->flinfo->fn_mcxt);
    line->srid = zoning->srid;
    reader->read(reader, PG_GETARG_DATUM(1), line);
    layer_end_row(line, 0, (Label){0});
    if (zoning_surface(zoning)->type->is_flat && reader->is_geography)
        fail_on_geography(zoning, line->subject);
    return line;
}

static Datum locate_along(FunctionCallInfo fcinfo, Zoning *zoning)
{
    if (!zoning)
        return no_answer(fcinfo);
    const Layer *line = line_argument(fcinfo, zoning);
    CallSite *site = call_site(fcinfo);
    Stretches stretches = {0};
    Arena arena;
    Rows rows;

    arena_init(&arena);
    zoning_along(zoning, line, &arena, &stretches);
    if (!site->has_reported_jump)
        site->has_reported_jump = mistakes_report_route(line, zoning);
    rows_init(&rows, fcinfo);
    for (size_t i = 0; i < stretches.list.count; i++) {
        const Stretch *each = &stretches.list.items[i];

        rows_begin(&rows);
        Bytes ewkb = varlena_start();

        wkb_write_header(&ewkb, SHAPE_LINESTRING, line->srid);
        wkb_write_points(&ewkb, stretches.points.items + each->corners.first, each->corners.count,
                         false);
        rows_put(&rows, Int32GetDatum((int32)i + 1));
        put_zone(&rows, zoning, each->has_zone ? &each->zone : NULL);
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
    return locate_along(fcinfo, stored_zoning(fcinfo, NEEDS_NO_IDS));
}

SQL_FUNCTION(ptloc_locate_along_in)
{
    return locate_along(fcinfo, tracked_zoning(fcinfo, NEEDS_ARCS));
}
