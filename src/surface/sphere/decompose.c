/*
 * Cutting shapes on the sphere into segments of its chart (surface/sphere/chart.h), and adding the
 * chart's border.
 *
 * As in the plane, a point is inside a polygon if an odd number of the polygon's pieces pass under
 * it. Where a polygon holds the south pole, or a sector of it, the bottom of the border is such a
 * piece.
 */
#include "surface/seam.h"
#include "surface/sphere/sphere.h"

static bool is_pole(Vec2 at)
{
    return fabs(at.y) == CHART_POLE;
}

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
    if (!is_pole(at))
        include(decomposition, at);
    vector_push(&decomposition->corners, point);
    return point;
}

static void add_to_border(Decomposition *decomposition, Vec2 from, Vec2 to, Set polygons)
{
    Span ends = {add_at(decomposition, from.x, from.y), 0};

    ends.to = add_at(decomposition, to.x, to.y);
    vector_push(&decomposition->pieces, (OwnedPiece){{ends, OWN_ENDS}, {EMPTY_SET, polygons}});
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

static void decompose_to_pole(Decomposition *decomposition, uint32_t point, double pole)
{
    double x = decomposition->points.rounded.items[point].x;

    decomposition_add_piece(decomposition, point, add_at(decomposition, x, pole), OWN_ENDS);
    include(decomposition, (Vec2){x, pole});
    if (pole < 0 && decomposition->shapes->parts.items[decomposition->part].kind == PART_POLYGON)
        toggle_from(decomposition, x);
}

/* Adds the point where the great circle through a and b leaves one panel for the next, at x. */
static uint32_t add_bend(Decomposition *decomposition, Vec2 a, Vec2 b, double x)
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
    uint32_t point = decomposition_add_point(decomposition, bend);

    include(decomposition, bend.at);
    arena_release(&arena);
    return point;
}

/* Adds an arc, one piece to a panel. `to` lies less than half a turn east of `from`. */
static void decompose_eastwards(Decomposition *decomposition, uint32_t from, uint32_t to)
{
    Vec2 a = decomposition->points.rounded.items[from];
    Vec2 b = decomposition->points.rounded.items[to];

    for (double x = a.x;;) {
        double next = CHART_PANEL * (floor(x / CHART_PANEL) + 1);

        if (b.x > x && b.x <= next)
            break;
        uint32_t bend = add_bend(decomposition, a, b, next);

        decomposition_add_piece(decomposition, from, bend, OWN_ENDS);
        if (next == CHART_SEAM && b.x == -CHART_SEAM)
            return;
        x = next == CHART_SEAM ? -CHART_SEAM : next;
        from = x == next ? bend : add_bend(decomposition, a, b, x);
    }
    decomposition_add_piece(decomposition, from, to, OWN_ENDS);
}

static bool are_antipodes(Vec2 a, Vec2 b)
{
    if (fabs(a.x - b.x) < CHART_PANEL && !is_pole(a) && !is_pole(b) && fabs(a.y) < WINDOW_HEIGHT)
        return false;
    Vec3 p = sphere_unit(a);
    Vec3 q = sphere_unit(b);

    return fabs(p.x + q.x) + fabs(p.y + q.y) + fabs(p.z + q.z) < ANTIPODE_SLACK;
}

static void decompose_arc(Decomposition *decomposition, uint32_t from, uint32_t to)
{
    Vec2 a = decomposition->points.rounded.items[from];
    Vec2 b = decomposition->points.rounded.items[to];
    double east = b.x - a.x; /* exact, on the lattice */

    if (is_pole(a) != is_pole(b)) {
        decompose_to_pole(decomposition, is_pole(a) ? to : from, is_pole(a) ? a.y : b.y);
    } else if (east == 0) {
        decomposition_add_piece(decomposition, from, to, OWN_ENDS);
    } else if (fabs(east) == CHART_SEAM) {
        decompose_to_pole(decomposition, from, copysign(CHART_POLE, a.y + b.y));
        decompose_to_pole(decomposition, to, copysign(CHART_POLE, a.y + b.y));
    } else if ((east > 0) == (fabs(east) < CHART_SEAM)) {
        decompose_eastwards(decomposition, from, to);
    } else {
        decompose_eastwards(decomposition, to, from);
    }
}

