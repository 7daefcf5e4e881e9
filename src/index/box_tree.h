/*
 * A packed R-tree over some elements. The elements are sorted so that neighbours are near, and each
 * box holds BOX_FANOUT elements, or boxes of the level below. A box contains its exact elements,
 * except for what lies beyond the range of doubles.
 */
#ifndef PTLOC_INDEX_BOX_TREE_H
#define PTLOC_INDEX_BOX_TREE_H

#include "arrangement/element.h"
#include "base/sort.h"
#include "geometry/bounds.h"

#define BOX_FANOUT 8

/* BOX_FANOUT to this power is more than any number of elements. */
#define BOX_LEVELS_MAX 11

/*
 * An element with its own bounds, as marks: 255ths of the box that holds it. These bounds alone
 * rule out most elements.
 */
typedef struct BoxItem {
    Element element;
    uint8_t least[2];
    uint8_t most[2];
} BoxItem;

typedef VECTOR(BoxItem) BoxItems;
typedef VECTOR(Bounds) Boxes;

typedef struct BoxTree {
    BoxItems elements;
    Boxes boxes;
} BoxTree;

/* The point at two marks of a box. */
static inline Double2 box_point(const Bounds *box, const uint8_t marks[2])
{
    /* The share is exactly 1 for the last mark. */
    Double2 share = (Double2){marks[AXIS_X], marks[AXIS_Y]} * (1.0 / UINT8_MAX);

    return double2_of(box->least) * (1 - share) + double2_of(box->most) * share;
}

static inline Bounds box_item_bounds(const Bounds *box, const BoxItem *item)
{
    return (Bounds){vec2_of(box_point(box, item->least)), vec2_of(box_point(box, item->most))};
}

/*
 * Sorts items whose indexes are elements, by halving the longer side again and again as a k-d tree
 * does. The boxes then hardly overlap, so a search enters half as many as along a Hilbert curve.
 */
void sort_by_halving(const Arrangement *arrangement, SortItems items);

/* Appends the elements in order, and their boxes level by level, the root last. */
void box_tree_build(const Arrangement *arrangement, const Indexes *elements, BoxItems *items,
                    Boxes *boxes);

/*
 * The shape of a tree. Box i of a level holds the boxes of the level below from number i *
 * BOX_FANOUT on. At level 0 it holds the elements with those numbers.
 */
typedef struct BoxLevels {
    int root;
    uint32_t starts[BOX_LEVELS_MAX + 1]; /* the first box of each level */
} BoxLevels;

/* `count` is the number of elements, at least one. */
static inline void box_levels_init(BoxLevels *levels, uint32_t count)
{
    assert(count > 0);
    levels->starts[0] = 0;
    for (levels->root = 0;; levels->root++) {
        count = (count + BOX_FANOUT - 1) / BOX_FANOUT;
        levels->starts[levels->root + 1] = levels->starts[levels->root] + count;
        if (count <= 1)
            return;
    }
}

static inline uint32_t box_level_size(const BoxLevels *levels, int level)
{
    return levels->starts[level + 1] - levels->starts[level];
}

#endif
