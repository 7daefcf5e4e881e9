/* Hiding the rim of the plane, and gluing that of the sphere's chart. */
#include "surface/sphere/identify.h"

#include "base/union_find.h"
#include "surface/sphere/chart.h"

static bool is_drawn(const Owners *edge_owners, uint32_t edge)
{
    return edge_owners->items[edge].zones != EMPTY_SET;
}

static uint32_t next_name(Domain *domain, CellKind kind)
{
    uint32_t index = domain->counts[kind]++;

    return cell_pack((Cell){kind, kind == CELL_FACE ? domain->first_face + index : index});
}

static void hide_frame(Arrangement *arrangement, const Owners *edge_owners)
{
    const Dcel *dcel = &arrangement->dcel;
    Domain *domain = arrangement->domain.items;

    for (uint32_t vertex = 0; vertex < dcel_vertex_count(dcel); vertex++) {
        Position point = arrangement_vertex(arrangement, vertex);

        if (!position_is(&point, RECIPE_FAR))
            arrangement->identities[CELL_VERTEX].items[vertex] = next_name(domain, CELL_VERTEX);
    }
    for (uint32_t edge = 0; edge < dcel_edge_count(dcel); edge++) {
        if (is_drawn(edge_owners, edge))
            arrangement->identities[CELL_EDGE].items[edge] = next_name(domain, CELL_EDGE);
    }
    /* The cell of a single site is an outer face like any other. */
    domain->first_face = domain->counts[CELL_EDGE] > 0;
    for (uint32_t face = 1; face < dcel_face_count(dcel); face++)
        arrangement->identities[CELL_FACE].items[face] = next_name(domain, CELL_FACE);
}

uint32_t top_left_face(const Arrangement *chart)
{
    uint32_t corner = seam_vertex_count(chart) - 1;

    return dcel_face_below(&chart->dcel, chart->dcel.vertex_links.items[corner] / 2);
}

uint32_t seam_vertex_count(const Arrangement *chart)
{
    uint32_t count = 0;

    while (chart->vertices.rounded.items[count].y < CHART_POLE)
        count++;
    return count + 1;
}

/* A vertex links to its lowest starting edge, and an edge straight up is its last. */
uint32_t seam_edge_from(const Dcel *dcel, uint32_t vertex)
{
    uint32_t edge = dcel->vertex_links.items[vertex] / 2;

    while (edge + 1 < dcel_edge_count(dcel) && dcel->edges.items[edge + 1].from == vertex)
        edge++;
    return edge;
}

typedef struct Gluing {
    Arrangement *chart;
    const Owners *edge_owners;
    uint32_t seam_count;
    Indexes classes[CELL_KINDS]; /* union-finds */
    /* Of each class of vertices. A corner counts as more than two edges. */
    Indexes degrees;
    Indexes last_edges;
} Gluing;

static uint32_t across_seam(const Gluing *gluing, uint32_t vertex)
{
    return dcel_vertex_count(&gluing->chart->dcel) - gluing->seam_count + vertex;
}

static void glue_border(Gluing *gluing)
{
    const Dcel *dcel = &gluing->chart->dcel;
    const Vec2 *vertices = gluing->chart->vertices.rounded.items;

    for (uint32_t vertex = 0; vertex < dcel_vertex_count(dcel); vertex++) {
        if (fabs(vertices[vertex].y) == CHART_POLE)
            union_find_unite(&gluing->classes[CELL_VERTEX], vertex,
                             vertices[vertex].y < 0 ? 0 : gluing->seam_count - 1);
    }
    for (uint32_t vertex = 0; vertex + 1 < gluing->seam_count; vertex++) {
        uint32_t left = seam_edge_from(dcel, vertex);
        uint32_t right = seam_edge_from(dcel, across_seam(gluing, vertex));

        union_find_unite(&gluing->classes[CELL_VERTEX], vertex, across_seam(gluing, vertex));
        if (!is_drawn(gluing->edge_owners, left))
            union_find_unite(&gluing->classes[CELL_FACE], dcel_face_below(dcel, left),
                             dcel_face_above(dcel, right));
    }
}

