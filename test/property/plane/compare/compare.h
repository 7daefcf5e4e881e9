/* The properties. Each stops at its first failed check, and returns whether all held. */
#ifndef PTLOC_TEST_PROPERTY_PLANE_COMPARE_COMPARE_H
#define PTLOC_TEST_PROPERTY_PLANE_COMPARE_COMPARE_H

#include "property/plane/oracle/oracle.h"
#include "property/plane/pieces.h"
#include "property/plane/tally.h"

/* Every subject has the oracle's cell, covering zones and winner at a point. */
bool compare_answers(const Subjects *subjects, Point point, const Answer *answer);

/* The same but for the cell, for the maps in sheets and in tiles. */
bool compare_zones(Pieces *pieces, Point point, const Answer *answer);

/* The batch path agrees with the single one, at a point whose coordinates are doubles. */
bool has_winner_in_batch(const Map *map, const Position *position);

/* For a trace that is only there to be written to. */
void ignore_step(Trace *trace, const Step *step);

/*
 * Every subject has the oracle's ray, and one of them, one in sheets and one in tiles its nearest
 * zone.
 */
bool compare_reach(const Subjects *subjects, Pieces *pieces, const Oracle *oracle, Point point,
                   const Answer *answer);

/*
 * One of the subjects, and its pieces, have the oracle's nearby zones and margin at some of the
 * probes, and its stretches along a few routes.
 */
bool compare_proximity(const Subjects *subjects, Pieces *pieces, const Oracle *oracle,
                       const Points *probes, Tally *tally);

/* The same for a Voronoi diagram, which has no pieces. */
bool compare_voronoi_proximity(const Subjects *subjects, const Oracle *oracle, const Points *probes,
                               Tally *tally);

/* Each zone has the area and the bounds of a complete oracle, and valid polygons of that area. */
bool compare_zone_shapes(const Map *map, const Oracle *oracle);

/* The zones, vertices, edges and faces are the oracle's, in its order. */
bool compare_structure(const Subject *subject, const Oracle *oracle);

/* The half-edges, links and boundaries agree with each other. */
bool dcel_is_sound(const Dcel *dcel);

/* Both verifiers of ric find the longest query path that brute force does. */
bool compare_paths(const Subject *subject, Tally *tally);

/* Shuffled rows, both external forms and a rebuild all give the same stored bytes. */
bool compare_bytes(const Subject *subject, const Scene *scene);

/* The faces of a map with a frame, clipped, fill the clip box once. */
bool clipped_faces_fill_box(const Map *map);

typedef Answer (*Ask)(const Oracle *oracle, Point point);

/*
 * Exported shapes are valid, and each face that is not thin has a location that `ask` puts
 * in it.
 */
bool compare_exports(const Map *map, const Oracle *oracle, Ask ask);

/* An edited map has the shapes, cells, covers and external forms of a fresh build. */
bool compare_with_fresh(const Subject *edited, const Subject *fresh);

/* Every subject answers as a fresh build does, whose overlap rule may be another. */
bool compare_answers_with_fresh(const Subjects *subjects, const Subject *fresh, Point point);

#endif
