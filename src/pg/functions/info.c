/* The SQL function ptloc_info. */
#include "pg/cache/call_site.h"

#include "utils/jsonb.h"
#include "utils/numeric.h"

static JsonbValue json_string(const char *text)
{
    return (JsonbValue){.type = jbvString, .val.string = {(int)strlen(text), (char *)text}};
}

static void add_member(JsonbParseState **object, const char *name, JsonbValue value)
{
    JsonbValue key = json_string(name);

    pushJsonbValue(object, WJB_KEY, &key);
    pushJsonbValue(object, WJB_VALUE, &value);
}

SQL_FUNCTION(ptloc_info)
{
    const CachedMap *cached = cached_map_argument(fcinfo);
    const Map *map = &cached->value.map;
    const Arrangement *arrangement = &map->subdivision.arrangement;
    const Figure common[] = {{"format", STORED_FORMAT},
                             {"srid", map->options.srid},
                             {"seed", map->options.index.seed},
                             {"zones", (int64)map->subdivision.zones.ids.count},
                             {"vertices", arrangement_visible_count(arrangement, CELL_VERTEX)},
                             {"edges", arrangement_visible_count(arrangement, CELL_EDGE)},
                             {"faces", arrangement_visible_count(arrangement, CELL_FACE)},
                             {"bytes", (int64)cached->value.bytes},
                             {"index_bytes", (int64)map->index.count}};
    Figures figures = {0};
    JsonbParseState *object = NULL;

    vector_append(&figures, common, lengthof(common));
    if (map->options.method->describe)
        map->options.method->describe(map->index.items, &figures);
    if (map->options.index.sample.count > 0)
        vector_push(&figures, (Figure){"sample", (int64)map->options.index.sample.count});
    pushJsonbValue(&object, WJB_BEGIN_OBJECT, NULL);
    add_member(&object, "method", json_string(map->options.method->name));
    add_member(&object, "surface", json_string(map->options.surface->name));
    if (map->options.surface->is_voronoi)
        add_member(&object, "diagram", json_string("voronoi"));
    add_member(&object, "overlap", json_string(options_overlap_name(&map->options)));
    if (map->options.method == &RIC_METHOD)
        add_member(&object, "guarantee", json_string(options_guarantee_name(&map->options)));
    if (map->options.method == &LANDMARKS_METHOD)
        add_member(&object, "generator", json_string(options_generator_name(&map->options)));
    for (size_t i = 0; i < figures.count; i++)
        add_member(&object, figures.items[i].name,
                   (JsonbValue){.type = jbvNumeric,
                                .val.numeric = int64_to_numeric(figures.items[i].value)});
    PG_RETURN_JSONB_P(JsonbValueToJsonb(pushJsonbValue(&object, WJB_END_OBJECT, NULL)));
}
