/* Exported shapes against brute force, and the locations of faces against the oracle. */
#ifndef PTLOC_TEST_PROPERTY_SPHERE_EXPORTS_H
#define PTLOC_TEST_PROPERTY_SPHERE_EXPORTS_H

#include "property/sphere/oracle.h"
#include "support/check.h"
#include "support/exports.h"

/* Whether a point is on no edge, and, in a scene with ids, in just the zones that cover a face. */
static bool oracle_has_face(const Oracle *oracle, const CellView *view, uint32_t face, Vec2 at)
{
    const Covers *covers = &view->cells->covers;
    Direction point = direction_of(at);
    Indexes zones = {0};
    Ids ids = 0;
    bool same = true;

    for (int i = 0; i < oracle->scene->count; i++) {
        for (int j = 0; j < oracle->outlines[i].count; j++)
            same &= !arc_holds(&oracle->outlines[i].arcs[j], point);
    }
    set_list(&covers->nodes, covers_get(covers, face_cell(face)), &zones);
    for (size_t i = 0; i < zones.count; i++)
        ids |= (Ids)1 << view->source->zones.ids.items[zones.items[i]] % 64;
    vector_free(&zones);
    return CHECK_THAT(same && (!oracle->scene->has_ids || ids == oracle_covers(oracle, point)),
                      "the oracle does not have (%.17g, %.17g) in face %u", at.x, at.y, face);
}

static bool exports_are_sound(const Map *map, const Oracle *oracle)
{
    CellView view;

    cell_view_open(&view, &map->subdivision);
    bool sound = edge_shapes_are_valid(&view);

    for (uint32_t face = 1; sound && face <= oracle->face_count; face++) {
        size_t mark = stack_top;
        Vec2 at;

        sound = face_shape_is_valid(&view, face) &&
                (face_is_thin(&view, face) || (face_has_location(map, &view, face, &at) &&
                                               oracle_has_face(oracle, &view, face, at)));
        stack_top = mark;
    }
    cell_view_close(&view);
    return sound;
}

#endif
