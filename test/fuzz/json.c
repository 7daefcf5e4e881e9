/*
 * The readers of GeoJSON, TopoJSON and Unicode. They stand on the server's parser, so this target
 * is a module that runs libFuzzer inside a single-user server, when fuzz_json() is called.
 */
#include "pg/types/shape.h"

#include "access/tupdesc.h"
#include "catalog/pg_type.h"
#include "nodes/execnodes.h"
#include "utils/builtins.h"
#include "utils/memutils.h"
#include "utils/regproc.h"
#include "utils/tuplestore.h"

#define ARGUMENTS_MAX 32

int LLVMFuzzerRunDriver(int *count, char ***arguments, int (*target)(const char *, size_t));

static FmgrInfo features;
static MemoryContext scratch;

static void read_features(Datum file)
{
    LOCAL_FCINFO(call, 2);
    ExprContext context = {.ecxt_per_query_memory = scratch, .ecxt_per_tuple_memory = scratch};
    ReturnSetInfo result = {
        .type = T_ReturnSetInfo, .econtext = &context, .allowedModes = SFRM_Materialize};

    InitFunctionCallInfoData(*call, &features, 2, InvalidOid, NULL, (Node *)&result);
    call->args[0] = (NullableDatum){file, false};
    call->args[1] = (NullableDatum){0, true};
    FunctionCallInvoke(call);
}

static void read_shape(Datum file)
{
    ShapeReader reader;
    Layer layer = {0};

    shape_reader_init(&reader, BYTEAOID, scratch);
    reader.read(&reader, file, &layer);
    layer_end_row(&layer, 0, (Label){0});
}

/* Bad input may get a data exception, a limit or a missing feature, and no other error. */
static void attempt(void (*read)(Datum file), const char *data, size_t size)
{
    MemoryContext caller = MemoryContextSwitchTo(scratch);

    PG_TRY();
    {
        read(PointerGetDatum(cstring_to_text_with_len(data, (int)size)));
    }
    PG_CATCH();
    {
        MemoryContextSwitchTo(scratch);
        const ErrorData *error = CopyErrorData();
        int category = ERRCODE_TO_CATEGORY(error->sqlerrcode);

        if (category != ERRCODE_DATA_EXCEPTION && category != ERRCODE_PROGRAM_LIMIT_EXCEEDED &&
            category != ERRCODE_FEATURE_NOT_SUPPORTED)
            elog(PANIC, "unexpected error: %s", error->message);
        if (!pg_verifymbstr(error->message, (int)strlen(error->message), true))
            elog(PANIC, "a message is not valid text: %s", error->message);
        FlushErrorState();
    }
    PG_END_TRY();
    MemoryContextSwitchTo(caller);
    MemoryContextReset(scratch);
}

static int fuzz_one(const char *data, size_t size)
{
    attempt(read_features, data, size);
    attempt(read_shape, data, size);
    return 0;
}

/* The arguments are the function ptloc_features for bytea, and libFuzzer's command line. */
SQL_FUNCTION(fuzz_json)
{
    char *words[ARGUMENTS_MAX + 1] = {NULL};
    char **arguments = words;
    int count = 0;

    for (char *word = strtok(text_to_cstring(PG_GETARG_TEXT_PP(1)), " ");
         word && count < ARGUMENTS_MAX; word = strtok(NULL, " "))
        words[count++] = word;
    fmgr_info(PG_GETARG_OID(0), &features);

    /*
     * With blocks this small, all but the smallest chunks come from malloc, where ASan guards them.
     */
    scratch = AllocSetContextCreate(CurrentMemoryContext, "fuzz", 0, 1024, 1024);
    PG_RETURN_INT32(LLVMFuzzerRunDriver(&count, &arguments, fuzz_one));
}
