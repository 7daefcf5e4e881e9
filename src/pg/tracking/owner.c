/* The same precautions as the server takes for a table's maintenance and its foreign keys. */
#include "pg/tracking/owner.h"

#include "executor/spi.h"
#include "miscadmin.h"
#include "utils/guc.h"

static void connect_in_place(void)
{
    MemoryContext caller = CurrentMemoryContext;

    SPI_connect();
    MemoryContextSwitchTo(caller);
}

SavedRole owner_begin(Oid owner)
{
    SavedRole saved;

    GetUserIdAndSecContext(&saved.role, &saved.context);
    SetUserIdAndSecContext(owner, saved.context | SECURITY_LOCAL_USERID_CHANGE |
                                      SECURITY_RESTRICTED_OPERATION | SECURITY_NOFORCE_RLS);
    saved.settings = NewGUCNestLevel();
    set_config_option("search_path", "pg_catalog, pg_temp", PGC_USERSET, PGC_S_SESSION,
                      GUC_ACTION_SAVE, true, 0, false);
    connect_in_place();
    return saved;
}

void owner_end(SavedRole saved)
{
    SPI_finish();
    AtEOXact_GUC(false, saved.settings);
    SetUserIdAndSecContext(saved.role, saved.context);
}

void run_statement(const char *format, ...)
{
    StringInfoData statement;
    int missing = 0;

    initStringInfo(&statement);
    do {
        va_list arguments;

        enlargeStringInfo(&statement, missing);
        va_start(arguments, format);
        missing = appendStringInfoVA(&statement, format, arguments);
        va_end(arguments);
    } while (missing > 0);
    connect_in_place();
    if (SPI_execute(statement.data, false, 0) < 0)
        elog(ERROR, "could not run: %s", statement.data);
    SPI_finish();
}
