/* Turning the core's frequent reports into at most one NOTICE each ptloc.progress_interval. */
#include "pg/server/progress.h"

#include <limits.h>

#include "utils/guc.h"
#include "utils/timestamp.h"

#include "base/host.h"

#define DEFAULT_INTERVAL_MS 3000

static int interval_ms = DEFAULT_INTERVAL_MS;
static TimestampTz last_notice;

typedef struct Progress {
    const char *phase;
    size_t done;
    size_t total;
} Progress;

static Progress current_stage;

void progress_init(void)
{
    DefineCustomIntVariable("ptloc.progress_interval",
                            "Sets the time between notices of a build's progress.",
                            "-1 turns them off.", &interval_ms, DEFAULT_INTERVAL_MS, -1, INT_MAX,
                            PGC_USERSET, GUC_UNIT_MS, NULL, NULL, NULL);
}

void progress_start(void)
{
    last_notice = GetCurrentTimestamp();
    current_stage.phase = NULL;
}

static void report(const char *phase, size_t done, size_t total)
{
    if (interval_ms < 0 ||
        !TimestampDifferenceExceeds(last_notice, GetCurrentTimestamp(), interval_ms))
        return;
    last_notice = GetCurrentTimestamp();
    if (total == 0)
        ereport(NOTICE, errmsg("building a map: %s, %zu so far", phase, done),
                errhidecontext(true));
    else
        ereport(NOTICE, errmsg("building a map: %s, %zu%% done", phase, 100 * done / total),
                errhidecontext(true));
}

void host_report_progress(const char *phase, size_t done, size_t total)
{
    if (current_stage.phase)
        report(current_stage.phase, current_stage.done, current_stage.total);
    else
        report(phase, done, total);
}

void host_report_stage(const char *stage, size_t done, size_t total)
{
    current_stage = (Progress){stage, done, total};
    if (stage)
        report(stage, done, total);
}
