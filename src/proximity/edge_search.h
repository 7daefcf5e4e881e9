/*
 * A branch and bound over the edges of a whole zoning: through its tiles, their sheets and the
 * trees of those. The caller says what remoteness is, and is shown each edge with its zones.
 */
#ifndef PTLOC_PROXIMITY_EDGE_SEARCH_H
#define PTLOC_PROXIMITY_EDGE_SEARCH_H

#include "zoning/zoning.h"

typedef enum EdgeSet {
    /* All borders (map/borders.h), each with the zones that end there. */
    EDGES_BORDERS,

    /*
     * The coast (index/coast.h), which is stored and far smaller. Each part of it comes with the
     * lowest zone that covers it. It serves only to find the zone nearest to an uncovered point.
     */
    EDGES_COAST
} EdgeSet;

typedef struct EdgeSearch EdgeSearch;

/*
 * A search embeds this as its first member. Of the descent it sets `bound_boxes`, `query` and
 * `bound`. The next five fields may be left 0.
 */
struct EdgeSearch {
    Descent descent;
    EdgeSet edges;

    /* If not NULL, only the borders count of this zone and of those that beat it. */
    const ZoneName *winner;

    /*
     * If not NULL, a point that the winner covers. Borders that the winner hides by its own
     * polygons in other sheets are then left out. If it has no polygon at the point, the bound
     * falls below 0.
     */
    const Position *inside;

    /* Whether a zone needs no border that is at least this remote. NULL if all are needed. */
    bool (*is_settled)(EdgeSearch *search, uint32_t zone, double least);

    /* Is told before the overlays that were visited so far may be closed. */
    void (*leave)(EdgeSearch *search);

    /* Looks at an element, and at those of its zones that count and are not settled. */
    void (*visit)(EdgeSearch *search, Element element, const Indexes *zones);

    /* The callbacks find the open overlay here. */
    const Subdivision *subdivision;
    uint32_t own_zone;    /* the winner's number there, or NONE */
    const Bounds *region; /* that of its tile, or NULL */
};

void edge_search_run(EdgeSearch *search, Zoning *zoning);

#endif
