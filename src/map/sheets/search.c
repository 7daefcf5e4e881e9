/* Asking the sheets that the quadtree lists for a point, in their order. */
#include "base/sort.h"
#include "map/map.h"

/* No set has this number. */
#define COVER_UNDECIDED ((Set)NONE)

static inline const void *in_block(const Sheets *sheets, uint32_t offset)
{
    return sheets->block.items + offset;
}

SheetView sheets_view(const Sheets *sheets, uint32_t index)
{
    const Sheet *sheet = &sheets->list.items[index];

    return (SheetView){in_block(sheets, sheet->index), in_block(sheets, sheet->face_covers),
                       in_block(sheets, sheet->winners), index + 1 < sheets->list.count};
}

/* The cover of a point whose face was not quick to tell. */
NEVER_INLINE Set search_cover(const Map *map, uint32_t index, const Position *point)
{
    Map sheet;

    sheets_open(&map->sheets, map, index, &sheet);
    return covers_get(
        &sheet.subdivision.covers,
        map->options.method->locate(&sheet.subdivision.arrangement, sheet.index.items, point));
}

static Set cover_in(const Map *map, uint32_t index, uint32_t face, const Position *exact)
{
    if (LIKELY(face != NONE))
        return sheets_view(&map->sheets, index).face_covers[face];
    return exact ? search_cover(map, index, exact) : COVER_UNDECIDED;
}

uint32_t sheets_locate(const Map *map, Vec2 at, const Position *exact)
{
    Indexes listed = quadtree_find(&map->sheets.quadtree, at);

    for (size_t i = 0; i < listed.count; i++) {
        SheetView sheet = sheets_view(&map->sheets, listed.items[i]);
        uint32_t face = map->options.method->find_face(sheet.index, at);
        Set cover = cover_in(map, listed.items[i], face, exact);

        if (cover != EMPTY_SET)
            return cover == COVER_UNDECIDED ? ZONE_UNDECIDED : winner_of_set(sheet.winners, cover);
        check_interrupt_at(i + 1);
    }
    return NONE;
}

static void prefetch_node(const SetNode *nodes, Set set)
{
    prefetch(&nodes[select_if(set_is_node(set), set_node_index(set), 0)]);
}

/* Each step is taken in all the sheets before the next, so that its cache misses overlap. */
static bool add_covers(const Map *map, Indexes listed, Vec2 at, const Position *exact,
                       Indexes *zones)
{
    const Sheets *sheets = &map->sheets;
    const void *indexes[METHOD_BATCH_MAX];
    const SetNode *nodes[METHOD_BATCH_MAX];
    Vec2 points[METHOD_BATCH_MAX];
    uint32_t faces[METHOD_BATCH_MAX];
    Set covers[METHOD_BATCH_MAX];

    if (listed.count == 0)
        return true;
    for (size_t i = 0; i < listed.count; i++) {
        indexes[i] = in_block(sheets, sheets->list.items[listed.items[i]].index);
        points[i] = at;
        nodes[i] = in_block(sheets, sheets->list.items[listed.items[i]].set_nodes);
    }
    map->options.method->find_in_each(indexes, points, listed.count, faces);
    for (size_t i = 0; i < listed.count; i++) {
        covers[i] = cover_in(map, listed.items[i], faces[i], exact);
        if (covers[i] == COVER_UNDECIDED)
            return false;
        prefetch_node(nodes[i], covers[i]);
    }
    for (size_t i = 0; i < listed.count; i++) {
        for (int half = 0; half < 2 && set_is_node(covers[i]); half++)
            prefetch_node(nodes[i], nodes[i][set_node_index(covers[i])].half[half]);
    }
    for (size_t i = 0; i < listed.count; i++)
        set_list(&(SetNodes){.items = (SetNode *)nodes[i]}, covers[i], zones);
    return true;
}

/* The zones of the sheets follow each other in order, unless they are ranked by area or divided. */
static void sort_from(Indexes *zones, size_t start)
{
    bool ascend = true;

    for (size_t i = start + 1; i < zones->count; i++)
        ascend &= zones->items[i - 1] < zones->items[i];
    if (ascend)
        return;
    Indexes own = {zones->items + start, zones->count - start, 0};

    indexes_sort_distinct(&own);
    zones->count = start + own.count;
}

bool sheets_locate_all(const Map *map, Vec2 at, const Position *exact, Indexes *zones)
{
    Indexes listed = quadtree_find(&map->sheets.quadtree, at);
    size_t start = zones->count;

    for (size_t first = 0; first < listed.count; first += METHOD_BATCH_MAX) {
        Indexes some = {listed.items + first, MINIMUM(listed.count - first, METHOD_BATCH_MAX), 0};

        host_check_interrupt();
        if (!add_covers(map, some, at, exact, zones)) {
            zones->count = start;
            return false;
        }
    }
    sort_from(zones, start);
    return true;
}
