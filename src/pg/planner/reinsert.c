/*
 * Planning ptloc_insert(ptloc_delete(map, id), shape, id) as ptloc_reinsert(map, shape, id), which
 * gives an equal map or the same error. Writing out the map between the two calls would cost as
 * much as the edit. Only an id of an integer type is planned so.
 */
#include "pg/server/compat.h"

#include "access/htup_details.h"
#include "catalog/pg_language.h"
#include "catalog/pg_proc.h"
#include "catalog/pg_type.h"
#include "miscadmin.h"
#include "nodes/makefuncs.h"
#include "nodes/nodeFuncs.h"
#include "nodes/supportnodes.h"
#include "optimizer/optimizer.h"
#include "utils/acl.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/syscache.h"

/*
 * Looks up a function by name in the schema of another. It must be in C, since then only the
 * extension or a superuser can have made it.
 */
static Oid sibling_of(Oid function, const char *name, const Oid *types, int count)
{
    HeapTuple tuple = SearchSysCache3(PROCNAMEARGSNSP, CStringGetDatum(name),
                                      PointerGetDatum(buildoidvector(types, count)),
                                      ObjectIdGetDatum(get_func_namespace(function)));

    if (!HeapTupleIsValid(tuple))
        return InvalidOid;
    const FormData_pg_proc *form = (const void *)GETSTRUCT(tuple);
    Oid sibling = form->prolang == ClanguageId ? form->oid : InvalidOid;

    ReleaseSysCache(tuple);
    return sibling;
}

static bool may_call(Oid function)
{
    return OidIsValid(function) && function_aclcheck(function, GetUserId()) == ACLCHECK_OK;
}

SQL_FUNCTION(ptloc_insert_support)
{
    const Node *request = (Node *)PG_GETARG_POINTER(0);

    if (!IsA(request, SupportRequestSimplify))
        PG_RETURN_POINTER(NULL);
    const FuncExpr *insert = ((const SupportRequestSimplify *)request)->fcall;
    const FuncExpr *inner = linitial(insert->args);
    Node *id = lthird(insert->args);
    Oid types[] = {insert->funcresulttype, ANYOID, ANYOID};
    Oid id_type = getBaseType(exprType(id));

    if (!IsA(inner, FuncExpr) || (id_type != INT2OID && id_type != INT4OID && id_type != INT8OID) ||
        inner->funcid != sibling_of(insert->funcid, "ptloc_delete", types, 2) ||
        !equal(lsecond(inner->args), id) || contain_volatile_functions(id))
        PG_RETURN_POINTER(NULL);
    Oid joined = sibling_of(insert->funcid, "ptloc_reinsert", types, 3);

    if (!may_call(insert->funcid) || !may_call(inner->funcid) || !may_call(joined))
        PG_RETURN_POINTER(NULL);
    PG_RETURN_POINTER(makeFuncExpr(joined, insert->funcresulttype,
                                   list_make3(linitial(inner->args), lsecond(insert->args), id),
                                   InvalidOid, insert->inputcollid, COERCE_EXPLICIT_CALL));
}
