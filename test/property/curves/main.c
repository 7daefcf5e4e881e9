/* Random maps with curved edges: every method against a rational oracle, and against the others. */
#include <stdio.h>

#include "base/limits.h"
#include "format/external.h"
#include "format/shape_text.h"
#include "format/svg.h"
#include "map/verify.h"
#include "property/curves/exports.h"
#include "property/curves/extremes.h"
#include "property/curves/measures.h"
#include "property/curves/proximity.h"
#include "property/curves/scenes.h"
#include "property/curves/tiled.h"
#include "subdivision/export/cell_view.h"
#include "subdivision/export/self_intersections.h"
#include "subdivision/export/zone_shape.h"
#include "support/check.h"
#include "support/maps.h"
#include "support/paths.h"
#include "support/tiles.h"
#include "support/zonings.h"

/* Of distances, as a share of the size of the coordinates. */
#define PRECISION 1e-9

#define VERTICES_PROBED 24
#define NEAREST_PROBED 10
#define POINTS_SURVEYED 3

typedef struct Series {
    const char *name;
    unsigned rounds;
    int size;
    int least_shapes;
    int most_shapes;
    StrokeMaker makers[6];
} Series;

/* The scale is above / below. */
typedef struct Placement {
    double above;
    double below;
    Vec2 offset;
} Placement;

static const Placement PLACEMENTS[] = {{1, 1, {0, 0}},
                                       {1, 3, {0, 0}},
                                       {1, 8, {500000, 4649776}},
                                       {0x1p990, 1, {0, 0}},
                                       {0x1p-1068, 1, {0, 0}},
                                       {5, 7, {0.5, -3}},
                                       {0x1p-480, 1, {0, 0}},
                                       {1, 1, {0x1p50, -0x1p49}},
                                       {0x1p480, 1, {0, 0}},
                                       {0x1p-990, 3, {0, 0}},
                                       {1, 1, {-0.25, 1}}};

typedef struct Question {
    Position point;
    Cell cell;
    Cell met[2]; /* by a ray in each direction */
    uint32_t zone;
} Question;

typedef struct Trial {
    Scene scene;
    Map map; /* under the naive method */
    Opened in_sheets;
    Table table;
    bool has_table; /* not with rays or lines */
    VECTOR(Question) questions;
    Vec2s doubles; /* the questions that are doubles */
    Arena arena;
    bool is_wild; /* too much so to be moved, or to be measured in doubles */
    bool failed;
} Trial;

#define EXPECT(condition, ...) (trial->failed |= !CHECK_THAT(condition, __VA_ARGS__))

static bool same_cell(Cell a, Cell b)
{
    return a.kind == b.kind && a.index == b.index;
}

static Question answer(const Map *map, Position point)
{
    Question question = {point, map_locate_cell(map, &point), .zone = map_locate(map, &point)};

    for (Side side = BELOW; side <= ABOVE; side++) {
        if (!map_shoot(map, &point, side, &question.met[side]))
            question.met[side] = face_cell(NONE);
    }
    return question;
}

static void check_zones(Trial *trial, const Question *question, Spot in_map)
{
    const Covers *covers = &trial->map.subdivision.covers;
    Spot at = scene_from_map(&trial->scene, in_map);
    Indexes zones = {0};
    size_t found = 0;

    set_list(&covers->nodes, covers_get(covers, question->cell), &zones);
    for (int i = 0; i < trial->scene.count; i++) {
        bool is_listed = found < zones.count && zones.items[found] == (uint32_t)i;

        found += is_listed;
        EXPECT(is_listed == shape_covers(&trial->scene.shapes[i], at),
               "zone %d is wrongly %s at (%.17g, %.17g)", i + 1, is_listed ? "in" : "out",
               question->point.at.x, question->point.at.y);
    }
    vector_free(&zones);
    trial->failed |=
        !have_same_zones(&trial->in_sheets.map, &trial->map, &question->point) ||
        (trial->has_table && !table_has_zones_of(&trial->table, &trial->map, &question->point));
}

