/*
 * Vertical rays from a query point.
 *
 * A method shoots in the sheared plane, where a ray passes by every vertex. It finds the first edge
 * that lies strictly beyond the point and has its ends strictly before and after it.
 */
#ifndef PTLOC_INDEX_RAY_H
#define PTLOC_INDEX_RAY_H

#include "index/method.h"

typedef struct Ray {
    Probe probe;
    Side direction;
    uint32_t edge; /* the nearest edge offered that the ray meets, or NONE */
    Element held;  /* an element offered that holds the point, or NONE */
} Ray;

static inline Ray ray_make(Probe probe, Side direction)
{
    return (Ray){probe, direction, NONE, NONE};
}

/* Tests one element against the ray, and updates `edge` and `held`. */
static inline void ray_offer(Ray *ray, Element element)
{
    const Arrangement *arrangement = ray->probe.arrangement;
    Span span = element_span(&arrangement->dcel, element);
    uint32_t edge = element_index(element);
    int from = probe_vertex(ray->probe, span.from, NO_NODE);
    int to = from < 0 || span.to == span.from ? from : probe_vertex(ray->probe, span.to, NO_NODE);

    /* An edge with an end at the point is not beyond it. */
    if (from == 0 || to == 0)
        ray->held = element_of_vertex(from == 0 ? span.from : span.to);
    if (from <= 0 || to >= 0)
        return;
    int side = probe_edge(ray->probe, edge, NO_NODE);
    bool upwards = ray->direction == ABOVE;

    if (side == 0)
        ray->held = element;
    else if ((side < 0) == upwards &&
             (ray->edge == NONE || edge_is_above(arrangement, ray->edge, edge) == upwards))
        ray->edge = edge;
}

/* Offers every element of a face's boundary. */
static inline void ray_scan_face(Ray *ray, uint32_t face)
{
    const Dcel *dcel = &ray->probe.arrangement->dcel;
    FaceCursor cursor = face_cursor(dcel, face);
    size_t step = 0;

    for (Element element; (element = face_cursor_next(dcel, &cursor)) != NONE;) {
        check_interrupt_at(++step);
        ray_offer(ray, element);
    }
}

/* The first vertex or non-vertical edge beyond the point on a true vertical ray; false if none. */
bool ray_shoot(const Method *method, const void *index, Probe probe, Side direction, Cell *met);

#endif
