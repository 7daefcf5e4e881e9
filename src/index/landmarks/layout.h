/* Laying out the faces of the index of landmarks: the small ones as loops, the others as trees of
 * boxes. */
#ifndef PTLOC_INDEX_LANDMARKS_LAYOUT_H
#define PTLOC_INDEX_LANDMARKS_LAYOUT_H

#include "index/landmarks/landmarks.h"

typedef struct Layout {
    const Arrangement *arrangement;
    LandmarkIndex *header;
    Bytes *index;  /* to which loops are appended */
    Indexes links; /* of each face, or NONE while it has none */
    VECTOR(FaceTree) trees;
    BoxItems elements;
    Boxes boxes;
} Layout;

/* Lays out the faces that have no link yet. Until then, each neighbour in a loop is a face's
 * number. */
void layout_faces(Layout *layout);

/* Turns a landmark's face from a number into a link. */
static inline Landmark layout_link(const Layout *layout, Landmark landmark)
{
    landmark.face = layout->links.items[landmark.face] & INT32_MAX;
    return landmark;
}

/* Appends the landmarks, whose faces are links, and their crown. Writes the header, and frees the
 * rest. */
void layout_finish(Layout *layout, Landmarks *landmarks);

#endif
