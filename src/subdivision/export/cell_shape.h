/*
 * The shapes that are exported for edges and faces, which are valid although their points are
 * rounded. A shape that is valid as it is first flattened is left alone, and one whose points are
 * all exact is not even tested.
 */
#ifndef PTLOC_SUBDIVISION_EXPORT_CELL_SHAPE_H
#define PTLOC_SUBDIVISION_EXPORT_CELL_SHAPE_H

#include "subdivision/export/cell_view.h"

/* Sets the points of the view's rings to an edge's. There are none if they would all be one. */
void cell_shape_of_edge(CellView *view, uint32_t edge);

typedef enum FaceShape {
    FACE_SHAPE_NONE, /* the face has no outer ring, and is in no zone */
    FACE_SHAPE_VALID,
    FACE_SHAPE_WORLDWIDE /* on the sphere, not the smaller side of its first ring; never repaired */
} FaceShape;

/*
 * Sets the view's rings to a face's polygons. There are none if rounding has collapsed the face,
 * and several if it has pinched the face apart.
 */
FaceShape cell_shape_of_face(CellView *view, uint32_t face);

#endif
