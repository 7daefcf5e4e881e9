/* The branch and bound of descent.h. It is depth first, and recurses once for each level. */
#include "index/nearest/descent.h"

/*
 * Picks the least remote box and strikes it off. Returns false if none is within the bound. The
 * loops have no branch to mispredict.
 */
static bool take_nearest(double *least, size_t count, double bound, size_t *nearest)
{
    double best = HUGE_VAL;

    for (size_t i = 0; i < count; i++)
        best = least[i] < best ? least[i] : best;
    if (best > bound || best == HUGE_VAL)
        return false;
    *nearest = 0;
    for (size_t i = 0; i < count; i++)
        *nearest = least[i] == best ? i : *nearest;
    least[*nearest] = HUGE_VAL;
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
    double least[BOX_FANOUT];

    for (size_t i = 0; i < count; i++)
        bounds[i] = box_item_bounds(&tree->boxes.items[box], items[i]);
    descent->bound_boxes(descent, bounds, count, least);
    for (size_t nearest; take_nearest(least, count, descent->bound, &nearest);) {
        if (items[nearest].element != NONE)
            descent->visit(descent, items[nearest].element);
    }
}

/* Enters a group of siblings, which starts at box `first` of its level. */
static void enter_boxes(Descent *descent, const BoxTree *tree, const BoxLevels *levels, int level,
                        size_t first)
{
    size_t count = group_size(first, box_level_size(levels, level));
    double least[BOX_FANOUT];

    host_check_interrupt();
    descent->bound_boxes(descent, tree->boxes.items + levels->starts[level] + first, count, least);
    for (size_t nearest; take_nearest(least, count, descent->bound, &nearest);) {
        if (level == 0)
            enter_lowest_box(descent, tree, first + nearest);
        else
            enter_boxes(descent, tree, levels, level - 1, (first + nearest) * BOX_FANOUT);
    }
}

void coast_descend(const Coast *coast, Descent *descent)
{
    for (const BoxTree *tree = coast->trees; tree < coast->trees + COAST_TREES; tree++) {
        BoxLevels levels;

        if (tree->elements.count == 0)
            continue;
        box_levels_init(&levels, vector_size(&tree->elements));
        enter_boxes(descent, tree, &levels, levels.root, 0);
    }
}
