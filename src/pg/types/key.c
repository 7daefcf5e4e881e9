/* Fetching a map's header, however its column is stored. */
#include "pg/types/key.h"

#include "access/detoast.h"
#include "access/heaptoast.h"
#include "access/parallel.h"
#include "access/table.h"
#include "access/tableam.h"
#include "access/toast_compression.h"
#include "catalog/pg_class.h"
#include "utils/lsyscache.h"

#include "format/lz4.h"

/* The header without its length word, which is not part of what the server stores or compresses. */
#define HEADER_DATA_BYTES (sizeof(StoredHeader) - VARHDRSZ)

/* The planner hook prevents this for subqueries, but cannot see into variables. */
static void require_reachable(varatt_external pointer)
{
    if (IsParallelWorker() && get_rel_persistence(pointer.va_toastrelid) == RELPERSISTENCE_TEMP)
        ereport(ERROR, errcode(ERRCODE_INVALID_TRANSACTION_STATE),
                errmsg("a parallel worker cannot read a map that lies in a temporary table"),
                errhint("Read the map by a subquery, or keep it in an UNLOGGED table."));
}

/*
 * The server fetches all of a value that lz4 has compressed, even for a slice. The header nearly
 * always comes from the first chunk, so this fetches just that. Returns false if it does not.
 */
static bool read_lz4_header(varatt_external pointer, StoredHeader *header)
{
    const size_t size_word = VARHDRSZ_COMPRESSED - VARHDRSZ;
    int32 size = (int32)VARATT_EXTERNAL_GET_EXTSIZE(pointer);
    int32 wanted = Min(size, (int32)TOAST_MAX_CHUNK_SIZE);
    struct varlena *chunk = palloc((size_t)wanted + VARHDRSZ);
    Relation toast = table_open(pointer.va_toastrelid, AccessShareLock);

    SET_VARSIZE(chunk, wanted + VARHDRSZ);
    table_relation_fetch_toast_slice(toast, pointer.va_valueid, size, 0, wanted, chunk);
    table_close(toast, AccessShareLock);
    bool is_read = (size_t)wanted > size_word &&
                   lz4_read_start(VARDATA(chunk) + size_word, (size_t)wanted - size_word,
                                  (char *)header + VARHDRSZ, HEADER_DATA_BYTES);

    pfree(chunk);
    return is_read;
}

/* Returns how many bytes of a header the value has. */
static size_t read_header(struct varlena *given, StoredHeader *header)
{
    if (VARATT_IS_EXTERNAL_ONDISK(given)) {
        varatt_external pointer;

        VARATT_EXTERNAL_GET_POINTER(pointer, given);
        require_reachable(pointer);
        if (VARATT_EXTERNAL_IS_COMPRESSED(pointer) &&
            VARATT_EXTERNAL_GET_COMPRESS_METHOD(pointer) == TOAST_LZ4_COMPRESSION_ID &&
            read_lz4_header(pointer, header))
            return sizeof(StoredHeader);
    }
    struct varlena *start =
        VARATT_IS_EXTENDED(given) ? detoast_attr_slice(given, 0, HEADER_DATA_BYTES) : given;
    size_t size = Min(VARSIZE(start), sizeof(StoredHeader));

    memcpy(header, start, size);
    if (start != given)
        pfree(start);
    return size;
}

ValueKey value_key(Datum datum)
{
    StoredHeader header;
    ValueKey key = {.form = OPEN_AS_STORED};

    stored_check_header(&header, read_header((struct varlena *)DatumGetPointer(datum), &header));
    memcpy(key.digest, header.digest, DIGEST_SIZE);
    key.checksum = header.checksum;
    return key;
}
