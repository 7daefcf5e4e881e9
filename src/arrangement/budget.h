/*
 * A budget for overlaying some shapes. n edges can cross n^2 times, and the sets of zones of deep
 * overlaps are costly too. A step that would exceed its budget returns false.
 */
#ifndef PTLOC_ARRANGEMENT_BUDGET_H
#define PTLOC_ARRANGEMENT_BUDGET_H

#include <math.h>

#include "base/sets.h"

typedef struct Budget {
    double crossings;           /* the crossings that a sweep may find from its start */
    double crossings_per_point; /* the further ones for each input point that it has passed */
    size_t sets;                /* the budget of the SetStore */
    double spent;               /* after a success, the greater share that was spent of the two */
} Budget;

#define UNLIMITED ((Budget){.crossings = HUGE_VAL})

static inline double budget_crossings_at(const Budget *budget, size_t points_passed)
{
    return budget->crossings + budget->crossings_per_point * (double)points_passed;
}

#endif