/* A vertex of two edges that no shape has is only a bend. */
static void glue_bends(Gluing *gluing, const Indexes *corners)
{
    const Dcel *dcel = &gluing->chart->dcel;
    Indexes *vertices = &gluing->classes[CELL_VERTEX];

    vector_fill(&gluing->degrees, vertices->count, 0);
    vector_fill(&gluing->last_edges, vertices->count, 0xFF);
    for (size_t i = 0; i < corners->count; i++)
        gluing->degrees.items[union_find_root(vertices, corners->items[i])] = 3;
    for (int pass = 0; pass < 2; pass++) {
        for (uint32_t half_edge = 0; half_edge < dcel->half_edges.count; half_edge++) {
            uint32_t vertex = union_find_root(vertices, dcel_origin(dcel, half_edge));

            check_interrupt_at(half_edge);
            if (!is_drawn(gluing->edge_owners, half_edge / 2))
                continue;
            if (pass == 0) {
                gluing->degrees.items[vertex]++;
                gluing->last_edges.items[vertex] = half_edge / 2;
            } else if (gluing->degrees.items[vertex] == 2) {
                union_find_unite(&gluing->classes[CELL_EDGE], half_edge / 2,
                                 gluing->last_edges.items[vertex]);
            }
        }
    }
}

static void name_class(Gluing *gluing, CellKind kind, uint32_t index)
{
    uint32_t *names = gluing->chart->identities[kind].items;
    uint32_t root = union_find_root(&gluing->classes[kind], index);

    check_interrupt_at(index);
    names[index] = root == index ? next_name(gluing->chart->domain.items, kind) : names[root];
}

/* The edges along the poles stay without a name. */
static void name_sphere(Gluing *gluing)
{
    const Dcel *dcel = &gluing->chart->dcel;
    const uint32_t *faces = gluing->chart->identities[CELL_FACE].items;
    uint32_t *edges = gluing->chart->identities[CELL_EDGE].items;

    gluing->chart->domain.items->first_face = 1;
    for (uint32_t face = 1; face < dcel_face_count(dcel); face++)
        name_class(gluing, CELL_FACE, face);
    for (uint32_t edge = 0; edge < dcel_edge_count(dcel); edge++) {
        if (is_drawn(gluing->edge_owners, edge))
            name_class(gluing, CELL_EDGE, edge);
    }
    for (uint32_t vertex = 0; vertex + 1 < gluing->seam_count; vertex++) {
        uint32_t left = seam_edge_from(dcel, vertex);

        if (edges[left] == NONE)
            edges[left] = faces[dcel_face_below(dcel, left)];
        edges[seam_edge_from(dcel, across_seam(gluing, vertex))] = edges[left];
    }
    for (uint32_t vertex = 0; vertex < dcel_vertex_count(dcel); vertex++) {
        uint32_t root = union_find_root(&gluing->classes[CELL_VERTEX], vertex);
        uint32_t *name = &gluing->chart->identities[CELL_VERTEX].items[vertex];

        if (gluing->degrees.items[root] == 2)
            *name = edges[gluing->last_edges.items[root]];
        else if (gluing->degrees.items[root] == 0) /* a pole in a face, which the seam leads to */
            *name = edges[seam_edge_from(dcel, root ? root - 1 : 0)];
        else
            name_class(gluing, CELL_VERTEX, vertex);
    }
}

void identify_cells(Arrangement *arrangement, const Owners *edge_owners, const Indexes *corners)
{
    Gluing gluing = {.chart = arrangement, .edge_owners = edge_owners};
    MapKind map_kind = arrangement_kind(arrangement);

    for (CellKind kind = CELL_FACE; kind <= CELL_VERTEX; kind++) {
        uint32_t count = arrangement_size(arrangement, kind);

        if (map_kind & (KIND_UNBOUNDED | KIND_SEAMED))
            vector_fill(&arrangement->identities[kind], count, 0xFF);
        if (map_kind & KIND_SEAMED)
            union_find_init(&gluing.classes[kind], count);
    }
    if (map_kind & KIND_UNBOUNDED)
        hide_frame(arrangement, edge_owners);
    if (!(map_kind & KIND_SEAMED))
        return;
    gluing.seam_count = seam_vertex_count(arrangement);
    glue_border(&gluing);
    glue_bends(&gluing, corners);
    name_sphere(&gluing);
    for (int kind = 0; kind < CELL_KINDS; kind++)
        vector_free(&gluing.classes[kind]);
    vector_free(&gluing.degrees);
    vector_free(&gluing.last_edges);
}
