/* Fetching a map's header, however its column is stored. */
#include "pg/types/key.h"

#include "access/detoast.h"
#include "access/parallel.h"
#include "catalog/pg_class.h"
#include "utils/lsyscache.h"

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

/* Returns how many bytes of a header the value has. */
static size_t read_header(struct varlena *given, StoredHeader *header)
{
    if (VARATT_IS_EXTERNAL_ONDISK(given)) {
        varatt_external pointer;

        VARATT_EXTERNAL_GET_POINTER(pointer, given);
        require_reachable(pointer);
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
