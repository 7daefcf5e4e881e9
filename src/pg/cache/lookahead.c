/* Guessing the next rows' points, with longer and longer rests while the guesses do not pay. */
#include "pg/cache/lookahead.h"

#include "miscadmin.h"
#include "storage/bufmgr.h"
#include "storage/bufpage.h"

/* A batch pays if it serves at least this many rows, and at least one guess in SHARE_MIN. */
#define SERVED_MIN 8
#define SHARE_MIN 3
#define REST_MAX 4096

/* The shared buffer that an address lies in, or NULL. */
static const char *page_around(const void *place)
{
    uintptr_t offset = (uintptr_t)place - (uintptr_t)BufferBlocks;

    return offset < (uintptr_t)NBuffers * BLCKSZ ? BufferBlocks + offset / BLCKSZ * BLCKSZ : NULL;
}

/*
 * Copies what lies at the same offset as `place`, in its row and in the rows after it. The page is
 * pinned but not locked, so its free space and its line pointers may change meanwhile. Each of
 * those is read once, and nothing is read outside the page whatever they say.
 */
static uint32 guess_points(const char *page, const char *place, Vec2 *points)
{
    const volatile PageHeaderData *header = (const void *)page;
    size_t lower = header->pd_lower;
    size_t items =
        (Min(Max(lower, SizeOfPageHeaderData), BLCKSZ) - SizeOfPageHeaderData) / sizeof(ItemIdData);
    size_t into_row = SIZE_MAX;
    uint32 count = 0;

    for (size_t i = 0; i < items && count < METHOD_BATCH_MAX; i++) {
        ItemIdData row = header->pd_linp[i];

        if (into_row == SIZE_MAX && (size_t)(place - page) - row.lp_off < row.lp_len)
            into_row = (size_t)(place - page) - row.lp_off;
        if (into_row < row.lp_len && row.lp_off + into_row + sizeof(Vec2) <= BLCKSZ)
            memcpy(&points[count++], page + row.lp_off + into_row, sizeof(Vec2));
    }
    return count;
}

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

uint32 lookahead_advance(Lookahead *ahead, const void *map, BatchSearch search, Vec2 at,
                         const void *place)
{
    const char *page = page_around(place);

    for (uint32 i = ahead->next; ahead->map == map && i < ahead->count; i++) {
        if (vec2_equal(ahead->points[i], at)) {
            ahead->skipped += i - ahead->next;
            ahead->next = i + 1;
            return i;
        }
    }
    if (!page || is_rest_due(ahead)) {
        take_rest(ahead);
        return NONE;
    }
    bool was_resting = !ahead->map;

    ahead->map = map;
    ahead->count = guess_points(page, place, ahead->points);
    ahead->skipped = 0;
    if (!search(ahead))
        ahead->count = 0;
    else if (!was_resting)
        ahead->last_rest = 0;
    ahead->next = ahead->count > 0 && vec2_equal(ahead->points[0], at);
    return ahead->next ? 0 : NONE;
}
