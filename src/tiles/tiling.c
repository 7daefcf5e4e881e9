/* Growing a tiling, and finding its leaves: the one that holds a point, or those near it. */
#include "tiles/tiling.h"

#include "index/method.h"
#include "zoning/region.h"

/*
 * The shortcuts have about this many cells for each node, up to a side that stays in the
 * processor's cache.
 */
#define CELLS_PER_NODE 128
#define SHORTCUTS_SIDE_MAX 256

static void add_leaf(Tiling *tiling, Bounds region)
{
    vector_push(&tiling->nodes, (TileNode){.axis = NODE_LEAF});
    vector_push(&tiling->regions, region);
}

void tiling_init(Tiling *tiling, const Surface *surface)
{
    *tiling = (Tiling){.shortcuts = {.side = 1, .known = 1}};
    add_leaf(tiling, region_of_surface(surface));
    vector_push(&tiling->shortcuts.nodes, 0);
}

uint32_t tiling_add_root(Tiling *tiling)
{
    Bounds whole = tiling->regions.items[0];

    add_leaf(tiling, whole);
    return vector_size(&tiling->nodes) - 1;
}

uint32_t tiling_divide(Tiling *tiling, uint32_t node, Axis axis, double split)
{
    Bounds region = tiling->regions.items[node];
    uint32_t child = vector_size(&tiling->nodes);

    assert(tiling->nodes.items[node].axis == NODE_LEAF && region_is_cut(region, axis, split));
    vector_reserve(&tiling->nodes, 2);
    vector_reserve(&tiling->regions, 2);
    for (uint32_t half = 0; half < 2; half++)
        add_leaf(tiling, region_half(region, axis, split, half));
    tiling->nodes.items[node] = (TileNode){split, axis, child};
    return child;
}

/* The column or row of a coordinate. This never reverses an order, and takes NaN to 0. */
static inline uint32_t shortcut_line(const Shortcuts *shortcuts, Axis axis, double coordinate)
{
    double line =
        (coordinate - vec2_get(shortcuts->origin, axis)) * vec2_get(shortcuts->scale, axis);

    line = line > shortcuts->lines.least ? line : shortcuts->lines.least;
    line = line < shortcuts->lines.most ? line : shortcuts->lines.most;
    return (uint32_t)(int32_t)line;
}

/* Fills the cells in runs of columns and rows, all of whose points lie under a node. */
static void fill_shortcuts(Shortcuts *shortcuts, const Tiling *tiling, uint32_t node,
                           const Span lines[2])
{
    TileNode split = tiling->nodes.items[node];
    Span own[2] = {lines[AXIS_X], lines[AXIS_Y]};

    if (lines[AXIS_X].from >= lines[AXIS_X].to || lines[AXIS_Y].from >= lines[AXIS_Y].to)
        return;
    if (split.axis != NODE_LEAF) {
        Span all = lines[split.axis];
        uint32_t line = shortcut_line(shortcuts, (Axis)split.axis, split.split);
        bool starts_line =
            shortcut_line(shortcuts, (Axis)split.axis, nextafter(split.split, -HUGE_VAL)) < line;
        uint32_t second = MINIMUM(MAXIMUM(line + !starts_line, all.from), all.to);

        line = MINIMUM(MAXIMUM(line, all.from), all.to);
        own[split.axis] = (Span){all.from, line};
        fill_shortcuts(shortcuts, tiling, split.child, own);
        own[split.axis] = (Span){second, all.to};
        fill_shortcuts(shortcuts, tiling, split.child + 1, own);
        own[split.axis] = (Span){line, second};
    }
    for (uint32_t column = own[AXIS_X].from; column < own[AXIS_X].to; column++) {
        for (uint32_t row = own[AXIS_Y].from; row < own[AXIS_Y].to; row++)
            shortcuts->nodes.items[column * shortcuts->side + row] = node;
    }
}

/* Cells are a power of two wide, so that most splits fall between them. */
static void fit_axis(Range span, uint32_t side, double *origin, double *scale)
{
    double step = (span.most / 2 - span.least / 2) / (side / 2.0 - 2);
    int power = 0;

    if (isnormal(step) && step > 0)
        frexp(step, &power);
    *scale = ldexp(1, -power);
    *origin = span.least <= span.most ? (floor(span.least * *scale) - 1) / *scale : 0;
}

