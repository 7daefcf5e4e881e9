/* Running the jobs of an update in parallel workers. */
#ifndef PTLOC_PG_TRACKING_WORKERS_H
#define PTLOC_PG_TRACKING_WORKERS_H

#include "pg/tracking/keeper.h"

/* Returns false, with no job run, if no worker can be had. */
bool workers_run_jobs(Update *update, Keeper *keeper);

#endif
