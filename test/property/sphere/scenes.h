/* Random shapes on the sphere, crowded where its chart is awkward. */
#ifndef PTLOC_TEST_PROPERTY_SPHERE_SCENES_H
#define PTLOC_TEST_PROPERTY_SPHERE_SCENES_H

#include <stdio.h>

#include "base/random.h"
#include "input/layer.h"
#include "surface/sphere/chart.h"

#define STROKES_MAX 128
#define CORNERS_MAX 12

/* A point, a line or a ring. */
typedef struct Stroke {
    PartKind kind;
    int id;
    bool is_hole; /* it belongs to the polygon of the stroke before it */
    int count;
    Vec2 corners[CORNERS_MAX];
} Stroke;

typedef enum Climate {
    CLIMATE_COARSE,   /* multiples of 45 degrees, so much coincides */
    CLIMATE_BELTS,    /* rings that go right around the axis, or over both poles */
    CLIMATE_POLAR,    /* at and around the poles */
    CLIMATE_LOCAL,    /* a small lattice, often astride a border of panels */
    CLIMATE_OPPOSITE, /* edges of nearly half a turn */
    CLIMATE_ANYWHERE,
    CLIMATE_MEDIUM /* many shapes of moderate size */
} Climate;

typedef struct Scene {
    Random random;
    Climate climate;
    Vec2 centre;
    Vec2 step;
    bool has_ids;
    int count;
    Stroke strokes[STROKES_MAX];
} Scene;

static int draw(Scene *scene, int least, int most)
{
    return least + (int)random_below(&scene->random, (uint32_t)(most - least + 1));
}

static double draw_real(Scene *scene, double reach)
{
    return reach * ((double)(random_next(&scene->random) >> 11) * 0x1p-52 - 1);
}

static Vec2 on_globe(double longitude, double latitude)
{
    return (Vec2){longitude, fmax(fmin(latitude, 90), -90)};
}

static Vec2 antipode_of(Vec2 at)
{
    return (Vec2){at.x + 180, -at.y};
}

static Vec2 draw_anywhere(Scene *scene)
{
    double longitude = draw_real(scene, 180);

    return (Vec2){longitude, draw_real(scene, 90)};
}

static Vec2 draw_point(Scene *scene)
{
    int i = draw(scene, -4, 4);
    int j = draw(scene, -2, 2);
    Vec2 near = on_globe(scene->centre.x + i * scene->step.x, scene->centre.y + j * scene->step.y);

    switch (scene->climate) {
    case CLIMATE_COARSE:
        return (Vec2){45 * i + (draw(scene, 0, 9) ? 0 : 360), 45 * j};
    case CLIMATE_BELTS:
        return (Vec2){15 * draw(scene, -12, 12), 30 * j};
    case CLIMATE_POLAR:
        return (Vec2){22.5 * draw(scene, -8, 8),
                      copysign(90 - abs(i) * scene->step.y, j == 0 ? -1 : 1) *
                          (scene->centre.y < 0 ? -1 : 1)};
    case CLIMATE_OPPOSITE:
        return draw(scene, 0, 1) ? near : antipode_of(near);
    case CLIMATE_ANYWHERE:
        return draw_anywhere(scene);
    default:
        return near;
    }
}

static void draw_belt(Scene *scene, Stroke *stroke)
{
    Vec2 start = draw_point(scene);
    int wobble = draw(scene, 0, 3) == 0;
    int turns = draw(scene, 0, 5) == 0 ? 2 : draw(scene, 0, 1) ? 1 : -1;
    bool is_upright = draw(scene, 0, 3) == 0;

    stroke->count = is_upright ? 4 : draw(scene, 3, 6);
    for (int i = 0; i < stroke->count; i++) {
        stroke->corners[i] =
            is_upright ? on_globe(start.x + (i < 2 ? 0 : 180), (i % 3 ? 30 : -30) + start.y)
                       : on_globe(start.x + 360.0 * turns * i / stroke->count,
                                  start.y + 15 * draw(scene, -wobble, wobble));
    }
}

static int stroke_edges(const Stroke *stroke)
{
    return stroke->count - (stroke->kind != PART_POLYGON);
}

