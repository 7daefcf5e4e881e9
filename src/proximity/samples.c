/* The points go to the index as one batch. Those that it leaves undecided are then asked alone. */
#include "proximity/samples.h"

_Static_assert(SHOT_CONTACTS <= METHOD_BATCH_MAX, "a shot's samples make one batch");

/* A point there has other places in the chart, at which a zone may touch it unseen. */
static bool is_on_border(const Surface *surface, Vec2 at)
{
    if (LIKELY(!surface->type->to_chart))
        return false;
    Bounds chart = surface_chart(surface);

    return at.x == chart.least.x || at.x == chart.most.x || at.y == chart.least.y ||
           at.y == chart.most.y;
}

/* A point after a spot and before the next contact, which may be NULL. A corner is the cheapest. */
static Position point_after(Arena *arena, const Surface *surface, const Route *route,
                            const Spot *spot, const Spot *next)
{
    uint32_t leg = spot->leg + spot_ends_leg(spot, route);
    Position end = route_segment(route, leg).to;
    bool is_cut = next && next->leg == leg;

    if (!is_cut && !is_on_border(surface, end.at))
        return end;
    Heading heading = heading_of(route, leg);

    return heading_point_between(arena, &heading, &spot->at, is_cut ? &next->at : &end);
}

static Sample sample_of(Zoning *zoning, Winner winner, Arena *arena)
{
    return winner.zone == NONE ? (Sample){0}
                               : (Sample){true, zone_name_copy(arena, winner_name(zoning, winner))};
}

void take_samples(Zoning *zoning, const Route *route, const Spot *start, const Contacts *contacts,
                  size_t count, Arena *arena, Sample *samples)
{
    Position points[SHOT_CONTACTS];
    Vec2 rounded[SHOT_CONTACTS] = {0};
    Winner winners[SHOT_CONTACTS];

    assert(count >= 1 && count <= SHOT_CONTACTS);
    for (size_t i = 0; i < count; i++) {
        points[i] = point_after(arena, zoning_surface(zoning), route,
                                i > 0 ? contacts->in_order[i - 1] : start,
                                i < contacts->count ? contacts->in_order[i] : NULL);
        rounded[i] = points[i].at;
    }
    zoning_find_winners_in_chart(zoning, rounded, count, winners);

    /* A point that is asked alone may release the tiles of the batch's winners. */
    for (size_t i = 0; i < count; i++) {
        if (winners[i].zone != ZONE_UNDECIDED)
            samples[i] = sample_of(zoning, winners[i], arena);
    }
    for (size_t i = 0; i < count; i++) {
        if (winners[i].zone != ZONE_UNDECIDED)
            continue;
        Position point = position_as_rational(arena, &points[i]);

        samples[i] = sample_of(zoning, zoning_locate(zoning, &point), arena);
    }
}
