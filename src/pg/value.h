/* A map as a datum: sealing it with its digest and checksum, and opening it again. */
#ifndef PTLOC_PG_VALUE_H
#define PTLOC_PG_VALUE_H

#include "pg/compat.h"

#include "map/stored.h"

/* Packs a map into a datum in the current memory context, and frees the map. */
Datum value_from_map(Map *map);

void value_check_digest(const StoredHeader *header, const Map *map);

/* Fetches no more than the header. */
void value_read_digest(Datum datum, uint8 digest[DIGEST_SIZE]);

/*
 * Copies a value into `context`, checks it, and points `map` into the copy, which it returns.
 * A value whose derived sections are of another version is built again.
 */
StoredHeader *value_load(Datum datum, MemoryContext context, Map *map);

/* A bytea or text is written by appending to what the first returns, and calling the second. */
Bytes varlena_start(void);
Datum varlena_from_bytes(Bytes *bytes);

#endif
