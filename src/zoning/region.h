/*
 * The region of a tile: the rectangle of the chart in which its map is exact.
 *
 * A region includes its least sides and not its greatest, unless the chart ends there. A point
 * belongs to it by its rounded coordinates. Outside its region a tile has the rest of the edges
 * that touch it, and detours that close their rings (tiles/clip.h).
 */
#ifndef PTLOC_ZONING_REGION_H
#define PTLOC_ZONING_REGION_H

#include "arrangement/element.h"
#include "surface/surface.h"

/* The region that all the tiles on a surface divide among them. */
static inline Bounds region_of_surface(const Surface *surface)
{
    return surface->type->kind & KIND_SEAMED ? surface_chart(surface) : WHOLE_PLANE;
}

/* A closed box around all the points of a region. */
static inline Bounds clip_box(Bounds region)
{
    return (Bounds){{nextafter(region.least.x, -HUGE_VAL), nextafter(region.least.y, -HUGE_VAL)},
                    region.most};
}

bool region_has_point(const Surface *surface, const Bounds *region, Vec2 at);

/*
 * Whether an element of a tile's map is one of the layer's. A detour is not, and neither is a
 * vertex outside the region, since its cover may be false.
 */
bool region_has_element(const Surface *surface, const Bounds *region,
                        const Arrangement *arrangement, Element element);

#endif