static bool joins_antipodes(const Stroke *stroke)
{
    for (int i = 0; i < stroke_edges(stroke); i++) {
        Vec2 a = stroke->corners[i];
        Vec2 b = antipode_of(stroke->corners[(i + 1) % stroke->count]);

        if (hypot(remainder(a.x - b.x, 360) * cos(a.y * M_PI / 180), a.y - b.y) < 1e-4)
            return true;
    }
    return false;
}

static void draw_stroke(Scene *scene, Stroke *stroke)
{
    if (scene->climate == CLIMATE_MEDIUM) {
        scene->centre = (Vec2){10 * draw(scene, -18, 18), 0};
        scene->centre.y = 10 * draw(scene, -9, 9);
        scene->step = (Vec2){5, 5};
    }
    do {
        stroke->count = stroke->kind == PART_POINT ? 1 : draw(scene, 2, 5);
        for (int i = 0; i < stroke->count; i++)
            stroke->corners[i] = draw_point(scene);
        if (scene->climate == CLIMATE_BELTS && stroke->kind != PART_POINT)
            draw_belt(scene, stroke);
    } while (joins_antipodes(stroke));
}

static void draw_setting(Scene *scene)
{
    static const double steps[] = {10, 1, 1e-3, 1e-7, 1e-11, 0x1p-45};
    double step = steps[draw(scene, 0, scene->climate == CLIMATE_OPPOSITE ? 2 : 5)];

    scene->centre = draw_anywhere(scene);
    scene->step = (Vec2){step, step};
    if (draw(scene, 0, 3))
        scene->centre.x = draw(scene, 0, 1) ? 180 : 45 * draw(scene, -4, 4);
    if (draw(scene, 0, 1))
        scene->centre.y = 45 * draw(scene, -1, 1);
    if (scene->climate == CLIMATE_LOCAL && scene->centre.y == 0 && draw(scene, 0, 5) == 0)
        scene->step.y = 1e-300;
}

static void scene_draw(Scene *scene, Climate climate, uint64_t seed)
{
    *scene = (Scene){.random = {seed}, .climate = climate};
    draw_setting(scene);
    scene->has_ids = draw(scene, 0, 7) > 0;
    scene->count = climate == CLIMATE_MEDIUM ? STROKES_MAX : draw(scene, 1, 5);
    for (int i = 0; i < scene->count; i++) {
        Stroke *stroke = &scene->strokes[i];
        int kind = draw(scene, 0, 6);

        stroke->kind = kind == 0 ? PART_POINT : kind <= 2 ? PART_LINE : PART_POLYGON;
        stroke->is_hole = i > 0 && kind >= 6 && stroke[-1].kind == PART_POLYGON;
        stroke->id = stroke->is_hole ? stroke[-1].id : draw(scene, 1, scene->count < 9 ? 9 : 63);
        draw_stroke(scene, stroke);
    }
}

static void scene_to_layer(const Scene *scene, bool is_reversed, Layer *layer)
{
    layer->naming = scene->has_ids ? NAMING_IDS : NAMING_FACES;
    for (int i = 0; i < scene->count; i++) {
        const Stroke *stroke = &scene->strokes[i];

        for (int j = 0; j < stroke->count; j++) {
            Vec2 at = stroke->corners[is_reversed ? stroke->count - 1 - j : j];

            layer_add_point(layer, position_of_doubles((Vec2){at.x + 0.0, at.y + 0.0}));
        }
        layer_end_polyline(layer);
        if (i + 1 < scene->count && stroke[1].is_hole)
            continue;
        layer_end_part(layer, stroke->kind);
        layer_end_row(layer, scene->has_ids ? stroke->id : 0, (Label){0});
    }
}

static void scene_print(const Scene *scene)
{
    static const char *const kinds[] = {"hole", "point", "line", "polygon"};

    for (const Stroke *stroke = scene->strokes; stroke < scene->strokes + scene->count; stroke++) {
        printf("#   %d %s", scene->has_ids ? stroke->id : 0,
               kinds[stroke->is_hole ? 0 : stroke->kind]);
        for (int i = 0; i < stroke->count; i++)
            printf("%s %.17g %.17g", i ? "," : "", stroke->corners[i].x, stroke->corners[i].y);
        putchar('\n');
    }
}

#endif
