/*
 * Nearby zones, margins, stretches and the bounds of zones, by brute force over the oracle's edges
 * and vertices. The zones of each cell are read from the map, which must have been checked.
 */
#ifndef PTLOC_TEST_PROPERTY_SPHERE_PROXIMITY_H
#define PTLOC_TEST_PROPERTY_SPHERE_PROXIMITY_H

#include "property/sphere/oracle.h"
#include "proximity/margin.h"
#include "subdivision/export/zone_shape.h"
#include "support/check.h"
#include "support/surveyors.h"

#define POINTS_SURVEYED 6
#define ROUTES_SURVEYED 3

static const Leeway FOR_DISTANCES = {1e-13, 1e-290, 1e-13};
static const Leeway FOR_LENGTHS = {1e-12, 1e-14 * EARTH_RADIUS, 1e-14};

typedef struct Survey {
    Scene *scene;
    const Oracle *oracle;
    const Subdivision
        *cells; /* numbered as the oracle's; NULL to hold the pieces against the whole */
    const Vec2s *queries;
    Surveyors surveyors;
} Survey;

/* A zone, or a cell, and where it is nearest. */
typedef struct Nearness {
    Closeness closeness;
    Direction closest;
    bool is_tie;
} Nearness;

static Nearness nowhere(void)
{
    return (Nearness){.closeness = {whole(-2), whole(1), 0}};
}

static void keep_nearer(Nearness *best, Nearness other)
{
    int order = compare_closeness(other.closeness, best->closeness);

    if (order == 0)
        best->is_tie |= other.is_tie || compare_directions(&best->closest, &other.closest) != 0;
    if (order > 0)
        *best = other;
}

static Nearness nearness_of(Direction point, Direction other)
{
    return (Nearness){closeness_of(point, other, 0), other, false};
}

static Nearness nearness_of_cell(const Survey *survey, Direction point, Cell cell)
{
    if (cell.kind == CELL_VERTEX)
        return nearness_of(point, survey->oracle->vertices.items[cell.index]);
    const Arc *arc = &oracle_edge_between(survey->oracle,
                                          survey->cells->arrangement.dcel.edges.items[cell.index])
                          ->arc;
    Direction foot = cross(cross(arc->normal, point), arc->normal);

    if (!is_zero(foot) && is_abreast(arc, foot))
        return nearness_of(point, foot);
    Nearness best = nearness_of(point, arc->from);

    keep_nearer(&best, nearness_of(point, arc->to));
    return best;
}

static Vec2 degrees_of(Direction direction)
{
    Vec3 unit = unit_of(direction);

    return on_globe(atan2(unit.y, unit.x) * 180 / M_PI - 135,
                    atan2(unit.z, hypot(unit.x, unit.y)) * 180 / M_PI);
}

static uint32_t winner_of(const Survey *survey, Cell cell)
{
    Indexes zones = {0};

    set_list(&survey->cells->covers.nodes, covers_get(&survey->cells->covers, cell), &zones);
    uint32_t winner = zones.count > 0 ? zones.items[0] : NONE;

    vector_free(&zones);
    return winner;
}

/* Whether another zone wins, or none, on an edge or vertex or right beside it. */
static bool touches_other(const Survey *survey, Cell cell, uint32_t winner)
{
    const Dcel *globe = &survey->cells->arrangement.dcel;
    bool does = winner_of(survey, cell) != winner;

    for (uint32_t side = 0; cell.kind == CELL_EDGE && side < 2; side++)
        does |= winner_of(survey, face_cell(globe->half_edges.items[2 * cell.index + side].face)) !=
                winner;
    return does || (cell.kind == CELL_VERTEX && dcel_is_isolated(globe, cell.index) &&
                    winner_of(survey, face_cell(dcel_face_around(globe, cell.index))) != winner);
}

static int nearness_order(const void *left, const void *right)
{
    Closeness a = ((const Nearness *)left)->closeness;
    Closeness b = ((const Nearness *)right)->closeness;
    int order = compare_closeness(b, a);

    return order ? order : a.id - b.id;
}

