/*
 * A map's shapes in canonical form: the same rows in any order give the same arrays.
 *
 * A corner refers to a table of distinct points, sorted by x, then y. No corner repeats
 * the one before it, and a ring does not repeat its first. Parts are distinct, and sorted by
 * zone, kind and corners.
 */
#ifndef PTLOC_INPUT_SHAPES_H
#define PTLOC_INPUT_SHAPES_H

#include "input/layer.h"

typedef struct Shapes {
    Indexes corners;
    Polylines polylines;
    Parts parts;
    PointTable points; /* empty if the arrangement is plain: its vertices are then the table */
} Shapes;

void shapes_build(Shapes *shapes, const Layer *layer, const Indexes *zone_of_row);

/* Whether the parts are distinct and sorted, and no corner repeats the one before it. */
bool shapes_are_canonical(const Shapes *shapes);

/* Appends a part of `source`, with its corners unchanged. */
void shapes_append_part(Shapes *shapes, const Shapes *source, Part part);

/* Appends all parts of `unsorted`, sorted and without repeats. */
void shapes_append_sorted(Shapes *shapes, const Shapes *unsorted);

/* Fills zeroed shapes with the parts of `source` in order, and with the points that those use. */
void shapes_extract(Shapes *shapes, const Shapes *source);

/* Fills `distinct` with the distinct points in order, and `indexes` with each point's place. */
void points_merge(const PointTable *points, PointTable *distinct, Indexes *indexes);

static inline Polyline shapes_polyline(const Shapes *shapes, Part part, uint32_t index)
{
    return shapes->polylines.items[part.first_polyline + index];
}

/* Prefetches the point of a later corner, since a loop over the corners reads points at random. */
static inline void shapes_prefetch(const Shapes *shapes, const PointTable *points, size_t corner)
{
    if (corner + PREFETCH_DISTANCE < shapes->corners.count)
        prefetch(&points->rounded
                      .items[corner_point(shapes->corners.items[corner + PREFETCH_DISTANCE])]);
}

/* Adds a corner, with its role, to the polyline that a layer is reading. */
void shapes_copy_corner(const PointTable *points, uint32_t corner, Layer *layer);

/* Adds a part to the row that a layer is reading. */
void shapes_copy_part(const Shapes *shapes, const PointTable *points, Part part, Layer *layer);

/* The index after the last part of the zone whose parts start at `first`. */
uint32_t shapes_end_of_zone(const Shapes *shapes, uint32_t first);

void shapes_free(Shapes *shapes);

#endif
