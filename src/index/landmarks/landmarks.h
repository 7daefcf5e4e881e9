/*
 * The index of the method `landmarks` (Haran, "Efficient Point Location in General Planar
 * Subdivisions using Landmarks", 2006, chapter 4): points with known cells, a way to find one
 * near to a query, and a walk from there. No bound on a walk holds at worst.
 *
 * The thesis walks from the nearest landmark. Here the choice is approximate, as choice.h says.
 *
 * The thesis leaves open how to cross a large face without scanning it. Here each large face has a
 * tree of boxes over its boundary, so a step looks only at the edges near the walk.
 */
#ifndef PTLOC_INDEX_LANDMARKS_LANDMARKS_H
#define PTLOC_INDEX_LANDMARKS_LANDMARKS_H

#include "index/box_tree.h"
#include "index/method.h"
#include "index/ticks.h"

/*
 * A face of a plain map is small if its boundary is one simple loop of at most this many corners.
 * Every other face is large.
 */
#define LOOP_CORNERS_MAX 16

/* The offset of a small face's Loop, or LARGE_FACE | the number of a large face's FaceTree. */
typedef uint32_t FaceLink;

#define LARGE_FACE (UINT32_C(1) << 30)

typedef struct LoopCorner {
    float x; /* in the unit square */
    float y;
    uint32_t vertex;
    uint32_t edge;      /* the edge to the next corner, counterclockwise */
    FaceLink neighbour; /* the face across that edge */
} LoopCorner;

typedef struct Loop {
    uint32_t face;
    uint16_t count;
    uint16_t reflex; /* a bit for each corner whose angle exceeds a straight one */
    LoopCorner corners[];
} Loop;

typedef struct Landmark {
    Vec2 at;            /* rounded, if it stands for a vertex or a midpoint */
    Element on;         /* the edge or vertex that it lies on; NONE inside a face */
    FaceLink face : 31; /* a face that holds or touches it; a face number until layout_link */
    uint32_t axis : 1;  /* the axis along which it splits its range of the kd-tree */
} Landmark;

typedef VECTOR(Landmark) Landmarks;

typedef struct FaceTree {
    uint32_t face;
    uint32_t first_element;
    uint32_t element_count;
    uint32_t first_box;
} FaceTree;

/*
 * The start of the index. On a grid, the landmarks come column by column. Otherwise they are a
 * kd-tree: the middle one of a range splits it, and the halves are ranges again.
 *
 * That scatters the upper levels over many pages. So the crown holds a copy of those levels, in
 * heap order from node 1. Each range below the crown is short, and is fetched at once.
 */
typedef struct LandmarkIndex {
    Bounds bounds;
    UnitSquare square;
    uint32_t generator;
    uint32_t count;
    uint32_t grid_side; /* 0 for a kd-tree */
    uint32_t large_face_count;

    /* Offsets from the start of the index. */
    uint32_t landmarks;
    uint32_t links; /* the FaceLink of each face */
    uint32_t trees;
    uint32_t elements;
    uint32_t boxes;
    uint32_t crown;
    uint32_t crown_count;
    uint32_t changed; /* not an offset: the edges that edits have changed (update.c) */
} LandmarkIndex;

static inline const void *landmark_section(const LandmarkIndex *index, uint32_t offset)
{
    return (const char *)index + offset;
}

static inline const Loop *loop_at(const LandmarkIndex *index, FaceLink link)
{
    return landmark_section(index, link);
}

/* Most loops lie in two cache lines. For a large face the prefetch is useless, but harmless. */
static inline void prefetch_loop(const LandmarkIndex *index, FaceLink link)
{
    const char *start = landmark_section(index, link & ~LARGE_FACE);

    prefetch(start);
    prefetch(start + CACHE_LINE);
}

static inline const FaceTree *tree_at(const LandmarkIndex *index, FaceLink link)
{
    return (const FaceTree *)landmark_section(index, index->trees) + (link & ~LARGE_FACE);
}

static inline FaceLink link_of_face(const LandmarkIndex *index, uint32_t face)
{
    return ((const FaceLink *)landmark_section(index, index->links))[face];
}

static inline uint32_t face_of_link(const LandmarkIndex *index, FaceLink link)
{
    return link & LARGE_FACE ? tree_at(index, link)->face : loop_at(index, link)->face;
}

/* Makes the landmarks and finds their cells. Sets the header's generator, count and grid side. */
void landmarks_generate(const Arrangement *arrangement, const IndexSettings *settings,
                        LandmarkIndex *header, Landmarks *landmarks);

Landmark landmark_in(const Dcel *dcel, Vec2 at, Cell cell);

/* The landmark at a vertex or an edge's middle, in a plain map. Its face is still a number. */
Landmark landmark_at_cell(const Arrangement *arrangement, Cell cell);

void landmarks_make_kd_tree(Landmarks *landmarks);

/* Fills an empty crown for a kd-tree. */
void landmarks_make_crown(const Landmarks *tree, Landmarks *crown);

void landmarks_build(const Arrangement *arrangement, const IndexSettings *settings, Bytes *index);

bool landmarks_update(const void *data, const Change *change, const IndexSettings *settings,
                      Bytes *index);

/* The cell of a point within the index's bounds, by a walk from any landmark. */
Cell landmarks_walk(Probe probe, const LandmarkIndex *index, Landmark landmark);

#endif
