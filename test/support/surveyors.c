/* Asking each form of a map, and comparing. */
#include "support/surveyors.h"

#include "proximity/margin.h"
#include "support/check.h"
#include "surface/sphere/chart.h"

void surveyors_open(Surveyors *surveyors, const Map *whole, const Map *in_sheets, Table *table)
{
    const Map *maps[] = {whole, in_sheets};

    *surveyors = (Surveyors){0};
    for (size_t i = 0; i < COUNT_OF(maps) && maps[i]; i++) {
        borders_build(&surveyors->borders[i], maps[i]);
        map_zoning_init(&surveyors->of_maps[i], maps[i]);
        surveyors->of_maps[i].tile.borders = &surveyors->borders[i];
        surveyors->maps[i] = maps[i];
        surveyors->zonings[surveyors->count++] = &surveyors->of_maps[i].zoning;
    }
    if (table)
        surveyors->zonings[surveyors->count++] = &table->usual.view.zoning;
}

void surveyors_close(Surveyors *surveyors)
{
    for (size_t i = 0; i < COUNT_OF(surveyors->borders); i++)
        borders_free(&surveyors->borders[i]);
}

static const char *form_of(const Surveyors *surveyors, size_t index)
{
    return index == 0 ? "whole" : surveyors->maps[index] ? "in sheets" : "in tiles";
}

static ZoneName numbered(const Surveyors *surveyors, size_t index, ZoneName name)
{
    const Zones *zones = &surveyors->maps[0]->subdivision.zones;

    for (uint32_t zone = 0; zone < zones->ids.count; zone++) {
        if (zone_name_compare(surveyors->zonings[index], zone_name(zones, zone), name) == 0)
            return (ZoneName){.id = zone};
    }
    return (ZoneName){.id = -1};
}

Neighbours survey_nearby(const Surveyors *surveyors, size_t index, const Position *point,
                         double max_distance, size_t max_count)
{
    Neighbours found = {0};
    Arena arena;

    arena_init(&arena);
    zoning_nearby(surveyors->zonings[index], point, NULL, max_distance, max_count, &arena, &found);
    for (size_t i = 0; i < found.count; i++)
        found.items[i].zone = numbered(surveyors, index, found.items[i].zone);
    arena_release(&arena);
    return found;
}

Stretches survey_along(const Surveyors *surveyors, size_t index, const Layer *line)
{
    Stretches found = {0};
    Arena arena;

    arena_init(&arena);
    zoning_along(surveyors->zonings[index], line, &arena, &found);
    for (size_t i = 0; i < found.list.count; i++) {
        Stretch *stretch = &found.list.items[i];

        stretch->zone =
            stretch->has_zone ? numbered(surveyors, index, stretch->zone) : (ZoneName){.id = NONE};
    }
    arena_release(&arena);
    return found;
}

static bool is_near(double found, double expected, Leeway leeway)
{
    double most = leeway.relative * fmin(expected, DBL_MAX) + leeway.absolute;

    return found == expected || fabs(fmin(found, DBL_MAX) - fmin(expected, DBL_MAX)) <= most;
}

/* Beyond the doubles, a point rounds to infinity, while the oracle's stops short of it. */
static Vec2 clamped(Vec2 at)
{
    return (Vec2){fmax(fmin(at.x, DBL_MAX), -DBL_MAX), fmax(fmin(at.y, DBL_MAX), -DBL_MAX)};
}

static bool is_at(const Surveyors *surveyors, Vec2 found, Vec2 expected, Leeway leeway)
{
    if (isnan(expected.x) || vec2_equal(clamped(found), clamped(expected)))
        return true;
    if (zoning_surface(surveyors->zonings[0])->type->is_flat)
        return fabs(found.x - expected.x) <= leeway.place &&
               fabs(found.y - expected.y) <= leeway.place;
    Vec2 at[2];

    if (!sphere_chart(found, &at[0]) || !sphere_chart(expected, &at[1]))
        return false;
    Vec3 a = sphere_unit(at[0]);
    Vec3 b = sphere_unit(at[1]);

    return hypot(hypot(a.x - b.x, a.y - b.y), a.z - b.z) <= leeway.place;
}

static bool is_neighbour(const Surveyors *surveyors, Neighbour found, Neighbour expected,
                         Leeway leeway)
{
    return CHECK_THAT(found.zone.id == expected.zone.id && found.covers == expected.covers &&
                          is_near(found.distance, expected.distance, leeway),
                      "zone %d is at %.17g, not zone %d at %.17g", (int)found.zone.id,
                      found.distance, (int)expected.zone.id, expected.distance) &&
           CHECK_THAT(found.covers || is_at(surveyors, found.closest, expected.closest, leeway),
                      "zone %d is closest at (%.17g, %.17g), not (%.17g, %.17g)",
                      (int)found.zone.id, found.closest.x, found.closest.y, expected.closest.x,
                      expected.closest.y);
}

