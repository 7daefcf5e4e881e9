/* Charting one edge, for the shapes of a map and for routes. */
#include "surface/sphere/legs.h"

#include "surface/sphere/sphere.h"

#include <stdio.h>

static void add_meridian(Legs *legs, double x, double from, double to)
{
    legs_add(legs, position_of_doubles((Vec2){x, from}), position_of_doubles((Vec2){x, to}));
}

/* The point where the great circle through a and b leaves one panel for the next, at x. */
static Position bend_at(Arena *arena, Vec2 a, Vec2 b, double x)
{
    Position ends[] = {position_of_doubles(a), position_of_doubles(b),
                       position_of_doubles((Vec2){x, 0})};
    Homogeneous normal = homogeneous_cross(arena, sphere_direction(arena, &ends[0]),
                                           sphere_direction(arena, &ends[1]));
    Exact above = homogeneous_dot(arena, normal, sphere_direction(arena, &ends[2]));

    return position_of_rational(rational_point_make(arena, fraction_from_double(arena, x),
                                                    (Fraction){exact_negate(above), normal.w}));
}

/* b lies less than half a turn east of a. */
static void add_eastwards(Arena *arena, Vec2 a, Vec2 b, Legs *legs)
{
    Position from = position_of_doubles(a);

    for (double x = a.x;;) {
        double next = CHART_PANEL * (floor(x / CHART_PANEL) + 1);

        if (b.x > x && b.x <= next)
            break;
        Position bend = bend_at(arena, a, b, next);

        legs_add(legs, from, bend);
        if (next == CHART_SEAM && b.x == -CHART_SEAM)
            return;
        x = next == CHART_SEAM ? -CHART_SEAM : next;
        from = x == next ? bend : bend_at(arena, a, b, x);
    }
    legs_add(legs, from, position_of_doubles(b));
}

void sphere_legs(Arena *arena, Vec2 from, Vec2 to, Legs *legs)
{
    double east = to.x - from.x; /* exact, on the lattice */

    legs->count = 0;
    if (chart_is_pole(from) || chart_is_pole(to) || east == 0) {
        add_meridian(legs, chart_is_pole(from) ? to.x : from.x, from.y, to.y);
    } else if (fabs(east) == CHART_SEAM) {
        add_meridian(legs, from.x, from.y, copysign(CHART_POLE, from.y + to.y));
        add_meridian(legs, to.x, copysign(CHART_POLE, from.y + to.y), to.y);
    } else if ((east > 0) == (fabs(east) < CHART_SEAM)) {
        add_eastwards(arena, from, to, legs);
    } else {
        Legs back;

        back.count = 0;
        add_eastwards(arena, to, from, &back);
        for (size_t i = back.count; i-- > 0;)
            legs_add(legs, back.ends[i][1], back.ends[i][0]);
    }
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

bool sphere_chart_corner(Vec2 degrees, Vec2 *at, Refusal *refusal)
{
    if (sphere_chart(degrees, at))
        return true;
    refusal->hint = "On the sphere, give longitude and then latitude, in degrees.";
    snprintf(refusal->cause, sizeof(refusal->cause),
             "has the vertex (%s), whose latitude is past a pole", spelled(degrees, &(Bytes){0}));
    return false;
}

static bool are_antipodes(Vec2 a, Vec2 b)
{
    if (fabs(a.x - b.x) < CHART_PANEL && !chart_is_pole(a) && !chart_is_pole(b) &&
        fabs(a.y) < WINDOW_HEIGHT)
        return false;
    Vec3 p = sphere_unit(a);
    Vec3 q = sphere_unit(b);

    return fabs(p.x + q.x) + fabs(p.y + q.y) + fabs(p.z + q.z) < ANTIPODE_SLACK;
}

bool sphere_accepts_edge(const Vec2 degrees[2], const Vec2 at[2], Refusal *refusal)
{
    if (!are_antipodes(at[0], at[1]))
        return true;
    refusal->hint = "Add a vertex between them, to say which way the edge goes.";
    snprintf(refusal->cause, sizeof(refusal->cause),
             "has an edge between the antipodes (%s) and (%s)", spelled(degrees[0], &(Bytes){0}),
             spelled(degrees[1], &(Bytes){0}));
    return false;
}

void sphere_chart_edge(const Surface *surface, const Position *from, const Position *to,
                       const char *subject, PointTable *ends)
{
    Vec2 at[2];
    Refusal refusal;
    Arena arena;
    Legs legs;

    (void)surface;
    if (!sphere_chart_corner(from->at, &at[0], &refusal) ||
        !sphere_chart_corner(to->at, &at[1], &refusal) ||
        !sphere_accepts_edge((Vec2[]){from->at, to->at}, at, &refusal))
        host_fail(FAULT_ARGUMENT, refusal.hint, "%s %s", subject, refusal.cause);
    arena_init(&arena);
    sphere_legs(&arena, at[0], at[1], &legs);
    legs_list(&legs, ends);
    arena_release(&arena);
}
