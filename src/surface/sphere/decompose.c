/*
 * Tracing shapes on the sphere into its chart (geometry/sphere.h), whose sides are the rim.
 *
 * As in the plane, a point is inside a polygon if an odd number of its pieces pass under the point.
 * Where a polygon holds the south pole, or a sector of it, the bottom of the rim is such a piece.
 */
#include "subdivision/zone_area.h"
#include "surface/decomposition.h"
#include "surface/sphere/chart.h"
#include "surface/sphere/identify.h"

/* An index's grid reaches this far, to between 80 and 83 degrees. Beyond, the chart grows too fast.
 */
#define WINDOW_HEIGHT 8.0

/* Points nearer than this many radians to being opposite are meant to be, and were only rounded. */
#define ANTIPODE_SLACK 1e-14

static bool is_pole(Vec2 at)
{
    return fabs(at.y) == CHART_POLE;
}

static uint32_t add_at(Tracing *tracing, double x, double y)
{
    return tracing_add_point(tracing, position_of_doubles((Vec2){x, y}));
}

static void include(Tracing *tracing, Vec2 at)
{
    bounds_include(&tracing->terrain.window,
                   (Vec2){at.x, fmin(fmax(at.y, -WINDOW_HEIGHT), WINDOW_HEIGHT)});
}

/* Both sides of the seam have the same vertices. */
static uint32_t add_corner(Tracing *tracing, Vec2 at)
{
    uint32_t point = add_at(tracing, at.x, at.y);

    if (at.x == -CHART_SEAM)
        add_at(tracing, CHART_SEAM, at.y);
    if (!is_pole(at))
        include(tracing, at);
    vector_push(&tracing->corners, point);
    return point;
}

static void add_to_rim(Tracing *tracing, Vec2 from, Vec2 to, Set polygons)
{
    Span ends = {add_at(tracing, from.x, from.y), 0};

    ends.to = add_at(tracing, to.x, to.y);
    vector_push(&tracing->stretches, (Stretch){{ends, OWN_ENDS}, {EMPTY_SET, polygons}});
}

/* With a vertex between each two panels, so that every edge lies within one. */
static void add_rim(Tracing *tracing)
{
    for (int side = -1; side <= 1; side += 2) {
        add_to_rim(tracing, (Vec2){side * CHART_SEAM, -CHART_POLE},
                   (Vec2){side * CHART_SEAM, CHART_POLE}, EMPTY_SET);
        for (int panel = -2; panel < 2; panel++)
            add_to_rim(tracing, (Vec2){panel * CHART_PANEL, side * CHART_POLE},
                       (Vec2){(panel + 1) * CHART_PANEL, side * CHART_POLE}, EMPTY_SET);
    }
}

/* Turns the polygon being traced inside out, east of some longitude. */
static void toggle_from(Tracing *tracing, double x)
{
    add_to_rim(tracing, (Vec2){x, -CHART_POLE}, (Vec2){CHART_SEAM, -CHART_POLE},
               set_of(tracing->part));
}

static void trace_to_pole(Tracing *tracing, uint32_t point, double pole)
{
    double x = tracing->points.rounded.items[point].x;

    tracing_add_piece(tracing, point, add_at(tracing, x, pole), OWN_ENDS);
    include(tracing, (Vec2){x, pole});
    if (pole < 0 && tracing->shapes->parts.items[tracing->part].kind == PART_POLYGON)
        toggle_from(tracing, x);
}

/* Where the great circle through two points passes from one panel to the next, at x. */
static uint32_t add_bend(Tracing *tracing, Vec2 a, Vec2 b, double x)
{
    Position ends[] = {position_of_doubles(a), position_of_doubles(b),
                       position_of_doubles((Vec2){x, 0})};
    Arena arena;

    arena_init(&arena);
    Homogeneous normal = homogeneous_cross(&arena, sphere_direction(&arena, &ends[0]),
                                           sphere_direction(&arena, &ends[1]));
    Exact above = homogeneous_dot(&arena, normal, sphere_direction(&arena, &ends[2]));
    Position bend = position_of_rational(rational_point_make(
        &arena, fraction_from_double(&arena, x), (Fraction){exact_negate(above), normal.w}));
    uint32_t point = tracing_add_point(tracing, bend);

    include(tracing, bend.at);
    arena_release(&arena);
    return point;
}

/* The second point lies less than half a turn east of the first. */
static void trace_eastwards(Tracing *tracing, uint32_t from, uint32_t to)
{
    Vec2 a = tracing->points.rounded.items[from];
    Vec2 b = tracing->points.rounded.items[to];

    for (double x = a.x;;) {
        double next = CHART_PANEL * (floor(x / CHART_PANEL) + 1);

        if (b.x > x && b.x <= next)
            break;
        uint32_t bend = add_bend(tracing, a, b, next);

        tracing_add_piece(tracing, from, bend, OWN_ENDS);
        if (next == CHART_SEAM && b.x == -CHART_SEAM)
            return;
        x = next == CHART_SEAM ? -CHART_SEAM : next;
        from = x == next ? bend : add_bend(tracing, a, b, x);
    }
    tracing_add_piece(tracing, from, to, OWN_ENDS);
}

static bool are_antipodes(Vec2 a, Vec2 b)
{
    if (fabs(a.x - b.x) < CHART_PANEL && !is_pole(a) && !is_pole(b) && fabs(a.y) < WINDOW_HEIGHT)
        return false;
    Vec3 p = sphere_unit(a);
    Vec3 q = sphere_unit(b);

    return fabs(p.x + q.x) + fabs(p.y + q.y) + fabs(p.z + q.z) < ANTIPODE_SLACK;
}

