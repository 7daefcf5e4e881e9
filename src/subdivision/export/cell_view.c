/* Gluing the chart into a glued, and telling which ring of a face on it is the outer one. */
#include "subdivision/export/cell_view.h"

#include "subdivision/zone_area.h"
#include "surface/sphere/chart.h"
#include "surface/sphere/identify.h"

/* Of the chart. Triangles are ill-conditioned near its antipode, so that is no likely vertex. */
#define FAR_APEX ((Vec2){0.3711, 0.5813})

static uint32_t seen_index(const Arrangement *chart, Cell cell)
{
    return arrangement_visible_cell(chart, cell).index;
}

/* For a half-edge along one side of the seam, the one that runs back along the other. */
static uint32_t twin_of(const Arrangement *chart, uint32_t seam_count, uint32_t half_edge)
{
    const Dcel *dcel = &chart->dcel;
    uint32_t shift = dcel_vertex_count(dcel) - seam_count;
    uint32_t from = dcel->edges.items[half_edge / 2].from;

    return from < seam_count ? 2 * seam_edge_from(dcel, from + shift)
                             : 2 * seam_edge_from(dcel, from - shift) + 1;
}

/* The next half-edge around a face that is an edge on the sphere: along a pole, or across the seam.
 */
static uint32_t next_shown(const Arrangement *chart, uint32_t seam_count, uint32_t half_edge)
{
    for (;;) {
        half_edge = chart->dcel.half_edges.items[half_edge].next;
        Cell seen = arrangement_visible_cell(chart, edge_cell(half_edge / 2));

        if (seen.index != NONE && seen.kind == CELL_EDGE)
            return half_edge;
        if (seen.index != NONE)
            half_edge = twin_of(chart, seam_count, half_edge);
    }
}

static bool starts_at_vertex(const Arrangement *chart, uint32_t half_edge)
{
    return arrangement_shows(chart, vertex_cell(dcel_origin(&chart->dcel, half_edge)));
}

/* Follows the pieces from a half-edge that starts at a vertex. Returns the one after the last. */
static uint32_t follow_edge(const Arrangement *chart, uint32_t seam_count, uint32_t half_edge)
{
    do
        half_edge = next_shown(chart, seam_count, half_edge);
    while (!starts_at_vertex(chart, half_edge));
    return half_edge;
}

static void glue_edges(Dcel *glued, const Arrangement *chart)
{
    const Dcel *dcel = &chart->dcel;
    uint32_t seam_count = seam_vertex_count(chart);
    Indexes half_edge_of = {0}; /* of each half-edge of the chart that starts one of the glued */

    vector_fill(&half_edge_of, dcel->half_edges.count, 0xFF);
    vector_fill(&glued->edges, arrangement_visible_count(chart, CELL_EDGE), 0);
    vector_fill(&glued->half_edges, 2 * glued->edges.count, 0);
    for (uint32_t piece = 0; piece < dcel->half_edges.count; piece++) {
        uint32_t face = dcel->half_edges.items[piece].face;

        check_interrupt_at(piece);
        if (face == OUTER_FACE || !arrangement_shows(chart, edge_cell(piece / 2)) ||
            !starts_at_vertex(chart, piece))
            continue;
        uint32_t next = follow_edge(chart, seam_count, piece);
        uint32_t from = seen_index(chart, vertex_cell(dcel_origin(dcel, piece)));
        uint32_t to = seen_index(chart, vertex_cell(dcel_origin(dcel, next)));
        uint32_t half_edge = 2 * seen_index(chart, edge_cell(piece / 2)) + (from > to);

        half_edge_of.items[piece] = half_edge;
        glued->edges.items[half_edge / 2] = from < to ? (Span){from, to} : (Span){to, from};
        glued->half_edges.items[half_edge] = (HalfEdge){next, seen_index(chart, face_cell(face))};
    }
    for (size_t i = 0; i < glued->half_edges.count; i++)
        glued->half_edges.items[i].next = half_edge_of.items[glued->half_edges.items[i].next];
    vector_free(&half_edge_of);
}

