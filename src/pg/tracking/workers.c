/*
 * A worker only computes: it gets a job's records through one queue, and sends the tree of its
 * tiles back through another. The leader does all the reading and writing, as a worker may write no
 * table.
 */
#include "pg/tracking/workers.h"

#include "access/parallel.h"
#include "access/xact.h"
#include "miscadmin.h"
#include "storage/latch.h"
#include "storage/proc.h"
#include "storage/shm_mq.h"
#include "utils/memutils.h"
#include "utils/wait_event.h"

#include "pg/server/progress.h"
#include "pg/types/value.h"

#define QUEUE_BYTES ((size_t)2 << 20)

enum SharedPart {
    PART_RULES = 1,
    PART_QUEUES
};

typedef struct SharedRules {
    Naming naming;
    bool labels_have_ids;
    char options[FLEXIBLE_ARRAY_MEMBER];
} SharedRules;

/* A node of a job's tree. A tile's map follows it, and then its counts. */
typedef struct Report {
    double split;
    uint32 axis;   /* or NODE_LEAF */
    uint32 weight; /* 0 for an empty leaf */
    uint32 debts;
    uint32 counts_size;
} Report;

/* One worker's two queues, from either end. */
typedef struct Channel {
    TileSink sink;
    shm_mq_handle *jobs;
    shm_mq_handle *reports;
    Graft graft; /* the leader's, which awaits nothing while the worker is idle */
} Channel;

/* A worker sends its own error before it leaves its queues, so that is raised if there is one. */
static _Noreturn void fail_detached(void)
{
    CHECK_FOR_INTERRUPTS();
    ereport(ERROR, errcode(ERRCODE_OBJECT_NOT_IN_PREREQUISITE_STATE),
            errmsg("a process that builds tiles has ended early"));
}

static void send_parts(shm_mq_handle *queue, shm_mq_iovec *parts, int count)
{
    if (shm_mq_sendv(queue, parts, count, false, true) != SHM_MQ_SUCCESS)
        fail_detached();
}

static void report_division(TileSink *sink, Axis axis, double split)
{
    Report report = {.split = split, .axis = axis};

    send_parts(((Channel *)sink)->reports, &(shm_mq_iovec){(char *)&report, sizeof(report)}, 1);
}

static void report_leaf(TileSink *sink, BuiltTile *tile)
{
    Report report = {.axis = NODE_LEAF};
    shm_mq_iovec parts[3] = {{(char *)&report, sizeof(report)}};
    Pointer map = tile ? DatumGetPointer(value_from_map(&tile->map)) : NULL;

    if (tile) {
        report = (Report){0, NODE_LEAF, tile->weight, tile->debts, (uint32)tile->counts.count};
        parts[1] = (shm_mq_iovec){map, VARSIZE(map)};
        parts[2] = (shm_mq_iovec){tile->counts.items, tile->counts.count};
    }
    send_parts(((Channel *)sink)->reports, parts, 1 + (tile != NULL) + (report.counts_size > 0));
    host_free(map);
}

static shm_mq *queue_at(char *queues, int worker, int which)
{
    return (void *)(queues + (2 * (size_t)worker + (size_t)which) * QUEUE_BYTES);
}

extern PTLOC_EXPORT void ptloc_tile_worker(dsm_segment *segment, shm_toc *contents);

void ptloc_tile_worker(dsm_segment *segment, shm_toc *contents)
{
    const SharedRules *shared = shm_toc_lookup(contents, PART_RULES, false);
    char *queues = shm_toc_lookup(contents, PART_QUEUES, false);
    Rules rules = {.naming = shared->naming, .labels_have_ids = shared->labels_have_ids};
    Channel channel = {.sink = {report_division, report_leaf}};
    Size size;
    void *job;

    options_read(&rules.options, shared->options, strlen(shared->options));
    shm_mq_set_receiver(queue_at(queues, ParallelWorkerNumber, 0), MyProc);
    shm_mq_set_sender(queue_at(queues, ParallelWorkerNumber, 1), MyProc);
    channel.jobs = shm_mq_attach(queue_at(queues, ParallelWorkerNumber, 0), segment, NULL);
    channel.reports = shm_mq_attach(queue_at(queues, ParallelWorkerNumber, 1), segment, NULL);
    while (shm_mq_receive(channel.jobs, &size, &job, false) == SHM_MQ_SUCCESS) {
        progress_start();
        job_run(&rules, *(Branch *)job, (char *)job + sizeof(Branch), size - sizeof(Branch),
                &channel.sink);
    }
}

