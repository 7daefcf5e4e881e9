/*
 * The method `auto`: the search of the grid that grid.h describes, one step at a time, and its
 * graph and figures. quick.c and batch.c are faster forms of the same search.
 */
#include "index/grid/grid.h"
#include "index/grid/raster.h"
#include "index/ray.h"
#include "surface/surface.h"

static const Sketch *last_sketch(const Grid *grid, GridEntry leaf)
{
    return first_sketch(grid, leaf) + grid_entry_size(leaf);
}

/*
 * Asks the kernel whether the walk crosses a lane. If the point lies on the lane's element, returns
 * false and sets `hit` to its cell.
 */
static bool cross_exactly(Probe probe, Lane lane, const Dot *ends, uint32_t *crossed, Cell *hit)
{
    Span span = element_span(&probe.arrangement->dcel, lane.element);
    int from = probe_vertex(probe, span.from, NO_NODE);
    int to = from < 0 ? -1 : probe_vertex(probe, span.to, NO_NODE);
    int side = from <= 0 || to >= 0 ? 1 : probe_edge(probe, element_index(lane.element), NO_NODE);

    *hit = side == 0 ? element_cell(lane.element) : vertex_cell(from == 0 ? span.from : span.to);
    *crossed = lane.is_reversed ? walk_crosses(ends, to > 0, from > 0, side > 0)
                                : walk_crosses(ends, from > 0, to > 0, side > 0);
    return from != 0 && to != 0 && side != 0;
}

/*
 * Walks with exact predicates. They must decide every lane of the leaf, and not only the unsure
 * ones, because all edges of a vertex have to agree on which side of the point it lies.
 */
static Cell walk_exactly(Probe probe, const Grid *grid, GridEntry leaf)
{
    uint32_t face = 0;

    for (const Sketch *sketch = first_sketch(grid, leaf); sketch <= last_sketch(grid, leaf);
         sketch++) {
        Lane lanes[SKETCH_LANES];
        uint32_t crossed = 0;

        sketch_lanes(sketch, &probe.arrangement->dcel, lanes);
        for (int i = 0; i < SKETCH_LANES; i++) {
            uint32_t bit = 0;
            Cell hit;

            if (lanes[i].element != NONE &&
                !cross_exactly(probe, lanes[i], &sketch->dots[i], &bit, &hit))
                return hit;
            crossed |= bit << i;
        }
        face ^= sketch_face(sketch, crossed);
    }
    return face_cell(grid_face(grid, face));
}

static void trace_reading(Probe probe, const Sketch *sketch, Reading reading)
{
    Lane lanes[SKETCH_LANES];

    sketch_lanes(sketch, &probe.arrangement->dcel, lanes);
    for (int i = 0; i < SKETCH_LANES; i++) {
        if (lanes[i].element == NONE)
            continue;
        trace_step(probe.trace, focus_on_element(probe.arrangement, lanes[i].element, NO_NODE),
                   "sketch of %s => %s",
                   cell_name(probe.arrangement, element_cell(lanes[i].element)).text,
                   reading.unsure >> i & 1    ? "too close to tell"
                   : reading.crossed >> i & 1 ? "crossed"
                                              : "not crossed");
    }
}

static Cell walk_from_landmark(Probe probe, const Grid *grid, GridEntry leaf, Dot point)
{
    uint32_t face = 0;

    for (const Sketch *sketch = first_sketch(grid, leaf); sketch <= last_sketch(grid, leaf);
         sketch++) {
        Reading reading = sketch_read(sketch, point);

        if (probe.trace)
            trace_reading(probe, sketch, reading);
        if (reading.unsure)
            return walk_exactly(probe, grid, leaf);
        face ^= sketch_face(sketch, reading.crossed);
    }
    return face_cell(grid_face(grid, face));
}

/* The grid cell that a point is in. In the graph, its id is the index of its entry. */
typedef struct Spot {
    size_t index;
    Within within;
    uint32_t shift_x;
    uint32_t shift_y;
} Spot;

static double border_of(const Ruler *ruler, uint64_t tick, uint32_t shift, unsigned after)
{
    return coordinate_of(ruler, (int64_t)(((tick >> shift) + after) << shift));
}