/* Checks the zones at a point of the map, and keeps it for the other methods. */
static Question ask(Trial *trial, Spot at)
{
    Arena *arena = &trial->arena;
    Question question = answer(
        &trial->map, position_of_rational(rational_point_make(
                         arena, fraction_of_number(arena, at.x), fraction_of_number(arena, at.y))));

    check_zones(trial, &question, at);
    vector_push(&trial->questions, question);
    if (!question.point.recipe)
        vector_push(&trial->doubles, question.point.at);
    return question;
}

static bool is_within_limits(Spot at)
{
    Number coordinates[] = {at.x, at.y};

    for (size_t i = 0; i < COUNT_OF(coordinates); i++) {
        if (mpz_sizeinbase(mpq_numref(coordinates[i]), 2) >= LIMIT_FRACTION_BITS ||
            mpz_sizeinbase(mpq_denref(coordinates[i]), 2) >= LIMIT_FRACTION_BITS ||
            mpq_cmp(squared(coordinates[i]), squared(number(0x1p1023))) > 0)
            return false;
    }
    return true;
}

static void ask_around(Trial *trial, Vec2 at)
{
    double way = roll(&trial->scene.random, 0, 1) ? HUGE_VAL : -HUGE_VAL;

    ask(trial, spot(at.x, at.y));
    ask(trial, spot(nextafter(at.x, way), at.y));
    ask(trial, spot(at.x, nextafter(at.y, way)));
}

static void ask_along_strokes(Trial *trial)
{
    Scene *scene = &trial->scene;

    for (int i = 0; i < 24; i++) {
        const Shape *shape = &scene->shapes[i % scene->count];
        const Stroke *stroke = &shape->strokes[roll(&scene->random, 0, shape->count - 1)];
        size_t used = numbers_used;
        Number t = ratio(roll(&scene->random, i % 3 ? 0 : -36, i % 3 ? 12 : 36), 12);
        Spot at = scene_to_map(scene, stroke_point(stroke, t));

        ask_around(trial, is_within_limits(at) ? ask(trial, at).point.at : (Vec2){i, 0});
        numbers_used = used;
    }
}

static void ask_at_vertices(Trial *trial)
{
    const Arrangement *arrangement = &trial->map.subdivision.arrangement;
    uint32_t count = dcel_vertex_count(&arrangement->dcel);

    for (uint32_t i = 0; i < count; i += 1 + count / VERTICES_PROBED) {
        Position vertex = arrangement_vertex(arrangement, i);
        size_t used = numbers_used;
        Fraction exact[2];

        if (position_is(&vertex, RECIPE_FAR) ||
            bounds_magnitude((Bounds){vertex.at, vertex.at}) >= DBL_MAX)
            continue;
        ask_around(trial, vertex.at);
        if (position_to_fractions(&trial->arena, &vertex, exact)) {
            Spot at = {number_of_fraction(exact[AXIS_X]), number_of_fraction(exact[AXIS_Y])};

            if (is_within_limits(at)) {
                EXPECT(same_cell(ask(trial, at).cell, vertex_cell(i)), "vertex %u is not found", i);
                ask(trial, spot_along(at, trial->scene.scale, spot(0, i % 2 ? 0.5 : -0.5)));
            }
        }
        numbers_used = used;
    }
}

static Spot random_spot(Scene *scene, int steps)
{
    int reach = 2 * scene->size * steps;
    Number x = ratio(roll(&scene->random, -reach, reach), steps);

    return scene_to_map(scene, (Spot){x, ratio(roll(&scene->random, -reach, reach), steps)});
}

static void ask_at_random(Trial *trial, int count)
{
    for (int i = 0; i < count; i++) {
        size_t used = numbers_used;
        Vec2 at = rough(random_spot(&trial->scene, 1 << 20));

        ask(trial, i % 2 ? spot(at.x, at.y) : random_spot(&trial->scene, 2));
        numbers_used = used;
    }
}

