/* The support function of the calls that take a point. */
#include "pg/planner/hooks.h"

/* The planner calls this for each function on a map, which loads the library in time. */
SQL_FUNCTION(ptloc_support)
{
    const Node *request = (Node *)PG_GETARG_POINTER(0);

    if (IsA(request, SupportRequestSimplify))
        lock_asked_table((const SupportRequestSimplify *)request);
    PG_RETURN_POINTER(NULL);
}