static uint32_t face_beside(const Dcel *dcel, uint32_t vertex)
{
    uint32_t link = dcel->vertex_links.items[vertex];

    if (link & ISOLATED)
        return dcel_face_around(dcel, vertex);
    return dcel->half_edges.items[link ^ (dcel->half_edges.items[link].face == OUTER_FACE)].face;
}

static void link_glued(Dcel *glued, const Arrangement *chart)
{
    VECTOR(bool) is_listed = {0};
    Indexes boundaries = {0};

    vector_fill(&glued->vertex_links, arrangement_visible_count(chart, CELL_VERTEX), 0xFF);
    vector_fill(&is_listed, glued->half_edges.count, 0);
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
        uint32_t seen = seen_index(chart, vertex_cell(vertex));

        if (arrangement_shows(chart, vertex_cell(vertex)) &&
            glued->vertex_links.items[seen] == NONE) {
            glued->vertex_links.items[seen] =
                ISOLATED | seen_index(chart, face_cell(face_beside(&chart->dcel, vertex)));
            vector_push(&boundaries, ISOLATED | seen);
        }
    }
    dcel_set_boundaries(glued, arrangement_visible_count(chart, CELL_FACE) + 1, &boundaries);
    vector_free(&boundaries);
    vector_free(&is_listed);
}

/* A corner of a shape keeps its degrees, less whole turns. The seam and the poles are at -180. */
static void place_vertices(Vec2s *places, const Subdivision *source)
{
    const Arrangement *chart = &source->arrangement;
    const Vec2s *given = &source->shapes.points.rounded;

    vector_fill(places, arrangement_visible_count(chart, CELL_VERTEX), 0);
    for (uint32_t vertex = dcel_vertex_count(&chart->dcel); vertex-- > 0;) {
        check_interrupt_at(vertex);
        if (arrangement_shows(chart, vertex_cell(vertex)))
            places->items[seen_index(chart, vertex_cell(vertex))] = flatten_vertex(chart, vertex);
    }
    for (size_t i = 0; i < given->count; i++) {
        Position point = {.at = {0, 0}};

        check_interrupt_at(i);
        sphere_chart(given->items[i], &point.at);
        Vec2 *place =
            &places->items[seen_index(chart, vertex_cell(vertices_before(chart, &point)))];

        place->y = given->items[i].y;
        if (point.at.x > -CHART_SEAM)
            place->x = remainder(given->items[i].x, 360) + 0.0;
    }
}

static void gather_covers(CellView *view)
{
    const Arrangement *chart = &view->source->arrangement;
    Covers *covers = &view->glued.covers;

    vector_fill(&view->areas, dcel_face_count(&view->glued.arrangement.dcel), 0);
    vector_fill(&view->first_pieces, view->areas.count, 0);
    for (CellKind kind = CELL_FACE; kind <= CELL_VERTEX; kind++) {
        vector_fill(&covers->of_cell[kind], arrangement_size(&view->glued.arrangement, kind), 0);
        for (uint32_t i = arrangement_size(chart, kind); i-- > 0;) {
            Cell cell = {kind, i};

            check_interrupt_at(i);
            if (!arrangement_shows(chart, cell))
                continue;
            covers->of_cell[kind].items[seen_index(chart, cell)] =
                covers_get(&view->source->covers, cell);
            if (kind == CELL_FACE) {
                view->areas.items[seen_index(chart, cell)] += face_area(chart, i);
                view->first_pieces.items[seen_index(chart, cell)] = i;
            }
        }
    }
    covers->nodes =
        (SetNodes){view->source->covers.nodes.items, view->source->covers.nodes.count, 0};
}

/* The ring with a face's entrance is the one that parts it from the top left face. */
static void find_entrances(CellView *view)
{
    const Arrangement *chart = &view->source->arrangement;
    const Dcel *glued = &view->glued.arrangement.dcel;
    uint32_t start = seen_index(chart, face_cell(top_left_face(chart)));
    Indexes exits = {0};

    vector_fill(&view->entrances, dcel_face_count(glued), 0xFF);
    dcel_list_boundary(glued, start, &exits);
    while (exits.count > 0) {
        uint32_t entrance = exits.items[--exits.count] ^ 1;
        uint32_t face = glued->half_edges.items[entrance].face;

        if (face != start && view->entrances.items[face] == NONE) {
            host_check_interrupt();
            view->entrances.items[face] = entrance;
            dcel_list_boundary(glued, face, &exits);
        }
    }
    vector_free(&exits);
}