static void compare_answers(Trial *trial, const Map *map, const char *name)
{
    Indexes zones = {0};
    size_t next = 0;

    vector_fill_zero(&zones, trial->doubles.count);
    winning_zones(map, trial->doubles.items, trial->doubles.count, zones.items);
    for (size_t i = 0; i < trial->questions.count; i++) {
        const Question *known = &trial->questions.items[i];
        Question given = answer(map, known->point);
        Vec2 at = known->point.at;

        EXPECT(same_cell(given.cell, known->cell), "%s: the cell at (%a, %a)", name, at.x, at.y);
        EXPECT(same_cell(given.met[BELOW], known->met[BELOW]) &&
                   same_cell(given.met[ABOVE], known->met[ABOVE]),
               "%s: a ray from (%a, %a)", name, at.x, at.y);
        if (!known->point.recipe)
            EXPECT(zones.items[next++] == known->zone, "%s: a batch at (%a, %a)", name, at.x, at.y);
    }
    vector_free(&zones);
}

static void compare_method(Trial *trial, const Map *stored, const Method *method, int variant)
{
    Options options = options_default();
    char name[64];
    Map map;

    options.method = method;
    if (method == &LANDMARKS_METHOD)
        options.index.generator = (Generator)variant;
    else if (variant > 0)
        options_set_sample(&options, &trial->doubles);
    snprintf(name, sizeof(name), "%s %d", method->name, variant);
    map_reindex(&map, stored, options);
    compare_answers(trial, &map, name);
    if (variant == 0 && method->is_tunable)
        map_verify(&map);
    map_free(&map);
}

static void compare_methods(Trial *trial)
{
    size_t size;
    StoredHeader *value = pack_map(&trial->map, EXTENT_WHOLE, &size);
    Map stored;

    EXPECT(stored_open(&stored, value, size), "the stored value does not open");
    for (const Method *const *method = METHODS; *method; method++) {
        int variants =
            *method == &LANDMARKS_METHOD ? GENERATOR_HALTON + 1 : 1 + (*method)->is_tunable;

        if (*method == &NAIVE_METHOD ||
            (arrangement_kind(&stored.subdivision.arrangement) & ~(*method)->serves))
            continue;
        for (int variant = 0; variant < variants; variant++)
            compare_method(trial, &stored, *method, variant);
    }
    verifiers_find_longest_path(&stored.subdivision.arrangement, run_seed(), &(size_t){0});
    map_free(&stored);
    host_free(value);
}

static void check_round_trip(Trial *trial, bool is_text)
{
    Layer layer = {0};
    Options options = options_default();
    Bytes form = {0};
    size_t sizes[2];
    Map copy;

    if (is_text) {
        external_write_text(&form, &trial->map);
        EXPECT(external_read_text(form.items, form.count, &layer, &options), "the text is no map");
    } else {
        external_write_binary(&form, &trial->map, NULL);
        external_read_binary(form.items, form.count, NULL, &layer, &options);
    }
    map_build(&copy, &layer, options);
    StoredHeader *before = pack_map(&trial->map, EXTENT_WHOLE, &sizes[0]);
    StoredHeader *after = pack_map(&copy, EXTENT_WHOLE, &sizes[1]);

    EXPECT(sizes[0] == sizes[1] && memcmp(before, after, sizes[0]) == 0,
           "the %s form reads back as other bytes", is_text ? "text" : "binary");
    host_free(before);
    host_free(after);
    map_free(&copy);
    layer_free(&layer);
    vector_free(&form);
}

/* In the scene's units. Subnormal coordinates have few digits. */
static double tolerance_of(const Scene *scene, double share_of_offset)
{
    Vec2 offset = rough(scene->offset);

    return PRECISION * scene->size +
           (share_of_offset * hypot(offset.x, offset.y) + 8 * DBL_TRUE_MIN) /
               mpq_get_d(scene->scale);
}

static double slack_at(const Scene *scene, Vec2 at)
{
    Vec2 moved = rough(scene_from_map(scene, spot(at.x, at.y)));

    return tolerance_of(scene, PRECISION / 256) + PRECISION * hypot(moved.x, moved.y);
}

