/*
 * Searching sieves for points. A batch takes each step for all its points, so that their cache
 * misses overlap.
 */
#include "sieve/sieve.h"

#include "base/cpu.h"
#include "index/method.h"

#if HAS_X86_VECTORS
#include <immintrin.h>
#endif

#define PREFETCHED_RUNS 4

/*
 * A point on its way down. Its ticks are shifted up, so that their first bits choose the
 * quarter.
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

static inline bool has_no_edges(const RunListing *cell)
{
    return (cell->edges == 0) & ((cell->flags & LISTING_ENDS_CELL) != 0);
}

static void prefetch_corners(const Sieve *const *sieves, const RunListing *const *cells,
                             size_t count)
{
    static const RunListing nothing = {.flags = LISTING_ENDS_CELL};
    uint32_t with_edges[METHOD_BATCH_MAX];
    size_t listed = 0;

    for (uint32_t i = 0; i < count; i++) {
        with_edges[listed] = i;
        prefetch((const void *)((uintptr_t)cells[i] + (PREFETCHED_RUNS - 1) * sizeof(RunListing)));
        listed += !has_no_edges(cells[i] ? cells[i] : &nothing);
    }
    for (size_t j = 0; j < listed; j++) {
        const RunListing *run = cells[with_edges[j]];

        for (int i = 0; i < PREFETCHED_RUNS; i++, run += !(run->flags & LISTING_ENDS_CELL)) {
            const Vec2 *corners = listing_corners(sieves[with_edges[j]], run);

            prefetch(corners);
            prefetch(corners + RUN_EDGES_MAX / 2);
            prefetch(corners + RUN_EDGES_MAX);
        }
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

            cells[own.point] = sieve_listings(sieve, quad & -(quad % 2));
            sinkers[kept] = (Sinker){&sieve->quads[select_if(is_divided, quarter, 0)], own.x << 1,
                                     own.y << 1, own.point};
            prefetch(is_divided ? (const void *)sinkers[kept].quad : cells[own.point]);
            kept += is_divided;
        }
    }
    prefetch_corners(sieves, cells, count);
}

/* Adds a run's crossings to a winding, unless it returns true. */
typedef bool (*RunReader)(const RunListing *run, const Vec2 *corners, Vec2 at, int32_t *winding);

static bool run_is_near_or_winds(const RunListing *run, const Vec2 *corners, Vec2 at,
                                 int32_t *winding)
{
    if (run->flags & LISTING_OF_ENVELOPE)
        return bounds_hold(&(Bounds){corners[0], corners[1]}, at);
    for (uint32_t i = 0; i < run->edges; i++) {
        if (edge_reaches(corners[i], corners[i + 1], at.y) &&
            edge_is_near_or_winds(corners[i], corners[i + 1], at, winding))
            return true;
    }
    return false;
}

static inline void add_part(Candidates *found, const RunListing *run, const Tally *tally)
{
    candidates_add(found, listing_row(run),
                   tally_findings(tally, run->flags & LISTING_OF_COMPOSITE));
}

/* Few of a cell's rings wind round the point, so only those are tallied. */
ALWAYS_INLINE void read_cell(const Sieve *sieve, const RunListing *run, Vec2 at, Candidates *found,
                             RunReader read)
{
    const RunListing *tallied = run; /* one of the part that the tally is for */
    Tally tally = {0};
    int32_t winding = 0;
    uint32_t has_ended = 0; /* whether that part has */

    for (;; run++) {
        const Vec2 *corners = listing_corners(sieve, run);
        uint32_t flags = run->flags;
        int32_t ends_ring = -(int32_t)((flags & LISTING_ENDS_RING) != 0);

        winding += run->base + (((flags & LISTING_STARTS_RIGHT) != 0) & (corners[0].y > at.y)) -
                   (((flags & LISTING_ENDS_RIGHT) != 0) & (corners[run->edges].y > at.y));
        bool is_near = read(run, corners, at, &winding);

        if (is_near || (winding & ends_ring) != 0) {
            if (UNLIKELY((has_ended != 0) & ((tally.findings | tally.shells | tally.holes) != 0))) {
                add_part(found, tallied, &tally);
                tally = (Tally){0};
            }
            if (UNLIKELY(is_near))
                tally.findings |= FOUND_NEAR;
            else if (flags & (LISTING_OF_SHELL | LISTING_OF_HOLE))
                tally_ring(&tally, winding, flags & LISTING_OF_SHELL);
            tallied = run;
            has_ended = 0;
        }
        if (flags & LISTING_ENDS_CELL)
            break;
        winding &= ~ends_ring;
        has_ended |= flags & LISTING_ENDS_PART;
    }
    add_part(found, tallied, &tally);
}

