/* Guessing the next rows' points, with longer and longer rests while the guesses do not pay. */
#include "pg/cache/lookahead.h"

/* A batch pays if it serves at least this many rows, and at least one guess in SHARE_MIN. */
#define SERVED_MIN 8
#define SHARE_MIN 3
#define REST_MAX 4096

static bool has_paid(const Lookahead *ahead)
{
    uint32 served = ahead->next - ahead->skipped;

    return served >= SERVED_MIN && SHARE_MIN * served >= ahead->count;
}

/* A rest follows a batch that did not pay. One also comes first, to spare a query of few rows. */
static bool is_rest_due(const Lookahead *ahead)
{
    return ahead->map ? !has_paid(ahead) : ahead->last_rest == 0;
}

static void take_rest(Lookahead *ahead)
{
    ahead->rest = ahead->last_rest = Min(2 * ahead->last_rest + SERVED_MIN, REST_MAX);
    ahead->map = NULL;
}

static uint32 find_later(Lookahead *ahead, Vec2 at)
{
    for (uint32 i = ahead->next; i < ahead->count; i++) {
        if (have_same_bits(ahead->points[i], at)) {
            ahead->skipped += i - ahead->next;
            ahead->next = i + 1;
            return i;
        }
    }
    return NONE;
}

uint32 lookahead_advance(Lookahead *ahead, const void *map, BatchSearch search, Sought sought,
                         Vec2 at, const FmgrInfo *call)
{
    uint32 found = ahead->map == map ? find_later(ahead, at) : NONE;

    if (found != NONE)
        return found;
    if (is_rest_due(ahead)) {
        take_rest(ahead);
        return NONE;
    }
    bool was_resting = !ahead->map;

    if (!ahead->has_sought_feed)
        ahead->feed = feed_find(call);
    ahead->has_sought_feed = true;
    ahead->map = map;
    ahead->next = ahead->skipped = 0;
    ahead->count = ahead->feed ? feed_read(ahead->feed, ahead->points, METHOD_BATCH_MAX) : 0;
    if (ahead->count == 0 || !search(ahead, sought))
        ahead->count = 0;
    else if (!was_resting)
        ahead->last_rest = 0;
    return find_later(ahead, at);
}
