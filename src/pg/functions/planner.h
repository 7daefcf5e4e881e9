/* Keeping the planner from plans that a map would make slow, or make fail. */
#ifndef PTLOC_PG_FUNCTIONS_PLANNER_H
#define PTLOC_PG_FUNCTIONS_PLANNER_H

#include "pg/server/compat.h"

void planner_init(void);

#endif
