/* Overlaps and gaps: the faces that a layer meant as a partition should not have. */
#ifndef PTLOC_MAP_DEFECTS_H
#define PTLOC_MAP_DEFECTS_H

#include "map/inner_point.h"
#include "subdivision/export/cell_view.h"

typedef enum FaceDefect {
    FACE_SOUND,
    FACE_OVERLAP, /* several zones cover the face */
    FACE_GAP      /* no zone covers the face, and it is bounded */
} FaceDefect;

/* The defect of a face of the view. This may change the view's rings. */
static inline FaceDefect face_defect(CellView *view, uint32_t face)
{
    Set zones = covers_get(&view->cells->covers, face_cell(face));

    if (set_is_node(zones))
        return FACE_OVERLAP;
    return zones == EMPTY_SET && cell_view_is_bounded(view, face) ? FACE_GAP : FACE_SOUND;
}

/* Fills an empty list, ascending: the zones of an overlap, or those along the edges of a gap. */
void defect_zones(const Subdivision *subdivision, uint32_t face, Indexes *zones);

#endif
