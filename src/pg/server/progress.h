/* Notices of how far a long build has come. */
#ifndef PTLOC_PG_SERVER_PROGRESS_H
#define PTLOC_PG_SERVER_PROGRESS_H

#include "pg/server/compat.h"

void progress_init(void);

/* Starts the clock for host_report_progress. Call it before any work that may build. */
void progress_start(void);

#endif
