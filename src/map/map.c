/* Completing a subdivision into a map. */
#include "map/map.h"

#include "subdivision/area.h"

static void choose_winners(Map *map)
{
    const SetNodes *nodes = &map->subdivision.covers.nodes;
    bool by_area = map->options.overlap == OVERLAP_SMALLEST_AREA && nodes->count > 0;
    Indexes ranks = {0};

    if (by_area)
        rank_zones_by_area(&map->subdivision, &ranks);
    for (size_t i = 0; i < nodes->count; i++) {
        uint32_t low = map_winner(map, nodes->items[i].half[0]);
        uint32_t high = map_winner(map, nodes->items[i].half[1]);

        check_interrupt_at(i);
        vector_push(&map->winners, by_area && ranks.items[high] < ranks.items[low] ? high : low);
    }
    vector_free(&ranks);
}

static void complete(Map *map)
{
    choose_winners(map);
    if (map->options.method->build)
        map->options.method->build(&map->subdivision.arrangement, &map->options.index, &map->index);
}

void map_build(Map *map, const Layer *layer, Options options)
{
    options.srid = srid_combine(options.srid, layer->srid, "a shape");
    *map = (Map){.options = options};
    subdivision_build(&map->subdivision, layer);
    coast_build(&map->coast, &map->subdivision);
    complete(map);
}

void map_reindex(Map *map, const Map *source, Options options)
{
    options.srid = srid_combine(source->options.srid, options.srid, "option \"srid\"");
    *map = (Map){.subdivision = source->subdivision, .coast = source->coast, .options = options};
    complete(map);
}

void map_free(Map *map)
{
    subdivision_free(&map->subdivision);
    coast_free(&map->coast);
    vector_free(&map->options.index.sample);
    vector_free(&map->winners);
    vector_free(&map->index);
}