/* Lists all zones in order, and returns the margin. */
static double measure_all(const Survey *survey, Direction point, const Position *placed,
                          Neighbours *all)
{
    const Map *map = survey->surveyors.maps[0];
    const Covers *covers = &survey->cells->covers;
    uint32_t winner = map_locate(map, placed);
    VECTOR(Nearness) of_zones = {0};
    Nearness other = nowhere();
    Indexes zones = {0};

    for (size_t zone = 0; zone < map->subdivision.zones.ids.count; zone++)
        vector_push(&of_zones, nowhere());
    if (!of_zones.items)
        return HUGE_VAL;
    for (CellKind kind = CELL_EDGE; kind <= CELL_VERTEX; kind++) {
        for (Cell cell = {kind, 0};
             cell.index < arrangement_size(&survey->cells->arrangement, kind); cell.index++) {
            Nearness own = nearness_of_cell(survey, point, cell);

            zones.count = 0;
            set_list(&covers->nodes, covers_get(covers, cell), &zones);
            for (size_t i = 0; i < zones.count; i++)
                keep_nearer(&of_zones.items[zones.items[i]], own);
            if (touches_other(survey, cell, winner))
                keep_nearer(&other, own);
        }
    }
    zones.count = 0;
    map_locate_all(map, placed, &zones);
    for (size_t i = 0; i < zones.count; i++)
        of_zones.items[zones.items[i]] = nearness_of(point, point);
    for (size_t zone = 0; zone < of_zones.count; zone++)
        of_zones.items[zone].closeness.id = (int)zone;
    qsort(of_zones.items, of_zones.count, sizeof(Nearness), nearness_order);
    for (size_t i = 0; i < of_zones.count; i++) {
        Nearness own = of_zones.items[i];

        vector_push(all, (Neighbour){{.id = own.closeness.id},
                                     i < zones.count,
                                     metres_at(own.closeness),
                                     own.is_tie ? ANY_PLACE : degrees_of(own.closest),
                                     {0, 0}});
    }
    vector_free(&of_zones);
    vector_free(&zones);
    return compare_closeness(other.closeness, nowhere().closeness) > 0 ? metres_at(other.closeness)
                                                                       : HUGE_VAL;
}

/* Keeps the first few zones, if a distance clearly parts them from the others. */
static double draw_limit(Survey *survey, Neighbours *all)
{
    size_t count = (size_t)draw(survey->scene, 1, 4);

    if (!all->items || count >= all->count || all->items[count].distance < 1e-280 ||
        all->items[count].distance < all->items[count - 1].distance * (1 + 1e-11))
        return HUGE_VAL;
    all->count = count;
    return draw(survey->scene, 0, 1) ? fmax(all->items[count - 1].distance * (1 + 1e-12), 1e-285)
                                     : all->items[count].distance * (1 - 1e-12);
}

static bool survey_at(Survey *survey, Vec2 degrees)
{
    const Surveyors *surveyors = &survey->surveyors;
    Position placed = position_of_doubles(degrees);
    Neighbours all = {0};
    double margin;

    map_place(surveyors->maps[0], &placed);
    if (survey->cells) {
        margin = measure_all(survey, direction_of(degrees), &placed, &all);
    } else {
        margin = zoning_margin(surveyors->zonings[0], &placed, NULL);
        all = survey_nearby(surveyors, 0, &placed, HUGE_VAL, SIZE_MAX);
        /* Each point of an edge is as close as any other to the pole of its circle. */
        for (size_t i = 0; i < all.count; i++) {
            if (fabs(all.items[i].distance / EARTH_RADIUS - M_PI_2) < 1e-14)
                all.items[i].closest = ANY_PLACE;
        }
    }
    bool same = all_find_margin(surveyors, &placed, margin, FOR_DISTANCES) &&
                all_find_nearby(surveyors, &placed, HUGE_VAL, (size_t)draw(survey->scene, 1, 9),
                                &all, FOR_DISTANCES);
    double limit = draw_limit(survey, &all);

    same = same && all_find_nearby(surveyors, &placed, limit, SIZE_MAX, &all, FOR_DISTANCES);
    vector_free(&all);
    return CHECK_THAT(same, "at (%.17g, %.17g)", degrees.x, degrees.y);
}

/* A route runs along a stroke or over its corners, or between queries. */
static void draw_route(Survey *survey, Stroke *route)
{
    Scene *scene = survey->scene;
    const Stroke *stroke = &scene->strokes[draw(scene, 0, scene->count - 1)];

    do {
        route->count = draw(scene, 2, 4);
        for (int i = 0; i < route->count; i++) {
            int way = draw(scene, 0, 2);

            route->corners[i] =
                way == 0 ? stroke->corners[draw(scene, 0, stroke->count - 1)]
                : way == 1
                    ? draw_point(scene)
                    : survey->queries->items[draw(scene, 0, (int)survey->queries->count - 1)];
        }
    } while (joins_antipodes(route));
}

typedef VECTOR(Direction) Directions;

/* Keeps the cuts distinct, and in order along the arc. */
static void add_cut(Directions *cuts, const Arc *arc, Direction cut)
{
    if (!arc_holds(arc, cut))
        return;
    Direction ahead = cross(arc->normal, cut);
    size_t place = 0;

    while (place < cuts->count && side(ahead, cuts->items[place]) < 0)
        place++;
    if (place < cuts->count && side(ahead, cuts->items[place]) == 0)
        return;
    vector_push(cuts, cut);
    memmove(cuts->items + place + 1, cuts->items + place,
            (cuts->count - 1 - place) * sizeof(Direction));
    cuts->items[place] = cut;
}

