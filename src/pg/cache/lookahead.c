/* Guessing the next rows' points, with longer and longer rests while the guesses do not pay. */
#include "pg/cache/lookahead.h"

#include "utils/guc.h"

/* A batch pays if it serves this many rows, and wastes at most that much work for each. */
#define SERVED_MIN 8
#define WASTE_MAX 2

#define REST_MAX 4096

/* The rows that batches have answered in this process, as far as those batches have ended. */
static uint64 batched_rows;

static const char *show_batched_rows(void)
{
    static char digits[sizeof("18446744073709551615")];

    snprintf(digits, sizeof(digits), UINT64_FORMAT, batched_rows);
    return digits;
}

void lookahead_init(void)
{
    static int unused;

    DefineCustomIntVariable("ptloc.debug_batched_rows",
                            "Shows how many rows this connection has answered from batches.",
                            "This is for tests.", &unused, 0, 0, 0, PGC_INTERNAL,
                            GUC_NOT_IN_SAMPLE | GUC_DISALLOW_IN_FILE, NULL, NULL,
                            show_batched_rows);
}

void lookahead_forget(Lookahead *ahead)
{
    batched_rows += ahead->next - ahead->skipped - ahead->undecided;
    ahead->next = ahead->count = ahead->skipped = ahead->undecided = 0;
}

static bool has_paid(const Lookahead *ahead)
{
    uint64 served = ahead->next - ahead->skipped;

    return served >= SERVED_MIN &&
           (ahead->count - served) * ahead->work <= WASTE_MAX * served * ahead->count;
}

/* A rest follows a batch that did not pay. One also comes first, to spare a query of few rows. */
static bool is_rest_due(const Lookahead *ahead)
{
    return ahead->zoning ? !has_paid(ahead) : ahead->last_rest == 0;
}

static void take_rest(Lookahead *ahead)
{
    lookahead_forget(ahead);
    ahead->rest = ahead->last_rest = Min(2 * ahead->last_rest + SERVED_MIN, REST_MAX);
    ahead->zoning = NULL;
}

static void start_batch(Lookahead *ahead, Zoning *zoning, BatchKind kind, const FmgrInfo *call)
{
    bool was_resting = !ahead->zoning;

    if (!ahead->has_sought_feed)
        ahead->feed = feed_find(call);
    ahead->has_sought_feed = true;
    lookahead_forget(ahead);
    ahead->zoning = zoning;
    uint32 count = ahead->feed && zoning_has_batches(zoning)
                       ? feed_read(ahead->feed, ahead->points, METHOD_BATCH_MAX)
                       : 0;

    if (count == 0)
        return;
    if (kind == BATCH_OF_WINNERS) {
        zoning_find_winners(zoning, ahead->points, count, ahead->winners);
        ahead->work = count;
    } else {
        MemoryContext caller = MemoryContextSwitchTo(call->fn_mcxt);

        vector_reserve(&ahead->covers.zones, 1);
        MemoryContextSwitchTo(caller);
        zoning_find_covers(zoning, ahead->points, count, &ahead->covers);
        ahead->work = Max(count, vector_size(&ahead->covers.zones));
    }
    ahead->count = count;
    if (!was_resting)
        ahead->last_rest = 0;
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

uint32 lookahead_advance(Lookahead *ahead, Zoning *zoning, BatchKind kind, Vec2 at,
                         const FmgrInfo *call)
{
    uint32 found = ahead->zoning == zoning ? find_later(ahead, at) : NONE;

    if (found == NONE && is_rest_due(ahead)) {
        take_rest(ahead);
    } else if (found == NONE) {
        start_batch(ahead, zoning, kind, call);
        found = find_later(ahead, at);
    }
    if (found == NONE || (kind == BATCH_OF_WINNERS ? ahead->winners[found].zone != ZONE_UNDECIDED
                                                   : ahead->covers.is_decided[found]))
        return found;
    ahead->undecided++;
    return NONE;
}
