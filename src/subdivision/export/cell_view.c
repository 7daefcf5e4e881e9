/* What a view adds to a glued chart: the areas of its faces, and their outer rings. */
#include "subdivision/export/cell_view.h"

#include "subdivision/export/dissolve.h"
#include "surface/seam.h"

static void list_pieces(CellView *view)
{
    const Arrangement *chart = &view->source->arrangement;

    vector_fill_none(&view->first_pieces, dcel_face_count(&view->glued.arrangement.dcel));
    vector_fill_none(&view->next_pieces, dcel_face_count(&chart->dcel));
    for (uint32_t face = dcel_face_count(&chart->dcel); face-- > 1;) {
        uint32_t *first =
            &view->first_pieces.items[arrangement_visible_cell(chart, face_cell(face)).index];

        view->next_pieces.items[face] = *first;
        *first = face;
    }
}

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

static void open_cells(CellView *view, const Subdivision *source)
{
    const Arrangement *chart = &source->arrangement;

    *view = (CellView){.source = source, .cells = source};
    if (!arrangement_is(chart, KIND_SEAMED))
        return;
    view->cells = &view->glued;
    subdivision_glue(&view->glued, &view->is_corner, source);
    visible_face_areas(chart, &view->areas);
    list_pieces(view);
}

void cell_view_open(CellView *view, const Subdivision *source)
{
    open_cells(view, source);
    if (cell_view_is_glued(view))
        find_entrances(view);
}

void cell_view_open_dissolved(CellView *view, const Subdivision *source)
{
    Areas areas = {0};

    open_cells(view, source);
    view->dissolved = *view->cells;
    view->dissolved.arrangement.dcel = (Dcel){0};
    dissolve(&view->dissolved.arrangement.dcel, &view->merged, view->cells);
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
    subdivision_free(&view->glued);
    vector_free(&view->is_corner);
    vector_free(&view->next_pieces);
    vector_free(&view->areas);
    vector_free(&view->first_pieces);
    vector_free(&view->entrances);
}

bool cell_view_face_rings(CellView *view, uint32_t face)
{
    Rings *rings = &view->rings;

    if (face == OUTER_FACE)
        return false;
    rings->sought = cell_view_is_glued(view) ? view->entrances.items[face] : NONE;
    rings_of_face(rings, &view->cells->arrangement, face);
    if (!cell_view_is_glued(view))
        return true;
    return view->source->arrangement.surface->put_outer_ring_first(
        &rings->rings, rings->flat.points.items, view->areas.items[face], rings->holder);
}

bool cell_view_rings_are_rounded(const CellView *view)
{
    const Arrangement *arrangement = &view->cells->arrangement;
    bool is_glued = cell_view_is_glued(view);
    bool is_curved = arrangement_is(arrangement, KIND_CURVED);

    if (!is_glued && !is_curved && arrangement->vertices.recipes.count == 0)
        return false;
    for (size_t i = 0; i < view->rings.boundary.count; i++) {
        uint32_t half_edge = view->rings.boundary.items[i];
        uint32_t vertex = dcel_origin(&arrangement->dcel, half_edge);

        check_interrupt_at(i);
        if (is_glued ? !view->is_corner.items[vertex]
                     : marks_rank(&arrangement->vertices.inexact, vertex) != NONE)
            return true;
        if (is_curved && edge_is_arc(arrangement, half_edge / 2))
            return true;
    }
    return false;
}

bool cell_view_is_bounded(CellView *view, uint32_t face)
{
    return cell_view_is_glued(view) ? cell_view_face_rings(view, face)
                                    : face_is_bounded(&view->source->arrangement, face);
}

double cell_view_face_area(const CellView *view, uint32_t face)
{
    return view->areas.count > 0 ? view->areas.items[face]
                                 : face_area(&view->source->arrangement, face);
}
