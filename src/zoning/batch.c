/*
 * Asking a zoning about many points. Each step is taken for all the points before the next: finding
 * their tiles, their faces in the first sheet of those, and the zones there. Few points need the
 * later sheets, or else each needs many, so those are asked point by point.
 */
#include "zoning/zoning.h"

/* Each point is searched in the index of its own tile, if that is pinned. */
static void find_faces_in_tiles(const Zoning *zoning, const Vec2 *points, const uint32_t *tiles,
                                size_t count, uint32_t *faces)
{
    const void *indexes[METHOD_BATCH_MAX];
    Vec2 asked[METHOD_BATCH_MAX];
    uint32_t places[METHOD_BATCH_MAX];
    uint32_t found[METHOD_BATCH_MAX];
    size_t asking = 0;

    for (uint32_t i = 0; i < count; i++) {
        faces[i] = NONE;
        indexes[asking] = zoning->tiles[tiles[i]].first.index;
        asked[asking] = points[i];
        places[asking] = i;
        asking += indexes[asking] != NULL;
    }
    if (asking == 0)
        return;
    zoning->options->method->find_in_each(indexes, asked, asking, found);
    for (size_t j = 0; j < asking; j++)
        faces[places[j]] = found[j];
}

/*
 * Finds the tile of each place in the chart, and its face in the first sheet there, or NONE if that
 * is not quick.
 */
static void locate(Zoning *zoning, const Vec2 *points, size_t count, uint32_t *tiles,
                   uint32_t *faces)
{
    if (zoning->finder)
        zoning->finder->find(zoning, points, count, tiles);
    else
        memset(tiles, 0, count * sizeof(*tiles));
    if (!zoning_has_batches(zoning))
        memset(faces, UINT8_MAX, count * sizeof(*faces));
    else if (zoning->finder)
        find_faces_in_tiles(zoning, points, tiles, count, faces);
    else
        zoning->options->method->find_faces(zoning->tiles->first.index, points, count, faces);
}

ALWAYS_INLINE Winner winner_at(const TileSlot *slot, uint32_t tile, bool is_ranked_across,
                               uint32_t face, const Vec2 *at)
{
    if (UNLIKELY(face == NONE || !slot->ids))
        return (Winner){tile, slot->is_empty ? NONE : ZONE_UNDECIDED, 0};
    Set cover = slot->first.face_covers[face];
    uint32_t zone = winner_of_set(slot->first.winners, cover);

    if (is_ranked_across && (set_is_node(cover) || slot->first.has_next))
        zone = ZONE_UNDECIDED;
    else if (UNLIKELY(slot->first.has_next) && zone == NONE)
        zone = sheets_locate(slot->map, *at, NULL);
    return (Winner){tile, zone, slot->ids[select_if(zone < ZONE_UNDECIDED, zone, 0)]};
}

void zoning_find_winners_in_chart(Zoning *zoning, const Vec2 *points, size_t count, Winner *winners)
{
    bool is_ranked_across = zoning_ranks_across_tiles(zoning);
    uint32_t tiles[METHOD_BATCH_MAX];
    uint32_t faces[METHOD_BATCH_MAX];

    locate(zoning, points, count, tiles, faces);
    for (size_t i = 0; i < count; i++)
        winners[i] =
            winner_at(&zoning->tiles[tiles[i]], tiles[i], is_ranked_across, faces[i], &points[i]);
}

void zoning_find_winners(Zoning *zoning, const Vec2 *points, size_t count, Winner *winners)
{
    Vec2 charted[METHOD_BATCH_MAX];

    zoning_find_winners_in_chart(
        zoning, surface_chart_points(zoning_surface(zoning), points, count, charted), count,
        winners);
}

/* Appends the zones of a point, and returns whether it is decided. `zones` has room for one. */
static inline bool add_cover(const TileSlot *slot, uint32_t face, Vec2 at, Indexes *zones)
{
    if (UNLIKELY(face == NONE))
        return slot->is_empty;
    if (UNLIKELY(slot->first.has_next))
        return sheets_locate_all(slot->map, at, NULL, zones);
    Set cover = slot->first.face_covers[face];

    if (UNLIKELY(set_is_node(cover))) {
        set_list(&slot->map->subdivision.covers.nodes, cover, zones);
    } else {
        zones->items[zones->count] = set_element(cover);
        zones->count += cover != EMPTY_SET;
    }
    return true;
}

void zoning_find_covers(Zoning *zoning, const Vec2 *points, size_t count, CoverBatch *batch)
{
    Indexes *zones = &batch->zones;
    Vec2 charted[METHOD_BATCH_MAX];
    uint32_t faces[METHOD_BATCH_MAX];

    points = surface_chart_points(zoning_surface(zoning), points, count, charted);
    locate(zoning, points, count, batch->tiles, faces);
    zones->count = 0;
    for (size_t i = 0; i < count; i++) {
        vector_reserve(zones, 1);
        batch->is_decided[i] =
            zones->count < COVER_BATCH_ZONES && is_finite_point(points[i]) &&
            add_cover(&zoning->tiles[batch->tiles[i]], faces[i], points[i], zones);
        batch->starts[i + 1] = vector_size(zones);
    }
}

NEVER_INLINE Winner locate_alone(Zoning *zoning, Vec2 at)
{
    Position point = position_of_doubles(at);
    Winner winner = {.zone = NONE};
    Words digits = {0};

    host_check_interrupt();
    if (is_finite_point(at) && surface_place_in(zoning_surface(zoning), &point, &digits))
        winner = zoning_locate(zoning, &point);
    vector_free(&digits);
    return winner;
}

void zoning_locate_many(Zoning *zoning, const Vec2 *points, size_t count, bool *is_covered,
                        int64_t *ids)
{
    Winner winners[METHOD_BATCH_MAX];

    for (size_t first = 0; first < count; first += METHOD_BATCH_MAX) {
        size_t end = MINIMUM(first + METHOD_BATCH_MAX, count);

        host_check_interrupt();
        zoning_find_winners(zoning, points + first, end - first, winners);
        for (size_t i = first; i < end; i++) {
            Winner winner = winners[i - first];

            if (UNLIKELY(winner.zone == ZONE_UNDECIDED))
                winner = locate_alone(zoning, points[i]);
            is_covered[i] = winner.zone != NONE;
            ids[i] = winner.id;
        }
    }
}
