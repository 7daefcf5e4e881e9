/* The order in which elements are packed into a tree of boxes. It goes by their middles. */
#include "index/box_tree.h"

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

/* Each run of elements that is yet to be halved stands at the same place in both lists. */
typedef struct Halving {
    Vec2s middles;
    Indexes by_axis[2];
    Indexes spare;
    VECTOR(bool) is_second;
} Halving;

static double extent_along(const Halving *halving, Axis axis, size_t first, size_t count)
{
    const uint32_t *order = halving->by_axis[axis].items + first;

    return vec2_get(halving->middles.items[order[count - 1]], axis) / 2 -
           vec2_get(halving->middles.items[order[0]], axis) / 2;
}

/* The first half is made of whole subtrees. */
static void halve(Halving *halving, size_t first, size_t count)
{
    size_t subtree = BOX_FANOUT;

    if (count <= BOX_FANOUT)
        return;
    while (subtree * BOX_FANOUT < count)
        subtree *= BOX_FANOUT;
    size_t half = (count + subtree - 1) / subtree / 2 * subtree;
    bool is_tall =
        extent_along(halving, AXIS_Y, first, count) > extent_along(halving, AXIS_X, first, count);
    const uint32_t *along = halving->by_axis[is_tall ? AXIS_Y : AXIS_X].items + first;
    uint32_t *across = halving->by_axis[is_tall ? AXIS_X : AXIS_Y].items + first;
    size_t taken = 0;

    host_check_interrupt();
    for (size_t i = 0; i < count; i++)
        halving->is_second.items[along[i]] = i >= half;
    for (size_t i = 0; i < count; i++) {
        bool is_second = halving->is_second.items[across[i]];

        halving->spare.items[is_second ? half + i - taken : taken] = across[i];
        taken += !is_second;
    }
    copy_interruptibly(across, halving->spare.items, count * sizeof(uint32_t));
    halve(halving, first, half);
    halve(halving, first + half, count - half);
}

static void list_by_axis(Halving *halving, Axis axis)
{
    SortItems order = {0};

    for (uint32_t i = 0; i < halving->middles.count; i++)
        vector_push(&order,
                    (SortItem){sort_key_of_double(vec2_get(halving->middles.items[i], axis)), i});
    sort_items(&order, NULL, NULL);
    for (size_t i = 0; i < order.count; i++)
        vector_push(&halving->by_axis[axis], order.items[i].index);
    vector_free(&order);
}

void sort_by_halving(const Arrangement *arrangement, SortItems items)
{
    Halving halving = {0};

    for (size_t i = 0; i < items.count; i++) {
        check_interrupt_at(i);
        vector_push(&halving.middles, middle_of(arrangement, items.items[i].index));
    }
    list_by_axis(&halving, AXIS_X);
    list_by_axis(&halving, AXIS_Y);
    vector_fill_zero(&halving.spare, items.count);
    vector_fill_zero(&halving.is_second, items.count);
    halve(&halving, 0, items.count);
    for (size_t i = 0; i < items.count; i++)
        halving.spare.items[i] = items.items[halving.by_axis[AXIS_X].items[i]].index;
    for (size_t i = 0; i < items.count; i++)
        items.items[i].index = halving.spare.items[i];
    vector_free(&halving.middles);
    vector_free(&halving.by_axis[AXIS_X]);
    vector_free(&halving.by_axis[AXIS_Y]);
    vector_free(&halving.spare);
    vector_free(&halving.is_second);
}
