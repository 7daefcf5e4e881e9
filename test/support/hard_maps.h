/* Layers on which some method's worst case shows. Each has about `count` shapes or edges. */
#ifndef PTLOC_TEST_SUPPORT_HARD_MAPS_H
#define PTLOC_TEST_SUPPORT_HARD_MAPS_H

#include "support/maps.h"

typedef void (*Maker)(Layer *layer, int count);

/* Thin triangles on one vertex. */
void hard_fan(Layer *layer, int count);

/* Long diagonal strips, so that most edges cross most slabs. */
void hard_slivers(Layer *layer, int count);

/* Horizontal segments with random ends. */
void hard_dashes(Layer *layer, int count);

/* Triangles that halve in size down to subnormal coordinates, again and again. */
void hard_halves(Layer *layer, int count);

/* Squares that together are a billionth as wide as the square around them. */
void hard_speck(Layer *layer, int count);

/* Squares with one corner in common, so that each runs along all the smaller ones. */
void hard_nested_squares(Layer *layer, int count);

/* Random segments of one line. */
void hard_overlapping_lines(Layer *layer, int count);

/* Segments that all cross at (1/3, 0). */
void hard_pencil(Layer *layer, int count);

/* Segments that all start at the origin. */
void hard_spokes(Layer *layer, int count);

/* Long parallel segments. */
void hard_hatching(Layer *layer, int count);

/* Two straight coasts. A sweep joins them by fans, a quadratic number of flips from Delaunay. */
void hard_strait(Layer *layer, int count);

/* One jagged ring. */
void hard_rough_coast(Layer *layer, int count);

/* Polygons of 16 edges in one small square. Each crosses about half of the others. */
void hard_buffers(Layer *layer, int count);

/* Random rectangles between two parallel lines. */
void hard_collinear_rectangles(Layer *layer, int count);

void build_hard_map(Map *map, Maker make, int count, const Method *method);

#endif
