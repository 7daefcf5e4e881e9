/*
 * Updating a DAG after an edit. This is not Kleinbort's way (2013, section 5.3), in which one
 * structure follows each inserted and removed edge in place. A stored DAG has no trapezoids to
 * change, so it gets a second DAG beside it.
 *
 * An element that is gone stays in the DAG as a ghost, which still routes queries. Each trapezoid
 * that the change touches is retired: its links lead on to the patch, a small DAG of the added
 * elements and of the tops and bottoms of all retired trapezoids. Over and under any point of
 * those, the nearest edge is one of these. The patch is built anew for each edit, so a path never
 * passes through more than one.
 */
#include "base/hash.h"
#include "index/ric/dag.h"

/*
 * The DAG is built from scratch once the patch's elements and half the ghosts exceed PATCH_MIN plus
 * 1 / PATCH_SHARE of the map.
 */
#define PATCH_SHARE 16
#define PATCH_MIN 1024

typedef struct Patcher {
    const Change *change;
    const Dag *old;
    DagNode *nodes;
    Words ghosts;
    uint32_t ghost_count;
    PairTable ghost_of; /* the ghost of each element that is gone */
    Bounds touched;     /* the bounds of the change, in the unit square */
    VECTOR(bool) is_visited;
    Indexes elements; /* the elements of the patch */
    PairTable listed;
} Patcher;

/* Stores the line of an edge that is gone, or the two axis-parallel lines through a vertex. */
static Element add_ghost(Patcher *patcher, Element element)
{
    const Arrangement *before = patcher->change->before;
    Element ghost = DAG_GHOST | 2 * vector_size(&patcher->ghosts) | element_is_edge(element);
    Arena arena;

    arena_init(&arena);
    if (element_is_edge(element)) {
        Curve curve = arrangement_curve(before, element_index(element));
        Conic line = curve_conic(&arena, &curve);

        equation_add(&patcher->ghosts, EQUATION_LINE, &line, curve.from.at);
    } else {
        Position vertex = arrangement_vertex(before, element_index(element));
        Homogeneous at = position_homogeneous(&arena, &vertex);

        for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++) {
            Conic line = conic_of_line(homogeneous_level(at, axis));

            equation_add(&patcher->ghosts, EQUATION_LINE, &line, vertex.at);
        }
    }
    arena_release(&arena);
    patcher->ghost_count++;
    pair_table_put(&patcher->ghost_of, element, 0, ghost);
    return ghost;
}

int dag_test_ghost(const Dag *dag, Element ghost, const Position *point)
{
    const Equation *line = (const void *)(dag_ghosts(dag) + element_index(ghost & ~DAG_GHOST));
    int side = equation_side(line, 1, point);

    if (side != 0 || element_is_edge(ghost))
        return side;
    return equation_side((const void *)equation_end(line), 1, point);
}

static Element heir_or_ghost(Patcher *patcher, Element element)
{
    Element heir = element & DAG_GHOST ? element : change_heir(patcher->change, element);

    if (LIKELY(heir != NONE))
        return heir;
    heir = pair_table_get(&patcher->ghost_of, element, 0);
    return heir != NONE ? heir : add_ghost(patcher, element);
}

/* A face without an heir lies where the change is, so its trapezoids are retired. */
static uint32_t renumber_link(const Patcher *patcher, uint32_t link)
{
    if (!(link & DAG_FACE) || link == DAG_PATCH)
        return link;
    return DAG_FACE | patcher->change->heirs[CELL_FACE].items[link & ~DAG_FACE];
}

static void renumber_nodes(Patcher *patcher)
{
    for (uint32_t i = 0; i < patcher->old->node_count; i++) {
        DagNode node = patcher->old->nodes[i];

        check_interrupt_at(i);
        node.element = heir_or_ghost(patcher, node.element);
        node.child[0] = renumber_link(patcher, node.child[0]);
        node.child[1] = renumber_link(patcher, node.child[1]);
        patcher->nodes[i] = node;
    }
}

static void add_to_patch(Patcher *patcher, Element element)
{
    if (element & DAG_GHOST || pair_table_get(&patcher->listed, element, 0) != NONE)
        return;
    pair_table_put(&patcher->listed, element, 0, 0);
    vector_push(&patcher->elements, element);
}

/*
 * The part of the touched box that can reach a node. An edge is only tested between its ends,
 * beyond which its line may well cross the box. A ghost's ends are not kept.
 */
static Bounds touched_at(const Patcher *patcher, Element element)
{
    const Arrangement *after = patcher->change->after;
    Bounds box = patcher->touched;
    Vec2 from;
    Vec2 to;

    if (element & DAG_GHOST || !element_is_edge(element))
        return box;
    Span ends = element_span(&after->dcel, element);

    in_unit_square(&patcher->old->square, after->vertices.rounded.items[ends.from], &from);
    in_unit_square(&patcher->old->square, after->vertices.rounded.items[ends.to], &to);
    box.least.x = fmin(fmax(box.least.x, from.x), to.x);
    box.most.x = fmin(fmax(box.most.x, from.x), to.x);
    return box;
}

