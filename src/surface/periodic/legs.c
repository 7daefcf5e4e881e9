/*
 * Charting one edge. In the unrolled plane it runs from its start in the chart to a copy of its
 * end, at most one period away along each axis. It is cut where it leaves the chart.
 */
#include "surface/periodic/periodic.h"

/* Where both ways round are equally long, the edge goes the way that it was given. */
static int count_turns(const Position *from, const Position *to, const Position ends[2], Axis axis,
                       double period)
{
    int reach = compare_run(&ends[0], &ends[1], axis, period / 2);

    if (LIKELY(reach < 0))
        return UNLIKELY(compare_run(from, to, axis, period) == 0)
                   ? position_compare_along(to, from, axis)
                   : 0;
    int heading = position_compare_along(&ends[1], &ends[0], axis);

    return reach > 0 || heading != position_compare_along(to, from, axis) ? -heading : 0;
}

static Homogeneous moved(Arena *arena, Homogeneous point, Vec2 by)
{
    return (Homogeneous){
        exact_add(arena, point.x, exact_multiply(arena, point.w, exact_from_double(arena, by.x))),
        exact_add(arena, point.y, exact_multiply(arena, point.w, exact_from_double(arena, by.y))),
        point.w};
}

static Position position_back(Arena *arena, Homogeneous point, Vec2 offset)
{
    point = moved(arena, point, (Vec2){-offset.x, -offset.y});
    return position_of_rational(
        rational_point_make(arena, (Fraction){point.x, point.w}, (Fraction){point.y, point.w}));
}

static void add_leg(Legs *legs, Position from, Position to)
{
    if (position_compare(&from, &to) != 0)
        legs_add(legs, from, to);
}

/* The point where the edge's line meets the side through which it leaves the chart. */
static Homogeneous exit_along(Arena *arena, Bounds chart, Homogeneous line, Axis axis, int turn)
{
    Position corner = position_of_doubles(turn > 0 ? chart.most : chart.least);

    return homogeneous_normalized(homogeneous_cross(
        arena, line, homogeneous_level(position_homogeneous(arena, &corner), axis)));
}

static void cut_at_seams(Arena *arena, const Surface *surface, ChartedEdge *edge)
{
    const int *turns = edge->turns;
    Vec2 whole = {turns[AXIS_X] * surface->period.x, turns[AXIS_Y] * surface->period.y};
    Homogeneous line =
        homogeneous_cross(arena, position_homogeneous(arena, &edge->ends[0]),
                          moved(arena, position_homogeneous(arena, &edge->ends[1]), whole));
    Homogeneous exits[2];

    for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++) {
        if (turns[axis] != 0)
            exits[axis] = exit_along(arena, surface_chart(surface), line, axis, turns[axis]);
    }
    Axis first = turns[AXIS_X] != 0 ? AXIS_X : AXIS_Y;
    Axis last = turns[AXIS_Y] != 0 ? AXIS_Y : AXIS_X;

    if (first != last &&
        fraction_compare(arena, (Fraction){exits[first].x, exits[first].w},
                         (Fraction){exits[last].x, exits[last].w}) == turns[AXIS_X]) {
        first = AXIS_Y;
        last = AXIS_X;
    }
    add_leg(&edge->legs, edge->ends[0], position_back(arena, exits[first], (Vec2){0, 0}));
    if (first != last) {
        Vec2 offset = first == AXIS_X ? (Vec2){whole.x, 0} : (Vec2){0, whole.y};

        add_leg(&edge->legs, position_back(arena, exits[first], offset),
                position_back(arena, exits[last], offset));
    }
    add_leg(&edge->legs, position_back(arena, exits[last], whole), edge->ends[1]);
}

bool periodic_cut_edge(Arena *arena, const Surface *surface, const Position *from,
                       const Position *to, ChartedEdge *edge)
{
    edge->ends[0] = *from;
    edge->ends[1] = *to;
    edge->legs.count = 0;
    if (!periodic_reduce(arena, surface, &edge->ends[0]) ||
        !periodic_reduce(arena, surface, &edge->ends[1]))
        return false;
    for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++) {
        double period = vec2_get(surface->period, axis);

        edge->turns[axis] = period != 0 ? count_turns(from, to, edge->ends, axis, period) : 0;
    }
    if (LIKELY(edge->turns[AXIS_X] == 0 && edge->turns[AXIS_Y] == 0))
        add_leg(&edge->legs, edge->ends[0], edge->ends[1]);
    else
        cut_at_seams(arena, surface, edge);
    return true;
}

void periodic_chart_edge(const Surface *surface, const Position *from, const Position *to,
                         const char *subject, PointTable *ends)
{
    ChartedEdge edge;
    Arena arena;

    arena_init(&arena);
    if (!periodic_cut_edge(&arena, surface, from, to, &edge))
        host_fail(FAULT_ARGUMENT, HEIGHT_HINT, "%s " HEIGHT_CAUSE, subject,
                  fabs(from->at.y) > CYLINDER_HEIGHT ? from->at.y : to->at.y);
    if (edge.legs.count == 0)
        legs_add(&edge.legs, edge.ends[0], edge.ends[1]);
    legs_list(&edge.legs, ends);
    arena_release(&arena);
}
