/*
 * Nearby zones and margins on curved maps. Distances are held against those that distances.h
 * measures in doubles, so they are known only to some slack.
 */
#ifndef PTLOC_TEST_PROPERTY_CURVES_PROXIMITY_H
#define PTLOC_TEST_PROPERTY_CURVES_PROXIMITY_H

#include "property/curves/distances.h"
#include "proximity/margin.h"
#include "support/check.h"
#include "support/surveyors.h"

typedef struct Survey {
    const Scene *scene;
    const Surveyors *surveyors;
    const Vec2s *witnesses; /* points at which the whole map is known to answer rightly */
    Vec2 at;
    double slack; /* in the scene's units */
} Survey;

static Vec2 to_scene(const Survey *survey, Vec2 at)
{
    size_t used = numbers_used;
    Vec2 moved = rough(scene_from_map(survey->scene, spot(at.x, at.y)));

    numbers_used = used;
    return moved;
}

static bool is_true_neighbour(const Survey *survey, Neighbour found)
{
    const Shape *shape = &survey->scene->shapes[found.zone.id];
    Vec2 at = to_scene(survey, survey->at);
    double distance = found.distance / mpq_get_d(survey->scene->scale);

    if (found.covers)
        return distance == 0;
    Vec2 closest = to_scene(survey, found.closest);

    return fabs(distance - shape_distance(shape, at)) <= survey->slack &&
           fabs(distance - hypot(closest.x - at.x, closest.y - at.y)) <= 2 * survey->slack &&
           shape_distance(shape, closest) <= 2 * survey->slack;
}

/* All zones come once and in order, and a shorter list is as far as the start of the long one. */
static bool finds_neighbours(const Survey *survey, size_t index)
{
    Position point = position_of_doubles(survey->at);
    Neighbours all = survey_nearby(survey->surveyors, index, &point, HUGE_VAL, SIZE_MAX);
    Neighbours few = survey_nearby(survey->surveyors, index, &point, HUGE_VAL, 2);
    double scale = mpq_get_d(survey->scene->scale);
    bool is_listed[SHAPES_MAX] = {0};
    Indexes covering = {0};

    map_locate_all(survey->surveyors->maps[0], &point, &covering);
    bool same = CHECK(all.count == (size_t)survey->scene->count && few.count == 2);

    for (size_t i = 0; same && i < all.count; i++) {
        Neighbour own = all.items[i];

        same = CHECK_THAT(!is_listed[own.zone.id] && own.covers == (i < covering.count) &&
                              (!own.covers || own.zone.id == covering.items[i]) &&
                              (i == 0 || own.distance >= all.items[i - 1].distance) &&
                              is_true_neighbour(survey, own),
                          "zone %d is not at %.17g", (int)own.zone.id + 1, own.distance) &&
               CHECK(i >= few.count ||
                     fabs(few.items[i].distance - own.distance) <= survey->slack * scale);
        is_listed[own.zone.id] = true;
    }
    vector_free(&all);
    vector_free(&few);
    vector_free(&covering);
    return same;
}

/* The answer stays up to the nearest stroke, and no witness within the margin has another. */
static bool finds_margin(const Survey *survey)
{
    const Map *map = survey->surveyors->maps[0];
    Position point = position_of_doubles(survey->at);
    uint32_t winner = map_locate(map, &point);
    Vec2 at = to_scene(survey, survey->at);
    double scale = mpq_get_d(survey->scene->scale);
    double margin = zoning_margin(survey->surveyors->zonings[0], &point, NULL);
    double least = HUGE_VAL;
    double most = HUGE_VAL;

    for (int i = 0; i < survey->scene->count; i++) {
        double distance = shape_distance(&survey->scene->shapes[i], at);

        least = fmin(least, distance);
        if ((uint32_t)i < winner)
            most = fmin(most, distance);
    }
    for (size_t i = 0; i < survey->witnesses->count; i += 4) {
        Position witness = position_of_doubles(survey->witnesses->items[i]);

        if (map_locate(map, &witness) != winner)
            most = fmin(most, hypot(witness.at.x / scale - point.at.x / scale,
                                    witness.at.y / scale - point.at.y / scale));
    }
    return CHECK_THAT(margin / scale >= least - survey->slack &&
                          margin / scale <= most + 2 * survey->slack,
                      "the margin %.17g is not from %.17g to %.17g", margin / scale, least, most) &&
           all_find_margin(survey->surveyors, &point, margin,
                           (Leeway){0, survey->slack * scale, 0});
}

static bool survey_at(const Survey *survey)
{
    bool same = finds_margin(survey);

    for (size_t index = 0; same && index < survey->surveyors->count; index++)
        same = finds_neighbours(survey, index);
    return CHECK_THAT(same, "at (%.17g, %.17g)", survey->at.x, survey->at.y);
}

#endif
