/* Lays out the faces of the index of landmarks: small ones as loops, large ones as box trees. */
#ifndef PTLOC_INDEX_LANDMARKS_LAYOUT_H
#define PTLOC_INDEX_LANDMARKS_LAYOUT_H

#include "index/landmarks/landmarks.h"

typedef struct Layout {
    const Arrangement *arrangement;
    LandmarkIndex *header;
    Bytes *index;  /* the loops are appended to it */
    Indexes links; /* the FaceLink of each face, or NONE while it has none */
    VECTOR(FaceTree) trees;
    BoxItems elements;
    Boxes boxes;
} Layout;

/*
 * Lays out the faces that have no link yet. The loops that are already in the index must have face
 * numbers as neighbours, and these become links.
 */
void layout_faces(Layout *layout);

/* Turns a landmark's face from a number into a link. */
static inline Landmark layout_link(const Layout *layout, Landmark landmark)
{
    landmark.face = layout->links.items[landmark.face] & INT32_MAX;
    return landmark;
}

/*
 * Appends the landmarks, whose faces must be links, and their crown. Then writes the header, and
 * frees the landmarks and the layout.
 */
void layout_finish(Layout *layout, Landmarks *landmarks);

#endif