void cell_view_open(CellView *view, const Subdivision *source)
{
    const Arrangement *chart = &source->arrangement;

    *view = (CellView){.source = source, .cells = source};
    if (!(arrangement_kind(chart) & KIND_SEAMED))
        return;
    view->cells = &view->glued;
    glue_edges(&view->glued.arrangement.dcel, chart);
    link_glued(&view->glued.arrangement.dcel, chart);
    place_vertices(&view->glued.arrangement.vertices.rounded, source);
    gather_covers(view);
    find_entrances(view);
}

void cell_view_close(CellView *view)
{
    rings_free(&view->rings);
    subdivision_free(&view->glued);
    vector_free(&view->areas);
    vector_free(&view->first_pieces);
    vector_free(&view->entrances);
}

static Vec3 unit_at(const Rings *rings, Polyline ring, uint32_t i)
{
    Vec2 at;

    sphere_chart(rings->flat.points.items[ring.first + i % ring.count], &at);
    return sphere_unit(at);
}

/* It adds up triangles from an apex, which for a small ring is one of its corners. */
static double smaller_side(const Rings *rings, Polyline ring)
{
    Vec3 apex = unit_at(rings, ring, 0);
    double area = 0;

    for (uint32_t i = 1; i < ring.count; i++) {
        if (vec3_dot(unit_at(rings, ring, 0), unit_at(rings, ring, i)) < 0)
            apex = sphere_unit(FAR_APEX);
    }
    for (uint32_t i = 0; i < ring.count; i++) {
        Vec3 a = unit_at(rings, ring, i);
        Vec3 b = unit_at(rings, ring, i + 1);
        double volume = vec3_dot(apex, vec3_cross(vec3_subtract(a, apex), vec3_subtract(b, apex)));

        check_interrupt_at(i);
        area += 2 * copysign(sphere_angle(fabs(volume), 1 + vec3_dot(apex, a) + vec3_dot(a, b) +
                                                            vec3_dot(b, apex)),
                             volume);
    }
    return fabs(remainder(area, 4 * M_PI));
}

/*
 * Only the largest ring can have the face on its smaller side. The face's side of that ring is the
 * face and the insides of the others. Of equal halves, the inside has the top left face.
 */
static bool put_outer_ring_first(Rings *rings, double area)
{
    double largest = 0;

    for (size_t i = 0; rings->rings.count > 1 && i < rings->rings.count; i++) {
        Polyline ring = rings->rings.items[i];
        double inside = smaller_side(rings, ring);

        area += fmin(inside, largest);
        if (inside > largest) {
            largest = inside;
            rings->rings.items[i] = rings->rings.items[0];
            rings->rings.items[0] = ring;
        }
    }
    if (fabs(area - 2 * M_PI) < HALF_SLACK)
        return rings->rings.items[0].first != rings->holder;
    return area < 2 * M_PI;
}

bool cell_view_face_rings(CellView *view, uint32_t face)
{
    if (face == OUTER_FACE)
        return false;
    view->rings.sought = cell_view_is_glued(view) ? view->entrances.items[face] : NONE;
    rings_of_face(&view->rings, &view->cells->arrangement, face);
    return !cell_view_is_glued(view) ||
           put_outer_ring_first(&view->rings,
                                view->areas.items[face] / (EARTH_RADIUS * EARTH_RADIUS));
}

bool cell_view_is_bounded(CellView *view, uint32_t face)
{
    return cell_view_is_glued(view) ? cell_view_face_rings(view, face)
                                    : face_is_bounded(&view->source->arrangement, face);
}

double cell_view_face_area(const CellView *view, uint32_t face)
{
    return cell_view_is_glued(view) ? view->areas.items[face]
                                    : face_area(&view->source->arrangement, face);
}
