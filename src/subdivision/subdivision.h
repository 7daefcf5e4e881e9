/* A subdivision: shapes, their arrangement, and the zones that cover each of its cells. */
#ifndef PTLOC_SUBDIVISION_SUBDIVISION_H
#define PTLOC_SUBDIVISION_SUBDIVISION_H

#include "arrangement/budget.h"
#include "arrangement/covers.h"
#include "input/zones.h"

typedef struct Subdivision {
    Zones zones;
    Shapes shapes;
    Arrangement arrangement;
    Covers covers;
} Subdivision;

/* The table that the shapes' corners refer to. */
static inline const PointTable *subdivision_points(const Subdivision *subdivision)
{
    const PointTable *own = &subdivision->shapes.points;

    return own->rounded.count ? own : &subdivision->arrangement.vertices;
}

/* The caller owns the result, which shares no memory with the layer. */
void subdivision_build(Subdivision *subdivision, const Layer *layer, const Surface *surface);

/*
 * The two steps of that. The first fills in the zones and shapes, and the second the rest. It needs
 * the shapes' kind. Past the budget it returns false, and leaves the subdivision as it was. A map
 * without ids takes no budget.
 */
void subdivision_start(Subdivision *subdivision, const Layer *layer, const Surface *surface);
bool subdivision_arrange(Subdivision *subdivision, MapKind kind, Budget *budget);

/*
 * Fills a zeroed layer with the shapes of all zones but `left_out`, which may be NONE. It reads
 * only the subdivision's zones, shapes and points.
 */
void subdivision_to_layer(const Subdivision *subdivision, uint32_t left_out, Layer *layer);

/* Asserts the invariants of every part, in a build that has assertions. */
void subdivision_assert(const Subdivision *subdivision);

void subdivision_free(Subdivision *subdivision);

#endif
