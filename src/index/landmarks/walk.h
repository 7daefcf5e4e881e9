/*
 * The walk along a line from a landmark to the point (Haran, 2006, section 4.3).
 *
 * The walk runs infinitesimally to the right of the line, and starts just ahead of the landmark. So
 * a vertex on the line counts as left of it, an edge along it is never crossed, and an edge through
 * the landmark is already behind. In each face it goes straight to the last boundary edge that it
 * crosses, so no face is entered twice.
 */
#ifndef PTLOC_INDEX_LANDMARKS_WALK_H
#define PTLOC_INDEX_LANDMARKS_WALK_H

#include "index/landmarks/landmarks.h"

typedef struct Walk {
    Probe probe;
    Position start;
    Recipe midpoint;       /* the start's recipe, if it is a midpoint */
    Element start_element; /* the element that the start lies on, or NONE */
    Vec2 rough_start;      /* the start and the point, in the unit square */
    Vec2 rough_point;
    Bounds bounds; /* the bounds of the rounded line */

    /* The results of scanning the present face's boundary. */
    uint32_t last_edge; /* the edge that the walk crosses last, or NONE */
    int last_side;      /* the side of that edge on which the point lies */
    Element held;       /* an element that holds the point, or NONE */
} Walk;

/* -1, 0 or 1 as a vertex is right of, on or left of the line. */
static inline int side_of_walk(const Walk *walk, uint32_t vertex)
{
    if (element_of_vertex(vertex) == walk->start_element)
        return 0;
    Position position = arrangement_vertex(walk->probe.arrangement, vertex);
    int side = orientation(&walk->start, walk->probe.point, &position);

    TRACE(walk->probe, (Focus){.node = NO_NODE}, "%s against the walk => %s",
          cell_name(walk->probe.arrangement, vertex_cell(vertex)).text,
          word_for_side(side, "right", "left"));
    return side;
}

/* -1 or 1 if an edge lies on that side of another's line, touching it or not; else 0. */
static inline int side_of_edge(const Arrangement *arrangement, uint32_t line, uint32_t edge)
{
    Span fixed = arrangement->dcel.edges.items[line];
    Span span = arrangement->dcel.edges.items[edge];
    int sum = 0;

    for (int end = 0; end < 2; end++) {
        uint32_t vertex = end ? span.to : span.from;
        Position position = arrangement_vertex(arrangement, vertex);

        if (vertex != fixed.from && vertex != fixed.to)
            sum += edge_side(arrangement, line, &position);
    }
    return COMPARE(sum, 0);
}

/*
 * Whether the walk crosses `edge` after `last_edge`. Edges do not cross each other, so at least one
 * of the two lies on one side of the other's line.
 */
static inline bool is_crossed_later(const Walk *walk, uint32_t edge, int point_side)
{
    int side = side_of_edge(walk->probe.arrangement, walk->last_edge, edge);

    if (side != 0)
        return side == walk->last_side;
    return side_of_edge(walk->probe.arrangement, edge, walk->last_edge) != point_side;
}

static inline bool starts_on(const Walk *walk, Element element, Span span)
{
    return element == walk->start_element || element_of_vertex(span.from) == walk->start_element ||
           element_of_vertex(span.to) == walk->start_element;
}

/* Tests one element of the present face's boundary, and updates `last_edge` and `held`. */
static inline void walk_offer(Walk *walk, Element element)
{
    Span span = element_span(&walk->probe.arrangement->dcel, element);
    uint32_t edge = element_index(element);
    int from = side_of_walk(walk, span.from);
    int to = span.to == span.from ? from : side_of_walk(walk, span.to);

    if (UNLIKELY(from == 0 || to == 0)) {
        int after_from = from == 0 ? probe_vertex(walk->probe, span.from, NO_NODE) : 1;
        int after_to = to == 0 ? probe_vertex(walk->probe, span.to, NO_NODE) : 1;

        if (after_from == 0 || after_to == 0)
            walk->held = element_of_vertex(after_from == 0 ? span.from : span.to);
        else if (from == to && after_from != after_to)
            walk->held = element;
    }
    if ((from < 0) == (to < 0) || walk->held != NONE || starts_on(walk, element, span))
        return;
    int side = probe_edge(walk->probe, edge, NO_NODE);

    /* The line crosses the edge upwards if it has the edge's first vertex on its left. */
    if (side == 0) {
        walk->held = element;
    } else if (side == (from < 0 ? -1 : 1) &&
               edge_side(walk->probe.arrangement, edge, &walk->start) == -side &&
               (walk->last_edge == NONE ||
                (edge != walk->last_edge && is_crossed_later(walk, edge, side)))) {
        walk->last_edge = edge;
        walk->last_side = side;
    }
}

static inline bool may_touch_box(const Walk *walk, const Bounds *box)
{
    return bounds_meet(box, &walk->bounds) &&
           !line_surely_misses(&walk->start, walk->probe.point, box->least, box->most);
}

