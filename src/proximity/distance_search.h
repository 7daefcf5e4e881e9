/*
 * The one search for distances: the zones nearest to a point, up to a distance and a count.
 *
 * It has two steps. A branch and bound over the edges keeps, for each zone, those that may be its
 * nearest, and judges them only by estimates. Then the zones are put in order, and exact distances
 * are computed only where estimates overlap.
 */
#ifndef PTLOC_PROXIMITY_DISTANCE_SEARCH_H
#define PTLOC_PROXIMITY_DISTANCE_SEARCH_H

#include "proximity/edge_distance.h"
#include "proximity/edge_search.h"

typedef struct Candidate Candidate;

/* A zone that the search has met. */
typedef struct NearZone {
    ZoneName name;
    Range remoteness; /* of its nearest point; negative if the zone is excluded */
    Candidate *candidates;
} NearZone;

typedef struct DistanceSearch DistanceSearch;

struct DistanceSearch {
    /* The caller sets these, and zeroes the rest. In the first it may set `edges` and the winner.
     */
    EdgeSearch edges;
    Zoning *zoning;
    Arena *arena;        /* holds the zones' labels and distances */
    double max_distance; /* not negative, and perhaps infinite */
    size_t max_count;    /* at least 1 more than the zones that are excluded */
    bool merges_zones;   /* whether all edges count as those of one zone, which has no name */

    /* Whether an edge within the bound counts. It may narrow the distance. NULL if all do. */
    bool (*accepts)(DistanceSearch *search, EdgeDistance *distance, const Indexes *zones);

    VECTOR(NearZone) zones;
    PairTable places; /* a zone's hash, and how many zones with that hash came before: its index */
    size_t changes;   /* to the zones, since the count last lowered the bound */
    SortItems order;
    const Viewpoint *origin;    /* the point itself */
    const Viewpoint *viewpoint; /* that, or the copy that is being searched from */
    Candidate *attached;        /* those that may still refer to an overlay */
};

/* Leaves a zone out, although it counts toward `max_count`. Returns its name, in the arena. */
ZoneName distance_search_exclude(DistanceSearch *search, ZoneName zone);

/*
 * Searches from a point of the chart. Afterwards `zones` has the result, nearest first and then in
 * the order of the zones. It is valid until a tile is pinned.
 */
void distance_search_run(DistanceSearch *search, const Position *point);

/* A zone's distance. Of several nearest points it has the least in the chart. */
DistanceReport distance_search_report(const DistanceSearch *search, NearZone *zone);

/* The copy of the point from which a zone has that distance, rounded. */
Vec2 distance_search_viewpoint(const DistanceSearch *search, NearZone *zone);

void distance_search_free(DistanceSearch *search);

#endif
