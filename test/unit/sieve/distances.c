/*
 * Searches within a distance and for the nearest agree with a measurement of every edge, in the
 * plane and on the sphere. That has its own trigonometry, and never sees the chart.
 */
#include "base/random.h"
#include "sieve/nearest.h"
#include "sieve/within.h"
#include "support/check.h"
#include "support/sifters.h"

#define SCENES 120
#define ROWS_MAX 60
#define LOOKUPS 40
#define RADIUS 6371008.771415059
#define DEGREE (M_PI / 180)

static Random dice;

static double share(void)
{
    return (double)(random_next(&dice) >> 11) * 0x1p-53;
}

typedef struct Scene {
    bool is_on_sphere;
    Vec2 middle;
    double size;
    uint32_t row_count;
    Layer rows[ROWS_MAX];
} Scene;

/* The point at a distance and a bearing from another. On the sphere both are in degrees. */
static Vec2 moved(const Scene *scene, Vec2 from, double distance, double bearing)
{
    if (!scene->is_on_sphere)
        return (Vec2){from.x + distance * sin(bearing), from.y + distance * cos(bearing)};
    double north = cos(distance * DEGREE) * sin(from.y * DEGREE) +
                   sin(distance * DEGREE) * cos(bearing) * cos(from.y * DEGREE);
    double ahead = cos(distance * DEGREE) * cos(from.y * DEGREE) -
                   sin(distance * DEGREE) * cos(bearing) * sin(from.y * DEGREE);
    double east = sin(distance * DEGREE) * sin(bearing);

    return (Vec2){remainder(from.x + atan2(east, ahead) / DEGREE, 360),
                  atan2(north, hypot(east, ahead)) / DEGREE};
}

static Vec2 anywhere(const Scene *scene, double spread)
{
    return moved(scene, scene->middle, spread * share(), 2 * M_PI * share());
}

/* Points, lines, and polygons that all of their middle can see. */
static void draw_scene(Scene *scene, bool is_on_sphere)
{
    static const Vec2 middles[] = {{0, 0}, {8, 48}, {180, -17}, {-90, 60}, {30, 90}, {-120, -88}};
    static const double sizes[] = {1e-3, 0.3, 4, 12};

    *scene = (Scene){is_on_sphere, middles[random_below(&dice, COUNT_OF(middles))],
                     sizes[random_below(&dice, COUNT_OF(sizes))],
                     .row_count = 1 + random_below(&dice, ROWS_MAX)};
    uint32_t kinds = random_below(&dice, 4) ? 3 : 1;

    for (Layer *row = scene->rows; row < scene->rows + scene->row_count; row++) {
        PartKind kind = (PartKind)(PART_POINT + random_below(&dice, kinds));
        uint32_t count = kind == PART_POINT ? 1 : 3 + random_below(&dice, 40);
        Vec2 middle = anywhere(scene, 3 * scene->size);
        double radius = scene->size * (0.1 + share());

        for (uint32_t i = 0; i < count; i++)
            layer_add_point(row,
                            position_of_doubles(moved(scene, middle, radius * (1 - share() / 3),
                                                      2 * M_PI * i / count)));
        if (kind == PART_POLYGON)
            layer_repeat_point(row, 0);
        layer_end_part(row, kind);
        layer_end_row(row, 1, (Label){0});
    }
}

/* The truth. */

/* A corner's distance and bearing from the point. */
static Vec2 polar(const Scene *scene, Vec2 at, Vec2 corner)
{
    if (!scene->is_on_sphere)
        return (Vec2){hypot(corner.x - at.x, corner.y - at.y),
                      atan2(corner.x - at.x, corner.y - at.y)};
    double turn = (corner.x - at.x) * DEGREE;
    double east = cos(corner.y * DEGREE) * sin(turn);
    double north = sin((corner.y - at.y) * DEGREE) +
                   2 * sin(at.y * DEGREE) * cos(corner.y * DEGREE) * pow(sin(turn / 2), 2);
    double up = sin(at.y * DEGREE) * sin(corner.y * DEGREE) +
                cos(at.y * DEGREE) * cos(corner.y * DEGREE) * cos(turn);

    return (Vec2){atan2(hypot(east, north), up), atan2(east, north)};
}

/*
 * Seen from the centre of the sphere, an edge on the point's side is a segment on its horizon's
 * plane.
 */