/* Asks the map, or the tiles if that is NULL. */
static uint32_t nearest_in(Trial *trial, const Map *map, const Position *point, double max_distance)
{
    return map ? nearest_zone(map, point, max_distance)
               : table_nearest(&trial->table, &trial->map, point, max_distance);
}

static void check_nearest(Trial *trial, const Map *map, Vec2 at)
{
    const Scene *scene = &trial->scene;
    Position point = position_of_doubles(at);
    Vec2 in_scene = rough(scene_from_map(scene, spot(at.x, at.y)));
    uint32_t zone = nearest_in(trial, map, &point, HUGE_VAL);
    double scale = mpq_get_d(scene->scale);
    double slack = slack_at(scene, at);
    double least = HUGE_VAL;

    EXPECT(zone != NONE, "no zone is nearest to (%.17g, %.17g)", at.x, at.y);
    if (zone == NONE || trial->is_wild || map_locate(&trial->map, &point) != NONE)
        return;
    for (int i = 0; i < scene->count; i++)
        least = fmin(least, shape_distance(&scene->shapes[i], in_scene));
    EXPECT(shape_distance(&scene->shapes[zone], in_scene) <= least + slack,
           "zone %u is not the nearest to (%.17g, %.17g)", zone + 1, at.x, at.y);
    EXPECT(nearest_in(trial, map, &point, (least + slack) * scale) != NONE &&
               (least <= slack || nearest_in(trial, map, &point, (least - slack) * scale) == NONE),
           "the distance from (%.17g, %.17g) is not %.17g", at.x, at.y, least * scale);
}

static void check_distances(Trial *trial)
{
    Scene *scene = &trial->scene;
    Surveyors surveyors;

    surveyors_open(&surveyors, &trial->map, &trial->in_sheets.map,
                   trial->has_table ? &trial->table : NULL);
    for (int i = 0; i < NEAREST_PROBED; i++) {
        Vec2 at = rough(random_spot(scene, i % 3 ? 1024 : 2));

        at = i % 4 ? at : trial->doubles.items[random_below(&scene->random, 72)];
        check_nearest(trial, &trial->map, at);
        check_nearest(trial, &trial->in_sheets.map, at);
        if (trial->has_table)
            check_nearest(trial, NULL, at);
        if (i < POINTS_SURVEYED && !trial->is_wild)
            trial->failed |=
                !survey_at(&(Survey){scene, &surveyors, &trial->doubles, at, slack_at(scene, at)});
    }
    surveyors_close(&surveyors);
}

static void check_zone_shape(void *context, uint32_t zone, const ZoneShape *shape)
{
    Trial *trial = context;
    const Scene *scene = &trial->scene;
    double scale = mpq_get_d(scene->scale);
    double area = shape_area(&scene->shapes[zone]);

    EXPECT(trial->is_wild || !isnormal(scale * scale) ||
               !(fabs(shape->area / scale / scale - area) >
                 tolerance_of(scene, 1e-14) * (scene->size + sqrt(area))),
           "zone %u is listed with the area %.17g", zone + 1, shape->area);
    for (size_t i = 0; i < trial->questions.count; i++) {
        Vec2 at = trial->questions.items[i].point.at;

        EXPECT(trial->questions.items[i].zone != zone || bounds_hold(&shape->bounds, at),
               "the bounds of zone %u lack (%.17g, %.17g)", zone + 1, at.x, at.y);
    }
}

