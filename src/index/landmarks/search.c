/* The method `landmarks`: choose a landmark, then walk from it. */
#include "index/landmarks/choice.h"
#include "index/landmarks/loops.h"
#include "index/landmarks/parity.h"

/* Makes the walk's start exact. Most walks never need that, and it costs a few cache misses. */
static inline Walk *with_exact_start(Walk *walk, const LandmarkIndex *index)
{
    const Arrangement *arrangement = walk->probe.arrangement;

    /* An edit can leave a landmark of any generator inside a face. */
    if (walk->start_element == NONE)
        return walk;
    if (!element_is_edge(walk->start_element)) {
        walk->start = arrangement_vertex(arrangement, element_index(walk->start_element));
    } else if (index->generator == GENERATOR_MIDPOINTS) {
        walk->midpoint =
            (Recipe){.kind = RECIPE_MIDPOINT,
                     .segments = {element_span(&arrangement->dcel, walk->start_element)}};
        walk->start.recipe = &walk->midpoint;
        walk->start.table = &arrangement->vertices;
    }
    return walk;
}

static inline Cell walk_faces(Walk *walk, const LandmarkIndex *index, FaceLink link)
{
    if (walk->start_element != NONE) {
        link = element_is_edge(walk->start_element) ? step_off_edge(walk, index, link)
                                                    : turn_around_vertex(walk, index, link);
        if (link == NONE &&
            position_compare(&with_exact_start(walk, index)->start, walk->probe.point) == 0)
            return element_cell(walk->start_element);
        link = link == NONE ? link_of_face(index, first_face(walk)) : link;
    } else if (position_compare(&walk->start, walk->probe.point) == 0) {
        return face_cell(face_of_link(index, link));
    }
    for (size_t steps = 1;; steps++) {
        FaceLink next = link & LARGE_FACE ? NONE : cross_loop(walk, index, link);

        check_interrupt_at(steps);
        next = next == NONE ? cross_face(with_exact_start(walk, index), index, link) : next;
        if (walk->held != NONE)
            return element_cell(walk->held);
        TRACE(walk->probe, focus_on_segment(NO_NODE, walk->start.at, walk->probe.point->at),
              "face %u => %s", face_of_link(index, link), next == link ? "inside" : "left behind");
        if (next == link)
            return face_cell(face_of_link(index, link));
        link = next;
    }
}

static inline Landmark choose_landmark(Probe probe, const LandmarkIndex *index)
{
    const Landmark *landmarks = landmark_section(index, index->landmarks);

    /* A map without edges has no midpoints. Any vertex will do, since there is only one face. */
    if (index->count == 0)
        return (Landmark){probe.arrangement->vertices.rounded.items[0], element_of_vertex(0),
                          link_of_face(index, OUTER_FACE) & INT32_MAX, AXIS_X};
    return landmarks[index->grid_side ? choose_on_grid(probe, index)
                                      : choose_in_kd_tree(probe, index)];
}

/* The loops that lie next to a loop in memory are mostly its neighbours on the map. */
static inline void prefetch_around(const LandmarkIndex *index, FaceLink link)
{
    const uint32_t reach = 12 * CACHE_LINE;

    if (link & LARGE_FACE || link < reach)
        return;
    for (uint32_t offset = link - reach; offset <= link + reach; offset += CACHE_LINE)
        prefetch(landmark_section(index, offset));
}

static inline Cell walk_from(Probe probe, const LandmarkIndex *index, Landmark landmark)
{
    Walk walk = {.probe = probe,
                 .start = position_of_doubles(landmark.at),
                 .start_element = landmark.on,
                 .bounds = EMPTY_BOUNDS,
                 .last_edge = NONE,
                 .held = NONE};

    prefetch_around(index, landmark.face);
    in_unit_square(&index->square, landmark.at, &walk.rough_start);
    in_unit_square(&index->square, probe.point->at, &walk.rough_point);
    bounds_include(&walk.bounds, landmark.at);
    bounds_include(&walk.bounds, probe.point->at);
    if (!arrangement_is_plain(probe.arrangement))
        return walk_by_parity(walk, index, face_of_link(index, landmark.face));
    return walk_faces(&walk, index, landmark.face);
}

Cell landmarks_walk(Probe probe, const LandmarkIndex *index, Landmark landmark)
{
    return walk_from(probe, index, landmark);
}

static inline Cell landmarks_search(Probe probe, const void *data)
{
    const LandmarkIndex *index = data;
    Vec2 ticks;

    if ((!ticks_of(&index->square.rulers, probe.point->at, &ticks) &&
         !arrangement_is_enclosed(probe.arrangement)) ||
        dcel_vertex_count(&probe.arrangement->dcel) == 0) {
        TRACE(probe, (Focus){.node = ROOT_NODE}, "bounds of the map => outside");
        return face_cell(OUTER_FACE);
    }
    return walk_from(probe, index, choose_landmark(probe, index));
}

DEFINE_SEARCH(landmarks)

static void landmarks_describe(const void *data, Figures *figures)
{
    const LandmarkIndex *index = data;

    vector_push(figures, (Figure){"landmarks", index->count});
    vector_push(figures, (Figure){"large_faces", index->large_face_count});
    if (index->changed > 0)
        vector_push(figures, (Figure){"changed_edges", index->changed});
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
    Cell cell = landmark.on == NONE ? face_cell(face_of_link(index, landmark.face))
                                    : element_cell(landmark.on);
    bool by_x = landmark.axis == AXIS_X;

    graph_node_label(node, "landmark %u (%g, %g): %s", middle + 1, landmark.at.x, landmark.at.y,
                     cell_name(node->arrangement, cell).text);
    add_range(node, first, middle, by_x ? "left" : "below");
    add_range(node, middle + 1, end, by_x ? "right" : "above");
}

const Method LANDMARKS_METHOD = {.name = "landmarks",
                                 .version = 2,
                                 .serves = KIND_UNBOUNDED | KIND_CURVED,
                                 .build = landmarks_build,
                                 .update = landmarks_update,
                                 .locate = landmarks_locate,
                                 .explain = landmarks_explain,
                                 .describe = landmarks_describe,
                                 .graph = landmarks_graph};
