/*
 * A zoning: a stored map or a tiled one, as the searches of this folder see it. It locates points,
 * and leads a search over the borders of all its overlays, whether those are sheets or tiles.
 */
#ifndef PTLOC_PROXIMITY_ZONING_H
#define PTLOC_PROXIMITY_ZONING_H

#include "tiles/tiled_map.h"

typedef struct Zoning {
    const Surface *surface;
    bool has_ids; /* if not, only its label says which zone is which */

    /* Either the first two, or the third. */
    const Map *map;
    const Borders *borders;
    TiledMap *tiled;
} Zoning;

static inline Zoning zoning_of_map(const Map *map, const Borders *borders)
{
    return (Zoning){&map->options.surface, true, map, borders, NULL};
}

static inline Zoning zoning_of_tiles(TiledMap *tiled)
{
    return (Zoning){&tiled->rules->options.surface, tiled->rules->labels_have_ids, NULL, NULL,
                    tiled};
}

/* A name in memory that outlasts its tile. */
ZoneName zone_name_copy(Arena *arena, ZoneName name);

/* Orders zones as a stored map numbers them. */
static inline int zone_name_compare(const Zoning *zoning, ZoneName a, ZoneName b)
{
    return LIKELY(zoning->has_ids) ? COMPARE(a.id, b.id) : label_compare(a.label, b.label);
}

/*
 * These do what their namesakes in map.h do. The first returns false for no zone, and the second
 * returns the zones that its numbers refer to. Both borrow from a tile until the next search.
 */
bool zoning_locate(const Zoning *zoning, const Position *point, ZoneName *winner);
const Zones *zoning_locate_all(const Zoning *zoning, const Position *point, Indexes *zones);

typedef struct BorderSearch BorderSearch;

/* A search embeds this as its first member, and sets the descent's bound_boxes and bound. */
struct BorderSearch {
    Descent descent;

    /* If not NULL, only the borders count of this zone and of those that beat it. */
    const ZoneName *winner;

    /*
     * If not NULL, a point that the winner covers. Borders that the winner hides by its own
     * polygons in other sheets are then left out. If it has no polygon at the point, the bound
     * falls below 0.
     */
    const Position *inside;

    /* Whether a zone needs no border that is at least this remote. NULL if all are needed. */
    bool (*is_settled)(BorderSearch *search, uint32_t zone, double least);

    /* Looks at an element, and at those of its zones that count and are not settled. */
    void (*visit)(BorderSearch *search, Element element, const Indexes *zones);

    /* The callbacks find the open overlay here. */
    const Subdivision *subdivision;
    uint32_t own_zone;    /* the winner's number there, or NONE */
    const Bounds *region; /* that of its tile, or NULL */
};

void zoning_search(const Zoning *zoning, BorderSearch *search);

#endif
