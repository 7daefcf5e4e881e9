/*
 * The fast path of `auto` for many points. A batch goes through the search one stage at a time, so
 * that the cache misses of its points overlap. Each stage lists the points that need the next,
 * without branching on which they are. The points share one grid, or each has its own.
 */
#include "index/grid/grid.h"
#include "index/grid/sketch_x86.h"

/* A point that has a sketch to read. */
typedef struct Visit {
    const Sketch *sketch;
    uint16_t point;
    uint16_t more; /* the sketches of its leaf after that one */
    Dot dot;
} Visit;

typedef struct Batch {
    const void *const *grids;
    size_t grid_mask; /* all ones if each point has its own grid, and otherwise 0 */
    uint64_t within_x[METHOD_BATCH_MAX];
    uint64_t within_y[METHOD_BATCH_MAX];
    GridEntry entries[METHOD_BATCH_MAX];

    /* The points at divided grid cells, and those at leaves. */
    uint32_t divided[METHOD_BATCH_MAX + 8];
    Visit visits[METHOD_BATCH_MAX + 1];
    size_t divided_count;
    size_t visit_count;

    uint32_t crowded[METHOD_BATCH_MAX]; /* the points that are left to the DAG */
    size_t crowded_count;
} Batch;

ALWAYS_INLINE const Grid *grid_of(const Batch *batch, size_t point)
{
    return batch->grids[point & batch->grid_mask];
}

/* Many grids do not stay in the processor's cache, so their entries are fetched first. */
ALWAYS_INLINE void enter_each(Batch *batch, const Vec2 *points, size_t count)
{
    const GridEntry *entries[METHOD_BATCH_MAX];
    size_t divided = 0;

    for (size_t i = 0; i < count; i++) {
        const Grid *grid = batch->grids[i];
        Within within = {0, 0};
        Vec2 ticks;

        entries[i] = &grid->outside;
        if (LIKELY(ticks_of(&grid->rulers, points[i], &ticks)))
            entries[i] = &grid->entries[grid_enter(grid, ticks, &within)];
        prefetch(entries[i]);
        batch->within_x[i] = within.x;
        batch->within_y[i] = within.y;
    }
    for (size_t i = 0; i < count; i++) {
        batch->entries[i] = *entries[i];
        batch->divided[divided] = (uint32_t)i;
        divided += grid_entry_tag(batch->entries[i]) == GRID_DIVIDED;
    }
    batch->divided_count = divided;
}

ALWAYS_INLINE void enter_shared(Batch *batch, const Vec2 *points, size_t first, size_t end)
{
    const GridEntry *entries = grid_of(batch, 0)->entries;
    const Grid grid = *grid_of(batch, 0);
    size_t divided = batch->divided_count;

    for (size_t i = first; i < end; i++) {
        GridEntry entry = grid.outside;
        Within within = {0, 0};
        Vec2 ticks;

        if (LIKELY(ticks_of(&grid.rulers, points[i], &ticks)))
            entry = entries[grid_enter(&grid, ticks, &within)];
        batch->within_x[i] = within.x;
        batch->within_y[i] = within.y;
        batch->entries[i] = entry;
        batch->divided[divided] = (uint32_t)i;
        divided += grid_entry_tag(entry) == GRID_DIVIDED;
    }
    batch->divided_count = divided;
}

ALWAYS_INLINE void enter(Batch *batch, const Vec2 *points, size_t count)
{
    if (batch->grid_mask)
        enter_each(batch, points, count);
    else
        enter_shared(batch, points, 0, count);
}

ALWAYS_INLINE void descend(Batch *batch)
{
    const GridEntry *entries[METHOD_BATCH_MAX];

    for (size_t count = batch->divided_count, kept; count > 0; count = kept) {
        for (size_t n = 0; n < count; n++) {
            uint32_t i = batch->divided[n];
            Within within = {batch->within_x[i], batch->within_y[i]};

            entries[n] = &grid_of(batch, i)->entries[grid_descend(batch->entries[i], &within)];
            prefetch(entries[n]);
            batch->within_x[i] = within.x;
            batch->within_y[i] = within.y;
        }
        kept = 0;
        for (size_t n = 0; n < count; n++) {
            uint32_t i = batch->divided[n];

            batch->entries[i] = *entries[n];
            batch->divided[kept] = i;
            kept += grid_entry_tag(batch->entries[i]) == GRID_DIVIDED;
        }
    }
}

