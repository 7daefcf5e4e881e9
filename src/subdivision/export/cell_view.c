/* What a view adds to a glued chart: the areas of its faces, and their outer rings. */
#include "subdivision/export/cell_view.h"

#include "subdivision/export/dissolve.h"

/*
 * Walks from the top left face to all others, and notes the half-edge by which it first enters
 * each. The ring with that half-edge is the one that parts the face from the top left face.
 */
static void find_entrances(CellView *view)
{
    const Arrangement *chart = &view->source->arrangement;
    const Dcel *glued = &view->cells->arrangement.dcel;
    uint32_t start = arrangement_visible_cell(chart, face_cell(top_left_face(chart))).index;
    Indexes exits = {0};

    if (view->merged.count > 0)
        start = view->merged.items[start];
    vector_fill_none(&view->entrances, dcel_face_count(glued));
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

static void glue_cells(CellView *view)
{
    view->cells = &view->glued.cells;
    glued_init(&view->glued, view->source);
    visible_face_areas(&view->source->arrangement, &view->areas);
    view->pieces = face_pieces_make(&view->source->arrangement);
}

static void dissolve_by(CellView *view, const Subdivision *cells, const uint32_t *classes)
{
    view->dissolved = *cells;
    view->dissolved.arrangement.dcel = (Dcel){0};
    dissolve(&view->dissolved.arrangement.dcel, &view->merged, &cells->arrangement.dcel, classes);
}

/* An edge with one face on both sides may still part two of its pieces. */
static void join_pieces(CellView *view)
{
    const Arrangement *chart = &view->source->arrangement;
    Indexes classes = {0};

    vector_push(&classes, KEPT_APART);
    for (uint32_t face = 1; face < dcel_face_count(&chart->dcel); face++)
        vector_push(&classes, arrangement_visible_cell(chart, face_cell(face)).index);
    dissolve_by(view, view->source, classes.items);
    vector_free(&classes);
}

void cell_view_open(CellView *view, const Subdivision *source)
{
    *view = (CellView){.source = source, .cells = source};
    if (!arrangement_is(&source->arrangement, KIND_SEAMED))
        return;
    glue_cells(view);
    if (cell_view_cuts_faces(view))
        join_pieces(view);
    else
        find_entrances(view);
}

void cell_view_open_dissolved(CellView *view, const Subdivision *source)
{
    Areas areas = {0};

    *view = (CellView){.source = source, .cells = source};
    if (arrangement_is(&source->arrangement, KIND_SEAMED) && !cell_view_cuts_faces(view))
        glue_cells(view);
    dissolve_by(view, view->cells, view->cells->covers.of_cell[CELL_FACE].items);
    vector_fill_zero(&areas, view->merged.count);
    for (uint32_t face = 1; face < areas.count; face++) {
        check_interrupt_at(face);
        areas.items[view->merged.items[face]] += cell_view_face_area(view, face);
    }
    vector_free(&view->areas);
    view->areas = areas;
    view->cells = &view->dissolved;
    if (cell_view_is_glued(view))
        find_entrances(view);
}

void cell_view_close(CellView *view)
{
    rings_free(&view->rings);
    dcel_free(&view->dissolved.arrangement.dcel);
    vector_free(&view->merged);
    glued_free(&view->glued);
    face_pieces_free(&view->pieces);
    rings_free(&view->piece_rings);
    vector_free(&view->areas);
    vector_free(&view->entrances);
}

static void cut_face(CellView *view, uint32_t face)
{
    Rings *own = &view->piece_rings;

    rings_clear(&view->rings);
    view->rings.boundary.count = 0;
    for (uint32_t piece = view->pieces.first.items[face]; piece != NONE;
         piece = view->pieces.next.items[piece]) {
        if (view->merged.items[piece] != piece)
            continue;
        rings_of_face(own, &view->dissolved.arrangement, piece);
        rings_add_polygon(&view->rings, own, 0);
        vector_append(&view->rings.boundary, own->boundary.items, own->boundary.count);
    }
    view->rings.flat.was_clipped |= own->flat.was_clipped;
}

bool cell_view_face_rings(CellView *view, uint32_t face)
{
    Rings *rings = &view->rings;

    if (face == OUTER_FACE)
        return false;
    if (cell_view_is_glued(view) && cell_view_cuts_faces(view)) {
        cut_face(view, face);
        return true;
    }
    rings->sought = cell_view_is_glued(view) ? view->entrances.items[face] : NONE;
    rings_of_face(rings, &view->cells->arrangement, face);
    if (!cell_view_is_glued(view))
        return true;
    return view->source->arrangement.surface.type->put_outer_ring_first(
        &rings->rings, rings->flat.points.items, view->areas.items[face], rings->holder);
}

bool cell_view_rings_are_rounded(const CellView *view)
{
    bool is_cut = cell_view_cuts_faces(view);
    const Arrangement *arrangement =
        is_cut ? &view->source->arrangement : &view->cells->arrangement;
    bool is_glued = cell_view_is_glued(view) && !is_cut;
    bool is_curved = arrangement_is(arrangement, KIND_CURVED);

    if (!is_glued && !is_curved && arrangement->vertices.recipes.count == 0)
        return false;
    for (size_t i = 0; i < view->rings.boundary.count; i++) {
        uint32_t half_edge = view->rings.boundary.items[i];
        uint32_t vertex = dcel_origin(&arrangement->dcel, half_edge);

        check_interrupt_at(i);
        if (is_glued ? !view->glued.is_corner.items[vertex]
                     : marks_rank(&arrangement->vertices.inexact, vertex) != NONE)
            return true;
        if (is_curved && edge_is_arc(arrangement, half_edge / 2))
            return true;
    }
    return false;
}

bool cell_view_is_bounded(CellView *view, uint32_t face)
{
    if (!cell_view_is_glued(view))
        return face_is_bounded(&view->source->arrangement, face);
    return cell_view_cuts_faces(view) ? isfinite(view->areas.items[face])
                                      : cell_view_face_rings(view, face);
}

double cell_view_face_area(const CellView *view, uint32_t face)
{
    return view->areas.count > 0 ? view->areas.items[face]
                                 : face_area(&view->source->arrangement, face);
}
