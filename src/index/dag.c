/*
 * Building a search DAG within bounds (Kleinbort, 2013, section 4.1), storing it and searching it.
 *
 * The depth is that of the longest path in the DAG, which no query's path can exceed. A random
 * order meets both bounds with high probability, so the expected build time is O(n log n).
 */
#include "index/dag.h"

#include "base/random.h"

/*
 * Typical maps come to 6 nodes an element and a depth of 4 log2(n). The expected size is at most
 * 15 n for any map, and the constant in the depth is not known, so bounds that keep failing give.
 */
#define SIZE_PER_ELEMENT 12
#define DEPTH_PER_BIT 6
#define BOUND_MARGIN 16
#define ATTEMPTS_BEFORE_GIVING 8

DagBounds dag_bounds(size_t element_count, Guarantee guarantee)
{
    uint32_t count = (uint32_t)element_count;

    if (guarantee == GUARANTEE_NONE)
        return (DagBounds){NONE, NONE};
    return (DagBounds){SIZE_PER_ELEMENT * count + BOUND_MARGIN,
                       DEPTH_PER_BIT * (32 - (uint32_t)__builtin_clz(count + 1)) + BOUND_MARGIN};
}

static bool insert_in_random_order(TrapezoidMap *map, Indexes *elements, Random *random,
                                   DagBounds bounds)
{
    Element *order = elements->items;

    for (uint32_t i = 0; i < elements->count; i++) {
        uint32_t pick = i + random_below(random, vector_size(elements) - i);
        Element element = order[pick];

        host_check_interrupt();
        report_progress_at("building the search DAG", i, elements->count);
        order[pick] = order[i];
        order[i] = element;
        trapezoid_map_insert(map, element);
        if (map->nodes.count > bounds.size || map->depth > bounds.depth)
            return false;
    }
    return true;
}

typedef struct Packer {
    const TrapezoidMap *map;
    Indexes links; /* of each node, once it is packed */
    VECTOR(DagNode) nodes;
} Packer;

/* Packs in depth-first order, which keeps the last steps of a search close together. */
static uint32_t pack_node(Packer *packer, uint32_t index)
{
    const TrapezoidMap *map = packer->map;
    DagNode node = map->nodes.items[index];

    if (node.element == NONE) {
        uint32_t bottom = map->trapezoids.items[node.child[0]].edge[BELOW];

        return DAG_FACE | dcel_face_over(&map->arrangement->dcel, bottom);
    }
    if (packer->links.items[index] == NONE) {
        uint32_t link = vector_size(&packer->nodes);

        check_interrupt_at(link);
        vector_push(&packer->nodes, node);
        node.child[0] = pack_node(packer, node.child[0]);
        node.child[1] = pack_node(packer, node.child[1]);
        packer->nodes.items[link] = node;
        packer->links.items[index] = link;
    }
    return packer->links.items[index];
}

static void pack(const TrapezoidMap *map, uint32_t rebuilds, Bytes *index)
{
    Packer packer = {.map = map};

    vector_fill(&packer.links, map->nodes.count, 0xFF);
    vector_reserve(&packer.nodes, map->nodes.count);
    Dag dag = {pack_node(&packer, 0), vector_size(&map->nodes), map->depth, rebuilds};

    bytes_add(index, &dag, sizeof(dag));
    bytes_add(index, packer.nodes.items, vector_bytes(&packer.nodes));
    vector_free(&packer.links);
    vector_free(&packer.nodes);
}

void dag_build(const Arrangement *arrangement, Indexes *elements, int64_t seed, DagBounds bounds,
               Bytes *index)
{
    Random random = {(uint64_t)seed};
    TrapezoidMap map;
    uint32_t rebuilds = 0;

    trapezoid_map_init(&map, arrangement);
    while (!insert_in_random_order(&map, elements, &random, bounds)) {
        trapezoid_map_free(&map);
        trapezoid_map_init(&map, arrangement);
        if (++rebuilds % ATTEMPTS_BEFORE_GIVING == 0)
            bounds = (DagBounds){bounds.size + bounds.size / 4, bounds.depth + bounds.depth / 4};
    }
    pack(&map, rebuilds, index);
    trapezoid_map_free(&map);
}

Cell dag_locate(const Arrangement *arrangement, const void *dag, const Position *point)
{
    const Dag *header = dag;
    uint32_t link = header->root;

    while (!(link & DAG_FACE)) {
        const DagNode *node = &header->nodes[link];
        uint32_t index = element_index(node->element);
        int side = element_is_edge(node->element) ? edge_side(arrangement, index, point)
                                                  : vertex_side(arrangement, index, point);

        if (UNLIKELY(side == 0))
            return element_cell(node->element);
        link = node->child[side > 0];
    }
    return face_cell(link & ~DAG_FACE);
}

void dag_describe(const void *dag, Figures *figures)
{
    const Dag *header = dag;

    vector_push(figures, (Figure){"nodes", header->size});
    vector_push(figures, (Figure){"depth", header->depth});
    vector_push(figures, (Figure){"rebuilds", header->rebuilds});
}
