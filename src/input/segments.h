/*
 * The distinct segments of a map's shapes, and the shapes that own each.
 *
 * In real layers most segments belong to two neighbours. Merging those here halves the sweep's
 * work, and leaves it only the rare segments that overlap in part.
 */
#ifndef PTLOC_INPUT_SEGMENTS_H
#define PTLOC_INPUT_SEGMENTS_H

#include "base/sets.h"
#include "geometry/kernel.h"
#include "input/shapes.h"

/* The shapes that run along a segment or an edge. */
typedef struct Owner {
    Set zones;    /* the zones whose shapes run along it */
    Set polygons; /* the parts whose rings run along it an odd number of times */
} Owner;

typedef VECTOR(Owner) Owners;

static inline Owner owner_of_part(const Shapes *shapes, uint32_t index)
{
    Part part = shapes->parts.items[index];

    return (Owner){set_of(part.owner), part.kind == PART_POLYGON ? set_of(index) : EMPTY_SET};
}

/* The owner of a segment that has one or more. It takes linear time if their parts ascend. */
Owner owners_join(SetStore *sets, const Owner *owners, size_t count);

typedef struct Segments {
    Spans spans; /* sorted by `to`, then by `from` */
    Owners owners;
    Spans supports; /* empty if every segment lies on the line through its ends */
    bool has_arcs;
} Segments;

static inline Piece segments_piece(const Segments *segments, uint32_t segment)
{
    Span ends = segments->spans.items[segment];

    return (Piece){ends,
                   UNLIKELY(segments->supports.count) ? segments->supports.items[segment] : ends};
}

void segments_build(Segments *segments, const Shapes *shapes, SetStore *sets);
void segments_free(Segments *segments);

#endif
