/* A binary heap whose entries know their place, so that any of them can be withdrawn. */
#include "arrangement/sweep/crossings.h"

static bool is_before(const CrossingQueue *queue, uint32_t first, uint32_t second)
{
    Position a = crossings_position(queue, first);
    Position b = crossings_position(queue, second);

    return position_compare(&a, &b) < 0;
}

static void put(CrossingQueue *queue, uint32_t place, uint32_t slot)
{
    queue->heap.items[place] = slot;
    queue->of_slot.items[slot].place = place;
}

/* Moves a slot from a vacant place up or down to where it belongs. */
static void settle(CrossingQueue *queue, uint32_t place, uint32_t slot)
{
    const uint32_t *heap = queue->heap.items;

    for (; place > 0 && is_before(queue, slot, heap[(place - 1) / 2]); place = (place - 1) / 2)
        put(queue, place, heap[(place - 1) / 2]);
    for (uint32_t child = 2 * place + 1; child < queue->heap.count; child = 2 * place + 1) {
        if (child + 1 < queue->heap.count && is_before(queue, heap[child + 1], heap[child]))
            child++;
        if (!is_before(queue, heap[child], slot))
            break;
        put(queue, place, heap[child]);
        place = child;
    }
    put(queue, place, slot);
}

void crossings_add(CrossingQueue *queue, uint32_t slot, Intersection point)
{
    while (queue->of_slot.count <= slot)
        vector_push(&queue->of_slot, (Crossing){.place = NONE});
    assert(queue->of_slot.items[slot].place == NONE);
    queue->of_slot.items[slot] = (Crossing){point, NONE};
    vector_push(&queue->heap, slot);
    settle(queue, vector_size(&queue->heap) - 1, slot);
}

void crossings_withdraw(CrossingQueue *queue, uint32_t slot)
{
    if (slot >= queue->of_slot.count || queue->of_slot.items[slot].place == NONE)
        return;
    uint32_t place = queue->of_slot.items[slot].place;
    uint32_t last = queue->heap.items[--queue->heap.count];

    queue->of_slot.items[slot].place = NONE;
    if (last != slot)
        settle(queue, place, last);
}

void crossings_free(CrossingQueue *queue)
{
    vector_free(&queue->of_slot);
    vector_free(&queue->heap);
}
