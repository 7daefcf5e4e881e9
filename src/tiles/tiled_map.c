/* Finding the leaves of a tiling: the one that holds a point, or those near it. */
#include "tiles/tiled_map.h"

/*
 * The shortcuts have about this many cells for each node, up to a side that stays in the
 * processor's cache.
 */
#define CELLS_PER_NODE 128
#define SHORTCUTS_SIDE_MAX 256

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

/*
 * The grid spans the splits that have tiles on both sides, since the others only narrow the plane
 * down. Its cells are a power of two wide, so that most splits fall between them.
 */
static bool span_splits(const Tiling *tiling, uint32_t node, Range spans[2])
{
    TileNode split = tiling->nodes.items[node];

    if (split.axis == NODE_LEAF)
        return tiling->tiles.items[node].number != 0;
    bool has_first = span_splits(tiling, split.child, spans);
    bool has_second = span_splits(tiling, split.child + 1, spans);

    if (has_first && has_second)
        spans[split.axis] = (Range){fmin(spans[split.axis].least, split.split),
                                    fmax(spans[split.axis].most, split.split)};
    return has_first || has_second;
}

static void fit_axis(Range span, uint32_t side, double *origin, double *scale)
{
    double step = (span.most / 2 - span.least / 2) / (side / 2.0 - 2);
    int power = 0;

    if (isnormal(step) && step > 0)
        frexp(step, &power);
    *scale = ldexp(1, -power);
    *origin = span.least <= span.most ? (floor(span.least * *scale) - 1) / *scale : 0;
}

static void build_shortcuts(Shortcuts *shortcuts, const Tiling *tiling)
{
    Range spans[2] = {{HUGE_VAL, -HUGE_VAL}, {HUGE_VAL, -HUGE_VAL}};

    for (shortcuts->side = 8;
         shortcuts->side < SHORTCUTS_SIDE_MAX &&
         (size_t)shortcuts->side * shortcuts->side < CELLS_PER_NODE * tiling->nodes.count;)
        shortcuts->side *= 2;
    shortcuts->lines = (Range){0, shortcuts->side - 1};
    span_splits(tiling, 0, spans);
    fit_axis(spans[AXIS_X], shortcuts->side, &shortcuts->origin.x, &shortcuts->scale.x);
    fit_axis(spans[AXIS_Y], shortcuts->side, &shortcuts->origin.y, &shortcuts->scale.y);
    vector_fill_zero(&shortcuts->nodes, (size_t)shortcuts->side * shortcuts->side);
    fill_shortcuts(shortcuts, tiling, 0, (Span[]){{0, shortcuts->side}, {0, shortcuts->side}});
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
static void find_leaves(const Zoning *zoning, const Vec2 *points, size_t count, uint32_t *leaves)
{
    const TiledMap *tiled = (const TiledMap *)zoning;
    const TileNode *nodes = tiled->tiling->nodes.items;
    const Shortcuts shortcuts = tiled->shortcuts;
    uint32_t going[METHOD_BATCH_MAX];
    size_t left = 0;

    for (uint32_t i = 0; i < count; i++) {
        leaves[i] = shortcut(&shortcuts, points[i]);
        going[left] = i;
        left += nodes[leaves[i]].axis != NODE_LEAF;
    }
    while (left > 0) {
        size_t kept = 0;

        for (size_t j = 0; j < left; j++) {
            uint32_t i = going[j];

            leaves[i] = child_toward(&nodes[leaves[i]], &points[i]);
            going[kept] = i;
            kept += nodes[leaves[i]].axis != NODE_LEAF;
        }
        left = kept;
    }
}

typedef struct LeafSearch {
    const Tiling *tiling;
    Descent *descent;
    TileVisitor visitor;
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

static void visit_branch(const LeafSearch *search, Branch branch)
{
    Branch children[2];
    Bounds boxes[2];
    double least[2];

    if (tiling_is_leaf(search->tiling, branch.node)) {
        if (search->tiling->tiles.items[branch.node].number != 0)
            search->visitor(search->context, branch.node, &branch.region);
        return;
    }
    for (uint32_t half = 0; half < 2; half++) {
        children[half] = tiling_child(search->tiling, branch, half);
        boxes[half] = box_around(children[half].region);
    }
    search->descent->bound_boxes(search->descent->query, boxes, 2, least);
    for (uint32_t turn = 0, first = least[1] < least[0]; turn < 2; turn++) {
        if (least[first ^ turn] <= search->descent->bound)
            visit_branch(search, children[first ^ turn]);
    }
}

static void visit_leaves(const Zoning *zoning, Descent *descent, TileVisitor visitor, void *context)
{
    const Tiling *tiling = ((const TiledMap *)zoning)->tiling;

    visit_branch(&(LeafSearch){tiling, descent, visitor, context}, tiling_root(tiling));
}

static Bounds bounds_of_leaves(const Zoning *zoning)
{
    return ((const TiledMap *)zoning)->bounds;
}

void tiled_map_init(TiledMap *tiled, const Rules *rules, const Tiling *tiling)
{
    static const TileFinder finder = {find_leaves, visit_leaves, bounds_of_leaves};
    Branches leaves = {0};

    *tiled = (TiledMap){.tiling = tiling, .bounds = EMPTY_BOUNDS};
    vector_fill_zero(&tiled->slots, tiling->nodes.count);
    tiling_list_leaves(tiling, tiling_root(tiling), &leaves);
    for (const Branch *leaf = leaves.items; leaf < leaves.items + leaves.count; leaf++) {
        if (tiling->tiles.items[leaf->node].number == 0)
            tiled->slots.items[leaf->node].is_empty = true;
        else
            bounds_unite(&tiled->bounds, leaf->region);
    }
    vector_free(&leaves);
    build_shortcuts(&tiled->shortcuts, tiling);
    tiled->zoning = (Zoning){.options = &rules->options,
                             .tiles = tiled->slots.items,
                             .finder = &finder,
                             .has_ids = rules->labels_have_ids};
}

void tiled_map_free(TiledMap *tiled)
{
    vector_free(&tiled->slots);
    vector_free(&tiled->shortcuts.nodes);
}
