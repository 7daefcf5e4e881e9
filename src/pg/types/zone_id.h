/* Reading a zone's id or label from a datum of any type. */
#ifndef PTLOC_PG_TYPES_ZONE_ID_H
#define PTLOC_PG_TYPES_ZONE_ID_H

#include "pg/server/compat.h"

#include "input/layer.h"

typedef struct IdReader {
    Naming naming;
    Oid type;
    FmgrInfo convert; /* to text or to cstring; absent for integers and for text itself */
    bool gives_cstring;
} IdReader;

typedef struct ZoneId {
    int64 id;
    Label label;
} ZoneId;

/* `context` must last as long as the reader. */
void id_reader_init(IdReader *reader, Oid type, MemoryContext context);

/* Also tells the layer's errors which zone they are about. */
ZoneId id_reader_read(IdReader *reader, Datum datum, Layer *layer);

#endif
