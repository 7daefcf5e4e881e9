/*
 * The invariants of an arrangement and its covers that take about linear time to check. Every build
 * and edit asserts them, and ptloc_verify reports them.
 */
#ifndef PTLOC_ARRANGEMENT_INVARIANTS_H
#define PTLOC_ARRANGEMENT_INVARIANTS_H

#include "arrangement/covers.h"

/* The first invariant that does not hold, and the number of the cell where it fails. */
typedef struct Violation {
    const char *invariant; /* NULL if all hold */
    size_t number;
} Violation;

/* Checks the links of the DCEL, Euler's formula, and the order of the vertices and edges. */
Violation arrangement_check(const Arrangement *arrangement);

/* Checks that the outer face has no zone, and that a cell's zones also cover its boundary. */
Violation covers_check(const Covers *covers, const Arrangement *arrangement);

#endif
