/* Text files as they arrive in a bytea. */
#ifndef PTLOC_PG_JSON_ENCODING_H
#define PTLOC_PG_JSON_ENCODING_H

#include "pg/server/compat.h"

#include "base/vector.h"

typedef struct Decoded {
    Bytes text;  /* in the database's encoding, without a byte-order mark; UTF-8 if it is cut */
    bool is_cut; /* whether the text stops early, at bytes that are not valid Unicode */
    unsigned bad_byte; /* the first of those bytes */
    bool ends_early;   /* whether they are only the start of a last character, or only zeros */
    bool is_binary;    /* whether they are a zero byte, with other bytes after it */
} Decoded;

bool has_byte_order_mark(const char *data, size_t size);

/* Reads UTF-8, or the UTF-16 or UTF-32 that a byte-order mark shows. */
Decoded decode_unicode(const char *data, size_t size);

#define ENCODING_HINT                                                                              \
    "Save the file as UTF-8, or name its code page, as in convert_from(file, 'WIN1252')."

#endif
