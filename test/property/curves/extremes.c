/* The nearest zone and the smallest zone in extreme scenes, against oracles with tight margins. */
#include "property/curves/extremes.h"

#include <stdio.h>

#include "format/shape_text.h"
#include "property/curves/distances.h"
#include "property/curves/measures.h"
#include "property/curves/scenes.h"
#include "support/check.h"
#include "support/maps.h"
#include "support/zonings.h"

/* The error of a distance, as a share of itself plus the query's larger coordinate. */
#define DISTANCE_PRECISION 1e-10

/* The error of a distance, as a share of itself alone. */
#define DISTANCE_SHARE 1e-3

#define AREA_PRECISION 1e-8
#define QUERIES 12

typedef struct Trial {
    Scene scene;
    Map map;
    bool (*check)(struct Trial *trial);
    bool holds;
} Trial;

static Spot rounded(Spot at)
{
    Vec2 doubles = rough(at);

    return spot(doubles.x, doubles.y);
}

static Number power_between(Scene *scene, int least, int most)
{
    return number(ldexp(1, roll(&scene->random, least, most)));
}

/* A circular arc through three points that are in line as decimals, in any order. */
static Stroke collinear_decimals(Scene *scene)
{
    Spot start = lattice_spot(scene);
    Spot way = lattice_spot(scene);
    Spot on[3];

    for (int i = 0; i < 3; i++) {
        Spot whole = spot_along(start, number(roll(&scene->random, -9, 9)), way);

        on[i] = rounded(spot_along(spot(0, 0), ratio(1, 10), whole));
    }
    return (Stroke){STROKE_CIRCULAR, on[0], on[1], on[2], NULL};
}

/* A huge circle or ellipse that passes a point of the lattice. */
static Stroke huge_ellipse(Scene *scene)
{
    static const Vec2 fifths[] = {{5, 0}, {0, 5}, {-3, 4}, {4, -3}, {0, -5}, {-5, 0}};
    Vec2 way = fifths[random_below(&scene->random, COUNT_OF(fifths))];
    Number rx = power_between(scene, 4, 100);
    Number ry = roll(&scene->random, 0, 1) ? rx : times(rx, power_between(scene, -20, 20));
    Spot radius = {times(rx, ratio(way.x, 5)), times(ry, ratio(way.y, 5))};

    return (Stroke){
        .kind = STROKE_ELLIPSE, .from = spot_minus(lattice_spot(scene), radius), .to = {rx, ry}};
}

/* A conic arc that is enlarged around one of its points, which goes to a point of the lattice. */
static Stroke huge_conic(Scene *scene)
{
    Stroke stroke = lattice_conic(scene);
    Spot fixed = stroke_point(&stroke, ratio(roll(&scene->random, 0, 8), 8));
    Spot target = lattice_spot(scene);
    Number factor = power_between(scene, 4, 100);
    Spot *spots[] = {&stroke.from, &stroke.middle, &stroke.to};

    for (size_t i = 0; i < COUNT_OF(spots); i++)
        *spots[i] = spot_along(target, factor, spot_minus(*spots[i], fixed));
    return stroke;
}

/* An arc of a circle, written as a conic and stretched by a little or by nothing. */
static Stroke nearly_circular(Scene *scene)
{
    Number stretch = roll(&scene->random, 0, 5) ? power_between(scene, -70, -4) : number(0);
    Spot centre = lattice_spot(scene);
    Spot u = {number(roll(&scene->random, 1, 3)), number(roll(&scene->random, -3, 3))};
    Spot v = spot_along(spot(0, 0), plus(number(roll(&scene->random, 0, 1) ? 1 : -1), stretch),
                        (Spot){minus(number(0), u.y), u.x});
    Spot base = spot_along(centre, ratio(5, 13), v);

    return (Stroke){STROKE_CONIC, spot_along(base, ratio(12, 13), u),
                    spot_along(centre, ratio(13, 5), v), spot_along(base, ratio(-12, 13), u),
                    ratio(5, 13)};
}

/* A conic arc that is nearly its chord, or nearly two segments, or thin as a needle. */
static Stroke degenerate_conic(Scene *scene)
{
    Stroke stroke = lattice_conic(scene);

    if (roll(&scene->random, 0, 1) || stroke_is_flat(&stroke))
        stroke.weight = power_between(scene, -70, 70);
    else
        stroke.to = spot_along(stroke.from, power_between(scene, -60, -4),
                               spot_minus(stroke.to, stroke.from));
    return stroke;
}

