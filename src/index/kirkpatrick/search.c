/* The method `kirkpatrick`: down the hierarchy to a triangle, and from that to a cell. */
#include "index/kirkpatrick/hierarchy.h"

/* The edge between two corners, or NONE. The edges from one vertex are sorted bottom to top. */
static uint32_t edge_between(const Corners *corners, uint32_t a, uint32_t b)
{
    const Dcel *dcel = &corners->arrangement->dcel;
    Span wanted = {a < b ? a : b, a < b ? b : a};
    Position end = corner_position(corners, wanted.to);

    for (uint32_t low = 0, high = dcel_edge_count(dcel); low < high;) {
        uint32_t middle = low + (high - low) / 2;
        Span edge = dcel->edges.items[middle];

        if (edge.from == wanted.from && edge.to == wanted.to)
            return middle;
        if (edge.from != wanted.from ? edge.from < wanted.from
                                     : edge_side(corners->arrangement, middle, &end) > 0)
            low = middle + 1;
        else
            high = middle;
    }
    return NONE;
}

/* The cell of a point that may be on the triangle's border. */
static inline Cell cell_in_triangle(Probe probe, const Corners *corners, const Triangle *triangle)
{
    int touched = -1;

    for (int i = 0; i < 3; i++) {
        uint32_t from = triangle->corner[i];
        uint32_t to = triangle->corner[(i + 1) % 3];
        int side = corners_side(corners, from, to, probe.point);

        TRACE(probe,
              (Focus){NO_NODE, TRAIL_LINE, corner_position(corners, from).at,
                      corner_position(corners, to).at},
              "side from corner %u to corner %u => %s", from + 1, to + 1, side ? "left" : "on");
        if (side == 0 && touched >= 0)
            return vertex_cell(touched + 1 == i ? from : to);
        touched = side == 0 ? i : touched;
    }
    uint32_t edge = touched < 0 ? NONE
                                : edge_between(corners, triangle->corner[touched],
                                               triangle->corner[(touched + 1) % 3]);

    return edge == NONE ? face_cell(triangle->face) : edge_cell(edge);
}

static inline Cell kirkpatrick_search(Probe probe, const void *index)
{
    const Hierarchy *hierarchy = index;
    bool is_within = hierarchy_reaches(hierarchy, probe.point->at);
    bool was_on_line = false;
    Arena arena;

    TRACE(probe, (Focus){.node = ROOT_NODE}, "enclosing triangle => %s",
          is_within ? "inside" : "outside the map");
    if (!is_within)
        return face_cell(OUTER_FACE);
    arena_init(&arena);
    Corners corners = corners_make(probe.arrangement, hierarchy->power, &arena);
    uint32_t link = hierarchy_descend(probe, hierarchy, &corners, &was_on_line);
    const Triangle *triangle = &hierarchy_triangles(hierarchy)[link & ~TERMINAL];
    Cell cell =
        was_on_line ? cell_in_triangle(probe, &corners, triangle) : face_cell(triangle->face);

    probe_arrive(probe, link);
    arena_release(&arena);
    return cell;
}

DEFINE_SEARCH(kirkpatrick)

static void kirkpatrick_describe(const void *index, Figures *figures)
{
    const Hierarchy *hierarchy = index;

    vector_push(figures, (Figure){"levels", hierarchy->levels});
    vector_push(figures, (Figure){"triangles", hierarchy->triangle_count});
    vector_push(figures, (Figure){"nodes", hierarchy->spoke_count + hierarchy->triangle_count});
    vector_push(figures, (Figure){"depth", hierarchy->depth});
}

static void kirkpatrick_graph(const void *index, NodeId id, GraphNode *node)
{
    const Hierarchy *hierarchy = index;

    if (id == ROOT_NODE) {
        graph_node_label(node, "enclosing triangle");
        vector_push(&node->links, (GraphLink){hierarchy->root, NULL});
    } else if (id & TERMINAL) {
        Triangle triangle = hierarchy_triangles(hierarchy)[(uint32_t)id & ~TERMINAL];

        graph_node_label(node, "triangle %u %u %u: face %u", triangle.corner[0] + 1,
                         triangle.corner[1] + 1, triangle.corner[2] + 1, triangle.face);
    } else {
        Spoke spoke = hierarchy_spokes(hierarchy)[id];

        graph_node_label(node, "corner %u to %u", spoke.hub + 1, spoke.rim + 1);
        vector_push(&node->links, (GraphLink){spoke.child[1], "left"});
        vector_push(&node->links, (GraphLink){spoke.child[0], "right"});
    }
}

const Method KIRKPATRICK_METHOD = {.name = "kirkpatrick",
                                   .version = 1,
                                   .is_tunable = true,
                                   .build = hierarchy_build,
                                   .locate = kirkpatrick_locate,
                                   .explain = kirkpatrick_explain,
                                   .describe = kirkpatrick_describe,
                                   .graph = kirkpatrick_graph};
