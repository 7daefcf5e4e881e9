/*
 * A sweep line over a finished arrangement, which visits its vertices in order in O(n log n) time.
 * It serves the algorithms that need to know which edge lies under a vertex or a point.
 */
#ifndef PTLOC_ARRANGEMENT_SCANLINE_H
#define PTLOC_ARRANGEMENT_SCANLINE_H

#include "arrangement/arrangement.h"
#include "arrangement/status.h"

typedef struct Scanline {
    const Arrangement *arrangement;
    Status status;
    Indexes edge_of_slot;
    Indexes slot_of_edge;
    uint32_t passed; /* the number of vertices behind the line */

    /* The remaining fields describe the last vertex passed. */
    Indexes ending;          /* the edges that end there, from bottom to top */
    uint32_t first_starting; /* the run of edges that start there, also from bottom to top */
    uint32_t end_starting;
    uint32_t edge_below; /* or NONE */
    uint32_t edge_above;
} Scanline;

void scanline_init(Scanline *line, const Arrangement *arrangement);

/* Passes the next vertex, or returns false if there is none. */
bool scanline_advance(Scanline *line);

void scanline_free(Scanline *line);

/* Finds the cell of each point in one sweep. The caller provides room for `count` cells. */
void locate_by_sweep(const Arrangement *arrangement, const Vec2 *points, uint32_t count,
                     Cell *cells);

#endif