/* The centre of the circle through three close points of a stroke. */
static Spot centre_of_curvature(const Stroke *stroke, Number t)
{
    Stroke close = {STROKE_CIRCULAR, stroke_point(stroke, minus(t, number(0x1p-60))),
                    stroke_point(stroke, t), stroke_point(stroke, plus(t, number(0x1p-60))), NULL};

    return stroke_is_flat(&close) ? close.middle : circle_centre(&close);
}

/* A point on a curve, at a centre of curvature or on the lattice, or else close to one of those. */
static Spot draw_query(Scene *scene)
{
    const Stroke *stroke = &scene->shapes[roll(&scene->random, 0, scene->count - 1)].strokes[0];
    Number t = ratio(roll(&scene->random, 0, 8), 8);
    int choice = roll(&scene->random, 0, 3);
    Spot at = choice == 0   ? stroke_point(stroke, t)
              : choice == 1 ? centre_of_curvature(stroke, t)
                            : lattice_spot(scene);
    Number step = power_between(scene, choice == 3 ? -4 : -60, choice == 3 ? 12 : 0);

    return roll(&scene->random, 0, 3) ? spot_along(at, step, lattice_spot(scene)) : at;
}

static bool check_nearest_to(const Trial *trial, const Position *point, Spot at)
{
    const Scene *scene = &trial->scene;
    double scale = mpq_get_d(scene->scale);
    double distances[SHAPES_MAX];
    double least = HUGE_VAL;

    for (int i = 0; i < scene->count; i++) {
        if (shape_covers(&scene->shapes[i], at))
            return true;
    }
    for (int i = 0; i < scene->count; i++) {
        distances[i] = shape_true_distance(&scene->shapes[i], at) * scale;
        least = fmin(least, distances[i]);
    }
    double coordinate = fmax(fabs(point->at.x), fabs(point->at.y));
    double slack =
        fmin(DISTANCE_PRECISION * (least + coordinate), DISTANCE_SHARE * least) + 4 * DBL_TRUE_MIN;
    uint32_t zone = nearest_zone(&trial->map, point, HUGE_VAL);

    return CHECK_THAT(zone != NONE && distances[zone] <= least + 2 * slack,
                      "zone %u is not the nearest to (%a, %a)", zone + 1, point->at.x,
                      point->at.y) &&
           CHECK_THAT(nearest_zone(&trial->map, point, least * (1 + 1e-13) + 4 * DBL_TRUE_MIN) !=
                          NONE,
                      "nothing is within %.17g of (%a, %a)", least, point->at.x, point->at.y) &&
           CHECK_THAT(nearest_zone(&trial->map, point, fmax(least - slack, 0)) == NONE,
                      "something is nearer than %.17g to (%a, %a)", least, point->at.x,
                      point->at.y);
}

/* One query in four is a fraction beside the doubles that the others are. */
static bool check_nearest(Trial *trial)
{
    bool holds = true;
    Arena arena;

    arena_init(&arena);
    for (int i = 0; i < QUERIES && holds; i++) {
        size_t used = numbers_used;
        Vec2 doubles = rough(scene_to_map(&trial->scene, draw_query(&trial->scene)));

        if (fabs(doubles.x) < 1e307 && fabs(doubles.y) < 1e307) {
            Spot at = spot(doubles.x, doubles.y);

            at = i % 4 ? at : spot_along(at, ratio(0x1p-55, 3), at);
            Position point = position_of_rational(rational_point_make(
                &arena, fraction_of_number(&arena, at.x), fraction_of_number(&arena, at.y)));

            holds = check_nearest_to(trial, &point, scene_from_map(&trial->scene, at));
        }
        numbers_used = used;
    }
    arena_release(&arena);
    return holds;
}

static bool check_smallest_at(const Trial *trial, Spot at, const double *areas)
{
    const Scene *scene = &trial->scene;
    Vec2 doubles = rough(scene_to_map(scene, at));
    Position point = position_of_doubles(doubles);
    uint32_t zone = map_locate(&trial->map, &point);
    bool holds = true;

    at = scene_from_map(scene, spot(doubles.x, doubles.y));
    for (int i = 0; i < scene->count && holds; i++) {
        if (shape_covers(&scene->shapes[i], at))
            holds = CHECK_THAT(zone != NONE && !(areas[zone] > areas[i] * (1 + AREA_PRECISION)),
                               "zone %u wins over zone %d at (%a, %a)", zone + 1, i + 1, doubles.x,
                               doubles.y);
    }
    return holds;
}

