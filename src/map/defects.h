/* Faces that are wrong with a layer meant as a partition, and where to look for them. */
#ifndef PTLOC_MAP_DEFECTS_H
#define PTLOC_MAP_DEFECTS_H

#include "map/map.h"
#include "subdivision/export/cell_view.h"

typedef enum FaceDefect {
    FACE_SOUND,
    FACE_OVERLAP, /* several zones cover it */
    FACE_GAP      /* none does, and it is bounded */
} FaceDefect;

/* Of a face of the atlas. It may change the atlas's rings. */
static inline FaceDefect face_defect(Atlas *atlas, uint32_t face)
{
    Set zones = covers_get(&atlas->cells->covers, face_cell(face));

    if (set_is_node(zones))
        return FACE_OVERLAP;
    return zones == EMPTY_SET && atlas_is_bounded(atlas, face) ? FACE_GAP : FACE_SOUND;
}

/* Fills an empty list, ascending: the zones of an overlap, or those along the edges of a gap. */
void defect_zones(const Subdivision *subdivision, uint32_t face, Indexes *zones);

/*
 * A point of doubles inside a face of the map's atlas, with `rings` as working space. If none is
 * found, as in a face thinner than doubles are apart, it is a rounded vertex of the face.
 */
Vec2 point_inside_face(const Map *map, const Atlas *atlas, uint32_t face, Rings *rings);

#endif
