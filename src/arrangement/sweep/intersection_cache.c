/* Remembering the meetings of pairs of pieces. */
#include "arrangement/sweep/intersection_cache.h"

#include "base/limits.h"

/* A vertex that is a meeting mostly has that very root, which spares an exact comparison. */
static bool has_passed(const Position *meeting, const Position *passed)
{
    if (position_is(meeting, RECIPE_ALGEBRAIC) && position_is(passed, RECIPE_ALGEBRAIC) &&
        meeting->recipe->algebraic.root == passed->recipe->algebraic.root)
        return true;
    return position_compare(meeting, passed) <= 0;
}

const Meeting *encounters_next(Encounters *encounters, uint32_t a, uint32_t b,
                               const Position *passed)
{
    if (a > b)
        return encounters_next(encounters, b, a, passed);
    uint32_t known = pair_table_get(&encounters->known, a, b);

    if (known == NONE) {
        check_limit(encounters->meetings.count, LIMIT_SETS, "crossings of curves");
        vector_reserve(&encounters->meetings, MEETINGS_MAX);
        int count = pieces_meet(encounters->points, segments_piece(encounters->segments, a),
                                segments_piece(encounters->segments, b),
                                encounters->meetings.items + encounters->meetings.count);

        known = vector_size(&encounters->meetings) * (MEETINGS_MAX + 1) + (uint32_t)count;
        encounters->meetings.count += (size_t)count;
        pair_table_put(&encounters->known, a, b, known);
    }
    for (uint32_t i = 0; i < known % (MEETINGS_MAX + 1); i++) {
        const Meeting *meeting = &encounters->meetings.items[known / (MEETINGS_MAX + 1) + i];
        Position position = meeting_position(encounters->points, meeting);

        if (!has_passed(&position, passed))
            return meeting;
    }
    return NULL;
}

void encounters_free(Encounters *encounters)
{
    pair_table_free(&encounters->known);
    vector_free(&encounters->meetings);
}
