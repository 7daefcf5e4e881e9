/* Zones in tables that have indexes. Every point asks each of those. */
#include "pg/join/scan.h"
#include "pg/join/side.h"

typedef struct IndexSide {
    ZoneSide side;
    List *children;
    List *indexes; /* their IndexTiles; NULL for a recheck, whose one row has the number 0 */
    const Lookup *lookups; /* those of the batch */
    Candidates found;
} IndexSide;

static bool open_side(ZoneSide *side, const Lookup *few, size_t count)
{
    IndexSide *own = (IndexSide *)side;

    (void)few;
    (void)count;
    for (int i = 0; i < list_length(own->children); i++) {
        ZoneScan *scan = zone_scan_under(list_nth(own->children, i));

        lfirst(list_nth_cell(own->indexes, i)) =
            zone_scan_is_recheck(scan) ? NULL : zone_scan_tiles(scan);
    }
    side->is_open = true;
    return true;
}

static void begin(ZoneSide *side, const Lookup *lookups, size_t first, size_t count,
                  bool may_postpone)
{
    const List *indexes = ((IndexSide *)side)->indexes;

    (void)first;
    (void)may_postpone;
    ((IndexSide *)side)->lookups = lookups;
    for (int i = 0; i < list_length(indexes); i++) {
        IndexTiles *tiles = list_nth(indexes, i);

        if (tiles)
            sieves_begin(&tiles->sieves, lookups, count);
    }
    side->soles = list_length(indexes) == 1 && linitial(indexes)
                      ? index_tiles_soles(linitial(indexes), lookups, count)
                      : NULL;
}

static uint32 find(ZoneSide *side, size_t place, Matches *matches)
{
    IndexSide *own = (IndexSide *)side;
    const Lookup *lookup = &own->lookups[place];

    for (int i = 0; lookup->kind != LOOKUP_NOTHING && i < list_length(own->indexes); i++) {
        IndexTiles *tiles = list_nth(own->indexes, i);

        if (unlikely(!tiles)) {
            vector_push(matches, (Match){.table = (uint16)i, .is_in_doubt = true});
            continue;
        }
        index_tiles_find(tiles, lookup, place, &own->found);
        matches_add(matches, &own->found, (uint16)i, side->join->settings.rule);
    }
    return NONE;
}

ZoneSide *index_side_make(JoinCommon *join, List *children)
{
    IndexSide *own = palloc0(sizeof(IndexSide));

    own->side = (ZoneSide){.open = open_side,
                           .begin = begin,
                           .find = find,
                           .join = join,
                           .rows = table_rows_make(join, children)};
    own->children = children;
    own->indexes = list_copy(children);
    vector_reserve(&own->found, 1);
    return &own->side;
}
