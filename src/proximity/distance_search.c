/*
 * A box is skipped if all its zones are known to be nearer, so the long border between two zones
 * costs no more than finding its nearest point. With a count, the bound falls to the zone that is
 * last within that count.
 */
#include "proximity/distance_search.h"

#include "base/random.h"

/* Up to this many zones are found by a scan, and more through a hash table. */
#define SCANNED_MAX 8

/* The bound is worked out again once this share of the zones has changed. */
#define CHANGED_SHARE 8

/* An edge that may be the nearest of a zone. The zones of one edge share its distance. */
struct Candidate {
    EdgeDistance *distance;
    Candidate *next; /* of the same zone */
    Candidate *next_attached;
};

/* The table of zones. */

static uint32_t hash_of(const DistanceSearch *search, ZoneName zone)
{
    uint64_t hash = search->zoning->has_ids ? scramble((uint64_t)zone.id) : 0;

    for (size_t i = 0; !search->zoning->has_ids && i < zone.label.length; i++)
        hash = scramble(hash + (unsigned char)zone.label.text[i] + 1);
    return (uint32_t)(hash >> 33);
}

static inline NearZone *find_zone(const DistanceSearch *search, ZoneName name)
{
    NearZone *zones = search->zones.items;

    if (search->zones.count <= SCANNED_MAX) {
        for (size_t i = 0; i < search->zones.count; i++) {
            if (zone_name_compare(search->zoning, zones[i].name, name) == 0)
                return &zones[i];
        }
        return NULL;
    }
    uint32_t hash = hash_of(search, name);

    for (uint32_t turn = 0, i; (i = pair_table_get(&search->places, hash, turn)) != NONE; turn++) {
        if (zone_name_compare(search->zoning, zones[i].name, name) == 0)
            return &zones[i];
    }
    return NULL;
}

static NearZone *add_zone(DistanceSearch *search, ZoneName name, Range remoteness)
{
    vector_push(&search->zones, (NearZone){zone_name_copy(search->arena, name), remoteness, NULL});
    while (search->zones.count > SCANNED_MAX && search->places.used < search->zones.count) {
        uint32_t index = (uint32_t)search->places.used;
        uint32_t hash = hash_of(search, search->zones.items[index].name);
        uint32_t turn = 0;

        while (pair_table_get(&search->places, hash, turn) != NONE)
            turn++;
        pair_table_put(&search->places, hash, turn, index);
    }
    return &vector_last(&search->zones);
}

ZoneName distance_search_exclude(DistanceSearch *search, ZoneName zone)
{
    return add_zone(search, zone, (Range){-1, -1})->name;
}

/* The branch and bound. */

static bool is_settled(EdgeSearch *edges, uint32_t number, double least)
{
    const NearZone *zone =
        find_zone((DistanceSearch *)edges, zone_name(&edges->subdivision->zones, number));

    return zone && zone->remoteness.most < least;
}

static void lower_bound_to_count(DistanceSearch *search)
{
    if (search->zones.count < search->max_count ||
        search->changes * CHANGED_SHARE < search->zones.count)
        return;
    search->changes = search->order.count = 0;
    for (uint32_t i = 0; i < search->zones.count; i++)
        vector_push(&search->order,
                    (SortItem){sort_key_of_double(search->zones.items[i].remoteness.most), i});
    sort_items(&search->order, NULL, NULL);
    const NearZone *last = &search->zones.items[search->order.items[search->max_count - 1].index];

    search->edges.descent.bound = MINIMUM(search->edges.descent.bound, last->remoteness.most);
}

/* Earlier candidates that are surely farther are dropped here, or when the zone is measured. */
static void add_candidate(DistanceSearch *search, NearZone *zone, EdgeDistance *distance)
{
    Candidate *candidate = arena_take(search->arena, sizeof(Candidate));
    Range own = distance->remoteness;

    *candidate = (Candidate){distance, own.most < zone->remoteness.least ? NULL : zone->candidates,
                             search->attached};
    zone->candidates = search->attached = candidate;
    zone->remoteness = (Range){MINIMUM(zone->remoteness.least, own.least),
                               MINIMUM(zone->remoteness.most, own.most)};
    search->changes++;
}

