/*
 * Working out which zones cover each cell, without any geometry.
 *
 * A point is inside a polygon if an odd number of the polygon's segments pass under it. So
 * crossing an edge toggles the polygons that run along it an odd number of times. Zones are
 * closed: what covers a cell also covers the cells on its boundary.
 */
#include "arrangement/covers.h"

/*
 * Whether a set is still empty, or has just these zones, is close to random. So that is one test.
 */
static inline void add_to(SetStore *sets, Set *set, Set more)
{
    *set = LIKELY((*set == EMPTY_SET) | (*set == more)) ? more
                                                        : set_combine(sets, SET_UNION, *set, more);
}

/* In the order of the edges, each face first appears above an edge whose lower face is known. */
static void cover_faces(Sets *faces, const CoverSources *sources)
{
    const Dcel *dcel = &sources->arrangement->dcel;
    Indexes zone_of_part = {0};

    vector_push(faces, EMPTY_SET);
    for (uint32_t edge = 0; edge < dcel_edge_count(dcel) && !set_store_is_full(sources->sets);
         edge++) {
        check_interrupt_at(edge);
        if (dcel_face_above(dcel, edge) == faces->count) {
            Set below = faces->items[dcel_face_below(dcel, edge)];
            Set change = sources->edge_owners->items[edge].polygons;

            vector_push(faces, set_combine(sources->sets, SET_XOR, below, change));
        }
    }

    /* So far each face has a set of polygons. These are now replaced by their zones. */
    for (size_t part = 0; part < sources->shapes->parts.count; part++)
        vector_push(&zone_of_part, sources->shapes->parts.items[part].owner);
    SetImage owners = {sources->sets, zone_of_part.items, {0}};

    for (size_t face = 0; face < faces->count && !set_store_is_full(sources->sets); face++)
        faces->items[face] = set_image(&owners, faces->items[face]);
    vector_free(&owners.known);
    vector_free(&zone_of_part);
}

static void cover_edges(Sets *edges, const CoverSources *sources)
{
    vector_reserve(edges, sources->edge_owners->count);
    for (size_t edge = 0; edge < sources->edge_owners->count; edge++)
        vector_push(edges, sources->edge_owners->items[edge].zones);
}

static void cover_zone_vertices(Sets *vertices, const CoverSources *sources)
{
    vector_fill_zero(vertices, dcel_vertex_count(&sources->arrangement->dcel));
    for (size_t i = 0; i < sources->zone_vertices->count; i++) {
        ZoneVertex own = sources->zone_vertices->items[i];

        check_interrupt_at(i);
        add_to(sources->sets, &vertices->items[own.vertex], set_of(own.zone));
    }
}

/*
 * A border between two zones is many edges with the same sets, so the latest unions are remembered.
 */
#define RECENT_UNIONS 256

typedef struct Union {
    Set own;
    Set above;
    Set below;
    Set all;
} Union;

static inline Set unite_at_edge(SetStore *sets, Union *recent, Set own, Set above, Set below)
{
    Union *known = &recent[(own + 31 * above + 37 * below) / 2 % RECENT_UNIONS];

    if (UNLIKELY((known->own != own) | (known->above != above) | (known->below != below))) {
        *known = (Union){own, above, below, own};
        add_to(sets, &known->all, above);
        add_to(sets, &known->all, below);
    }
    return known->all;
}

