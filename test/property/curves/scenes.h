/* Random scenes of curved shapes on small lattices, where they often touch, and their text. */
#ifndef PTLOC_TEST_PROPERTY_CURVES_SCENES_H
#define PTLOC_TEST_PROPERTY_CURVES_SCENES_H

#include <float.h>
#include <math.h>

#include "property/curves/oracle.h"

#define SHAPES_MAX 48

/* A point p of the scene is at offset + scale p in the map. */
typedef struct Scene {
    Random random;
    int size;     /* of the lattice */
    Spot axes[2]; /* in which the curves of one family are laid out */
    Number scale;
    Spot offset;
    int count;
    Shape shapes[SHAPES_MAX];
} Scene;

typedef Stroke (*StrokeMaker)(Scene *scene);

static inline Spot lattice_spot(Scene *scene)
{
    int x = roll(&scene->random, -scene->size, scene->size);

    return spot(x, roll(&scene->random, -scene->size, scene->size));
}

static inline Spot in_axes(const Scene *scene, Number x, Number y)
{
    return spot_along(spot_along(spot(0, 0), x, scene->axes[0]), y, scene->axes[1]);
}

static inline Stroke straight_between(Scene *scene, Spot from, Spot to)
{
    int kind = spot_compare(from, to) == 0 ? 0 : roll(&scene->random, -3, STROKE_LINE);

    return (Stroke){.kind = kind < 0 ? STROKE_SEGMENT : (StrokeKind)kind, .from = from, .to = to};
}

static inline Stroke lattice_straight(Scene *scene)
{
    Spot from = lattice_spot(scene);
    Spot to = lattice_spot(scene);
    int choice = roll(&scene->random, 0, 2);

    return straight_between(scene, from,
                            (Spot){choice == 0 ? from.x : to.x, choice == 1 ? from.y : to.y});
}

static inline Stroke lattice_ellipse(Scene *scene)
{
    Spot centre = lattice_spot(scene);
    int rx = roll(&scene->random, 0, scene->size);
    int ry = roll(&scene->random, 0, 1) ? rx : roll(&scene->random, 0, scene->size);

    return (Stroke){.kind = STROKE_ELLIPSE, .from = centre, .to = spot(rx, ry)};
}

static inline Stroke lattice_circular(Scene *scene)
{
    Stroke stroke = {.kind = STROKE_CIRCULAR, .from = lattice_spot(scene)};

    stroke.middle = lattice_spot(scene);
    stroke.to = roll(&scene->random, 0, 2) ? lattice_spot(scene) : stroke.from;
    return stroke;
}

/* On one of a few circles of radius 5, each of which has twelve lattice points. */
static inline Stroke shared_circular(Scene *scene)
{
    static const int cosines[] = {5, 4, 3, 0, -3, -4, -5, -4, -3, 0, 3, 4};
    static const Vec2 centres[] = {{0, 0}, {0, 0}, {10, 0}, {6, 8}, {0, 10}, {3, 4}, {8, 0}};
    Vec2 centre = centres[random_below(&scene->random, COUNT_OF(centres))];
    Spot on[3];

    for (int i = 0; i < 3; i++) {
        int step = roll(&scene->random, 0, 11);

        on[i] = spot(centre.x + cosines[step], centre.y + cosines[(step + 9) % 12]);
    }
    return (Stroke){STROKE_CIRCULAR, on[0], on[1], on[2], NULL};
}

static inline Stroke conic_between(Scene *scene, Spot from, Spot to)
{
    static const double weights[] = {1, 3, 6, 6, 6, 9, 12, 60};
    Stroke stroke = {STROKE_CONIC, from, lattice_spot(scene), to, NULL};

    stroke.weight = ratio(weights[random_below(&scene->random, COUNT_OF(weights))], 6);
    if (stroke_is_flat(&stroke))
        stroke.middle = spot_along(from, number(0.5), spot_minus(to, from));
    return stroke;
}

static inline Stroke lattice_conic(Scene *scene)
{
    Spot from = lattice_spot(scene);

    return conic_between(scene, from, lattice_spot(scene));
}

