/*
 * A branch and bound in which remoteness is how far along the route a point lies: the number of its
 * leg, plus its share of that leg's run along the leg's major axis. That is computed from rounded
 * coordinates, and never reverses an order. Several legs share one descent, which spares most legs
 * of a dense track the upper levels of the tree. So do several contacts: the bound is that of the
 * last one that is wanted.
 */
#include "proximity/contact.h"

#include "proximity/edge_search.h"

#define GROUP_LEGS 8

typedef struct Shot {
    EdgeSearch search;
    const Route *route;
    const Spot *start;
    uint32_t end;
    Bounds first;   /* the rest of the first leg */
    Bounds bounds;  /* that, and the other legs */
    Bounds *groups; /* the same for each GROUP_LEGS of them */
    Contacts *found;
    size_t wanted;
} Shot;

static double remoteness_of(const Heading *heading, uint32_t leg, Vec2 at)
{
    double start = vec2_get(heading->segment.from.at, heading->axis) / 2;
    double share = (vec2_get(at, heading->axis) / 2 - start) /
                   (vec2_get(heading->segment.to.at, heading->axis) / 2 - start);

    return leg + (share > 0 ? (share < 1 ? share : 1) : 0);
}

static inline const Bounds *bounds_of_leg(const Shot *shot, uint32_t leg)
{
    return leg == shot->start->leg ? &shot->first : &shot->route->legs.items[leg].bounds;
}

/* Skips the legs whose bounds miss a box. The result may be past the shot's end. */
static inline uint32_t next_leg_near(const Shot *shot, const Bounds *box, uint32_t leg)
{
    while (leg < shot->end) {
        uint32_t place = leg - shot->start->leg;

        if (place % GROUP_LEGS == 0 && !bounds_meet(box, &shot->groups[place / GROUP_LEGS]))
            leg += GROUP_LEGS;
        else if (!bounds_meet(box, bounds_of_leg(shot, leg)))
            leg++;
        else
            break;
    }
    return leg;
}

static bool is_smaller(const Bounds *a, const Bounds *b)
{
    return a->most.x - a->least.x < b->most.x - b->least.x &&
           a->most.y - a->least.y < b->most.y - b->least.y;
}

/* Where on a leg a box lies matters little if the box is the larger. */
static double remoteness_of_box(const Shot *shot, const Bounds *box)
{
    for (uint32_t leg = shot->start->leg; (leg = next_leg_near(shot, box, leg)) < shot->end;
         leg++) {
        if (is_smaller(bounds_of_leg(shot, leg), box))
            return leg;
        Heading heading = heading_of(shot->route, leg);

        if (!line_surely_misses(&heading.segment.from, &heading.segment.to, box->least, box->most))
            return remoteness_of(&heading, leg, heading.direction > 0 ? box->least : box->most);
    }
    return HUGE_VAL;
}

static void bound_boxes(const void *query, const Bounds *boxes, size_t count, double *least)
{
    const Shot *shot = query;
    uint32_t met = 0;

    for (size_t i = 0; i < count; i++) {
        least[i] = HUGE_VAL;
        met |= (uint32_t)bounds_meet(&boxes[i], &shot->bounds) << i;
    }
    for (; met != 0; met &= met - 1)
        least[__builtin_ctz(met)] = remoteness_of_box(shot, &boxes[__builtin_ctz(met)]);
}

static bool is_ahead(const Shot *shot, const Heading *heading, uint32_t leg, const Position *at)
{
    return heading_compare(heading, at,
                           leg == shot->start->leg ? &shot->start->at : &heading->segment.from) > 0;
}

/* How many contacts come before a point of a leg. Returns `wanted` if one is at the point. */
static size_t place_of(const Shot *shot, const Heading *heading, uint32_t leg, const Position *at)
{
    for (size_t place = shot->found->count; place > 0; place--) {
        const Spot *other = shot->found->in_order[place - 1];
        int order =
            leg == other->leg ? heading_compare(heading, at, &other->at) : COMPARE(leg, other->leg);

        if (order >= 0)
            return order > 0 ? place : shot->wanted;
    }
    return 0;
}

/* Makes room for a contact. If there are as many as are wanted, the last gives way. */
static Spot *insert_contact(Contacts *found, size_t wanted, size_t place)
{
    found->count += found->count < wanted;
    if (found->count > found->used) {
        found->spots[found->used].digits = (Words){0};
        found->in_order[found->used] = &found->spots[found->used];
        found->used++;
    }
    Spot *spot = found->in_order[found->count - 1];

    for (size_t i = found->count - 1; i > place; i--)
        found->in_order[i] = found->in_order[i - 1];
    return found->in_order[place] = spot;
}

/* Takes a point of a leg's line, if it is among the first contacts so far. */
static void offer(Shot *shot, const Heading *heading, uint32_t leg, const Position *at)
{
    if (!is_ahead(shot, heading, leg, at) || heading_compare(heading, at, &heading->segment.to) > 0)
        return;
    size_t place = place_of(shot, heading, leg, at);

    if (place == shot->wanted)
        return;
    spot_set(insert_contact(shot->found, shot->wanted, place), leg, at);
    if (shot->found->count < shot->wanted)
        return;
    const Spot *last = shot->found->in_order[shot->wanted - 1];
    Heading last_heading = heading_of(shot->route, last->leg);

    shot->end = last->leg + 1;
    shot->search.descent.bound = remoteness_of(&last_heading, last->leg, last->at.at);
}