static void describe_entry(const Grid *grid, GridEntry entry, GraphNode *node)
{
    uint32_t size = grid_entry_size(entry);

    if (grid_entry_tag(entry) == GRID_FACE)
        graph_node_label(
            node, "%s",
            cell_name(node->arrangement, face_cell(grid_face(grid, grid_entry_face(entry)))).text);
    else if (grid_entry_has_sketches(entry))
        graph_node_label(node, "landmark, sketches: %u", size + 1);
    else if (grid_entry_tag(entry) == GRID_DIVIDED)
        graph_node_label(node, "grid of %u by %u", 1U << size, 1U << size);
    else
        graph_node_label(node, "crowded");
}

static void trace_spot(Probe probe, const Grid *grid, Spot spot, Vec2 ticks)
{
    uint64_t x = (uint64_t)ticks.x;
    uint64_t y = (uint64_t)ticks.y;
    Focus focus = {.node = spot.index,
                   .trail = TRAIL_BOX,
                   .from = {border_of(&grid->rulers.x, x, spot.shift_x, 0),
                            border_of(&grid->rulers.y, y, spot.shift_y, 0)},
                   .to = {border_of(&grid->rulers.x, x, spot.shift_x, 1),
                          border_of(&grid->rulers.y, y, spot.shift_y, 1)}};
    GraphNode node = {.arrangement = probe.arrangement};
    Vec2 from = surface_from_chart(&probe.arrangement->surface, focus.from);
    Vec2 to = surface_from_chart(&probe.arrangement->surface, focus.to);

    describe_entry(grid, grid->entries[spot.index], &node);
    trace_step(probe.trace, focus, "grid cell from (%g, %g) to (%g, %g) => %s", from.x, from.y,
               to.x, to.y, node.label);
}

static Spot find_spot(Probe probe, const Grid *grid, Vec2 ticks)
{
    Spot spot = {.shift_x = grid->shift_x, .shift_y = grid->shift_y};

    for (spot.index = grid_enter(grid, ticks, &spot.within);;) {
        GridEntry entry = grid->entries[spot.index];

        if (probe.trace)
            trace_spot(probe, grid, spot, ticks);
        if (grid_entry_tag(entry) != GRID_DIVIDED)
            return spot;
        spot.shift_x -= grid_entry_size(entry);
        spot.shift_y -= grid_entry_size(entry);
        spot.index = grid_descend(entry, &spot.within);
    }
}

static inline Cell grid_search(Probe probe, const void *index)
{
    const Grid *grid = index;
    Vec2 ticks;

    if (!ticks_of(&grid->rulers, probe.point->at, &ticks)) {
        TRACE(probe, (Focus){.node = ROOT_NODE}, "bounds of the map => outside");
        return grid->outside == GRID_CROWDED ? dag_search(probe, grid_dag(grid))
                                             : face_cell(OUTER_FACE);
    }
    Spot spot = find_spot(probe, grid, ticks);
    GridEntry entry = grid->entries[spot.index];

    if (grid_entry_tag(entry) == GRID_FACE)
        return face_cell(grid_face(grid, grid_entry_face(entry)));
    if (entry == GRID_CROWDED)
        return dag_search(probe, grid_dag(grid));
    if (grid_entry_tag(entry) == GRID_CROWDED)
        return walk_exactly(probe, grid, entry);
    return walk_from_landmark(probe, grid, entry, dot_within(spot.within));
}

DEFINE_SEARCH(grid)

/* Whether the best edge so far lies wholly within the ticks that the ray has passed to reach y. */
static bool ray_has_met(const Ray *ray, const Grid *grid, int64_t y)
{
    if (ray->edge == NONE)
        return false;
    Bounds edge = element_bounds(ray->probe.arrangement, element_of_edge(ray->edge));

    if (ray->direction == ABOVE)
        return far_tick_of(&grid->rulers.y, edge.most.y) < y;
    return far_tick_of(&grid->rulers.y, edge.least.y) > y;
}

static void offer_leaf(Ray *ray, const Grid *grid, GridEntry leaf)
{
    for (const Sketch *sketch = first_sketch(grid, leaf); sketch <= last_sketch(grid, leaf);
         sketch++) {
        Lane lanes[SKETCH_LANES];

        sketch_lanes(sketch, &ray->probe.arrangement->dcel, lanes);
        for (int i = 0; i < SKETCH_LANES; i++) {
            if (lanes[i].element != NONE)
                ray_offer(ray, lanes[i].element);
        }
    }
}

