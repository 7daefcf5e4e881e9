/*
 * Regular rows, and envelopes for the others.
 *
 * A row is regular if it has only straight edges between doubles of ordinary size, and PostGIS
 * reads its rings as ptloc does. A join decides such a row from its edges. Any other row stands in
 * a join for its envelope, a box within which the join's own condition decides.
 */
#ifndef PTLOC_TILES_ENVELOPE_H
#define PTLOC_TILES_ENVELOPE_H

#include "tiles/bag.h"

/* No product of two differences of such coordinates overflows or underflows. */
#define ORDINARY_MIN 0x1p-300
#define ORDINARY_MAX 0x1p40

static inline bool is_ordinary(double coordinate)
{
    return fabs(coordinate) <= ORDINARY_MAX &&
           (fabs(coordinate) >= ORDINARY_MIN || coordinate == 0);
}

static inline bool is_ordinary_point(Vec2 at)
{
    return is_ordinary(at.x) && is_ordinary(at.y);
}

/* These two take a layer of one row, in the plane. */
bool row_is_regular(const Layer *row);
Bounds row_envelope(const Layer *row);

/* The PartFlags of a regular row. */
static inline uint8_t regular_row_flags(const Layer *row)
{
    return row->row_is_composite ? PART_IS_REGULAR | PART_IS_COMPOSITE : PART_IS_REGULAR;
}

/* Finite bounds that hold the box of floats by which PostGIS would know a shape within `bounds`. */
Bounds envelope_around(Bounds bounds);

/* Adds an envelope as a polygon, under a row of its own. */
void bag_add_envelope(Bag *bag, uint64_t number, Trait trait, Bounds envelope);

#endif
