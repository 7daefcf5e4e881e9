/*
 * The steps to a valid shape, each taken only if the one before has not given one:
 *
 * 1. The face is flattened, and keeps its circular arcs.
 * 2. All its arcs become segments, with further points where other edges come near (guides.h).
 * 3. The rings are repaired (repair.h).
 *
 * On a surface with a seam, valid means valid there. Most programs join the user's coordinates by
 * straight lines, though. So the shape is also made valid in that reading, if it can be both.
 */
#include "subdivision/export/cell_shape.h"

#include "subdivision/export/repair.h"
#include "subdivision/export/stroke.h"
#include "subdivision/export/validity.h"

#define REPAIR_TURNS 4

/* The chords of an arc may not be finite, since they come from squares of its coordinates. */
static bool is_finite(const Flattened *flat)
{
    for (size_t i = 0; i < flat->points.count; i++) {
        if (!isfinite(flat->points.items[i].x) || !isfinite(flat->points.items[i].y))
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

void cell_shape_of_edge(CellView *view, uint32_t edge)
{
    Flattened *flat = &view->rings.flat;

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

/* Whether no edge of the rings meets the chart's border, where the user's coordinates jump. */
static bool avoids_border(const Rings *rings, const Surface *surface)
{
    const Vec2 *points = rings->flat.points.items;

    for (size_t index = 0; index < rings->rings.count; index++) {
        Polyline ring = rings->rings.items[index];

        for (uint32_t i = 0; i < ring.count; i++) {
            check_interrupt_at(ring.first + i);
            if (surface->meets_border(points[ring.first + i], points[ring_after(ring, i)]))
                return false;
        }
    }
    return true;
}

typedef struct Bending {
    const Surface *surface;
    Guides *guides;
} Bending;

/* An edge may bend both ways in the user's coordinates, so its bulge is sought in three places. */
static void add_bends(const void *context, Vec2 from, Vec2 to, Flattened *flat)
{
    const Bending *bending = context;
    double bulge = 0;

    for (int i = 1; i < 4 && from.x != to.x; i++) {
        Vec2 at = bending->surface->point_of_edge(from, to, from.x + (to.x - from.x) * i / 4);

        bulge = fmax(bulge, chord_offset(from, to, at));
    }
    guides_search(bending->guides, from, to, bulge);
    for (size_t i = 0; i < bending->guides->found.count; i++)
        flattened_add(flat,
                      bending->surface->point_of_edge(from, to, bending->guides->found.items[i]),
                      false);
}

/* Repairs rings in the plane and on a surface by turns. Returns whether they end valid on both. */
static bool repair_for_both(Rings *rings, const Surface *surface)
{
    for (int turn = 0; turn < REPAIR_TURNS && avoids_border(rings, surface); turn++) {
        if (!rings_are_valid(rings, &PLANE_SURFACE))
            rings_repair(rings, &PLANE_SURFACE);
        rings_add_waypoints(rings, surface);
        if (rings_are_valid(rings, surface))
            return true;
        rings_repair(rings, surface);
    }
    return false;
}

/* Makes rings that are valid on a surface valid in the plane too, or else leaves them alone. */
static void suit_to_plane(Rings *rings, const Surface *surface)
{
    if (!avoids_border(rings, surface) || rings_are_valid(rings, &PLANE_SURFACE))
        return;
    Guides guides = {0};
    Rings trial = {0};

    guides_init(&guides, &rings->flat.points);
    rings_copy(&trial, rings);
    rings_subdivide(&trial, add_bends, &(Bending){surface, &guides});
    if (repair_for_both(&trial, surface))
        rings_copy(rings, &trial);
    rings_free(&trial);
    guides_free(&guides);
}

bool cell_shape_of_face(CellView *view, uint32_t face)
{
    const Surface *surface = view->source->arrangement.surface;
    Rings *rings = &view->rings;

    rings->flat.keeps_circles = true;
    if (!cell_view_face_rings(view, face))
        return false;
    if (!cell_view_rings_are_rounded(view))
        return true;
    rings_add_waypoints(rings, surface);
    bool is_valid = flattened_has_circles(&rings->flat) ? is_valid_when_stroked(rings, surface)
                                                        : rings_are_valid(rings, surface);

    if (!is_valid && arrangement_is(&view->cells->arrangement, KIND_CURVED)) {
        flatten_with_guides(view, face);
        is_valid = rings_are_valid(rings, surface);
    }
    if (!is_valid)
        rings_repair(rings, surface);
    /* The face without an entrance holds a corner of the chart, which no plane polygon can. */
    if (cell_view_is_glued(view) && view->entrances.items[face] != NONE)
        suit_to_plane(rings, surface);
    return true;
}
