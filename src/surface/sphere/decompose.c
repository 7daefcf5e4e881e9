/*
 * Cutting shapes on the sphere into segments of its chart (surface/sphere/chart.h), and adding the
 * chart's border.
 *
 * As in the plane, a point is inside a polygon if an odd number of the polygon's pieces pass under
 * it. Where a polygon holds the south pole, or a sector of it, the bottom of the border is such a
 * piece.
 */
#include "surface/polar.h"
#include "surface/seam.h"
#include "surface/sphere/legs.h"
#include "surface/sphere/sphere.h"

static uint32_t add_at(Decomposition *decomposition, double x, double y)
{
    return decomposition_add_point(decomposition, position_of_doubles((Vec2){x, y}));
}

static void include(Decomposition *decomposition, Vec2 at)
{
    bounds_include(&decomposition->domain.window,
                   (Vec2){at.x, fmin(fmax(at.y, -WINDOW_HEIGHT), WINDOW_HEIGHT)});
}

/* Adds a shape's corner. One on the seam is added to both sides, which must match. */
static uint32_t add_corner(Decomposition *decomposition, Vec2 at)
{
    uint32_t point = add_at(decomposition, at.x, at.y);

    if (at.x == -CHART_SEAM)
        add_at(decomposition, CHART_SEAM, at.y);
    if (!chart_is_pole(at))
        include(decomposition, at);
    vector_push(&decomposition->corners, point);
    return point;
}

static void add_to_border(Decomposition *decomposition, Vec2 from, Vec2 to, Set polygons)
{
    decomposition_add_fictitious(decomposition, position_of_doubles(from), position_of_doubles(to),
                                 polygons);
}

/* Adds the border, with a vertex between each two panels so that every edge lies within one. */
static void add_border(Decomposition *decomposition)
{
    for (int side = -1; side <= 1; side += 2) {
        add_to_border(decomposition, (Vec2){side * CHART_SEAM, -CHART_POLE},
                      (Vec2){side * CHART_SEAM, CHART_POLE}, EMPTY_SET);
        for (int panel = -2; panel < 2; panel++)
            add_to_border(decomposition, (Vec2){panel * CHART_PANEL, side * CHART_POLE},
                          (Vec2){(panel + 1) * CHART_PANEL, side * CHART_POLE}, EMPTY_SET);
    }
}

/* Turns the polygon being decomposed inside out, east of some longitude. */
static void toggle_from(Decomposition *decomposition, double x)
{
    add_to_border(decomposition, (Vec2){x, -CHART_POLE}, (Vec2){CHART_SEAM, -CHART_POLE},
                  set_of(decomposition->part));
}

/* The point for an end of a leg between two corners. If it is at both, it is the first. */
static uint32_t add_leg_end(Decomposition *decomposition, Span corners, const Position *end)
{
    const Vec2 *points = decomposition->points.rounded.items;

    if (!end->recipe && vec2_equal(end->at, points[corners.from]))
        return corners.from;
    if (!end->recipe && vec2_equal(end->at, points[corners.to]))
        return corners.to;
    return decomposition_add_point(decomposition, *end);
}

static void decompose_arc(Decomposition *decomposition, Span corners, bool is_polygon)
{
    Arena arena;
    Legs legs;

    arena_init(&arena);
    sphere_legs(&arena, decomposition->points.rounded.items[corners.from],
                decomposition->points.rounded.items[corners.to], &legs);
    for (uint32_t i = 0, to = NONE; i < legs.count; i++) {
        const Position *ends = legs.ends[i];
        uint32_t from = i > 0 && vec2_equal(ends[0].at, legs.ends[i - 1][1].at)
                            ? to
                            : add_leg_end(decomposition, corners, &ends[0]);

        to = add_leg_end(decomposition, (Span){corners.to, corners.from}, &ends[1]);
        decomposition_add_piece(decomposition, from, to, OWN_ENDS);
        if (chart_is_pole(ends[0].at) && chart_is_pole(ends[1].at))
            continue;
        include(decomposition, ends[0].at);
        include(decomposition, ends[1].at);
        if (is_polygon && MINIMUM(ends[0].at.y, ends[1].at.y) == -CHART_POLE)
            toggle_from(decomposition, ends[0].at.x);
    }
    arena_release(&arena);
}

static Vec2 degrees_at(const Decomposition *decomposition, Polyline polyline, uint32_t i)
{
    const Shapes *shapes = decomposition->shapes;

    return shapes->points.rounded.items[shapes->corners.items[polyline.first + i % polyline.count]];
}

static uint32_t decompose_corner(Decomposition *decomposition, Vec2 degrees)
{
    Refusal refusal;
    Vec2 at;

    if (!sphere_chart_corner(degrees, &at, &refusal))
        decomposition_fail(decomposition, refusal.hint, "%s", refusal.cause);
    return add_corner(decomposition, at);
}

