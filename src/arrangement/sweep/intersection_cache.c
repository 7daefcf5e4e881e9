/* Remembering the intersections of pairs of pieces. */
#include "arrangement/sweep/intersection_cache.h"

#include "base/limits.h"

/* A vertex that is a intersection mostly has that very root, which spares an exact comparison. */
static bool has_passed(const Position *intersection, const Position *passed)
{
    if (position_is(intersection, RECIPE_ALGEBRAIC) && position_is(passed, RECIPE_ALGEBRAIC) &&
        intersection->recipe->algebraic.root == passed->recipe->algebraic.root)
        return true;
    return position_compare(intersection, passed) <= 0;
}

const Intersection *intersection_cache_next(IntersectionCache *cache, uint32_t a, uint32_t b,
                                            const Position *passed)
{
    if (a > b)
        return intersection_cache_next(cache, b, a, passed);
    uint32_t known = pair_table_get(&cache->known, a, b);

    if (known == NONE) {
        check_limit(cache->intersections.count, LIMIT_SETS, "crossings of curves");
        vector_reserve(&cache->intersections, INTERSECTIONS_MAX);
        int count = pieces_intersect(cache->points, segments_piece(cache->segments, a),
                                     segments_piece(cache->segments, b),
                                     cache->intersections.items + cache->intersections.count);

        known = vector_size(&cache->intersections) * (INTERSECTIONS_MAX + 1) + (uint32_t)count;
        cache->intersections.count += (size_t)count;
        pair_table_put(&cache->known, a, b, known);
    }
    for (uint32_t i = 0; i < known % (INTERSECTIONS_MAX + 1); i++) {
        const Intersection *intersection =
            &cache->intersections.items[known / (INTERSECTIONS_MAX + 1) + i];
        Position position = intersection_position(cache->points, intersection);

        if (!has_passed(&position, passed))
            return intersection;
    }
    return NULL;
}

void intersection_cache_free(IntersectionCache *cache)
{
    pair_table_free(&cache->known);
    vector_free(&cache->intersections);
}
