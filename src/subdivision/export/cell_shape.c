/*
 * The steps to a valid shape, each taken only if the one before has not given one:
 *
 * 1. The face is flattened, and keeps its circular arcs.
 * 2. All its arcs become segments, with further points where other edges come near (guides.h).
 * 3. The rings are repaired (repair.h).
 *
 * On a surface that is not flat, valid means valid there. A last step then makes the shape valid in
 * the plane too, if it can (plane_reading.h). There the polygon must also be read as the right side
 * of its rings (complement.h). A face without an outer ring gets only that.
 */
#include "subdivision/export/cell_shape.h"

#include "subdivision/export/complement.h"
#include "subdivision/export/plane_reading.h"
#include "subdivision/export/repair.h"
#include "subdivision/export/stroke.h"
#include "subdivision/export/validity.h"

/* The chords of an arc may not be finite, since they come from squares of its coordinates. */
static bool is_finite(const Flattened *flat)
{
    for (size_t i = 0; i < flat->points.count; i++) {
        if (!is_finite_point(flat->points.items[i]))
            return false;
    }
    return true;
}

static bool has_length(const Flattened *flat)
{
    size_t same = 0;

    while (same < flat->points.count && vec2_equal(flat->points.items[same], flat->points.items[0]))
        same++;
    return same < flat->points.count;
}

static bool is_valid_arc(const Vec2 points[3])
{
    Flattened stroked = {0};

    flattened_add(&stroked, points[0], false);
    stroke_arc(&stroked, points[0], points[1], points[2]);
    flattened_add(&stroked, points[2], false);
    bool is_valid = is_finite(&stroked) && has_length(&stroked);

    flattened_free(&stroked);
    return is_valid;
}

static void flatten_anew(CellView *view, uint32_t edge, bool keeps_circles)
{
    flattened_clear(&view->rings.flat);
    view->rings.flat.keeps_circles = keeps_circles;
    flatten_edge(&view->rings.flat, &view->cells->arrangement, 2 * edge);
}

/* An edge stays one line, and so may end beyond the seam. */
static void unroll_edge(CellView *view, uint32_t edge)
{
    const Surface *surface = &view->source->arrangement.surface;
    const Arrangement *glued = &view->cells->arrangement;
    Vec2 from = glued->vertices.rounded.items[glued->dcel.edges.items[edge].from];
    Vec2 to = glued->vertices.rounded.items[glued->dcel.edges.items[edge].to];
    Vec2 run = view->glued.runs.items[edge];

    to = period_copy_near(surface->period, to, (Vec2){from.x + run.x, from.y + run.y});
    flattened_clear(&view->rings.flat);
    flattened_add(&view->rings.flat, from, false);
    flattened_add_waypoints(&view->rings.flat, surface, to);
    flattened_add(&view->rings.flat, to, false);
}

void cell_shape_of_edge(CellView *view, uint32_t edge)
{
    Flattened *flat = &view->rings.flat;

    if (cell_view_cuts_faces(view))
        unroll_edge(view, edge);
    else
        flatten_anew(view, edge, true);
    if (flattened_has_circles(flat) && !is_valid_arc(flat->points.items))
        flatten_anew(view, edge, false);
    if (!has_length(flat))
        flattened_clear(flat);
}

static bool is_valid_when_stroked(const Rings *rings, const Surface *surface)
{
    Rings stroked = {0};

    stroke_rings(&stroked, rings);
    bool is_valid = is_finite(&stroked.flat) && rings_are_valid(&stroked, surface);

    rings_free(&stroked);
    return is_valid;
}

static void flatten_with_guides(CellView *view, uint32_t face)
{
    Flattened *flat = &view->rings.flat;
    Guides guides = {0};

    flat->keeps_circles = false;
    if (flattened_has_circles(flat))
        cell_view_face_rings(view, face);
    guides_init(&guides, &flat->points);
    flat->guides = &guides;
    cell_view_face_rings(view, face);
    flat->guides = NULL;
    guides_free(&guides);
}

/* The view's rings are those of the face, which has an outer ring. */
static void make_valid(CellView *view, uint32_t face)
{
    const Surface *surface = &view->source->arrangement.surface;
    Rings *rings = &view->rings;
    bool is_rounded = cell_view_rings_are_rounded(view);
    size_t count = rings->flat.points.count;

    if (is_rounded || cell_view_cuts_faces(view))
        rings_add_waypoints(rings, surface);
    if (!is_rounded && rings->flat.points.count == count)
        return;
    bool is_valid = flattened_has_circles(&rings->flat) ? is_valid_when_stroked(rings, surface)
                                                        : rings_are_valid(rings, surface);

    if (!is_valid && arrangement_is(&view->cells->arrangement, KIND_CURVED)) {
        flatten_with_guides(view, face);
        is_valid = rings_are_valid(rings, surface);
    }
    if (!is_valid)
        rings_repair(rings, surface);
    /* The face without an entrance holds a corner of the chart, which no plane polygon can. */
    if (!surface->type->is_flat && view->entrances.items[face] != NONE)
        rings_suit_to_plane(rings, surface);
}

/* A dissolved view is asked only for the faces of zones. */
static bool is_of_zone(const CellView *view, uint32_t face)
{
    return view->cells == &view->dissolved ||
           (view->source->zones.naming != NAMING_FACES &&
            covers_get(&view->cells->covers, face_cell(face)) != EMPTY_SET);
}

/* Rings within less than 180 degrees of longitude enclose their smaller side. */
static bool are_narrow(const Rings *rings)
{
    Bounds bounds = EMPTY_BOUNDS;

    for (size_t i = 0; i < rings->flat.points.count; i++)
        bounds_include(&bounds, rings->flat.points.items[i]);
    return bounds.most.x - bounds.least.x < 180;
}

FaceShape cell_shape_of_face(CellView *view, uint32_t face)
{
    const Surface *surface = &view->source->arrangement.surface;
    Rings *rings = &view->rings;

    rings->flat.keeps_circles = true;
    bool has_outer_ring = cell_view_face_rings(view, face);

    if (has_outer_ring)
        make_valid(view, face);
    else if (surface->type->is_flat || !is_of_zone(view, face))
        return FACE_SHAPE_NONE;
    else
        rings_add_waypoints(rings, surface);
    if (surface->type->is_flat || (has_outer_ring && are_narrow(rings)))
        return FACE_SHAPE_VALID;
    bool has_outline = rings_enclose_face(rings, surface, cell_view_face_area(view, face),
                                          view->entrances.items[face] == NONE);

    return has_outer_ring && !has_outline ? FACE_SHAPE_VALID : FACE_SHAPE_WORLDWIDE;
}
