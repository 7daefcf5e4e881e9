/*
 * Guides: the points of a shape, at whose x its curves get further points where they pass close by.
 *
 * A chord cuts off a lens from its curve. Chords cross only where a point of the shape lies in such
 * a lens, as beside a tangent or in a thin crescent. A further point of the curve, straight above
 * or below that one, puts it on the right side again:
 *
 *         .--''''--.                .--'o''--.
 *       .'    g     `.            .' _/ g `-._`.
 *      o--------------o          o--'         `-o
 */
#ifndef PTLOC_SUBDIVISION_EXPORT_GUIDES_H
#define PTLOC_SUBDIVISION_EXPORT_GUIDES_H

#include "geometry/position.h"

typedef struct Guides {
    Vec2s points;  /* sorted by x */
    size_t effort; /* what searches may still spend, which keeps their sum linear in the points */
    VECTOR(double) found;
} Guides;

/* Fills zeroed guides with a copy of the points. */
void guides_init(Guides *guides, const Vec2s *points);

/* How far a point is above or below the line through the ends of a chord. */
double chord_offset(Vec2 from, Vec2 to, Vec2 at);

/*
 * Sets `found` to the distinct x of the guides near a chord, strictly between its ends and in its
 * direction. `bulge` is about the greatest offset of the chord's curve.
 */
void guides_search(Guides *guides, Vec2 from, Vec2 to, double bulge);

void guides_free(Guides *guides);

#endif
