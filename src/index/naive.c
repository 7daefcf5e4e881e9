/*
 * The method `naive`: no index, and a scan of all vertices and edges for each point. It is short
 * enough to check by eye, which makes it the oracle for the others.
 */
#include "index/method.h"

static void naive_build(const Arrangement *arrangement, const IndexSettings *settings, Bytes *index)
{
    (void)arrangement;
    (void)settings;
    (void)index;
}

static Cell naive_locate(const Arrangement *arrangement, const void *index, const Position *point)
{
    const Dcel *dcel = &arrangement->dcel;
    uint32_t vertices_before = 0;
    uint32_t edge_below = NONE;

    (void)index;
    for (uint32_t vertex = 0; vertex < dcel_vertex_count(dcel); vertex++) {
        int side = vertex_side(arrangement, vertex, point);

        check_interrupt_at(vertex + 1);
        if (side == 0)
            return vertex_cell(vertex);
        vertices_before += side > 0;
    }
    for (uint32_t edge = 0; edge < dcel_edge_count(dcel); edge++) {
        Span span = dcel->edges.items[edge];

        check_interrupt_at(edge + 1);
        if (span.from >= vertices_before || span.to < vertices_before)
            continue;
        int side = edge_side(arrangement, edge, point);

        if (side == 0)
            return edge_cell(edge);
        if (side > 0 && (edge_below == NONE || edge_is_above(arrangement, edge, edge_below)))
            edge_below = edge;
    }
    return face_cell(dcel_face_over(dcel, edge_below));
}

static void naive_describe(const void *index, Figures *figures)
{
    (void)index;
    (void)figures;
}

const Method NAIVE_METHOD = {"naive", 1, naive_build, naive_locate, naive_describe};