static void add_leg(const Survey *survey, const Arc *arc, Stretches *expected)
{
    const Oracle *oracle = survey->oracle;
    Directions cuts = {0};

    add_cut(&cuts, arc, arc->from);
    add_cut(&cuts, arc, arc->to);
    for (size_t i = 0; i < oracle->vertices.count; i++)
        add_cut(&cuts, arc, oracle->vertices.items[i]);
    for (size_t i = 0; i < oracle->edges.count; i++) {
        const Arc *edge = &oracle->edges.items[i].arc;
        int end = side(arc->normal, edge->to);

        if (end * side(arc->normal, edge->from) < 0)
            add_cut(&cuts, arc, scaled(cross(arc->normal, edge->normal), whole(end)));
    }
    for (size_t i = 1; i < cuts.count; i++) {
        Direction from = cuts.items[i - 1];
        Direction to = cuts.items[i];
        Ids ids = oracle_covers(oracle, sum_of(from, to));
        uint32_t zone =
            ids ? zones_find(&survey->surveyors.maps[0]->subdivision.zones, __builtin_ctzll(ids))
                : NONE;

        stretches_add(expected, (RoutePiece){zone, degrees_of(from), degrees_of(to),
                                             metres_at(closeness_of(from, to, 0)),
                                             expected->list.count == 0, i == 1});
    }
    vector_free(&cuts);
}

static bool survey_route(Survey *survey)
{
    Scene alone = {.count = 1, .strokes = {{.kind = PART_LINE}}};
    const Stroke *route = alone.strokes;
    Stretches expected = {0};
    Layer layer = {0};

    draw_route(survey, alone.strokes);
    scene_to_layer(&alone, false, &layer);
    if (!survey->cells || !survey->scene->has_ids)
        expected = survey_along(&survey->surveyors, 0, &layer);
    for (int i = 1; survey->cells && survey->scene->has_ids && i < route->count; i++) {
        Arc arc = arc_between(direction_of(route->corners[i - 1]), direction_of(route->corners[i]));

        if (!is_zero(arc.normal))
            add_leg(survey, &arc, &expected);
    }
    bool same = all_find_stretches(&survey->surveyors, &layer, &expected, FOR_LENGTHS);

    if (!same)
        scene_print(&alone);
    stretches_free(&expected);
    layer_free(&layer);
    return same;
}

/* `table` may be NULL. */
static bool survey_all(Survey survey, const Map *whole_map, const Map *in_sheets, Table *table)
{
    bool same = true;

    surveyors_open(&survey.surveyors, whole_map, in_sheets, table);
    for (int i = 0; same && i < POINTS_SURVEYED + ROUTES_SURVEYED; i++) {
        size_t mark = stack_top;
        Vec2 at = survey.queries->items[draw(survey.scene, 0, (int)survey.queries->count - 1)];

        same = i < POINTS_SURVEYED ? survey_at(&survey, at) : survey_route(&survey);
        stack_top = mark;
    }
    surveyors_close(&survey.surveyors);
    return same;
}

typedef struct Listing {
    const Map *map;
    const Vec2s *queries;
    const double *areas; /* by id, in square metres */
    bool same;
} Listing;

static void check_zone_shape(void *context, uint32_t zone, const ZoneShape *shape)
{
    Listing *listing = context;
    double area = listing->areas[listing->map->subdivision.zones.ids.items[zone]];
    Indexes zones = {0};

    listing->same &= CHECK_THAT(fabs(shape->area - area) < 1e-9 * EARTH_RADIUS * EARTH_RADIUS,
                                "zone %u has the area %.17g, not %.17g", zone, shape->area, area);
    for (size_t i = 0; i < listing->queries->count; i++) {
        Vec2 at = listing->queries->items[i];
        Position placed = position_of_doubles(at);

        at.x = remainder(at.x, 360);
        map_place(listing->map, &placed);
        zones.count = 0;
        map_locate_all(listing->map, &placed, &zones);
        for (size_t j = 0; j < zones.count; j++) {
            listing->same &=
                CHECK_THAT(zones.items[j] != zone || bounds_hold(&shape->bounds, at),
                           "the bounds of zone %u lack (%.17g, %.17g)", zone, at.x, at.y);
        }
    }
    vector_free(&zones);
}

/* Each zone of a map with ids has its area, and bounds that hold the queries that it covers. */
static bool zones_have_shapes(const Map *map, const Vec2s *queries, const double *areas)
{
    Listing listing = {map, queries, areas, true};

    zone_shapes_visit(&map->subdivision, check_zone_shape, &listing);
    return listing.same;
}

#endif
