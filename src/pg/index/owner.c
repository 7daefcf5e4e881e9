/* The same precautions as the server takes for a table's maintenance. */
#include "pg/index/owner.h"

#include "miscadmin.h"
#include "utils/guc.h"

SavedRole owner_begin(Relation table)
{
    SavedRole saved;

    GetUserIdAndSecContext(&saved.role, &saved.context);
    SetUserIdAndSecContext(table->rd_rel->relowner, saved.context | SECURITY_RESTRICTED_OPERATION);
    saved.settings = NewGUCNestLevel();
    set_config_option("search_path", "pg_catalog, pg_temp", PGC_USERSET, PGC_S_SESSION,
                      GUC_ACTION_SAVE, true, 0, false);
    return saved;
}

void owner_end(SavedRole saved)
{
    AtEOXact_GUC(false, saved.settings);
    SetUserIdAndSecContext(saved.role, saved.context);
}
