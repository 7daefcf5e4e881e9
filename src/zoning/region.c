/* Telling what belongs to a tile from what it has only to close its rings. */
#include "zoning/region.h"

bool region_has_point(const Surface *surface, const Bounds *region, Vec2 at)
{
    if (!bounds_hold(region, at))
        return false;
    if (LIKELY(at.x < region->most.x && at.y < region->most.y))
        return true;
    Vec2 end = region_of_surface(surface).most;

    return (at.x < region->most.x || at.x == end.x) && (at.y < region->most.y || at.y == end.y);
}

/*
 * No detour's bounds meet the region. Beyond the chart, edges only close the rings of a surface
 * with a seam.
 */
bool region_has_element(const Surface *surface, const Bounds *region,
                        const Arrangement *arrangement, Element element)
{
    Bounds chart = region_of_surface(surface);
    Span span = element_span(&arrangement->dcel, element);
    Vec2 from = arrangement->vertices.rounded.items[span.from];
    Vec2 to = arrangement->vertices.rounded.items[span.to];
    Bounds bounds = {from, from};

    if (!element_is_edge(element))
        return bounds_hold(region, from) && (!arrangement_vertex(arrangement, span.from).recipe ||
                                             (from.x < region->most.x && from.y < region->most.y));
    bounds_include(&bounds, to);
    if (!bounds_hold(&chart, from) || !bounds_hold(&chart, to))
        return false;
    if (LIKELY(bounds_meet(region, &bounds)))
        return true;
    Bounds box = clip_box(*region);

    return bounds_meet(&box, &bounds) || edge_is_arc(arrangement, element_index(element));
}