/* Of y = x^2, or one of its tangents. */
static inline Stroke shared_parabola(Scene *scene)
{
    double a = roll(&scene->random, -4, 3) / 2.0;
    double b = a + roll(&scene->random, 1, 4) / 2.0;
    Stroke stroke = {STROKE_CONIC, in_axes(scene, number(a), number(a * a)),
                     in_axes(scene, number((a + b) / 2), number(a * b)),
                     in_axes(scene, number(b), number(b * b)), number(1)};

    if (roll(&scene->random, 0, 3) > 0)
        return stroke;
    return straight_between(scene, stroke.middle,
                            spot_along(stroke.to, number(1), spot_minus(stroke.to, stroke.middle)));
}

/* Of either half of x y = 1 or x y = 2. */
static inline Stroke shared_hyperbola(Scene *scene)
{
    double half = roll(&scene->random, 0, 3) ? 1 : -1;
    double c = half * roll(&scene->random, 1, 2);
    double a = roll(&scene->random, 1, 3) / 2.0;
    double b = a + roll(&scene->random, 1, 2) / 2.0;
    double sum = a * a + b * b;

    return (Stroke){STROKE_CONIC, in_axes(scene, number(half * a * a), ratio(c, a * a)),
                    in_axes(scene, ratio(half * 2 * a * a * b * b, sum), ratio(2 * c, sum)),
                    in_axes(scene, number(half * b * b), ratio(c, b * b)), ratio(sum, 2 * a * b)};
}

/*
 * The image of y = x^2 under p / (1 + k x + l y). Any two have contact of order 3 at the origin,
 * and of order 4 if they share k.
 */
static inline Stroke osculating_conic(Scene *scene)
{
    double s = roll(&scene->random, 2, 5) / 4.0;
    double t = roll(&scene->random, 0, 1) ? s : roll(&scene->random, 2, 5) / 4.0;
    double middle = 2 - (s * s + t * t) / 2;

    return (Stroke){STROKE_CONIC, in_axes(scene, ratio(-1, s * s), ratio(1, s * s)),
                    in_axes(scene, number(0), ratio(-1, middle)),
                    in_axes(scene, ratio(1, t * t), ratio(1, t * t)), ratio(middle, s * t)};
}

/* A lattice curve with one point moved by far less than doubles can tell. */
static inline Stroke nudged_curve(Scene *scene)
{
    Stroke stroke = roll(&scene->random, 0, 1) ? lattice_ellipse(scene) : osculating_conic(scene);
    Number step = number(ldexp(1, -roll(&scene->random, 40, 160)));

    stroke.from = spot_along(stroke.from, step, lattice_spot(scene));
    return stroke;
}

static inline Stroke thin_ellipse(Scene *scene)
{
    Stroke stroke = lattice_ellipse(scene);
    Number *radius = roll(&scene->random, 0, 1) ? &stroke.to.x : &stroke.to.y;

    *radius = number(ldexp(1, -roll(&scene->random, 4, 120)));
    return stroke;
}

/* Each coordinate has a magnitude of its own. A circular arc is at most half of its circle. */
static inline Stroke wild_curve(Scene *scene)
{
    static const double sizes[] = {1, 1, 0x1p-60, 0x1p70, 1e-300, 1e300, DBL_TRUE_MIN};
    Stroke stroke = {.kind = (StrokeKind)roll(&scene->random, STROKE_LINE, STROKE_ELLIPSE)};
    Spot *spots[] = {&stroke.from, &stroke.middle, &stroke.to};
    double drawn[7];

    for (size_t i = 0; i < COUNT_OF(drawn); i++) {
        drawn[i] = sizes[random_below(&scene->random, COUNT_OF(sizes))];
        drawn[i] *= roll(&scene->random, i < 4 ? -2 : 1, 2);
    }
    for (size_t i = 0; i < COUNT_OF(spots); i++)
        *spots[i] = spot(drawn[2 * i], drawn[2 * i + 1]);
    stroke.weight = number(drawn[6]);
    if (stroke.kind == STROKE_LINE || stroke_is_flat(&stroke) ||
        (stroke.kind == STROKE_CIRCULAR && sign_of(dot(spot_minus(stroke.from, stroke.middle),
                                                       spot_minus(stroke.to, stroke.middle))) > 0))
        return straight_between(scene, stroke.from, stroke.to);
    return stroke;
}

