/*
 * A sequential probability ratio test (Wald, 1945).
 *
 * Call a witness busy if it is cut into more than four times its share of the limit. In a map
 * within the limit, fewer than a quarter of the witnesses are. Draw them at random, and multiply
 * the odds by 3 for a busy one and by 1/3 for another. The expected factor is then below 1, so by
 * Ville's inequality the odds ever reach 3^41 with a chance below 3^-41.
 */
#include "arrangement/sweep/forecast.h"

#include "base/limits.h"
#include "base/random.h"
#include "geometry/curves.h"

#define BUSY_SHARES 4
#define LEAD_TO_REFUSE 41
#define LEAD_TO_GIVE_UP (-5)

/* A witness does not count as busy if its crossings coincide about this many at a time. */
#define REPEATS_MAX 16

typedef struct Cuts {
    const PointTable *points;
    VECTOR(Recipe) recipes;
    VECTOR(Position) positions;
    SortItems order;
} Cuts;

static int compare_cuts(const void *context, uint32_t a, uint32_t b)
{
    const Cuts *cuts = context;

    host_check_interrupt();
    return position_compare(&cuts->positions.items[a], &cuts->positions.items[b]);
}

/* Counts the distinct points among the cuts, since many segments may cross in one point. */
static size_t count_distinct(Cuts *cuts)
{
    size_t distinct = 0;

    cuts->positions.count = cuts->order.count = 0;
    for (uint32_t i = 0; i < cuts->recipes.count; i++) {
        Position cut = position_of_crossing(cuts->points, &cuts->recipes.items[i]);

        host_check_interrupt();
        vector_push(&cuts->positions, cut);
        vector_push(&cuts->order, (SortItem){sort_key_of_double(cut.at.x + 0.0), i});
    }
    sort_items(&cuts->order, compare_cuts, cuts);
    for (size_t i = 0; i < cuts->order.count; i++)
        distinct += i == 0 || compare_cuts(cuts, cuts->order.items[i - 1].index,
                                           cuts->order.items[i].index) != 0;
    return distinct;
}

/*
 * Whether a witness is cut at `wanted` points or more. The test may overlook a busy witness, which
 * only delays the refusal.
 */
static bool is_busy(Cuts *cuts, const Segments *segments, Piece witness, size_t wanted)
{
    if (!piece_is_straight(cuts->points, witness))
        return false;
    size_t next = 0;

    cuts->recipes.count = 0;
    for (size_t goal = wanted + wanted / 8; goal < REPEATS_MAX * wanted; goal *= 2) {
        for (; next < segments->spans.count && cuts->recipes.count < goal; next++) {
            check_interrupt_at(next);
            Piece piece = segments_piece(segments, (uint32_t)next);

            if (piece_is_straight(cuts->points, piece) &&
                pieces_cross(cuts->points, witness, piece))
                vector_push(&cuts->recipes, (Recipe){.kind = RECIPE_CROSSING,
                                                     .segments = {witness.support, piece.support}});
        }
        if (cuts->recipes.count >= wanted && count_distinct(cuts) >= wanted)
            return true;
        if (next == segments->spans.count)
            break;
    }
    return false;
}

void forecast_edges(const PointTable *points, const Segments *segments, const Indexes *witnesses)
{
    if (witnesses->count == 0)
        return;
    size_t wanted = BUSY_SHARES * (size_t)LIMIT_EDGES / witnesses->count + 1;
    Random random = {witnesses->count};
    Cuts cuts = {.points = points};

    /* The lead of busy draws over the others may wander for long, so the draws are bounded too. */
    for (int lead = 0, draws = 0;
         wanted < segments->spans.count && lead > LEAD_TO_GIVE_UP && draws < 4 * LEAD_TO_REFUSE;
         draws++) {
        Piece witness = segments_piece(
            segments, witnesses->items[random_below(&random, vector_size(witnesses))]);

        lead += is_busy(&cuts, segments, witness, wanted) ? 1 : -1;
        if (lead == LEAD_TO_REFUSE)
            fail_limit(LIMIT_EDGES, "edges");
    }
    vector_free(&cuts.recipes);
    vector_free(&cuts.positions);
    vector_free(&cuts.order);
}
