/*
 * Regular rows, and envelopes for the others.
 *
 * A row is regular if it has only straight edges between doubles of ordinary size, and PostGIS
 * reads its rings as ptloc does. A join decides such a row from its edges. Any other row stands in
 * a join for its envelope, a box within which the join's own condition decides.
 *
 * On the sphere, PostGIS guesses which side of a ring is outside. It agrees with ptloc for a
 * polygon that lies on one side of the equator, or of the meridians 0 and 180, or of 90 east and
 * west. The envelope of any other row is the whole chart.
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

bool row_is_regular_on_sphere(const Layer *row);

/* The PartFlags of a regular row in the plane. */
static inline uint8_t regular_row_flags(const Layer *row)
{
    return row->row_is_composite ? PART_IS_REGULAR | PART_IS_COMPOSITE : PART_IS_REGULAR;
}

/* Finite bounds that hold the box of floats by which PostGIS would know a shape within `bounds`. */
Bounds envelope_around(Bounds bounds);

/* Adds an envelope as a polygon, under a row of its own. */
void bag_add_envelope(Bag *bag, uint64_t number, Trait trait, Bounds envelope);

#endif
