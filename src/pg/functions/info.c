/* The SQL function ptloc_info. */
#include "pg/cache/call_site.h"

#include "utils/fmgrprotos.h"
#include "utils/jsonb.h"
#include "utils/memutils.h"
#include "utils/numeric.h"

static JsonbValue json_string(const char *text)
{
    return (JsonbValue){.type = jbvString, .val.string = {(int)strlen(text), (char *)text}};
}

static void add_member(JsonbInState *object, const char *name, JsonbValue value)
{
    JsonbValue key = json_string(name);

    json_push(object, WJB_KEY, &key);
    json_push(object, WJB_VALUE, &value);
}

static JsonbValue json_number(int64 number)
{
    return (JsonbValue){.type = jbvNumeric, .val.numeric = int64_to_numeric(number)};
}

/*
 * The map as one overlay, or NULL if that is past a limit. Only the core raises that error, and it
 * holds nothing but memory, so catching needs no subtransaction.
 */
static const Map *overlay_within_limits(FunctionCallInfo fcinfo, const Map *map)
{
    MemoryContext caller = CurrentMemoryContext;
    MemoryContext work = AllocSetContextCreate(caller, "ptloc overlay", ALLOCSET_SMALL_SIZES);
    const Map *volatile overlay = NULL;

    MemoryContextSwitchTo(work);
    PG_TRY();
    {
        overlay = overlay_of(fcinfo, map);
    }
    PG_CATCH();
    {
        if (geterrcode() != ERRCODE_PROGRAM_LIMIT_EXCEEDED)
            PG_RE_THROW();
        MemoryContextSwitchTo(caller);
        FlushErrorState();
    }
    PG_END_TRY();
    MemoryContextSwitchTo(caller);
    MemoryContextDelete(work);
    return overlay;
}

static void add_counts(JsonbInState *object, const Map *overlay)
{
    static const char *const names[] = {
        [CELL_FACE] = "faces", [CELL_EDGE] = "edges", [CELL_VERTEX] = "vertices"};

    for (CellKind kind = CELL_FACE; kind <= CELL_VERTEX; kind++)
        add_member(object, names[kind],
                   overlay ? json_number(
                                 arrangement_visible_count(&overlay->subdivision.arrangement, kind))
                           : (JsonbValue){.type = jbvNull});
}

static JsonbValue json_double(double number)
{
    Bytes text = {0};

    bytes_add_double(&text, number);
    vector_push(&text, '\0');
    return (JsonbValue){.type = jbvNumeric,
                        .val.numeric = DatumGetNumeric(
                            DirectFunctionCall3(numeric_in, CStringGetDatum((char *)text.items),
                                                ObjectIdGetDatum(InvalidOid), Int32GetDatum(-1)))};
}

static void add_period(JsonbInState *object, const Surface *surface)
{
    JsonbValue key = json_string("period");

    if (surface->type->periods == 1)
        add_member(object, "period", json_double(surface->period.x));
    if (surface->type->periods < 2)
        return;
    json_push(object, WJB_KEY, &key);
    json_push(object, WJB_BEGIN_ARRAY, NULL);
    for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++) {
        JsonbValue period = json_double(vec2_get(surface->period, axis));

        json_push(object, WJB_ELEM, &period);
    }
    json_push(object, WJB_END_ARRAY, NULL);
}

SQL_FUNCTION(ptloc_info)
{
    const CachedMap *cached = slot_argument(fcinfo)->entry;
    const Map *map = &cached->value.map;
    const Figure common[] = {{"format", STORED_FORMAT},
                             {"srid", map->options.srid},
                             {"seed", map->options.index.seed},
                             {"zones", (int64)map->subdivision.zones.ids.count},
                             {"bytes", (int64)cached->value.bytes}};
    Figures figures = {0};
    JsonbInState object = {0};

    vector_append(&figures, common, lengthof(common));
    map_describe(map, &figures);
    if (map->options.index.sample.count > 0)
        vector_push(&figures, (Figure){"sample", (int64)map->options.index.sample.count});
    json_push(&object, WJB_BEGIN_OBJECT, NULL);
    add_counts(&object, map_has_sheets(map) ? overlay_within_limits(fcinfo, map) : map);
    add_member(&object, "method", json_string(map->options.method->name));
    add_member(&object, "surface", json_string(map->options.surface.type->name));
    add_period(&object, &map->options.surface);
    if (map->options.surface.type->is_voronoi)
        add_member(&object, "diagram", json_string("voronoi"));
    add_member(&object, "overlap", json_string(options_overlap_name(&map->options)));
    if (map->options.method == &RIC_METHOD)
        add_member(&object, "guarantee", json_string(options_guarantee_name(&map->options)));
    if (map->options.method == &LANDMARKS_METHOD)
        add_member(&object, "generator", json_string(options_generator_name(&map->options)));
    for (size_t i = 0; i < figures.count; i++)
        add_member(&object, figures.items[i].name, json_number(figures.items[i].value));
    json_push(&object, WJB_END_OBJECT, NULL);
    PG_RETURN_JSONB_P(JsonbValueToJsonb(object.result));
}
