/* Builds the packed R-tree of box_tree.h, from the lowest boxes up. */
#include "index/box_tree.h"

#include "base/sort.h"
#include "index/hilbert.h"

static Vec2 middle_of(const Arrangement *arrangement, Element element)
{
    Span span = element_span(&arrangement->dcel, element);
    Vec2 from = arrangement->vertices.rounded.items[span.from];
    Vec2 to = arrangement->vertices.rounded.items[span.to];

    if (!arrangement_is_plain(arrangement)) {
        from = bounds_clamp(arrangement_window(arrangement), from);
        to = bounds_clamp(arrangement_window(arrangement), to);
    }
    return (Vec2){from.x / 2 + to.x / 2, from.y / 2 + to.y / 2};
}

/* Sorts elements along a Hilbert curve. Many that share a key are sorted again on a finer one. */
static void sort_along_curve(const Arrangement *arrangement, SortItems items)
{
    Bounds bounds = EMPTY_BOUNDS;

    for (size_t i = 0; i < items.count; i++)
        bounds_include(&bounds, middle_of(arrangement, items.items[i].index));
    double half_size = bounds_half_size(bounds);

    for (size_t i = 0; i < items.count; i++) {
        Vec2 middle = middle_of(arrangement, items.items[i].index);

        check_interrupt_at(i);
        items.items[i].key = hilbert_key(bounds_relative(bounds, half_size, middle));
    }
    sort_items(&items, NULL, NULL);
    for (size_t first = 0, end = 0; first < items.count; first = end) {
        while (end < items.count && items.items[end].key == items.items[first].key)
            end++;
        if (end - first > BOX_FANOUT && end - first < items.count)
            sort_along_curve(arrangement, (SortItems){items.items + first, end - first, 0});
    }
}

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
    sort_along_curve(arrangement, order);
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
