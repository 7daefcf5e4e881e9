/*
 * Flattening and clipping. The box holds every finite vertex, or else every face is convex. Either
 * way a face's boundary, once it has left the box, comes back at the next place counterclockwise.
 */
#include "subdivision/course.h"

#include "geometry/bow.h"
#include "geometry/sphere.h"

/* Half a circle gets about 45 segments, and an edge of the chart one for each half a degree or so.
 */
#define ARC_SEGMENTS 64
#define CHART_SEGMENTS 128

static void add_point(Course *course, Vec2 at, bool is_through)
{
    vector_push(&course->points, at);
    vector_push(&course->is_through, is_through);
}

Vec2 course_vertex(const Arrangement *arrangement, uint32_t vertex)
{
    Vec2 at = arrangement->vertices.rounded.items[vertex];

    return arrangement_traits(arrangement) & TERRAIN_SPHERE ? sphere_unchart(at) : at;
}

static void add_inside_of_arc(Course *course, const Curve *arc, bool is_reversed)
{
    Bow bow = bow_of_arc(arc);
    bool is_kept = course->keeps_circles && arc->carrier->kind == CARRIER_CIRCLE;
    int count = is_kept ? 2 : 2 + (int)(ARC_SEGMENTS * sqrt(fmin(bow.top, 4)));

    for (int i = 1; i < count; i++)
        add_point(course, bow_point(&bow, (is_reversed ? -1 : 1) * (2.0 * i / count - 1)), is_kept);
}

static void add_inside_of_chart_edge(Course *course, Vec2 from, Vec2 to)
{
    int count = (int)(CHART_SEGMENTS * fabs(to.x - from.x));

    for (int i = 1; i < count; i++) {
        double share = (double)i / count;

        add_point(course,
                  sphere_unchart(
                      (Vec2){from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)}),
                  false);
    }
}

/* The point of a line that has a given coordinate along an axis. The line is not level with that.
 */
static Vec2 point_at(const Conic *line, Axis axis, double coordinate)
{
    Exact other = line->terms[axis == AXIS_X ? TERM_Y : TERM_X];
    bool exact;
    Arena arena;

    arena_init(&arena);
    Exact rest = exact_add(
        &arena, line->terms[TERM_1],
        exact_multiply(&arena, line->terms[TERM_X + axis], exact_from_double(&arena, coordinate)));
    double value = fraction_round(
        &arena, (Fraction){exact_sign(other) > 0 ? exact_negate(rest) : rest, exact_abs(other)},
        &exact);

    arena_release(&arena);
    return axis == AXIS_X ? (Vec2){coordinate, value} : (Vec2){value, coordinate};
}

/* Moves the ends of a straight edge into the box. Returns false if the edge misses it. */
static bool clip_to(const Curve *curve, Bounds box, Vec2 ends[2])
{
    Arena arena;

    arena_init(&arena);
    Conic line = curve_conic(&arena, curve);
    int headings[2] = {exact_sign(line.terms[TERM_Y]), -exact_sign(line.terms[TERM_X])};
    Axis main =
        exact_compare(exact_abs(line.terms[TERM_X]), line.terms[TERM_Y]) > 0 ? AXIS_Y : AXIS_X;

    for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++) {
        for (int end = 0; end < 2 && headings[axis] != 0; end++) {
            Vec2 side = (headings[axis] > 0) == (end == 0) ? box.least : box.most;
            Vec2 cut = point_at(&line, axis, vec2_get(side, axis));

            if (COMPARE(vec2_get(cut, main), vec2_get(ends[end], main)) ==
                (end ? -1 : 1) * headings[main])
                ends[end] = cut;
        }
    }
    arena_release(&arena);
    if (COMPARE(vec2_get(ends[1], main), vec2_get(ends[0], main)) != headings[main] ||
        (headings[!main] == 0 && !bounds_meet(&box, &(Bounds){ends[0], ends[0]})))
        return false;
    ends[0] = bounds_clamp(box, ends[0]);
    ends[1] = bounds_clamp(box, ends[1]);
    return true;
}

static bool is_within(const Bounds *box, Vec2 at)
{
    return bounds_meet(box, &(Bounds){at, at});
}