static void spread_to_boundaries(Covers *covers, const Dcel *dcel, SetStore *sets)
{
    const Set *faces = covers->of_cell[CELL_FACE].items;
    Set *edges = covers->of_cell[CELL_EDGE].items;
    Set *vertices = covers->of_cell[CELL_VERTEX].items;
    Union recent[RECENT_UNIONS] = {{0}};

    for (uint32_t edge = 0; edge < dcel_edge_count(dcel) && !set_store_is_full(sets); edge++) {
        check_interrupt_at(edge);
        report_progress_at("assigning zones", edge, dcel_edge_count(dcel));
        edges[edge] = unite_at_edge(sets, recent, edges[edge], faces[dcel_face_above(dcel, edge)],
                                    faces[dcel_face_below(dcel, edge)]);
        add_to(sets, &vertices[dcel->edges.items[edge].from], edges[edge]);
        add_to(sets, &vertices[dcel->edges.items[edge].to], edges[edge]);
    }
    for (uint32_t vertex = 0; vertex < dcel_vertex_count(dcel); vertex++) {
        check_interrupt_at(vertex);
        if (dcel_is_isolated(dcel, vertex))
            add_to(sets, &vertices[vertex], faces[dcel_face_around(dcel, vertex)]);
    }
}

/*
 * Several cells of a chart may be parts of one visible cell. Each of them gets the zones of all:
 * the first pass collects the union, and the second hands it out.
 */
static void share_among_pieces(Covers *covers, const Arrangement *chart, SetStore *sets)
{
    Sets seen[CELL_KINDS] = {{0}};

    for (CellKind kind = CELL_FACE; kind <= CELL_VERTEX; kind++)
        vector_fill_zero(&seen[kind], (size_t)arrangement_visible_count(chart, kind) + 1);
    for (int pass = 0; pass < 2; pass++) {
        for (CellKind kind = CELL_EDGE; kind <= CELL_VERTEX; kind++) {
            for (uint32_t i = 0; i < covers->of_cell[kind].count; i++) {
                Cell cell = arrangement_visible_cell(chart, (Cell){kind, i});

                check_interrupt_at(i);
                if (cell.index == NONE)
                    continue;
                add_to(sets, &seen[cell.kind].items[cell.index], covers->of_cell[kind].items[i]);
                covers->of_cell[kind].items[i] = seen[cell.kind].items[cell.index];
            }
        }
    }
    for (int kind = 0; kind < CELL_KINDS; kind++)
        vector_free(&seen[kind]);
}

void covers_export(Covers *covers, const SetStore *sets)
{
    SetExport export = {sets, &covers->nodes, {0}};

    for (int kind = 0; kind < CELL_KINDS; kind++)
        set_export(&export, &covers->of_cell[kind]);
    vector_free(&export.known);
}

static bool finish(Covers *covers, const Arrangement *arrangement, SetStore *sets)
{
    spread_to_boundaries(covers, &arrangement->dcel, sets);
    if (set_store_is_full(sets))
        return false;
    if (arrangement_is(arrangement, KIND_SEAMED))
        share_among_pieces(covers, arrangement, sets);
    covers_export(covers, sets);
    return true;
}

bool covers_from_shapes(Covers *covers, const CoverSources *sources)
{
    cover_faces(&covers->of_cell[CELL_FACE], sources);
    if (set_store_is_full(sources->sets))
        return false;
    cover_edges(&covers->of_cell[CELL_EDGE], sources);
    cover_zone_vertices(&covers->of_cell[CELL_VERTEX], sources);
    return finish(covers, sources->arrangement, sources->sets);
}

void covers_from_faces(Covers *covers, const Arrangement *arrangement, SetStore *sets)
{
    const Dcel *dcel = &arrangement->dcel;

    assert(sets->budget == 0);
    for (uint32_t face = 0; face < dcel_face_count(dcel); face++) {
        uint32_t seen = arrangement_visible_cell(arrangement, face_cell(face)).index;

        vector_push(&covers->of_cell[CELL_FACE],
                    seen == OUTER_FACE || seen == NONE ? EMPTY_SET : set_of(seen - 1));
    }
    vector_fill_zero(&covers->of_cell[CELL_EDGE], dcel_edge_count(dcel));
    vector_fill_zero(&covers->of_cell[CELL_VERTEX], dcel_vertex_count(dcel));
    finish(covers, arrangement, sets);
}

void covers_free(Covers *covers)
{
    for (int kind = 0; kind < CELL_KINDS; kind++)
        vector_free(&covers->of_cell[kind]);
    vector_free(&covers->nodes);
}
