/* The server's headers that every file here needs, and all that differs between its versions. */
#ifndef PTLOC_PG_SERVER_COMPAT_H
#define PTLOC_PG_SERVER_COMPAT_H

/* The library hides its symbols, which would otherwise meet those of PostGIS and of the server. */
#define PTLOC_EXPORT __attribute__((visibility("default")))

#include "pg_config.h"

#if PG_VERSION_NUM < 150001
#error "ptloc needs PostgreSQL 15.1 or later."
#elif PG_VERSION_NUM < 160000
#define PGDLLEXPORT PTLOC_EXPORT
#endif

#include "postgres.h"

/* The server may have been built as C23, but ptloc is C11. */
#undef HAVE_TYPEOF_UNQUAL

#include "common/jsonapi.h"
#include "fmgr.h"
#include "lib/stringinfo.h"
#include "mb/pg_wchar.h"

#if PG_VERSION_NUM >= 160000
#include "varatt.h"
#endif

#if PG_VERSION_NUM < 160000
typedef void JsonAction;
#define JSON_ACTION_DONE return
#else
typedef JsonParseErrorType JsonAction;
#define JSON_ACTION_DONE return JSON_SUCCESS
#endif

/* A lexer that decodes strings, on text in the database's encoding. */
static inline JsonLexContext *json_lexer_make(const char *text, size_t length)
{
#if PG_VERSION_NUM < 170000
    return makeJsonLexContextCstringLen((char *)text, (int)length, GetDatabaseEncoding(), true);
#else
    return makeJsonLexContextCstringLen(NULL, text, length, GetDatabaseEncoding(), true);
#endif
}

static inline void json_lexer_free(JsonLexContext *lexer)
{
#if PG_VERSION_NUM < 170000
    pfree(lexer->strval->data);
    pfree(lexer->strval);
    pfree(lexer);
#else
    freeJsonLexContext(lexer);
#endif
}

#if PG_VERSION_NUM < 180000
#define PTLOC_MODULE_MAGIC PG_MODULE_MAGIC
#else
#define PTLOC_MODULE_MAGIC PG_MODULE_MAGIC_EXT(.name = "ptloc")
#endif

#if PG_VERSION_NUM < 160000
#define function_aclcheck(function, role) pg_proc_aclcheck(function, role, ACL_EXECUTE)
#define table_ownercheck(table, role) pg_class_ownercheck(table, role)
#define table_has_new_storage(table) ((table)->rd_createSubid || (table)->rd_firstRelfilenodeSubid)
#else
#define function_aclcheck(function, role)                                                          \
    object_aclcheck(ProcedureRelationId, function, role, ACL_EXECUTE)
#define table_ownercheck(table, role) object_ownercheck(RelationRelationId, table, role)
#define table_has_new_storage(table)                                                               \
    ((table)->rd_createSubid || (table)->rd_firstRelfilelocatorSubid)
#endif

#if PG_VERSION_NUM < 180000
#define vacuum_pause() vacuum_delay_point()
#else
#define vacuum_pause() vacuum_delay_point(false)
#endif

#if PG_VERSION_NUM < 180000
#define path_inherit_disabled(path, child) ((void)0)
#else
#define path_inherit_disabled(path, child) ((path)->disabled_nodes += (child)->disabled_nodes)
#endif

#if PG_VERSION_NUM < 180000
#define pathkey_ascends(key) ((key)->pk_strategy == BTLessStrategyNumber)
#else
#define pathkey_ascends(key) ((key)->pk_cmptype == COMPARE_LT)
#endif

#if PG_VERSION_NUM < 160000
typedef int FileAmount;
#else
typedef size_t FileAmount;
#endif

#if PG_VERSION_NUM < 190000
#define lock_tranche_make(name) LWLockNewTrancheId()
#define lock_tranche_name(tranche, name) LWLockRegisterTranche(tranche, name)
#define tuple_desc_finish(columns) ((void)0)
#define rel_is_grouped(rel) false
#define append_path_of(root, rel, child)                                                           \
    create_append_path(root, rel, list_make1(child), NIL, NIL, NULL, 0, false, -1)
#define NodeInstrumentation Instrumentation
#define json_push(builder, token, value)                                                           \
    ((void)((builder)->result = pushJsonbValue(&(builder)->parsed, token, value)))

typedef struct JsonbInState {
    struct JsonbParseState *parsed;
    struct JsonbValue *result;
} JsonbInState;

/* Ends the arguments of a function that has since got flags. */
#define AND_NO_FLAGS
#else
#define lock_tranche_make(name) LWLockNewTrancheId(name)
#define lock_tranche_name(tranche, name) ((void)0)
#define tuple_desc_finish(columns) TupleDescFinalize(columns)
#define rel_is_grouped(rel) IS_GROUPED_REL(rel)
#define append_path_of(root, rel, child)                                                           \
    create_append_path(root, rel, (AppendPathInput){.subpaths = list_make1(child)}, NIL, NULL, 0,  \
                       false, -1)
#define json_push pushJsonbValue
#define AND_NO_FLAGS , 0
#endif

/* Declares a function that SQL calls, and starts its definition. */
#define SQL_FUNCTION(name)                                                                         \
    extern PTLOC_EXPORT Datum name(PG_FUNCTION_ARGS);                                              \
    PG_FUNCTION_INFO_V1(name);                                                                     \
    Datum name(PG_FUNCTION_ARGS)

#endif
