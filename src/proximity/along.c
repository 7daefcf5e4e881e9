/*
 * The walk along a curve of Haran, "Efficient Point Location in General Planar Subdivisions Using
 * Landmarks" (2006), with one change. She scans the boundary of each face that the curve enters.
 * Here a shot through the tree of borders finds the way out, so a large face costs no more than a
 * small one, and borders of zones that lose are passed unseen.
 *
 * After each contact the map's own index locates a point before the next. So no case of a route
 * through a vertex or along an edge needs code of its own, and a needless contact does no harm.
 */
#include "proximity/along.h"

#include "proximity/contact.h"

/* The most legs in one shot. */
#define SHOT_LEGS 32

typedef struct Walker {
    const Zoning *zoning;
    Arena *arena;
    Stretches *stretches;
    Route route;
    Spot here; /* never the end of its leg */
    Spot next;
    Vec2 drift;        /* the whole periods from the chart to where the route is reported */
    bool is_at_corner; /* whether the last point of the stretch is one that it must keep */
} Walker;

static Curve segment_of(const Walker *walker, uint32_t leg)
{
    return curve_in(walker->route.points, walker->route.legs.items[leg].ends);
}

/* How a leg is joined to the one before it. The route has a gap after its last. */
static Joint joint_of(const Walker *walker, uint32_t leg)
{
    return leg < walker->route.legs.count ? walker->route.legs.items[leg].joint : JOINT_GAP;
}

/* Whether a leg is the first of its edge, or comes after the last. */
static bool starts_edge(const Walker *walker, uint32_t leg)
{
    const Leg *legs = walker->route.legs.items;

    return leg == 0 || leg == walker->route.legs.count || legs[leg].edge != legs[leg - 1].edge;
}

/* A point there has other places in the chart, at which a zone may touch it unseen. */
static bool is_on_border(const Surface *surface, Vec2 at)
{
    if (LIKELY(!surface->type->to_chart))
        return false;
    Bounds chart = surface_chart(surface);

    return at.x == chart.least.x || at.x == chart.most.x || at.y == chart.least.y ||
           at.y == chart.most.y;
}

/* The answer just after the walker's spot. */
static bool locate_ahead(Walker *walker, ZoneName *winner)
{
    const Surface *surface = walker->zoning->surface;
    const Spot *here = &walker->here;
    Position end = segment_of(walker, here->leg).to;
    bool is_cut =
        find_contact(walker->zoning, &walker->route, here, here->leg + 1, NULL, &walker->next);
    Arena scratch;

    arena_init(&scratch);
    Position sample = is_cut || is_on_border(surface, end.at)
                          ? leg_point_between(&scratch, &walker->route, here->leg, &here->at,
                                              is_cut ? &walker->next.at : &end)
                          : end;
    bool has_zone = zoning_locate(walker->zoning, &sample, winner);

    arena_release(&scratch);
    return has_zone;
}

/* Adds a point of the chart. If it is a corner of the route, `given` is how the user wrote it. */
static void add_point(Walker *walker, Vec2 charted, const Vec2 *given)
{
    const Surface *surface = walker->zoning->surface;
    Stretches *stretches = walker->stretches;
    Vec2 at = given ? *given : surface_from_chart(surface, charted);

    if (UNLIKELY(surface->type->periods))
        at = period_copy_near(surface->period, at,
                              (Vec2){charted.x + walker->drift.x, charted.y + walker->drift.y});
    if (walker->is_at_corner) {
        vector_push(&stretches->points, at);
        vector_last(&stretches->list).corners.count++;
    } else {
        vector_last(&stretches->points) = at;
    }
    walker->is_at_corner = given;
}

static const Vec2 *corner_of(const Walker *walker, uint32_t leg, uint32_t end)
{
    return &walker->route.layer->points.rounded.items[walker->route.legs.items[leg].edge + end];
}

/* A route is reported unrolled: from where it was given to start, and without jumps. */
static void cross_joint(Walker *walker)
{
    const Spot *here = &walker->here;
    Vec2 near = joint_of(walker, here->leg) == JOINT_GAP ? *corner_of(walker, here->leg, 0)
                                                         : vector_last(&walker->stretches->points);
    Vec2 copy = period_copy_near(walker->zoning->surface->period, here->at.at, near);

    walker->drift = (Vec2){copy.x - here->at.at.x, copy.y - here->at.at.y};
}

/* Starts a stretch at the walker's spot, unless the last one goes on. */
static void choose_stretch(Walker *walker)
{
    Stretches *stretches = walker->stretches;
    const Spot *here = &walker->here;
    Position first = segment_of(walker, here->leg).from;
    bool is_at_start = position_compare(&here->at, &first) == 0;
    Stretch own = {.corners.first = vector_size(&stretches->points)};

    if (is_at_start && joint_of(walker, here->leg) != JOINT_CORNER)
        cross_joint(walker);
    own.has_zone = locate_ahead(walker, &own.zone);
    if (!is_at_start || joint_of(walker, here->leg) != JOINT_GAP) {
        const Stretch *last = &vector_last(&stretches->list);

        if (own.has_zone == last->has_zone &&
            (!own.has_zone || zone_name_compare(walker->zoning, own.zone, last->zone) == 0))
            return;
    }
    own.zone = zone_name_copy(walker->arena, own.zone);
    vector_push(&stretches->list, own);
    walker->is_at_corner = true;
    add_point(walker, here->at.at,
              is_at_start && starts_edge(walker, here->leg) ? corner_of(walker, here->leg, 0)
                                                            : NULL);
    walker->is_at_corner = true;
}

