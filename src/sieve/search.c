/*
 * Searching sieves for points. A batch takes each step for all its points, so that their cache
 * misses overlap.
 */
#include "sieve/sieve.h"

#include "index/method.h"
#include "sieve/edges.h"

_Static_assert(RUN_EDGES_MAX == EDGES_AT_ONCE, "a run is tested at once");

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
}

/* What a listing adds to its ring's winding, beside the crossings of its edges. */
static inline int32_t winding_beside(const RunListing *run, const Vec2 *corners, const Vec2 *at)
{
    return run->base + (((run->flags & LISTING_STARTS_RIGHT) != 0) & (corners[0].y > at->y)) -
           (((run->flags & LISTING_ENDS_RIGHT) != 0) & (corners[run->edges].y > at->y));
}

/* One point, with all that can be found. */

/* Adds a run's crossings to a winding, unless it returns true. */
ALWAYS_INLINE bool is_near_or_winds(const RunListing *run, const Vec2 *corners, const Vec2 *at,
                                    int32_t *winding, EdgeTester test)
{
    Crossings own = test(corners, run->edges, at);

    if (UNLIKELY(run->flags & LISTING_OF_ENVELOPE))
        return bounds_hold(&(Bounds){corners[0], corners[1]}, *at);
    if (UNLIKELY(own.may_be_near))
        own = test_edges_portably(corners, run->edges, at);
    *winding += own.winding;
    return own.may_be_near;
}

static inline void add_part(Candidates *found, const RunListing *run, const Tally *tally)
{
    candidates_add(found, listing_row(run),
                   tally_findings(tally, run->flags & LISTING_OF_COMPOSITE));
}

/* Few of a cell's rings wind round the point, so only those are tallied. */
ALWAYS_INLINE void read_cell(const Sieve *sieve, const RunListing *run, const Vec2 *at,
                             Candidates *found, EdgeTester test)
{
    const RunListing *tallied = run; /* one of the part that the tally is for */
    Tally tally = {0};
    int32_t winding = 0;
    uint32_t has_ended = 0; /* whether that part has */

    for (;; run++) {
        const Vec2 *corners = listing_corners(sieve, run);
        uint32_t flags = run->flags;
        int32_t ends_ring = -(int32_t)((flags & LISTING_ENDS_RING) != 0);

        winding += winding_beside(run, corners, at);
        bool is_near = is_near_or_winds(run, corners, at, &winding, test);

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

/*
 * A batch, in which most points lie in one shell or in none. It takes no branch that depends on
 * them.
 */

/* A point on its way through its cell's listings. */
typedef struct Reader {
    const RunListing *run;
    const Vec2 *corners; /* those of that run */
    uint32_t point;
    int32_t winding;
} Reader;

static inline Reader reader_at(const Sieve *sieve, const RunListing *run, uint32_t point,
                               int32_t winding)
{
    const Vec2 *corners = listing_corners(sieve, run);

    prefetch(corners);
    prefetch(corners + RUN_EDGES_MAX / 2);
    prefetch(corners + RUN_EDGES_MAX);
    return (Reader){run, corners, point, winding};
}

/* The point's one candidate, once a listing has been added to its winding. */
static inline Candidate sole_after(const RunListing *run, int32_t winding, Candidate before)
{
    uint32_t flags = run->flags;
    bool winds = (winding != 0) & ((flags & LISTING_ENDS_RING) != 0) &
                 ((flags & (LISTING_OF_SHELL | LISTING_OF_HOLE)) != 0);
    bool is_unusual =
        (before != 0) | ((flags & LISTING_OF_HOLE) != 0) | ((uint32_t)winding + 1 > 2);
    Candidate own = listing_row(run) << FINDING_BITS | FOUND_BY_WINDING | FOUND_BY_EVEN_ODD |
                    (flags & LISTING_OF_COMPOSITE ? FOUND_COMPOSITE : 0);

    return before | (-(Candidate)winds & (own | -(Candidate)is_unusual));
}

ALWAYS_INLINE void read_cells(const Sieve *const *sieves, const Vec2 *points,
                              const RunListing *const *cells, size_t count, Candidate *soles,
                              EdgeTester test)
{
    static const RunListing nothing = {.flags = LISTING_ENDS_CELL};
    Reader readers[METHOD_BATCH_MAX];
    size_t left = 0;

    for (uint32_t i = 0; i < count; i++) {
        const RunListing *run = cells[i] ? cells[i] : &nothing;
        bool has_more = (run->edges != 0) | !(run->flags & LISTING_ENDS_CELL);

        soles[i] = sole_after(run, run->base & -(int32_t)!has_more, 0);
        prefetch((const void *)((uintptr_t)run + 3 * sizeof(RunListing)));
        readers[left] = reader_at(sieves[i], run, i, 0);
        left += has_more;
    }
    for (size_t kept; left > 0; left = kept) {
        kept = 0;
        for (size_t j = 0; j < left; j++) {
            Reader own = readers[j];
            const Vec2 *at = &points[own.point];
            uint32_t flags = own.run->flags;
            Crossings crossings = test(own.corners, own.run->edges, at);
            int32_t winding =
                own.winding + crossings.winding + winding_beside(own.run, own.corners, at);
            Candidate sole =
                sole_after(own.run, winding, soles[own.point]) |
                -(Candidate)((crossings.may_be_near | (flags & LISTING_OF_ENVELOPE)) != 0);

            /* If this waited for the new result, so would the next point. */
            bool goes_on = !(flags & LISTING_ENDS_CELL) & (soles[own.point] != NOT_SOLE);

            soles[own.point] = sole;
            readers[kept] = reader_at(sieves[own.point], own.run + goes_on, own.point,
                                      winding & -(int32_t) !(flags & LISTING_ENDS_RING));
            kept += goes_on;
        }
    }
}

/* Choosing the instructions. */

#if HAS_X86_VECTORS

static TARGET_AVX2 void read_cell_avx2(const Sieve *sieve, const RunListing *cell, const Vec2 *at,
                                       Candidates *found)
{
    read_cell(sieve, cell, at, found, test_edges_avx2);
}

static TARGET_AVX2 void read_cells_avx2(const Sieve *const *sieves, const Vec2 *points,
                                        const RunListing *const *cells, size_t count,
                                        Candidate *soles)
{
    read_cells(sieves, points, cells, count, soles, test_edges_avx2);
}

static TARGET_AVX512 void read_cells_avx512(const Sieve *const *sieves, const Vec2 *points,
                                            const RunListing *const *cells, size_t count,
                                            Candidate *soles)
{
    read_cells(sieves, points, cells, count, soles, test_edges_avx512);
}

#endif

void sieve_read(const Sieve *sieve, const RunListing *cell, const Vec2 *at, Candidates *found)
{
    if (!cell)
        return;
#if HAS_X86_VECTORS
    if (LIKELY(cpu_vectors >= VECTORS_AVX2)) {
        read_cell_avx2(sieve, cell, at, found);
        return;
    }
#endif
    read_cell(sieve, cell, at, found, test_edges_portably);
}

void sieve_find_soles(const Sieve *const *sieves, const Vec2 *points,
                      const RunListing *const *cells, size_t count, Candidate *soles)
{
#if HAS_X86_VECTORS
    if (LIKELY(cpu_vectors >= VECTORS_AVX2)) {
        (cpu_vectors == VECTORS_AVX2 ? read_cells_avx2 : read_cells_avx512)(sieves, points, cells,
                                                                            count, soles);
        return;
    }
#endif
    read_cells(sieves, points, cells, count, soles, test_edges_portably);
}
