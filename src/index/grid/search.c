/* The method `auto`: searching the grid that grid.h describes. */
#include "index/grid/grid.h"
#include "index/ray.h"
#include "index/ric/dag.h"

/* A query point within a leaf. */
typedef struct Local {
    int32_t x;
    int32_t y;
} Local;

/* How a point lies to an element. `above` only matters between the ends. */
typedef struct Relation {
    bool after_from;
    bool after_to;
    bool above;
    bool unsure;
} Relation;

/* Free of branches: which way they would go is close to random. */
static inline Relation relate_to_sketch(const Sketch *sketch, Local point)
{
    int32_t height = sketch->a * point.x + sketch->b * point.y + sketch->c;
    bool after_from = point.x > sketch->from_x;
    bool after_to = point.x > sketch->to_x;
    bool near_line = (uint32_t)(height + SKETCH_TOLERANCE) <= 2 * SKETCH_TOLERANCE;
    bool near_end = (point.x == sketch->from_x) | (point.x == sketch->to_x);

    return (Relation){after_from, after_to, height > 0,
                      near_end | (near_line & (after_from ^ after_to))};
}

/* The element's change if the walk crosses it an odd number of times, else 0. Flags may be set. */
static inline uint32_t change_on_walk(const Sketch *sketch, Relation relation)
{
    bool from_sunken = sketch->change & SKETCH_FROM_SUNKEN;
    bool to_sunken = sketch->change & SKETCH_TO_SUNKEN;
    uint32_t crossed = (relation.after_from & (relation.above ^ from_sunken)) ^
                       (relation.after_to & (relation.above ^ to_sunken));

    return sketch->change & -crossed;
}

static inline const Element *leaf_elements(const GridLeaf *leaf)
{
    return (const void *)&leaf->sketches[leaf->count];
}

/* The walk again, asking the kernel wherever a sketch is unsure. */
static __attribute__((noinline)) Cell walk_exactly(Probe probe, const GridLeaf *leaf, Local local)
{
    uint32_t face = leaf->base;

    for (uint32_t i = 0; i < leaf->count; i++) {
        Relation relation = relate_to_sketch(&leaf->sketches[i], local);
        Element element = leaf_elements(leaf)[i];

        if (relation.unsure) {
            Span span = element_span(&probe.arrangement->dcel, element);
            int from = probe_vertex(probe, span.from, NO_NODE);
            int to = probe_vertex(probe, span.to, NO_NODE);

            if (from == 0 || to == 0)
                return vertex_cell(from == 0 ? span.from : span.to);
            int side = from == to ? 1 : probe_edge(probe, element_index(element), NO_NODE);

            if (side == 0)
                return element_cell(element);
            relation = (Relation){from > 0, to > 0, side > 0, false};
        }
        face ^= change_on_walk(&leaf->sketches[i], relation);
    }
    return face_cell(face & ~SKETCH_FLAGS);
}

static const char *word_for_relation(Relation relation)
{
    if (relation.unsure)
        return "too close to tell";
    if (relation.after_from == relation.after_to)
        return relation.after_to ? "right" : "left";
    return relation.above ? "above" : "below";
}

static inline Cell walk_from_landmark(Probe probe, const GridLeaf *leaf, Local local)
{
    uint32_t face = leaf->base;
    bool unsure = false;

    for (uint32_t i = 0; i < leaf->count; i++) {
        Relation relation = relate_to_sketch(&leaf->sketches[i], local);

        TRACE(probe, focus_on_element(probe.arrangement, leaf_elements(leaf)[i], NO_NODE),
              "sketch of %s %u => %s", cell_kind_name(element_cell(leaf_elements(leaf)[i]).kind),
              element_index(leaf_elements(leaf)[i]) + 1, word_for_relation(relation));
        unsure |= relation.unsure;
        face ^= change_on_walk(&leaf->sketches[i], relation);
    }
    if (UNLIKELY(unsure))
        return walk_exactly(probe, leaf, local);
    return face_cell(face & ~SKETCH_FLAGS);
}

/* The grid cell that a point is in. */
typedef struct Spot {
    int64_t x; /* the point's ticks */
    int64_t y;
    uint32_t shift_x;
    uint32_t shift_y;
    const GridEntry *entry;
} Spot;

