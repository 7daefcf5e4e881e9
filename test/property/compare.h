/* The properties. Each stops at its first failed check, and returns whether all held. */
#ifndef PTLOC_TEST_PROPERTY_COMPARE_H
#define PTLOC_TEST_PROPERTY_COMPARE_H

#include "property/oracle.h"
#include "property/subject.h"

/* Every subject has the oracle's cell, covering zones and winner at a point. */
bool compare_answers(const Subjects *subjects, Point point, const Answer *answer);

/* Every subject has the oracle's ray, and one of them its nearest zone. */
bool compare_reach(const Subjects *subjects, const Oracle *oracle, Point point,
                   const Answer *answer);

/* The zones, vertices, edges and faces are the oracle's, in its order. */
bool compare_structure(const Subject *subject, const Oracle *oracle);

/* The half-edges, links and boundaries agree with each other. */
bool dcel_is_sound(const Dcel *dcel);

/* Shuffled rows, both external forms and a rebuild all give the same stored bytes. */
bool compare_bytes(const Subject *subject, const Scene *scene);

#endif
