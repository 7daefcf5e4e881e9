/*
 * Packing, fetching and checking stored maps.
 *
 * The digest (SHA-256) says which map a value is: it decides equality and finds cached copies. The
 * checksum (CRC-32C) says that a value's bytes are intact. The server computes both.
 */
#include "pg/types/value.h"

#include "access/detoast.h"
#include "access/table.h"
#include "access/tableam.h"
#include "common/cryptohash.h"
#include "miscadmin.h"
#include "port/pg_crc32c.h"
#include "utils/guc.h"
#include "utils/memutils.h"

#include "base/limits.h"
#include "format/external.h"
#include "map/sheets/build.h"
#include "pg/server/memory_limit.h"
#include "pg/server/progress.h"

static int whole_max = (int)LIMIT_MAP_BYTES;

void value_init(void)
{
    DefineCustomIntVariable("ptloc.debug_max_stored_size",
                            "Sets the size past which a map is stored without its index.",
                            "This is for tests.", &whole_max, (int)LIMIT_MAP_BYTES, 0,
                            (int)LIMIT_MAP_BYTES, PGC_SUSET, GUC_UNIT_BYTE | GUC_NOT_IN_SAMPLE,
                            NULL, NULL, NULL);
    DefineCustomIntVariable(
        "ptloc.debug_sheet_parts", "Sets the number of parts in each sheet of a map.",
        "This is for tests. 0 leaves it to the overlaps.", &debug_sheet_parts, 0, 0,
        (int)LIMIT_INPUT_POINTS, PGC_SUSET, GUC_NOT_IN_SAMPLE, NULL, NULL, NULL);
}

void digest_bytes(const Bytes *bytes, uint8 digest[DIGEST_SIZE])
{
    pg_cryptohash_ctx *hash = pg_cryptohash_create(PG_SHA256);
    bool ok = pg_cryptohash_init(hash) == 0;

    for (size_t done = 0; ok && done < bytes->count; done += SLICE_BYTES) {
        CHECK_FOR_INTERRUPTS();
        ok = pg_cryptohash_update(hash, (uint8 *)bytes->items + done,
                                  Min(SLICE_BYTES, bytes->count - done)) == 0;
    }
    if (!ok || pg_cryptohash_final(hash, digest, DIGEST_SIZE) != 0)
        elog(ERROR, "could not compute the digest of a map: %s", pg_cryptohash_error(hash));
    pg_cryptohash_free(hash);
}

static void compute_digest(const Map *map, uint8 digest[DIGEST_SIZE])
{
    Bytes form = {0};

    external_write_binary(&form, map, NULL);
    check_limit(form.count, LIMIT_MAP_BYTES, "bytes in its binary form");
    digest_bytes(&form, digest);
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
    Bytes topology = {0};
    Map compact = stored_compact(map, &topology);
    Extent extent =
        stored_size(&compact, EXTENT_WHOLE) <= (size_t)whole_max ? EXTENT_WHOLE : EXTENT_SOURCE;
    size_t size = stored_size(&compact, extent);

    check_limit(size, LIMIT_MAP_BYTES, "bytes");
    external_check_limits(map);
    compute_digest(map, digest);
    StoredHeader *header = host_resize(NULL, size);

    stored_pack(&compact, extent, header);
    vector_free(&topology);
    map_free(map);
    SET_VARSIZE(header, size);
    memcpy(header->digest, digest, DIGEST_SIZE);
    header->checksum = compute_checksum(header);
    if (extent == EXTENT_SOURCE)
        ereport(NOTICE, errmsg("the map is too large to be stored with its index"),
                errdetail("The index is built again whenever the map enters a cache."),
                errhint("Keep ptloc.shared_cache_size above the \"bytes\" of its ptloc_info, or "
                        "split the layer into several maps."));
    return PointerGetDatum(header);
}

void value_check_digest(const Value *value)
{
    uint8 digest[DIGEST_SIZE];

    compute_digest(&value->map, digest);
    if (memcmp(digest, value->header->digest, DIGEST_SIZE) != 0)
        stored_fail_damaged("its digest is not that of its shapes");
}

static void take_block(void *value)
{
    ((Value *)value)->block = host_resize(NULL, ((Value *)value)->bytes + CACHE_LINE);
}

/* Takes a block in which the value starts a cache line, as its large sections then do. */
static void allocate(Value *value, size_t bytes)
{
    value->bytes = bytes;
    without_memory_limit(take_block, value);
    value->start = (char *)value->block + -(uintptr_t)value->block % CACHE_LINE;
}

/* Detoasts straight into the value's block, with no second copy. Returns false if compressed. */
static bool copy_from_toast(Value *value, Datum datum)
{
    varatt_external pointer;

    VARATT_EXTERNAL_GET_POINTER(pointer, DatumGetPointer(datum));
    if (VARATT_EXTERNAL_IS_COMPRESSED(pointer))
        return false;
    int32 size = (int32)VARATT_EXTERNAL_GET_EXTSIZE(pointer);

    allocate(value, (size_t)size + VARHDRSZ);
    SET_VARSIZE(value->header, value->bytes);
    Relation toast = table_open(pointer.va_toastrelid, AccessShareLock);

    table_relation_fetch_toast_slice(toast, pointer.va_valueid, size, 0, size,
                                     (struct varlena *)value->header);
    table_close(toast, AccessShareLock);
    return true;
}

