/*
 * A quadtree that says which sheets may cover a point, so that a search can skip the others.
 *
 * It is built over boxes, each of which holds some covered cells of one sheet. A node shrinks to
 * the part of it that boxes span, and is divided at the middle of that. A leaf lists the
 * sheets that have a box which meets it. Borders are doubles and rounding keeps order, so a point's
 * rounded coordinates lead to a leaf that lists every sheet with a box around the exact point.
 */
#ifndef PTLOC_MAP_SHEETS_QUADTREE_H
#define PTLOC_MAP_SHEETS_QUADTREE_H

#include "geometry/bounds.h"

typedef struct SheetBox {
    Bounds bounds; /* finite */
    uint32_t sheet;
} SheetBox;

typedef VECTOR(SheetBox) SheetBoxes;

#define QUAD_DIVIDED NONE

typedef struct QuadNode {
    Bounds bounds;
    uint32_t first; /* the first of its four children, or of a leaf's sheets in the lists */
    uint32_t count; /* a leaf's number of sheets, or QUAD_DIVIDED */
} QuadNode;

typedef struct Quadtree {
    VECTOR(QuadNode) nodes; /* the root first */
    Indexes lists;
} Quadtree;

/* Fills a zeroed tree, in time and space linear in the boxes. Their sheets must ascend. */
void quadtree_build(Quadtree *tree, const SheetBoxes *boxes);

static inline Vec2 quad_middle(const Bounds *bounds)
{
    return (Vec2){bounds->least.x / 2 + bounds->most.x / 2,
                  bounds->least.y / 2 + bounds->most.y / 2};
}

/* Children are numbered 2 for the right half plus 1 for the upper. The middle is in the last. */
static inline uint32_t quadrant_of(Vec2 middle, Vec2 at)
{
    return 2U * (at.x >= middle.x) + (at.y >= middle.y);
}

/* Borrows the ascending list of the sheets that may cover a point. */
static inline Indexes quadtree_find(const Quadtree *tree, Vec2 at)
{
    const QuadNode *node = tree->nodes.items;

    /*
     * A fraction beyond the range of doubles rounds to infinity, and the boxes are cut there too.
     */
    if (UNLIKELY(isinf(at.x) || isinf(at.y)))
        at = bounds_clamp(FINITE_BOUNDS, at);
    while (bounds_hold(&node->bounds, at)) {
        if (node->count != QUAD_DIVIDED)
            return (Indexes){tree->lists.items + node->first, node->count, 0};
        node = &tree->nodes.items[node->first + quadrant_of(quad_middle(&node->bounds), at)];
    }
    return (Indexes){0};
}

void quadtree_free(Quadtree *tree);

#endif
