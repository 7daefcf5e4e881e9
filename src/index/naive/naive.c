/*
 * The method `naive`: no index, and a scan of all vertices and edges for each point. It is short
 * enough to check by eye, which makes it the oracle for the others.
 */
#include "index/ray.h"

static inline Ray scan_everything(Probe probe, Side direction)
{
    const Dcel *dcel = &probe.arrangement->dcel;
    Ray ray = ray_make(probe, direction);

    for (uint32_t edge = 0; edge < dcel_edge_count(dcel); edge++) {
        check_interrupt_at(edge + 1);
        ray_offer(&ray, element_of_edge(edge));
    }
    for (uint32_t vertex = 0; vertex < dcel_vertex_count(dcel); vertex++) {
        check_interrupt_at(vertex + 1);
        if (dcel_is_isolated(dcel, vertex))
            ray_offer(&ray, element_of_vertex(vertex));
    }
    return ray;
}

static inline Cell naive_search(Probe probe, const void *index)
{
    Ray ray = scan_everything(probe, BELOW);

    (void)index;
    if (ray.held != NONE)
        return element_cell(ray.held);
    return face_cell(dcel_face_over(&probe.arrangement->dcel, ray.edge));
}

DEFINE_SEARCH(naive)

static uint32_t naive_shoot(Probe probe, const void *index, Side direction)
{
    (void)index;
    return scan_everything(probe, direction).edge;
}

const Method NAIVE_METHOD = {.name = "naive",
                             .version = 1,
                             .serves = KIND_UNBOUNDED | KIND_CURVED | KIND_SEAMED,
                             .locate = naive_locate,
                             .explain = naive_explain,
                             .shoot = naive_shoot};
