/* Building the tree of boxes over a map's coast. */
#include "index/coast.h"

#include "base/sort.h"

#define CURVE_BITS 16

static bool is_on_coast(const Subdivision *subdivision, Element element)
{
    const Dcel *dcel = &subdivision->arrangement.dcel;
    const Set *faces = subdivision->covers.of_cell[CELL_FACE].items;
    uint32_t index = element_index(element);

    if (covers_get(&subdivision->covers, element_cell(element)) == EMPTY_SET)
        return false;
    if (!element_is_edge(element))
        return faces[dcel_face_around(dcel, index)] == EMPTY_SET;
    return faces[dcel_face_above(dcel, index)] == EMPTY_SET ||
           faces[dcel_face_below(dcel, index)] == EMPTY_SET;
}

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
        if (end - first > COAST_FANOUT && end - first < items.count)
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

static void add_boxes(Coast *coast, const Arrangement *arrangement)
{
    for (size_t i = 0; i < coast->elements.count; i++) {
        Span span = element_span(&arrangement->dcel, coast->elements.items[i]);

        check_interrupt_at(i);
        if (i % COAST_FANOUT == 0)
            vector_push(&coast->boxes, EMPTY_BOUNDS);
        include_vertex(&vector_last(&coast->boxes), arrangement, span.from);
        include_vertex(&vector_last(&coast->boxes), arrangement, span.to);
    }
    for (size_t first = 0, end; (end = coast->boxes.count) > first + 1; first = end) {
        for (size_t i = first; i < end; i++) {
            if ((i - first) % COAST_FANOUT == 0)
                vector_push(&coast->boxes, EMPTY_BOUNDS);
            bounds_include(&vector_last(&coast->boxes), coast->boxes.items[i].least);
            bounds_include(&vector_last(&coast->boxes), coast->boxes.items[i].most);
        }
    }
}

void coast_build(Coast *coast, const Subdivision *subdivision)
{
    Indexes *elements = &coast->elements;
    SortItems order = {0};

    list_elements(&subdivision->arrangement.dcel, elements);
    for (size_t i = 0; i < elements->count; i++) {
        if (is_on_coast(subdivision, elements->items[i]))
            vector_push(&order, (SortItem){0, elements->items[i]});
    }
    sort_along_curve(&subdivision->arrangement, order);
    elements->count = order.count;
    for (size_t i = 0; i < order.count; i++)
        elements->items[i] = order.items[i].index;
    vector_free(&order);
    add_boxes(coast, &subdivision->arrangement);
}

void coast_free(Coast *coast)
{
    vector_free(&coast->elements);
    vector_free(&coast->boxes);
}
