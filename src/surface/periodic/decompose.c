/*
 * Cutting shapes on the cylinder and the torus into segments of the chart, and adding its border.
 *
 * As in the plane, a point is inside a polygon if an odd number of the polygon's pieces pass under
 * it. Fictitious pieces along the bottom make up for those that the chart lacks:
 *
 * - A ring that goes round the cylinder encloses what is above it. To enclose what is below, it
 *   gets the whole bottom.
 * - A ring on the torus unrolls into rows of charts, and a piece passes under each row above its
 *   own. Every vertical line meets an even number of pieces. So it comes to the same if just the
 *   pieces in odd rows cast a shadow on the bottom.
 */
#include "surface/periodic/periodic.h"

#include "surface/polar.h"

/* Draws one line or ring. A chain is a run of its legs that join in the chart. */
typedef struct Tracer {
    Decomposition *decomposition;
    Bounds chart;
    Arena arena;
    uint32_t pen;   /* the point at which the last leg ended */
    uint32_t chain; /* the point at which its chain started */
    bool is_in_odd_row;
    int64_t turns[2];
} Tracer;

/* The corners of the chart, counterclockwise from the bottom left. */
static Position chart_corner(Bounds chart, int index)
{
    return position_of_doubles((Vec2){index == 1 || index == 2 ? chart.most.x : chart.least.x,
                                      index == 2 || index == 3 ? chart.most.y : chart.least.y});
}

/* It lasts only until the next point is added. */
static Position point_at(const Tracer *tracer, uint32_t index)
{
    return position_in(&tracer->decomposition->points, index);
}

static Position projected(Tracer *tracer, const Position *point, Axis axis, Vec2 corner)
{
    return position_with(&tracer->arena, point, axis,
                         fraction_from_double(&tracer->arena, vec2_get(corner, axis)));
}

static bool is_level_with(const Position *point, Axis axis, Vec2 corner)
{
    return position_compare_along(point, &(Position){.at = corner}, axis) == 0;
}

/* A point on a seam is added to both sides, which must match. */
static uint32_t add_point(Tracer *tracer, const Position *point)
{
    Decomposition *decomposition = tracer->decomposition;
    Bounds chart = tracer->chart;

    for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++) {
        if (UNLIKELY(is_level_with(point, axis, chart.least)))
            decomposition_add_point(decomposition, projected(tracer, point, axis, chart.most));
        else if (UNLIKELY(is_level_with(point, axis, chart.most)))
            decomposition_add_point(decomposition, projected(tracer, point, axis, chart.least));
    }
    bounds_include(&decomposition->domain.window, point->at);
    return decomposition_add_point(decomposition, *point);
}

static bool pen_is_at(const Tracer *tracer, const Position *point)
{
    Position pen = point_at(tracer, tracer->pen);

    return position_compare(&pen, point) == 0;
}

/* A chain in an odd row starts and ends on the border, so its shadow needs no new vertex. */
static void end_chain(Tracer *tracer, const Course *course)
{
    if (LIKELY(!tracer->is_in_odd_row) || !course->is_ring)
        return;
    Position from = point_at(tracer, tracer->chain);
    Position to = point_at(tracer, tracer->pen);

    decomposition_add_fictitious(
        tracer->decomposition, projected(tracer, &from, AXIS_Y, tracer->chart.least),
        projected(tracer, &to, AXIS_Y, tracer->chart.least), set_of(tracer->decomposition->part));
}

static void trace_leg(Tracer *tracer, const Course *course, const Position ends[2])
{
    if (UNLIKELY(!pen_is_at(tracer, &ends[0]))) {
        end_chain(tracer, course);
        Position pen = point_at(tracer, tracer->pen);

        tracer->is_in_odd_row ^= position_compare_y(&pen, &ends[0]) != 0;
        tracer->chain = tracer->pen = add_point(tracer, &ends[0]);
    }
    uint32_t from = tracer->pen;

    tracer->pen = add_point(tracer, &ends[1]);
    decomposition_add_piece(tracer->decomposition, from, tracer->pen, OWN_ENDS);
}

static _Noreturn void fail_on_height(const Tracer *tracer, const Position *corner)
{
    decomposition_fail(tracer->decomposition, HEIGHT_HINT, HEIGHT_CAUSE, corner->at.y);
}