#if HAS_X86_VECTORS

/* A bit for each edge. Unpacking pairs of corners leaves each four in the order 0, 2, 1, 3. */
typedef struct EdgeBits {
    uint32_t starts_higher;
    uint32_t ends_higher;
    uint32_t has_point_to_left;
    uint32_t has_point_in_line; /* or nearly so, however far along that line it is */
} EdgeBits;

ALWAYS_INLINE TARGET_AVX2 void test_four_edges(const Vec2 *corners, Vec2 at, int shift,
                                               EdgeBits *bits)
{
    const __m256d sign = _mm256_set1_pd(-0.0);
    __m256d pairs[] = {_mm256_loadu_pd(&corners[0].x), _mm256_loadu_pd(&corners[2].x),
                       _mm256_loadu_pd(&corners[1].x), _mm256_loadu_pd(&corners[3].x)};
    __m256d from_x = _mm256_unpacklo_pd(pairs[0], pairs[1]);
    __m256d from_y = _mm256_unpackhi_pd(pairs[0], pairs[1]);
    __m256d to_y = _mm256_unpackhi_pd(pairs[2], pairs[3]);
    __m256d way_x = _mm256_unpacklo_pd(pairs[2], pairs[3]) - from_x;
    __m256d way_y = to_y - from_y;
    __m256d y = _mm256_set1_pd(at.y);
    __m256d side = way_x * (y - from_y) - (_mm256_set1_pd(at.x) - from_x) * way_y;
    __m256d least = _mm256_andnot_pd(sign, _mm256_set1_pd(NEAR_SHARE) * way_x * way_y);

    bits->starts_higher |= (uint32_t)_mm256_movemask_pd(_mm256_cmp_pd(from_y, y, _CMP_GT_OQ))
                           << shift;
    bits->ends_higher |= (uint32_t)_mm256_movemask_pd(_mm256_cmp_pd(to_y, y, _CMP_GT_OQ)) << shift;
    bits->has_point_to_left |= (uint32_t)(_mm256_movemask_pd(side) ^ 0xF) << shift;
    bits->has_point_in_line |=
        (uint32_t)_mm256_movemask_pd(_mm256_cmp_pd(_mm256_andnot_pd(sign, side), least, _CMP_LE_OQ))
        << shift;
}

ALWAYS_INLINE TARGET_AVX2 bool read_run_avx2(const RunListing *run, const Vec2 *corners, Vec2 at,
                                             int32_t *winding)
{
    static const uint8_t first_edges[RUN_EDGES_MAX + 1] = {0x00, 0x01, 0x05, 0x07, 0x0F,
                                                           0x1F, 0x5F, 0x7F, 0xFF};
    uint32_t own = first_edges[run->edges];
    EdgeBits bits = {0};

    test_four_edges(corners, at, 0, &bits);
    test_four_edges(corners + 4, at, 4, &bits);
    if (UNLIKELY((bits.has_point_in_line & own) | (run->flags & LISTING_OF_ENVELOPE))) {
        int32_t crossings = 0;
        bool is_near = run_is_near_or_winds(run, corners, at, &crossings);

        *winding += crossings;
        return is_near;
    }
    *winding +=
        __builtin_popcount(own & ~bits.starts_higher & bits.ends_higher & bits.has_point_to_left) -
        __builtin_popcount(own & bits.starts_higher & ~bits.ends_higher & ~bits.has_point_to_left);
    return false;
}

static TARGET_AVX2 void read_cell_avx2(const Sieve *sieve, const RunListing *cell, const Vec2 *at,
                                       Candidates *found)
{
    read_cell(sieve, cell, *at, found, read_run_avx2);
}

#endif

NEVER_INLINE void read_cell_portably(const Sieve *sieve, const RunListing *cell, const Vec2 *at,
                                     Candidates *found)
{
    read_cell(sieve, cell, *at, found, run_is_near_or_winds);
}

void sieve_read(const Sieve *sieve, const RunListing *cell, const Vec2 *at, Candidates *found)
{
    if (!cell)
        return;
    if (has_no_edges(cell)) {
        Tally tally = {0};

        tally_ring(&tally, cell->base, cell->flags & LISTING_OF_SHELL);
        add_part(found, cell, &tally);
        return;
    }
#if HAS_X86_VECTORS
    if (LIKELY(cpu_vectors >= VECTORS_AVX2)) {
        read_cell_avx2(sieve, cell, at, found);
        return;
    }
#endif
    read_cell_portably(sieve, cell, at, found);
}
