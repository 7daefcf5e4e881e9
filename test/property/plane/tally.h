/* Counting what a test's trials met, so that it can insist on the cases that it is there for. */
#ifndef PTLOC_TEST_PROPERTY_PLANE_TALLY_H
#define PTLOC_TEST_PROPERTY_PLANE_TALLY_H

#include "map/edit.h"
#include "property/plane/oracle/oracle.h"
#include "property/plane/subject.h"

/* The edits of one method's maps. */
typedef struct EditTally {
    size_t reaches[EDIT_WAS_LOCAL + 1];
    size_t worn_out; /* indexes built again, though the map had not grown */
} EditTally;

typedef struct Tally {
    size_t scenes;
    size_t maps;
    size_t most_edges;

    /* Probes. */
    size_t probes;
    size_t at_vertices;
    size_t at_inexact_crossings;
    size_t on_edges;
    size_t in_overlaps;
    size_t ties;            /* between the smallest areas, which are not 0 */
    size_t non_dyadic_ties; /* although every corner is a double */
    size_t equidistant;     /* nearby zones that are as near as the one before */

    /* Pieces of routes. */
    size_t along_edges;
    size_t through_vertices;

    /* Maps of the method `auto`. */
    size_t deep_grids;  /* of three levels or more */
    size_t full_leaves; /* that have a leaf of many edges */
    size_t mixed_grids; /* with both crowded grid cells and leaves */

    size_t short_paths; /* DAGs whose longest query path is shorter than their depth */

    size_t past_doubles; /* vertices */

    /* Edits. */
    EditTally edits[3]; /* under auto, ric and landmarks */
    size_t emptied;
    size_t local_in_deep_grids;
    size_t local_in_crowded_grids;
} Tally;

void tally_scene(Tally *tally, const Subjects *subjects);
void tally_probe(Tally *tally, const Oracle *oracle, Point point, const Answer *answer);
void tally_edit(Tally *tally, const Map *source, const Map *edited, EditReach reach);
void tally_print_edits(const Tally *tally);
void tally_print(const Tally *tally);

#endif