static void trace_arc(Tracing *tracing, uint32_t from, uint32_t to)
{
    Vec2 a = tracing->points.rounded.items[from];
    Vec2 b = tracing->points.rounded.items[to];
    double east = b.x - a.x; /* exact, on the lattice */

    if (is_pole(a) != is_pole(b)) {
        trace_to_pole(tracing, is_pole(a) ? to : from, is_pole(a) ? a.y : b.y);
    } else if (east == 0) {
        tracing_add_piece(tracing, from, to, OWN_ENDS);
    } else if (fabs(east) == CHART_SEAM) {
        trace_to_pole(tracing, from, copysign(CHART_POLE, a.y + b.y));
        trace_to_pole(tracing, to, copysign(CHART_POLE, a.y + b.y));
    } else if ((east > 0) == (fabs(east) < CHART_SEAM)) {
        trace_eastwards(tracing, from, to);
    } else {
        trace_eastwards(tracing, to, from);
    }
}

static Vec2 degrees_at(const Tracing *tracing, Polyline polyline, uint32_t i)
{
    const Shapes *shapes = tracing->shapes;

    return shapes->points.rounded.items[shapes->corners.items[polyline.first + i % polyline.count]];
}

/* With all its digits, for a message: a latitude may be past a pole by the last one. */
static const char *spelled(Vec2 degrees, Bytes *text)
{
    bytes_add_double(text, degrees.x);
    bytes_add_text(text, ", ");
    bytes_add_double(text, degrees.y);
    vector_push(text, 0);
    return text->items;
}

static uint32_t trace_corner(Tracing *tracing, Vec2 degrees)
{
    Vec2 at;

    if (!sphere_chart(degrees, &at))
        tracing_fail(tracing, "On the sphere, give longitude and then latitude, in degrees.",
                     "has the vertex (%s), whose latitude is past a pole",
                     spelled(degrees, &(Bytes){0}));
    return add_corner(tracing, at);
}

static void trace_polyline(Tracing *tracing, Polyline polyline, Part part)
{
    uint32_t first = trace_corner(tracing, degrees_at(tracing, polyline, 0));

    vector_push(&tracing->specks, (Speck){first, part.owner});
    for (uint32_t i = 1, from = first, to; i < polyline.count + (part.kind == PART_POLYGON);
         i++, from = to) {
        Vec2 start = degrees_at(tracing, polyline, i - 1);
        Vec2 end = degrees_at(tracing, polyline, i);

        to = i < polyline.count ? trace_corner(tracing, end) : first;
        if (are_antipodes(tracing->points.rounded.items[from], tracing->points.rounded.items[to]))
            tracing_fail(tracing, "Add a vertex between them, to say which way the edge goes.",
                         "has an edge between the antipodes (%s) and (%s)",
                         spelled(start, &(Bytes){0}), spelled(end, &(Bytes){0}));
        trace_arc(tracing, from, to);
    }
}

/* Whether the pieces from some on lie within half a turn, off the poles. Their inside then does. */
static bool is_narrow(const Tracing *tracing, size_t first)
{
    Bounds bounds = EMPTY_BOUNDS;

    for (size_t i = first; i < tracing->stretches.count; i++) {
        Span ends = tracing->stretches.items[i].piece.ends;

        bounds_include(&bounds, tracing->points.rounded.items[ends.from]);
        bounds_include(&bounds, tracing->points.rounded.items[ends.to]);
    }
    return bounds.most.x - bounds.least.x < CHART_SEAM && bounds_magnitude(bounds) < CHART_POLE;
}

/* Arranges a ring on its own, since it may cross itself, and measures what counts as its inside. */
static bool encloses_larger_side(const Tracing *tracing, Polyline ring)
{
    Shapes shapes = *tracing->shapes;
    Part part = {PART_POLYGON, 0, 0, 1};
    Subdivision own = {.zones.naming = NAMING_IDS};
    const Dcel *dcel = &own.arrangement.dcel;
    SetStore sets = {0};
    Tracing alone = tracing_make(&shapes, &own.zones, &sets, TERRAIN_SPHERE);
    double excess = -2 * M_PI;

    shapes.parts = (Parts){&part, 1, 0};
    add_rim(&alone);
    trace_polyline(&alone, ring, part);
    tracing_arrange(&alone, &own.arrangement, &own.covers);
    for (uint32_t face = 1; face < dcel_face_count(dcel); face++) {
        if (covers_get(&own.covers, face_cell(face)) != EMPTY_SET)
            excess += face_area(&own.arrangement, face) / (EARTH_RADIUS * EARTH_RADIUS);
    }
    uint32_t face = top_left_face(&own.arrangement);
    bool is_larger = fabs(excess) < HALF_SLACK
                         ? covers_get(&own.covers, face_cell(face)) == EMPTY_SET
                         : excess > 0;

    subdivision_free(&own);
    set_store_free(&sets);
    return is_larger;
}

void trace_sphere(Tracing *tracing)
{
    const Shapes *shapes = tracing->shapes;

    add_rim(tracing);
    for (tracing->part = 0; tracing->part < shapes->parts.count; tracing->part++) {
        Part part = shapes->parts.items[tracing->part];

        report_progress_at("charting the sphere", tracing->part, shapes->parts.count);
        for (uint32_t i = 0; i < part.polyline_count; i++) {
            Polyline polyline = shapes_polyline(shapes, part, i);
            size_t first = tracing->stretches.count;

            host_check_interrupt();
            trace_polyline(tracing, polyline, part);
            if (part.kind == PART_POLYGON && !is_narrow(tracing, first) &&
                encloses_larger_side(tracing, polyline))
                toggle_from(tracing, -CHART_SEAM);
        }
    }
}
