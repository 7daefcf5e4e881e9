/*
 * The fast path of `auto` for one point: the steps of its search, arranged for the processor.
 *
 * Below the top grid, whether a grid cell is divided and whether it is a leaf are close to random,
 * and known only after a cache miss. A mispredicted branch there would also discard the work that
 * the processor has done meanwhile on the next row. So a second level and a first sketch are read
 * whatever the entries say, and the results are chosen by arithmetic.
 */
#include "index/grid/grid.h"
#include "index/grid/sketch_x86.h"

/* All ones if the entry has the tag, and otherwise zeros. */
static inline size_t mask_of_tag(GridEntry entry, GridTag tag)
{
    return -(size_t)(grid_entry_tag(entry) == tag);
}

ALWAYS_INLINE uint32_t find_label(const Grid *grid, Vec2 at, SketchReader read)
{
    Within within;
    Vec2 ticks;

    if (UNLIKELY(!ticks_of(&grid->rulers, at, &ticks)))
        return grid->outside == GRID_CROWDED ? NONE : OUTER_FACE;
    size_t index = grid_enter(grid, ticks, &within);
    GridEntry entry = grid->entries[index];

    if (grid_entry_tag(entry) == GRID_FACE)
        return grid_entry_face(entry);
    size_t is_divided = mask_of_tag(entry, GRID_DIVIDED);

    /* Descends one level if the grid cell is divided, and otherwise keeps the index. */
    index ^= (index ^ grid_descend(entry & (GridEntry)is_divided, &within)) & is_divided;
    for (entry = grid->entries[index]; UNLIKELY(grid_entry_tag(entry) >= GRID_DIVIDED);) {
        if (grid_entry_tag(entry) == GRID_CROWDED)
            return NONE;
        entry = grid->entries[grid_descend(entry, &within)];
    }

    /* A grid cell inside a face reads the blank sketch. */
    GridEntry leaf = entry & (GridEntry)mask_of_tag(entry, GRID_LEAF);
    const Sketch *sketch = first_sketch(grid, leaf);
    uint32_t face = grid_entry_face(entry ^ leaf);

    for (uint32_t more = grid_entry_size(leaf);; more--, sketch++) {
        Reading reading = read(sketch, dot_within(within));

        if (UNLIKELY(reading.unsure))
            return NONE;
        face ^= sketch_face(sketch, reading.crossed);
        if (more == 0)
            return face;
    }
}

#if HAS_X86_VECTORS
static TARGET_AVX2 uint32_t find_face_avx2(const Grid *grid, Vec2 at)
{
    return grid_face(grid, find_label(grid, at, sketch_read_avx2));
}
#endif

static __attribute__((noinline)) uint32_t find_face_portably(const Grid *grid, Vec2 at)
{
    return grid_face(grid, find_label(grid, at, sketch_read));
}

uint32_t grid_find_face(const void *index, Vec2 at)
{
#if HAS_X86_VECTORS
    if (LIKELY(cpu_vectors >= VECTORS_AVX2))
        return find_face_avx2(index, at);
#endif
    return find_face_portably(index, at);
}
