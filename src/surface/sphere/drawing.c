/*
 * Whether a ring on the sphere encloses what it draws with longitude and latitude as x and y.
 *
 * The question is open only for a ring with an edge of 180 degrees or more (winding.c). One that
 * crosses the antimeridian draws nothing that its author can have meant, and is left alone. Any
 * other draws a region, and encloses that region unless it is the larger side. An edge right across
 * the world, as from -180 to 180, has no length on the sphere. Nothing parts the region from the
 * pole beyond such an edge, so the cap there counts as a part of the region.
 *
 * The areas only decide a notice, so the C library's trigonometry is good enough.
 */
#include "surface/sphere/sphere.h"

#define DEGREE (M_PI / 180)

/* An edge runs right across the world if it falls short by this share of the ring's height. */
#define SPAN_SLACK 1e-3

/* A ring encloses nothing if it encloses less than this share of what it draws. */
#define EMPTY_SHARE 1e-3

/* Longitudes this many degrees apart are one meridian, written with rounding errors. */
#define MERIDIAN_SLACK 1e-9

typedef struct Drawing {
    const Course *ring;
    double slack; /* in degrees of longitude */
} Drawing;

/* The index may pass the end of the ring. */
static Vec2 corner_at(const Drawing *drawing, uint32_t i)
{
    return course_corner(drawing->ring, i % drawing->ring->run.count).at;
}

static bool share_meridian(const Drawing *drawing, Vec2 a, Vec2 b)
{
    return fabs(remainder(a.x - b.x, 360)) <= drawing->slack;
}

/* Whether an edge runs right across the world, between two edges that run along its sides. */
static bool spans_the_world(const Drawing *drawing, uint32_t edge)
{
    Vec2 from = corner_at(drawing, edge);
    Vec2 to = corner_at(drawing, edge + 1);

    return fabs(fabs(to.x - from.x) - 360) <= drawing->slack &&
           share_meridian(drawing, corner_at(drawing, edge + drawing->ring->run.count - 1), from) &&
           share_meridian(drawing, corner_at(drawing, edge + 2), to);
}

/* 1 or -1 for an edge with an end at the north or the south pole, and otherwise 0. */
static int pole_of(Vec2 from, Vec2 to)
{
    return (fmax(from.y, to.y) >= 90) - (fmin(from.y, to.y) <= -90);
}

/*
 * The area that is drawn, at radius 1 and roughly. It is positive if the ring runs
 * counterclockwise, and 0 if the ring crosses the antimeridian.
 */
static double drawn_area(const Drawing *drawing)
{
    double area = 0;

    for (uint32_t i = 0; i < drawing->ring->run.count; i++) {
        Vec2 from = corner_at(drawing, i);
        Vec2 to = corner_at(drawing, i + 1);

        check_interrupt_at(i);
        if (fabs(to.x - from.x) > 180 && fmin(fabs(from.y), fabs(to.y)) < 90 &&
            !spans_the_world(drawing, i))
            return 0;
        area -= (to.x - from.x) * DEGREE * sin((from.y + to.y) / 2 * DEGREE);
    }
    return area;
}

/* The area between the equator and a great circle's arc. It is positive eastwards in the north. */
static double area_to_equator(Vec2 from, Vec2 to)
{
    double half_turn = (to.x - from.x) / 2 * DEGREE;
    double s = tan(from.y / 2 * DEGREE);
    double t = tan(to.y / 2 * DEGREE);

    return 2 * atan2(sin(half_turn) * (s + t), cos(half_turn) * (1 + s * t));
}

/* Whether a stretch of longitudes takes in those just east of -180. */
static bool passes_seam(double from, double to)
{
    return ceil((from - 180) / 360) != ceil((to - 180) / 360);
}

/*
 * The area, at radius 1, of the ring's side that holds the drawing. `turn` is 1 if the ring runs
 * counterclockwise, and -1 if not. Sets *holds_corner if that side has the chart's top left corner.
 */
static double area_of_drawn_side(const Drawing *drawing, int turn, bool *holds_corner)
{
    double area = 0;

    *holds_corner = false;
    for (uint32_t i = 0; i < drawing->ring->run.count; i++) {
        Vec2 from = corner_at(drawing, i);
        Vec2 to = corner_at(drawing, i + 1);
        int pole = pole_of(from, to);

        check_interrupt_at(i);
        if (pole == 0 && fabs(to.x - from.x) > 180) {
            pole = turn * COMPARE(from.x, to.x);
            to.x = from.x + copysign(360, to.x - from.x);
        }
        area -= pole ? pole * (to.x - from.x) * DEGREE : area_to_equator(from, to);
        *holds_corner ^= pole > 0 && passes_seam(from.x, to.x);
    }
    return fabs(area);
}

/* Whether all corners but those at the poles lie on one meridian, and yet draw an area. */
static bool lacks_width(const Drawing *drawing, Bounds bounds)
{
    double meridian = NAN;
    double area = 0;

    for (uint32_t i = 0; i < drawing->ring->run.count; i++) {
        Vec2 from = corner_at(drawing, i);
        Vec2 to = corner_at(drawing, i + 1);

        check_interrupt_at(i);
        area += (to.x - from.x) * (from.y + to.y) / 2;
        if (fabs(from.y) >= 90)
            continue;
        if (isnan(meridian))
            meridian = from.x;
        if (fabs(remainder(from.x - meridian, 360)) > MERIDIAN_SLACK)
            return false;
    }
    return fabs(area) > MERIDIAN_SLACK * (360 + bounds.most.y - bounds.least.y);
}

RingSense sphere_ring_sense(const Course *ring, bool has_holes)
{
    Drawing drawing = {ring, 0};
    Bounds bounds = EMPTY_BOUNDS;
    bool holds_corner;

    for (uint32_t i = 0; i < ring->run.count; i++)
        bounds_include(&bounds, corner_at(&drawing, i));
    if (bounds.most.x - bounds.least.x < 180)
        return RING_AS_DRAWN;
    Winding winding = sphere_ring_winding(ring);

    if (has_holes && winding.goes_round_pole)
        return RING_AS_DRAWN;
    if (!winding.is_as_drawn && lacks_width(&drawing, bounds))
        return RING_WITHOUT_WIDTH;
    drawing.slack = SPAN_SLACK * (bounds.most.y - bounds.least.y);
    double drawn = drawn_area(&drawing);

    if (fabs(drawn) < HALF_SLACK)
        return RING_AS_DRAWN;
    double side = area_of_drawn_side(&drawing, drawn > 0 ? 1 : -1, &holds_corner);

    /* Edges of half a turn go over a pole, and may leave nothing between them. */
    if (winding.is_as_drawn)
        return side < EMPTY_SHARE * fabs(drawn) ? RING_EMPTY : RING_AS_DRAWN;
    if (fabs(remainder(side, 4 * M_PI)) < EMPTY_SHARE * fabs(drawn))
        return RING_EMPTY;
    if (fabs(side - 2 * M_PI) < HALF_SLACK)
        return holds_corner ? RING_AS_DRAWN : RING_INVERTED;
    return side > 2 * M_PI ? RING_INVERTED : RING_AS_DRAWN;
}
