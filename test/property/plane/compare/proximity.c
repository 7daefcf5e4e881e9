/*
 * Holding nearby zones, margins and stretches against the oracle's. Where it has no areas or no
 * faces to answer from, the map in sheets and in tiles must answer as the whole one does.
 */
#include "property/plane/oracle/proximity.h"

#include "base/limits.h"
#include "format/shape_text.h"
#include "property/plane/compare/compare.h"
#include "property/plane/dice.h"
#include "property/plane/oracle/reach.h"
#include "property/plane/oracle/voronoi.h"
#include "proximity/margin.h"
#include "support/check.h"
#include "support/surveyors.h"

#define POINTS_SURVEYED 8
#define ROUTES_SURVEYED 3

/* Points are correctly rounded, and distances nearly so. */
static const Leeway ROUNDING = {4 * DBL_EPSILON, 2 * DBL_TRUE_MIN, 0};

typedef struct Survey {
    const Oracle *oracle;
    Ask ask;
    const Points *probes;
    OracleSegments segments; /* where answers may change */
    Points vertices;
    bool has_patches;
    Patches patches;
    Surveyors surveyors;
    bool by_area;
    Tally *tally;
} Survey;

static Vec2 rounded(Point point)
{
    return (Vec2){ratio_round(point.x), ratio_round(point.y)};
}

/* At a zone's distance, give or take an ulp, or else unlimited or 0. */
static double draw_limit(const OracleNeighbours *all)
{
    if (all->count == 0 || dice_one_in(3))
        return dice_one_in(8) ? 0 : HUGE_VAL;
    double distance = ratio_root(dice_item(all).squared_distance);

    return dice_one_in(2) ? distance : nextafter(distance, dice_one_in(2) ? 0 : HUGE_VAL);
}

static bool compare_nearby(Survey *survey, const OracleNeighbours *all, const Position *position)
{
    double limit = draw_limit(all);
    size_t max_count = dice_one_in(2) ? SIZE_MAX : 1 + dice_below(all->count + 1);
    Neighbours expected = {0};

    for (size_t i = 0; i < all->count; i++) {
        OracleNeighbour own = all->items[i];
        bool covers = ratio_sign(own.squared_distance) == 0;

        if (!is_square_within(own.squared_distance, limit))
            break;
        vector_push(&expected, (Neighbour){{.id = (int64_t)own.zone},
                                           covers,
                                           ratio_root(own.squared_distance),
                                           covers ? (Vec2){0, 0} : rounded(own.closest),
                                           {0, 0}});
        survey->tally->equidistant +=
            i > 0 && !covers &&
            ratio_compare(own.squared_distance, all->items[i - 1].squared_distance) == 0;
    }
    bool same =
        all_find_nearby(&survey->surveyors, position, limit, max_count, &expected, ROUNDING);

    vector_free(&expected);
    return same;
}

static double expected_margin(const Survey *survey, Point point, const Position *position,
                              const Answer *answer)
{
    Ratio square;

    if (!survey->has_patches)
        return zoning_margin(survey->surveyors.zonings[0], position, NULL);
    return patches_margin(&survey->patches, point, answer_winner(answer, survey->by_area),
                          survey->by_area, &square)
               ? ratio_root(square)
               : HUGE_VAL;
}

static bool compare_at(Survey *survey, Point point)
{
    Answer answer = survey->ask(survey->oracle, point);
    bool has_shapes = survey->ask == oracle_answer && survey->oracle->naming != SCENE_FACES;
    OracleNeighbours all = oracle_nearby(
        survey->oracle, has_shapes ? &(Patches){0} : &survey->patches, point, &answer);
    Arena arena;

    arena_init(&arena);
    Position position = subject_position(&arena, point);
    bool same = compare_nearby(survey, &all, &position) &&
                compare_nearby(survey, &all, &position) &&
                all_find_margin(&survey->surveyors, &position,
                                expected_margin(survey, point, &position, &answer), ROUNDING);

    arena_release(&arena);
    return CHECK_THAT(same, "at %s", point_wkt(point));
}

static bool suits_route(const Oracle *oracle, Point point)
{
    return fabs(rounded(point).x) < 0x1p1015 && fabs(rounded(point).y) < 0x1p1015 &&
           ratio_bits(point.x) <= LIMIT_FRACTION_BITS &&
           ratio_bits(point.y) <= LIMIT_FRACTION_BITS &&
           (!oracle->frame || (ratio_compare(ratio_abs(point.x), oracle->frame->x) < 0 &&
                               ratio_compare(ratio_abs(point.y), oracle->frame->y) < 0));
}

/* A route goes to a probe or a vertex, through a vertex, along a segment's line, or nowhere. */
static void extend_route(const Survey *survey, Points *path)
{
    const Oracle *oracle = survey->oracle;
    OracleSegment segment = dice_item(&survey->segments);
    Point vertex = dice_item(&survey->vertices);
    Point next[] = {vertex, vertex};
    int way = dice_between(0, 6);

    if (way <= 1)
        next[0] = dice_item(survey->probes);
    if (way == 2 && path->count > 0)
        next[0] = point_between(path->items[path->count - 1], vertex, ratio(2, 1));
    for (int i = 0; way >= 5 && i < 2; i++)
        next[i] = point_between(segment.from, segment.to, ratio(dice_between(-2, 6), 4));
    for (int i = 0; i <= (way >= 4); i++) {
        if (suits_route(oracle, next[i]))
            list_add(path, next[i]);
    }
}

