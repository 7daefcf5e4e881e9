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
    rows_put_unless(rows, !of_server, Int32GetDatum((int32)map->connections));
    rows_put(rows, BoolGetDatum(map->users > 0));
    rows_end(rows);
}

/*
 * A connection may serve several roles, through a pool or a SECURITY DEFINER function. So even its
 * own maps show only to the role that last used them.
 */
SQL_FUNCTION(ptloc_cache_entries)
{
    bool sees_all = has_privs_of_role(GetUserId(), ROLE_PG_READ_ALL_STATS);
    SharedMaps shared = {0};
    CachedMaps own = {0};
    Rows rows;

    rows_init(&rows, fcinfo);
    if (sees_all)
        share_list(&shared);
    for (size_t i = 0; i < shared.count; i++)
        add_row(&rows, &shared.items[i], "shared", true);
    cache_list(&own);
    for (size_t i = 0; i < own.count; i++) {
        const CachedMap *entry = &own.items[i];
        SharedMap map = {.state = "ready", .bytes = entry->value.bytes, .users = entry->pins > 0};

        memcpy(map.digest, entry->key.digest, DIGEST_SIZE);
        if (sees_all || has_privs_of_role(GetUserId(), entry->role))
            add_row(&rows, &map, entry->share ? "shared" : "private", false);
    }
    return rows_finish(&rows);
}