/*
 * Answers the points in grid cells that lie inside a face, and lists the others. No entry is
 * divided any more, so the others are those with an odd tag.
 */
ALWAYS_INLINE void sort_out(Batch *batch, size_t count, uint32_t *faces)
{
    uint32_t *others = batch->divided;
    size_t other_count = 0;

    for (size_t i = 0; i < count; i++) {
        faces[i] = grid_entry_face(batch->entries[i]);
        others[other_count] = (uint32_t)i;
        other_count += batch->entries[i] % 2;
    }
    for (size_t n = 0; n < other_count; n++) {
        uint32_t i = others[n];
        GridEntry entry = batch->entries[i];

        if (UNLIKELY(grid_entry_tag(entry) == GRID_CROWDED)) {
            faces[i] = NONE;
            if (entry == GRID_CROWDED)
                batch->crowded[batch->crowded_count++] = i;
            continue;
        }
        const Sketch *sketch = first_sketch(grid_of(batch, i), entry);

        prefetch(sketch);
        faces[i] = 0;
        batch->visits[batch->visit_count++] =
            (Visit){sketch, (uint16_t)i, (uint16_t)grid_entry_size(entry),
                    dot_within((Within){batch->within_x[i], batch->within_y[i]})};
    }
}

/*
 * Adds one sketch's share to a point's face. If the leaf has another sketch, puts a visit to it at
 * `kept` and returns 1. Otherwise returns 0.
 */
ALWAYS_INLINE size_t take_reading(Batch *batch, Visit visit, Reading reading, size_t kept,
                                  uint32_t *faces)
{
    size_t has_more = visit.more > 0;

    if (UNLIKELY(reading.unsure)) {
        faces[visit.point] = NONE;
        return 0;
    }
    faces[visit.point] ^= sketch_face(visit.sketch, reading.crossed);
    visit.sketch += has_more;
    visit.more--;
    prefetch(visit.sketch);
    batch->visits[kept] = visit;
    return has_more;
}

ALWAYS_INLINE void read_sketches(Batch *batch, SketchReader read, uint32_t *faces)
{
    for (size_t count = batch->visit_count, kept; count > 0; count = kept) {
        kept = 0;
        for (size_t n = 0; n < count; n++) {
            Visit visit = batch->visits[n];

            kept += take_reading(batch, visit, read(visit.sketch, visit.dot), kept, faces);
        }
    }
}

static void search_portably(Batch *batch, const Vec2 *points, size_t count, uint32_t *faces)
{
    enter(batch, points, count);
    descend(batch);
    sort_out(batch, count, faces);
    read_sketches(batch, sketch_read, faces);
}

#if HAS_X86_VECTORS

static TARGET_AVX2 void search_avx2(Batch *batch, const Vec2 *points, size_t count, uint32_t *faces)
{
    enter(batch, points, count);
    descend(batch);
    sort_out(batch, count, faces);
    read_sketches(batch, sketch_read_avx2, faces);
}

/* tick_of for eight coordinates. Clears the bits of `inside` for those that are out of bounds. */
ALWAYS_INLINE TARGET_AVX512 __m512i eight_ticks(const Ruler *ruler, __m512d coordinates,
                                                __mmask8 *inside)
{
    __m512d ticks = coordinates * _mm512_set1_pd(ruler->scale) - _mm512_set1_pd(ruler->offset);

    *inside = _mm512_mask_cmp_pd_mask(*inside, ticks, _mm512_setzero_pd(), _CMP_GE_OQ);
    *inside = _mm512_mask_cmp_pd_mask(*inside, ticks, _mm512_set1_pd(ruler->extent), _CMP_LT_OQ);
    return _mm512_cvttpd_epi64(ticks);
}

ALWAYS_INLINE TARGET_AVX512 __m128i shift_count(uint32_t bits)
{
    return _mm_cvtsi32_si128((int)bits);
}

