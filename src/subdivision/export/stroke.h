/*
 * Circular arcs as PostGIS sees them when it tests a shape's validity. It first replaces each arc
 * by chords, and a shape that is valid as arcs need not be so as chords.
 */
#ifndef PTLOC_SUBDIVISION_EXPORT_STROKE_H
#define PTLOC_SUBDIVISION_EXPORT_STROKE_H

#include "subdivision/export/rings.h"

/* Appends the points between the ends of the arc through three points. They may not be finite. */
void stroke_arc(Flattened *flat, Vec2 from, Vec2 through, Vec2 to);

/* Fills zeroed rings with those of one polygon, with chords in place of its arcs. */
void stroke_rings(Rings *stroked, const Rings *rings);

#endif