/*
 * Retires the trapezoids under a link that the change may touch. `around` holds the nearest edges
 * below and above that the path has tested, or NONE.
 */
static void retire_trapezoids(Patcher *patcher, uint32_t *link, const Element around[2])
{
    if (*link & DAG_FACE) {
        *link = DAG_PATCH;
        add_to_patch(patcher, around[BELOW]);
        add_to_patch(patcher, around[ABOVE]);
        return;
    }
    if (patcher->is_visited.items[*link])
        return;
    DagNode *node = &patcher->nodes[*link];
    Bounds box = touched_at(patcher, node->element);
    double left = node->a * box.least.x;
    double right = node->a * box.most.x;
    double heights[] = {fmin(left, right) + node->b * box.least.y + node->c,
                        fmax(left, right) + node->b * box.most.y + node->c};

    check_interrupt_at(*link);
    patcher->is_visited.items[*link] = true;
    for (Side side = BELOW; side <= ABOVE; side++) {
        Element inner[] = {around[BELOW], around[ABOVE]};

        if (element_is_edge(node->element))
            inner[!side] = node->element;
        if (side == BELOW ? heights[side] <= DAG_TOLERANCE : heights[side] >= -DAG_TOLERANCE)
            retire_trapezoids(patcher, &node->child[side], inner);
    }
}

static void list_patch(Patcher *patcher, uint32_t *root)
{
    const Change *change = patcher->change;
    const Dag *patch = patcher->old->patch_offset ? dag_patch(patcher->old) : NULL;

    for (uint32_t i = 0; patch && i < patch->node_count; i++) {
        Element heir = change_heir(change, patch->nodes[i].element);

        check_interrupt_at(i);
        if (heir != NONE &&
            (element_is_edge(heir) || dcel_is_isolated(&change->after->dcel, element_index(heir))))
            add_to_patch(patcher, heir);
    }
    for (size_t i = 0; i < change->added.count; i++)
        add_to_patch(patcher, change->added.items[i]);
    if (change->added.count + change->removed.count == 0)
        return;
    in_unit_square(&patcher->old->square, change->bounds.least, &patcher->touched.least);
    in_unit_square(&patcher->old->square, change->bounds.most, &patcher->touched.most);
    patcher->touched = (Bounds){bounds_clamp(UNIT_BOUNDS, patcher->touched.least),
                                bounds_clamp(UNIT_BOUNDS, patcher->touched.most)};
    vector_fill_zero(&patcher->is_visited, patcher->old->node_count);
    retire_trapezoids(patcher, root, (Element[]){NONE, NONE});
}

bool dag_update(const Dag *old, const Change *change, int64_t seed, Guarantee guarantee,
                Bytes *index)
{
    size_t elements = change->after->dcel.edges.count + change->after->dcel.boundaries.count;
    size_t start = index->count;
    size_t bytes = sizeof(Dag) + old->node_count * sizeof(DagNode);
    Patcher patcher = {.change = change, .old = old, .ghost_count = old->ghost_count};
    Dag header = *old;

    if (!rulers_hold_change(&old->square.rulers, change))
        return false;
    /* The reserve includes room for the patch, so that the nodes are not copied again. */
    vector_reserve(index, bytes + bytes / PATCH_SHARE + old->ghost_words * sizeof(uint64_t));
    patcher.nodes = ((Dag *)(void *)vector_extend(index, bytes))->nodes;
    vector_append(&patcher.ghosts, dag_ghosts(old), old->ghost_words);
    renumber_nodes(&patcher);
    header.root = renumber_link(&patcher, old->root);
    list_patch(&patcher, &header.root);
    bool fits =
        patcher.elements.count + patcher.ghost_count / 2 <= PATCH_MIN + elements / PATCH_SHARE;

    if (fits) {
        DagBounds bounds = dag_bounds(elements, guarantee);

        bytes_add(index, patcher.ghosts.items, vector_bytes(&patcher.ghosts));
        header.ghost_words = vector_size(&patcher.ghosts);
        header.ghost_count = patcher.ghost_count;
        header.patch_offset = (uint32_t)(index->count - start);
        dag_build(change->after, &patcher.elements, seed,
                  dag_bounds(patcher.elements.count, guarantee), index);
        Dag *patch = (void *)(index->items + start + header.patch_offset);

        patch->is_patch = true;
        memcpy(index->items + start, &header, sizeof(header));
        fits = header.size + patch->size <= bounds.size &&
               (guarantee == GUARANTEE_DEPTH
                    ? header.depth + patch->depth
                    : header.longest_path + patch->longest_path) <= bounds.length;
    }
    vector_free(&patcher.ghosts);
    vector_free(&patcher.is_visited);
    vector_free(&patcher.elements);
    pair_table_free(&patcher.ghost_of);
    pair_table_free(&patcher.listed);
    return fits;
}