static double distance_to_edge(const Scene *scene, Vec2 a, Vec2 b)
{
    double ends = fmin(a.x, b.x);

    if (scene->is_on_sphere && fmax(a.x, b.x) >= M_PI / 2)
        return ends;
    double reaches[] = {scene->is_on_sphere ? tan(a.x) : a.x, scene->is_on_sphere ? tan(b.x) : b.x};
    Vec2 way = {reaches[1] * cos(b.y - a.y) - reaches[0], reaches[1] * sin(b.y - a.y)};
    double length = hypot(way.x, way.y);
    double along = -reaches[0] * way.x / length;
    double height = fabs(reaches[0] * way.y) / length;

    return !(along > 0 && along < length) ? ends : scene->is_on_sphere ? atan(height) : height;
}

static double distance_to_row(const Scene *scene, const Layer *row, Vec2 at)
{
    const Vec2s *corners = &row->points.rounded;
    Vec2 from = polar(scene, at, corners->items[0]);
    double least = from.x;
    double turned = 0;

    for (size_t i = 1; i < corners->count; i++) {
        Vec2 to = polar(scene, at, corners->items[i]);

        least = fmin(least, distance_to_edge(scene, from, to));
        turned += remainder(to.y - from.y, 2 * M_PI);
        from = to;
    }
    if (row->parts.items[0].kind == PART_POLYGON && fabs(turned) > M_PI &&
        (!scene->is_on_sphere || least < M_PI / 2))
        return 0;
    return scene->is_on_sphere ? least * RADIUS : least;
}

/* The tests. */

typedef struct Trial {
    Lookup lookup;
    double distances[ROWS_MAX];
    double slack; /* nearer calls than this may be left in doubt */
} Trial;

static Trial draw_trial(const Scene *scene)
{
    double spread = random_below(&dice, 8) ? 4 * scene->size : 20;
    Vec2 at = anywhere(scene, spread);
    Trial trial = {.slack = scene->is_on_sphere ? 2 : 1e-9};

    if (scene->size < 1 && random_below(&dice, 8) == 0)
        at = moved(scene, at, 150, share());
    for (uint32_t i = 0; i < scene->row_count; i++)
        trial.distances[i] = distance_to_row(scene, &scene->rows[i], at);
    if (scene->is_on_sphere)
        surface_chart_points(&SPHERE_SURFACE, (Vec2[]){at}, 1, &at);
    trial.lookup = (Lookup){{at, at}, .kind = LOOKUP_POINT};
    trial.lookup.distance = trial.distances[random_below(&dice, scene->row_count)] *
                            (double[]){0, 1, 1.0001, 1.5}[random_below(&dice, 4)];
    return trial;
}

static Reach reach_in(const Scene *scene)
{
    return (Reach){.rule = scene->is_on_sphere ? RULE_SPHERE : RULE_DISTANCE};
}

static bool check_candidates(const Scene *scene, const Trial *trial, const Candidates *found)
{
    Verdict verdicts[ROWS_MAX] = {0};
    bool holds = true;

    for (size_t i = 0; i < found->count; i++)
        verdicts[candidate_row(found->items[i])] =
            candidate_verdict(found->items[i], reach_in(scene).rule);
    for (uint32_t row = 0; holds && row < scene->row_count; row++) {
        double excess = trial->distances[row] - trial->lookup.distance;

        holds = CHECK_THAT(verdicts[row] == VERDICT_DOUBT
                               ? fabs(excess) < trial->slack
                               : (verdicts[row] == VERDICT_HIT) == (excess <= 0),
                           "row %u has verdict %d at %g, for %g", row, verdicts[row],
                           trial->distances[row], trial->lookup.distance);
    }
    return holds;
}

static bool check_within(SifterHost *host, const Scene *scene, const Trial *trial)
{
    Candidates found = {0};

    sifter_find_within(&host->sifter, &trial->lookup, reach_in(scene), &found);
    bool holds = check_candidates(scene, trial, &found);

    vector_free(&found);
    return holds;
}

