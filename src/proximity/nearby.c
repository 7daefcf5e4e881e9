/*
 * One branch and bound over the borders, which keeps for each zone its nearest approach so far: its
 * claim. A box is skipped if all its zones have nearer claims, so the long border between two zones
 * costs no more than finding its nearest point. With a count, the bound falls to the claim that is
 * last within that count.
 */
#include "proximity/nearby.h"

#include "base/random.h"
#include "proximity/lookout.h"

/* Up to this many claims are found by a scan, and more through a hash table. */
#define SCANNED_MAX 8

/* The bound is worked out again once this share of the claims has changed. */
#define CHANGED_SHARE 8

/* Far more than the share by which a reported distance may be too short. */
#define REPORT_SLACK 0x1p-20

typedef struct Claim {
    ZoneName zone;
    Approach approach; /* its remoteness is negative if the zone covers the point */
} Claim;

typedef struct NearbySearch {
    Lookout lookout;
    size_t max_count;
    VECTOR(Claim) claims; /* first those of the zones that cover the point, in order */
    size_t covering;
    PairTable places; /* a zone's hash, and how many zones with that hash came before: its claim */
    size_t changes;
    SortItems order;
} NearbySearch;

static uint32_t hash_of(const NearbySearch *own, ZoneName zone)
{
    uint64_t hash = own->lookout.zoning->has_ids ? scramble((uint64_t)zone.id) : 0;

    for (size_t i = 0; !own->lookout.zoning->has_ids && i < zone.label.length; i++)
        hash = scramble(hash + (unsigned char)zone.label.text[i] + 1);
    return (uint32_t)(hash >> 33);
}

static inline Claim *find_claim(const NearbySearch *own, ZoneName zone)
{
    Claim *claims = own->claims.items;

    if (own->claims.count <= SCANNED_MAX) {
        for (size_t i = 0; i < own->claims.count; i++) {
            if (zone_name_compare(own->lookout.zoning, claims[i].zone, zone) == 0)
                return &claims[i];
        }
        return NULL;
    }
    uint32_t hash = hash_of(own, zone);

    for (uint32_t turn = 0, i; (i = pair_table_get(&own->places, hash, turn)) != NONE; turn++) {
        if (zone_name_compare(own->lookout.zoning, claims[i].zone, zone) == 0)
            return &claims[i];
    }
    return NULL;
}

static void add_claim(NearbySearch *own, ZoneName zone, Approach approach)
{
    vector_push(&own->claims, (Claim){zone_name_copy(own->lookout.arena, zone), approach});
    while (own->claims.count > SCANNED_MAX && own->places.used < own->claims.count) {
        uint32_t index = (uint32_t)own->places.used;
        uint32_t hash = hash_of(own, own->claims.items[index].zone);
        uint32_t turn = 0;

        while (pair_table_get(&own->places, hash, turn) != NONE)
            turn++;
        pair_table_put(&own->places, hash, turn, index);
    }
}

static bool is_settled(BorderSearch *search, uint32_t zone, double least)
{
    const Claim *claim =
        find_claim((NearbySearch *)search, zone_name(&search->subdivision->zones, zone));

    return claim && claim->approach.remoteness.most < least;
}

static void lower_bound_to_count(NearbySearch *own)
{
    if (own->claims.count < own->max_count || own->changes * CHANGED_SHARE < own->claims.count)
        return;
    own->changes = own->order.count = 0;
    for (uint32_t i = 0; i < own->claims.count; i++)
        vector_push(
            &own->order,
            (SortItem){sort_key_of_double(own->claims.items[i].approach.remoteness.most), i});
    sort_items(&own->order, NULL, NULL);
    const Claim *last = &own->claims.items[own->order.items[own->max_count - 1].index];

    own->lookout.search.descent.bound =
        fmin(own->lookout.search.descent.bound, last->approach.remoteness.most);
}

static Vec2 closest_of(const NearbySearch *own, Approach *approach)
{
    return surface_at_query(own->lookout.zoning->surface, approach_measure(approach)->closest);
}

