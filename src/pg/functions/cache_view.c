/* The SQL functions behind the view ptloc_cache. */
#include "pg/cache/cache.h"

#include "catalog/pg_authid.h"
#include "miscadmin.h"
#include "utils/acl.h"
#include "utils/builtins.h"

#include "pg/functions/rows.h"

static Datum digest_datum(const uint8 digest[DIGEST_SIZE])
{
    return PointerGetDatum(cstring_to_text_with_len((const char *)digest, DIGEST_SIZE));
}

SQL_FUNCTION(ptloc_digest)
{
    ValueKey key = value_key(PG_GETARG_DATUM(0));

    return digest_datum(key.digest);
}

static void add_row(Rows *rows, const SharedMap *map, const char *memory, bool of_server)
{
    rows_begin(rows);
    rows_put(rows, CStringGetTextDatum(of_server ? "server" : "connection"));
    rows_put(rows, digest_datum(map->digest));
    rows_put(rows, CStringGetTextDatum(memory));
    rows_put(rows, CStringGetTextDatum(map->state));
    rows_put(rows, Int64GetDatum((int64)map->bytes));
    rows_put_unless(rows, !of_server, Int32GetDatum((int32)map->holders));
    rows_put(rows, BoolGetDatum(map->holders > 0));
    rows_end(rows);
}

static bool sees_all(void)
{
    return has_privs_of_role(GetUserId(), ROLE_PG_READ_ALL_STATS);
}

/*
 * A connection may serve several roles, through a pool or a SECURITY DEFINER function. So even its
 * own maps show only to the role that last used them.
 */
static void add_own_row(const CachedMap *entry, void *rows)
{
    SharedMap map = {.state = "ready", .bytes = entry->value.bytes, .holders = entry->pins > 0};

    memcpy(map.digest, entry->key.digest, DIGEST_SIZE);
    if (sees_all() || has_privs_of_role(GetUserId(), entry->role))
        add_row(rows, &map, entry->context ? "private" : "shared", false);
}

SQL_FUNCTION(ptloc_cache_entries)
{
    SharedMaps shared = {0};
    Rows rows;

    rows_init(&rows, fcinfo);
    if (sees_all())
        share_list(&shared);
    for (size_t i = 0; i < shared.count; i++)
        add_row(&rows, &shared.items[i], "shared", true);
    cache_visit(add_own_row, &rows);
    return rows_finish(&rows);
}
