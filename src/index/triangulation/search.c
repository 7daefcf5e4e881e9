/*
 * The method `triangulation`: on each level, a walk to the point from the nearest corner of the
 * triangle found above.
 *
 * The walk is the straight one (Devillers, Pion and Teillaud, 2002), which ends on every
 * triangulation; one by visibility alone can go in circles among constraints. A corner on the line
 * of the walk counts as left of it.
 */
#include "index/triangulation/delaunay_hierarchy.h"

/* Marks the node of a face in the graph. Any other node is a facet. */
#define FACE_NODE ((NodeId)1 << 32)

/* The labels of a facet's links. */
static const char INSIDE[] = "inside";
static const char *const SIDE_NAMES[] = {"first side", "second side", "third side"};
static const char *const CORNER_NAMES[] = {"first corner", "second corner", "third corner"};

typedef struct Walk {
    Probe probe;
    const Corners *corners;
    const Facet *facets;
    size_t steps;
} Walk;

static inline uint32_t side_start(const Walk *walk, uint32_t side)
{
    return walk->facets[side / 3].triangle.corner[side % 3];
}

/* The point's side of the line from a corner to the start of `side`, as probe_line gives it. */
static inline int test_line(const Walk *walk, uint32_t from, uint32_t side)
{
    return probe_line(walk->probe, walk->corners, (Span){from, side_start(walk, side)}, side / 3);
}

/* Records the link by which the search leaves a facet. That is no comparison. */
static inline void note_link(Probe probe, uint32_t facet, const char *label)
{
    if (UNLIKELY(probe.trace))
        probe.trace->record(probe.trace, &(Step){.focus.node = facet, .outcome = label});
}

/* Leaves a facet by a side, and returns that side's twin. */
static inline uint32_t cross(Walk *walk, uint32_t side)
{
    check_interrupt_at(++walk->steps);
    note_link(walk->probe, side / 3, SIDE_NAMES[side % 3]);
    return walk->facets[side / 3].twin[side % 3];
}

/* Turns around a side's start, to the side that has the point left of it and within its corner. */
static inline uint32_t turn_to_point(Walk *walk, uint32_t side)
{
    uint32_t pivot = side_start(walk, side);

    if (test_line(walk, pivot, side_after(side, 1)) > 0) {
        while (test_line(walk, pivot, side_after(side, 2)) > 0)
            side = cross(walk, side_after(side, 2));
        return side;
    }
    do
        side = side_after(cross(walk, side), 1);
    while (test_line(walk, pivot, side_after(side, 1)) <= 0);
    return side;
}

static inline bool is_at_corner(const Walk *walk, uint32_t side)
{
    uint32_t corner = side_start(walk, side);
    Position position = corner_position(walk->corners, corner);
    bool is_at = position_compare(walk->probe.point, &position) == 0;

    TRACE(walk->probe, focus_on_line(walk->corners, corner, corner, side / 3), "corner %u => %s",
          corner + 1, is_at ? "on" : "apart");
    return is_at;
}

/* Walks from the start of a side to a facet of its level that holds the point. */
static inline uint32_t walk_straight(Walk *walk, uint32_t side)
{
    uint32_t origin = side_start(walk, side);

    if (is_at_corner(walk, side))
        return side / 3;
    uint32_t ahead = side_after(turn_to_point(walk, side), 1);

    /* The side ahead runs from the right of the walk to its left. */
    while (test_line(walk, side_start(walk, ahead), side_after(ahead, 1)) < 0) {
        uint32_t behind = cross(walk, ahead);
        bool is_apex_right = test_line(walk, origin, side_after(behind, 2)) > 0;

        ahead = side_after(behind, is_apex_right ? 2 : 1);
    }
    return ahead / 3;
}

