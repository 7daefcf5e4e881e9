/* Exported shapes against brute force, and the locations of faces against the oracle. */
#ifndef PTLOC_TEST_PROPERTY_CURVES_EXPORTS_H
#define PTLOC_TEST_PROPERTY_CURVES_EXPORTS_H

#include "property/curves/scenes.h"
#include "support/check.h"
#include "support/exports.h"

/* A large map has only about this many of its locations put to the oracle, which is slow. */
#define LOCATIONS_ASKED 40

/* Whether a point is on no curve, and in just the shapes that cover a face. */
static inline bool oracle_has_face(const Scene *scene, const Covers *covers, uint32_t face, Vec2 at)
{
    size_t used = numbers_used;
    Spot point = spot_along(spot(0, 0), over(number(1), scene->scale),
                            spot_minus(spot(at.x, at.y), scene->offset));
    Indexes zones = {0};
    size_t next = 0;
    bool same = true;

    set_list(&covers->nodes, covers_get(covers, face_cell(face)), &zones);
    for (int i = 0; i < scene->count; i++) {
        const Shape *shape = &scene->shapes[i];
        bool is_listed = next < zones.count && zones.items[next] == (uint32_t)i;

        next += is_listed;
        same &= shape_covers(shape, point) == is_listed;
        for (int j = 0; j < shape->count; j++)
            same &= stroke_place(&shape->strokes[j], point) != PLACE_ON;
    }
    vector_free(&zones);
    numbers_used = used;
    return CHECK_THAT(same, "the oracle does not have (%.17g, %.17g) in face %u", at.x, at.y, face);
}

static inline bool exports_are_sound(const Map *map, const Scene *scene)
{
    uint32_t count = dcel_face_count(&map->subdivision.arrangement.dcel);
    CellView view;

    cell_view_open(&view, &map->subdivision);
    bool sound = edge_shapes_are_valid(&view);

    for (uint32_t face = 1; sound && face < count; face++) {
        bool is_asked = face % (1 + count / LOCATIONS_ASKED) == 0;
        Vec2 at;

        sound = face_shape_is_valid(&view, face) &&
                (face_is_thin(&view, face) ||
                 (face_has_location(map, &view, face, &at) &&
                  (!is_asked || oracle_has_face(scene, &map->subdivision.covers, face, at))));
    }
    cell_view_close(&view);
    return sound;
}

#endif
