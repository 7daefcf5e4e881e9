/*
 * Building a search DAG within bounds (Kleinbort, 2013, section 4.1), storing it and searching it.
 *
 * An attempt fills a trapezoidal map, and measures it. The next attempt takes another order, until
 * one meets the bounds on size and path length. Under the guarantee `ply` measuring takes
 * O(n log n) time. Under the others it takes expected O(n log^2 n), even under `depth` and `none`,
 * which do not check the longest query path but still report it. `auto` builds its DAG under
 * `depth`.
 *
 * The thesis proves that O(1) attempts are expected, for a uniformly random order. The order here
 * is biased (trapezoids.h), so only the result is guaranteed, and not the time that it takes.
 */
#include "index/ric/dag.h"

#include "base/limits.h"
#include "index/ric/paths.h"

/*
 * Typical maps come to 6 nodes an element and a depth of 4 log2(n). The expected size is at most 15
 * n for any map, and the constant in the depth is not known. So after every eight failures the
 * bounds are relaxed by a quarter.
 */
#define SIZE_PER_ELEMENT 12
#define DEPTH_PER_BIT 6
#define BOUND_MARGIN 16
#define ATTEMPTS_BEFORE_RELAXING 8

DagBounds dag_bounds(size_t element_count, Guarantee guarantee)
{
    uint32_t count = (uint32_t)element_count;

    if (guarantee == GUARANTEE_NONE)
        return (DagBounds){NONE, NONE, guarantee};
    return (DagBounds){SIZE_PER_ELEMENT * count + BOUND_MARGIN,
                       DEPTH_PER_BIT * (32 - (uint32_t)__builtin_clz(count + 1)) + BOUND_MARGIN,
                       guarantee};
}

/* Fills a map in one random order, measures it, and says whether it meets the bounds. */
static bool attempt(TrapezoidMap *map, Indexes *elements, Random *random, DagBounds bounds,
                    Dag *dag)
{
    if (!trapezoid_map_fill(map, elements, random, bounds.size,
                            bounds.guarantee == GUARANTEE_DEPTH ? bounds.length : NONE))
        return false;
    dag->size = vector_size(&map->nodes);
    dag->depth = map->depth;
    if (bounds.guarantee == GUARANTEE_PLY) {
        dag->ply = greatest_ply(map);
        dag->longest_path = dag->ply - 1;
    } else {
        dag->longest_path = longest_query_path(map);
    }
    assert(dag->longest_path <= dag->depth);
    return dag->longest_path <= bounds.length;
}

typedef struct Packer {
    const TrapezoidMap *map;
    Indexes links; /* the link to each decision, once it is packed */
    DagNode *nodes;
    uint32_t count;
} Packer;

/* Packs in depth-first order, which keeps the last steps of a search close together. */
static uint32_t pack_node(Packer *packer, uint32_t index)
{
    const TrapezoidMap *map = packer->map;
    Decision decision = map->nodes.items[index];

    if (decision.element == NONE)
        return packer->links.items[index];
    if (packer->links.items[index] == NONE) {
        uint32_t link = packer->count++;

        check_interrupt_at(link);
        prefetch(&map->nodes.items[decision.child[1]]);
        prefetch(&packer->links.items[decision.child[1]]);
        packer->links.items[index] = link;
        packer->nodes[link].element = decision.element;
        packer->nodes[link].child[0] = pack_node(packer, decision.child[0]);
        packer->nodes[link].child[1] = pack_node(packer, decision.child[1]);
    }
    return packer->links.items[index];
}

/* A leaf's link is its face. Returns the number of the other nodes. */
static size_t link_leaves(Packer *packer)
{
    const TrapezoidMap *map = packer->map;
    size_t inner = 0;

    vector_fill_none(&packer->links, map->nodes.count);
    for (size_t i = 0; i < map->nodes.count; i++) {
        Decision decision = map->nodes.items[i];

        check_interrupt_at(i);
        inner += decision.element != NONE;
        if (decision.element == NONE)
            packer->links.items[i] =
                DAG_FACE | dcel_face_over(&map->arrangement->dcel,
                                          map->trapezoids.items[decision.child[0]].edge[BELOW]);
    }
    return inner;
}

