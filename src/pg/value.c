/*
 * The digest (SHA-256) says which map a value is: it decides equality and finds cached copies.
 * The checksum (CRC-32C) says that a value's bytes are intact. The server computes both.
 */
#include "pg/value.h"

#include "access/detoast.h"
#include "access/table.h"
#include "access/tableam.h"
#include "common/cryptohash.h"
#include "miscadmin.h"
#include "port/pg_crc32c.h"
#include "utils/memutils.h"

#include "base/limits.h"
#include "format/external.h"
#include "pg/progress.h"

/* How much is hashed between two checks for interrupts. */
#define SLICE_BYTES ((size_t)1 << 24)

static void compute_digest(const Map *map, uint8 digest[DIGEST_SIZE])
{
    Bytes form = {0};

    external_write_binary(&form, map, NULL);
    pg_cryptohash_ctx *hash = pg_cryptohash_create(PG_SHA256);
    bool ok = pg_cryptohash_init(hash) == 0;

    for (size_t done = 0; ok && done < form.count; done += SLICE_BYTES) {
        CHECK_FOR_INTERRUPTS();
        ok = pg_cryptohash_update(hash, (uint8 *)form.items + done,
                                  Min(SLICE_BYTES, form.count - done)) == 0;
    }
    if (!ok || pg_cryptohash_final(hash, digest, DIGEST_SIZE) != 0)
        elog(ERROR, "could not compute the digest of a map: %s", pg_cryptohash_error(hash));
    pg_cryptohash_free(hash);
    vector_free(&form);
}

static pg_crc32c compute_checksum(const StoredHeader *header)
{
    size_t size = VARSIZE(header);
    pg_crc32c checksum;

    INIT_CRC32C(checksum);
    for (size_t done = offsetof(StoredHeader, magic); done < size; done += SLICE_BYTES) {
        CHECK_FOR_INTERRUPTS();
        COMP_CRC32C(checksum, (const char *)header + done, Min(SLICE_BYTES, size - done));
    }
    FIN_CRC32C(checksum);
    return checksum;
}

Datum value_from_map(Map *map)
{
    uint8 digest[DIGEST_SIZE];
    size_t size;

    compute_digest(map, digest);
    StoredHeader *header = stored_pack(map, &size);

    map_free(map);
    SET_VARSIZE(header, size);
    memcpy(header->digest, digest, DIGEST_SIZE);
    header->checksum = compute_checksum(header);
    return PointerGetDatum(header);
}

void value_check_digest(const StoredHeader *header, const Map *map)
{
    uint8 digest[DIGEST_SIZE];

    compute_digest(map, digest);
    if (memcmp(digest, header->digest, DIGEST_SIZE) != 0)
        stored_fail_damaged("its digest is not that of its shapes");
}

void value_read_digest(Datum datum, uint8 digest[DIGEST_SIZE])
{
    struct varlena *given = (struct varlena *)DatumGetPointer(datum);
    struct varlena *start = given;
    StoredHeader header;

    if (VARATT_IS_EXTENDED(given))
        start = detoast_attr_slice(given, 0, sizeof(StoredHeader) - VARHDRSZ);
    size_t size = Min(VARSIZE(start), sizeof(StoredHeader));

    memcpy(&header, start, size);
    if (start != given)
        pfree(start);
    stored_check_header(&header, size);
    memcpy(digest, header.digest, DIGEST_SIZE);
}

/* As the server's own detoasting, but into a block of host_resize's. */
static StoredHeader *copy_value(Datum datum)
{
    varatt_external pointer;

    if (!VARATT_IS_EXTERNAL_ONDISK(DatumGetPointer(datum)))
        return (StoredHeader *)PG_DETOAST_DATUM_COPY(datum);
    VARATT_EXTERNAL_GET_POINTER(pointer, DatumGetPointer(datum));
    if (VARATT_EXTERNAL_IS_COMPRESSED(pointer))
        return (StoredHeader *)PG_DETOAST_DATUM_COPY(datum);

    int32 size = (int32)VARATT_EXTERNAL_GET_EXTSIZE(pointer);
    struct varlena *value = host_resize(NULL, (size_t)size + VARHDRSZ);
    Relation toast = table_open(pointer.va_toastrelid, AccessShareLock);

    SET_VARSIZE(value, size + VARHDRSZ);
    table_relation_fetch_toast_slice(toast, pointer.va_valueid, size, 0, size, value);
    table_close(toast, AccessShareLock);
    return (StoredHeader *)value;
}

StoredHeader *value_load(Datum datum, MemoryContext context, Map *map)
{
    MemoryContext caller = MemoryContextSwitchTo(context);
    StoredHeader *header = copy_value(datum);

    MemoryContextSwitchTo(caller);
    stored_check_header(header, VARSIZE(header));
    if (header->checksum != compute_checksum(header))
        stored_fail_damaged("its checksum is wrong");
    if (stored_open(map, header, VARSIZE(header)))
        return header;

    Map rebuilt;

    progress_start();
    stored_rebuild(&rebuilt, map);
    Datum current = value_from_map(&rebuilt);

    pfree(header);
    header = value_load(current, context, map);
    pfree(DatumGetPointer(current));
    return header;
}

Bytes varlena_start(void)
{
    Bytes bytes = {0};

    vector_fill(&bytes, VARHDRSZ, 0);
    return bytes;
}

Datum varlena_from_bytes(Bytes *bytes)
{
    check_limit(bytes->count, MaxAllocSize, "bytes in this form");
    SET_VARSIZE(bytes->items, bytes->count);
    return PointerGetDatum(bytes->items);
}