/* Areas are compared in the scene's own units, where they are of ordinary size. */
static bool check_smallest(Trial *trial)
{
    Scene *scene = &trial->scene;
    double areas[SHAPES_MAX];
    bool holds = true;

    for (int i = 0; i < scene->count; i++)
        areas[i] = shape_area(&scene->shapes[i]);
    for (int i = 0; i < 4 * QUERIES && holds; i++) {
        Spot at = spot_along(spot(0, 0), ratio(roll(&scene->random, 1, 8), 8), lattice_spot(scene));

        holds = check_smallest_at(trial, at, areas);
    }
    return holds;
}

static void run_trial(void *context)
{
    Trial *trial = context;
    Options options = options_default();
    Layer layer = {.naming = NAMING_IDS};
    Bytes text = {0};

    for (int i = 0; i < trial->scene.count; i++) {
        size_t first = text.count;

        write_shape(&text, &trial->scene, &trial->scene.shapes[i]);
        shape_text_read(text.items + first, text.count - first, &layer);
        layer_end_row(&layer, i + 1, (Label){0});
        bytes_add_text(&text, "; ");
    }
    options.method = &NAIVE_METHOD;
    options.overlap = trial->check == check_smallest ? OVERLAP_SMALLEST_AREA : OVERLAP_LOWEST_ID;
    map_build(&trial->map, &layer, options);
    trial->holds = trial->check(trial);
    if (!trial->holds)
        printf("#   %.*s\n", (int)text.count, text.items);
    map_free(&trial->map);
    layer_free(&layer);
    vector_free(&text);
}

/* The scenes are scaled by each power of two in turn. Every fifth is far from the origin. */
static void run_series(bool (*check)(Trial *), unsigned rounds, int most_shapes,
                       const StrokeMaker *makers)
{
    static const int for_distances[] = {0, 0, 0, -1000, 0, 800, -400};
    static const int for_areas[] = {0, 511, -537, 1000, -1000, 600, -520};

    for (unsigned round = 0; round < rounds * run_rounds(); round++) {
        Trial trial = {.scene = {.random = {scramble(scramble(run_seed()) + round)}, .size = 3},
                       .check = check};
        Scene *scene = &trial.scene;
        int power = (check == check_smallest ? for_areas : for_distances)[round % 7];

        numbers_used = 0;
        scene->scale = number(ldexp(1, power));
        scene->offset =
            spot_along(spot(0, 0), scene->scale, round % 5 == 4 ? spot(5000, -46497) : spot(0, 0));
        scene_fill(scene, makers, roll(&scene->random, (most_shapes + 1) / 2, most_shapes));
        Outcome outcome = host_try(run_trial, &trial);

        if (!CHECK_THAT(outcome.ending == ENDED_NORMALLY, "error: %s", outcome.message) ||
            !trial.holds) {
            printf("# PTLOC_SEED=%u, round %u\n", run_seed(), round);
            return;
        }
    }
}

static void distances_to_ordinary_curves(void)
{
    run_series(check_nearest, 14, 4,
               (StrokeMaker[]){lattice_ellipse, lattice_circular, lattice_conic, shared_hyperbola,
                               lattice_straight, NULL});
}

static void distances_to_nearly_collinear_arcs(void)
{
    run_series(check_nearest, 14, 2, (StrokeMaker[]){collinear_decimals, NULL});
}

static void distances_to_huge_curves(void)
{
    run_series(check_nearest, 21, 2, (StrokeMaker[]){huge_ellipse, huge_conic, huge_conic, NULL});
}

static void distances_to_nearly_circular_conics(void)
{
    run_series(check_nearest, 14, 2, (StrokeMaker[]){nearly_circular, NULL});
}

static void distances_to_thin_and_pointed_conics(void)
{
    run_series(check_nearest, 21, 2,
               (StrokeMaker[]){degenerate_conic, degenerate_conic, thin_ellipse, NULL});
}

static void the_smallest_area_wins_at_any_scale(void)
{
    run_series(check_smallest, 21, 6,
               (StrokeMaker[]){lattice_ellipse, lattice_circular, lattice_conic, NULL});
}

void run_extremes(void)
{
    RUN(distances_to_ordinary_curves);
    RUN(distances_to_nearly_collinear_arcs);
    RUN(distances_to_huge_curves);
    RUN(distances_to_nearly_circular_conics);
    RUN(distances_to_thin_and_pointed_conics);
    RUN(the_smallest_area_wins_at_any_scale);
}