/* Counts the lookups that it decides. */
static bool check_batch(SifterHost *host, const Scene *scene, const Trial *trials, size_t *decided)
{
    Lookup lookups[LOOKUPS];
    Candidates found = {0};
    RangeBatch batch;
    bool holds = true;

    for (size_t i = 0; i < LOOKUPS; i++)
        lookups[i] = trials[i].lookup;
    range_batch_init(&batch);
    sifter_begin_within(&host->sifter, lookups, LOOKUPS, reach_in(scene), &batch);
    for (size_t i = 0; holds && i < LOOKUPS; i++) {
        Candidate sole = host->sifter.soles[i];

        if (range_batch_gives(&batch, i, &found)) {
            holds = check_candidates(scene, &trials[i], &found);
            ++*decided;
        }
        if (holds && sole != NOT_SOLE)
            holds = CHECK(!(sole & FOUND_NEAR)) &&
                    check_candidates(scene, &trials[i], &(Candidates){&sole, sole != 0, 0});
    }
    range_batch_free(&batch);
    vector_free(&found);
    return holds;
}

static bool has_close_rival(const Scene *scene, const Trial *trial, uint64_t row)
{
    for (uint32_t i = 0; i < scene->row_count; i++) {
        if (i != row && fabs(trial->distances[i] - trial->distances[row]) < trial->slack)
            return true;
    }
    return false;
}

/* A scene's searches follow each other, and now and then bar a row. */
static bool check_nearest(Nearest *search, uint64_t *barred, SifterHost *host, const Scene *scene,
                          const Trial *trial)
{
    uint64_t given = *barred;
    double last = 0;
    bool holds = true;
    uint64_t row;

    nearest_begin(search, &host->sifter, &trial->lookup);
    for (Verdict verdict; holds && (verdict = nearest_next(search, &row)) != VERDICT_MISS;) {
        double distance = trial->distances[row];

        if (verdict == VERDICT_DOUBT) {
            holds = CHECK(has_close_rival(scene, trial, row));
            nearest_measure(search, row, distance);
            continue;
        }
        holds = CHECK_THAT(distance >= last && !(given >> row & 1), "%g comes after %g", distance,
                           last);
        given |= UINT64_C(1) << row;
        last = distance;
        if (random_below(&dice, 100) == 0) {
            nearest_bar(search, row);
            *barred |= UINT64_C(1) << row;
        }
    }
    return holds && CHECK(given == (UINT64_C(1) << scene->row_count) - 1);
}

static void check_scenes(bool is_on_sphere)
{
    size_t decided = 0;
    bool holds = true;

    dice = (Random){run_seed()};
    for (unsigned i = 0; holds && i < SCENES * run_rounds(); i++) {
        Scene scene;
        SifterHost host;
        Trial trials[LOOKUPS];
        Nearest search = {0};
        uint64_t barred = 0;

        debug_tile_corners = (int[]){0, 8, 60}[i % 3];
        draw_scene(&scene, is_on_sphere);
        sifter_host_init(&host, scene.rows, scene.row_count,
                         is_on_sphere ? &SPHERE_SURFACE : &PLANE_SURFACE);
        for (int j = 0; holds && j < LOOKUPS; j++) {
            trials[j] = draw_trial(&scene);
            host.builds = j >= LOOKUPS / 2;
            holds = check_within(&host, &scene, &trials[j]) &&
                    check_nearest(&search, &barred, &host, &scene, &trials[j]);
        }
        holds = holds && check_batch(&host, &scene, trials, &decided);
        nearest_free(&search);
        sifter_host_free(&host);
        for (uint32_t row = 0; row < scene.row_count; row++)
            layer_free(&scene.rows[row]);
    }
    CHECK_THAT(decided > SCENES * LOOKUPS / 8, "batches decide only %zu", decided);
}

static void plane_has_true_distances(void)
{
    check_scenes(false);
}

static void sphere_has_true_distances(void)
{
    check_scenes(true);
}

static void codes_keep_order(void)
{
    CHECK(distance_code(0) == 0 && distance_code(-0.0) == 0 && distance_code(1e-320) == 0);
    CHECK(distance_code(nextafter(4096, 0)) + 1 == distance_code(4096));
    CHECK(distance_code(4096 + 15.9) == distance_code(4096));
    CHECK(distance_code(ORDINARY_MAX) + 1 < 1 << DISTANCE_CODE_BITS);
}

int main(void)
{
    RUN(plane_has_true_distances);
    RUN(sphere_has_true_distances);
    RUN(codes_keep_order);
    return tests_status();
}