static Vec2 degrees_at(const Decomposition *decomposition, Polyline polyline, uint32_t i)
{
    const Shapes *shapes = decomposition->shapes;

    return shapes->points.rounded.items[shapes->corners.items[polyline.first + i % polyline.count]];
}

/* A point as text with all its digits, so that it can be found in the input. */
static const char *spelled(Vec2 degrees, Bytes *text)
{
    bytes_add_double(text, degrees.x);
    bytes_add_text(text, ", ");
    bytes_add_double(text, degrees.y);
    vector_push(text, 0);
    return text->items;
}

static uint32_t decompose_corner(Decomposition *decomposition, Vec2 degrees)
{
    Vec2 at;

    if (!sphere_chart(degrees, &at))
        decomposition_fail(
            decomposition, "On the sphere, give longitude and then latitude, in degrees.",
            "has the vertex (%s), whose latitude is past a pole", spelled(degrees, &(Bytes){0}));
    return add_corner(decomposition, at);
}

static void decompose_polyline(Decomposition *decomposition, Polyline polyline, Part part)
{
    uint32_t first = decompose_corner(decomposition, degrees_at(decomposition, polyline, 0));

    vector_push(&decomposition->zone_vertices, (ZoneVertex){first, part.owner});
    for (uint32_t i = 1, from = first, to; i < polyline.count + (part.kind == PART_POLYGON);
         i++, from = to) {
        Vec2 start = degrees_at(decomposition, polyline, i - 1);
        Vec2 end = degrees_at(decomposition, polyline, i);

        to = i < polyline.count ? decompose_corner(decomposition, end) : first;
        if (are_antipodes(decomposition->points.rounded.items[from],
                          decomposition->points.rounded.items[to]))
            decomposition_fail(decomposition,
                               "Add a vertex between them, to say which way the edge goes.",
                               "has an edge between the antipodes (%s) and (%s)",
                               spelled(start, &(Bytes){0}), spelled(end, &(Bytes){0}));
        decompose_arc(decomposition, from, to);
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

/*
 * Whether the parity rule puts the larger side of a ring inside it. The ring may cross itself, so
 * it is arranged on its own and the faces that it covers are measured.
 */
static bool encloses_larger_side(const Decomposition *decomposition, Polyline ring)
{
    Shapes shapes = *decomposition->shapes;
    Part part = {PART_POLYGON, 0, 0, 1};
    Zones zones = {.naming = NAMING_IDS};
    SetStore sets = {0};
    Decomposition alone = decomposition_make(&SPHERE_SURFACE, KIND_SEAMED, &shapes, &zones, &sets);
    Arrangement chart = {0};
    Covers covers = {0};
    double excess = -2 * M_PI;

    shapes.parts = (Parts){&part, 1, 0};
    add_border(&alone);
    decompose_polyline(&alone, ring, part);
    decomposition_arrange(&alone, &chart, &covers, &UNLIMITED);
    for (uint32_t face = 1; face < dcel_face_count(&chart.dcel); face++) {
        if (covers_get(&covers, face_cell(face)) != EMPTY_SET)
            excess += face_area(&chart, face) / (EARTH_RADIUS * EARTH_RADIUS);
    }
    bool holds_corner = covers_get(&covers, face_cell(top_left_face(&chart))) != EMPTY_SET;

    arrangement_free(&chart);
    covers_free(&covers);
    set_store_free(&sets);
    return fabs(excess) < HALF_SLACK ? !holds_corner : excess > 0;
}

void sphere_decompose(Decomposition *decomposition)
{
    const Shapes *shapes = decomposition->shapes;

    add_border(decomposition);
    for (decomposition->part = 0; decomposition->part < shapes->parts.count;
         decomposition->part++) {
        Part part = shapes->parts.items[decomposition->part];

        report_progress_at("charting the sphere", decomposition->part, shapes->parts.count);
        for (uint32_t i = 0; i < part.polyline_count; i++) {
            Polyline polyline = shapes_polyline(shapes, part, i);
            size_t first = decomposition->pieces.count;

            host_check_interrupt();
            decompose_polyline(decomposition, polyline, part);
            if (part.kind == PART_POLYGON && !is_narrow(decomposition, first) &&
                encloses_larger_side(decomposition, polyline))
                toggle_from(decomposition, -CHART_SEAM);
        }
    }
}