static void decompose_polyline(Decomposition *decomposition, Polyline polyline, Part part)
{
    uint32_t first = decompose_corner(decomposition, degrees_at(decomposition, polyline, 0));

    vector_push(&decomposition->zone_vertices, (ZoneVertex){first, part.owner});
    for (uint32_t i = 1, from = first, to; i < polyline.count + (part.kind == PART_POLYGON);
         i++, from = to) {
        Vec2 degrees[] = {degrees_at(decomposition, polyline, i - 1),
                          degrees_at(decomposition, polyline, i)};
        Refusal refusal;

        to = i < polyline.count ? decompose_corner(decomposition, degrees[1]) : first;
        Vec2 at[] = {decomposition->points.rounded.items[from],
                     decomposition->points.rounded.items[to]};

        if (!sphere_accepts_edge(degrees, at, &refusal))
            decomposition_fail(decomposition, refusal.hint, "%s", refusal.cause);
        decompose_arc(decomposition, (Span){from, to}, part.kind == PART_POLYGON);
    }
}

/* Whether the pieces from `first` on are narrow. What they enclose is then their smaller side. */
static bool is_narrow(const Decomposition *decomposition, size_t first)
{
    Bounds bounds = EMPTY_BOUNDS;

    for (size_t i = first; i < decomposition->pieces.count; i++) {
        Span ends = decomposition->pieces.items[i].piece.ends;

        bounds_include(&bounds, decomposition->points.rounded.items[ends.from]);
        bounds_include(&bounds, decomposition->points.rounded.items[ends.to]);
    }
    return chart_is_narrow(bounds);
}

/* Whether the pieces from `first` on put the chart's bottom left corner inside their polygon. */
static bool covers_bottom_left(const Decomposition *decomposition, size_t first)
{
    bool is_covered = false;

    for (size_t i = first; i < decomposition->pieces.count; i++) {
        OwnedPiece own = decomposition->pieces.items[i];

        is_covered ^= own.owner.zones == EMPTY_SET &&
                      decomposition->points.rounded.items[own.piece.ends.from].x == -CHART_SEAM;
    }
    return is_covered;
}

/* Adds the first ring of the only part, with whichever inside the parity rule gives it. */
static void decompose_ring(Decomposition *apart)
{
    Part part = apart->shapes->parts.items[0];

    add_border(apart);
    decompose_polyline(apart, shapes_polyline(apart->shapes, part, 0), part);
}

/*
 * Whether the parity rule puts the larger side of a ring inside it. The ring may cross itself, so
 * it is arranged on its own and the faces that it covers are measured.
 */
static bool encloses_larger_side(const Decomposition *decomposition, uint32_t polyline)
{
    Arrangement chart = {0};
    Covers covers = {0};
    double excess = -2 * M_PI;

    decomposition_arrange_apart(decomposition, (Parts){&(Part){PART_POLYGON, 0, polyline, 1}, 1, 0},
                                decompose_ring, &chart, &covers);
    for (uint32_t face = 1; face < dcel_face_count(&chart.dcel); face++) {
        if (covers_get(&covers, face_cell(face)) != EMPTY_SET)
            excess += face_area(&chart, face) / (EARTH_RADIUS * EARTH_RADIUS);
    }
    bool holds_corner = covers_get(&covers, face_cell(top_left_face(&chart))) != EMPTY_SET;

    arrangement_free(&chart);
    covers_free(&covers);
    return fabs(excess) < HALF_SLACK ? !holds_corner : excess > 0;
}

/* Gives its inside to a ring whose pieces start at `first`. Returns whether it goes round a pole.
 */
static bool choose_inside(Decomposition *decomposition, Part polygon, uint32_t index, size_t first)
{
    const Shapes *shapes = decomposition->shapes;
    Course ring = course_of(shapes, &shapes->points, polygon, index);

    if (is_narrow(decomposition, first))
        return false;
    Winding winding = sphere_ring_winding(&ring);

    if (winding.is_as_drawn ? winding.holds_bottom_left != covers_bottom_left(decomposition, first)
                            : encloses_larger_side(decomposition, polygon.first_polyline + index))
        toggle_from(decomposition, -CHART_SEAM);
    return winding.goes_round_pole;
}

void sphere_decompose(Decomposition *decomposition)
{
    const Shapes *shapes = decomposition->shapes;

    add_border(decomposition);
    for (decomposition->part = 0; decomposition->part < shapes->parts.count;
         decomposition->part++) {
        Part part = shapes->parts.items[decomposition->part];
        bool is_polar = false;

        report_progress_at("charting the sphere", decomposition->part, shapes->parts.count);
        for (uint32_t i = 0; i < part.polyline_count; i++) {
            size_t first = decomposition->pieces.count;

            host_check_interrupt();
            decompose_polyline(decomposition, shapes_polyline(shapes, part, i), part);
            if (part.kind == PART_POLYGON)
                is_polar |= choose_inside(decomposition, part, i, first) && i == 0;
        }
        if (is_polar)
            enclose_side_of_holes(decomposition);
    }
}
