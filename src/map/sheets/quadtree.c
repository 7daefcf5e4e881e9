/*
 * Building the quadtree from the top down. A node has an allowance of listings of boxes, which its
 * children share in proportion to their own. Where dividing it has spared few sheets, as in the
 * thick of the overlaps, the node becomes a leaf again.
 */
#include "map/sheets/quadtree.h"

#define LISTINGS_PER_BOX 4.0
#define LEVELS_MAX 24

/* A node with no more boxes than this is a leaf. */
#define LEAF_BOXES 8

/*
 * Four leaves are merged unless a random point asks at most this share of their parent's sheets.
 */
#define SHARE_WORTH_DIVIDING 0.8

typedef struct Task {
    Indexes boxes; /* ascending, and so by sheet */
    Bounds bounds;
    double allowance;
    int level;
} Task;

static uint32_t count_sheets(const SheetBox *boxes, const Indexes *listed, Indexes *list)
{
    uint32_t count = 0;

    for (uint32_t i = 0, last = NONE; i < listed->count; last = boxes[listed->items[i++]].sheet) {
        if (boxes[listed->items[i]].sheet == last)
            continue;
        count++;
        if (list)
            vector_push(list, boxes[listed->items[i]].sheet);
    }
    return count;
}

/* The part of a region that its boxes span. */
static Bounds shrink(const SheetBox *boxes, const Indexes *listed, Bounds region)
{
    Bounds spanned = EMPTY_BOUNDS;

    if (listed->count == 0)
        return spanned;
    for (size_t i = 0; i < listed->count; i++) {
        bounds_unite(&spanned, boxes[listed->items[i]].bounds);
    }
    return (Bounds){bounds_clamp(region, spanned.least), bounds_clamp(region, spanned.most)};
}

/* Fills the tasks of the children but for their allowances, and returns their listings. */
static size_t divide(const SheetBox *boxes, const Task *task, Task children[4])
{
    Vec2 middle = quad_middle(&task->bounds);
    /* Halving a subnormal number may round, and take the middle out of the bounds. */
    const Vec2 borders[] = {task->bounds.least, bounds_clamp(task->bounds, middle),
                            task->bounds.most};
    size_t listings = 0;

    for (int i = 0; i < 4; i++)
        children[i] = (Task){.level = task->level + 1};
    for (size_t i = 0; i < task->boxes.count; i++) {
        const Bounds *bounds = &boxes[task->boxes.items[i]].bounds;
        uint32_t first = quadrant_of(middle, bounds->least);
        uint32_t last = quadrant_of(middle, bounds->most);

        check_interrupt_at(i);
        for (uint32_t child = first; child <= last; child++) {
            if ((child & first) == first && (child | last) == last) {
                vector_push(&children[child].boxes, task->boxes.items[i]);
                listings++;
            }
        }
    }
    for (int i = 0; i < 4; i++)
        children[i].bounds = shrink(boxes, &children[i].boxes,
                                    (Bounds){{borders[i / 2].x, borders[i % 2].y},
                                             {borders[i / 2 + 1].x, borders[i % 2 + 1].y}});
    return listings;
}

/* The share of a parent's extent along an axis that a child has. */
static double share_along(const Bounds *child, const Bounds *parent, Axis axis)
{
    double whole = vec2_get(parent->most, axis) / 2 - vec2_get(parent->least, axis) / 2;

    return whole > 0 ? (vec2_get(child->most, axis) / 2 - vec2_get(child->least, axis) / 2) / whole
                     : 1;
}

static bool are_worth_keeping(const QuadNode children[4], const Bounds *parent, uint32_t sheets)
{
    double asked = 0;

    for (const QuadNode *child = children; child < children + 4; child++) {
        if (child->count == QUAD_DIVIDED)
            return true;
        if (child->count > 0)
            asked += child->count * share_along(&child->bounds, parent, AXIS_X) *
                     share_along(&child->bounds, parent, AXIS_Y);
    }
    return asked <= SHARE_WORTH_DIVIDING * sheets;
}

static QuadNode build_node(Quadtree *tree, const SheetBox *boxes, const Task *task);

/* Returns false, with the tree as it was, if the node had better be a leaf. */
static bool build_children(Quadtree *tree, const SheetBox *boxes, const Task *task, QuadNode *node)
{
    uint32_t sheets = count_sheets(boxes, &task->boxes, NULL);
    size_t lists_before = tree->lists.count;
    QuadNode built[4];
    Task children[4];

    if (sheets <= 1 || task->boxes.count <= LEAF_BOXES || task->level == LEVELS_MAX)
        return false;
    size_t listings = divide(boxes, task, children);
    /* Boxes that are all one point fall into the last child. */
    bool is_tried = (double)listings <= task->allowance && children[3].boxes.count < listings;

    for (int i = 0; i < 4; i++) {
        children[i].allowance =
            task->allowance * (double)children[i].boxes.count / (double)listings;
        if (is_tried)
            built[i] = build_node(tree, boxes, &children[i]);
        vector_free(&children[i].boxes);
    }
    if (!is_tried || !are_worth_keeping(built, &task->bounds, sheets)) {
        tree->lists.count = lists_before;
        return false;
    }
    *node = (QuadNode){task->bounds, vector_size(&tree->nodes), QUAD_DIVIDED};
    vector_append(&tree->nodes, built, COUNT_OF(built));
    return true;
}

static QuadNode build_node(Quadtree *tree, const SheetBox *boxes, const Task *task)
{
    QuadNode node;

    if (build_children(tree, boxes, task, &node))
        return node;
    node = (QuadNode){.bounds = task->bounds, .first = vector_size(&tree->lists)};
    node.count = count_sheets(boxes, &task->boxes, &tree->lists);
    return node;
}

void quadtree_build(Quadtree *tree, const SheetBoxes *boxes)
{
    Task task = {.allowance = LISTINGS_PER_BOX * (double)boxes->count};

    for (uint32_t i = 0; i < boxes->count; i++)
        vector_push(&task.boxes, i);
    task.bounds = shrink(boxes->items, &task.boxes, FINITE_BOUNDS);
    vector_fill_zero(&tree->nodes, 1);
    QuadNode root = build_node(tree, boxes->items, &task);

    tree->nodes.items[0] = root;
    vector_free(&task.boxes);
}

void quadtree_free(Quadtree *tree)
{
    vector_free(&tree->nodes);
    vector_free(&tree->lists);
}
