/*
 * The queue of crossings ahead of the sweep line, the nearest first.
 *
 * Each slot of the status has at most one crossing, with the slot above it. A crossing is withdrawn
 * when its segments stop being neighbours, so the queue stays as small as the status.
 */
#ifndef PTLOC_ARRANGEMENT_SWEEP_CROSSINGS_H
#define PTLOC_ARRANGEMENT_SWEEP_CROSSINGS_H

#include "geometry/intersection.h"

typedef struct Crossing {
    Intersection point;
    uint32_t place; /* its index in the heap, or NONE */
} Crossing;

/* A queue is ready for use once it is zeroed and given its points. */
typedef struct CrossingQueue {
    const PointTable *points;
    VECTOR(Crossing) of_slot;
    Indexes heap; /* the slots that have a crossing */
} CrossingQueue;

/* The slot must have no crossing yet. */
void crossings_add(CrossingQueue *queue, uint32_t slot, Intersection point);

/* Withdraws the slot's crossing, if it has one. */
void crossings_withdraw(CrossingQueue *queue, uint32_t slot);

/* The slot of the nearest crossing, or NONE. */
static inline uint32_t crossings_first(const CrossingQueue *queue)
{
    return queue->heap.count ? queue->heap.items[0] : NONE;
}

/* The point of a slot's crossing. It is valid until the next crossing is added. */
static inline Position crossings_position(const CrossingQueue *queue, uint32_t slot)
{
    return intersection_position(queue->points, &queue->of_slot.items[slot].point);
}

void crossings_free(CrossingQueue *queue);

#endif
