/*
 * Holding exported shapes against brute force. Circular arcs are stroked as the product expects
 * PostGIS to, and sql/postgis_validity.sql holds that against PostGIS itself.
 */
#include "support/exports.h"

#include "map/inner_point.h"
#include "subdivision/export/cell_shape.h"
#include "subdivision/export/stroke.h"
#include "support/check.h"
#include "support/polygons.h"
#include "surface/sphere/chart.h"

#define STERADIAN (EARTH_RADIUS * EARTH_RADIUS)

typedef VECTOR(RingCorner) RingCorners;

/* The sizes of a shape. On the sphere they are in radians. */
typedef struct Measures {
    long double area;
    long double perimeter;
    long double longest;   /* the length of the longest side */
    long double magnitude; /* the greatest coordinate */
} Measures;

bool edge_shapes_are_valid(CellView *view)
{
    const Vec2s *points = &view->rings.flat.points;

    for (uint32_t edge = 0; edge < dcel_edge_count(&view->cells->arrangement.dcel); edge++) {
        bool is_finite = true;
        bool has_length = false;

        if (!cell_view_shows(view, edge_cell(edge)))
            continue;
        cell_shape_of_edge(view, edge);
        for (size_t i = 0; i < points->count; i++) {
            is_finite &= isfinite(points->items[i].x) && isfinite(points->items[i].y);
            has_length |= !vec2_equal(points->items[i], points->items[0]);
        }
        if (!CHECK_THAT(is_finite && (has_length || points->count == 0), "edge %u is invalid",
                        edge))
            return false;
    }
    return true;
}

/* The exact direction of a point, by the rule of docs/format.md. */
static RingCorner on_sphere(Vec2 degrees)
{
    Vec2 at = {0, 0};

    CHECK(sphere_chart(degrees, &at));
    int panel = (int)floor(at.x / 2) + 2;
    RingCorner corner = {.at = {1, at.x - (2 * panel - 3), at.y}};

    if (fabs(degrees.y) == 90)
        return (RingCorner){.at = {0, 0, degrees.y}};
    for (; panel > 0; panel--)
        corner = (RingCorner){.at = {-corner.at[1], corner.at[0], at.y}};
    return corner;
}

/* Replaces the corners by those of the rings. Returns false if one is not finite. */
static bool list_corners(const Rings *rings, bool is_sphere, RingCorners *corners)
{
    Rings stroked = {0};
    bool is_finite = true;
    size_t polygon = 0;

    corners->count = 0;
    stroke_rings(&stroked, rings);
    for (size_t ring = 0; ring < stroked.rings.count; ring++) {
        Polyline run = stroked.rings.items[ring];

        polygon += polygon < rings->splits.count && rings->splits.items[polygon] == ring;
        for (uint32_t i = run.first; i < run.first + run.count; i++) {
            Vec2 at = stroked.flat.points.items[i];
            RingCorner corner = is_sphere ? on_sphere(at) : (RingCorner){.at = {at.x, at.y, 1}};

            is_finite &= isfinite(at.x) && isfinite(at.y);
            corner.ring = ring;
            corner.polygon = polygon;
            vector_push(corners, corner);
        }
    }
    rings_free(&stroked);
    return is_finite;
}

static void unit_of(const double at[3], long double unit[3])
{
    long double length = hypotl(hypotl(at[0], at[1]), at[2]);

    for (int i = 0; i < 3; i++)
        unit[i] = at[i] / length;
}

static long double dot(const long double a[3], const long double b[3])
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/* On the sphere, a direction is known to be outside only if all corners are near the first. */
static const char *fault_of(const RingCorners *corners, bool is_sphere)
{
    double outside[3] = {1, 0, 0};
    bool is_known = true;

    for (size_t i = 0; is_sphere && i < corners->count; i++) {
        long double first[3];
        long double other[3];

        unit_of(corners->items[0].at, first);
        unit_of(corners->items[i].at, other);
        is_known &= dot(first, other) > 0.1;
        for (int axis = 0; axis < 3; axis++)
            outside[axis] = (double)-first[axis] + 0.01 * sqrt(2 + axis);
    }
    return polygons_fault(corners->items, corners->count, is_known ? outside : NULL);
}

const char *rings_fault(const Rings *rings, bool is_sphere)
{
    RingCorners corners = {0};
    const char *fault = list_corners(rings, is_sphere, &corners) ? fault_of(&corners, is_sphere)
                                                                 : "a point is not finite";

    vector_free(&corners);
    return fault;
}

/* Adds the triangle between a side and an apex. */
static void add_side(Measures *measures, const double *from, const double *to, const double *apex,
                     bool is_sphere)
{
    long double a[3] = {(long double)from[0] - apex[0], (long double)from[1] - apex[1], 0};
    long double b[3] = {(long double)to[0] - apex[0], (long double)to[1] - apex[1], 0};
    long double c[3];

    if (is_sphere) {
        unit_of(from, a);
        unit_of(to, b);
        unit_of(apex, c);
        long double normal[] = {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2],
                                a[0] * b[1] - a[1] * b[0]};

        measures->area += 2 * atan2l(dot(normal, c), 1 + dot(a, b) + dot(b, c) + dot(c, a));
    } else {
        measures->area += (a[0] * b[1] - a[1] * b[0]) / 2;
    }
    long double length = hypotl(hypotl(a[0] - b[0], a[1] - b[1]), a[2] - b[2]);

    measures->perimeter += length;
    measures->longest = fmaxl(measures->longest, length);
    measures->magnitude = fmaxl(measures->magnitude, fmax(fabs(from[0]), fabs(from[1])));
}