static void copy_value(Value *value, Datum datum)
{
    if (VARATT_IS_EXTERNAL_ONDISK(DatumGetPointer(datum)) && copy_from_toast(value, datum))
        return;
    struct varlena *plain = PG_DETOAST_DATUM(datum);

    allocate(value, VARSIZE(plain));
    copy_interruptibly(value->header, plain, value->bytes);
    if (PointerGetDatum(plain) != datum)
        pfree(plain);
}

static bool check_and_open(Value *value)
{
    stored_check_header(value->header, value->bytes);
    if (value->header->checksum != compute_checksum(value->header))
        stored_fail_damaged("its checksum is wrong");
    return stored_open(&value->map, value->header, value->bytes);
}

bool value_fetch(Value *value, Datum datum)
{
    copy_value(value, datum);
    return check_and_open(value);
}

bool value_open_in_place(Value *value, Datum datum)
{
    Pointer bytes = DatumGetPointer(datum);

    if (VARATT_IS_EXTENDED(bytes) || (uintptr_t)bytes % sizeof(double) != 0)
        return false;
    *value = (Value){.header = (StoredHeader *)bytes, .bytes = VARSIZE(bytes)};
    if (check_and_open(value))
        return true;
    value->block = stored_expand(&value->map);
    return value->block != NULL;
}

static void open_whole(Value *value)
{
    if (!stored_open(&value->map, value->header, value->bytes))
        elog(ERROR, "an opened map is of another release");
}

static void explain_overlay(void *argument)
{
    (void)argument;
    if (geterrcode() == ERRCODE_PROGRAM_LIMIT_EXCEEDED)
        errcontext("overlaying all shapes of a map that is kept in sheets, since the call needs "
                   "its cells");
}

static void build_overlay(Map *overlay, const Map *source)
{
    ErrorContextCallback context = {.previous = error_context_stack, .callback = explain_overlay};

    error_context_stack = &context;
    map_overlay(overlay, source);
    error_context_stack = context.previous;
}

/* Loading a stored map is no build, so this runs without the limit on those. */
static void expand(void *argument)
{
    Value *value = argument;

    value->block = stored_expand(&value->map);
}

/* Packs a map that is to be searched in place, and frees it. */
static void pack_whole(Value *value, Map *map, MemoryContext context)
{
    MemoryContext caller = MemoryContextSwitchTo(context);

    allocate(value, stored_size(map, EXTENT_WHOLE));
    MemoryContextSwitchTo(caller);
    stored_pack(map, EXTENT_WHOLE, value->header);
    map_free(map);
    open_whole(value);
}

void value_open(Value *value, Datum datum, OpenAs form, MemoryContext context)
{
    MemoryContext caller = MemoryContextSwitchTo(context);
    bool is_whole = value_fetch(value, datum);

    MemoryContextSwitchTo(caller);
    if (is_whole && form != OPEN_AS_OVERLAY)
        return;
    Value source = *value;
    Value rebuilt = {.map = source.map};

    progress_start();
    if (form == OPEN_AS_OVERLAY)
        build_overlay(&rebuilt.map, &source.map);
    else if (stored_is_compact(&source.map))
        without_memory_limit(expand, &rebuilt);
    else
        map_rebuild(&rebuilt.map, &source.map, source.map.options);
    pack_whole(value, &rebuilt.map, context);
    memcpy(value->header->digest, source.header->digest, DIGEST_SIZE);
    value_free(&rebuilt);
    value_free(&source);
}

void value_open_tile(Value *value, const Layer *layer, Options options, MemoryContext context)
{
    Map map;

    progress_start();
    map_build(&map, layer, options);
    pack_whole(value, &map, context);
}

void value_open_bytes(Value *value, const Bytes *bytes, MemoryContext context)
{
    value->start = value->block = MemoryContextAllocHuge(context, bytes->count);
    value->bytes = bytes->count;
    memcpy(value->start, bytes->items, bytes->count);
}

void value_open_borders(Value *value, const Map *map, MemoryContext context)
{
    Borders built;

    progress_start();
    borders_build(&built, map);
    MemoryContext caller = MemoryContextSwitchTo(context);

    allocate(value, borders_packed_size(&built));
    MemoryContextSwitchTo(caller);
    borders_pack(&built, value->start);
    borders_free(&built);
    borders_open(&value->borders, value->start);
}

void value_borrow(Value *value, OpenAs form, void *copy, size_t bytes)
{
    *value = (Value){.start = copy, .bytes = bytes};
    if (form == OPEN_AS_BORDERS)
        borders_open(&value->borders, copy);
    else if (form < OPEN_AS_SIEVE)
        open_whole(value);
}

void value_free(Value *value)
{
    host_free(value->block);
    value->block = NULL;
}

Bytes varlena_start(void)
{
    Bytes bytes = {0};

    vector_fill_zero(&bytes, VARHDRSZ);
    return bytes;
}

Datum varlena_from_bytes(Bytes *bytes)
{
    check_limit(bytes->count, MaxAllocSize, "bytes in this form");
    SET_VARSIZE(bytes->items, bytes->count);
    return PointerGetDatum(bytes->items);
}
