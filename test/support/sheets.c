/* Sheets are forced by debug_sheet_parts, for one build at a time. */
#include "support/sheets.h"

#include "map/sheets/build.h"
#include "support/check.h"
#include "support/maps.h"

Opened store_and_open(Map *map)
{
    Opened opened;

    opened.value = pack_map(map, EXTENT_WHOLE, &opened.size);
    map_free(map);
    CHECK(stored_open(&opened.map, opened.value, opened.size));
    return opened;
}

Opened open_in_sheets(const Map *source, Overlap overlap, int parts)
{
    const Subdivision *subdivision = &source->subdivision;
    PartOrder order = part_order_make(source);
    size_t expected = (order.parts.count + (size_t)parts - 1) / (size_t)parts;
    Options options = options_default();
    Map map;

    options.surface = source->options.surface;
    options.overlap = overlap;
    debug_sheet_parts = parts;
    map_rebuild(&map, source, options);
    debug_sheet_parts = 0;
    bool is_cut = subdivision->shapes.parts.count > (size_t)parts &&
                  subdivision->zones.naming != NAMING_FACES;

    CHECK(map.sheets.list.count == (is_cut ? expected : 0));
    part_order_free(&order);
    return store_and_open(&map);
}

bool have_same_zones(const Map *a, const Map *b, const Position *point)
{
    Indexes covers[2] = {{0}, {0}};

    map_locate_all(a, point, &covers[0]);
    map_locate_all(b, point, &covers[1]);
    bool same = map_locate(a, point) == map_locate(b, point) &&
                covers[0].count == covers[1].count &&
                (covers[0].count == 0 ||
                 memcmp(covers[0].items, covers[1].items, vector_bytes(&covers[0])) == 0);

    vector_free(&covers[0]);
    vector_free(&covers[1]);
    return CHECK_THAT(same, "the zones differ at (%.17g, %.17g)", point->at.x, point->at.y);
}
