/* A treap (Aragon and Seidel, 1989): no slot has a higher priority than its parent. */
#include "arrangement/status.h"

/* The link that points down to a slot. */
static uint32_t *link_to(Status *status, uint32_t slot)
{
    uint32_t parent = status->slots.items[slot].parent;

    if (parent == NONE)
        return &status->root;
    uint32_t *children = status->slots.items[parent].child;

    return &children[children[ABOVE] == slot];
}

/* Makes a slot the parent of its parent. */
static void rotate_up(Status *status, uint32_t slot)
{
    StatusSlot *slots = status->slots.items;
    uint32_t parent = slots[slot].parent;
    bool side = slots[parent].child[ABOVE] == slot;
    uint32_t inner = slots[slot].child[!side];

    *link_to(status, parent) = slot;
    slots[slot].parent = slots[parent].parent;
    slots[slot].child[!side] = parent;
    slots[parent].parent = slot;
    slots[parent].child[side] = inner;
    if (inner != NONE)
        slots[inner].parent = parent;
}

static void make_neighbours(Status *status, uint32_t below, uint32_t above)
{
    if (below == NONE)
        status->lowest = above;
    else
        status->slots.items[below].neighbour[ABOVE] = above;
    if (above != NONE)
        status->slots.items[above].neighbour[BELOW] = below;
}

uint32_t status_insert_above(Status *status, uint32_t below)
{
    uint32_t above = status_above(status, below);
    uint32_t slot = vector_size(&status->slots);

    if (status->unused.count > 0)
        slot = status->unused.items[--status->unused.count];
    else
        vector_push(&status->slots, (StatusSlot){0});
    StatusSlot *slots = status->slots.items;

    /* One of the two neighbours has no child on the side that faces the other. It is the parent. */
    bool parent_is_below = below != NONE && slots[below].child[ABOVE] == NONE;
    uint32_t parent = parent_is_below ? below : above;

    slots[slot] = (StatusSlot){.neighbour = {NONE, NONE},
                               .child = {NONE, NONE},
                               .parent = parent,
                               .priority = (uint32_t)random_next(&status->random)};
    if (parent == NONE)
        status->root = slot;
    else
        slots[parent].child[parent_is_below ? ABOVE : BELOW] = slot;
    make_neighbours(status, below, slot);
    make_neighbours(status, slot, above);
    while (slots[slot].parent != NONE && slots[slots[slot].parent].priority < slots[slot].priority)
        rotate_up(status, slot);
    return slot;
}

void status_remove(Status *status, uint32_t slot)
{
    StatusSlot *slots = status->slots.items;
    const uint32_t *child = slots[slot].child;

    while (child[BELOW] != NONE && child[ABOVE] != NONE)
        rotate_up(status, child[slots[child[ABOVE]].priority > slots[child[BELOW]].priority]);
    uint32_t only_child = child[child[BELOW] == NONE];

    *link_to(status, slot) = only_child;
    if (only_child != NONE)
        slots[only_child].parent = slots[slot].parent;
    make_neighbours(status, slots[slot].neighbour[BELOW], slots[slot].neighbour[ABOVE]);
    vector_push(&status->unused, slot);
}

void status_free(Status *status)
{
    vector_free(&status->slots);
    vector_free(&status->unused);
}
