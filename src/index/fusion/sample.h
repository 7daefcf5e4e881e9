/*
 * A random sample of some elements, its trapezoidal decomposition, and the conflict list of each
 * trapezoid: the other elements that meet it (Zhang, Yu and Dai, 2007, section 5.1).
 *
 * With one element in k drawn, Clarkson and Shor (1989) show that the lists' lengths have an
 * expected sum of O(n) and sum of squares of O(k n), and are all O(k log n) with high probability.
 */
#ifndef PTLOC_INDEX_FUSION_SAMPLE_H
#define PTLOC_INDEX_FUSION_SAMPLE_H

#include "index/ric/trapezoids.h"

/* The k of the bounds above: one element in this many is drawn. */
#define SAMPLE_RATIO 64

/* The constants of those three bounds. A sample that exceeds any is drawn again. */
typedef struct SampleBounds {
    double total;
    double squares;
    double longest;
} SampleBounds;

/* The expected total is below 5 n for any map. The other two were ample on all maps tried. */
#define USUAL_SAMPLE_BOUNDS ((SampleBounds){.total = 8, .squares = 40, .longest = 3})

/* The drawn elements and each list keep the order in which the elements were given. */
typedef struct Sample {
    Indexes drawn;
    VECTOR(Outline) trapezoids; /* sorted by the edge below, then by the left wall */

    /* Trapezoid t has the conflicts from starts[t] up to starts[t + 1]. */
    Indexes starts;
    Indexes conflicts;
    uint32_t longest_list;
    uint32_t rebuilds;
} Sample;

/* With fewer than SAMPLE_RATIO elements, none is drawn and the one trapezoid is the plane. */
void sample_draw(Sample *sample, const Arrangement *arrangement, const Indexes *elements,
                 SampleBounds bounds, Random *random);

/* The trapezoid that lies over a drawn edge just after a vertex. Either may be NONE. */
uint32_t sample_find(const Sample *sample, uint32_t edge_below, uint32_t vertex);

void sample_free(Sample *sample);

#endif