/* Moves on to the start of a later leg. */
static void pass_legs(Walker *walker, uint32_t end)
{
    const Surface *surface = walker->zoning->surface;
    const Route *route = &walker->route;
    double *length = &vector_last(&walker->stretches->list).length;

    for (uint32_t leg = walker->here.leg; leg < end; leg++) {
        Position from = position_in(route->points, route->legs.items[leg].ends.from);
        Position to = position_in(route->points, route->legs.items[leg].ends.to);

        *length +=
            surface->type->metric->length(leg == walker->here.leg ? &walker->here.at : &from, &to);
        add_point(walker, to.at, starts_edge(walker, leg + 1) ? corner_of(walker, leg, 1) : NULL);
    }
    walker->here.leg = end;
    if (end < route->legs.count) {
        Position start = segment_of(walker, end).from;

        spot_set(&walker->here, end, &start);
    }
}

static void move_to_contact(Walker *walker)
{
    const Surface *surface = walker->zoning->surface;
    Spot contact = walker->next;
    Position end = segment_of(walker, contact.leg).to;

    if (position_compare(&contact.at, &end) == 0) {
        pass_legs(walker, contact.leg + 1);
        return;
    }
    if (contact.leg > walker->here.leg)
        pass_legs(walker, contact.leg);
    vector_last(&walker->stretches->list).length +=
        surface->type->metric->length(&walker->here.at, &contact.at);
    add_point(walker, contact.at.at, NULL);
    walker->next = walker->here;
    walker->here = contact;
}

/* Walks on while the answer surely stays: to a contact, or to a break in the chart. */
static void walk_stretch(Walker *walker)
{
    for (bool goes_on = true; goes_on;) {
        const Stretch *stretch = &vector_last(&walker->stretches->list);
        uint32_t end = walker->here.leg + 1;

        host_check_interrupt();
        while (end - walker->here.leg < SHOT_LEGS && joint_of(walker, end) == JOINT_CORNER)
            end++;
        bool is_cut = find_contact(walker->zoning, &walker->route, &walker->here, end,
                                   stretch->has_zone ? &stretch->zone : NULL, &walker->next);

        if (is_cut)
            move_to_contact(walker);
        else
            pass_legs(walker, end);
        goes_on = !is_cut && joint_of(walker, end) == JOINT_CORNER;
    }
}

/* Stretches that are all too short to measure get equal shares. */
static void share_out(Stretches *stretches, const Layer *line)
{
    size_t count = stretches->list.count;
    double total = 0;
    double before = 0;

    for (size_t i = 0; i < count; i++)
        total += stretches->list.items[i].length;
    if (!isfinite(total))
        host_fail(FAULT_LIMIT, "Scale the coordinates down.", "%s is too long to measure",
                  line->subject);
    for (size_t i = 0; i < count; i++) {
        Stretch *stretch = &stretches->list.items[i];

        before += stretch->length;
        stretch->start = i > 0 ? stretch[-1].finish : 0;
        stretch->finish = total > 0 ? before / total : (double)(i + 1) / (double)count;
    }
}

static void add_waypoints(Stretches *stretches, const Surface *surface)
{
    Vec2s given = stretches->points;

    stretches->points = (Vec2s){0};
    for (size_t i = 0; i < stretches->list.count; i++) {
        Polyline *corners = &stretches->list.items[i].corners;
        uint32_t first = vector_size(&stretches->points);

        vector_push(&stretches->points, given.items[corners->first]);
        for (uint32_t j = 1; j < corners->count; j++)
            surface_add_edge(surface, given.items[corners->first + j], &stretches->points);
        *corners = (Polyline){first, vector_size(&stretches->points) - first};
    }
    vector_free(&given);
}

void zoning_along(const Zoning *zoning, const Layer *line, Arena *arena, Stretches *stretches)
{
    Walker walker = {.zoning = zoning, .arena = arena, .stretches = stretches};

    if (zoning->map && arrangement_is(&zoning->map->subdivision.arrangement, KIND_CURVED))
        fail_on_arcs();
    route_init(&walker.route, line, zoning->surface);
    if (walker.route.legs.count > 0) {
        Position start = segment_of(&walker, 0).from;

        spot_set(&walker.here, 0, &start);
    }
    while (walker.here.leg < walker.route.legs.count) {
        choose_stretch(&walker);
        walk_stretch(&walker);
    }
    if (UNLIKELY(zoning->surface->type->periods))
        add_waypoints(stretches, zoning->surface);
    share_out(stretches, line);
    route_free(&walker.route);
    vector_free(&walker.here.digits);
    vector_free(&walker.next.digits);
}

void stretches_free(Stretches *stretches)
{
    vector_free(&stretches->list);
    vector_free(&stretches->points);
}