typedef void (*WalkOffer)(Walk *walk, Element element);

ALWAYS_INLINE void offer_item(Walk *walk, const Bounds *box, BoxItem item, WalkOffer offer)
{
    Bounds bounds = box_item_bounds(box, &item);

    if (bounds_meet(&bounds, &walk->bounds))
        offer(walk, item.element);
}

/* Offers the elements whose boxes the walk may touch. The tree is traversed depth first. */
ALWAYS_INLINE void scan_large_face(Walk *walk, const LandmarkIndex *index, FaceTree tree,
                                   WalkOffer offer)
{
    const BoxItem *elements = landmark_section(index, index->elements);
    const Bounds *boxes = landmark_section(index, index->boxes);
    BoxLevels levels;

    box_levels_init(&levels, tree.element_count);
    for (uint32_t at = 0, level = (uint32_t)levels.root, steps = 0;;) {
        const Bounds *box = &boxes[tree.first_box + levels.starts[level] + at];
        bool touches = may_touch_box(walk, box);

        check_interrupt_at(++steps);
        TRACE(walk->probe, (Focus){.node = NO_NODE}, "box of edges against the walk => %s",
              touches ? "may touch" : "apart");
        if (touches && level > 0) {
            level--;
            at *= BOX_FANOUT;
            continue;
        }
        for (uint32_t i = at * BOX_FANOUT;
             touches && i < (at + 1) * BOX_FANOUT && i < tree.element_count; i++)
            offer_item(walk, box, elements[tree.first_element + i], offer);
        for (; (at + 1) % BOX_FANOUT == 0 || at + 1 == box_level_size(&levels, (int)level);
             level++) {
            if (level == (uint32_t)levels.root)
                return;
            at /= BOX_FANOUT;
        }
        at++;
    }
}

/* The next face of the walk, or the same if it holds the point. Check `held` first. */
static inline FaceLink cross_face(Walk *walk, const LandmarkIndex *index, FaceLink link)
{
    const Dcel *dcel = &walk->probe.arrangement->dcel;

    walk->last_edge = NONE;
    if (link & LARGE_FACE) {
        scan_large_face(walk, index, *tree_at(index, link), walk_offer);
    } else {
        const Loop *loop = loop_at(index, link);

        for (uint32_t i = 0; i < loop->count; i++)
            walk_offer(walk, element_of_edge(loop->corners[i].edge));
    }
    if (walk->last_edge == NONE)
        return link;
    return link_of_face(index, walk->last_side > 0 ? dcel_face_above(dcel, walk->last_edge)
                                                   : dcel_face_below(dcel, walk->last_edge));
}

/* The way that an edge leaves the start, in clockwise order from the walk's direction. */
typedef enum Bearing {
    BEARING_RIGHT,
    BEARING_BACK,
    BEARING_LEFT,
    BEARING_AHEAD
} Bearing;

/*
 * The face that the walk enters from a vertex: the one left of the first edge clockwise from its
 * direction. Edges are compared by their Bearing, and then with each other.
 */
static inline uint32_t face_from_vertex(const Walk *walk, uint32_t vertex)
{
    const Arrangement *arrangement = walk->probe.arrangement;
    const Dcel *dcel = &arrangement->dcel;
    uint32_t first = dcel->vertex_links.items[vertex];
    bool heads_right = position_compare(walk->probe.point, &walk->start) > 0;
    uint32_t half_edge = first;
    uint32_t best = NONE;
    Bearing best_bearing = BEARING_RIGHT;

    if (first & ISOLATED)
        return dcel_face_around(dcel, vertex);
    do {
        uint32_t end = dcel_origin(dcel, half_edge ^ 1);
        Position far = arrangement_vertex(arrangement, end);
        int side = side_of_walk(walk, end);
        Bearing along = (end > vertex) == heads_right ? BEARING_AHEAD : BEARING_BACK;
        Bearing bearing = side < 0 ? BEARING_RIGHT : side > 0 ? BEARING_LEFT : along;

        if (best == NONE || bearing < best_bearing ||
            (bearing == best_bearing &&
             edge_side(arrangement, best / 2, &far) == (best % 2 ? -1 : 1))) {
            best = half_edge;
            best_bearing = bearing;
        }
        half_edge = dcel_clockwise(dcel, half_edge);
    } while (half_edge != first);
    return dcel->half_edges.items[best].face;
}

/* The face that the walk enters from a start on an edge or a vertex. */
static inline uint32_t first_face(const Walk *walk)
{
    const Dcel *dcel = &walk->probe.arrangement->dcel;
    uint32_t index = element_index(walk->start_element);

    if (!element_is_edge(walk->start_element))
        return face_from_vertex(walk, index);
    int side = probe_edge(walk->probe, index, NO_NODE);

    if (side == 0)
        side = position_compare(&walk->start, walk->probe.point);
    return side > 0 ? dcel_face_above(dcel, index) : dcel_face_below(dcel, index);
}

#endif
