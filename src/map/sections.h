/*
 * The vectors of a Map as flat sections in one block of memory. A table gives the offset and length
 * of each. They are aligned to 8 and padded with zeros. A stored value is such a block, and so is
 * each sheet within it.
 */
#ifndef PTLOC_MAP_SECTIONS_H
#define PTLOC_MAP_SECTIONS_H

#include "map/map.h"

/* The arrangement's vertices. In a plain map they are also the points of the shapes. */
#define VERTEX_SECTIONS(X)                                                                         \
    X(subdivision.arrangement.vertices.rounded)                                                    \
    X(subdivision.arrangement.vertices.inexact)                                                    \
    X(subdivision.arrangement.vertices.recipes)                                                    \
    X(subdivision.arrangement.vertices.rationals)

/* All else that an overlay has beside its zones and shapes. */
#define OVERLAY_SECTIONS(X)                                                                        \
    X(subdivision.arrangement.dcel.vertex_links)                                                   \
    X(subdivision.arrangement.dcel.edges)                                                          \
    X(subdivision.arrangement.dcel.half_edges)                                                     \
    X(subdivision.arrangement.dcel.boundary_starts)                                                \
    X(subdivision.arrangement.dcel.boundaries)                                                     \
    X(subdivision.arrangement.supported)                                                           \
    X(subdivision.arrangement.supports)                                                            \
    X(subdivision.covers.of_cell[CELL_FACE])                                                       \
    X(subdivision.covers.of_cell[CELL_EDGE])                                                       \
    X(subdivision.covers.of_cell[CELL_VERTEX])                                                     \
    X(subdivision.covers.nodes)                                                                    \
    X(subdivision.arrangement.vertices.equations)                                                  \
    X(subdivision.arrangement.domain)                                                              \
    X(subdivision.arrangement.identities[CELL_FACE])                                               \
    X(subdivision.arrangement.identities[CELL_EDGE])                                               \
    X(subdivision.arrangement.identities[CELL_VERTEX])                                             \
    X(coast.trees[COAST_BUILT].elements)                                                           \
    X(coast.trees[COAST_BUILT].boxes)                                                              \
    X(coast.trees[COAST_ADDED].elements)                                                           \
    X(coast.trees[COAST_ADDED].boxes)                                                              \
    X(winners)                                                                                     \
    X(index)

#define SECTIONS_MAX 40
#define SECTION_ALIGNMENT 8

typedef struct Section {
    uint32_t offset;
    uint32_t bytes;
} Section;

/* What goes where in a block. A zeroed layout is empty. It borrows the sections' data. */
typedef struct Layout {
    const void *data[SECTIONS_MAX];
    size_t bytes[SECTIONS_MAX];
    uint32_t count;
} Layout;

static inline void layout_add(Layout *layout, const void *data, size_t bytes)
{
    assert(layout->count < SECTIONS_MAX);
    layout->data[layout->count] = data;
    layout->bytes[layout->count++] = bytes;
}

/* As the X of a list above, this adds the vectors of `map` to `layout`. */
#define ADD_SECTION(vector) layout_add(layout, map->vector.items, vector_bytes(&map->vector));

/* Points a vector at a section of a block. */
#define BORROW_SECTION(vector, block, section)                                                     \
    do {                                                                                           \
        const Section *borrowed = (section);                                                       \
        (vector).items = (void *)((char *)(block) + borrowed->offset);                             \
        (vector).count = borrowed->bytes / sizeof(*(vector).items);                                \
    } while (0)

/*
 * The first gives the offset at which the sections end if their table is at `start`, and the second
 * writes all that. Offsets count from the block's first byte. A large section starts a cache line,
 * if the block itself does.
 */
size_t layout_end(const Layout *layout, size_t start);
void layout_write(const Layout *layout, char *block, size_t start);

#endif
