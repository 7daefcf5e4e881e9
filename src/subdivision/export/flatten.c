/*
 * Turning edges and loops into points in doubles, and clipping them to a box.
 *
 * A loop is clipped by moving each of its points to the nearest point of the box, and dropping what
 * then runs back and forth along a side. That needs no decision about the face as a whole, so
 * neither rounding nor a vertex outside the box can make it cover what it should not.
 */
#include "subdivision/export/flatten.h"

#include "geometry/approx_arc.h"
#include "subdivision/export/height.h"
#include "surface/surface.h"

/* This scales the number of segments for an arc. Half a circle gets about 45. */
#define ARC_SEGMENTS 64

Vec2 flatten_vertex(const Arrangement *arrangement, uint32_t vertex)
{
    return surface_from_chart(&arrangement->surface, arrangement->vertices.rounded.items[vertex]);
}

/* Adds the points that the guides ask for along a chord. `middle` is halfway along its arc. */
static void add_guided(Flattened *flat, const Curve *arc, Vec2 to, Vec2 middle)
{
    Vec2 from = vector_last(&flat->points);

    guides_search(flat->guides, from, to, chord_offset(from, to, middle));
    for (size_t i = 0; i < flat->guides->found.count; i++) {
        double x = flat->guides->found.items[i];

        flattened_add(flat, (Vec2){x, curve_height(arc, x)}, false);
    }
}

/* The point that the arc starts from must have been added. */
static void add_inside_of_arc(Flattened *flat, const Curve *arc, bool is_reversed)
{
    ApproxArc approx = approx_arc_of(arc);
    bool is_kept = flat->keeps_circles && arc->equation->kind == EQUATION_CIRCLE;
    int count = is_kept ? 2 : 2 + (int)(ARC_SEGMENTS * sqrt(fmin(approx.top, 4)));
    int sense = is_reversed ? -1 : 1;
    Vec2 end = is_reversed ? arc->from.at : arc->to.at;

    for (int i = 1; i <= count; i++) {
        Vec2 at = i < count ? approx_arc_point(&approx, sense * (2.0 * i / count - 1)) : end;

        if (flat->guides)
            add_guided(flat, arc, at,
                       approx_arc_point(&approx, sense * ((2.0 * i - 1) / count - 1)));
        if (i < count)
            flattened_add(flat, at, is_kept);
    }
}

/* An edge that is straight in the chart may bend in the user's coordinates. */
static void add_inside_of_segment(Flattened *flat, const Surface *surface, Vec2 from, Vec2 to)
{
    int count = (int)(surface->type->segments_per_unit * fabs(to.x - from.x));

    for (int i = 1; i < count; i++) {
        double share = (double)i / count;
        Vec2 at = {from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)};

        flattened_add(flat, surface_from_chart(surface, at), false);
    }
}

static bool is_within(const Bounds *box, Vec2 at)
{
    return bounds_meet(box, &(Bounds){at, at});
}

/* An edge's ends, and between them the points where it crosses the lines of the box's sides. */
typedef struct Stops {
    Vec2 points[6];
    int count;
} Stops;

/* Inserts a cut in its order along the edge. Stops that clamp to one point may be in any order. */
static void insert_cut(Stops *stops, Bounds box, Vec2 cut, bool rises)
{
    Vec2 own = bounds_clamp(box, cut);
    int place = stops->count++;

    for (; place > 1; place--) {
        Vec2 other = bounds_clamp(box, stops->points[place - 1]);

        if (other.x != own.x ? other.x < own.x : (other.y < own.y) == rises)
            break;
        stops->points[place] = stops->points[place - 1];
    }
    stops->points[place] = cut;
}

static void add_cuts(Stops *stops, const Curve *curve, Bounds box, Vec2 to)
{
    Vec2 from = stops->points[0];
    Arena arena;

    arena_init(&arena);
    Conic line = curve_conic(&arena, curve);

    for (int i = 0; i < 4; i++) {
        Axis axis = i < 2 ? AXIS_X : AXIS_Y;
        double side = vec2_get(i % 2 ? box.most : box.least, axis);

        if (COMPARE(vec2_get(from, axis), side) * COMPARE(vec2_get(to, axis), side) < 0)
            insert_cut(stops, box, line_point_at(&line, axis, side), from.y < to.y);
    }
    arena_release(&arena);
}

/*
 * The stops of a half-edge, in its direction. An edge of the frame needs no cuts, since all of it
 * is moved to one side of the box.
 */
