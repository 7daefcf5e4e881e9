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

static uint32_t locate_slowly(const Map *map, Vec2 at)
{
    Position point = position_of_doubles(at);

    host_check_interrupt();
    return isfinite(at.x) && isfinite(at.y) ? map_locate(map, &point) : NONE;
}

void map_find_faces(const Map *map, const Vec2 *points, size_t count, uint32_t *faces)
{
    const Method *method = map->options.method;

    if (method->find_faces)
        method->find_faces(map->index.items, points, count, faces);
    else
        memset(faces, 0xFF, count * sizeof(uint32_t));
}

/* No zone covers the outer face. Until it has its zone, each place in `zones` holds a face. */
void map_locate_many(const Map *map, const Vec2 *points, size_t count, uint32_t *zones)
{
    const Set *covers = map->subdivision.covers.of_cell[CELL_FACE].items;

    for (size_t first = 0; first < count; first += METHOD_BATCH_MAX) {
        size_t size = count - first < METHOD_BATCH_MAX ? count - first : METHOD_BATCH_MAX;

        host_check_interrupt();
        map_find_faces(map, points + first, size, zones + first);
        for (size_t i = first; i < first + size; i++)
            zones[i] = LIKELY(zones[i] != NONE) ? map_winner(map, covers[zones[i]])
                                                : locate_slowly(map, points[i]);
    }
}

void map_free(Map *map)
{
    subdivision_free(&map->subdivision);
    coast_free(&map->coast);
    vector_free(&map->options.index.sample);
    vector_free(&map->winners);
    vector_free(&map->index);
}