/*
 * Follows the ray through the grid cells. At a crowded one the DAG takes over, since it holds all
 * that lies over and under that grid cell.
 */
static uint32_t grid_shoot(Probe probe, const void *index, Side direction)
{
    const Grid *grid = index;
    double x = tick_of(&grid->rulers.x, probe.point->at.x);
    int64_t last = (int64_t)grid->rulers.y.extent - 1;
    int64_t y = (int64_t)fmin(fmax(tick_of(&grid->rulers.y, probe.point->at.y), 0), (double)last);
    Ray ray = ray_make(probe, direction);

    while (x >= 0 && x < grid->rulers.x.extent && y >= 0 && y <= last &&
           !ray_has_met(&ray, grid, y)) {
        Spot spot = find_spot(probe, grid, (Vec2){x, (double)y});
        GridEntry entry = grid->entries[spot.index];

        if (entry == GRID_CROWDED)
            return dag_shoot(probe, grid_dag(grid), direction);
        if (grid_entry_has_sketches(entry))
            offer_leaf(&ray, grid, entry);
        y = direction == ABOVE ? ((y >> spot.shift_y) + 1) << spot.shift_y
                               : (y >> spot.shift_y << spot.shift_y) - 1;
    }
    uint32_t beyond =
        grid->outside == GRID_CROWDED ? dag_shoot(probe, grid_dag(grid), direction) : NONE;

    if (beyond != NONE)
        ray_offer(&ray, element_of_edge(beyond));
    return ray.edge;
}

static void grid_graph(const void *index, NodeId id, GraphNode *node)
{
    const Grid *grid = index;
    size_t first = 0;
    size_t count = (size_t)grid->columns * grid->rows;

    if (id == ROOT_NODE) {
        graph_node_label(node, "grid of %u by %u", grid->columns, grid->rows);
        if (grid->outside == GRID_CROWDED)
            vector_push(&node->links,
                        (GraphLink){dag_node_id(grid_dag(grid), grid_dag(grid)->root), "outside"});
    } else if (id >= DAG_NODE_IDS) {
        dag_graph(grid_dag(grid), id, node);
        return;
    } else {
        GridEntry entry = grid->entries[id];

        describe_entry(grid, entry, node);
        if (entry == GRID_CROWDED)
            vector_push(&node->links,
                        (GraphLink){dag_node_id(grid_dag(grid), grid_dag(grid)->root), NULL});
        if (grid_entry_tag(entry) != GRID_DIVIDED)
            return;
        first = grid_entry_place(entry) * GRID_ENTRY_GROUP;
        count = (size_t)1 << 2 * grid_entry_size(entry);
    }
    for (size_t i = 0; i < count; i++)
        vector_push(&node->links, (GraphLink){first + i, NULL});
}

static void grid_describe(const void *index, Figures *figures)
{
    const Grid *grid = index;
    const uint32_t *cells = grid->cells_with_tag;

    vector_push(figures, (Figure){"levels", grid->levels});
    vector_push(figures,
                (Figure){"grid_cells", cells[GRID_FACE] + cells[GRID_LEAF] + cells[GRID_CROWDED]});
    vector_push(figures, (Figure){"landmarks", cells[GRID_LEAF]});
    vector_push(figures, (Figure){"sketches", grid->sketches});
    vector_push(figures, (Figure){"crowded_cells", cells[GRID_CROWDED]});
    if (grid->labels_offset != 0)
        vector_push(figures, (Figure){"unused_bytes", grid->waste});
    if (grid->dag_offset != 0)
        dag_describe(grid_dag(grid), figures);
}

const Method AUTO_METHOD = {.name = "auto",
                            .version = 3,
                            .serves = KIND_UNBOUNDED | KIND_CURVED | KIND_SEAMED,
                            .is_tunable = true,
                            .build = grid_build,
                            .update = grid_update,
                            .locate = grid_locate,
                            .explain = grid_explain,
                            .find_face = grid_find_face,
                            .find_faces = grid_find_faces,
                            .find_in_each = grid_find_in_each,
                            .shoot = grid_shoot,
                            .describe = grid_describe,
                            .graph = grid_graph};
