/* Finding the cells of a chart's border from the order of the vertices. */
#include "surface/seam.h"

void legs_list(const Legs *legs, PointTable *ends)
{
    for (size_t i = 0; i < legs->count; i++) {
        point_table_add(ends, &legs->ends[i][0]);
        point_table_add(ends, &legs->ends[i][1]);
    }
}

/* The top left corner is the last vertex with the x of the first. */
static uint32_t top_left_corner(const Arrangement *chart)
{
    Position corner = position_of_doubles(
        (Vec2){chart->vertices.rounded.items[0].x, vector_last(&chart->vertices.rounded).y});

    return vertices_before(chart, &corner);
}

/*
 * Lists the outer half-edges of the border, clockwise from the top left corner. Returns how many
 * the top has.
 */
static uint32_t list_border(const Arrangement *chart, Indexes *border)
{
    const Dcel *dcel = &chart->dcel;
    uint32_t first = dcel->vertex_links.items[top_left_corner(chart)];
    uint32_t top_count = 0;

    while (dcel->half_edges.items[first].face != OUTER_FACE)
        first = dcel_clockwise(dcel, first);
    uint32_t half_edge = first;

    do {
        check_interrupt_at(border->count);
        if (dcel_origin(dcel, half_edge) == dcel_vertex_count(dcel) - 1)
            top_count = vector_size(border);
        vector_push(border, half_edge);
        half_edge = dcel->half_edges.items[half_edge].next;
    } while (half_edge != first);
    return top_count;
}

/* Pairs the edges of two sides that start at those places of the border, and run opposite ways. */
static void pair_sides(const Indexes *border, Span starts, uint32_t count, Indexes *twins)
{
    for (uint32_t i = 0; i < count; i++) {
        uint32_t a = border->items[starts.from + i] / 2;
        uint32_t b = border->items[starts.to + count - 1 - i] / 2;

        twins->items[a] = b;
        twins->items[b] = a;
    }
}

void seam_find_twins(const Arrangement *chart, Indexes *twins)
{
    Indexes border = {0};
    uint32_t top_count = list_border(chart, &border);
    uint32_t side_count = top_left_corner(chart);

    vector_fill_none(twins, dcel_edge_count(&chart->dcel));
    pair_sides(&border, (Span){top_count, vector_size(&border) - side_count}, side_count, twins);
    if (chart->surface.period.y != 0) {
        assert(border.count == 2 * ((size_t)top_count + side_count));
        pair_sides(&border, (Span){0, top_count + side_count}, top_count, twins);
    }
    vector_free(&border);
}

void seam_list_vertices(const Arrangement *chart, Indexes *vertices)
{
    Indexes border = {0};
    uint32_t top_count = list_border(chart, &border);
    uint32_t side_count = top_left_corner(chart);
    size_t first =
        chart->surface.period.y != 0 ? top_count + side_count + 1 : border.count - side_count;

    for (size_t i = first; i <= border.count; i++)
        vector_push(vertices, dcel_origin(&chart->dcel, border.items[i - 1] ^ 1));
    vector_free(&border);
}

uint32_t face_at_vertex(const Arrangement *arrangement, uint32_t vertex)
{
    const Dcel *dcel = &arrangement->dcel;

    if (dcel_is_isolated(dcel, vertex))
        return dcel_face_around(dcel, vertex);
    uint32_t half_edge = dcel->vertex_links.items[vertex];
    uint32_t face = dcel->half_edges.items[half_edge].face;

    return face != OUTER_FACE || !arrangement_is_enclosed(arrangement)
               ? face
               : dcel->half_edges.items[half_edge ^ 1].face;
}

uint32_t top_left_face(const Arrangement *chart)
{
    return face_at_vertex(chart, top_left_corner(chart));
}

bool chart_holds(const Arrangement *chart, Vec2 at)
{
    Vec2 least = chart->vertices.rounded.items[0];
    Vec2 most = vector_last(&chart->vertices.rounded);

    return at.x > least.x && at.x < most.x && at.y > least.y && at.y < most.y;
}

FacePieces face_pieces_make(const Arrangement *chart)
{
    FacePieces pieces = {0};

    vector_fill_none(&pieces.first, (size_t)arrangement_visible_count(chart, CELL_FACE) + 1);
    vector_fill_none(&pieces.next, dcel_face_count(&chart->dcel));
    for (uint32_t face = dcel_face_count(&chart->dcel); face-- > 1;) {
        uint32_t *first =
            &pieces.first.items[arrangement_visible_cell(chart, face_cell(face)).index];

        pieces.next.items[face] = *first;
        *first = face;
    }
    return pieces;
}

void face_pieces_free(FacePieces *pieces)
{
    vector_free(&pieces->first);
    vector_free(&pieces->next);
}
