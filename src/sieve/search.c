/* Searching sieves. A batch takes each step for all its points, so that their cache misses overlap.
 */
#include "sieve/sieve.h"

#include "index/method.h"

static inline const RunListing *listings_of(const Sieve *sieve, Quad quad)
{
    const RunListing *all = (const void *)((const char *)sieve + sieve->listings_offset);

    return quad == 0 ? NULL : all + quad / 2;
}

static inline const Vec2 *corners_of(const Sieve *sieve, const RunListing *run)
{
    return (const Vec2 *)(const void *)((const char *)sieve + sieve->corners_offset) + run->first;
}

static inline uint64_t row_of(const RunListing *run)
{
    return (uint64_t)run->row_high << 16 | run->row_low;
}

/* A point on its way down. Its ticks are shifted up, so that their first bits choose the quarter.
 */
typedef struct Sinker {
    const Quad *quad;
    uint32_t x;
    uint32_t y;
    uint32_t point;
} Sinker;

static inline Sinker enter(const Sieve *sieve, Vec2 at, uint32_t point)
{
    uint32_t x = (uint32_t)sieve_tick(sieve, at.x, AXIS_X);
    uint32_t y = (uint32_t)sieve_tick(sieve, at.y, AXIS_Y);
    uint32_t bits = sieve->grid_bits;
    uint32_t rest = SIEVE_TICK_BITS - bits;

    return (Sinker){&sieve->quads[(x >> rest) << bits | y >> rest], x << (32 - rest),
                    y << (32 - rest), point};
}

static inline void prefetch_corners(const Sieve *sieve, const RunListing *run)
{
    for (int left = 4; left > 0; left--, run++) {
        if (run->edges > 0) {
            prefetch(corners_of(sieve, run));
            prefetch(corners_of(sieve, run) + run->edges / 2);
            prefetch(corners_of(sieve, run) + run->edges);
        }
        if (run->flags & LISTING_ENDS_CELL)
            return;
    }
}

void sieve_find_cells(const Sieve *const *sieves, const Vec2 *points, size_t count,
                      const RunListing **cells)
{
    Sinker sinkers[METHOD_BATCH_MAX];

    assert(count <= METHOD_BATCH_MAX);
    for (uint32_t i = 0; i < count; i++) {
        sinkers[i] = enter(sieves[i], points[i], i);
        prefetch(sinkers[i].quad);
    }
    for (size_t left = count, kept; left > 0; left = kept) {
        kept = 0;
        for (size_t j = 0; j < left; j++) {
            Sinker own = sinkers[j];
            const Sieve *sieve = sieves[own.point];
            Quad quad = *own.quad;
            bool is_divided = quad_is_divided(quad);
            uint32_t quarter = quad / 2 + (own.x >> 31 << 1 | own.y >> 31);

            cells[own.point] = listings_of(sieve, quad & -(quad % 2));
            sinkers[kept] = (Sinker){&sieve->quads[select_if(is_divided, quarter, 0)], own.x << 1,
                                     own.y << 1, own.point};
            prefetch(is_divided ? (const void *)sinkers[kept].quad : cells[own.point]);
            kept += is_divided;
        }
    }
    for (size_t i = 0; i < count; i++) {
        if (cells[i])
            prefetch_corners(sieves[i], cells[i]);
    }
}

/* Adds a run's term to its ring's winding, unless it returns true. */
static inline bool run_is_near_or_winds(const RunListing *run, const Vec2 *corners, Vec2 at,
                                        int32_t *winding)
{
    uint32_t reaching = 0;

    if (UNLIKELY(run->flags & LISTING_OF_ENVELOPE))
        return bounds_hold(&(Bounds){corners[0], corners[1]}, at);
    *winding += ((run->flags & LISTING_STARTS_RIGHT) != 0) & (corners[0].y > at.y);
    *winding -= ((run->flags & LISTING_ENDS_RIGHT) != 0) & (corners[run->edges].y > at.y);
    for (uint32_t i = 0; i < run->edges; i++)
        reaching |= (uint32_t)edge_reaches(corners[i], corners[i + 1], at.y) << i;
    for (; reaching != 0; reaching &= reaching - 1) {
        const Vec2 *ends = corners + __builtin_ctz(reaching);

        if (edge_is_near_or_winds(ends[0], ends[1], at, winding))
            return true;
    }
    return false;
}

void sieve_read(const Sieve *sieve, const RunListing *cell, Vec2 at, Candidates *found)
{
    Tally tally = {0};
    int32_t winding = 0;

    for (const RunListing *run = cell; run; run = run->flags & LISTING_ENDS_CELL ? NULL : run + 1) {
        winding += run->base;
        if (run->edges > 0 && run_is_near_or_winds(run, corners_of(sieve, run), at, &winding))
            tally.findings |= FOUND_NEAR;
        if (!(run->flags & LISTING_ENDS_RING))
            continue;
        if (run->flags & (LISTING_OF_SHELL | LISTING_OF_HOLE))
            tally_ring(&tally, winding, run->flags & LISTING_OF_SHELL);
        winding = 0;
        if (run->flags & LISTING_ENDS_PART) {
            candidates_add(found, row_of(run),
                           tally.findings & FOUND_NEAR ? FOUND_NEAR : tally_findings(&tally));
            tally = (Tally){0};
        }
    }
}

typedef struct BoxSearch {
    const Sieve *sieve;
    int32_t least[2];
    int32_t most[2];
    Candidates *found;
} BoxSearch;

static void read_quad(const BoxSearch *search, Quad quad, int32_t x, int32_t y, int32_t side)
{
    if (x > search->most[AXIS_X] || x + side <= search->least[AXIS_X] || y > search->most[AXIS_Y] ||
        y + side <= search->least[AXIS_Y])
        return;
    if (quad_is_divided(quad)) {
        for (int32_t i = 0; i < 4; i++)
            read_quad(search, search->sieve->quads[quad / 2 + (uint32_t)i], x + i / 2 * (side / 2),
                      y + i % 2 * (side / 2), side / 2);
        return;
    }
    for (const RunListing *run = listings_of(search->sieve, quad); run;
         run = run->flags & LISTING_ENDS_CELL ? NULL : run + 1)
        candidates_add(search->found, row_of(run), FOUND_NEAR);
}

void sieve_read_box(const Sieve *sieve, Bounds box, Candidates *found)
{
    BoxSearch search = {
        sieve,
        {sieve_tick(sieve, box.least.x, AXIS_X), sieve_tick(sieve, box.least.y, AXIS_Y)},
        {sieve_tick(sieve, box.most.x, AXIS_X), sieve_tick(sieve, box.most.y, AXIS_Y)},
        found};

    read_quad(&search, sieve->root, 0, 0, SIEVE_TICK_MAX + 1);
}
