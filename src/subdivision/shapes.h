/*
 * A map's shapes in canonical form: the same rows in any order give the same arrays.
 *
 * A corner is an index into a table of distinct points, sorted by x, then y. No corner repeats
 * the one before it, and a ring does not repeat its first. Parts are distinct, and sorted by
 * zone, kind and corners.
 */
#ifndef PTLOC_SUBDIVISION_SHAPES_H
#define PTLOC_SUBDIVISION_SHAPES_H

#include "subdivision/layer.h"

typedef struct Shapes {
    Indexes corners;
    Polylines polylines;
    Parts parts;
} Shapes;

/* Fills `shapes`, and `points` with the table that their corners refer to. */
void shapes_build(Shapes *shapes, PointTable *points, const Layer *layer,
                  const Indexes *zone_of_row);

static inline Polyline shapes_polyline(const Shapes *shapes, Part part, uint32_t index)
{
    return shapes->polylines.items[part.first_polyline + index];
}

/* For a loop over the corners, whose points lie all over their table. */
static inline void shapes_prefetch(const Shapes *shapes, const PointTable *points, size_t corner)
{
    if (corner + PREFETCH_DISTANCE < shapes->corners.count)
        __builtin_prefetch(
            &points->rounded.items[shapes->corners.items[corner + PREFETCH_DISTANCE]]);
}

/* Adds a part to the row that a layer is reading. */
void shapes_copy_part(const Shapes *shapes, const PointTable *points, Part part, Layer *layer);

/* The part after the last one of the zone that starts at part `first`. */
uint32_t shapes_end_of_zone(const Shapes *shapes, uint32_t first);

void shapes_free(Shapes *shapes);

#endif