ALWAYS_INLINE TARGET_AVX512 void enter_by_eights(Batch *batch, const Vec2 *points, size_t count)
{
    const __m512i even = _mm512_setr_epi64(0, 2, 4, 6, 8, 10, 12, 14);
    const __m512i odd = _mm512_setr_epi64(1, 3, 5, 7, 9, 11, 13, 15);
    const Grid grid = *grid_of(batch, 0);
    size_t divided = 0;

    for (size_t i = 0; i < count; i += 8) {
        __m512d low = _mm512_loadu_pd(points + i);
        __m512d high = _mm512_loadu_pd(points + i + 4);
        __mmask8 inside = UINT8_MAX;
        __m512i x = eight_ticks(&grid.rulers.x, _mm512_permutex2var_pd(low, even, high), &inside);
        __m512i y = eight_ticks(&grid.rulers.y, _mm512_permutex2var_pd(low, odd, high), &inside);
        __m512i index = _mm512_mul_epu32(_mm512_srl_epi64(x, shift_count(grid.shift_x)),
                                         _mm512_set1_epi64(grid.rows)) +
                        _mm512_srl_epi64(y, shift_count(grid.shift_y));
        __m256i entries =
            _mm512_mask_i64gather_epi32(_mm256_set1_epi32((int)grid.outside), inside, index,
                                        grid_of(batch, 0)->entries, sizeof(GridEntry));
        __mmask8 is_divided = _mm256_cmpeq_epi32_mask(entries & _mm256_set1_epi32(3),
                                                      _mm256_set1_epi32(GRID_DIVIDED));
        __m256i numbers =
            _mm256_add_epi32(_mm256_set1_epi32((int)i), _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));

        _mm512_storeu_si512(batch->within_x + i,
                            _mm512_sll_epi64(x, shift_count(64 - grid.shift_x)));
        _mm512_storeu_si512(batch->within_y + i,
                            _mm512_sll_epi64(y, shift_count(64 - grid.shift_y)));
        _mm256_storeu_si256((void *)(batch->entries + i), entries);
        _mm256_storeu_si256((void *)(batch->divided + divided),
                            _mm256_maskz_compress_epi32(is_divided, numbers));
        divided += (size_t)__builtin_popcount(is_divided);
    }
    batch->divided_count = divided;
}

ALWAYS_INLINE TARGET_AVX512 void read_sketches_by_pairs(Batch *batch, uint32_t *faces)
{
    for (size_t count = batch->visit_count, kept; count > 0; count = kept) {
        batch->visits[count] = batch->visits[0];
        kept = 0;
        for (size_t n = 0; n < count; n += 2) {
            Visit a = batch->visits[n];
            Visit b = batch->visits[n + 1];
            Reading both = sketch_read_pair(a.sketch, a.dot, b.sketch, b.dot);

            kept += take_reading(batch, a, (Reading){(uint8_t)both.crossed, (uint8_t)both.unsure},
                                 kept, faces);
            if (n + 1 < count)
                kept += take_reading(
                    batch, b, (Reading){both.crossed >> SKETCH_LANES, both.unsure >> SKETCH_LANES},
                    kept, faces);
        }
    }
}

static TARGET_AVX512 void search_avx512(Batch *batch, const Vec2 *points, size_t count,
                                        uint32_t *faces)
{
    if (batch->grid_mask) {
        enter_each(batch, points, count);
    } else {
        enter_by_eights(batch, points, count - count % 8);
        enter_shared(batch, points, count - count % 8, count);
    }
    descend(batch);
    sort_out(batch, count, faces);
    read_sketches_by_pairs(batch, faces);
}

#endif

static void search(Batch *batch, const Vec2 *points, size_t count, uint32_t *faces)
{
    static void (*const searches[])(Batch *, const Vec2 *, size_t, uint32_t *) = {
        [VECTORS_PORTABLE] = search_portably,
#if HAS_X86_VECTORS
        [VECTORS_AVX2] = search_avx2,
        [VECTORS_AVX512] = search_avx512,
#endif
    };

    assert(count <= METHOD_BATCH_MAX);
    batch->divided_count = batch->visit_count = batch->crowded_count = 0;
    searches[cpu_vectors](batch, points, count, faces);
}

void grid_find_faces(const void *index, const Vec2 *points, size_t count, uint32_t *faces)
{
    const Grid *grid = index;
    Batch batch;

    batch.grids = &index;
    batch.grid_mask = 0;
    search(&batch, points, count, faces);
    for (size_t i = 0; UNLIKELY(grid->labels_offset) && i < count; i++)
        faces[i] = grid_face(grid, faces[i]);
    if (UNLIKELY(batch.crowded_count > 0))
        dag_find_faces(grid_dag(grid), points, batch.crowded, batch.crowded_count, faces);
}

/* Sheets and tiles are never edited, so their labels are their faces. */
void grid_find_in_each(const void *const *indexes, const Vec2 *points, size_t count,
                       uint32_t *faces)
{
    Batch batch;

    batch.grids = indexes;
    batch.grid_mask = SIZE_MAX;
    search(&batch, points, count, faces);
}
