/*
 * Gluing the chart back into the sphere. The two sides of the seam become one, the top and the
 * bottom each shrink to a pole, and the pieces of an arc become one edge. Cells that are one form a
 * class, and the visible cells are numbered in the order of each class's first cell.
 */
#include "arrangement/identify.h"
#include "base/union_find.h"
#include "surface/seam.h"
#include "surface/sphere/sphere.h"

/* A vertex between exactly two drawn edges is a mere bend, unless a shape has a corner there. */
#define BEND_DEGREE 2

typedef struct Gluing {
    Arrangement *chart;
    const Owners *edge_owners;
    uint32_t seam_count;
    Indexes classes[CELL_KINDS]; /* a union-find over the cells of each kind */

    /* These two are indexed by the root of a class of vertices. */
    Indexes degrees;    /* the number of drawn edges there; more than BEND_DEGREE at a corner */
    Indexes last_edges; /* one of those edges */
} Gluing;

static void glue_border(Gluing *gluing)
{
    const Dcel *dcel = &gluing->chart->dcel;
    const Vec2 *vertices = gluing->chart->vertices.rounded.items;

    for (uint32_t vertex = 0; vertex < dcel_vertex_count(dcel); vertex++) {
        if (chart_is_pole(vertices[vertex]))
            union_find_unite(&gluing->classes[CELL_VERTEX], vertex,
                             vertices[vertex].y < 0 ? 0 : gluing->seam_count - 1);
    }
    for (uint32_t vertex = 0; vertex + 1 < gluing->seam_count; vertex++) {
        uint32_t left = seam_edge_from(dcel, vertex);
        uint32_t right = seam_edge_from(dcel, seam_vertex_across(dcel, gluing->seam_count, vertex));

        union_find_unite(&gluing->classes[CELL_VERTEX], vertex,
                         seam_vertex_across(dcel, gluing->seam_count, vertex));
        if (!edge_is_drawn(gluing->edge_owners, left))
            union_find_unite(&gluing->classes[CELL_FACE], dcel_face_below(dcel, left),
                             dcel_face_above(dcel, right));
    }
}

/* Counts the edges at each vertex, and then joins the two that meet at each bend. */
static void glue_bends(Gluing *gluing, const Indexes *corners)
{
    const Dcel *dcel = &gluing->chart->dcel;
    Indexes *vertices = &gluing->classes[CELL_VERTEX];

    vector_fill_zero(&gluing->degrees, vertices->count);
    vector_fill_none(&gluing->last_edges, vertices->count);
    for (size_t i = 0; i < corners->count; i++)
        gluing->degrees.items[union_find_root(vertices, corners->items[i])] = BEND_DEGREE + 1;
    for (int pass = 0; pass < 2; pass++) {
        for (uint32_t half_edge = 0; half_edge < dcel->half_edges.count; half_edge++) {
            uint32_t vertex = union_find_root(vertices, dcel_origin(dcel, half_edge));

            check_interrupt_at(half_edge);
            if (!edge_is_drawn(gluing->edge_owners, half_edge / 2))
                continue;
            if (pass == 0) {
                gluing->degrees.items[vertex]++;
                gluing->last_edges.items[vertex] = half_edge / 2;
            } else if (gluing->degrees.items[vertex] == BEND_DEGREE) {
                union_find_unite(&gluing->classes[CELL_EDGE], half_edge / 2,
                                 gluing->last_edges.items[vertex]);
            }
        }
    }
}

/* Makes a root the next visible cell. Any other cell comes after its root, and joins it. */
static void identify_by_class(Gluing *gluing, Cell cell)
{
    Cell root = {cell.kind, union_find_root(&gluing->classes[cell.kind], cell.index)};

    check_interrupt_at(cell.index);
    if (root.index == cell.index)
        identify_as_next(gluing->chart, cell);
    else
        identify_with(gluing->chart, cell, root);
}

/* Where no shape runs along the seam, it is part of a face. The edges along a pole stay hidden. */
static void identify_edges(Gluing *gluing)
{
    Arrangement *chart = gluing->chart;
    const Dcel *dcel = &chart->dcel;

    for (uint32_t edge = 0; edge < dcel_edge_count(dcel); edge++) {
        if (edge_is_drawn(gluing->edge_owners, edge))
            identify_by_class(gluing, edge_cell(edge));
    }
    for (uint32_t vertex = 0; vertex + 1 < gluing->seam_count; vertex++) {
        uint32_t left = seam_edge_from(dcel, vertex);
        uint32_t right = seam_edge_from(dcel, seam_vertex_across(dcel, gluing->seam_count, vertex));

        if (!edge_is_drawn(gluing->edge_owners, left))
            identify_with(chart, edge_cell(left), face_cell(dcel_face_below(dcel, left)));
        identify_with(chart, edge_cell(right), edge_cell(left));
    }
}

/* The edge of the left side that ends at a pole. `pole` is the first vertex of its class. */
static uint32_t seam_edge_at_pole(const Dcel *dcel, uint32_t pole)
{
    bool is_south = pole == 0;

    return seam_edge_from(dcel, is_south ? pole : pole - 1);
}

/* A bend is part of its edge. A pole that no shape touches is part of the face around it. */
static void identify_vertices(Gluing *gluing)
{
    Arrangement *chart = gluing->chart;

    for (uint32_t index = 0; index < dcel_vertex_count(&chart->dcel); index++) {
        uint32_t root = union_find_root(&gluing->classes[CELL_VERTEX], index);
        uint32_t degree = gluing->degrees.items[root];
        Cell vertex = vertex_cell(index);

        if (degree == BEND_DEGREE)
            identify_with(chart, vertex, edge_cell(gluing->last_edges.items[root]));
        else if (degree == 0)
            identify_with(chart, vertex, edge_cell(seam_edge_at_pole(&chart->dcel, root)));
        else
            identify_by_class(gluing, vertex);
    }
}

void sphere_identify(const Decomposition *decomposition, Arrangement *chart,
                     const Owners *edge_owners)
{
    Gluing gluing = {
        .chart = chart, .edge_owners = edge_owners, .seam_count = seam_vertex_count(chart)};

    for (CellKind kind = CELL_FACE; kind <= CELL_VERTEX; kind++)
        union_find_init(&gluing.classes[kind], arrangement_size(chart, kind));
    glue_border(&gluing);
    glue_bends(&gluing, &decomposition->corners);

    identify_begin(chart);
    chart->domain.items->first_face = 1;
    for (uint32_t face = 1; face < dcel_face_count(&chart->dcel); face++)
        identify_by_class(&gluing, face_cell(face));
    identify_edges(&gluing);
    identify_vertices(&gluing);

    for (int kind = 0; kind < CELL_KINDS; kind++)
        vector_free(&gluing.classes[kind]);
    vector_free(&gluing.degrees);
    vector_free(&gluing.last_edges);
}
