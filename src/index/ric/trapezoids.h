/*
 * A trapezoidal map under construction, with its search DAG (Mulmuley, 1990; Seidel, 1991), as in
 * Kleinbort, "Guaranteed Logarithmic-Time Point Location in General Two-Dimensional
 * Subdivisions" (2013), section 2.2.
 *
 * In a uniformly random order, inserting n elements takes expected O(n log n) time and O(n) nodes.
 * This departs from that order after the first 1,024 elements, for the sake of the processor's
 * cache: it is a biased randomized insertion order, or BRIO. Those bounds are not proven for it.
 * dag.c checks the size and the depth that come out, and the growth tests count the steps.
 */
#ifndef PTLOC_INDEX_RIC_TRAPEZOIDS_H
#define PTLOC_INDEX_RIC_TRAPEZOIDS_H

#include "arrangement/element.h"
#include "base/random.h"
#include "index/ticks.h"

/*
 * A node of the DAG. A leaf has the element NONE, and its trapezoid in child[0]. Node 0 is the
 * root.
 */
typedef struct Decision {
    Element element;
    uint32_t child[2]; /* before and after a vertex; below and above an edge */
} Decision;

/*
 * A trapezoid lies between two edges and two vertical walls. The pairs are indexed by Side. A wall
 * is named by the vertex that it stands on, which cuts it in two. Behind each half lies one
 * neighbour, which shares the edge on that side; or NONE, if the half has no length.
 *
 *                                edge[ABOVE]
 *     -----------------------+-----------------+------------------------
 *      left_neighbour[ABOVE] |                 | right_neighbour[ABOVE]
 *     -----------------------o left            |
 *                            |           right o------------------------
 *      left_neighbour[BELOW] |                 | right_neighbour[BELOW]
 *     -----------------------+-----------------+------------------------
 *                                edge[BELOW]
 */
typedef struct Trapezoid {
    uint32_t edge[2]; /* NONE is infinitely far, here and for the walls */
    uint32_t left;
    uint32_t right;
    uint32_t left_neighbour[2];
    uint32_t right_neighbour[2];
    uint32_t leaf;
    uint32_t depth; /* the length of the longest path to the leaf */
} Trapezoid;

/* The edges and walls that bound a trapezoid. */
typedef struct Outline {
    uint32_t edge[2];
    uint32_t left;
    uint32_t right;
} Outline;

typedef struct TrapezoidMap {
    const Arrangement *arrangement;
    UnitSquare square;
    VECTOR(Decision) nodes;
    VECTOR(Trapezoid) trapezoids;
    Indexes unused; /* the free places in `trapezoids` */
    uint32_t depth;
    bool keeps_history;
    VECTOR(Outline) history; /* every trapezoid that ever existed, once the map is full */
} TrapezoidMap;

Outline trapezoid_outline(const Trapezoid *trapezoid);

/* Starts with one trapezoid, the whole plane. */
void trapezoid_map_init(TrapezoidMap *map, const Arrangement *arrangement, bool keeps_history);

/*
 * Shuffles the edges and isolated vertices, and inserts them in rounds that double in size. Stops
 * and returns false if the DAG gets more nodes or more depth than allowed.
 */
bool trapezoid_map_fill(TrapezoidMap *map, Indexes *elements, Random *random, uint32_t size_max,
                        uint32_t depth_max);

/* A trapezoid that holds the point, within or on its border. */
Outline trapezoid_map_find(const TrapezoidMap *map, const Position *point);

/* The trapezoid in which an element begins. The element must not be in the map yet. */
uint32_t trapezoid_map_find_start(const TrapezoidMap *map, Element element);

void trapezoid_map_free(TrapezoidMap *map);

#endif