void tiling_prepare(Tiling *tiling, Bounds dense)
{
    Shortcuts *shortcuts = &tiling->shortcuts;
    uint32_t side = 8;

    if (tiling->nodes.count <= shortcuts->known + shortcuts->known / 16)
        return;
    while (side < SHORTCUTS_SIDE_MAX && (size_t)side * side < CELLS_PER_NODE * tiling->nodes.count)
        side *= 2;
    vector_reserve(&shortcuts->nodes, (size_t)side * side - shortcuts->nodes.count);
    shortcuts->nodes.count = (size_t)side * side;
    shortcuts->side = side;
    shortcuts->known = tiling->nodes.count;
    shortcuts->lines = (Range){0, side - 1};
    fit_axis((Range){dense.least.x, dense.most.x}, side, &shortcuts->origin.x, &shortcuts->scale.x);
    fit_axis((Range){dense.least.y, dense.most.y}, side, &shortcuts->origin.y, &shortcuts->scale.y);
    fill_shortcuts(shortcuts, tiling, 0, (Span[]){{0, side}, {0, side}});
}

static inline uint32_t shortcut(const Shortcuts *shortcuts, Vec2 at)
{
    return shortcuts->nodes.items[shortcut_line(shortcuts, AXIS_X, at.x) * shortcuts->side +
                                  shortcut_line(shortcuts, AXIS_Y, at.y)];
}

static inline uint32_t child_toward(const TileNode *node, const Vec2 *at)
{
    return node->child +
           select_if(node->axis == AXIS_X, at->x >= node->split, at->y >= node->split);
}

/* The points go down side by side, and each round keeps those that are not yet at a leaf. */
void tiling_descend(const Tiling *tiling, const Vec2 *points, size_t count, uint32_t *tiles)
{
    const TileNode *nodes = tiling->nodes.items;
    uint32_t going[METHOD_BATCH_MAX];
    size_t left = 0;

    for (uint32_t i = 0; i < count; i++) {
        going[left] = i;
        left += nodes[tiles[i]].axis != NODE_LEAF;
    }
    while (left > 0) {
        size_t kept = 0;

        for (size_t j = 0; j < left; j++) {
            uint32_t i = going[j];

            tiles[i] = child_toward(&nodes[tiles[i]], &points[i]);
            going[kept] = i;
            kept += nodes[tiles[i]].axis != NODE_LEAF;
        }
        left = kept;
    }
}

void tiling_find(const Tiling *tiling, const Vec2 *points, size_t count, uint32_t *tiles)
{
    const Shortcuts shortcuts = tiling->shortcuts;

    for (size_t i = 0; i < count; i++)
        tiles[i] = shortcut(&shortcuts, points[i]);
    tiling_descend(tiling, points, count, tiles);
}

typedef struct LeafSearch {
    const Tiling *tiling;
    Descent *descent;
    void (*visit)(void *context, uint32_t tile, const Bounds *region);
    void *context;
} LeafSearch;

/* A finite box around a region's clip_box, which is quicker to make. */
static Bounds box_around(Bounds region)
{
    Vec2 least = {region.least.x - (fabs(region.least.x) * DBL_EPSILON + DBL_MIN),
                  region.least.y - (fabs(region.least.y) * DBL_EPSILON + DBL_MIN)};

    return (Bounds){{MAXIMUM(least.x, -DBL_MAX), MAXIMUM(least.y, -DBL_MAX)},
                    {MINIMUM(region.most.x, DBL_MAX), MINIMUM(region.most.y, DBL_MAX)}};
}

static void visit_node(const LeafSearch *search, uint32_t node)
{
    const Tiling *tiling = search->tiling;
    Bounds boxes[2] = {tiling->regions.items[node]};
    double least[2];

    if (tiling->nodes.items[node].axis == NODE_LEAF)
        search->visit(search->context, node, boxes);
    if (tiling->nodes.items[node].axis == NODE_LEAF)
        return;
    uint32_t child = tiling->nodes.items[node].child;

    for (uint32_t half = 0; half < 2; half++)
        boxes[half] = box_around(tiling->regions.items[child + half]);
    search->descent->bound_boxes(search->descent->query, boxes, 2, least);
    for (uint32_t turn = 0, first = least[1] < least[0]; turn < 2; turn++) {
        if (least[first ^ turn] <= search->descent->bound)
            visit_node(search, child + (first ^ turn));
    }
}

void tiling_visit(const Tiling *tiling, Descent *descent,
                  void (*visit)(void *context, uint32_t tile, const Bounds *region), void *context)
{
    visit_node(&(LeafSearch){tiling, descent, visit, context}, 0);
}

void tiling_free(Tiling *tiling)
{
    vector_free(&tiling->nodes);
    vector_free(&tiling->regions);
    vector_free(&tiling->shortcuts.nodes);
}