static Measures measure(const RingCorners *corners, bool is_sphere)
{
    static const double anywhere[] = {0.5317, 0.3179, 0.7853};
    const RingCorner *items = corners->items;
    Measures measures = {.magnitude = DBL_MIN};

    for (size_t i = 0, first = 0; i < corners->count; i++) {
        bool is_last = i + 1 == corners->count || items[i + 1].ring != items[i].ring;

        add_side(&measures, items[i].at, items[is_last ? first : i + 1].at,
                 is_sphere ? anywhere : items[first].at, is_sphere);
        first = is_last ? i + 1 : first;
    }
    return measures;
}

/* The area that rounding may add to a shape in the plane, or take from it. */
static long double blur_of(Measures measures)
{
    return 32 * DBL_EPSILON * measures.magnitude * measures.perimeter;
}

/*
 * Whether a shape has the area of the flattened face. Chords may differ by what they cut off their
 * arcs, and an edge of nearly half a turn swings far when its ends move.
 */
static bool keeps_area(const CellView *view, Measures before, Measures after)
{
    long double change = after.area - before.area;

    if (cell_view_is_glued(view))
        return before.longest > 1.9999 || fabsl(remainderl(change, 4 * M_PI)) < 1e-12;
    if (arrangement_is(&view->cells->arrangement, KIND_CURVED))
        return fabsl(change) <= blur_of(before) + 1e-4 * before.perimeter * before.perimeter;
    return fabsl(change) <= blur_of(before);
}

static bool are_same(const RingCorners *a, const RingCorners *b)
{
    return a->count == b->count &&
           (a->count == 0 || memcmp(a->items, b->items, vector_bytes(a)) == 0);
}

/* Lists a face's corners as they are first flattened. Returns false if one is not finite. */
static bool flatten_face(CellView *view, uint32_t face, bool keeps_circles, RingCorners *corners)
{
    view->rings.flat.keeps_circles = keeps_circles;
    cell_view_face_rings(view, face);
    return list_corners(&view->rings, cell_view_is_glued(view), corners);
}

/*
 * A shape has changed only if it had to. On the sphere, its reading in the plane may be
 * the cause.
 */
static bool has_changed_rightly(CellView *view, uint32_t face, const RingCorners *shape)
{
    bool is_sphere = cell_view_is_glued(view);
    RingCorners plain = {0};
    bool is_finite = flatten_face(view, face, true, &plain);
    bool is_right = true;

    if (!is_finite || !are_same(&plain, shape)) {
        bool had_to =
            !is_finite || fault_of(&plain, is_sphere) ||
            (is_sphere && list_corners(&view->rings, false, &plain) && fault_of(&plain, false));
        bool has_area = flatten_face(view, face, false, &plain);
        Measures before = measure(&plain, is_sphere);
        Measures after = measure(shape, is_sphere);

        is_right = CHECK_THAT(had_to || (is_sphere && before.longest > 1.9999),
                              "face %u was valid, and has changed", face) &&
                   CHECK_THAT(!has_area || keeps_area(view, before, after),
                              "face %u has the area %Lg, not %Lg", face, after.area, before.area);
    }
    vector_free(&plain);
    return is_right;
}

bool face_shape_is_valid(CellView *view, uint32_t face)
{
    RingCorners shape = {0};

    if (cell_shape_of_face(view, face) != FACE_SHAPE_VALID)
        return true;
    const char *fault = rings_fault(&view->rings, cell_view_is_glued(view));

    list_corners(&view->rings, cell_view_is_glued(view), &shape);
    bool is_valid = CHECK_THAT(!fault, "in face %u, %s", face, fault) &&
                    has_changed_rightly(view, face, &shape);

    vector_free(&shape);
    return is_valid;
}

bool face_is_thin(CellView *view, uint32_t face)
{
    long double area = cell_view_face_area(view, face);
    RingCorners corners = {0};

    if (cell_view_is_glued(view))
        return area < 1e-12 * STERADIAN;
    view->rings.flat.was_clipped = false;
    bool is_finite = flatten_face(view, face, false, &corners);
    Measures measures = measure(&corners, false);
    bool has_area = isnormal((double)area) && !view->rings.flat.was_clipped;

    /* An area that is clipped, or past the range of doubles, is measured on the chords. */
    if (!has_area && arrangement_is(&view->cells->arrangement, KIND_CURVED))
        area = measures.area - 1e-4 * measures.perimeter * measures.perimeter;
    else if (!has_area)
        area = measures.area;
    vector_free(&corners);
    return !is_finite || measures.perimeter == 0 || area <= blur_of(measures);
}

bool face_has_location(const Map *map, const CellView *view, uint32_t face, Vec2 *at)
{
    const Arrangement *chart = &map->subdivision.arrangement;
    Rings rings = {0};

    *at = point_inside_face(map, view, face, &rings);
    rings_free(&rings);
    Position point = position_of_doubles(*at);

    if (!CHECK(map_place(map, &point)))
        return false;
    Cell cell = arrangement_visible_cell(chart, map_locate_cell(map, &point));

    return CHECK_THAT(cell.kind == CELL_FACE &&
                          cell.index == cell_view_number(view, face_cell(face)),
                      "the location (%.17g, %.17g) is not in face %u", at->x, at->y, face);
}
