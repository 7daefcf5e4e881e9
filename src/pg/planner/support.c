/* The support function of the calls that take a point. */
#include "pg/planner/hooks.h"

#include "catalog/pg_proc.h"
#include "catalog/pg_type.h"
#include "miscadmin.h"
#include "utils/acl.h"
#include "utils/fmgroids.h"

#include "pg/types/catalog.h"

/*
 * Replaces the function of each cast from numeric in a tree of calls. Each still shows as a cast.
 */
static void replace_numeric_casts(const List *arguments)
{
    check_stack_depth();
    for (int i = 0; i < list_length(arguments); i++) {
        FuncExpr *call = list_nth(arguments, i);

        if (!IsA(call, FuncExpr))
            continue;
        bool is_cast = call->funcid == F_FLOAT8_NUMERIC && call->funcformat != COERCE_EXPLICIT_CALL;
        Oid own = is_cast ? own_function_on("ptloc_float8", NUMERICOID) : InvalidOid;

        if (OidIsValid(own) && function_aclcheck(own, GetUserId()) == ACLCHECK_OK)
            call->funcid = own;
        replace_numeric_casts(call->args);
    }
}

/*
 * The arguments are the planner's fresh copies. Grouping sets must still find their own expressions
 * among them, so those are left alone.
 */
static void speed_up_numerics(const SupportRequestSimplify *request)
{
    if (!(request->root && request->root->parse && request->root->parse->groupingSets))
        replace_numeric_casts(request->fcall->args);
}

/* The planner calls this for each function on a map, which loads the library in time. */
SQL_FUNCTION(ptloc_support)
{
    const Node *request = (Node *)PG_GETARG_POINTER(0);

    if (IsA(request, SupportRequestSimplify)) {
        keep_temporary_tiles_from_workers((const SupportRequestSimplify *)request);
        speed_up_numerics((const SupportRequestSimplify *)request);
    }
    PG_RETURN_POINTER(NULL);
}