bool all_find_nearby(const Surveyors *surveyors, const Position *point, double max_distance,
                     size_t max_count, const Neighbours *expected, Leeway leeway)
{
    size_t count = MINIMUM(expected->count, max_count);
    bool same = true;

    for (size_t index = 0; same && index < surveyors->count; index++) {
        Neighbours found = survey_nearby(surveyors, index, point, max_distance, max_count);

        same = CHECK_THAT(found.count == count, "%zu zones are near, not %zu", found.count, count);
        for (size_t i = 0; same && i < count; i++)
            same = is_neighbour(surveyors, found.items[i], expected->items[i], leeway);
        CHECK_THAT(same, "%s, for up to %zu within %.17g", form_of(surveyors, index), max_count,
                   max_distance);
        vector_free(&found);
    }
    return same;
}

bool all_find_margin(const Surveyors *surveyors, const Position *point, double expected,
                     Leeway leeway)
{
    bool same = true;

    for (size_t index = 0; same && index < surveyors->count; index++) {
        double margin = zoning_margin(surveyors->zonings[index], point, NULL);

        same = CHECK_THAT(is_near(margin, expected, leeway), "%s, the margin is %.17g, not %.17g",
                          form_of(surveyors, index), margin, expected);
    }
    return same;
}

static bool has_shares(const Stretches *found)
{
    double total = 0;
    double finish = 0;
    bool holds = true;

    for (size_t i = 0; i < found->list.count; i++)
        total += found->list.items[i].length;
    for (size_t i = 0; i < found->list.count; i++) {
        Stretch own = found->list.items[i];

        holds &= own.start == finish && own.finish >= own.start &&
                 (total == 0 || fabs(own.finish - own.start - own.length / total) < 1e-12);
        finish = own.finish;
    }
    return CHECK_THAT(holds && finish == (found->list.count > 0), "the shares are wrong");
}

static bool has_stretch(const Surveyors *surveyors, const Stretches *found,
                        const Stretches *expected, size_t index, Leeway leeway)
{
    Stretch own = found->list.items[index];
    Stretch other = expected->list.items[index];
    bool same =
        CHECK_THAT(own.zone.id == other.zone.id && own.corners.count == other.corners.count &&
                       is_near(own.length, other.length, leeway),
                   "stretch %zu has zone %d, %u points and length %.17g, not %d, %u and %.17g",
                   index, (int)own.zone.id, own.corners.count, own.length, (int)other.zone.id,
                   other.corners.count, other.length);

    for (uint32_t i = 0; same && i < own.corners.count; i++) {
        Vec2 at = found->points.items[own.corners.first + i];
        Vec2 right = expected->points.items[other.corners.first + i];

        same = CHECK_THAT(is_at(surveyors, at, right, leeway),
                          "stretch %zu has the point (%.17g, %.17g), not (%.17g, %.17g)", index,
                          at.x, at.y, right.x, right.y);
    }
    return same;
}

/* Sheets and tiles meet a route at more points than the whole map does. That must not show. */
static bool has_same_lengths(const Stretches *found, const Stretches *whole)
{
    bool same = true;

    for (size_t i = 0; same && i < found->list.count; i++)
        same = CHECK_THAT(found->list.items[i].length == whole->list.items[i].length,
                          "stretch %zu has the length %.17g, but %.17g in the whole map", i,
                          found->list.items[i].length, whole->list.items[i].length);
    return same;
}

bool all_find_stretches(const Surveyors *surveyors, const Layer *line, const Stretches *expected,
                        Leeway leeway)
{
    Stretches found[COUNT_OF(surveyors->zonings)];
    size_t index = 0;
    bool same = true;

    for (; same && index < surveyors->count; index++) {
        const Stretches *own = &found[index];

        found[index] = survey_along(surveyors, index, line);
        for (size_t i = 0; same && i < MINIMUM(own->list.count, expected->list.count); i++)
            same = has_stretch(surveyors, own, expected, i, leeway);
        same = CHECK_THAT(same && own->list.count == expected->list.count && has_shares(own) &&
                              has_same_lengths(own, &found[0]),
                          "%s, with %zu stretches for %zu", form_of(surveyors, index),
                          own->list.count, expected->list.count);
    }
    while (index > 0)
        stretches_free(&found[--index]);
    return same;
}

void stretches_add(Stretches *stretches, RoutePiece piece)
{
    if (piece.follows_gap || vector_last(&stretches->list).zone.id != piece.zone) {
        vector_push(&stretches->list, (Stretch){.has_zone = piece.zone != NONE,
                                                .zone.id = piece.zone,
                                                .corners = {vector_size(&stretches->points), 1}});
        vector_push(&stretches->points, piece.from);
    } else if (!piece.starts_at_corner) {
        stretches->points.count--;
        vector_last(&stretches->list).corners.count--;
    }
    vector_push(&stretches->points, piece.to);
    vector_last(&stretches->list).corners.count++;
    vector_last(&stretches->list).length += piece.length;
}
