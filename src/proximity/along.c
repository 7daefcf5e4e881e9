/*
 * The walk along a curve of Haran, "Efficient Point Location in General Planar Subdivisions Using
 * Landmarks" (2006), with one change. She scans the boundary of each face that the curve enters.
 * Here a shot through the tree of borders finds the way out, so a large face costs no more than a
 * small one, and borders of zones that lose are passed unseen.
 *
 * After each contact the map's own index locates a point before the next. So no case of a route
 * through a vertex or along an edge needs code of its own. A needless contact, as sheets and tiles
 * make, leaves no trace: lengths are measured between corners and the ends of stretches.
 */
#include "proximity/along.h"

#include "proximity/contact.h"

typedef struct Walker {
    Zoning *zoning;
    Arena *arena;
    Stretches *stretches;
    Route route;
    Spot here; /* never the end of its leg */
    Spot next;
    Spot begun; /* where the stretch began, if that is inside the walker's leg */
    bool has_begun_in_leg;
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

/* A shot from the walker's spot. The contact, if it has one, is the walker's next spot. */
typedef struct Reach {
    uint32_t end; /* of the legs that it took */
    bool is_cut;
} Reach;

static Reach shoot(Walker *walker, const ZoneName *winner)
{
    uint32_t end = walker->here.leg + 1;

    host_check_interrupt();
    while (end - walker->here.leg < SHOT_LEGS && joint_of(walker, end) == JOINT_CORNER)
        end++;
    return (Reach){end, find_contact(walker->zoning, &walker->route, &walker->here, end, winner,
                                     &walker->next)};
}

/* The answer just after the walker's spot, given a shot at all borders. */
static bool locate_ahead(Walker *walker, Reach reach, ZoneName *winner)
{
    const Surface *surface = zoning_surface(walker->zoning);
    const Spot *here = &walker->here;
    Position end = segment_of(walker, here->leg).to;
    bool is_cut = reach.is_cut && walker->next.leg == here->leg;
    Arena scratch;

    arena_init(&scratch);
    Position sample = is_cut || is_on_border(surface, end.at)
                          ? leg_point_between(&scratch, &walker->route, here->leg, &here->at,
                                              is_cut ? &walker->next.at : &end)
                          : end;
    Winner found = zoning_locate(walker->zoning, &sample);

    arena_release(&scratch);
    if (found.zone != NONE)
        *winner = winner_name(walker->zoning, found);
    return found.zone != NONE;
}

/* Lengthens the last stretch up to a point of a leg: from the leg's start, or from its own. */
static void measure_to(Walker *walker, uint32_t leg, const Position *to)
{
    Position from = position_in(walker->route.points, walker->route.legs.items[leg].ends.from);

    vector_last(&walker->stretches->list).length +=
        zoning_surface(walker->zoning)
            ->type->metric->length(walker->has_begun_in_leg ? &walker->begun.at : &from, to);
    walker->has_begun_in_leg = false;
}

/* Adds a point of the chart. If it is a corner of the route, `given` is how the user wrote it. */
static void add_point(Walker *walker, Vec2 charted, const Vec2 *given)
{
    const Surface *surface = zoning_surface(walker->zoning);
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
    Vec2 copy = period_copy_near(zoning_surface(walker->zoning)->period, here->at.at, near);

    walker->drift = (Vec2){copy.x - here->at.at.x, copy.y - here->at.at.y};
}

/* Starts a stretch at the walker's spot. Returns false if the last one goes on instead. */
static bool choose_stretch(Walker *walker, Reach reach)
{
    Stretches *stretches = walker->stretches;
    const Spot *here = &walker->here;
    Position first = segment_of(walker, here->leg).from;
    bool is_at_start = position_compare(&here->at, &first) == 0;
    Stretch own = {.corners.first = vector_size(&stretches->points)};

    if (is_at_start && joint_of(walker, here->leg) != JOINT_CORNER)
        cross_joint(walker);
    own.has_zone = locate_ahead(walker, reach, &own.zone);
    if (!is_at_start || joint_of(walker, here->leg) != JOINT_GAP) {
        const Stretch *last = &vector_last(&stretches->list);

        if (own.has_zone == last->has_zone &&
            (!own.has_zone || zone_name_compare(walker->zoning, own.zone, last->zone) == 0))
            return false;
    }
    if (!is_at_start) {
        measure_to(walker, here->leg, &here->at);
        spot_set(&walker->begun, here->leg, &here->at);
        walker->has_begun_in_leg = true;
    }
    own.zone = zone_name_copy(walker->arena, own.zone);
    vector_push(&stretches->list, own);
    walker->is_at_corner = true;
    add_point(walker, here->at.at,
              is_at_start && starts_edge(walker, here->leg) ? corner_of(walker, here->leg, 0)
                                                            : NULL);
    walker->is_at_corner = true;
    return true;
}

/* Passes whole legs whose points need no chart and no fractions, as most do. */
static void pass_plain_legs(Walker *walker, uint32_t first, uint32_t end)
{
    const Vec2 *points = walker->route.points->rounded.items;
    Stretch *stretch = &vector_last(&walker->stretches->list);
    Vec2 *added = vector_extend(&walker->stretches->points, end - first);
    double length = stretch->length;

    for (uint32_t leg = first; leg < end; leg++) {
        Span ends = walker->route.legs.items[leg].ends;

        length += length_between(points[ends.from], points[ends.to]);
        *added++ = points[ends.to];
    }
    stretch->length = length;
    stretch->corners.count += end - first;
}

/* Moves on to the start of a later leg. */
static void pass_legs(Walker *walker, uint32_t end)
{
    const Route *route = &walker->route;
    uint32_t plain = route_is_plain(route) ? walker->here.leg + 1 : end;

    for (uint32_t leg = walker->here.leg; leg < plain; leg++) {
        Position to = position_in(route->points, route->legs.items[leg].ends.to);

        measure_to(walker, leg, &to);
        add_point(walker, to.at, starts_edge(walker, leg + 1) ? corner_of(walker, leg, 1) : NULL);
    }
    pass_plain_legs(walker, plain, end);
    walker->here.leg = end;
    if (end < route->legs.count) {
        Position start = segment_of(walker, end).from;

        spot_set(&walker->here, end, &start);
    }
}

static void move_to_contact(Walker *walker)
{
    Spot contact = walker->next;
    Position end = segment_of(walker, contact.leg).to;

    if (position_compare(&contact.at, &end) == 0) {
        pass_legs(walker, contact.leg + 1);
        return;
    }
    if (contact.leg > walker->here.leg)
        pass_legs(walker, contact.leg);
    add_point(walker, contact.at.at, NULL);
    walker->next = walker->here;
    walker->here = contact;
}

/*
 * Finds the answer ahead, and walks on while it surely stays: to a contact, or to a break in the
 * chart. The shot at all borders serves for the first step too, unless the last contact was
 * needless.
 */
static void walk_stretch(Walker *walker)
{
    Reach reach = shoot(walker, NULL);
    bool is_new = choose_stretch(walker, reach);
    const Stretch *stretch = &vector_last(&walker->stretches->list);
    const ZoneName *winner = stretch->has_zone ? &stretch->zone : NULL;

    if (!is_new && reach.is_cut && winner)
        reach = shoot(walker, winner);
    for (; !reach.is_cut; reach = shoot(walker, winner)) {
        pass_legs(walker, reach.end);
        if (joint_of(walker, reach.end) != JOINT_CORNER)
            return;
    }
    move_to_contact(walker);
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

void zoning_along(Zoning *zoning, const Layer *line, Arena *arena, Stretches *stretches)
{
    Walker walker = {.zoning = zoning, .arena = arena, .stretches = stretches};

    if (zoning->has_arcs)
        fail_on_arcs();
    route_init(&walker.route, line, zoning_surface(zoning));
    if (walker.route.legs.count > 0) {
        Position start = segment_of(&walker, 0).from;

        spot_set(&walker.here, 0, &start);
    }
    while (walker.here.leg < walker.route.legs.count)
        walk_stretch(&walker);
    if (UNLIKELY(zoning_surface(zoning)->type->periods))
        add_waypoints(stretches, zoning_surface(zoning));
    share_out(stretches, line);
    route_free(&walker.route);
    vector_free(&walker.here.digits);
    vector_free(&walker.next.digits);
    vector_free(&walker.begun.digits);
}

void stretches_free(Stretches *stretches)
{
    vector_free(&stretches->list);
    vector_free(&stretches->points);
}