/* Returns the queues, or NULL if there is no shared memory for them. */
static char *share_with_workers(ParallelContext *parallel, const Rules *rules)
{
    size_t queue_bytes = 2 * QUEUE_BYTES * (size_t)parallel->nworkers;
    Bytes options = {0};

    options_write(&rules->options, &options);
    vector_push(&options, '\0');
    shm_toc_estimate_chunk(&parallel->estimator, sizeof(SharedRules) + options.count);
    shm_toc_estimate_chunk(&parallel->estimator, queue_bytes);
    shm_toc_estimate_keys(&parallel->estimator, 2);
    InitializeParallelDSM(parallel);
    if (!parallel->seg)
        return NULL;
    SharedRules *shared = shm_toc_allocate(parallel->toc, sizeof(SharedRules) + options.count);
    char *queues = shm_toc_allocate(parallel->toc, queue_bytes);

    shared->naming = rules->naming;
    shared->labels_have_ids = rules->labels_have_ids;
    memcpy(shared->options, options.items, options.count);
    shm_toc_insert(parallel->toc, PART_RULES, shared);
    shm_toc_insert(parallel->toc, PART_QUEUES, queues);
    for (int worker = 0; worker < parallel->nworkers; worker++) {
        shm_mq_set_sender(shm_mq_create(queue_at(queues, worker, 0), QUEUE_BYTES), MyProc);
        shm_mq_set_receiver(shm_mq_create(queue_at(queues, worker, 1), QUEUE_BYTES), MyProc);
    }
    return queues;
}

static void send_job(Channel *channel, Update *update, const Target *target)
{
    Bytes job = {0};

    bytes_add(&job, &target->branch, sizeof(Branch));
    update_take_job(update, target, &job);
    graft_init(&channel->graft, update->tiling, NULL, target->branch.node);
    send_parts(channel->jobs, &(shm_mq_iovec){job.items, job.count}, 1);
    vector_free(&job);
}

/* Grafts a busy worker's next report. Returns false if it has none yet. */
static bool take_report(Channel *channel, const Keeper *keeper)
{
    TileSink *sink = &channel->graft.sink;
    Size size;
    void *data;
    shm_mq_result result = shm_mq_receive(channel->reports, &size, &data, true);

    if (result == SHM_MQ_WOULD_BLOCK)
        return false;
    if (result == SHM_MQ_DETACHED)
        fail_detached();
    const Report *report = data;
    Bytes counts = {(char *)data + size - report->counts_size, report->counts_size, 0};

    if (report->axis != NODE_LEAF)
        sink->divide(sink, (Axis)report->axis, report->split);
    else if (report->weight == 0)
        sink->leaf(sink, NULL);
    else
        keeper_save(keeper, graft_next_tile(&channel->graft, report->weight, report->debts),
                    PointerGetDatum(report + 1), &counts);
    return true;
}

static void lead(Update *update, const Keeper *keeper, ParallelContext *parallel, Channel *channels)
{
    size_t sent = 0;

    for (bool is_busy = true; is_busy || sent < update->targets.count;) {
        bool has_moved = false;

        is_busy = false;
        for (Channel *channel = channels; channel < channels + parallel->nworkers_launched;
             channel++) {
            if (channel->graft.awaited.count == 0 && sent < update->targets.count)
                send_job(channel, update, &update->targets.items[sent++]);
            has_moved |= channel->graft.awaited.count > 0 && take_report(channel, keeper);
            is_busy |= channel->graft.awaited.count > 0;
        }
        host_report_progress("building tiles", sent, update->targets.count);
        if (is_busy && !has_moved) {
            WaitLatch(MyLatch, WL_LATCH_SET | WL_EXIT_ON_PM_DEATH, 0, PG_WAIT_EXTENSION);
            ResetLatch(MyLatch);
        }
        CHECK_FOR_INTERRUPTS();
    }
}

bool workers_run_jobs(Update *update, Keeper *keeper)
{
    int wanted = (int)Min((size_t)max_parallel_maintenance_workers, update->targets.count);

    if (wanted == 0 || !IsUnderPostmaster || IsInParallelMode())
        return false;
    /* The leader can insert in parallel mode only with these in hand. */
    (void)GetCurrentTransactionId();
    (void)GetCurrentCommandId(true);
    EnterParallelMode();
    ParallelContext *parallel = CreateParallelContext("ptloc", "ptloc_tile_worker", wanted);
    char *queues = share_with_workers(parallel, update->rules);
    Channel *channels = palloc0((size_t)wanted * sizeof(Channel));

    if (queues)
        LaunchParallelWorkers(parallel);
    int launched = parallel->nworkers_launched;

    ereport(DEBUG1, errmsg_internal("building tiles with %d parallel workers", launched));
    for (int i = 0; queues && i < launched; i++) {
        channels[i].jobs =
            shm_mq_attach(queue_at(queues, i, 0), parallel->seg, parallel->worker[i].bgwhandle);
        channels[i].reports =
            shm_mq_attach(queue_at(queues, i, 1), parallel->seg, parallel->worker[i].bgwhandle);
    }
    if (launched > 0)
        lead(update, keeper, parallel, channels);
    for (int i = 0; i < launched; i++)
        shm_mq_detach(channels[i].jobs);
    WaitForParallelWorkersToFinish(parallel);
    DestroyParallelContext(parallel);
    ExitParallelMode();
    return launched > 0;
}
