/*
 * A region is always cut in half, wherever its corners lie. An unbounded one is first cut at a
 * power of two beyond them. Medians would give more even tiles, but a layer that grows at one end
 * would make the tree a chain. This way its depth depends on the geometry, and not on the order of
 * changes.
 */
#include "tiles/split.h"

#include "tiles/clip.h"

/* A cut is worth it if the halves together have at most this share of the corners, plus a few. */
#define GROWTH_MAX 1.3
#define GROWTH_ALLOWED 32

int debug_tile_corners;

/* The bounds of the corners that lie strictly within a region. */
static Bounds inner_bounds(const Bag *bag, const PartList *parts, Bounds region)
{
    const Indexes *corners = &parts->shapes.corners;
    Bounds bounds = EMPTY_BOUNDS;

    for (size_t i = 0; i < corners->count; i++) {
        Role role = corner_role(corners->items[i]);
        Vec2 at = bag->points.rounded.items[corner_point(corners->items[i])];

        if (role != ROLE_WEIGHT && role != ROLE_RADII && at.x > region.least.x &&
            at.x < region.most.x && at.y > region.least.y && at.y < region.most.y)
            bounds_include(&bounds, at);
    }
    return bounds;
}

/* The cut of an interval that starts at 0 or above, and has corners up to `farthest`. */
static double cut_above_zero(double least, double most, double farthest)
{
    int power;

    frexp(farthest, &power);
    double beyond = ldexp(1, MINIMUM(power, DBL_MAX_EXP - 1));

    return beyond > least && beyond <= most / 2 ? beyond : least / 2 + fmin(most, DBL_MAX) / 2;
}

static double choose_cut(Bounds region, Bounds inner, Axis axis)
{
    double least = vec2_get(region.least, axis);
    double most = vec2_get(region.most, axis);

    if (least < 0 && most > 0)
        return 0;
    return least >= 0 ? cut_above_zero(least, most, vec2_get(inner.most, axis))
                      : -cut_above_zero(-most, -least, -vec2_get(inner.least, axis));
}

static double spread_along(Bounds bounds, Axis axis)
{
    return vec2_get(bounds.most, axis) - vec2_get(bounds.least, axis);
}

/* Returns false, with the halves empty, if no cut is worth it. */
static bool try_cuts(Bag *bag, const PartList *parts, Bounds region, TileNode *cut,
                     PartList halves[2])
{
    Bounds inner = inner_bounds(bag, parts, region);
    Axis wider = spread_along(inner, AXIS_X) >= spread_along(inner, AXIS_Y) ? AXIS_X : AXIS_Y;
    const Axis axes[] = {wider, wider == AXIS_X ? AXIS_Y : AXIS_X};

    for (size_t i = 0; i < COUNT_OF(axes) && spread_along(inner, axes[i]) > 0; i++) {
        *cut = (TileNode){choose_cut(region, inner, axes[i]) + 0.0, axes[i], 0};
        if (!region_is_cut(region, axes[i], cut->split))
            continue;
        clip_in_two(bag, parts, region, axes[i], cut->split, halves);
        if ((double)(part_list_weight(&halves[0]) + part_list_weight(&halves[1])) <=
            GROWTH_MAX * (double)part_list_weight(parts) + GROWTH_ALLOWED)
            return true;
        part_list_free(&halves[0]);
        part_list_free(&halves[1]);
    }
    return false;
}

void split_parts(Splitter *splitter, Bag *bag, PartList *parts, Bounds region, uint32_t depth)
{
    PartList halves[2] = {0};
    TileNode cut;

    if (part_list_weight(parts) <= splitter->weight_max || depth == TREE_DEPTH_MAX ||
        !try_cuts(bag, parts, region, &cut, halves)) {
        splitter->leaf(splitter, bag, parts, region);
        part_list_free(parts);
        return;
    }
    part_list_free(parts);
    splitter->divide(splitter, (Axis)cut.axis, cut.split);
    for (uint32_t half = 0; half < 2; half++)
        split_parts(splitter, bag, &halves[half],
                    region_half(region, (Axis)cut.axis, cut.split, half), depth + 1);
}