/* In the graph, a grid cell's id is the offset of its entry. */
static NodeId id_of_entry(const Grid *grid, const GridEntry *entry)
{
    return (NodeId)((const char *)entry - (const char *)grid);
}

static double border_of(const Ruler *ruler, int64_t tick, uint32_t shift, int after)
{
    return ((double)(((tick >> shift) + after) << shift) + ruler->offset) / ruler->scale;
}

static void describe_entry(const Grid *grid, GridEntry entry, GraphNode *node)
{
    if (grid_entry_tag(entry) == GRID_FACE)
        graph_node_label(node, "face %u", grid_entry_face(entry));
    else if (grid_entry_tag(entry) == GRID_LEAF)
        graph_node_label(node, "landmark, sketches: %u",
                         ((const GridLeaf *)grid_entry_block(grid, entry))->count);
    else if (grid_entry_tag(entry) == GRID_DIVIDED)
        graph_node_label(node, "grid of %u by %u", 1U << grid_entry_bits(entry),
                         1U << grid_entry_bits(entry));
    else
        graph_node_label(node, "crowded");
}

static void trace_spot(Trace *trace, const Grid *grid, Spot spot)
{
    Focus focus = {id_of_entry(grid, spot.entry),
                   TRAIL_BOX,
                   {border_of(&grid->rulers.x, spot.x, spot.shift_x, 0),
                    border_of(&grid->rulers.y, spot.y, spot.shift_y, 0)},
                   {border_of(&grid->rulers.x, spot.x, spot.shift_x, 1),
                    border_of(&grid->rulers.y, spot.y, spot.shift_y, 1)}};
    GraphNode node = {0};

    describe_entry(grid, *spot.entry, &node);
    trace_step(trace, focus, "grid cell from (%g, %g) to (%g, %g) => %s", focus.from.x,
               focus.from.y, focus.to.x, focus.to.y, node.label);
}

static inline Spot find_spot(Probe probe, const Grid *grid, int64_t x, int64_t y)
{
    const GridEntry *top = (const void *)(grid + 1);
    Spot spot = {x, y, grid->shift_x, grid->shift_y,
                 &top[(x >> grid->shift_x) * grid->rows + (y >> grid->shift_y)]};

    for (;;) {
        if (UNLIKELY(probe.trace))
            trace_spot(probe.trace, grid, spot);
        if (grid_entry_tag(*spot.entry) != GRID_DIVIDED)
            return spot;
        const GridEntry *cells = grid_entry_block(grid, *spot.entry);
        uint32_t bits = grid_entry_bits(*spot.entry);
        int64_t mask = (INT64_C(1) << bits) - 1;

        spot.shift_x -= bits;
        spot.shift_y -= bits;
        spot.entry = &cells[(x >> spot.shift_x & mask) << bits | (y >> spot.shift_y & mask)];
    }
}

static inline const Dag *dag_of(const Grid *grid)
{
    return (const void *)((const char *)grid + grid->dag_offset);
}

/* Out of line, which keeps the common path short. */
static __attribute__((noinline)) Cell search_crowd(Probe probe, const Grid *grid)
{
    return dag_search(probe, dag_of(grid));
}

static inline Cell grid_search(Probe probe, const void *index)
{
    const Grid *grid = index;
    Vec2 ticks;

    if (!ticks_of(&grid->rulers, probe.point->at, &ticks)) {
        TRACE(probe, (Focus){.node = ROOT_NODE}, "bounds of the map => outside");
        return face_cell(OUTER_FACE);
    }
    Spot spot = find_spot(probe, grid, (int64_t)ticks.x, (int64_t)ticks.y);

    if (grid_entry_tag(*spot.entry) == GRID_FACE)
        return face_cell(grid_entry_face(*spot.entry));
    if (UNLIKELY(grid_entry_tag(*spot.entry) == GRID_CROWDED))
        return search_crowd(probe, grid);

    Local local = {(int32_t)(spot.x >> (spot.shift_x - LOCAL_BITS) & (LOCAL_SIZE - 1)),
                   (int32_t)(spot.y >> (spot.shift_y - LOCAL_BITS) & (LOCAL_SIZE - 1))};

    return walk_from_landmark(probe, grid_entry_block(grid, *spot.entry), local);
}

