/* Completing a subdivision into a map. */
#include "map/map.h"

#include "subdivision/zone_area.h"

void map_choose_winners(Map *map)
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

/* The sample is kept in the user's coordinates, so it is moved into the chart for the index. */
void map_build_index(Map *map)
{
    const Vec2s *sample = &map->options.index.sample;
    IndexSettings settings = map->options.index;

    settings.sample = (Vec2s){0};
    for (size_t i = 0; i < sample->count; i++) {
        Position point = position_of_doubles(sample->items[i]);

        if (map_place(map, &point))
            vector_push(&settings.sample, point.at);
    }
    if (map->options.method->build)
        map->options.method->build(&map->subdivision.arrangement, &settings, &map->index);
    vector_free(&settings.sample);
}

void map_build(Map *map, const Layer *layer, Options options)
{
    options.srid = srid_combine(options.srid, layer->srid, "a shape");
    options_require_support(&options, layer_kind(layer, options.surface));
    *map = (Map){.options = options};
    subdivision_build(&map->subdivision, layer, options.surface);
    coast_build(&map->coast, &map->subdivision);
    map_choose_winners(map);
    map_build_index(map);
}

void map_rebuild(Map *map, const Map *source, Options options)
{
    Layer layer = {0};

    subdivision_to_layer(&source->subdivision, NONE, &layer);
    map_build(map, &layer, options);
    layer_free(&layer);
}

void map_reindex(Map *map, const Map *source, Options options)
{
    options.srid = srid_combine(source->options.srid, options.srid, "option \"srid\"");
    if (options.surface != source->options.surface) {
        map_rebuild(map, source, options);
        return;
    }
    options_require_support(&options, arrangement_kind(&source->subdivision.arrangement));
    *map = (Map){.subdivision = source->subdivision, .coast = source->coast, .options = options};
    map_choose_winners(map);
    map_build_index(map);
}

static uint32_t locate_slowly(const Map *map, Vec2 at)
{
    Position point = position_of_doubles(at);

    host_check_interrupt();
    return isfinite(at.x) && isfinite(at.y) && map_place(map, &point) ? map_locate(map, &point)
                                                                      : NONE;
}

void map_find_faces(const Map *map, const Vec2 *points, size_t count, uint32_t *faces)
{
    const Method *method = map->options.method;
    Vec2 charted[METHOD_BATCH_MAX];

    if (!method->find_faces) {
        for (size_t i = 0; i < count; i++)
            faces[i] = NONE;
        return;
    }
    if (UNLIKELY(map->options.surface->to_chart)) {
        for (size_t i = 0; i < count; i++) {
            Position point = position_of_doubles(points[i]);

            charted[i] = map_place(map, &point) ? point.at : (Vec2){NAN, NAN};
        }
        points = charted;
    }
    method->find_faces(map->index.items, points, count, faces);
}

/* A point that is not finite may get the outer face, which no zone covers. */
void map_locate_many(const Map *map, const Vec2 *points, size_t count, uint32_t *zones)
{
    const Set *covers = map->subdivision.covers.of_cell[CELL_FACE].items;
    uint32_t faces[METHOD_BATCH_MAX];

    for (size_t first = 0; first < count; first += METHOD_BATCH_MAX) {
        size_t size = count - first < METHOD_BATCH_MAX ? count - first : METHOD_BATCH_MAX;

        host_check_interrupt();
        map_find_faces(map, points + first, size, faces);
        for (size_t i = 0; i < size; i++)
            zones[first + i] = LIKELY(faces[i] != NONE) ? map_winner(map, covers[faces[i]])
                                                        : locate_slowly(map, points[first + i]);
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
