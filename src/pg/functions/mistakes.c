/* The messages for the mistakes that map/mistakes.c finds. */
#include "pg/functions/mistakes.h"

#include "map/mistakes.h"

void mistakes_report(const Map *map, uint32 zone)
{
    const Zones *zones = &map->subdivision.zones;
    Mistakes found = mistakes_find(map, zone);

    if (found.jump.count > 0)
        ereport(NOTICE,
                errmsg("%s has a ring that jumps across the antimeridian, from longitude %g to %g",
                       zones_name(zones, found.jump.zone, &(Bytes){0}), found.jump.from.x,
                       found.jump.to.x),
                errdetail("In the plane such an edge runs the long way round. Such edges: %zu.",
                          found.jump.count),
                errhint("Cut the shape at 180 degrees, or give shapes and points longitudes from 0 "
                        "to 360, as ST_ShiftLongitude does."));
    if (found.outlier.count > 0)
        ereport(NOTICE,
                errmsg("%s has the vertex (%.10g, %.10g), far outside the range of SRID 4326",
                       zones_name(zones, found.outlier.zone, &(Bytes){0}), found.outlier.from.x,
                       found.outlier.from.y),
                errdetail("Vertices out of range: %zu.", found.outlier.count),
                errhint("If the coordinates are projected, give their true SRID. If they are "
                        "degrees, put longitude first."));
}
