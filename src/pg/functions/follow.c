/* The trigger function that follows a tracked table's changes. */
#include "pg/tracking/writer.h"

#include "commands/trigger.h"
#include "executor/executor.h"
#include "miscadmin.h"
#include "utils/datum.h"
#include "utils/tuplestore.h"

static bool same_bytes(const FormData_pg_attribute *column, NullableDatum a, NullableDatum b)
{
    if (a.isnull || b.isnull)
        return a.isnull == b.isnull;
    return datumIsEqual(a.value, b.value, column->attbyval, column->attlen);
}

/*
 * Either slot may be NULL. A shape that an update leaves alone keeps its TOAST pointer, and is not
 * fetched.
 */
static void follow_pair(Writer *writer, TupleDesc columns, TupleTableSlot *before,
                        TupleTableSlot *after)
{
    const Tracking *tracking = &writer->tracking;
    const SourceRow absent = {.shape.isnull = true, .id.isnull = true};
    SourceRow old = before ? source_row_of(tracking, before) : absent;
    SourceRow new = after ? source_row_of(tracking, after) : absent;

    if (same_bytes(TupleDescAttr(columns, tracking->shape - 1), old.shape, new.shape) &&
        same_bytes(TupleDescAttr(columns, tracking->id - 1), old.id, new.id))
        return;
    writer_follow(writer, old, -1);
    writer_follow(writer, new, 1);
}

/* A transition table, which other triggers may be reading too. */
typedef struct Transition {
    Tuplestorestate *rows; /* NULL if there are none left */
    int pointer;
    TupleTableSlot *slot;
} Transition;

static Transition transition_start(Tuplestorestate *rows, TupleDesc columns)
{
    Transition transition = {rows, 0, MakeSingleTupleTableSlot(columns, &TTSOpsMinimalTuple)};

    if (rows) {
        transition.pointer = tuplestore_alloc_read_pointer(rows, EXEC_FLAG_REWIND);
        tuplestore_select_read_pointer(rows, transition.pointer);
        tuplestore_rescan(rows);
    }
    return transition;
}

static TupleTableSlot *transition_next(Transition *transition)
{
    if (transition->rows)
        tuplestore_select_read_pointer(transition->rows, transition->pointer);
    if (transition->rows &&
        tuplestore_gettupleslot(transition->rows, true, false, transition->slot))
        return transition->slot;
    transition->rows = NULL;
    return NULL;
}

static void follow_statement(Writer *writer, const TriggerData *event)
{
    TupleDesc columns = RelationGetDescr(event->tg_relation);
    Transition old = transition_start(event->tg_oldtable, columns);
    Transition new = transition_start(event->tg_newtable, columns);

    while (old.rows || new.rows) {
        TupleTableSlot *before = transition_next(&old);

        CHECK_FOR_INTERRUPTS();
        follow_pair(writer, columns, before, transition_next(&new));
    }
    ExecDropSingleTupleTableSlot(old.slot);
    ExecDropSingleTupleTableSlot(new.slot);
}

static void follow_row(Writer *writer, const TriggerData *event)
{
    TupleDesc columns = RelationGetDescr(event->tg_relation);

    if (TRIGGER_FIRED_BY_INSERT(event->tg_event))
        follow_pair(writer, columns, NULL, event->tg_trigslot);
    else
        follow_pair(writer, columns, event->tg_trigslot,
                    TRIGGER_FIRED_BY_UPDATE(event->tg_event) ? event->tg_newslot : NULL);
}

/*
 * Where the tracking has a fault, a change empties the tiles. So they are refused, and not stale,
 * once it is mended. On the store this returns NULL, which discards the row.
 */
SQL_FUNCTION(ptloc_follow)
{
    if (!CALLED_AS_TRIGGER(fcinfo))
        elog(ERROR, "ptloc_follow was called outside a trigger");
    const TriggerData *event = (TriggerData *)fcinfo->context;
    bool is_of_row = TRIGGER_FIRED_FOR_ROW(event->tg_event);
    Writer writer = {0};

    /* A row that is in a transition table is left to its statement's trigger. */
    if (is_of_row && (event->tg_oldtable || event->tg_newtable))
        return PointerGetDatum(NULL);
    const TriggerKind *kind = trigger_kind(event->tg_trigger);

    if (!kind || kind->is_on_store || !tracking_find(event->tg_relation, &writer.tracking))
        return PointerGetDatum(NULL);
    if (writer.tracking.fault || TRIGGER_FIRED_BY_TRUNCATE(event->tg_event))
        store_clear(&writer.tracking);
    else if (TRIGGER_FIRED_BEFORE(event->tg_event))
        writer_prepare(&writer.tracking);
    else if (is_of_row)
        follow_row(&writer, event);
    else
        follow_statement(&writer, event);
    writer_finish(&writer);
    return PointerGetDatum(NULL);
}
