/*
 * Any triangulation is constrained Delaunay while all its edges are fixed. So this file starts from
 * the triangulation of monotone.c, and releases its diagonals one by one.
 *
 * Edge flips would be too slow: between two straight rows of vertices, they take quadratic time in
 * any order. Releasing in random order is a random insertion of constraints run backwards, which
 * changes an expected O(n log^2 n) edges at most (Agarwal, Arge and Yi, 2005).
 */
#include "triangulation/constrained.h"

#include "base/hash.h"
#include "base/random.h"
#include "triangulation/delaunay.h"

/* The half-edge from one corner to another. Its edge is added, as a fixed one, if it is new. */
static uint32_t half_between(Mesh *mesh, PairTable *halves, uint32_t from, uint32_t to)
{
    Span span = from < to ? (Span){from, to} : (Span){to, from};
    uint32_t half = pair_table_get(halves, span.from, span.to);

    if (half == NONE) {
        half = mesh_add_edge(mesh, span.from, span.to);
        mesh_set_fixed(mesh, half, true);
        pair_table_put(halves, span.from, span.to, half);
    }
    return half + (from > to);
}

static void add_triangle(Mesh *mesh, PairTable *halves, const uint32_t corner[3])
{
    uint32_t sides[3];

    for (int i = 0; i < 3; i++)
        sides[i] = half_between(mesh, halves, corner[i], corner[(i + 1) % 3]);
    for (int i = 0; i < 3; i++)
        mesh_link(mesh, sides[i], sides[(i + 1) % 3]);
}

/* Adds the arrangement's edges, the enclosing triangle and the diagonals, in that order. */
static void add_fixed_triangulation(const Corners *corners, Mesh *mesh)
{
    const Spans *edges = &corners->arrangement->dcel.edges;
    uint32_t first = corners->vertex_count;
    Triangles triangles = {0};
    PairTable halves = {0};

    triangulate(corners, &triangles);
    vector_reserve(&mesh->halves, 3 * (triangles.count + 1));
    for (size_t i = 0; i < edges->count; i++) {
        check_interrupt_at(i);
        half_between(mesh, &halves, edges->items[i].from, edges->items[i].to);
    }

    /* The outside is a triangle that runs clockwise. */
    add_triangle(mesh, &halves, (uint32_t[]){first, first + 2, first + 1});
    for (size_t i = 0; i < triangles.count; i++) {
        check_interrupt_at(i);
        report_progress_at("linking triangles", i, triangles.count);
        add_triangle(mesh, &halves, triangles.items[i].corner);
    }
    pair_table_free(&halves);
    vector_free(&triangles);
}

void triangulate_constrained(const Corners *corners, Mesh *mesh)
{
    uint32_t first_diagonal = dcel_edge_count(&corners->arrangement->dcel) + ENCLOSING_CORNERS;
    SortItems order = {0};

    add_fixed_triangulation(corners, mesh);
    for (uint32_t edge = first_diagonal; edge < mesh->halves.count / 2; edge++)
        vector_push(&order, (SortItem){scramble(edge), edge});
    sort_items(&order, NULL, NULL);
    for (size_t i = 0; i < order.count; i++) {
        host_check_interrupt();
        report_progress_at("making triangles Delaunay", i, order.count);
        delaunay_release(mesh, 2 * order.items[i].index);
    }
    vector_free(&order);
}
