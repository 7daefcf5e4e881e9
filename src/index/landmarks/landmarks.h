/*
 * The index of the method `landmarks` (Haran, "Efficient Point Location in General Planar
 * Subdivisions using Landmarks", 2006, chapter 4): points with known cells, a way to find the one
 * nearest to a query, and a walk from there.
 *
 * The thesis leaves open how to cross a large face without scanning it. Here each large face has a
 * tree of boxes over its boundary, so a step looks only at the edges near the walk.
 */
#ifndef PTLOC_INDEX_LANDMARKS_LANDMARKS_H
#define PTLOC_INDEX_LANDMARKS_LANDMARKS_H

#include "index/box_tree.h"
#include "index/method.h"

/* A face with more elements on its boundary is large. */
#define SMALL_FACE_MAX 16

typedef struct Landmark {
    Vec2 at;        /* rounded, if it stands for a vertex or a midpoint */
    uint32_t index; /* of its cell */
    uint16_t kind;
    uint16_t axis; /* by which it splits its part of the kd-tree */
} Landmark;

typedef VECTOR(Landmark) Landmarks;

typedef struct FaceTree {
    uint32_t first_element;
    uint32_t element_count;
    uint32_t first_box;
} FaceTree;

/*
 * The start of the index. On a grid, the landmarks come column by column. Otherwise they are a
 * kd-tree: the middle one of a range splits it, and the halves are ranges again.
 */
typedef struct LandmarkIndex {
    Bounds bounds;
    uint32_t generator;
    uint32_t count;
    uint32_t grid_side; /* 0 for a kd-tree */
    uint32_t large_face_count;

    /* Offsets from the start of the index. */
    uint32_t landmarks;
    uint32_t tree_of_face; /* a FaceTree's number for each face, or NONE */
    uint32_t trees;
    uint32_t elements;
    uint32_t boxes;
    uint32_t padding;
} LandmarkIndex;

static inline const void *landmark_section(const LandmarkIndex *index, uint32_t offset)
{
    return (const char *)index + offset;
}

/* Makes the landmarks and finds their cells. Sets the header's generator, count and grid side. */
void landmarks_generate(const Arrangement *arrangement, const IndexSettings *settings,
                        LandmarkIndex *header, Landmarks *landmarks);

void landmarks_build(const Arrangement *arrangement, const IndexSettings *settings, Bytes *index);

#endif
