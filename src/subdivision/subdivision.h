/* A subdivision: shapes, their arrangement, and the zones that cover each of its cells. */
#ifndef PTLOC_SUBDIVISION_SUBDIVISION_H
#define PTLOC_SUBDIVISION_SUBDIVISION_H

#include "subdivision/covers.h"
#include "subdivision/zones.h"

typedef struct Subdivision {
    Zones zones;
    Shapes shapes; /* their corners are vertices of the arrangement */
    Arrangement arrangement;
    Covers covers;
} Subdivision;

/* The caller owns the result, which shares no memory with the layer. */
void subdivision_build(Subdivision *subdivision, const Layer *layer);

/* Fills a zeroed layer from which the same subdivision is built. Reads zones, shapes and points. */
void subdivision_to_layer(const Subdivision *subdivision, Layer *layer);

void subdivision_free(Subdivision *subdivision);

#endif
