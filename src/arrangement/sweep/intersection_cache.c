/* Remembering the intersections of pairs of pieces. */
#include "arrangement/sweep/intersection_cache.h"

#include "base/limits.h"

/* A run of the cache's intersections is packed into one value of its table. */
static uint32_t run_pack(uint32_t first, uint32_t count)
{
    return first * (INTERSECTIONS_MAX + 1) + count;
}

static uint32_t run_first(uint32_t run)
{
    return run / (INTERSECTIONS_MAX + 1);
}

static uint32_t run_count(uint32_t run)
{
    return run % (INTERSECTIONS_MAX + 1);
}

/*
 * Whether an intersection is at or before the vertex `passed`. If they are the same point, they
 * usually share one stored root, which spares an exact comparison.
 */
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
    uint32_t run = pair_table_get(&cache->known, a, b);

    if (run == NONE) {
        check_limit(cache->intersections.count, LIMIT_SETS, "crossings of curves");
        vector_reserve(&cache->intersections, INTERSECTIONS_MAX);
        int count = pieces_intersect(cache->points, segments_piece(cache->segments, a),
                                     segments_piece(cache->segments, b),
                                     cache->intersections.items + cache->intersections.count);

        run = run_pack(vector_size(&cache->intersections), (uint32_t)count);
        cache->intersections.count += (size_t)count;
        pair_table_put(&cache->known, a, b, run);
    }
    for (uint32_t i = 0; i < run_count(run); i++) {
        const Intersection *intersection = &cache->intersections.items[run_first(run) + i];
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