/* Sets the two ends, in the half-edge's order. Returns false if nothing of it is drawn. */
static bool find_ends(Course *course, const Arrangement *arrangement, uint32_t half_edge,
                      Vec2 ends[2])
{
    Span span = arrangement->dcel.edges.items[half_edge / 2];
    Vec2 forwards[2] = {course_vertex(arrangement, span.from), course_vertex(arrangement, span.to)};

    if (arrangement_traits(arrangement) & TERRAIN_RIM) {
        const Bounds *box = &arrangement->terrain.items->clip;
        Curve curve = arrangement_curve(arrangement, half_edge / 2);

        if (!is_within(box, forwards[0]) || !is_within(box, forwards[1])) {
            course->was_clipped = true;
            if (!arrangement_shows(arrangement, edge_cell(half_edge / 2)) ||
                !clip_to(&curve, *box, forwards))
                return false;
        }
    }
    ends[0] = forwards[half_edge % 2];
    ends[1] = forwards[1 - half_edge % 2];
    return true;
}

static void add_inside(Course *course, const Arrangement *arrangement, uint32_t half_edge)
{
    const Vec2 *vertices = arrangement->vertices.rounded.items;

    if (arrangement_traits(arrangement) & TERRAIN_SPHERE) {
        add_inside_of_chart_edge(course, vertices[dcel_origin(&arrangement->dcel, half_edge)],
                                 vertices[dcel_origin(&arrangement->dcel, half_edge ^ 1)]);
    } else if (edge_is_arc(arrangement, half_edge / 2)) {
        Curve arc = arrangement_curve(arrangement, half_edge / 2);

        add_inside_of_arc(course, &arc, half_edge % 2);
    }
}

void course_add_edge(Course *course, const Arrangement *arrangement, uint32_t half_edge)
{
    Vec2 ends[2];

    if (!find_ends(course, arrangement, half_edge, ends))
        return;
    add_point(course, ends[0], false);
    add_inside(course, arrangement, half_edge);
    add_point(course, ends[1], false);
}

/* The side of the box that leads on counterclockwise from a point on it, from 0 for the bottom. */
static int side_of(Bounds box, Vec2 at)
{
    if (at.y == box.least.y && at.x < box.most.x)
        return 0;
    if (at.x == box.most.x && at.y < box.most.y)
        return 1;
    return at.y == box.most.y && at.x > box.least.x ? 2 : 3;
}

/* Appends `from`, and the corners of the box after it and before `to`. */
static void go_around(Course *course, Bounds box, Vec2 from, Vec2 to)
{
    const Vec2 ends[] = {{box.most.x, box.least.y}, box.most, {box.least.x, box.most.y}, box.least};
    int side = side_of(box, from);
    Axis axis = side % 2 ? AXIS_Y : AXIS_X;
    bool is_ahead =
        (vec2_get(to, axis) > vec2_get(from, axis)) == (side < 2) && !vec2_equal(from, to);
    int turns = (side_of(box, to) - side + 4) % 4;

    add_point(course, from, false);
    for (turns = turns == 0 && !is_ahead ? 4 : turns; turns > 0; turns--, side++) {
        if (!vec2_equal(ends[side % 4], to))
            add_point(course, ends[side % 4], false);
    }
}

void course_add_loop(Course *course, const Arrangement *arrangement, const uint32_t *half_edges,
                     size_t count)
{
    bool has_rim = arrangement_traits(arrangement) & TERRAIN_RIM;
    Bounds box = has_rim ? arrangement->terrain.items->clip : EMPTY_BOUNDS;
    size_t first = course->points.count;
    Vec2 last = box.least;

    for (size_t i = 0; i < count; i++) {
        Vec2 ends[2];

        check_interrupt_at(i);
        if (!find_ends(course, arrangement, half_edges[i], ends))
            continue;
        if (course->points.count > first && !vec2_equal(last, ends[0]))
            go_around(course, box, last, ends[0]);
        add_point(course, ends[0], false);
        add_inside(course, arrangement, half_edges[i]);
        last = ends[1];
    }
    if (course->points.count == first)
        go_around(course, box, last, last);
    else if (!vec2_equal(last, course->points.items[first]))
        go_around(course, box, last, course->points.items[first]);
}

void course_free(Course *course)
{
    vector_free(&course->points);
    vector_free(&course->is_through);
}