static bool is_better(const NearbySearch *own, Approach *approach, Approach *known)
{
    int order = approach_compare(approach, known);

    if (order != 0 || approaches_coincide(approach, known))
        return order < 0;
    Position a = position_of_doubles(closest_of(own, approach));
    Position b = position_of_doubles(closest_of(own, known));

    return position_compare(&a, &b) < 0;
}

static void visit(BorderSearch *search, Element element, const Indexes *zones)
{
    NearbySearch *own = (NearbySearch *)search;
    Glance glance = lookout_glance(&own->lookout, element);
    Approach approach;
    bool is_made = false;

    if (glance.remoteness.least > search->descent.bound)
        return;
    for (size_t i = 0; i < zones->count; i++) {
        ZoneName zone = zone_name(&search->subdivision->zones, zones->items[i]);
        Claim *claim = find_claim(own, zone);

        check_interrupt_at(i + 1);
        if (claim && claim->approach.remoteness.most < glance.remoteness.least)
            continue;
        if (!is_made)
            approach = lookout_approach(&own->lookout, element, glance);
        is_made = true;
        if (!claim)
            add_claim(own, zone, approach);
        else if (is_better(own, &approach, &claim->approach))
            claim->approach = approach;
        else
            continue;
        own->changes++;
    }
    lower_bound_to_count(own);
}

static int compare_claims(const void *context, uint32_t a, uint32_t b)
{
    const NearbySearch *own = context;
    Claim *claims = own->claims.items;
    int order = approach_compare(&claims[a].approach, &claims[b].approach);

    return order != 0 ? order
                      : zone_name_compare(own->lookout.zoning, claims[a].zone, claims[b].zone);
}

static bool is_within(Approach *approach, double reported, double max_distance)
{
    Arena scratch;

    if (isinf(max_distance) || reported < max_distance * (1 - REPORT_SLACK))
        return true;
    arena_init(&scratch);
    bool holds = approach->observer->metric->is_within(
        &scratch, &approach_measure(approach)->measure, max_distance);

    arena_release(&scratch);
    return holds;
}

/* Rounding must not show the zones out of their order. */
static void add_neighbours(NearbySearch *own, double max_distance, Neighbours *found)
{
    const Surface *surface = own->lookout.zoning->surface;
    double distance = 0;

    own->order.count = 0;
    for (size_t i = own->covering; i < own->claims.count; i++) {
        if (own->claims.items[i].approach.remoteness.least <= own->lookout.search.descent.bound)
            vector_push(&own->order, (SortItem){0, (uint32_t)i});
    }
    sort_items(&own->order, compare_claims, own);
    for (size_t i = 0; i < own->order.count && found->count < own->max_count; i++) {
        Claim *claim = &own->claims.items[own->order.items[i].index];
        DistanceReport report = approach_report(&claim->approach);

        host_check_interrupt();
        if (!is_within(&claim->approach, report.distance, max_distance))
            continue;
        distance = fmax(distance, report.distance);
        vector_push(found, (Neighbour){claim->zone, false, fmin(distance, max_distance),
                                       surface_from_chart(
                                           surface, surface_at_query(surface, report.closest))});
    }
}

void zoning_nearby(const Zoning *zoning, const Position *point, double max_distance,
                   size_t max_count, Arena *arena, Neighbours *found)
{
    double bound = zoning->surface->type->metric->remoteness_at(max_distance);
    NearbySearch own = {
        .lookout = {{.descent.bound = bound, .is_settled = is_settled, .visit = visit},
                    zoning,
                    arena,
                    NULL},
        .max_count = max_count};
    Indexes covering = {0};
    const Zones *zones = zoning_locate_all(zoning, point, &covering);

    for (; own.covering < MINIMUM(covering.count, max_count); own.covering++) {
        add_claim(&own, zone_name(zones, covering.items[own.covering]),
                  (Approach){.remoteness = {-1, -1}});
        vector_push(found, (Neighbour){.zone = vector_last(&own.claims).zone, .covers = true});
    }
    if (max_distance > 0 && found->count < max_count) {
        lookout_search(&own.lookout, point);
        add_neighbours(&own, max_distance, found);
    }
    vector_free(&covering);
    vector_free(&own.claims);
    vector_free(&own.order);
    pair_table_free(&own.places);
}
