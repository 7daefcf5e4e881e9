/*
 * The walk along a curve of Haran, "Efficient Point Location in General Planar Subdivisions Using
 * Landmarks" (2006), with one change. She scans the boundary of each face that the curve enters.
 * Here a shot through the tree of borders finds the way out, so a large face costs no more than a
 * small one, and borders of zones that lose are passed unseen.
 *
 * A shot finds several contacts, and the map's own index locates a sample before each, as a batch.
 * So no case of a route through a vertex or along an edge needs code of its own. A needless
 * contact, as sheets and tiles make, leaves no trace: lengths are measured between corners and the
 * ends of stretches.
 */
#include "proximity/along.h"

#include "proximity/samples.h"

/* How many contacts a route's first shot looks for. */
#define FIRST_CONTACTS 16

typedef struct Walker {
    Zoning *zoning;
    Arena *arena;
    Stretches *stretches;
    Route route;
    Spot here; /* never the end of its leg */
    Contacts *ahead;
    size_t wanted; /* of the next shot at all borders */
    Spot begun;    /* where the stretch began, if that is inside the walker's leg */
    bool has_begun_in_leg;
    Vec2 drift;        /* the whole periods from the chart to where the route is reported */
    bool is_at_corner; /* whether the last point of the stretch is one that it must keep */
} Walker;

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

/* Shoots from the walker's spot. Returns the end of the legs that the shot took. */
static uint32_t shoot(Walker *walker, const ZoneName *winner, size_t wanted)
{
    uint32_t end = walker->here.leg + 1;

    host_check_interrupt();
    while (end - walker->here.leg < SHOT_LEGS && joint_of(walker, end) == JOINT_CORNER)
        end++;
    find_contacts(walker->zoning, &walker->route, &walker->here, end, winner, wanted,
                  walker->ahead);
    return end;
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
static bool choose_stretch(Walker *walker, const Sample *ahead)
{
    Stretches *stretches = walker->stretches;
    const Spot *here = &walker->here;
    Position first = route_segment(&walker->route, here->leg).from;
    bool is_at_start = position_compare(&here->at, &first) == 0;
    Stretch own = {.has_zone = ahead->has_zone,
                   .zone = ahead->zone,
                   .corners.first = vector_size(&stretches->points)};

    if (is_at_start && joint_of(walker, here->leg) != JOINT_CORNER)
        cross_joint(walker);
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
        Position start = route_segment(&walker->route, end).from;

        spot_set(&walker->here, end, &start);
    }
}

static void move_to_contact(Walker *walker, const Spot *contact)
{
    if (spot_ends_leg(contact, &walker->route)) {
        pass_legs(walker, contact->leg + 1);
        return;
    }
    if (contact->leg > walker->here.leg)
        pass_legs(walker, contact->leg);
    add_point(walker, contact->at.at, NULL);
    spot_set(&walker->here, contact->leg, &contact->at);
}

/*
 * Walks from contact to contact of a shot at all borders, up to where its last sample's part of the
 * route begins. Returns whether a stretch starts there. Later shots want more contacts for each
 * that starts a stretch, and fewer for each needless one, as where most borders are of losers.
 */
static bool walk_samples(Walker *walker, size_t count)
{
    Sample samples[SHOT_CONTACTS];
    int wanted = (int)walker->wanted;
    bool is_new = false;
    Arena arena;

    arena_init(&arena);
    take_samples(walker->zoning, &walker->route, &walker->here, walker->ahead, count, &arena,
                 samples);
    for (size_t i = 0; i < count; i++) {
        if (i > 0)
            move_to_contact(walker, walker->ahead->in_order[i - 1]);
        is_new = choose_stretch(walker, &samples[i]);
        wanted += is_new ? 1 : -2;
    }
    arena_release(&arena);
    walker->wanted = (size_t)MAXIMUM(MINIMUM(wanted, SHOT_CONTACTS), 1);
    return is_new;
}

/* Whether the last shot, at all borders, saw the route go on beyond its last contact. */
static bool is_open_ended(const Walker *walker, uint32_t end)
{
    const Contacts *ahead = walker->ahead;

    if (ahead->count == 0 || ahead->count == walker->wanted)
        return ahead->count == 0;
    const Spot *last = ahead->in_order[ahead->count - 1];

    return last->leg + 1 < end || !spot_ends_leg(last, &walker->route);
}

/*
 * Finds the answers ahead, and walks on while the last surely stays: to a contact, or to a break in
 * the chart. After a needless contact it heeds only the borders at which the answer can change.
 */
static void walk_on(Walker *walker)
{
    const Contacts *ahead = walker->ahead;
    uint32_t end = shoot(walker, NULL, walker->wanted);
    bool is_open = is_open_ended(walker, end);
    bool is_new = walk_samples(walker, ahead->count + is_open);
    const Stretch *stretch = &vector_last(&walker->stretches->list);
    const ZoneName *winner = stretch->has_zone ? &stretch->zone : NULL;

    if (!is_open && !is_new && winner)
        end = shoot(walker, winner, 1);
    for (; is_open || ahead->count == 0; is_open = false) {
        pass_legs(walker, end);
        if (joint_of(walker, end) != JOINT_CORNER)
            return;
        end = shoot(walker, winner, 1);
    }
    move_to_contact(walker, ahead->in_order[ahead->count - 1]);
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
    Contacts ahead;
    Walker walker = {.zoning = zoning,
                     .arena = arena,
                     .stretches = stretches,
                     .ahead = &ahead,
                     .wanted = FIRST_CONTACTS};

    contacts_init(&ahead);
    if (zoning->has_arcs)
        fail_on_arcs();
    route_init(&walker.route, line, zoning_surface(zoning));
    if (walker.route.legs.count > 0) {
        Position start = route_segment(&walker.route, 0).from;

        spot_set(&walker.here, 0, &start);
    }
    while (walker.here.leg < walker.route.legs.count)
        walk_on(&walker);
    if (UNLIKELY(zoning_surface(zoning)->type->periods))
        add_waypoints(stretches, zoning_surface(zoning));
    share_out(stretches, line);
    route_free(&walker.route);
    vector_free(&walker.here.digits);
    contacts_free(&ahead);
    vector_free(&walker.begun.digits);
}

void stretches_free(Stretches *stretches)
{
    vector_free(&stretches->list);
    vector_free(&stretches->points);
}