/* The side of the leg's line on which an end of an edge lies. */
static int side_of(const Heading *heading, const Position *end)
{
    Arena arena;

    if (LIKELY(!position_is(end, RECIPE_FAR)))
        return orientation(&heading->segment.from, &heading->segment.to, end);
    arena_init(&arena);
    int side = far_sign(end, curve_line(&arena, &heading->segment));

    arena_release(&arena);
    return side;
}

/* An edge's ends are in the order of position_compare, and so are the points of its line. */
static void offer_overlap(Shot *shot, const Heading *heading, uint32_t leg, const Curve *ends)
{
    const Position *corner = &heading->segment.to;

    if (position_is_rational(&ends->from))
        offer(shot, heading, leg, &ends->from);
    if (position_is_rational(&ends->to))
        offer(shot, heading, leg, &ends->to);
    if (position_compare(&ends->from, corner) < 0 && position_compare(corner, &ends->to) < 0)
        offer(shot, heading, leg, corner);
}

/* Whether a spot is known to be where its leg crosses a curve's line, which it does only once. */
static bool is_crossing_of(const Spot *spot, const Curve *curve)
{
    const Vec2 *line = spot->crossing.corners + 2;

    return position_is(&spot->at, RECIPE_CROSSING) && is_between_doubles(curve) &&
           vec2_equal(line[0], curve->from.at) && vec2_equal(line[1], curve->to.at);
}

/* To tell that the start's own crossing is not ahead would take exact arithmetic. */
static void offer_crossing(Shot *shot, const Heading *heading, uint32_t leg, const Curve *curve)
{
    Arena arena;

    if (leg == shot->start->leg && is_crossing_of(shot->start, curve))
        return;
    if (!curve->equation &&
        curve_side(curve, &heading->segment.from) == curve_side(curve, &heading->segment.to))
        return;
    arena_init(&arena);
    Position crossing = heading_crossing(&arena, heading, curve);

    offer(shot, heading, leg, &crossing);
    arena_release(&arena);
}

void fail_on_arcs(void)
{
    host_fail(FAULT_UNSUPPORTED, "Turn the arcs into segments, as ST_CurveToLine does.",
              "a line cannot be followed through zones that have arcs");
}

/* A vertex counts as an edge without length. It parts no stretches, but must not be sampled. */
static void visit(EdgeSearch *search, Element element, const Indexes *zones)
{
    Shot *shot = (Shot *)search;
    const Arrangement *arrangement = &search->subdivision->arrangement;

    (void)zones;
    Curve ends = curve_in(&arrangement->vertices, element_span(&arrangement->dcel, element));
    Bounds bounds = {ends.from.at, ends.from.at};

    if (UNLIKELY(arrangement_is(arrangement, KIND_CURVED)) &&
        ((element_is_edge(element) && edge_is_arc(arrangement, element_index(element))) ||
         position_is(&ends.from, RECIPE_ALGEBRAIC) || position_is(&ends.to, RECIPE_ALGEBRAIC)))
        fail_on_arcs();
    bounds_include(&bounds, ends.to.at);
    for (uint32_t leg = shot->start->leg; (leg = next_leg_near(shot, &bounds, leg)) < shot->end;
         leg++) {
        Heading heading = heading_of(shot->route, leg);
        int sides[] = {side_of(&heading, &ends.from), side_of(&heading, &ends.to)};

        if (sides[0] == 0 && sides[1] == 0) {
            offer_overlap(shot, &heading, leg, &ends);
        } else if (sides[0] == 0 || sides[1] == 0) {
            offer(shot, &heading, leg, sides[0] == 0 ? &ends.from : &ends.to);
        } else if (sides[0] != sides[1]) {
            Curve curve = arrangement_curve(arrangement, element_index(element));

            offer_crossing(shot, &heading, leg, &curve);
        }
    }
}

void find_contacts(Zoning *zoning, const Route *route, const Spot *start, uint32_t end,
                   const ZoneName *winner, size_t wanted, Contacts *contacts)
{
    Bounds groups[SHOT_LEGS / GROUP_LEGS];
    Shot shot = {
        .search = {.descent = {.bound_boxes = bound_boxes, .query = &shot, .bound = DBL_MAX},
                   .winner = winner,
                   .visit = visit},
        .route = route,
        .start = start,
        .end = end,
        .first = {start->at.at, start->at.at},
        .bounds = EMPTY_BOUNDS,
        .groups = groups,
        .found = contacts,
        .wanted = wanted};

    assert(end - start->leg <= SHOT_LEGS && wanted >= 1 && wanted <= SHOT_CONTACTS);
    contacts->count = 0;
    bounds_include(&shot.first,
                   route->points->rounded.items[route->legs.items[start->leg].ends.to]);
    for (uint32_t first = start->leg; first < end; first += GROUP_LEGS) {
        Bounds group = *bounds_of_leg(&shot, first);

        for (uint32_t leg = first + 1; leg < MINIMUM(first + GROUP_LEGS, end); leg++)
            bounds_unite(&group, route->legs.items[leg].bounds);
        groups[(first - start->leg) / GROUP_LEGS] = group;
        bounds_unite(&shot.bounds, group);
    }
    edge_search_run(&shot.search, zoning);
}

void contacts_free(Contacts *contacts)
{
    for (size_t i = 0; i < contacts->used; i++)
        vector_free(&contacts->spots[i].digits);
}
