/* Finding the cells of a chart's border from the order of the vertices. */
#include "surface/seam.h"

/* The last vertex is the top right corner, and the left side ends at the same height. */
uint32_t seam_vertex_count(const Arrangement *chart)
{
    const Vec2s *vertices = &chart->vertices.rounded;
    uint32_t top = 0;

    while (vertices->items[top].y < vector_last(vertices).y)
        top++;
    assert(vertices->items[vertices->count - 1 - top].y == vertices->items[0].y);
    return top + 1;
}

/* A vertex links to the lowest edge that starts at it, and a vertical one is the last of those. */
uint32_t seam_edge_from(const Dcel *dcel, uint32_t vertex)
{
    uint32_t edge = dcel->vertex_links.items[vertex] / 2;

    while (edge + 1 < dcel_edge_count(dcel) && dcel->edges.items[edge + 1].from == vertex)
        edge++;
    return edge;
}

uint32_t seam_half_edge_across(const Dcel *dcel, uint32_t seam_count, uint32_t half_edge)
{
    uint32_t shift = seam_vertex_across(dcel, seam_count, 0);
    uint32_t from = dcel->edges.items[half_edge / 2].from;

    return from < seam_count ? 2 * seam_edge_from(dcel, from + shift)
                             : 2 * seam_edge_from(dcel, from - shift) + 1;
}

uint32_t top_left_face(const Arrangement *chart)
{
    uint32_t corner = seam_vertex_count(chart) - 1;

    return dcel_face_below(&chart->dcel, chart->dcel.vertex_links.items[corner] / 2);
}

bool chart_holds(const Arrangement *chart, Vec2 at)
{
    Vec2 least = chart->vertices.rounded.items[0];
    Vec2 most = vector_last(&chart->vertices.rounded);

    return at.x > least.x && at.x < most.x && at.y > least.y && at.y < most.y;
}
