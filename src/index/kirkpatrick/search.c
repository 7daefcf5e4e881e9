/* The method `kirkpatrick`: down the hierarchy to a triangle, and from that to a cell. */
#include "index/kirkpatrick/hierarchy.h"

static inline Cell kirkpatrick_search(Probe probe, const void *index)
{
    const Hierarchy *hierarchy = index;
    bool was_on_line = false;
    Arena arena;

    if (!probe_enclosure(probe, hierarchy->power))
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

        graph_node_label(node, "corner %u to %u", spoke.hub + 1, spoke.tip + 1);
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
