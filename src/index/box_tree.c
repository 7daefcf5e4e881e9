/* Building a packed R-tree. */
#include "index/box_tree.h"

#include "base/sort.h"

#define CURVE_BITS 16

static Vec2 middle_of(const Arrangement *arrangement, Element element)
{
    Span span = element_span(&arrangement->dcel, element);
    Vec2 from = arrangement->vertices.rounded.items[span.from];
    Vec2 to = arrangement->vertices.rounded.items[span.to];

    return (Vec2){from.x / 2 + to.x / 2, from.y / 2 + to.y / 2};
}

/* How far along a Hilbert curve through the unit square a point lies. */
static uint64_t hilbert_key(Vec2 at)
{
    const uint32_t last = (1U << CURVE_BITS) - 1;
    uint32_t x = (uint32_t)(at.x * last);
    uint32_t y = (uint32_t)(at.y * last);
    uint64_t key = 0;

    for (int bit = CURVE_BITS - 1; bit >= 0; bit--) {
        uint32_t right = x >> bit & 1;
        uint32_t upper = y >> bit & 1;

        /* In the two lower quadrants the curve is mirrored in a diagonal. */
        uint32_t mirror = ((x ^ y) ^ -right) & (upper - 1);

        key = key << 2 | ((3 * right) ^ upper);
        x ^= mirror;
        y ^= mirror;
    }
    return key;
}

/* Where many elements share a place on the curve, they get a finer curve of their own. */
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

static void include_vertex(Bounds *box, const Arrangement *arrangement, uint32_t vertex)
{
    Position point = arrangement_vertex(arrangement, vertex);

    bounds_include(box, point.at);
    if (point.recipe) {
        bounds_include(box,
                       (Vec2){nextafter(point.at.x, -DBL_MAX), nextafter(point.at.y, -DBL_MAX)});
        bounds_include(box, (Vec2){nextafter(point.at.x, DBL_MAX), nextafter(point.at.y, DBL_MAX)});
    }
}

void box_tree_build(const Arrangement *arrangement, Element *elements, size_t count, Boxes *boxes)
{
    size_t first = boxes->count;
    SortItems order = {0};

    vector_reserve(&order, count);
    for (size_t i = 0; i < count; i++)
        vector_push(&order, (SortItem){0, elements[i]});
    sort_along_curve(arrangement, order);
    for (size_t i = 0; i < count; i++) {
        Span span = element_span(&arrangement->dcel, order.items[i].index);

        check_interrupt_at(i);
        elements[i] = order.items[i].index;
        if (i % BOX_FANOUT == 0)
            vector_push(boxes, EMPTY_BOUNDS);
        include_vertex(&vector_last(boxes), arrangement, span.from);
        include_vertex(&vector_last(boxes), arrangement, span.to);
    }
    vector_free(&order);
    for (size_t end; (end = boxes->count) > first + 1; first = end) {
        for (size_t i = first; i < end; i++) {
            if ((i - first) % BOX_FANOUT == 0)
                vector_push(boxes, EMPTY_BOUNDS);
            bounds_include(&vector_last(boxes), boxes->items[i].least);
            bounds_include(&vector_last(boxes), boxes->items[i].most);
        }
    }
}
