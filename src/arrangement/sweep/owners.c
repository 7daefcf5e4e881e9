/*
 * Most edges are a piece of one segment and take its owners. Where n segments overlap, up to 2n
 * edges can each be a piece of most of them. So such an edge starts with the owners of the edge
 * before it, and only the segments that start or end between the two are looked at. A run is a
 * series of edges along one strand that is handled in this way, and is named by its first edge.
 */
#include "arrangement/sweep/owners.h"

typedef struct Tally {
    const Owners *segments;
    SetStore *sets;
    PairTable counts; /* (run, zone) -> how many of the zone's segments the run's latest edge has */
    Indexes changed;
    Indexes zones;
} Tally;

/* Updates the counts and the owner. `step` is 1 for starting segments, and -1 for ending ones. */
static void count_segments(Tally *tally, uint32_t run, Set segments, int step, Owner *owner)
{
    tally->changed.count = 0;
    set_list(&tally->sets->nodes, segments, &tally->changed);
    for (size_t i = 0; i < tally->changed.count; i++) {
        Owner of_segment = tally->segments->items[tally->changed.items[i]];

        owner->polygons = set_combine(tally->sets, SET_XOR, owner->polygons, of_segment.polygons);
        tally->zones.count = 0;
        set_list(&tally->sets->nodes, of_segment.zones, &tally->zones);
        for (size_t j = 0; j < tally->zones.count; j++) {
            uint32_t zone = tally->zones.items[j];
            uint32_t before = pair_table_get(&tally->counts, run, zone);

            host_check_interrupt();
            before = before == NONE ? 0 : before;
            pair_table_put(&tally->counts, run, zone, before + (uint32_t)step);
            if (before == 0 || before + (uint32_t)step == 0)
                owner->zones = set_combine(tally->sets, SET_XOR, owner->zones, set_of(zone));
        }
    }
}

void owners_of_edges(Owners *edges, const Owners *segments, const Provenance *provenance,
                     SetStore *sets)
{
    const EdgeOrigin *origins = provenance->edges.items;
    Tally tally = {.segments = segments, .sets = sets};
    Indexes runs = {0}; /* the run of each edge, or NONE */

    vector_reserve(edges, provenance->edges.count);
    vector_fill_none(&runs, provenance->edges.count);
    for (uint32_t edge = 0; edge < provenance->edges.count && !set_store_is_full(sets); edge++) {
        uint32_t previous = origins[edge].previous;
        bool continues = previous != NONE && runs.items[previous] != NONE;
        Set now = origins[edge].segments;

        check_interrupt_at(edge);
        report_progress_at("matching edges to shapes", edge, provenance->edges.count);
        if (!continues && set_is_single(now)) {
            vector_push(edges, segments->items[set_element(now)]);
            continue;
        }
        Set before = continues ? origins[previous].segments : EMPTY_SET;
        Set both = set_combine(sets, SET_UNION, before, now);
        Owner owner = continues ? edges->items[previous] : (Owner){EMPTY_SET, EMPTY_SET};

        runs.items[edge] = continues ? runs.items[previous] : edge;
        count_segments(&tally, runs.items[edge], set_combine(sets, SET_XOR, both, before), 1,
                       &owner);
        count_segments(&tally, runs.items[edge], set_combine(sets, SET_XOR, both, now), -1, &owner);
        vector_push(edges, owner);
    }
    vector_free(&runs);
    vector_free(&tally.changed);
    vector_free(&tally.zones);
    pair_table_free(&tally.counts);
}