DEFINE_SEARCH(grid)

/* Whether the best edge so far lies wholly within the ticks that the ray has passed to reach y. */
static bool ray_has_met(const Ray *ray, const Grid *grid, int64_t y)
{
    if (ray->edge == NONE)
        return false;
    Focus edge = focus_on_element(ray->probe.arrangement, element_of_edge(ray->edge), NO_NODE);

    if (ray->direction == ABOVE)
        return (int64_t)tick_of(&grid->rulers.y, fmax(edge.from.y, edge.to.y)) < y;
    return (int64_t)tick_of(&grid->rulers.y, fmin(edge.from.y, edge.to.y)) > y;
}

/* Goes from grid cell to grid cell. The DAG holds all that lies over and under a crowded one. */
static uint32_t grid_shoot(Probe probe, const void *index, Side direction)
{
    const Grid *grid = index;
    double x = tick_of(&grid->rulers.x, probe.point->at.x);
    int64_t last = (int64_t)grid->rulers.y.extent - 1;
    int64_t y = (int64_t)fmin(fmax(tick_of(&grid->rulers.y, probe.point->at.y), 0), (double)last);
    Ray ray = ray_make(probe, direction);

    while (x >= 0 && x < grid->rulers.x.extent && y >= 0 && y <= last &&
           !ray_has_met(&ray, grid, y)) {
        Spot spot = find_spot(probe, grid, (int64_t)x, y);

        if (grid_entry_tag(*spot.entry) == GRID_CROWDED)
            return dag_shoot(probe, dag_of(grid), direction);
        if (grid_entry_tag(*spot.entry) == GRID_LEAF) {
            const GridLeaf *leaf = grid_entry_block(grid, *spot.entry);

            for (uint32_t i = 0; i < leaf->count; i++)
                ray_offer(&ray, leaf_elements(leaf)[i]);
        }
        y = direction == ABOVE ? ((y >> spot.shift_y) + 1) << spot.shift_y
                               : (y >> spot.shift_y << spot.shift_y) - 1;
    }
    return ray.edge;
}

static void grid_graph(const void *index, NodeId id, GraphNode *node)
{
    const Grid *grid = index;
    const GridEntry *cells = (const void *)(grid + 1);
    size_t count = (size_t)grid->columns * grid->rows;

    if (id == ROOT_NODE) {
        graph_node_label(node, "grid of %u by %u", grid->columns, grid->rows);
    } else if (id >= DAG_NODE_IDS) {
        dag_graph(dag_of(grid), id, node);
        return;
    } else {
        GridEntry entry = *(const GridEntry *)((const char *)grid + id);

        describe_entry(grid, entry, node);
        if (grid_entry_tag(entry) == GRID_CROWDED)
            vector_push(&node->links, (GraphLink){dag_node_id(dag_of(grid)->root), NULL});
        if (grid_entry_tag(entry) != GRID_DIVIDED)
            return;
        cells = grid_entry_block(grid, entry);
        count = (size_t)1 << 2 * grid_entry_bits(entry);
    }
    for (size_t i = 0; i < count; i++)
        vector_push(&node->links, (GraphLink){id_of_entry(grid, &cells[i]), NULL});
}

static void grid_describe(const void *index, Figures *figures)
{
    const Grid *grid = index;
    const uint32_t *cells = grid->cells_with_tag;

    vector_push(figures, (Figure){"levels", grid->levels});
    vector_push(figures,
                (Figure){"grid_cells", cells[GRID_FACE] + cells[GRID_LEAF] + cells[GRID_CROWDED]});
    vector_push(figures, (Figure){"landmarks", cells[GRID_LEAF]});
    vector_push(figures, (Figure){"crowded_cells", cells[GRID_CROWDED]});
    if (grid->dag_offset != 0)
        dag_describe(dag_of(grid), figures);
}

const Method AUTO_METHOD = {.name = "auto",
                            .version = 1,
                            .is_tunable = true,
                            .build = grid_build,
                            .locate = grid_locate,
                            .explain = grid_explain,
                            .shoot = grid_shoot,
                            .describe = grid_describe,
                            .graph = grid_graph};
