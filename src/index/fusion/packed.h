/*
 * The word operation of a fusion tree (Zhang, Yu and Dai, 2007, section 3.4): a node's keys are
 * rounded to a grid and packed into words, and a point is ranked among all of them at once.
 *
 * The rank comes as a range that is certain to hold the exact one. Keys outside the range are
 * strictly before or after the point, so the kernel has to look only at those within it.
 */
#ifndef PTLOC_INDEX_FUSION_PACKED_H
#define PTLOC_INDEX_FUSION_PACKED_H

#include "index/ticks.h"

/* The paper's b and 2^h: the most keys in a node, and the number of marks on a scale. */
#define LANES 8
#define MARKS 256

/* Lanes without a key hold this. */
#define LAST_MARK (MARKS - 1)

/*
 * The distance from a packed edge within which a point is in doubt, in MARKS-ths of the step
 * between two marks. Half a step is for rounding the edge's ends, half for rounding the point's x,
 * and the rest for its y and for the errors of ticks, which pack_edges keeps under a quarter of a
 * step.
 */
#define DOUBT (1.5 * MARKS)

/* The compiler turns these into the vector instructions that every processor of the target has. */
typedef uint8_t NarrowLanes __attribute__((__vector_size__(LANES)));
typedef uint16_t WideLanes __attribute__((__vector_size__(2 * LANES)));

/* Evenly spaced marks along an interval, in ticks. */
typedef struct Scale {
    double origin;
    double step;
} Scale;

/* Vertices, by the mark at or before their x. */
typedef struct PackedVertices {
    Scale scale;
    uint8_t marks[LANES];
} PackedVertices;

/* Edges, by the marks nearest to where they cross the left and the right wall of a slab. */
typedef struct PackedEdges {
    double wall[2];
    Scale scale[2];
    uint8_t marks[2][LANES];
} PackedEdges;

/* An edge in ticks. */
typedef struct Chord {
    Vec2 from;
    Vec2 to;
} Chord;

/* The keys before `first` precede the point, and those from `end` on follow it. */
typedef struct Ranks {
    uint32_t first;
    uint32_t end;
} Ranks;

/*
 * These two pack up to LANES keys, given in order. For each scale, `can_refine` says whether keys
 * that share a mark would get a finer scale in a node of their own. It is false where ticks are too
 * coarse for that.
 */
PackedVertices pack_vertices(const double *xs, uint32_t count, bool *can_refine);

/* The edges span a slab that is at least one tick wide. */
PackedEdges pack_edges(const double wall[2], const Chord *chords, uint32_t count,
                       bool can_refine[2]);

static inline double clamp(double value, double least, double most)
{
    return value < least ? least : value > most ? most : value;
}

static inline WideLanes lanes_load(const uint8_t marks[LANES])
{
    NarrowLanes lanes;

    memcpy(&lanes, marks, sizeof(lanes));
    return __builtin_convertvector(lanes, WideLanes);
}

/* Counts the first `count` lanes that are below a bound. Any later lane must be the greatest. */
static inline uint32_t lanes_count_less(WideLanes lanes, uint32_t count, uint16_t bound)
{
    const uint64_t each_byte = UINT64_C(0x0101010101010101);
    NarrowLanes is_less = __builtin_convertvector(lanes < bound, NarrowLanes);
    uint64_t word;

    /* The product adds up the lowest bits of all bytes in the highest byte. */
    memcpy(&word, &is_less, sizeof(word));
    uint32_t less = (uint32_t)((word & each_byte) * each_byte >> 56);

    return less < count ? less : count;
}

/* The mark at or before a tick. Points with different marks compare as their marks do. */
static inline uint8_t mark_before(Scale scale, double tick)
{
    return (uint8_t)clamp((tick - scale.origin) / scale.step, 0, LAST_MARK);
}

static inline Ranks rank_among_vertices(const PackedVertices *packed, uint32_t count, Vec2 ticks)
{
    WideLanes marks = lanes_load(packed->marks);
    uint8_t mark = mark_before(packed->scale, ticks.x);

    return (Ranks){lanes_count_less(marks, count, mark), lanes_count_less(marks, count, mark + 1)};
}

/*
 * The projective map that takes the slab's two scales to the sides of a square, and lines to
 * lines. The image has x from 0 to 1, and y in steps.
 */
static inline Vec2 project_to_square(const PackedEdges *packed, Vec2 ticks)
{
    const Scale *scale = packed->scale;
    double width = packed->wall[1] - packed->wall[0];
    double left_share = (packed->wall[1] - ticks.x) / width;
    double right_share = (ticks.x - packed->wall[0]) / width;
    double origin = left_share * scale[0].origin + right_share * scale[1].origin;
    double step = left_share * scale[0].step + right_share * scale[1].step;

    return (Vec2){right_share * scale[1].step / step, (ticks.y - origin) / step};
}

/* The point must be within the slab. */
static inline Ranks rank_among_edges(const PackedEdges *packed, uint32_t count, Vec2 ticks)
{
    Vec2 image = project_to_square(packed, ticks);
    uint16_t x = (uint16_t)clamp(image.x * MARKS + 0.5, 0, MARKS);
    WideLanes heights =
        lanes_load(packed->marks[0]) * (uint16_t)(MARKS - x) + lanes_load(packed->marks[1]) * x;
    double y = image.y * MARKS;

    return (Ranks){lanes_count_less(heights, count, (uint16_t)clamp(y - DOUBT, 0, UINT16_MAX)),
                   lanes_count_less(heights, count, (uint16_t)clamp(y + DOUBT, 0, UINT16_MAX))};
}

#endif