static inline Shape shape_around(Scene *scene, Stroke first)
{
    int choice = roll(&scene->random, 0, 5);
    Stroke second = {.kind = STROKE_SEGMENT, .from = first.to, .to = first.from};

    if (first.kind == STROKE_ELLIPSE)
        return (Shape){FILLING_UNION, 1, {first}};
    if (first.kind < STROKE_CIRCULAR || choice < 2)
        return (Shape){FILLING_NONE, 1, {first}};
    if (stroke_is_closed(&first)) {
        second = lattice_circular(scene);
        second.to = second.from;
        return (Shape){choice % 2 ? FILLING_HOLES : FILLING_UNION, 1 + choice / 4, {first, second}};
    }
    if (choice == 2)
        return (Shape){FILLING_NONE, 2, {first, lattice_circular(scene)}};
    if (choice == 3)
        second = conic_between(scene, first.to, first.from);
    return (Shape){FILLING_RING, 2, {first, second}};
}

static inline void scene_fill(Scene *scene, const StrokeMaker *makers, int count)
{
    static const Vec2 axes[][2] = {{{1, 0}, {0, 1}}, {{1, 0}, {0, -1}}, {{0, 1}, {1, 0}},
                                   {{1, 1}, {0, 1}}, {{2, 1}, {-1, 1}}, {{0, 1}, {-1, 2}}};
    const Vec2 *chosen = axes[random_below(&scene->random, COUNT_OF(axes))];
    uint32_t choices = 1;

    while (makers[choices])
        choices++;
    for (int i = 0; i < 2; i++)
        scene->axes[i] = spot(chosen[i].x, chosen[i].y);
    for (scene->count = 0; scene->count < count; scene->count++)
        scene->shapes[scene->count] =
            shape_around(scene, makers[random_below(&scene->random, choices)](scene));
}

static inline Spot scene_to_map(const Scene *scene, Spot at)
{
    return spot_along(scene->offset, scene->scale, at);
}

static inline Spot scene_from_map(const Scene *scene, Spot at)
{
    return spot_along(spot(0, 0), over(number(1), scene->scale), spot_minus(at, scene->offset));
}

static inline void write_number(Bytes *text, Number value, const char *after)
{
    char digits[4096];

    gmp_snprintf(digits, sizeof(digits), "%Zd/%Zd%s", mpq_numref(value), mpq_denref(value), after);
    bytes_add_text(text, digits);
}

static inline void write_spot(Bytes *text, Spot at, const char *after)
{
    write_number(text, at.x, " ");
    write_number(text, at.y, after);
}

static inline void write_stroke(Bytes *text, const Scene *scene, const Stroke *stroke)
{
    static const char *const words[] = {"LINESTRING(",     "RAY(",      "LINE(",
                                        "CIRCULARSTRING(", "CONICARC(", "ELLIPSE("};

    bytes_add_text(text, words[stroke->kind]);
    write_spot(text, scene_to_map(scene, stroke->from), ",");
    if (stroke->kind == STROKE_CIRCULAR || stroke->kind == STROKE_CONIC)
        write_spot(text, scene_to_map(scene, stroke->middle), ",");
    write_spot(text,
               stroke->kind == STROKE_ELLIPSE ? spot_along(spot(0, 0), scene->scale, stroke->to)
                                              : scene_to_map(scene, stroke->to),
               stroke->kind == STROKE_CONIC ? "," : ")");
    if (stroke->kind == STROKE_CONIC)
        write_number(text, stroke->weight, ")");
}

static inline void write_shape(Bytes *text, const Scene *scene, const Shape *shape)
{
    static const char *const words[][3] = {
        [FILLING_NONE] = {"MULTICURVE(", ",", ")"},
        [FILLING_RING] = {"CURVEPOLYGON(COMPOUNDCURVE(", ",", "))"},
        [FILLING_HOLES] = {"CURVEPOLYGON(", ",", ")"},
        [FILLING_UNION] = {"MULTISURFACE(CURVEPOLYGON(", "),CURVEPOLYGON(", "))"}};
    bool is_bare = shape->strokes[0].kind == STROKE_ELLIPSE ||
                   (shape->filling == FILLING_NONE && shape->count == 1);

    for (int i = 0; i < shape->count; i++) {
        bytes_add_text(text, is_bare ? "" : words[shape->filling][i]);
        write_stroke(text, scene, &shape->strokes[i]);
    }
    bytes_add_text(text, is_bare ? "" : words[shape->filling][2]);
}

#endif