static void check_areas(Trial *trial)
{
    const Scene *scene = &trial->scene;
    const Subdivision *subdivision = &trial->map.subdivision;
    double scale = mpq_get_d(scene->scale);
    double sums[SHAPES_MAX] = {0};
    Indexes zones = {0};
    CellView view;

    cell_view_open(&view, subdivision);
    for (uint32_t face = 0; face < dcel_face_count(&subdivision->arrangement.dcel); face++) {
        if (!cell_view_shows(&view, face_cell(face)))
            continue;
        double area = cell_view_face_area(&view, face);

        cell_view_face_rings(&view, face);
        EXPECT(area >= 0, "face %u has the area %g", face, area);
        zones.count = 0;
        set_list(&subdivision->covers.nodes, covers_get(&subdivision->covers, face_cell(face)),
                 &zones);
        for (size_t i = 0; i < zones.count; i++)
            sums[zones.items[i]] += area / scale / scale;
    }
    for (int i = 0; i < scene->count && !trial->is_wild && isnormal(scale * scale); i++) {
        double area = shape_area(&scene->shapes[i]);

        EXPECT(!(fabs(sums[i] - area) > tolerance_of(scene, 1e-14) * (scene->size + sqrt(area))),
               "zone %d has the area %.17g, not %.17g", i + 1, sums[i], area);
    }
    vector_free(&zones);
    cell_view_close(&view);
}

static void check_ranked_pieces(Trial *trial, const Map *ranked)
{
    Opened in_sheets = open_in_sheets(ranked, OVERLAP_SMALLEST_AREA, 1 + trial->scene.count / 3);
    Table table = {0};

    trial->failed |= trial->has_table && !table_of_map(&table, ranked, OVERLAP_SMALLEST_AREA,
                                                       &(Random){trial->scene.random.state});
    for (size_t i = 0; i < trial->questions.count; i += 3)
        trial->failed |= !have_same_zones(&in_sheets.map, ranked, &trial->questions.items[i].point);
    trial->failed |= trial->has_table && !table_has_batch_of(&table, ranked, trial->doubles.items,
                                                             trial->doubles.count);
    host_free(in_sheets.value);
    table_free(&table);
}

/* Nothing is known of their results, but that they are finite. */
static void run_other_readers(Trial *trial)
{
    Options options = options_default();
    SelfIntersections self_intersections = {0};
    Bytes svg = {0};
    Map ranked;

    options.method = &NAIVE_METHOD;
    options.overlap = OVERLAP_SMALLEST_AREA;
    map_rebuild(&ranked, &trial->map, options);
    check_ranked_pieces(trial, &ranked);
    self_intersections_find(&self_intersections, &ranked.subdivision);
    svg_write(&svg, &ranked, NULL, &trial->questions.items[0].point);
    vector_push(&svg, '\0');
    EXPECT(!strstr(svg.items, "nan") && !strstr(svg.items, "inf"), "the picture is not finite");
    vector_free(&self_intersections);
    vector_free(&svg);
    map_free(&ranked);
}

static void build(Trial *trial)
{
    Layer layer = {.naming = NAMING_IDS};
    Bytes text = {0};

    for (int i = 0; i < trial->scene.count; i++) {
        text.count = 0;
        write_shape(&text, &trial->scene, &trial->scene.shapes[i]);
        shape_text_read(text.items, text.count, &layer);
        layer_end_row(&layer, i + 1, (Label){0});
    }
    vector_free(&text);
    build_map(&trial->map, &layer, &NAIVE_METHOD);
}

static void run_trial(void *context)
{
    Trial *trial = context;
    Random *random = &trial->scene.random;

    arena_init(&trial->arena);
    build(trial);
    map_verify(&trial->map);
    trial->in_sheets = open_in_sheets(&trial->map, OVERLAP_LOWEST_ID, 1 + trial->scene.count / 4);
    map_verify(&trial->in_sheets.map);
    trial->has_table = !arrangement_is(&trial->map.subdivision.arrangement, KIND_UNBOUNDED);
    trial->failed |= trial->has_table && !table_of_map(&trial->table, &trial->map,
                                                       OVERLAP_LOWEST_ID, &(Random){random->state});
    ask_along_strokes(trial);
    ask_at_vertices(trial);
    ask_at_random(trial, 6 * trial->scene.count);
    compare_methods(trial);
    check_round_trip(trial, roll(random, 0, 1));
    check_distances(trial);
    check_areas(trial);
    zone_shapes_visit(&trial->map.subdivision, check_zone_shape, trial);
    run_other_readers(trial);
    trial->failed |= !exports_are_sound(&trial->map, &trial->scene);
    map_free(&trial->map);
    host_free(trial->in_sheets.value);
    table_free(&trial->table);
    vector_free(&trial->questions);
    vector_free(&trial->doubles);
    arena_release(&trial->arena);
}

