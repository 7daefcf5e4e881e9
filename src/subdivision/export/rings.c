/* Cutting boundary cycles into rings, in time linear in their length. */
#include "subdivision/export/rings.h"

/* Takes the loop that starts at `place` off the path. */
static void close_loop(Rings *rings, const Arrangement *arrangement, uint32_t place, uint32_t outer)
{
    const uint32_t *loop = rings->path.items + place;
    size_t count = rings->path.count - place;
    Polyline ring = {vector_size(&rings->flat.points), 0};

    for (size_t i = 0; i < count; i++) {
        rings->places.items[dcel_origin(&arrangement->dcel, loop[i])] = NONE;
        rings->holder = loop[i] == rings->sought ? ring.first : rings->holder;
    }
    rings->path.count = place;
    if (count == 2 && loop[0] / 2 == loop[1] / 2)
        return;
    flatten_loop(&rings->flat, arrangement, loop, count);
    ring.count = vector_size(&rings->flat.points) - ring.first;
    vector_push(&rings->rings, ring);
    if (rings->path.items[place] == outer) {
        vector_last(&rings->rings) = rings->rings.items[0];
        rings->rings.items[0] = ring;
    }
}

void rings_of_face(Rings *rings, const Arrangement *arrangement, uint32_t face)
{
    /* A bounded face's first half-edge starts at its first vertex, so is on the outer ring. */
    rings->boundary.count = 0;
    dcel_list_boundary(&arrangement->dcel, face, &rings->boundary);
    rings_of_boundary(rings, arrangement);
}

void rings_of_boundary(Rings *rings, const Arrangement *arrangement)
{
    const Dcel *dcel = &arrangement->dcel;

    if (rings->places.count == 0)
        vector_fill_none(&rings->places, dcel_vertex_count(dcel));
    rings_clear(rings);
    rings->holder = NONE;
    for (size_t i = 0; i < rings->boundary.count; i++) {
        uint32_t half_edge = rings->boundary.items[i];

        check_interrupt_at(i);
        rings->places.items[dcel_origin(dcel, half_edge)] = vector_size(&rings->path);
        vector_push(&rings->path, half_edge);
        uint32_t place = rings->places.items[dcel_origin(dcel, half_edge ^ 1)];

        if (place != NONE)
            close_loop(rings, arrangement, place, rings->boundary.items[0]);
    }
}

void rings_clear(Rings *rings)
{
    rings->rings.count = rings->splits.count = 0;
    flattened_clear(&rings->flat);
}

void rings_add_run(Rings *rings, const Rings *other, Span run)
{
    for (uint32_t i = run.from; i < run.to; i++) {
        Polyline ring = other->rings.items[i];

        vector_push(&rings->rings, (Polyline){vector_size(&rings->flat.points), ring.count});
        for (uint32_t at = ring.first; at < ring.first + ring.count; at++) {
            check_interrupt_at(at);
            flattened_add(&rings->flat, other->flat.points.items[at],
                          other->flat.is_through.items[at]);
        }
    }
}

void rings_add_polygon(Rings *rings, const Rings *other, size_t index)
{
    if (rings->rings.count > 0)
        vector_push(&rings->splits, vector_size(&rings->rings));
    rings_add_run(rings, other, rings_polygon(other, index));
}

void rings_copy(Rings *rings, const Rings *other)
{
    rings_clear(rings);
    for (size_t i = 0; i < rings_polygon_count(other); i++)
        rings_add_polygon(rings, other, i);
}

void rings_subdivide(Rings *rings, Subdivider subdivider, const void *context)
{
    Vec2s given = rings->flat.points;

    rings->flat.points = (Vec2s){0};
    flattened_clear(&rings->flat);
    for (size_t index = 0; index < rings->rings.count; index++) {
        Polyline ring = rings->rings.items[index];
        uint32_t first = vector_size(&rings->flat.points);

        for (uint32_t i = 0; i < ring.count; i++) {
            Vec2 from = given.items[ring.first + i];

            check_interrupt_at(ring.first + i);
            flattened_add(&rings->flat, from, false);
            subdivider(context, from, given.items[ring_after(ring, i)], &rings->flat);
        }
        rings->rings.items[index] = (Polyline){first, vector_size(&rings->flat.points) - first};
    }
    vector_free(&given);
}

void rings_free(Rings *rings)
{
    vector_free(&rings->rings);
    flattened_free(&rings->flat);
    vector_free(&rings->splits);
    vector_free(&rings->boundary);
    vector_free(&rings->path);
    vector_free(&rings->places);
}