static void trace_edge(Tracer *tracer, const Course *course, Axes steps, uint32_t index)
{
    Decomposition *decomposition = tracer->decomposition;
    const Surface *surface = decomposition->surface;
    Position from = course_corner(course, index);
    Position to = period_edge_end(&tracer->arena, surface->period, course, steps, index);
    ChartedEdge edge;

    if (!periodic_cut_edge(&tracer->arena, surface, &from, &to, &edge))
        fail_on_height(tracer, &to);
    for (size_t i = 0; i < edge.legs.count; i++)
        trace_leg(tracer, course, edge.legs.ends[i]);
    tracer->turns[AXIS_X] += edge.turns[AXIS_X];
    tracer->turns[AXIS_Y] += edge.turns[AXIS_Y];
    if (index + 1 < course->run.count)
        vector_push(&decomposition->corners, pen_is_at(tracer, &edge.ends[1])
                                                 ? tracer->pen
                                                 : add_point(tracer, &edge.ends[1]));
    arena_release(&tracer->arena);
}

/* If a ring ends where it started in the chart, its last piece shares the point of its first. */
static void close_ring(const Tracer *tracer, size_t first_piece)
{
    OwnedPiece *pieces = tracer->decomposition->pieces.items;
    size_t count = tracer->decomposition->pieces.count;

    if (count == first_piece)
        return;
    Position start = point_at(tracer, pieces[first_piece].piece.ends.from);

    if (pen_is_at(tracer, &start))
        pieces[count - 1].piece.ends.to = pieces[first_piece].piece.ends.from;
}

/* Whether a ring reaches further below y = 0 than above it. */
static bool is_below_zero(const Course *ring)
{
    Bounds bounds = EMPTY_BOUNDS;

    for (uint32_t i = 0; i < ring->run.count; i++)
        bounds_include(&bounds, course_corner(ring, i).at);
    return bounds.most.y < -bounds.least.y;
}

static void enclose_side(const Tracer *tracer, const Course *ring)
{
    Decomposition *decomposition = tracer->decomposition;
    Vec2 start = course_corner(ring, 0).at;

    if (decomposition->surface->period.y != 0)
        decomposition_fail(
            decomposition, "Give it as a line, or close it with an edge that goes back.",
            "has a ring that goes round the torus from (%g, %g), and so has no inside", start.x,
            start.y);
    if (tracer->turns[AXIS_X] % 2 != 0 && is_below_zero(ring))
        decomposition_add_fictitious(decomposition, chart_corner(tracer->chart, 0),
                                     chart_corner(tracer->chart, 1), set_of(decomposition->part));
}

static void trace(Tracer *tracer, const Course *course, uint32_t zone)
{
    Decomposition *decomposition = tracer->decomposition;
    Axes steps = period_find_steps(decomposition->surface->period, course);
    size_t first_piece = decomposition->pieces.count;
    Position start = course_corner(course, 0);

    if (!periodic_reduce(&tracer->arena, decomposition->surface, &start))
        fail_on_height(tracer, &start);
    tracer->chain = tracer->pen = add_point(tracer, &start);
    tracer->is_in_odd_row = false;
    tracer->turns[AXIS_X] = tracer->turns[AXIS_Y] = 0;
    vector_push(&decomposition->corners, tracer->pen);
    vector_push(&decomposition->zone_vertices, (ZoneVertex){tracer->pen, zone});
    for (uint32_t i = 0; i < course_edge_count(course); i++) {
        check_interrupt_at(i + 1);
        trace_edge(tracer, course, steps, i);
    }
    if (course->is_ring) {
        close_ring(tracer, first_piece);
        end_chain(tracer, course);
        if (tracer->turns[AXIS_X] != 0 || tracer->turns[AXIS_Y] != 0)
            enclose_side(tracer, course);
    }
    arena_release(&tracer->arena);
}

void periodic_decompose(Decomposition *decomposition)
{
    const Shapes *shapes = decomposition->shapes;
    Tracer tracer;

    tracer.decomposition = decomposition;
    tracer.chart = surface_chart(decomposition->surface);
    arena_init(&tracer.arena);
    for (int side = 0; side < 4; side++)
        decomposition_add_fictitious(decomposition, chart_corner(tracer.chart, side),
                                     chart_corner(tracer.chart, side + 1), EMPTY_SET);
    for (decomposition->part = 0; decomposition->part < shapes->parts.count;
         decomposition->part++) {
        Part part = shapes->parts.items[decomposition->part];
        bool is_polar = false;

        report_progress_at("cutting at the seam", decomposition->part, shapes->parts.count);
        for (uint32_t i = 0; i < part.polyline_count; i++) {
            Course course = course_of(shapes, &shapes->points, part, i);

            host_check_interrupt();
            trace(&tracer, &course, part.owner);
            is_polar |= i == 0 && course.is_ring && tracer.turns[AXIS_X] % 2 != 0;
        }
        if (is_polar)
            enclose_side_of_holes(decomposition);
    }
}
