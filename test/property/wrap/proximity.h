/* Nearby zones, margins and routes across the seams, against the oracle. */
#ifndef PTLOC_TEST_PROPERTY_WRAP_PROXIMITY_H
#define PTLOC_TEST_PROPERTY_WRAP_PROXIMITY_H

#include "property/wrap/exports.h"
#include "support/surveyors.h"
#include "support/zonings.h"

/* A squared distance beyond any in a scene. */
#define UNREACHED 1e40

#define LEEWAY ((Leeway){.relative = 1e-13, .absolute = 1e-300})

static inline mpq_ptr unreached(void)
{
    mpq_ptr least = fresh_number();

    mpq_set_d(least, UNREACHED);
    return least;
}

/* Fills an empty `expected` with the zones within a distance. */
static inline void list_neighbours(const Oracle *oracle, Spot at, double max_distance,
                                   Neighbours *expected)
{
    const Scene *scene = oracle->scene;
    ZoneBits cover = oracle_cover(oracle, at);
    mpq_ptr least[STROKES_MAX];

    for (int zone = 0; zone < STROKES_MAX; zone++) {
        least[zone] = unreached();
        if (cover >> zone & 1)
            mpq_set_d(least[zone], 0);
    }
    for (int i = 0; i < scene->count; i++) {
        for (int edge = 0; edge < oracle->strokes[i].edges; edge++)
            approach(least[scene->strokes[i].zone], scene->surface.period, at,
                     edge_of(&oracle->strokes[i], edge));
    }
    for (int place = 0; place < scene->zones; place++) {
        int best = 0;

        for (int zone = 1; zone < scene->zones; zone++)
            best = mpq_cmp(least[zone], least[best]) < 0 ? zone : best;
        if (isinf(max_distance) || mpq_cmp(least[best], squared(number(max_distance))) <= 0)
            vector_push(expected, (Neighbour){{.id = best},
                                              cover >> best & 1,
                                              sqrt(mpq_get_d(least[best])),
                                              ANY_PLACE,
                                              {0, 0}});
        mpq_set_d(least[best], UNREACHED);
    }
}

static inline double margin_at(const Oracle *oracle, Spot at)
{
    Vec2 period = oracle->scene->surface.period;
    uint32_t winner = winner_in(oracle_cover(oracle, at));
    mpq_ptr least = unreached();

    for (const Link *link = oracle->links.items;
         link && link < oracle->links.items + oracle->links.count; link++) {
        if (winner_in(link->covers[0]) != winner || winner_in(link->covers[1]) != winner ||
            winner_in(link->covers[2]) != winner)
            approach(least, period, at, link->segment);
    }
    for (size_t i = 0; i < oracle->nodes.count; i++) {
        Node node = oracle->nodes.items[i];

        if (winner_in(node.cover) != winner || winner_in(node.beside) != winner)
            approach(least, period, at, (Segment){node.at, node.at});
    }
    return mpq_get_d(least) == UNREACHED ? HUGE_VAL : sqrt(mpq_get_d(least));
}

static inline bool closest_points_are_at_their_distances(const Surveyors *surveyors,
                                                         const Position *point)
{
    Neighbours found = survey_nearby(surveyors, 0, point, HUGE_VAL, SIZE_MAX);
    bool holds = true;

    for (size_t i = 0; i < found.count; i++) {
        Vec2 at = neighbour_closest(surveyors->zonings[0], &found.items[i], point->at);

        holds &= CHECK(found.items[i].covers || fabs(hypot(at.x - point->at.x, at.y - point->at.y) -
                                                     found.items[i].distance) < 1e-10);
    }
    vector_free(&found);
    return holds;
}

