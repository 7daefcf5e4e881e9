/*
 * Stroking arcs. A chord spans 1/128 of a turn, counted from the arc's start, and the last takes
 * what is left. That may be a few ulps, as in half a circle, and validity then hangs on the last
 * bit of a sine. So this file, unlike the rest, calls the maths library, as PostGIS does. Its
 * points are never exported: they only decide whether a shape keeps its arcs.
 */
#include "subdivision/export/stroke.h"

#define CHORD_ANGLE (M_PI / 64)

/* PostGIS takes a length or an area below this for zero, whatever the scale of the shape. */
#define NEGLIGIBLE 1e-8

/* Appends the points that cut a turn about a centre into chords. A negative turn is clockwise. */
static void add_turn(Flattened *flat, Vec2 centre, Vec2 from, double turn)
{
    Vec2 spoke = {from.x - centre.x, from.y - centre.y};
    double radius = sqrt(spoke.x * spoke.x + spoke.y * spoke.y);
    double start = atan2(spoke.y, spoke.x);
    double step = fabs(turn) > CHORD_ANGLE ? copysign(CHORD_ANGLE, turn) : turn / 2;

    for (int i = 1; i == 1 || i < turn / step; i++) {
        double angle = start + i * step;

        flattened_add(flat, (Vec2){centre.x + radius * cos(angle), centre.y + radius * sin(angle)},
                      false);
    }
}

/* The angle from one point to another about a centre, with the sign of `sense`. */
static double turn_between(Vec2 centre, Vec2 from, Vec2 to, double sense)
{
    double turn =
        atan2(to.y - centre.y, to.x - centre.x) - atan2(from.y - centre.y, from.x - centre.x);

    return turn * copysign(1, sense) > 0 ? turn : turn + copysign(2 * M_PI, sense);
}

void stroke_arc(Flattened *flat, Vec2 from, Vec2 through, Vec2 to)
{
    Vec2 a = {through.x - from.x, through.y - from.y};
    Vec2 b = {to.x - from.x, to.y - from.y};
    double sense = 2 * (a.x * b.y - a.y * b.x);
    bool is_closed = fabs(b.x) < NEGLIGIBLE && fabs(b.y) < NEGLIGIBLE;
    Vec2 centre = {from.x + a.x / 2, from.y + a.y / 2};

    if (vec2_equal(from, to)) {
        add_turn(flat, centre, from, 2 * M_PI);
        return;
    }
    if (is_closed ? sense == 0 : fabs(sense) < NEGLIGIBLE) {
        flattened_add(flat, through, false);
        return;
    }
    if (!is_closed) {
        double aa = a.x * a.x + a.y * a.y;
        double bb = b.x * b.x + b.y * b.y;

        centre =
            (Vec2){from.x + (aa * b.y - bb * a.y) / sense, from.y + (bb * a.x - aa * b.x) / sense};
    }
    add_turn(flat, centre, from, turn_between(centre, from, to, sense));
}

void stroke_rings(Rings *stroked, const Rings *rings)
{
    const Vec2 *points = rings->flat.points.items;

    for (size_t index = 0; index < rings->rings.count; index++) {
        Polyline ring = rings->rings.items[index];
        uint32_t first = vector_size(&stroked->flat.points);

        for (uint32_t i = 0; i < ring.count; i++) {
            uint32_t at = ring.first + i;

            check_interrupt_at(at);
            if (rings->flat.is_through.items[at])
                stroke_arc(&stroked->flat, points[ring_after(ring, i + ring.count - 2)], points[at],
                           points[ring_after(ring, i)]);
            else
                flattened_add(&stroked->flat, points[at], false);
        }
        vector_push(&stroked->rings, (Polyline){first, vector_size(&stroked->flat.points) - first});
    }
}
