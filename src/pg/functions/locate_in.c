/* The answers of locate_in.h that are not inlined. */
#include "pg/functions/locate_in.h"

#include "pg/functions/answers.h"
#include "pg/functions/rows.h"

Datum answer_locate_label_in(FunctionCallInfo fcinfo, View *view, TileZone found)
{
    if (found.zone == NONE)
        PG_RETURN_NULL();
    return answer_locate_label(fcinfo, tiled_map_tile(&view->tiled, found.node), found.zone);
}

Datum answer_locate_all_in(FunctionCallInfo fcinfo, View *view, const Position *point)
{
    Indexes members = {0};
    const Zones *zones = tiled_map_locate_all(&view->tiled, point, &members);

    (void)fcinfo;
    return array_of_zones(zones, &members);
}

Datum answer_locate_nearest_in(FunctionCallInfo fcinfo, View *view, const Position *point,
                               TileZone found)
{
    int64_t id;

    if (!tiled_map_locate_nearest(
            &view->tiled, point, found,
            max_distance_argument(fcinfo, &view->tracking.rules.options.surface), &id))
        PG_RETURN_NULL();
    PG_RETURN_INT64(id);
}
