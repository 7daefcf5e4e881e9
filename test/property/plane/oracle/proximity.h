/* The oracle's nearby zones, margins and pieces of routes. */
#ifndef PTLOC_TEST_PROPERTY_PLANE_ORACLE_PROXIMITY_H
#define PTLOC_TEST_PROPERTY_PLANE_ORACLE_PROXIMITY_H

#include "property/plane/oracle/oracle.h"

/* The zone that wins under either overlap rule, or UNKNOWN. By area, the oracle is complete. */
size_t answer_winner(const Answer *answer, bool by_area);

typedef struct OracleNeighbour {
    size_t zone;
    Ratio squared_distance;
    Point closest; /* rounded to doubles, and then the least */
} OracleNeighbour;

typedef LIST(OracleNeighbour) OracleNeighbours;

/* The closure of a cell, or of a face as far as it lies on one edge or vertex. */
typedef struct Patch {
    OracleSegment segment;
    Answer answer;
} Patch;

typedef LIST(Patch) Patches;

/* Of a complete oracle, but for those on its frame. */
Patches oracle_patches(const Oracle *oracle);

/*
 * All zones, by distance and then by number. A zone is its shapes, and the patches that it covers.
 */
OracleNeighbours oracle_nearby(const Oracle *oracle, const Patches *patches, Point point,
                               const Answer *answer);

/* The squared distance to the nearest patch with another winner. Returns false if there is none. */
bool patches_margin(const Patches *patches, Point point, size_t winner, bool by_area,
                    Ratio *squared_margin);

/* 0, 1, and each share of the way from one point to another at which a segment is met or left. */
Ratios cuts_by_segments(const OracleSegments *segments, Point from, Point to);

#endif
