/* The branch and bound of descent.h. It is depth first, and recurses once for each level. */
#include "index/nearest/descent.h"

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
    descent->bound_boxes(descent, boxes, count, siblings->least);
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

static void enter_lowest_box(Descent *descent, const BoxTree *tree, size_t box)
{
    const BoxItem *items = tree->elements.items + box * BOX_FANOUT;
    size_t count = group_size(box * BOX_FANOUT, tree->elements.count);
    Bounds bounds[BOX_FANOUT];
    Siblings siblings;

    for (size_t i = 0; i < count; i++)
        bounds[i] = box_item_bounds(&tree->boxes.items[box], items[i]);
    bound_siblings(descent, bounds, count, &siblings);
    for (size_t nearest; take_nearest(&siblings, descent->bound, &nearest);) {
        if (items[nearest].element != NONE)
            descent->visit(descent, &items[nearest], siblings.least[nearest]);
    }
}

/* Enters a group of siblings, which starts at box `first` of its level. */
static void enter_boxes(Descent *descent, const BoxTree *tree, const BoxLevels *levels, int level,
                        size_t first)
{
    size_t start = levels->starts[level] + first;
    Siblings siblings;

    host_check_interrupt();
    bound_siblings(descent, tree->boxes.items + start,
                   group_size(first, box_level_size(levels, level)), &siblings);
    for (size_t nearest; take_nearest(&siblings, descent->bound, &nearest);) {
        if (descent->enters && !descent->enters(descent, start + nearest, siblings.least[nearest]))
            continue;
        if (level == 0)
            enter_lowest_box(descent, tree, first + nearest);
        else
            enter_boxes(descent, tree, levels, level - 1, (first + nearest) * BOX_FANOUT);
    }
}

void box_tree_descend(const BoxTree *tree, Descent *descent)
{
    BoxLevels levels;

    if (tree->elements.count == 0)
        return;
    box_levels_init(&levels, vector_size(&tree->elements));
    enter_boxes(descent, tree, &levels, levels.root, 0);
}

void coast_descend(const Coast *coast, Descent *descent)
{
    for (const BoxTree *tree = coast->trees; tree < coast->trees + COAST_TREES; tree++)
        box_tree_descend(tree, descent);
}

Glance element_glance(const Metric *metric, const void *viewpoint, const Arrangement *arrangement,
                      Element element)
{
    Span span = element_span(&arrangement->dcel, element);
    const Vec2 *vertices = arrangement->vertices.rounded.items;

    if (UNLIKELY(arrangement_is(arrangement, KIND_CURVED | KIND_UNBOUNDED))) {
        Curve ends = curve_in(&arrangement->vertices, span);

        if (!position_is_rational(&ends.from) || !position_is_rational(&ends.to) ||
            (element_is_edge(element) && edge_is_arc(arrangement, element_index(element))))
            return BLIND_GLANCE;
    }
    return metric->glance(viewpoint, vertices[span.from], vertices[span.to]);
}