static void visit(EdgeSearch *edges, Element element, const Indexes *numbers)
{
    DistanceSearch *search = (DistanceSearch *)edges;
    EdgeDistance estimate =
        edge_distance_estimate(search->viewpoint, &edges->subdivision->arrangement, element);
    EdgeDistance *distance = NULL;

    if (estimate.remoteness.least > edges->descent.bound ||
        (search->accepts && !search->accepts(search, &estimate, numbers)))
        return;
    for (size_t i = 0; i < (search->merges_zones ? 1 : numbers->count); i++) {
        ZoneName name = search->merges_zones
                            ? (ZoneName){0, {"", 0}}
                            : zone_name(&edges->subdivision->zones, numbers->items[i]);
        NearZone *zone = find_zone(search, name);

        check_interrupt_at(i + 1);
        if (zone && zone->remoteness.most < estimate.remoteness.least)
            continue;
        if (!distance)
            *(distance = arena_take(search->arena, sizeof(EdgeDistance))) = estimate;
        add_candidate(search, zone ? zone : add_zone(search, name, estimate.remoteness), distance);
    }
    if (search->max_count == 1)
        edges->descent.bound = MINIMUM(edges->descent.bound, estimate.remoteness.most);
    else
        lower_bound_to_count(search);
}

/* A candidate beyond the bound is never looked at again, so it need not outlast its overlay. */
static void detach_candidates(EdgeSearch *edges)
{
    DistanceSearch *search = (DistanceSearch *)edges;

    for (; search->attached; search->attached = search->attached->next_attached) {
        EdgeDistance *distance = search->attached->distance;

        host_check_interrupt();
        if (distance->remoteness.least <= edges->descent.bound)
            edge_distance_detach(distance);
    }
}

static void set_viewpoint(DistanceSearch *search, const Position *point)
{
    const Metric *metric = zoning_surface(search->zoning)->type->metric;
    Viewpoint *viewpoint = arena_take(search->arena, sizeof(Viewpoint));

    *viewpoint = (Viewpoint){metric, *point,
                             metric->prepare(search->arena, point, zoning_bounds(search->zoning)),
                             search->arena};
    search->viewpoint = viewpoint;
    search->edges.descent.bound_boxes = metric->remoteness_of_boxes;
    search->edges.descent.query = viewpoint->prepared;
}

/*
 * On a surface that wraps, the search is repeated from each copy of the point. They share one
 * bound, so a copy is seldom needed.
 */
static void search_from_copies(DistanceSearch *search, const Position *point)
{
    const Surface *surface = zoning_surface(search->zoning);
    Position copy;

    for (Axes axes = 1; axes <= period_axes(surface->period); axes++) {
        if (!surface_image(surface, search->arena, point, axes, search->edges.descent.bound, &copy))
            continue;
        set_viewpoint(search, &copy);
        edge_search_run(&search->edges, search->zoning);
    }
}

/* Putting the zones in order. */

static Position closest_of(const DistanceSearch *search, EdgeDistance *distance)
{
    return position_of_doubles(
        surface_at_query(zoning_surface(search->zoning), edge_distance_measure(distance)->closest));
}

static bool is_better(const DistanceSearch *search, EdgeDistance *distance, EdgeDistance *known)
{
    int order = edge_distance_compare(distance, known);

    if (order != 0 || edge_distances_coincide(distance, known))
        return order < 0;
    Position a = closest_of(search, distance);
    Position b = closest_of(search, known);

    order = position_compare(&a, &b);
    if (order != 0 || distance->viewpoint == known->viewpoint)
        return order < 0;
    /* Two copies of one point are as near. The one that needs no seam comes first. */
    if (distance->viewpoint == search->origin || known->viewpoint == search->origin)
        return distance->viewpoint == search->origin;
    return position_compare(&distance->viewpoint->point, &known->viewpoint->point) < 0;
}