static void print_scene(const Scene *scene)
{
    Bytes text = {0};

    for (int i = 0; i < scene->count; i++) {
        text.count = 0;
        write_shape(&text, scene, &scene->shapes[i]);
        printf("#   %.*s\n", (int)text.count, text.items);
    }
    vector_free(&text);
}

static void run_series(const Series *series)
{
    unsigned seed = run_seed();

    for (unsigned round = 0; round < series->rounds * run_rounds(); round++) {
        Trial trial = {.scene = {.random = {scramble(seed) + round}, .size = series->size},
                       .is_wild = series->makers[0] == wild_curve};
        Placement placement =
            PLACEMENTS[trial.is_wild ? 0 : (round + seed - 1) % COUNT_OF(PLACEMENTS)];
        Scene *scene = &trial.scene;

        numbers_used = 0;
        scene->scale = ratio(placement.above, placement.below);
        scene->offset = spot(placement.offset.x, placement.offset.y);
        scene_fill(scene, series->makers,
                   roll(&scene->random, series->least_shapes, series->most_shapes));
        Outcome outcome = host_try(run_trial, &trial);

        if (!CHECK_THAT(outcome.ending == ENDED_NORMALLY, "error: %s", outcome.message) ||
            trial.failed) {
            printf("# PTLOC_SEED=%u, %s, round %u:\n", seed, series->name, round);
            print_scene(scene);
            return;
        }
    }
}

static void lattice_circles_and_ellipses(void)
{
    run_series(
        &(Series){__func__, 22, 3, 2, 6, {lattice_ellipse, lattice_circular, lattice_straight}});
}

static void arcs_of_the_same_circles(void)
{
    run_series(&(Series){__func__,
                         22,
                         5,
                         2,
                         6,
                         {shared_circular, shared_circular, shared_circular, lattice_straight}});
}

static void lattice_conics(void)
{
    run_series(&(Series){
        __func__, 22, 2, 2, 5, {lattice_conic, lattice_conic, lattice_ellipse, lattice_straight}});
}

static void arcs_of_the_same_parabolas_and_hyperbolas(void)
{
    run_series(&(Series){
        __func__,
        22,
        3,
        2,
        6,
        {shared_parabola, shared_hyperbola, shared_parabola, shared_hyperbola, lattice_straight}});
}

static void osculating_conics(void)
{
    run_series(&(Series){__func__,
                         11,
                         2,
                         2,
                         5,
                         {osculating_conic, osculating_conic, osculating_conic, shared_parabola}});
}

static void near_misses_and_thin_ellipses(void)
{
    run_series(&(Series){
        __func__, 11, 2, 2, 5, {nudged_curve, nudged_curve, thin_ellipse, lattice_straight}});
}

static void coordinates_of_mixed_magnitudes(void)
{
    run_series(&(Series){__func__, 4, 2, 2, 3, {wild_curve}});
}

static void medium_scenes(void)
{
    run_series(&(Series){
        __func__,
        3,
        30,
        24,
        SHAPES_MAX,
        {lattice_ellipse, lattice_conic, shared_circular, osculating_conic, lattice_straight}});
}

int main(void)
{
    RUN(lattice_circles_and_ellipses);
    RUN(arcs_of_the_same_circles);
    RUN(lattice_conics);
    RUN(arcs_of_the_same_parabolas_and_hyperbolas);
    RUN(osculating_conics);
    RUN(near_misses_and_thin_ellipses);
    RUN(coordinates_of_mixed_magnitudes);
    RUN(medium_scenes);
    run_extremes();
    RUN(tiles_of_conics_answer_as_their_map);
    return tests_status();
}
