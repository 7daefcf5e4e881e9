/* A map as a datum: sealing it with its digest and checksum, and opening it again. */
#ifndef PTLOC_PG_TYPES_VALUE_H
#define PTLOC_PG_TYPES_VALUE_H

#include "pg/server/compat.h"

#include "map/stored.h"

/* A packed map in memory. Once rebuilt it may pass 1 GB, so its length word is not used. */
typedef struct Value {
    void *block; /* that holds it, or NULL if it is borrowed */
    StoredHeader *header;
    size_t bytes;
    Map map; /* points into it */
} Value;

void value_init(void);

/* Packs a map into a datum in the current memory context, and frees the map. */
Datum value_from_map(Map *map);

void value_check_digest(const Value *value);

/* Fetches no more than the header. */
void value_read_digest(Datum datum, uint8 digest[DIGEST_SIZE]);

/*
 * Copies a datum into the current memory context and checks it. Returns false if the map has only
 * its source sections, which are enough for its external forms.
 */
bool value_fetch(Value *value, Datum datum);

/* The same, into `context`, but builds the derived sections if they are absent or outdated. */
void value_open(Value *value, Datum datum, MemoryContext context);

/* Borrows a datum that lies in memory with all its sections. Returns false for any other. */
bool value_open_in_place(Value *value, Datum datum);

/* Opens a copy of what value_open gave. */
void value_borrow(Value *value, void *copy, size_t bytes);

void value_free(Value *value);

/* A bytea or text is written by appending to what the first returns, and calling the second. */
Bytes varlena_start(void);
Datum varlena_from_bytes(Bytes *bytes);

#endif
