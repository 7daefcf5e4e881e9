/* Asking the sheets that the quadtree lists for a point, in their order. */
#include "base/sort.h"
#include "map/map.h"

static const void *in_block(const Map *map, uint32_t offset)
{
    return map->sheets.block.items + offset;
}

/* The cover of a point whose face was not quick to tell. */
static __attribute__((noinline)) Set search_cover(const Map *map, uint32_t index,
                                                  const Position *point)
{
    Map sheet;

    sheets_open(map, index, &sheet);
    return covers_get(
        &sheet.subdivision.covers,
        map->options.method->locate(&sheet.subdivision.arrangement, sheet.index.items, point));
}

static Set cover_in(const Map *map, uint32_t index, uint32_t face, const Position *point)
{
    const Set *covers = in_block(map, map->sheets.list.items[index].face_covers);

    return LIKELY(face != NONE) ? covers[face] : search_cover(map, index, point);
}

uint32_t sheets_locate(const Map *map, const Position *point)
{
    Indexes listed = quadtree_find(&map->sheets.quadtree, point->at);

    for (size_t i = 0; i < listed.count; i++) {
        const Sheet *sheet = &map->sheets.list.items[listed.items[i]];
        uint32_t face = map->options.method->find_face(in_block(map, sheet->index), point->at);
        Set cover = cover_in(map, listed.items[i], face, point);

        if (cover != EMPTY_SET)
            return winner_of_set(in_block(map, sheet->winners), cover);
        check_interrupt_at(i + 1);
    }
    return NONE;
}

static void prefetch_node(const SetNode *nodes, Set set)
{
    prefetch(&nodes[select_if(set_is_node(set), set_node_index(set), 0)]);
}

/* Each step is taken in all the sheets before the next, so that its cache misses overlap. */
static void add_covers(const Map *map, Indexes listed, const Position *point, Indexes *zones)
{
    const void *indexes[METHOD_BATCH_MAX];
    const SetNode *nodes[METHOD_BATCH_MAX];
    Vec2 points[METHOD_BATCH_MAX];
    uint32_t faces[METHOD_BATCH_MAX];
    Set covers[METHOD_BATCH_MAX];

    if (listed.count == 0)
        return;
    for (size_t i = 0; i < listed.count; i++) {
        indexes[i] = in_block(map, map->sheets.list.items[listed.items[i]].index);
        points[i] = point->at;
        nodes[i] = in_block(map, map->sheets.list.items[listed.items[i]].set_nodes);
    }
    map->options.method->find_in_each(indexes, points, listed.count, faces);
    for (size_t i = 0; i < listed.count; i++) {
        covers[i] = cover_in(map, listed.items[i], faces[i], point);
        prefetch_node(nodes[i], covers[i]);
    }
    for (size_t i = 0; i < listed.count; i++) {
        for (int half = 0; half < 2 && set_is_node(covers[i]); half++)
            prefetch_node(nodes[i], nodes[i][set_node_index(covers[i])].half[half]);
    }
    for (size_t i = 0; i < listed.count; i++)
        set_list(&(SetNodes){.items = (SetNode *)nodes[i]}, covers[i], zones);
}

static bool ascend(const Indexes *zones)
{
    bool holds = true;

    for (size_t i = 1; i < zones->count; i++)
        holds &= zones->items[i - 1] < zones->items[i];
    return holds;
}

void sheets_locate_all(const Map *map, const Position *point, Indexes *zones)
{
    Indexes listed = quadtree_find(&map->sheets.quadtree, point->at);

    for (size_t first = 0; first < listed.count; first += METHOD_BATCH_MAX) {
        host_check_interrupt();
        add_covers(
            map,
            (Indexes){listed.items + first, MINIMUM(listed.count - first, METHOD_BATCH_MAX), 0},
            point, zones);
    }
    if (!ascend(zones))
        indexes_sort_distinct(zones);
}

void sheets_search_coasts(const Map *map, Coasts *coasts, CoastSearch search, Descent *descent)
{
    for (uint32_t index = 0; index < map->sheets.list.count; index++) {
        Map sheet;

        sheets_open(map, index, &sheet);
        coasts_search_one(coasts, &sheet.coast, &sheet.subdivision, search, descent);
    }
}

void sheets_explain(const Map *map, const Position *point, Trace *trace)
{
    Indexes listed = quadtree_find(&map->sheets.quadtree, point->at);
    Set cover = EMPTY_SET;

    trace_step(trace, (Focus){.node = NO_NODE}, "quadtree => %zu of %zu sheets", listed.count,
               map->sheets.list.count);
    for (size_t i = 0; i < listed.count && cover == EMPTY_SET; i++) {
        Map sheet;

        sheets_open(map, listed.items[i], &sheet);
        cover = covers_get(&sheet.subdivision.covers, map_explain(&sheet, point, trace));
        trace_step(trace, (Focus){.node = NO_NODE}, "sheet %u => %s", listed.items[i] + 1,
                   cover == EMPTY_SET ? "no zone" : "covered");
    }
}
