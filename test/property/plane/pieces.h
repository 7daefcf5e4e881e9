/*
 * A scene's map in pieces: in sheets of a few parts each, and in tiny tiles, under both overlap
 * rules.
 */
#ifndef PTLOC_TEST_PROPERTY_PLANE_PIECES_H
#define PTLOC_TEST_PROPERTY_PLANE_PIECES_H

#include "property/plane/scenes/probes.h"
#include "property/plane/subject.h"
#include "support/tiles.h"

typedef struct Pieces {
    Subjects in_sheets; /* by Overlap */
    Table tables[2];    /* likewise */
    bool has_tables;    /* not without ids, nor with rays or lines */
    Vec2s asked;        /* the points so far that are doubles */
} Pieces;

/* Returns false if a check has failed. The pieces must not move afterwards. */
bool pieces_make(Pieces *pieces, const Subject *source);

/* Adds probes on the borders of tiles, in line with corners of the scene. */
void pieces_add_probes(const Pieces *pieces, const Points *corners, Points *probes);

/* Asks about all the points again, as one batch, and frees the pieces. */
bool pieces_finish(Pieces *pieces);

#endif
