/* Builds the packed R-tree of box_tree.h, from the lowest boxes up. */
#include "index/box_tree.h"

/*
 * Sets the marks at or just beyond a point, in the direction of `step`. `scale` is the marks in
 * half a unit. Marks 0 and 255 are exact, and the first guess is nearly always right.
 */
static inline void mark_beyond(const Bounds *box, Double2 scale, Vec2 at, int step,
                               uint8_t marks[2])
{
    const Double2 last = {UINT8_MAX, UINT8_MAX};
    Double2 guess = (double2_of(at) / 2 - double2_of(box->least) / 2) * scale;

    guess = double2_clamp(guess + (step > 0), (Double2){0, 0}, last);
    for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++)
        marks[axis] = (uint8_t)guess[axis];
    for (;;) {
        Double2 place = box_point(box, marks);
        Double2 outer = double2_of(step < 0 ? box->least : box->most);

        if (LIKELY(step < 0 ? double2_are_ordered(outer, place, place, double2_of(at))
                            : double2_are_ordered(double2_of(at), place, place, outer)))
            return;
        for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++) {
            if (!(step < 0 ? outer[axis] <= place[axis] && place[axis] <= vec2_get(at, axis)
                           : outer[axis] >= place[axis] && place[axis] >= vec2_get(at, axis)))
                marks[axis] = (uint8_t)(marks[axis] + step);
        }
    }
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
    Double2 scale = UINT8_MAX / (double2_of(box.most) / 2 - double2_of(box.least) / 2);
    BoxItem *item = vector_extend(items, count);

    for (size_t i = 0; i < count; i++, item++) {
        item->element = order[i].index;
        mark_beyond(&box, scale, own[i].least, -1, item->least);
        mark_beyond(&box, scale, own[i].most, 1, item->most);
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
