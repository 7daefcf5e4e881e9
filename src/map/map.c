/* Building a map, as an overlay or in sheets. */
#include "map/map.h"

#include "map/sheets/build.h"
#include "subdivision/zone_area.h"

void map_rank_zones(const Map *map, Indexes *ranks)
{
    if (map->options.overlap == OVERLAP_SMALLEST_AREA && map->subdivision.zones.ids.count > 1)
        rank_zones_by_area(&map->subdivision, ranks);
}

void map_set_winners(Map *map, const Indexes *ranks)
{
    const SetNodes *nodes = &map->subdivision.covers.nodes;

    for (size_t i = 0; i < nodes->count; i++) {
        uint32_t low = map_winner(map, nodes->items[i].half[0]);
        uint32_t high = map_winner(map, nodes->items[i].half[1]);

        check_interrupt_at(i);
        vector_push(&map->winners,
                    ranks->count && ranks->items[high] < ranks->items[low] ? high : low);
    }
}

void map_choose_winners(Map *map)
{
    Indexes ranks = {0};

    if (map->subdivision.covers.nodes.count > 0)
        map_rank_zones(map, &ranks);
    map_set_winners(map, &ranks);
    vector_free(&ranks);
}

/* The sample is kept in the user's coordinates, so it is moved into the chart for the index. */
void map_build_index(Map *map)
{
    const Vec2s *sample = &map->options.index.sample;
    IndexSettings settings = map->options.index;
    Words digits = {0};

    settings.sample = (Vec2s){0};
    for (size_t i = 0; i < sample->count; i++) {
        Position point = position_of_doubles(sample->items[i]);

        if (surface_place_in(&map->options.surface, &point, &digits))
            vector_push(&settings.sample, point.at);
    }
    if (map->options.method->build)
        map->options.method->build(&map->subdivision.arrangement, &settings, &map->index);
    vector_free(&settings.sample);
    vector_free(&digits);
}

/* Arranges the shapes as one overlay if that is affordable, and otherwise as sheets. */
static void arrange_or_cut(Map *map, MapKind kind)
{
    Budget budget = overlay_budget(&map->subdivision.shapes, &map->options);

    if (!sheets_are_forced(&map->subdivision.shapes) &&
        subdivision_arrange(&map->subdivision, kind, &budget))
        return;
    if (!sheets_build(map, kind))
        subdivision_arrange(&map->subdivision, kind, &UNLIMITED);
}

static void build(Map *map, const Layer *layer, Options options, bool may_have_sheets)
{
    options.srid = srid_combine(options.srid, layer->srid, "a shape");
    MapKind kind = layer_kind(layer, &options.surface);

    options_require_support(&options, kind);
    *map = (Map){.options = options};
    subdivision_start(&map->subdivision, layer, &options.surface);
    if (may_have_sheets && sheets_may_serve(&map->subdivision.zones, &options))
        arrange_or_cut(map, kind);
    else
        subdivision_arrange(&map->subdivision, kind, &UNLIMITED);
    if (map_has_sheets(map))
        return;
    coast_build(&map->coast, &map->subdivision);
    map_choose_winners(map);
    map_build_index(map);
}

void map_build(Map *map, const Layer *layer, Options options)
{
    build(map, layer, options, true);
}

static void rebuild(Map *map, const Map *source, Options options, bool may_have_sheets)
{
    Layer layer = {0};

    subdivision_to_layer(&source->subdivision, NONE, &layer);
    build(map, &layer, options, may_have_sheets);
    layer_free(&layer);
}

void map_rebuild(Map *map, const Map *source, Options options)
{
    rebuild(map, source, options, true);
}

void map_overlay(Map *map, const Map *source)
{
    Options options = source->options;

    options.index.sample.capacity = 0;
    rebuild(map, source, options, false);
}

void map_reindex(Map *map, const Map *source, Options options)
{
    options.srid = srid_combine(source->options.srid, options.srid, "option \"srid\"");
    if (!surface_equal(&options.surface, &source->options.surface) || map_has_sheets(source) ||
        sheets_are_due(&source->subdivision, &options)) {
        map_rebuild(map, source, options);
        return;
    }
    options_require_support(&options, arrangement_kind(&source->subdivision.arrangement));
    *map = (Map){.subdivision = source->subdivision, .coast = source->coast, .options = options};
    map_choose_winners(map);
    map_build_index(map);
}

void map_describe(const Map *map, Figures *figures)
{
    if (map_has_sheets(map)) {
        sheets_describe(map, figures);
        return;
    }
    vector_push(figures, (Figure){"index_bytes", (int64_t)map->index.count});
    if (map->options.method->describe)
        map->options.method->describe(map->index.items, figures);
}

void map_free(Map *map)
{
    subdivision_free(&map->subdivision);
    coast_free(&map->coast);
    vector_free(&map->options.index.sample);
    vector_free(&map->winners);
    vector_free(&map->index);
    sheets_free(&map->sheets);
}
