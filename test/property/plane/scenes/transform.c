/* Most transforms stretch each axis by itself, exactly, and then round the corners or not. */
#include "property/plane/scenes/transform.h"

#include <float.h>
#include <math.h>

#include "property/plane/dice.h"

/* Takes a coordinate c to scale c + offset. */
typedef struct Stretch {
    Ratio scale;
    Ratio offset;
} Stretch;

/* Draws a stretch for coordinates whose absolute value is at most `reach`, which is at least 1. */
typedef Stretch (*DrawStretch)(Ratio reach);

static Stretch scaled(Ratio scale)
{
    return (Stretch){scale, ratio_multiply(scale, ratio(-dice_between(0, 2), 1))};
}

static Stretch draw_fraction(Ratio reach)
{
    static const int denominators[] = {3, 7, 10, 1000003};
    Ratio scale = ratio(dice_one_in(2) ? 1 : -2, 1);

    (void)reach;
    scale = ratio_divide(scale, ratio(dice_element(denominators), 1));
    return (Stretch){scale, ratio(dice_between(-2, 2), 7)};
}

/* Several corners round to one double. */
static Stretch draw_fine_fraction(Ratio reach)
{
    Ratio width = ratio_multiply(ratio(1, 3), ratio_power_of_two(-dice_between(44, 60)));

    return (Stretch){ratio_divide(width, reach), ratio(dice_between(-3, 3), 3)};
}

static Stretch draw_power_of_two(Ratio reach)
{
    static const int powers[] = {-1074, -1030, -540, -500, -60, 60, 510, 1000};

    (void)reach;
    return scaled(ratio_power_of_two(dice_element(powers)));
}

static Stretch draw_decimal(Ratio reach)
{
    (void)reach;
    return scaled(ratio_of_double(dice_one_in(2) ? 0.1 : 1.0 / 3));
}

/* Products overflow, and at the top so do differences. */
static Stretch draw_huge(Ratio reach)
{
    static const double tops[] = {1e154, 1e200, 1e308, DBL_MAX};
    Ratio top = ratio_of_double(dice_element(tops));

    return (Stretch){ratio_divide(ratio_add(top, top), reach), ratio_subtract(ratio(0, 1), top)};
}

/* The coordinates are subnormal, or their products are. */
static Stretch draw_tiny(Ratio reach)
{
    static const double units[] = {0x1p-1074, 0x3p-1074, 1e-320, 1e-309, 1e-162, 1e-158, 1e-151};

    (void)reach;
    return scaled(ratio_of_double(dice_element(units)));
}

/* From a few ulps to some millions wide. */
static Stretch draw_far(Ratio reach)
{
    static const double places[] = {1, -0.1, 4194304, 6378137.1, -1e15, 1e100, -1e-100};
    double place = dice_element(places);
    Ratio width = ratio_power_of_two(ilogb(place) - 52 + dice_between(2, 24));

    if (dice_one_in(2))
        width = ratio_multiply(width, ratio_add(ratio(1, 1), dice_share()));
    return (Stretch){ratio_divide(width, reach), ratio_of_double(place)};
}

static Stretch draw_underflowing(Ratio reach)
{
    (void)reach;
    return (Stretch){ratio_power_of_two(-dice_between(511, 512)), ratio(0, 1)};
}

static Stretch draw_overflowing(Ratio reach)
{
    (void)reach;
    return (Stretch){ratio_power_of_two(dice_between(512, 513)), ratio(0, 1)};
}

static Stretch draw_any(Ratio reach)
{
    static const DrawStretch draws[] = {draw_power_of_two, draw_decimal, draw_huge, draw_tiny,
                                        draw_far};

    return dice_element(draws)(reach);
}

static Point stretch_point(Point point, const void *context)
{
    const Stretch *axes = context;

    return (Point){ratio_add(ratio_multiply(point.x, axes[0].scale), axes[0].offset),
                   ratio_add(ratio_multiply(point.y, axes[1].scale), axes[1].offset)};
}

static Ratio scene_reach(const Scene *scene)
{
    PointBounds bounds = scene_bounds(scene);
    Points ends = {0};

    list_add(&ends, (Point){ratio_abs(bounds.least.x), ratio_abs(bounds.least.y)});
    list_add(&ends, bounds.most);
    list_add(&ends, point_of_integers(1, 1));
    Point most = points_bounds(&ends).most;

    return ratio_compare(most.x, most.y) > 0 ? most.x : most.y;
}

static void stretch(Scene *scene, DrawStretch draw)
{
    Ratio reach = scene_reach(scene);
    Stretch axes[2];

    axes[0] = draw(reach);
    axes[1] = draw != draw_any && dice_one_in(2) ? axes[0] : draw(reach);
    scene_move(scene, stretch_point, axes);
}

static Point round_point(Point point, const void *context)
{
    (void)context;
    return (Point){ratio_step(point.x, 0), ratio_step(point.y, 0)};
}

