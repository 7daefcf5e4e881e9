/* Each zone as a whole: its area, its bounds and its shape, whatever other zones lie over it. */
#ifndef PTLOC_SUBDIVISION_EXPORT_ZONE_SHAPE_H
#define PTLOC_SUBDIVISION_EXPORT_ZONE_SHAPE_H

#include "subdivision/export/rings.h"
#include "subdivision/subdivision.h"

/* All is in the user's coordinates. */
typedef struct ZoneShape {
    double area;
    Bounds bounds; /* they hold every point that the zone covers, and may be infinite */

    bool was_clipped;
    Rings polygons;  /* their union, as valid polygons */
    Polylines lines; /* runs of `flat`; one with a circular arc is nothing but that */
    Flattened flat;
    Vec2s points;
} ZoneShape;

typedef void (*ZoneShapeVisitor)(void *context, uint32_t zone, const ZoneShape *shape);

/* Visits the zones in order. A map of shapes needs no arrangement for this. */
void zone_shapes_visit(const Subdivision *subdivision, ZoneShapeVisitor visit, void *context);

#endif
