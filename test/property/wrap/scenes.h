/*
 * Small scenes on the cylinder and the torus. Corners are written in any of the conventions that
 * users have, and mostly lie on a lattice, so that they meet the seams and one another.
 */
#ifndef PTLOC_TEST_PROPERTY_WRAP_SCENES_H
#define PTLOC_TEST_PROPERTY_WRAP_SCENES_H

#include <stdio.h>

#include "support/rationals.h"
#include "surface/surface.h"

#define STROKES_MAX 6
#define CORNERS_MAX 6

/* A period has this many steps of the lattice. */
#define LATTICE 8

typedef enum Climate {
    ON_INTEGERS,
    ON_TENTHS, /* whole periods are not exact, so the chart needs fractions */
    IN_DEGREES,
    FAR_AWAY
} Climate;

/* A point, a line or a ring. */
typedef struct Stroke {
    PartKind kind;
    bool is_hole; /* a further ring of the polygon before it */
    int zone;
    int count;
    Vec2 corners[CORNERS_MAX];
} Stroke;

typedef struct Scene {
    Random random;
    Climate climate;
    Surface surface;
    Vec2 unit;
    bool has_ids;
    int zones;
    int count;
    Stroke strokes[STROKES_MAX];
} Scene;

static inline int draw(Scene *scene, int least, int most)
{
    return roll(&scene->random, least, most);
}

static inline double draw_share(Scene *scene)
{
    return draw(scene, 1, (1 << 30) - 1) * 0x1p-30;
}

/* Writes a place of the lattice unrolled, around 0, from 0 up, or any number of periods away. */
static inline double write_down(Scene *scene, int place, int convention, Axis axis)
{
    double unit = vec2_get(scene->unit, axis);
    int least = convention == 1 ? -LATTICE / 2 : 0;

    if (vec2_get(scene->surface.period, axis) == 0)
        convention = -1;
    while (convention > 0 && (place < least || place > least + LATTICE))
        place += place < least ? LATTICE : -LATTICE;
    if (convention == 3)
        place += LATTICE * draw(scene, -2, 2);
    double at = place * unit;

    if (scene->climate == IN_DEGREES && draw(scene, 0, 2) > 0)
        at += (draw_share(scene) - 0.5) * unit * 0.7;
    return scene->climate == FAR_AWAY && convention == 0 ? at + 1e14 : at;
}

static inline Stroke draw_stroke(Scene *scene, PartKind kind)
{
    Stroke stroke = {.kind = kind};
    int convention = draw(scene, 0, 3);
    int reach = draw(scene, 1, LATTICE / 2);
    int place[] = {draw(scene, -LATTICE / 2, LATTICE / 2), draw(scene, -LATTICE / 2, LATTICE / 2)};

    stroke.count = kind == PART_POINT ? 1 : draw(scene, kind == PART_LINE ? 2 : 3, CORNERS_MAX);
    for (int i = 0; i < stroke.count; i++) {
        stroke.corners[i].x = write_down(scene, place[AXIS_X], convention, AXIS_X);
        stroke.corners[i].y = write_down(scene, place[AXIS_Y], convention, AXIS_Y);
        for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++)
            place[axis] += draw(scene, 0, 15) == 0 ? LATTICE * (2 * draw(scene, 0, 1) - 1)
                                                   : draw(scene, -reach, reach);
    }
    return stroke;
}

static inline Vec2 draw_query(Scene *scene)
{
    int convention = draw(scene, 0, 3);
    Vec2 at;

    at.x = write_down(scene, draw(scene, -LATTICE, LATTICE), convention, AXIS_X);
    at.y = write_down(scene, draw(scene, -LATTICE, LATTICE), convention, AXIS_Y);
    at.x += draw(scene, 0, 3) * scene->unit.x / 4;
    at.y += draw(scene, 0, 3) * scene->unit.y / 4;
    return at;
}

/* Its strokes are left to the caller, who knows which rings the surface admits. */
static inline void scene_start(Scene *scene, Climate climate, bool is_torus, uint64_t seed)
{
    static const Vec2 units[] = {{1, 2}, {0.1, 0.3}, {45, 20}, {0.7, 1}};

    *scene = (Scene){.random = {seed}, .climate = climate, .unit = units[climate]};
    scene->surface = is_torus ? TORUS_SURFACE : CYLINDER_SURFACE;
    scene->surface.period = (Vec2){LATTICE * scene->unit.x, is_torus ? LATTICE * scene->unit.y : 0};
    scene->has_ids = draw(scene, 0, 7) > 0;
}

static inline void stroke_to_layer(const Stroke *stroke, Layer *layer)
{
    for (int i = 0; i < stroke->count; i++)
        layer_add_point(layer, position_of_doubles(stroke->corners[i]));
}

static inline void scene_to_layer(const Scene *scene, Layer *layer)
{
    layer->naming = scene->has_ids ? NAMING_IDS : NAMING_FACES;
    for (int i = 0; i < scene->count; i++) {
        const Stroke *stroke = &scene->strokes[i];

        stroke_to_layer(stroke, layer);
        layer_end_polyline(layer);
        if (i + 1 < scene->count && stroke[1].is_hole)
            continue;
        layer_end_part(layer, stroke->kind);
        layer_end_row(layer, scene->has_ids ? stroke->zone : 0, (Label){0});
    }
}

static inline void stroke_print(const Stroke *stroke)
{
    printf("#   zone %d, %s:", stroke->zone,
           stroke->is_hole                ? "further ring"
           : stroke->kind == PART_POLYGON ? "ring"
                                          : "line");
    for (int i = 0; i < stroke->count; i++)
        printf("%s %.17g %.17g", i ? "," : "", stroke->corners[i].x, stroke->corners[i].y);
    printf("\n");
}

static inline void scene_print(const Scene *scene)
{
    printf("#   period %.17g by %.17g, %s ids\n", scene->surface.period.x, scene->surface.period.y,
           scene->has_ids ? "with" : "without");
    for (int i = 0; i < scene->count; i++)
        stroke_print(&scene->strokes[i]);
}

#endif