/*
 * Sets the filter from the line's exact coefficients, converted to the unit square. If the line
 * passes far from the square, `c` is clamped, and the filter has one sign all over it.
 */
static void set_filter_of_line(const Curve *curve, const UnitSquare *square, DagNode *node)
{
    const Ruler *rulers[] = {&square->rulers.x, &square->rulers.y};
    Exact slopes[2];
    Arena arena;

    arena_init(&arena);
    Conic line = curve_conic(&arena, curve);
    Exact level = line.terms[TERM_1];

    for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++) {
        Exact per_tick =
            exact_scale(&arena, line.terms[TERM_X + axis], -ilogb(rulers[axis]->scale));

        level = exact_add(
            &arena, level,
            exact_multiply(&arena, per_tick, exact_from_double(&arena, rulers[axis]->offset)));
        slopes[axis] = exact_multiply(&arena, per_tick,
                                      exact_from_double(&arena, 1 / vec2_get(square->unit, axis)));
    }
    Exact length = exact_abs(slopes[exact_compare(exact_abs(slopes[AXIS_X]), slopes[AXIS_Y]) < 0]);
    int64_t power = exact_bit_length(length);
    double unit = exact_approximate(length, power);

    node->a = (float)(exact_approximate(slopes[AXIS_X], power) / unit);
    node->b = (float)(exact_approximate(slopes[AXIS_Y], power) / unit);
    node->c = (float)fmin(fmax(exact_approximate(level, power) / unit, -3), 3);
    arena_release(&arena);
}

static void set_filter(const Arrangement *arrangement, const Dag *dag, DagNode *node)
{
    Span span = element_span(&arrangement->dcel, node->element);
    Vec2 from;
    Vec2 to;
    bool is_within =
        in_unit_square(&dag->square, arrangement->vertices.rounded.items[span.from], &from);

    is_within &= in_unit_square(&dag->square, arrangement->vertices.rounded.items[span.to], &to);
    node->a = node->b = node->c = 0;
    if (!element_is_edge(node->element)) {
        node->a = 1;
        node->c = (float)-(is_within ? from.x : fmin(fmax(from.x, -1), 2));
        return;
    }
    if (!arrangement_is_plain(arrangement)) {
        Curve curve = arrangement_curve(arrangement, element_index(node->element));

        if (curve.equation && curve.equation->kind != EQUATION_LINE)
            return;
        if (!is_within) {
            set_filter_of_line(&curve, &dag->square, node);
            return;
        }
    }
    Vec2 normal = {from.y - to.y, to.x - from.x};
    double length = fabs(normal.x) > normal.y ? fabs(normal.x) : normal.y;

    normal = length > 0 ? (Vec2){normal.x / length, normal.y / length} : (Vec2){0, 0};
    node->a = (float)normal.x;
    node->b = (float)normal.y;
    node->c = (float)-(normal.x * from.x + normal.y * from.y);
}

static void pack(const TrapezoidMap *map, Dag header, Bytes *index)
{
    Packer packer = {.map = map};
    size_t bytes = sizeof(Dag) + link_leaves(&packer) * sizeof(DagNode);

    check_limit(index->count + bytes, LIMIT_OPEN_BYTES, "bytes of index");
    Dag *dag = (void *)vector_extend(index, bytes);

    *dag = header;
    dag->square = map->square;
    packer.nodes = dag->nodes;
    dag->root = pack_node(&packer, 0);
    dag->node_count = packer.count;
    for (uint32_t i = 0; i < packer.count; i++) {
        check_interrupt_at(i);
        set_filter(map->arrangement, dag, &dag->nodes[i]);
    }
    vector_free(&packer.links);
}

