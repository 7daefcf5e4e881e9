/* Builds the packed R-tree of box_tree.h, from the lowest boxes up. */
#include "index/box_tree.h"

/* The mark at or just beyond `at` in the direction of `step`. Marks 0 and 255 are exact. */
static uint8_t mark_beyond(double least, double most, double at, int step)
{
    double guess = (at / 2 - least / 2) / (most / 2 - least / 2) * UINT8_MAX;
    int last = step < 0 ? 0 : UINT8_MAX;
    int mark = guess >= 0 && guess < UINT8_MAX ? (int)guess + (step > 0) : last;

    for (; mark != last; mark += step) {
        double place = box_mark(least, most, (uint8_t)mark);

        if (isfinite(place) && COMPARE(place, at) != -step)
            break;
    }
    return (uint8_t)mark;
}

static void add_lowest_box(const Arrangement *arrangement, const SortItem *order, size_t count,
                           BoxItems *items, Boxes *boxes)
{
    Bounds own[BOX_FANOUT];
    Bounds box = EMPTY_BOUNDS;

    for (size_t i = 0; i < count; i++) {
        own[i] = element_bounds(arrangement, order[i].index);
        if (UNLIKELY(!isfinite(own[i].most.x - own[i].least.x + (own[i].most.y - own[i].least.y))))
            own[i] = bounds_widened(own[i], 0);
        bounds_unite(&box, own[i]);
    }
    for (size_t i = 0; i < count; i++) {
        BoxItem item = {.element = order[i].index};

        for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++) {
            double least = vec2_get(box.least, axis);
            double most = vec2_get(box.most, axis);

            item.least[axis] = mark_beyond(least, most, vec2_get(own[i].least, axis), -1);
            item.most[axis] = mark_beyond(least, most, vec2_get(own[i].most, axis), 1);
        }
        vector_push(items, item);
    }
    vector_push(boxes, box);
}

void box_tree_build(const Arrangement *arrangement, const Indexes *elements, BoxItems *items,
                    Boxes *boxes)
{
    size_t first = boxes->count;
    SortItems order = {0};

    vector_reserve(&order, elements->count);
    for (size_t i = 0; i < elements->count; i++)
        vector_push(&order, (SortItem){0, elements->items[i]});
    sort_by_halving(arrangement, order);
    for (size_t i = 0; i < order.count; i += BOX_FANOUT) {
        check_interrupt_at(i);
        add_lowest_box(arrangement, order.items + i,
                       order.count - i < BOX_FANOUT ? order.count - i : BOX_FANOUT, items, boxes);
    }
    vector_free(&order);
    for (size_t end; (end = boxes->count) > first + 1; first = end) {
        for (size_t i = first; i < end; i++) {
            if ((i - first) % BOX_FANOUT == 0)
                vector_push(boxes, EMPTY_BOUNDS);
            bounds_unite(&vector_last(boxes), boxes->items[i]);
        }
    }
}