/* The side that starts at a facet's nearest corner. Any corner would do, so doubles suffice. */
static inline uint32_t nearest_corner(const Walk *walk, uint32_t facet)
{
    const uint32_t *corner = walk->facets[facet].triangle.corner;
    Vec2 point = walk->probe.point->at;
    double least = HUGE_VAL;
    uint32_t nearest = 0;

    for (uint32_t i = 0; i < 3; i++) {
        Vec2 at = corner_position(walk->corners, corner[i]).at;
        double square = (at.x - point.x) * (at.x - point.x) + (at.y - point.y) * (at.y - point.y);

        if (square < least) {
            least = square;
            nearest = i;
        }
    }
    TRACE(walk->probe, (Focus){.node = facet}, "nearest of corners %u, %u and %u => %s",
          corner[0] + 1, corner[1] + 1, corner[2] + 1, CORNER_NAMES[nearest]);
    return 3 * facet + nearest;
}

static inline Cell triangulation_search(Probe probe, const void *index)
{
    const DelaunayHierarchy *hierarchy = index;
    uint32_t facet = hierarchy->facet_count - 1;
    Arena arena;

    if (!probe_enclosure(probe, hierarchy->power))
        return face_cell(OUTER_FACE);
    arena_init(&arena);
    Corners corners = corners_make(probe.arrangement, hierarchy->power, &arena);
    Walk walk = {probe, &corners, hierarchy_facets(hierarchy), 0};

    while (walk.facets[facet].level > 0)
        facet = walk_straight(&walk, hierarchy_side_below(hierarchy, nearest_corner(&walk, facet)));
    Cell cell = cell_in_triangle(probe, &corners, &walk.facets[facet].triangle);

    note_link(probe, facet, INSIDE);
    probe_arrive(probe, FACE_NODE | walk.facets[facet].triangle.face);
    arena_release(&arena);
    return cell;
}

DEFINE_SEARCH(triangulation)

static void triangulation_describe(const void *index, Figures *figures)
{
    const DelaunayHierarchy *hierarchy = index;

    vector_push(figures, (Figure){"levels", hierarchy->levels});
    vector_push(figures, (Figure){"triangles", hierarchy->triangle_count});
    vector_push(figures, (Figure){"nodes", hierarchy->facet_count});
}

static void graph_facet(const DelaunayHierarchy *hierarchy, uint32_t number, GraphNode *node)
{
    const Facet *facet = &hierarchy_facets(hierarchy)[number];
    const uint32_t *corner = facet->triangle.corner;

    graph_node_label(node, "triangle %u %u %u: level %u", corner[0] + 1, corner[1] + 1,
                     corner[2] + 1, facet->level);
    if (facet->level == 0)
        vector_push(&node->links, (GraphLink){FACE_NODE | facet->triangle.face, INSIDE});
    for (uint32_t i = 0; i < 3; i++) {
        if (facet->twin[i] != NONE)
            vector_push(&node->links, (GraphLink){facet->twin[i] / 3, SIDE_NAMES[i]});
        if (facet->level > 0)
            vector_push(
                &node->links,
                (GraphLink){hierarchy_side_below(hierarchy, 3 * number + i) / 3, CORNER_NAMES[i]});
    }
}

static void triangulation_graph(const void *index, NodeId id, GraphNode *node)
{
    const DelaunayHierarchy *hierarchy = index;

    if (id == ROOT_NODE) {
        graph_node_label(node, "enclosing triangle");
        vector_push(&node->links, (GraphLink){hierarchy->facet_count - 1, NULL});
    } else if (id & FACE_NODE) {
        graph_node_label(node, "face %u or its border", (uint32_t)id);
    } else {
        graph_facet(hierarchy, (uint32_t)id, node);
    }
}

const Method TRIANGULATION_METHOD = {.name = "triangulation",
                                     .version = 1,
                                     .build = delaunay_hierarchy_build,
                                     .locate = triangulation_locate,
                                     .explain = triangulation_explain,
                                     .describe = triangulation_describe,
                                     .graph = triangulation_graph};
