/*
 * Building the Dcel of a chart's visible cells. Each visible edge is followed through its pieces in
 * the chart, across the seam where need be.
 */
#include "subdivision/export/glue.h"

#include "surface/seam.h"
#include "surface/surface.h"

static uint32_t visible_index(const Arrangement *chart, Cell cell)
{
    return arrangement_visible_cell(chart, cell).index;
}

/*
 * The next half-edge around a face that is part of a visible edge. The walk passes over hidden
 * edges, such as those along a pole, and crosses the seam where no shape runs along it.
 */
static uint32_t next_shown(const Arrangement *chart, const Indexes *twins, uint32_t half_edge)
{
    for (;;) {
        half_edge = chart->dcel.half_edges.items[half_edge].next;
        Cell seen = arrangement_visible_cell(chart, edge_cell(half_edge / 2));

        if (seen.index != NONE && seen.kind == CELL_EDGE)
            return half_edge;
        if (seen.index != NONE)
            half_edge = seam_half_edge_across(twins, half_edge);
    }
}

static bool starts_at_vertex(const Arrangement *chart, uint32_t half_edge)
{
    return arrangement_shows(chart, vertex_cell(dcel_origin(&chart->dcel, half_edge)));
}

/* Follows a visible edge from its first half-edge, and returns the one after its last. */
static uint32_t follow_edge(const Arrangement *chart, const Indexes *twins, uint32_t half_edge,
                            Vec2 *run)
{
    const Vec2 *vertices = chart->vertices.rounded.items;

    do {
        Vec2 from = vertices[dcel_origin(&chart->dcel, half_edge)];
        Vec2 to = vertices[dcel_origin(&chart->dcel, half_edge ^ 1)];

        *run = (Vec2){run->x + (to.x - from.x), run->y + (to.y - from.y)};
        half_edge = next_shown(chart, twins, half_edge);
    } while (!starts_at_vertex(chart, half_edge));
    return half_edge;
}

static void glue_edges(Dcel *glued, Vec2s *runs, const Arrangement *chart)
{
    const Dcel *dcel = &chart->dcel;
    Indexes twins = {0};
    Indexes half_edge_of = {0}; /* the glued half-edge that each one of the chart begins, or NONE */

    seam_find_twins(chart, &twins);
    vector_fill_none(&half_edge_of, dcel->half_edges.count);
    vector_fill_none(&glued->edges, arrangement_visible_count(chart, CELL_EDGE));
    vector_fill_zero(&glued->half_edges, 2 * glued->edges.count);
    vector_fill_zero(runs, glued->edges.count);
    for (uint32_t piece = 0; piece < dcel->half_edges.count; piece++) {
        uint32_t face = dcel->half_edges.items[piece].face;
        Vec2 run = {0, 0};

        check_interrupt_at(piece);
        if (face == OUTER_FACE || !arrangement_shows(chart, edge_cell(piece / 2)) ||
            !starts_at_vertex(chart, piece))
            continue;
        uint32_t next = follow_edge(chart, &twins, piece, &run);
        uint32_t from = visible_index(chart, vertex_cell(dcel_origin(dcel, piece)));
        uint32_t to = visible_index(chart, vertex_cell(dcel_origin(dcel, next)));
        uint32_t edge = visible_index(chart, edge_cell(piece / 2));
        /* A loop runs the way in which it is first met. */
        bool is_reversed = from != to ? from > to : glued->edges.items[edge].from != NONE;

        half_edge_of.items[piece] = 2 * edge + is_reversed;
        glued->edges.items[edge] = is_reversed ? (Span){to, from} : (Span){from, to};
        glued->half_edges.items[2 * edge + is_reversed] =
            (HalfEdge){next, visible_index(chart, face_cell(face))};
        if (!is_reversed)
            runs->items[edge] = run;
    }
    /* So far each `next` is a half-edge of the chart. */
    for (size_t i = 0; i < glued->half_edges.count; i++)
        glued->half_edges.items[i].next = half_edge_of.items[glued->half_edges.items[i].next];
    vector_free(&half_edge_of);
    vector_free(&twins);
}