/* `at` is reduced, and `point` is its place in the chart. */
static inline bool distances_are_right(Scene *scene, const Oracle *oracle,
                                       const Surveyors *surveyors, Table *table, Spot at,
                                       const Position *point)
{
    double max_distance = draw(scene, 0, 1) ? HUGE_VAL : draw(scene, 0, 6) * scene->unit.x / 2;
    Neighbours expected = {0};

    list_neighbours(oracle, at, max_distance, &expected);
    uint32_t nearest = expected.count > 0 ? (uint32_t)expected.items[0].zone.id : NONE;
    const Map *whole = surveyors->maps[0];
    bool holds = CHECK(nearest_zone(whole, point, max_distance) == nearest) &&
                 CHECK(nearest_zone(surveyors->maps[1], point, max_distance) == nearest) &&
                 CHECK(!table || table_nearest(table, whole, point, max_distance) == nearest) &&
                 all_find_nearby(surveyors, point, max_distance,
                                 (size_t)draw(scene, 1, STROKES_MAX), &expected, LEEWAY) &&
                 closest_points_are_at_their_distances(surveyors, point) &&
                 all_find_margin(surveyors, point, margin_at(oracle, at), LEEWAY);

    vector_free(&expected);
    return holds;
}

/* The points are unrolled from the start of the route's first edge with a length. */
static inline void cut_route(const Oracle *oracle, const Stroke *route, Stretches *expected)
{
    Unrolled unrolled = unroll(route, oracle->scene->surface.period);
    Spot shift = spot(0, 0);
    Cuts cuts;

    for (int edge = 0; edge < unrolled.edges; edge++) {
        Segment whole = edge_of(&unrolled, edge);

        if (spot_compare(whole.from, whole.to) == 0)
            continue;
        if (expected->list.count == 0)
            shift = spot_minus(spot(route->corners[edge].x, route->corners[edge].y), whole.from);
        find_cuts(&cuts, oracle->scene, oracle->strokes, whole);
        for (int i = 1; i < cuts.count; i++) {
            Segment piece = {spot_at(whole, cuts.items[i - 1]), spot_at(whole, cuts.items[i])};

            stretches_add(expected,
                          (RoutePiece){winner_in(oracle_cover(oracle, spot_at(piece, number(0.5)))),
                                       roughly(spot_plus(piece.from, shift)),
                                       roughly(spot_plus(piece.to, shift)), length_of(piece),
                                       expected->list.count == 0, i == 1});
        }
    }
}

static inline bool are_near(Vec2 a, Vec2 b, double slack)
{
    return CHECK_THAT(hypot(a.x - b.x, a.y - b.y) <= slack, "(%.17g, %.17g) is not (%.17g, %.17g)",
                      a.x, a.y, b.x, b.y);
}

static inline bool has_stretches(const Stretches *found, const Stretches *expected, Vec2 period,
                                 double slack)
{
    bool holds = CHECK_THAT(found->list.count == expected->list.count, "%zu stretches, not %zu",
                            found->list.count, expected->list.count);

    for (size_t i = 0; holds && i < expected->list.count; i++) {
        Stretch own = found->list.items[i];
        Stretch right = expected->list.items[i];
        const Vec2 *points = found->points.items + own.corners.first;
        const Vec2 *right_points = expected->points.items + right.corners.first;

        holds =
            CHECK(own.zone.id == right.zone.id && fabs(own.length - right.length) < 1e-10) &&
            are_near(points[0], right_points[0], slack) &&
            are_near(points[own.corners.count - 1], right_points[right.corners.count - 1], slack) &&
            has_length(period, points, own.corners.count, right.length, slack * own.corners.count);
    }
    return holds;
}

static inline bool a_route_is_right(Scene *scene, const Oracle *oracle, const Surveyors *surveyors)
{
    Stroke route = draw_stroke(scene, PART_LINE);
    double slack = 1e-10 + 1e-15 * fmax(fabs(route.corners[0].x), fabs(route.corners[0].y));
    Stretches expected = {0};
    Layer layer = {0};
    bool holds = true;

    stroke_to_layer(&route, &layer);
    layer_end_part(&layer, PART_LINE);
    layer_end_row(&layer, 0, (Label){0});
    cut_route(oracle, &route, &expected);
    for (size_t i = 0; holds && i < surveyors->count; i++) {
        Stretches found = survey_along(surveyors, i, &layer);

        holds = CHECK_THAT(has_stretches(&found, &expected, scene->surface.period, slack),
                           "in form %zu, on this route:", i);
        stretches_free(&found);
    }
    if (!holds)
        stroke_print(&route);
    stretches_free(&expected);
    layer_free(&layer);
    return holds;
}

#endif