static void stretch_and_round(Scene *scene, DrawStretch draw)
{
    stretch(scene, draw);
    scene_move(scene, round_point, NULL);
}

static void leave(Scene *scene)
{
    (void)scene;
}

static void to_fractions(Scene *scene)
{
    stretch(scene, draw_fraction);
}

static void to_fine_fractions(Scene *scene)
{
    stretch(scene, draw_fine_fraction);
}

static void to_powers_of_two(Scene *scene)
{
    stretch(scene, draw_power_of_two);
}

static void to_decimals(Scene *scene)
{
    stretch_and_round(scene, draw_decimal);
}

static void to_huge(Scene *scene)
{
    stretch_and_round(scene, draw_huge);
}

static void to_tiny(Scene *scene)
{
    stretch_and_round(scene, draw_tiny);
}

static void to_far(Scene *scene)
{
    stretch_and_round(scene, draw_far);
}

static void to_underflow(Scene *scene)
{
    stretch(scene, draw_underflowing);
}

static void to_overflow(Scene *scene)
{
    stretch(scene, draw_overflowing);
}

static void to_unlike_axes(Scene *scene)
{
    stretch_and_round(scene, draw_any);
}

/* The context holds the images of (1, 0) and (0, 1). */
static Point skew_point(Point point, const void *context)
{
    const Point *images = context;

    return (Point){
        ratio_add(ratio_multiply(point.x, images[0].x), ratio_multiply(point.y, images[1].x)),
        ratio_add(ratio_multiply(point.x, images[0].y), ratio_multiply(point.y, images[1].y))};
}

static Point draw_direction(void)
{
    Ratio x = dice_share();

    return (Point){x, ratio_subtract(dice_share(), ratio(1, 2))};
}

static void skew(Scene *scene, Ratio spread)
{
    Point images[2];

    images[0] = draw_direction();
    images[1] = point_between(images[0], draw_direction(), spread);
    scene_move(scene, skew_point, images);
    scene_move(scene, round_point, NULL);
}

static void to_skewed(Scene *scene)
{
    skew(scene, ratio(1, 1));
}

/* The spread leaves room for distinct corners, or a medium scene would cross itself everywhere. */
static void to_near_parallel(Scene *scene)
{
    long room = 3 * ratio_magnitude(scene_reach(scene));

    skew(scene, ratio_power_of_two(room - dice_between(36, 56)));
}

static Point shake_point(Point point, const void *context)
{
    const Ratio *unit = context;

    point.x = ratio_add(point.x, ratio_multiply(*unit, ratio(dice_between(-3, 3), 1)));
    point.y = ratio_add(point.y, ratio_multiply(*unit, ratio(dice_between(-3, 3), 1)));
    return round_point(point, NULL);
}

/* Each corner moves by itself, a few ulps of the scene's size: to either side of a grid line. */
static void to_shaken(Scene *scene)
{
    Ratio unit = ratio_power_of_two(ratio_magnitude(scene_reach(scene)) - dice_between(48, 52));

    scene_move(scene, shake_point, &unit);
}

/* Adds a huge triangle, with the scene inside it or on its long side. */
static void to_speck(Scene *scene)
{
    static const double sizes[] = {1e5, 0x1p30, 1e12, 1e16, 1e30, 1e150};
    double size = dice_element(sizes);
    Ratio high = ratio_of_double(size);
    Ratio low = ratio_of_double(-size);
    Points ring = {0};

    if (dice_one_in(2))
        to_decimals(scene);
    list_add(&ring, (Point){low, low});
    list_add(&ring, (Point){high, low});
    list_add(&ring, (Point){dice_one_in(2) ? high : ratio(0, 1), high});
    scene_add(scene, shape_of_path(SHAPE_POLYGON, ring));
}

static const Transform exact[] = {{"none", leave},
                                  {"fractions", to_fractions},
                                  {"none", leave},
                                  {"fine fractions", to_fine_fractions},
                                  {"powers of two", to_powers_of_two}};

static const Transform rounding[] = {{"decimals", to_decimals},
                                     {"huge", to_huge},
                                     {"tiny", to_tiny},
                                     {"far", to_far},
                                     {"unlike axes", to_unlike_axes},
                                     {"skewed", to_skewed},
                                     {"near parallel", to_near_parallel},
                                     {"shaken", to_shaken},
                                     {"speck", to_speck}};

static const Transform brink[] = {{"underflow", to_underflow},
                                  {"none", leave},
                                  {"underflow", to_underflow},
                                  {"overflow", to_overflow}};

const Transforms EXACT_TRANSFORMS = {exact, sizeof(exact) / sizeof(exact[0])};
const Transforms ROUNDING_TRANSFORMS = {rounding, sizeof(rounding) / sizeof(rounding[0])};
const Transforms BRINK_TRANSFORMS = {brink, sizeof(brink) / sizeof(brink[0])};
