/* A map as a datum: sealing it with its digest and checksum, and opening it again. */
#ifndef PTLOC_PG_TYPES_VALUE_H
#define PTLOC_PG_TYPES_VALUE_H

#include "pg/server/compat.h"

#include "map/borders.h"
#include "map/stored.h"

/*
 * A packed map in memory, or its packed borders. Once rebuilt a map may pass 1 GB, so its length
 * word is not used.
 */
typedef struct Value {
    void *block; /* the allocation that holds the bytes, or NULL if they are borrowed */
    union {
        StoredHeader *header;
        void *start;
    };
    size_t bytes;
    union { /* their vectors point into those bytes */
        Map map;
        Borders borders;
    };
} Value;

/*
 * All but the first have to be built. The last two are plain bytes: a join's sieves, and an index's
 * rosters and areas.
 */
typedef enum OpenAs {
    OPEN_AS_STORED,
    OPEN_AS_OVERLAY,
    OPEN_AS_TILE,
    OPEN_AS_BORDERS,
    OPEN_AS_SIEVE,
    OPEN_AS_BYTES
} OpenAs;

void value_init(void);

/* Packs a map into a datum in the current memory context, and frees the map. */
Datum value_from_map(Map *map);

/* Their SHA-256. */
void digest_bytes(const Bytes *bytes, uint8 digest[DIGEST_SIZE]);

void value_check_digest(const Value *value);

/*
 * Copies a datum into the current memory context and checks it. Returns false if the map cannot be
 * searched as it is. Its source sections are enough for its external forms.
 */
bool value_fetch(Value *value, Datum datum);

/*
 * The same, into `context`, but expands the derived sections, or builds them if they are absent or
 * outdated.
 */
void value_open(Value *value, Datum datum, OpenAs form, MemoryContext context);

/* Derives the borders of a map, in `context`. */
void value_open_borders(Value *value, const Map *map, MemoryContext context);

/* Builds the map of a tile, or copies bytes, into `context`. */
void value_open_tile(Value *value, const Layer *layer, Options options, MemoryContext context);
void value_open_bytes(Value *value, const Bytes *bytes, MemoryContext context);

/* Borrows a datum that lies in memory with all its sections. Returns false for any other. */
bool value_open_in_place(Value *value, Datum datum);

/* Opens a copy of the bytes of an opened value. The value borrows the copy. */
void value_borrow(Value *value, OpenAs form, void *copy, size_t bytes);

void value_free(Value *value);

/* To write a bytea or text, append to what varlena_start returns, then pass it to the other. */
Bytes varlena_start(void);
Datum varlena_from_bytes(Bytes *bytes);

#endif
