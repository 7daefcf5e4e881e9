/* Types that initdb made are ruled out by their numbers, without a look at the catalog. */
#include "pg/types/catalog.h"

#include "access/htup_details.h"
#include "access/transam.h"
#include "catalog/pg_language.h"
#include "catalog/pg_proc.h"
#include "catalog/pg_type.h"
#include "nodes/nodeFuncs.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/syscache.h"

bool type_is_read_by(Oid type, const char *function)
{
    HeapTuple tuple =
        type < FirstNormalObjectId ? NULL : SearchSysCache1(TYPEOID, ObjectIdGetDatum(type));

    if (!HeapTupleIsValid(tuple))
        return false;
    Oid input = ((const FormData_pg_type *)(const void *)GETSTRUCT(tuple))->typinput;

    ReleaseSysCache(tuple);
    const char *name = get_func_name(input);

    return name && strcmp(name, function) == 0;
}

const char *function_symbol(Oid function, const char *library)
{
    HeapTuple tuple = function < FirstNormalObjectId
                          ? NULL
                          : SearchSysCache1(PROCOID, ObjectIdGetDatum(function));
    const char *symbol = "";
    bool is_null;

    if (!HeapTupleIsValid(tuple))
        return symbol;
    if (((const FormData_pg_proc *)(const void *)GETSTRUCT(tuple))->prolang == ClanguageId &&
        strstr(TextDatumGetCString(SysCacheGetAttr(PROCOID, tuple, Anum_pg_proc_probin, &is_null)),
               library))
        symbol =
            TextDatumGetCString(SysCacheGetAttr(PROCOID, tuple, Anum_pg_proc_prosrc, &is_null));
    ReleaseSysCache(tuple);
    return symbol;
}

static bool type_holds_maps(Oid type)
{
    if (type < FirstNormalObjectId)
        return false;
    Oid base = getBaseType(type);

    return type_is_read_by(base, "subdivision_in") || type_holds_maps(get_element_type(base));
}

bool any_holds_maps(const List *expressions)
{
    for (int i = 0; i < list_length(expressions); i++) {
        if (type_holds_maps(exprType(list_nth(expressions, i))))
            return true;
    }
    return false;
}
