/* The branch and bound of descent.h. It is depth first, and recurses once for each level. */
#include "index/nearest/descent.h"

/*
 * Picks the least remote box, strikes it off, and returns its remoteness. That is HUGE_VAL if none
 * is within the bound. The loops have no branch to mispredict.
 */
static double take_nearest(double *least, size_t count, double bound, size_t *nearest)
{
    double best = HUGE_VAL;

    *nearest = 0;
    for (size_t i = 0; i < count; i++)
        best = least[i] < best ? least[i] : best;
    if (best > bound || best == HUGE_VAL)
        return HUGE_VAL;
    for (size_t i = 0; i < count; i++)
        *nearest = least[i] == best ? i : *nearest;
    least[*nearest] = HUGE_VAL;
    return best;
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
    double least[BOX_FANOUT];
    size_t nearest;

    for (size_t i = 0; i < count; i++)
        bounds[i] = box_item_bounds(&tree->boxes.items[box], items[i]);
    descent->bound_boxes(descent, bounds, count, least);
    for (double own; (own = take_nearest(least, count, descent->bound, &nearest)) < HUGE_VAL;) {
        if (items[nearest].element != NONE)
            descent->visit(descent, &items[nearest], own);
    }
}

/* Enters a group of siblings, which starts at box `first` of its level. */
static void enter_boxes(Descent *descent, const BoxTree *tree, const BoxLevels *levels, int level,
                        size_t first)
{
    size_t count = group_size(first, box_level_size(levels, level));
    double least[BOX_FANOUT];
    size_t nearest;

    host_check_interrupt();
    descent->bound_boxes(descent, tree->boxes.items + levels->starts[level] + first, count, least);
    for (double own; (own = take_nearest(least, count, descent->bound, &nearest)) < HUGE_VAL;) {
        if (descent->enters &&
            !descent->enters(descent, levels->starts[level] + first + nearest, own))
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
