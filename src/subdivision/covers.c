/*
 * Working out which zones cover each cell, without any geometry.
 *
 * A point is inside a polygon if an odd number of the polygon's segments pass under it. So
 * crossing an edge toggles the polygons that run along it an odd number of times. Zones are
 * closed: what covers a cell also covers the cells on its boundary.
 */
#include "subdivision/covers.h"

static void add_to(SetStore *sets, Set *set, Set more)
{
    *set = set_combine(sets, SET_UNION, *set, more);
}

/* Each face is first met above an edge whose lower face has been met before. */
static void cover_faces(Sets *faces, const CoverSources *sources)
{
    const Dcel *dcel = sources->dcel;
    Indexes zone_of_part = {0};

    vector_push(faces, EMPTY_SET);
    for (uint32_t edge = 0; edge < dcel_edge_count(dcel); edge++) {
        check_interrupt_at(edge);
        if (dcel_face_above(dcel, edge) == faces->count) {
            Set below = faces->items[dcel_face_below(dcel, edge)];
            Set change = sources->edge_owners->items[edge].polygons;

            vector_push(faces, set_combine(sources->sets, SET_XOR, below, change));
        }
    }

    /* So far these are sets of polygons. */
    for (size_t part = 0; part < sources->shapes->parts.count; part++)
        vector_push(&zone_of_part, sources->shapes->parts.items[part].owner);
    SetImage owners = {sources->sets, zone_of_part.items, {0}};

    for (size_t face = 0; face < faces->count; face++)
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

/* Points, and lines and rings of no length, have no segments to speak for them. */
static void cover_dots(Sets *vertices, const CoverSources *sources)
{
    const Shapes *shapes = sources->shapes;

    vector_fill(vertices, dcel_vertex_count(sources->dcel), 0);
    for (size_t index = 0; index < shapes->parts.count; index++) {
        Part part = shapes->parts.items[index];

        check_interrupt_at(index);
        for (uint32_t i = 0; i < part.polyline_count; i++) {
            Polyline polyline = shapes_polyline(shapes, part, i);

            if (polyline.count == 1)
                add_to(sources->sets, &vertices->items[shapes->corners.items[polyline.first]],
                       set_of(part.owner));
        }
    }
}

static void spread_to_boundaries(Covers *covers, const Dcel *dcel, SetStore *sets)
{
    const Set *faces = covers->of_cell[CELL_FACE].items;
    Set *edges = covers->of_cell[CELL_EDGE].items;
    Set *vertices = covers->of_cell[CELL_VERTEX].items;

    for (uint32_t edge = 0; edge < dcel_edge_count(dcel); edge++) {
        check_interrupt_at(edge);
        report_progress_at("assigning zones", edge, dcel_edge_count(dcel));
        add_to(sets, &edges[edge], faces[dcel_face_above(dcel, edge)]);
        add_to(sets, &edges[edge], faces[dcel_face_below(dcel, edge)]);
        add_to(sets, &vertices[dcel->edges.items[edge].from], edges[edge]);
        add_to(sets, &vertices[dcel->edges.items[edge].to], edges[edge]);
    }
    for (uint32_t vertex = 0; vertex < dcel_vertex_count(dcel); vertex++) {
        check_interrupt_at(vertex);
        if (dcel_is_isolated(dcel, vertex))
            add_to(sets, &vertices[vertex], faces[dcel_face_around(dcel, vertex)]);
    }
}

static void finish(Covers *covers, const Dcel *dcel, SetStore *sets)
{
    SetExport export = {sets, &covers->nodes, {0}};

    spread_to_boundaries(covers, dcel, sets);
    for (int kind = 0; kind < CELL_KINDS; kind++) {
        Sets *cells = &covers->of_cell[kind];

        for (size_t i = 0; i < cells->count; i++) {
            check_interrupt_at(i);
            cells->items[i] = set_export(&export, cells->items[i]);
        }
    }
    vector_free(&export.known);
}

void covers_from_shapes(Covers *covers, const CoverSources *sources)
{
    cover_faces(&covers->of_cell[CELL_FACE], sources);
    cover_edges(&covers->of_cell[CELL_EDGE], sources);
    cover_dots(&covers->of_cell[CELL_VERTEX], sources);
    finish(covers, sources->dcel, sources->sets);
}

void covers_from_faces(Covers *covers, const Dcel *dcel, SetStore *sets)
{
    for (uint32_t face = 0; face < dcel_face_count(dcel); face++)
        vector_push(&covers->of_cell[CELL_FACE], face == OUTER_FACE ? EMPTY_SET : set_of(face - 1));
    vector_fill(&covers->of_cell[CELL_EDGE], dcel_edge_count(dcel), 0);
    vector_fill(&covers->of_cell[CELL_VERTEX], dcel_vertex_count(dcel), 0);
    finish(covers, dcel, sets);
}

void covers_free(Covers *covers)
{
    for (int kind = 0; kind < CELL_KINDS; kind++)
        vector_free(&covers->of_cell[kind]);
    vector_free(&covers->nodes);
}
