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
    const Dcel *dcel = &arrangement->dcel;
    Indexes half_edges = {0};

    if (rings->places.count == 0)
        vector_fill_none(&rings->places, dcel_vertex_count(dcel));
    rings->rings.count = 0;
    rings->holder = NONE;
    flattened_clear(&rings->flat);
    dcel_list_boundary(dcel, face, &half_edges);
    for (size_t i = 0; i < half_edges.count; i++) {
        uint32_t half_edge = half_edges.items[i];

        check_interrupt_at(i);
        rings->places.items[dcel_origin(dcel, half_edge)] = vector_size(&rings->path);
        vector_push(&rings->path, half_edge);
        uint32_t place = rings->places.items[dcel_origin(dcel, half_edge ^ 1)];

        /* A bounded face's first half-edge starts at its first vertex, so is on the outer ring. */
        if (place != NONE)
            close_loop(rings, arrangement, place, half_edges.items[0]);
    }
    vector_free(&half_edges);
}

void rings_free(Rings *rings)
{
    vector_free(&rings->rings);
    flattened_free(&rings->flat);
    vector_free(&rings->path);
    vector_free(&rings->places);
}
