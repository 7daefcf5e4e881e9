/* The method `landmarks`: choose a landmark, then walk from it. */
#include "index/landmarks/choice.h"
#include "index/landmarks/walk.h"

static inline Cell landmarks_search(Probe probe, const void *data)
{
    const Arrangement *arrangement = probe.arrangement;
    const LandmarkIndex *index = data;
    const Landmark *landmarks = landmark_section(index, index->landmarks);

    /* A map without edges has no midpoints. Its one face holds any point that is no vertex. */
    if (index->count == 0) {
        if (dcel_vertex_count(&arrangement->dcel) == 0)
            return face_cell(OUTER_FACE);
        return walk_from(probe, index, arrangement_vertex(arrangement, 0), vertex_cell(0));
    }
    Landmark landmark = landmarks[index->grid_side ? choose_on_grid(probe, index)
                                                   : choose_in_kd_tree(probe, index)];
    Cell cell = {(CellKind)landmark.kind, landmark.index};
    Position start = position_of_doubles(landmark.at);
    Recipe midpoint = {.kind = RECIPE_MIDPOINT};

    if (cell.kind == CELL_VERTEX) {
        start = arrangement_vertex(arrangement, cell.index);
    } else if (index->generator == GENERATOR_MIDPOINTS) {
        midpoint.segments[0] = arrangement->dcel.edges.items[cell.index];
        start.recipe = &midpoint;
        start.table = &arrangement->vertices;
    }
    return walk_from(probe, index, start, cell);
}

DEFINE_SEARCH(landmarks)

static void landmarks_describe(const void *data, Figures *figures)
{
    const LandmarkIndex *index = data;

    vector_push(figures, (Figure){"landmarks", index->count});
    vector_push(figures, (Figure){"large_faces", index->large_face_count});
}

static void add_range(GraphNode *node, uint32_t first, uint32_t end, const char *label)
{
    if (first < end)
        vector_push(&node->links, (GraphLink){kd_node_id(first, end), label});
}

static void landmarks_graph(const void *data, NodeId id, GraphNode *node)
{
    const LandmarkIndex *index = data;
    const Landmark *landmarks = landmark_section(index, index->landmarks);
    uint32_t first = (uint32_t)(id >> 32);
    uint32_t end = (uint32_t)id;

    if (id == ROOT_NODE) {
        graph_node_label(node, "%s of %u landmarks", index->grid_side ? "grid" : "kd-tree",
                         index->count);
        add_range(node, 0, index->grid_side ? 0 : index->count, NULL);
        for (uint32_t i = 0; index->grid_side && i < index->count; i++)
            add_range(node, i, i + 1, NULL);
        return;
    }
    uint32_t middle = first + (end - first) / 2;
    Landmark landmark = landmarks[middle];
    Cell cell = {(CellKind)landmark.kind, landmark.index};

    graph_node_label(node, "landmark %u (%g, %g): %s %u", middle + 1, landmark.at.x, landmark.at.y,
                     cell_kind_name(cell.kind), cell_number(cell));
    add_range(node, first, middle, landmark.axis == AXIS_X ? "left" : "below");
    add_range(node, middle + 1, end, landmark.axis == AXIS_X ? "right" : "above");
}

const Method LANDMARKS_METHOD = {.name = "landmarks",
                                 .version = 1,
                                 .build = landmarks_build,
                                 .locate = landmarks_locate,
                                 .explain = landmarks_explain,
                                 .describe = landmarks_describe,
                                 .graph = landmarks_graph};
