/* The core leaves by a long jump and holds only memory, so catching needs no subtransaction. */
#include "pg/server/soft_errors.h"

#include "utils/memutils.h"

#include "pg/server/memory_limit.h"

/* A cancel or a lack of memory says nothing of the input, and must not make COPY drop a row. */
static bool is_about_input(const ErrorData *error)
{
    return ERRCODE_TO_CATEGORY(error->sqlerrcode) == ERRCODE_DATA_EXCEPTION ||
           error->sqlerrcode == ERRCODE_FEATURE_NOT_SUPPORTED ||
           (error->sqlerrcode == ERRCODE_PROGRAM_LIMIT_EXCEEDED && !memory_limit_raised(error));
}

ErrorData *catch_input_error(void (*step)(void *context), void *context)
{
    MemoryContext caller = CurrentMemoryContext;
    ErrorData *volatile error = NULL;

    PG_TRY();
    {
        step(context);
    }
    PG_CATCH();
    {
        MemoryContextSwitchTo(caller);
        error = CopyErrorData();
        if (!is_about_input(error))
            PG_RE_THROW();
        FlushErrorState();
    }
    PG_END_TRY();
    return error;
}

#if PG_VERSION_NUM < 160000

Datum read_softly(FunctionCallInfo fcinfo, Datum (*read)(const char *text))
{
    return read(PG_GETARG_CSTRING(0));
}

#else

#include "nodes/miscnodes.h"

typedef struct Reading {
    Datum (*read)(const char *text);
    const char *text;
    MemoryContext work;
    Datum result;
} Reading;

static void read_in_own_memory(void *context)
{
    Reading *reading = context;
    MemoryContext caller = MemoryContextSwitchTo(reading->work);

    reading->result = reading->read(reading->text);
    MemoryContextSwitchTo(caller);
}

Datum read_softly(FunctionCallInfo fcinfo, Datum (*read)(const char *text))
{
    if (!fcinfo->context || !IsA(fcinfo->context, ErrorSaveContext))
        return read(PG_GETARG_CSTRING(0));
    /* The result stays in this context, which goes with the caller's. */
    Reading reading = {read, PG_GETARG_CSTRING(0), NULL, 0};

    reading.work = AllocSetContextCreate(CurrentMemoryContext, "ptloc input", ALLOCSET_SMALL_SIZES);
    const ErrorData *error = catch_input_error(read_in_own_memory, &reading);

    if (!error)
        return reading.result;
    MemoryContextDelete(reading.work);
    ereturn(fcinfo->context, 0, errcode(error->sqlerrcode), errmsg_internal("%s", error->message),
            error->detail ? errdetail_internal("%s", error->detail) : 0,
            error->hint ? errhint("%s", error->hint) : 0);
}

#endif
