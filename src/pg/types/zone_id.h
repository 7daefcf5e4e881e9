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
    bool is_null;   /* a JSON null, which has neither of the rest */
    bool is_number; /* whether the value is of a numeric kind, and is the whole number `id` */
    int64 id;
    Label label; /* its text is NULL for a value of an integer type */
} ZoneId;

/* These three take any type, or a domain over it. */
Naming id_type_naming(Oid type);

/* Whether its values are numbers, which are their own ids if they are whole. */
bool id_type_is_numeric(Oid type);

/* Whether the server alone makes its labels, the same under any settings. */
bool id_type_is_plain(Oid type);

/* `context` must last as long as the reader. */
void id_reader_init(IdReader *reader, Oid type, MemoryContext context);

ZoneId id_reader_value(IdReader *reader, Datum datum);

/* The same, and sets the layer's subject so that its errors name that zone. */
ZoneId id_reader_read(IdReader *reader, Datum datum, Layer *layer);

/* The digits of an id, in the current memory context. */
Label label_of_number(int64 id);

#endif
