/*
 * Finds the grid cells that each element may touch, and the base of each grid cell.
 *
 * The work is done in ticks. It is approximate, and errs only towards listing an element.
 *
 * An element is irregular if it is an arc, or has an end outside the window. Its stroke then gives
 * only its ends, and the kernel says where it runs between them.
 */
#ifndef PTLOC_INDEX_GRID_RASTER_H
#define PTLOC_INDEX_GRID_RASTER_H

#include "index/grid/grid.h"

typedef struct Ticks {
    int64_t x;
    int64_t y;
} Ticks;

/*
 * An element with its ends rounded down to ticks. The true element is within 9/8 of a tick of the
 * stroke. `change` is as in grid.h.
 */
typedef struct Stroke {
    Ticks from;
    Ticks to;
    uint32_t change;
} Stroke;

/* An arrangement as the grid sees it: coordinates in ticks, and faces by their labels. */
typedef struct TickView {
    const Arrangement *arrangement;
    Rulers rulers;
    bool is_plain;
    const uint32_t *labels; /* the label of each face, or NULL if each is its own label */
} TickView;

/* Columns and rows of equal grid cells, 2^shift ticks wide and high. */
typedef struct Lattice {
    Ticks origin;
    uint32_t shift_x;
    uint32_t shift_y;
    uint32_t columns;
    uint32_t rows;
} Lattice;

/* The elements of a grid cell, and its base as grid.h defines it for a leaf. */
typedef struct Content {
    const Element *elements;
    uint32_t count;
    uint32_t base;
} Content;

/* The content of each grid cell of a lattice. */
typedef struct Raster {
    Indexes starts;
    Indexes elements;
    Indexes bases;
} Raster;

/* The tick of any coordinate, even an infinite one. It is clamped far beyond any lattice. */
static inline int64_t far_tick_of(const Ruler *ruler, double coordinate)
{
    const double far = (double)(INT64_C(4) << TICK_BITS);

    return (int64_t)floor(fmin(fmax(tick_of(ruler, coordinate), -far), far));
}

ALWAYS_INLINE Ticks view_ticks(const TickView *view, uint32_t vertex)
{
    Vec2 at = view->arrangement->vertices.rounded.items[vertex];

    if (UNLIKELY(!view->is_plain))
        return (Ticks){far_tick_of(&view->rulers.x, at.x), far_tick_of(&view->rulers.y, at.y)};
    return (Ticks){(int64_t)tick_of(&view->rulers.x, at.x),
                   (int64_t)tick_of(&view->rulers.y, at.y)};
}

ALWAYS_INLINE Stroke view_stroke(const TickView *view, Element element)
{
    const Dcel *dcel = &view->arrangement->dcel;
    Span span = element_span(dcel, element);
    uint32_t above = element_is_edge(element) ? dcel_face_above(dcel, element_index(element)) : 0;
    uint32_t below = element_is_edge(element) ? dcel_face_below(dcel, element_index(element)) : 0;

    return (Stroke){view_ticks(view, span.from), view_ticks(view, span.to),
                    UNLIKELY(view->labels) ? view->labels[above] ^ view->labels[below]
                                           : above ^ below};
}

static inline bool view_holds(const TickView *view, Bounds bounds)
{
    Vec2 ticks;

    return ticks_of(&view->rulers, bounds.least, &ticks) &&
           ticks_of(&view->rulers, bounds.most, &ticks);
}

static inline bool is_irregular(const TickView *view, Element element)
{
    const Arrangement *arrangement = view->arrangement;

    if (LIKELY(view->is_plain))
        return false;
    Span span = element_span(&arrangement->dcel, element);
    const Vec2 *vertices = arrangement->vertices.rounded.items;

    return !view_holds(view, (Bounds){vertices[span.from], vertices[span.to]}) ||
           (element_is_edge(element) && edge_is_arc(arrangement, element_index(element)));
}

static inline Stroke stroke_relative_to(Ticks origin, Stroke stroke)
{
    return (Stroke){{stroke.from.x - origin.x, stroke.from.y - origin.y},
                    {stroke.to.x - origin.x, stroke.to.y - origin.y},
                    stroke.change};
}

static inline int64_t clamp(int64_t value, int64_t least, int64_t most)
{
    return value < least ? least : value > most ? most : value;
}

/* The lattice of one grid cell alone. */
static inline Lattice lattice_cell(const Lattice *lattice, uint32_t column, uint32_t row)
{
    return (Lattice){{lattice->origin.x + ((int64_t)column << lattice->shift_x),
                      lattice->origin.y + ((int64_t)row << lattice->shift_y)},
                     lattice->shift_x,
                     lattice->shift_y,
                     1,
                     1};
}

/* The total width and height of the elements, each cut to the lattice's bounds, in ticks. */
Vec2 content_travel(const TickView *view, const Lattice *lattice, Content content);

/* Spreads the content of a grid cell over a lattice that covers it. The raster must be zeroed. */
void raster_build(Raster *raster, const TickView *view, const Lattice *lattice, Content content);

static inline Content raster_content(const Raster *raster, size_t cell)
{
    const uint32_t *starts = raster->starts.items;

    return (Content){raster->elements.items + starts[cell], starts[cell + 1] - starts[cell],
                     raster->bases.items[cell]};
}

void raster_free(Raster *raster);

#endif