/* Finds the nearest of a zone's candidates, and drops the others. */
static EdgeDistance *nearest_edge(const DistanceSearch *search, NearZone *zone)
{
    double bound = MINIMUM(zone->remoteness.most, search->edges.descent.bound);
    EdgeDistance *best = NULL;

    if (!zone->candidates->next)
        return zone->candidates->distance;
    for (const Candidate *each = zone->candidates; each; each = each->next) {
        host_check_interrupt();
        if (each->distance->remoteness.least <= bound &&
            (!best || is_better(search, each->distance, best)))
            best = each->distance;
    }
    if (best)
        *zone->candidates = (Candidate){best, NULL, NULL};
    return best;
}

static int compare_zones(const void *context, uint32_t first, uint32_t second)
{
    const DistanceSearch *search = context;
    NearZone *a = &search->zones.items[first];
    NearZone *b = &search->zones.items[second];
    int order = range_compare(a->remoteness, b->remoteness);

    if (order == 0)
        order = edge_distance_compare(nearest_edge(search, a), nearest_edge(search, b));
    return order != 0 ? order : zone_name_compare(search->zoning, a->name, b->name);
}

/* Whether a zone may be in the result. `limit` is the remoteness at the greatest distance. */
static bool is_in_reach(const DistanceSearch *search, NearZone *zone, Range limit)
{
    if (!zone->candidates || zone->remoteness.least > search->edges.descent.bound)
        return false;
    if (zone->remoteness.most <= search->edges.descent.bound &&
        (isinf(search->max_distance) || zone->remoteness.most < limit.least))
        return true;
    EdgeDistance *nearest = nearest_edge(search, zone);

    return nearest && (isinf(search->max_distance) || nearest->remoteness.most < limit.least ||
                       edge_distance_is_within(nearest, search->max_distance));
}

static void put_in_order(DistanceSearch *search, Range limit)
{
    NearZone *zones = search->zones.items;
    size_t wanted = search->max_count;
    size_t kept = 0;

    for (size_t i = 0; i < search->zones.count; i++) {
        wanted -= !zones[i].candidates;
        if (is_in_reach(search, &zones[i], limit))
            zones[kept++] = zones[i];
    }
    search->zones.count = MINIMUM(kept, wanted);
    if (kept <= 1)
        return;
    search->order.count = 0;
    for (uint32_t i = 0; i < kept; i++)
        vector_push(&search->order, (SortItem){0, i});
    sort_items(&search->order, compare_zones, search);
    zones = memcpy(arena_take(search->arena, kept * sizeof(*zones)), zones, kept * sizeof(*zones));
    for (size_t i = 0; i < search->zones.count; i++)
        search->zones.items[i] = zones[search->order.items[i].index];
}

void distance_search_run(DistanceSearch *search, const Position *point)
{
    EdgeSearch *edges = &search->edges;

    set_viewpoint(search, point);
    search->origin = search->viewpoint;
    Range limit = search->viewpoint->metric->remoteness_at(
        search->viewpoint->prepared, (Range){search->max_distance, search->max_distance});

    edges->descent.bound = limit.most;
    edges->is_settled = search->max_count > 1 ? is_settled : NULL;
    edges->leave = detach_candidates;
    edges->visit = visit;
    edge_search_run(edges, search->zoning);
    search_from_copies(search, point);
    put_in_order(search, limit);
}

DistanceReport distance_search_report(const DistanceSearch *search, NearZone *zone)
{
    return edge_distance_report(nearest_edge(search, zone));
}

Vec2 distance_search_viewpoint(const DistanceSearch *search, NearZone *zone)
{
    return nearest_edge(search, zone)->viewpoint->point.at;
}

void distance_search_free(DistanceSearch *search)
{
    vector_free(&search->zones);
    vector_free(&search->order);
    pair_table_free(&search->places);
}