static void link_glued(Dcel *glued, const Arrangement *chart)
{
    VECTOR(bool) is_listed = {0};
    Indexes boundaries = {0};

    vector_fill_none(&glued->vertex_links, arrangement_visible_count(chart, CELL_VERTEX));
    vector_fill_zero(&is_listed, glued->half_edges.count);
    for (uint32_t first = 0; first < glued->half_edges.count; first++) {
        uint32_t *link = &glued->vertex_links.items[dcel_origin(glued, first)];

        check_interrupt_at(first);
        *link = *link == NONE ? first : *link;
        if (!is_listed.items[first])
            vector_push(&boundaries, first);
        for (uint32_t at = first; !is_listed.items[at]; at = glued->half_edges.items[at].next)
            is_listed.items[at] = true;
    }
    for (uint32_t vertex = 0; vertex < dcel_vertex_count(&chart->dcel); vertex++) {
        uint32_t seen = visible_index(chart, vertex_cell(vertex));

        if (arrangement_shows(chart, vertex_cell(vertex)) &&
            glued->vertex_links.items[seen] == NONE) {
            glued->vertex_links.items[seen] =
                ISOLATED | visible_index(chart, face_cell(face_at_vertex(chart, vertex)));
            vector_push(&boundaries, ISOLATED | seen);
        }
    }
    dcel_set_boundaries(glued, arrangement_visible_count(chart, CELL_FACE) + 1, &boundaries);
    vector_free(&boundaries);
    vector_free(&is_listed);
}

uint32_t glued_vertex_at(const Arrangement *chart, Vec2 corner)
{
    Position point = position_of_doubles(corner);

    surface_place(&chart->surface, &point);
    return visible_index(chart, vertex_cell(vertices_before(chart, &point)));
}

/* A corner of a shape keeps the coordinates that it was given, which the chart would round. */
static void place_vertices(Vec2s *places, Flags *is_corner, const Subdivision *source)
{
    const Arrangement *chart = &source->arrangement;
    const Vec2s *corners = &source->shapes.points.rounded;

    vector_fill_zero(places, arrangement_visible_count(chart, CELL_VERTEX));
    vector_fill_zero(is_corner, places->count);
    for (uint32_t vertex = dcel_vertex_count(&chart->dcel); vertex-- > 0;) {
        check_interrupt_at(vertex);
        if (arrangement_shows(chart, vertex_cell(vertex)))
            places->items[visible_index(chart, vertex_cell(vertex))] =
                chart->surface.type->from_chart(chart->vertices.rounded.items[vertex]);
    }
    for (size_t i = 0; i < corners->count; i++) {
        uint32_t vertex = glued_vertex_at(chart, corners->items[i]);

        check_interrupt_at(i);
        places->items[vertex] = chart->surface.type->canonical(corners->items[i]);
        is_corner->items[vertex] = true;
    }
}

/* A vertex on a seam is put where queries arrive, which is its first place in the chart. */
static void copy_vertices(PointTable *places, const Arrangement *chart)
{
    Arena arena;

    arena_init(&arena);
    for (uint32_t vertex = 0; vertex < dcel_vertex_count(&chart->dcel); vertex++) {
        Position place = arrangement_vertex(chart, vertex);

        check_interrupt_at(vertex);
        if (!arrangement_shows(chart, vertex_cell(vertex)) ||
            visible_index(chart, vertex_cell(vertex)) < places->rounded.count)
            continue;
        if (place.recipe)
            place = position_as_fractions(&arena, &place);
        point_table_add(places, &place);
        arena_release(&arena);
    }
}

/* All pieces of a visible cell have the same zones. */
static void gather_covers(Subdivision *glued, const Subdivision *source)
{
    const Arrangement *chart = &source->arrangement;

    for (CellKind kind = CELL_FACE; kind <= CELL_VERTEX; kind++) {
        Sets *sets = &glued->covers.of_cell[kind];

        vector_fill_zero(sets, arrangement_size(&glued->arrangement, kind));
        for (Cell cell = {kind, 0}; cell.index < arrangement_size(chart, kind); cell.index++) {
            check_interrupt_at(cell.index);
            if (arrangement_shows(chart, cell))
                sets->items[visible_index(chart, cell)] = covers_get(&source->covers, cell);
        }
    }
    glued->covers.nodes = (SetNodes){source->covers.nodes.items, source->covers.nodes.count, 0};
}

void glued_init(Glued *glued, const Subdivision *source)
{
    const Arrangement *chart = &source->arrangement;
    Arrangement *own = &glued->cells.arrangement;

    *glued = (Glued){.cells.arrangement.surface = PLANE_SURFACE};
    glue_edges(&own->dcel, &glued->runs, chart);
    link_glued(&own->dcel, chart);
    if (chart->surface.type->is_flat)
        copy_vertices(&own->vertices, chart);
    else
        place_vertices(&own->vertices.rounded, &glued->is_corner, source);
    gather_covers(&glued->cells, source);
}

void glued_free(Glued *glued)
{
    subdivision_free(&glued->cells);
    vector_free(&glued->is_corner);
    vector_free(&glued->runs);
}
