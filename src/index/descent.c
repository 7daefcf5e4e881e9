/* The branch and bound of descent.h. It is depth first, and recurses once for each level. */
#include "index/descent.h"

typedef struct Traversal {
    Descent *descent;
    const BoxTree *tree;
    const Arrangement *arrangement;
    BoxLevels levels;
} Traversal;

/*
 * The siblings that are yet to be entered. A sibling's key is its remoteness, of which the last
 * bits make room for its place. So the least key says which is next, without a branch to
 * mispredict.
 */
typedef struct Siblings {
    double least[BOX_FANOUT];
    uint64_t keys[BOX_FANOUT];
} Siblings;

#define STRUCK_OFF UINT64_MAX

static inline uint64_t key_of(double least, size_t place)
{
    return sort_key_of_double(least) / BOX_FANOUT * BOX_FANOUT + place;
}

static inline void bound_siblings(Descent *descent, const Bounds *boxes, size_t count,
                                  Siblings *siblings)
{
    for (size_t i = 0; i < BOX_FANOUT; i++)
        siblings->least[i] = HUGE_VAL;
    descent->bound_boxes(descent->query, boxes, count, siblings->least);
#pragma GCC unroll 8
    for (size_t i = 0; i < BOX_FANOUT; i++)
        siblings->keys[i] = key_of(siblings->least[i], i);
}

/* Strikes off the least remote sibling. Returns false if none is within the bound. */
static inline bool take_nearest(Siblings *siblings, double bound, size_t *nearest)
{
    uint64_t last = key_of(bound < DBL_MAX ? bound + 0.0 : DBL_MAX, BOX_FANOUT - 1);

    do {
        uint64_t best = STRUCK_OFF;

#pragma GCC unroll 8
        for (size_t i = 0; i < BOX_FANOUT; i++)
            best = siblings->keys[i] < best ? siblings->keys[i] : best;
        if (best > last)
            return false;
        *nearest = best % BOX_FANOUT;
        siblings->keys[*nearest] = STRUCK_OFF;
    } while (UNLIKELY(siblings->least[*nearest] > bound));
    return true;
}

static size_t group_size(size_t first, size_t total)
{
    return total - first < BOX_FANOUT ? total - first : BOX_FANOUT;
}

static inline void prefetch_notes(Notes notes, size_t first, size_t count)
{
    if (!notes.items)
        return;
    prefetch(notes.items + first * notes.item_size);
    prefetch(notes.items + (first + count) * notes.item_size - 1);
}

/* A box's edges lie all over the arrangement, so they are fetched while it is bounded. */
static void enter_lowest_box(const Traversal *traversal, size_t box)
{
    Descent *descent = traversal->descent;
    const BoxTree *tree = traversal->tree;
    const Span *edges = traversal->arrangement->dcel.edges.items;
    const BoxItem *items = tree->elements.items + box * BOX_FANOUT;
    size_t count = group_size(box * BOX_FANOUT, tree->elements.count);
    const Bounds whole = tree->boxes.items[box];
    Bounds bounds[BOX_FANOUT];
    Siblings siblings;

    prefetch_notes(descent->element_notes, box * BOX_FANOUT, count);
    for (size_t i = 0; i < count; i++) {
        if (LIKELY(items[i].element != NONE && element_is_edge(items[i].element)))
            prefetch(&edges[element_index(items[i].element)]);
        bounds[i] = box_item_bounds(&whole, &items[i]);
    }
    bound_siblings(descent, bounds, count, &siblings);
    for (size_t nearest; take_nearest(&siblings, descent->bound, &nearest);) {
        if (items[nearest].element != NONE)
            descent->visit(descent, &items[nearest], siblings.least[nearest]);
    }
}

/* Enters a group of siblings, which starts at box `first` of its level. */
static void enter_boxes(const Traversal *traversal, int level, size_t first)
{
    Descent *descent = traversal->descent;
    size_t start = traversal->levels.starts[level] + first;
    size_t count = group_size(first, box_level_size(&traversal->levels, level));
    Siblings siblings;

    host_check_interrupt();
    prefetch_notes(descent->box_notes, start, count);
    bound_siblings(descent, traversal->tree->boxes.items + start, count, &siblings);
    for (size_t nearest; take_nearest(&siblings, descent->bound, &nearest);) {
        if (descent->enters && !descent->enters(descent, start + nearest, siblings.least[nearest]))
            continue;
        if (level == 0)
            enter_lowest_box(traversal, first + nearest);
        else
            enter_boxes(traversal, level - 1, (first + nearest) * BOX_FANOUT);
    }
}

/* A look at the root would cost nearly as much as one at its children. */
void box_tree_descend(const BoxTree *tree, const Arrangement *arrangement, Descent *descent)
{
    Traversal traversal = {.descent = descent, .tree = tree, .arrangement = arrangement};

    if (tree->elements.count == 0)
        return;
    box_levels_init(&traversal.levels, vector_size(&tree->elements));
    enter_boxes(&traversal, MAXIMUM(traversal.levels.root - 1, 0), 0);
}
