/* Reading a zone's id or label from a datum of any type. */
#ifndef PTLOC_PG_TYPES_ZONE_ID_H
#define PTLOC_PG_TYPES_ZONE_ID_H

#include "pg/server/compat.h"

#include "input/layer.h"

typedef struct IdReader {
    Naming naming;
    Oid type;
    FmgrInfo convert; /* the cast to text, or the output function; unset for integers and text */
    bool gives_cstring;
} IdReader;

typedef struct ZoneId {
    int64 id;
    Label label;
} ZoneId;

/* `context` must last as long as the reader. */
void id_reader_init(IdReader *reader, Oid type, MemoryContext context);

/* Reads an id or label, and sets the layer's subject so that its errors name that zone. */
ZoneId id_reader_read(IdReader *reader, Datum datum, Layer *layer);

#endif