static Stops find_stops(Flattened *flat, const Arrangement *arrangement, uint32_t half_edge)
{
    const Bounds *box = arrangement_clip(arrangement);
    uint32_t edge = half_edge / 2;
    Span span = arrangement->dcel.edges.items[edge];
    Stops stops = {{flatten_vertex(arrangement, span.from)}, 1};
    Vec2 to = flatten_vertex(arrangement, span.to);

    if (box && (!is_within(box, stops.points[0]) || !is_within(box, to))) {
        Curve curve = arrangement_curve(arrangement, edge);

        flat->was_clipped = true;
        if (arrangement_shows(arrangement, edge_cell(edge)) && !curve_is_arc(&curve))
            add_cuts(&stops, &curve, *box, to);
    }
    stops.points[stops.count++] = to;
    for (int i = 0, j = stops.count - 1; half_edge % 2 && i < j; i++, j--) {
        Vec2 first = stops.points[i];

        stops.points[i] = stops.points[j];
        stops.points[j] = first;
    }
    return stops;
}

static void add_inside(Flattened *flat, const Arrangement *arrangement, uint32_t half_edge)
{
    const Vec2 *vertices = arrangement->vertices.rounded.items;

    if (arrangement_is(arrangement, KIND_CURVED)) {
        Curve curve = arrangement_curve(arrangement, half_edge / 2);

        if (curve_is_arc(&curve))
            add_inside_of_arc(flat, &curve, half_edge % 2);
    } else if (arrangement->surface.type->segments_per_unit > 0) {
        add_inside_of_segment(flat, &arrangement->surface,
                              vertices[dcel_origin(&arrangement->dcel, half_edge)],
                              vertices[dcel_origin(&arrangement->dcel, half_edge ^ 1)]);
    }
}

void flatten_edge(Flattened *flat, const Arrangement *arrangement, uint32_t half_edge)
{
    const Bounds *box = arrangement_clip(arrangement);
    Stops stops = find_stops(flat, arrangement, half_edge);
    int first = 0;
    int last = stops.count - 1;

    while (box && first < last && !is_within(box, stops.points[first]))
        first++;
    while (box && first < last && !is_within(box, stops.points[last]))
        last--;
    if (first == last)
        return;
    flattened_add(flat, stops.points[first], false);
    add_inside(flat, arrangement, half_edge);
    flattened_add(flat, stops.points[last], false);
}

/* A bit for each side of the box that a point is on. */
static unsigned sides_at(Bounds box, Vec2 at)
{
    return (unsigned)((at.x == box.least.x) | (at.x == box.most.x) << 1 |
                      (at.y == box.least.y) << 2 | (at.y == box.most.y) << 3);
}

/* Whether a ring is the same without a point, because it and its neighbours lie along one side. */
static bool is_idle(const Flattened *flat, Bounds box, size_t before, size_t point, size_t after)
{
    const Vec2 *at = flat->points.items;
    const bool *is_through = flat->is_through.items;

    if (is_through[before] || is_through[point] || is_through[after])
        return false;
    return sides_at(box, at[point]) != 0 &&
           (vec2_equal(at[point], at[before]) || vec2_equal(at[point], at[after]) ||
            sides_at(box, at[before]) & sides_at(box, at[point]) & sides_at(box, at[after]));
}

static void move_point(Flattened *flat, size_t from, size_t to)
{
    flat->points.items[to] = flat->points.items[from];
    flat->is_through.items[to] = flat->is_through.items[from];
}

/*
 * Drops the idle points of the ring that begins at `start`. A ring that encloses nothing of the box
 * still keeps three points.
 */
static void drop_idle_points(Flattened *flat, Bounds box, size_t start)
{
    size_t first = start;
    size_t end = start;

    for (size_t i = start; i < flat->points.count; i++) {
        check_interrupt_at(i);
        while (end - first >= 2 && is_idle(flat, box, end - 2, end - 1, i))
            end--;
        move_point(flat, i, end++);
    }
    while (end - first >= 3) {
        if (is_idle(flat, box, end - 2, end - 1, first))
            end--;
        else if (is_idle(flat, box, end - 1, first, first + 1))
            first++;
        else
            break;
    }
    for (size_t i = first; i < end; i++)
        move_point(flat, i, i - first + start);
    flat->points.count = flat->is_through.count = end - first + start;
    while (flat->points.count < start + 3)
        flattened_add(flat, flat->points.items[start], false);
}

void flatten_loop(Flattened *flat, const Arrangement *arrangement, const uint32_t *half_edges,
                  size_t count)
{
    const Bounds *box = arrangement_clip(arrangement);
    size_t start = flat->points.count;

    for (size_t i = 0; i < count; i++) {
        Stops stops = find_stops(flat, arrangement, half_edges[i]);

        check_interrupt_at(i);
        for (int j = 0; j + 1 < stops.count; j++)
            flattened_add(flat, box ? bounds_clamp(*box, stops.points[j]) : stops.points[j], false);
        add_inside(flat, arrangement, half_edges[i]);
    }
    if (box)
        drop_idle_points(flat, *box, start);
}

void flattened_add_waypoints(Flattened *flat, const Surface *surface, Vec2 to)
{
    surface_add_edge(surface, to, &flat->points);
    flat->points.count--;
    while (flat->is_through.count < flat->points.count)
        vector_push(&flat->is_through, false);
}

void flattened_free(Flattened *flat)
{
    vector_free(&flat->points);
    vector_free(&flat->is_through);
}
