/* The SQL function that lists a map's zones. */
#include "pg/cache/call_site.h"

#include "utils/geo_decls.h"

#include "format/wkb.h"
#include "pg/functions/rows.h"
#include "pg/server/progress.h"

typedef struct ZoneListing {
    const Map *map;
    Rows rows;
    bool was_clipped;
} ZoneListing;

static void add_zone(void *context, uint32 zone, const ZoneShape *shape)
{
    ZoneListing *listing = context;
    ZoneName name = zone_name(&listing->map->subdivision.zones, zone);
    Bounds bounds = shape->bounds;
    BOX box = {{bounds.most.x, bounds.most.y}, {bounds.least.x, bounds.least.y}};

    rows_begin(&listing->rows);
    Bytes ewkb = varlena_start();

    wkb_write_zone(&ewkb, shape, listing->map->options.srid);
    rows_put(&listing->rows, Int64GetDatum(name.id));
    rows_put(&listing->rows, label_of_zone(name));
    rows_put(&listing->rows, Float8GetDatum(shape->area));
    rows_put_unless(&listing->rows, bounds.least.x > bounds.most.x, BoxPGetDatum(&box));
    rows_put(&listing->rows, varlena_from_bytes(&ewkb));
    rows_end(&listing->rows);
    listing->was_clipped |= shape->was_clipped;
    progress_start();
}

SQL_FUNCTION(ptloc_zones)
{
    ZoneListing listing = {.map = map_argument(fcinfo)};

    rows_init(&listing.rows, fcinfo);
    progress_start();
    zone_shapes_visit(&listing.map->subdivision, add_zone, &listing);
    if (listing.was_clipped)
        ereport(NOTICE, errmsg("the shapes of unbounded zones are clipped"),
                errdetail("Their areas and bounds are not."));
    return rows_finish(&listing.rows);
}
