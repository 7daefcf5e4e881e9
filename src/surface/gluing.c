/*
 * Gluing a chart back into its surface. The two sides of each seam become one, a side that stands
 * for a pole shrinks to a point, and the legs of an edge become one edge. Cells that are one form a
 * class, and the visible cells are numbered in the order of each class's first cell.
 */
#include "arrangement/identify.h"
#include "base/union_find.h"
#include "surface/seam.h"
#include "surface/surface.h"

/* A vertex between exactly two drawn edges is a mere bend, unless a shape has a corner there. */
#define BEND_DEGREE 2

typedef struct Gluing {
    Arrangement *chart;
    const Owners *edge_owners;
    Indexes twins;
    Indexes classes[CELL_KINDS]; /* a union-find over the cells of each kind */

    /* These two are indexed by the root of a class of vertices. */
    Indexes degrees;    /* the number of drawn edges there; more than BEND_DEGREE at a corner */
    Indexes last_edges; /* one of those edges */
} Gluing;

/* The face on the chart's side of an edge of the border. */
static uint32_t inner_face(const Dcel *dcel, uint32_t edge)
{
    return MAXIMUM(dcel_face_above(dcel, edge), dcel_face_below(dcel, edge));
}

/* Whether an edge is on the left or the bottom side of a seam. */
static bool leads_twin(const Gluing *gluing, uint32_t edge)
{
    return gluing->twins.items[edge] != NONE && edge < gluing->twins.items[edge];
}

static void glue_poles(Gluing *gluing)
{
    const Vec2s *vertices = &gluing->chart->vertices.rounded;

    for (uint32_t vertex = 0; vertex < vertices->count; vertex++) {
        double y = vertices->items[vertex].y;

        if (fabs(y) == vector_last(vertices).y)
            union_find_unite(&gluing->classes[CELL_VERTEX], vertex,
                             y < 0 ? 0 : vector_size(vertices) - 1);
    }
}

static void glue_seams(Gluing *gluing)
{
    const Dcel *dcel = &gluing->chart->dcel;
    const Span *edges = dcel->edges.items;

    for (uint32_t edge = 0; edge < dcel_edge_count(dcel); edge++) {
        uint32_t twin = gluing->twins.items[edge];

        if (!leads_twin(gluing, edge))
            continue;
        union_find_unite(&gluing->classes[CELL_VERTEX], edges[edge].from, edges[twin].from);
        union_find_unite(&gluing->classes[CELL_VERTEX], edges[edge].to, edges[twin].to);
        if (!edge_is_drawn(gluing->edge_owners, edge))
            union_find_unite(&gluing->classes[CELL_FACE], inner_face(dcel, edge),
                             inner_face(dcel, twin));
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

/* Where no shape runs along a seam, it is part of a face. The rest of the border stays hidden. */
static void identify_edges(Gluing *gluing)
{
    Arrangement *chart = gluing->chart;
    const Dcel *dcel = &chart->dcel;

    for (uint32_t edge = 0; edge < dcel_edge_count(dcel); edge++) {
        if (edge_is_drawn(gluing->edge_owners, edge))
            identify_by_class(gluing, edge_cell(edge));
    }
    for (uint32_t edge = 0; edge < dcel_edge_count(dcel); edge++) {
        if (!leads_twin(gluing, edge))
            continue;
        if (!edge_is_drawn(gluing->edge_owners, edge))
            identify_with(chart, edge_cell(edge), face_cell(inner_face(dcel, edge)));
        identify_with(chart, edge_cell(gluing->twins.items[edge]), edge_cell(edge));
    }
}

/*
 * A bend is part of its edge. A pole or a corner of the chart that no shape touches is part of a
 * face.
 */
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
            identify_with(chart, vertex, face_cell(face_at_vertex(chart, index)));
        else
            identify_by_class(gluing, vertex);
    }
}

void seam_glue(const Decomposition *decomposition, Arrangement *chart, const Owners *edge_owners)
{
    Gluing gluing = {.chart = chart, .edge_owners = edge_owners};

    for (CellKind kind = CELL_FACE; kind <= CELL_VERTEX; kind++)
        union_find_init(&gluing.classes[kind], arrangement_size(chart, kind));
    seam_find_twins(chart, &gluing.twins);
    if (chart->surface.type->polar_height != 0)
        glue_poles(&gluing);
    glue_seams(&gluing);
    glue_bends(&gluing, &decomposition->corners);

    identify_begin(chart);
    chart->domain.items->first_face = 1;
    for (uint32_t face = 1; face < dcel_face_count(&chart->dcel); face++)
        identify_by_class(&gluing, face_cell(face));
    identify_edges(&gluing);
    identify_vertices(&gluing);

    for (int kind = 0; kind < CELL_KINDS; kind++)
        vector_free(&gluing.classes[kind]);
    vector_free(&gluing.twins);
    vector_free(&gluing.degrees);
    vector_free(&gluing.last_edges);
}