void dag_build(const Arrangement *arrangement, Indexes *elements, int64_t seed, DagBounds bounds,
               Bytes *index)
{
    Random random = {(uint64_t)seed};
    TrapezoidMap map;
    Dag dag = {0};

    for (;;) {
        trapezoid_map_init(&map, arrangement, bounds.guarantee == GUARANTEE_PLY);
        if (attempt(&map, elements, &random, bounds, &dag))
            break;
        trapezoid_map_free(&map);
        if (++dag.rebuilds % ATTEMPTS_BEFORE_RELAXING == 0) {
            bounds.size += bounds.size / 4;
            bounds.length += bounds.length / 4;
        }
    }
    pack(&map, dag, index);
    trapezoid_map_free(&map);
}

/* A trapezoid's top is the last edge that the search went below, and its bottom likewise. */
Cell dag_search_outwards(Probe probe, const Dag *dag, Side direction)
{
    const Dcel *dcel = &probe.arrangement->dcel;
    uint32_t face = OUTER_FACE;
    uint32_t link = dag->root;

    while (!(link & DAG_FACE)) {
        const DagNode *node = &dag->nodes[link];
        int side = dag_test_exactly(probe, dag, link);

        if (side == 0)
            return element_cell(node->element);
        if (element_is_edge(node->element) && (side > 0) != direction)
            face = dcel->half_edges.items[2 * element_index(node->element) + direction].face;
        link = node->child[side > 0];
    }
    return face_cell(face);
}

uint32_t dag_shoot(Probe probe, const void *index, Side direction)
{
    const Dag *dag = index;
    uint32_t edge = NONE;
    uint32_t link = dag->root;

    while (!(link & DAG_FACE)) {
        const DagNode *node = &dag->nodes[link];
        int side = dag_test_exactly(probe, dag, link);
        Side taken = side == 0 ? direction : side > 0 ? ABOVE : BELOW;

        if (element_is_edge(node->element) && taken != direction)
            edge = element_index(node->element);
        link = node->child[taken];
    }
    return link == DAG_PATCH ? dag_shoot(probe, dag_patch(dag), direction) : edge;
}

/* With a patch, the lengths are upper bounds. */
void dag_describe(const void *index, Figures *figures)
{
    const Dag *dag = index;
    Dag patch = dag->patch_offset ? *dag_patch(dag) : (Dag){0};

    vector_push(figures, (Figure){"nodes", dag->size + patch.size});
    vector_push(figures, (Figure){"depth", dag->depth + patch.depth});
    vector_push(figures, (Figure){"longest_path", dag->longest_path + patch.longest_path});
    vector_push(figures, (Figure){"rebuilds", dag->rebuilds});
    if (dag->ply != 0)
        vector_push(figures, (Figure){"ply", dag->ply + patch.longest_path});
    if (dag->patch_offset)
        vector_push(figures, (Figure){"patch_nodes", patch.size});
}

void dag_graph(const void *index, NodeId id, GraphNode *node)
{
    static const char *const labels[2][2] = {{"left", "right"}, {"below", "above"}};
    const Dag *dag = id != ROOT_NODE && id >= 2 * DAG_NODE_IDS ? dag_patch(index) : index;
    uint32_t link = (uint32_t)id;

    if (id == ROOT_NODE) {
        graph_node_label(node, "trapezoidal map");
        vector_push(&node->links, (GraphLink){dag_node_id(dag, dag->root), NULL});
        return;
    }
    if (link & DAG_FACE) {
        graph_node_label(node, "%s",
                         cell_name(node->arrangement, face_cell(link & ~DAG_FACE)).text);
        return;
    }
    DagNode test = dag->nodes[link];
    bool is_edge = element_is_edge(test.element);

    if (test.element & DAG_GHOST)
        graph_node_label(node, "former %s", is_edge ? "edge" : "vertex");
    else
        graph_node_label(node, "%s", cell_name(node->arrangement, element_cell(test.element)).text);
    for (int side = 0; side < 2; side++)
        vector_push(&node->links,
                    (GraphLink){dag_node_id(dag, test.child[side]), labels[is_edge][side]});
}