/* The second line starts where the first ends, or elsewhere. A few routes are long. */
static Row draw_route(const Survey *survey)
{
    Row row = {0};
    Points path = {0};

    for (int lines = dice_between(1, 2); lines > 0; lines--) {
        Points before = path;

        path = (Points){0};
        if (before.count > 0 && dice_one_in(2))
            list_add(&path, before.items[before.count - 1]);
        for (int steps = dice_one_in(60) ? 30 : dice_between(1, 3); steps > 0; steps--)
            extend_route(survey, &path);
        if (path.count > 0)
            list_add(&row.shapes, shape_of_path(SHAPE_LINE, path));
    }
    return row;
}

static void add_leg(Survey *survey, Point from, Point to, bool follows_gap, Stretches *expected)
{
    Ratios cuts = cuts_by_segments(&survey->segments, from, to);

    for (size_t i = 1; i < cuts.count; i++) {
        size_t mark = pool_mark();
        Point start = point_between(from, to, cuts.items[i - 1]);
        Point end = point_between(from, to, cuts.items[i]);
        Answer answer = survey->ask(survey->oracle, point_between(start, end, ratio(1, 2)));
        double length = ratio_root(squared_distance((OracleSegment){start, start}, end));

        stretches_add(expected, (RoutePiece){(uint32_t)answer_winner(&answer, survey->by_area),
                                             rounded(start), rounded(end), length,
                                             i == 1 && follows_gap, i == 1});
        survey->tally->along_edges += answer.place == ON_EDGE;
        survey->tally->through_vertices +=
            i > 1 && points_find(&survey->vertices, start) != UNKNOWN;
        pool_release(mark);
    }
}

static Stretches expected_stretches(Survey *survey, const Row *route)
{
    Stretches expected = {0};
    const Point *last = NULL;

    for (size_t line = 0; line < route->shapes.count; line++) {
        const Points *path = route->shapes.items[line].paths.items;

        for (const Point *to = path->items + 1; to < path->items + path->count; to++) {
            if (point_compare(to[-1], *to) == 0)
                continue;
            add_leg(survey, to[-1], *to, !last || point_compare(*last, to[-1]) != 0, &expected);
            last = to;
        }
    }
    return expected;
}

static bool compare_along(Survey *survey)
{
    Row route = draw_route(survey);
    Leeway leeway = {1e-13, 1000 * DBL_TRUE_MIN, 0};
    Layer layer = {0};

    if (route.shapes.count == 0)
        return true;
    const char *wkt = row_wkt(&route);

    CHECK(shape_text_read(wkt, strlen(wkt), &layer));
    Stretches expected = survey->has_patches || (!survey->by_area && layer.points.rounded.count < 4)
                             ? expected_stretches(survey, &route)
                             : survey_along(&survey->surveyors, 0, &layer);
    bool same = CHECK_THAT(all_find_stretches(&survey->surveyors, &layer, &expected, leeway),
                           "along %s", wkt);

    stretches_free(&expected);
    layer_free(&layer);
    return same;
}

static bool compare_all(Survey *survey, const Subject *subject, const Map *in_sheets, Table *table)
{
    /* Without patches, only the shortest routes go to the oracle, so more are drawn. */
    int routes = survey->has_patches ? ROUTES_SURVEYED : 5 * ROUTES_SURVEYED;
    bool same = true;

    survey->by_area = subject->map.options.overlap == OVERLAP_SMALLEST_AREA;
    surveyors_open(&survey->surveyors, &subject->map, in_sheets, table);
    for (int i = 0; same && i < POINTS_SURVEYED + routes; i++) {
        size_t mark = pool_mark();

        same = i < POINTS_SURVEYED ? compare_at(survey, dice_item(survey->probes))
                                   : compare_along(survey);
        pool_release(mark);
    }
    surveyors_close(&survey->surveyors);
    return CHECK_THAT(same, "under %s", subject->name);
}

bool compare_proximity(const Subjects *subjects, Pieces *pieces, const Oracle *oracle,
                       const Points *probes, Tally *tally)
{
    const Subject *subject = &dice_item(subjects);
    Overlap overlap = subject->map.options.overlap;
    Survey survey = {.oracle = oracle,
                     .ask = oracle_answer,
                     .probes = probes,
                     .segments = oracle->segments,
                     .vertices = oracle->vertices,
                     .has_patches = oracle->is_complete,
                     .tally = tally};

    if (oracle->is_complete)
        survey.patches = oracle_patches(oracle);
    return compare_all(&survey, subject, &pieces->in_sheets.items[overlap].map,
                       pieces->has_tables ? &pieces->tables[overlap] : NULL);
}

bool compare_voronoi_proximity(const Subjects *subjects, const Oracle *oracle, const Points *probes,
                               Tally *tally)
{
    Survey survey = {.oracle = oracle,
                     .ask = nearest_sites,
                     .probes = probes,
                     .has_patches = true,
                     .patches = voronoi_patches(oracle),
                     .tally = tally};

    list_add(&survey.segments, oracle->segments.items[0]);
    list_add(&survey.vertices, oracle->corners.items[0]);
    for (size_t i = 0; i < survey.patches.count; i += 2) {
        list_add(&survey.segments, survey.patches.items[i].segment);
        list_add(&survey.vertices, survey.patches.items[i].segment.from);
    }
    list_sort_distinct(&survey.vertices, point_order);
    return compare_all(&survey, &dice_item(subjects), NULL, NULL);
}
