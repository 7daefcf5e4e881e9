/* What identifies a map, read from the first bytes of its datum without fetching the rest. */
#ifndef PTLOC_PG_TYPES_KEY_H
#define PTLOC_PG_TYPES_KEY_H

#include "pg/types/value.h"

/*
 * Equal maps have equal digests. Their bytes may still differ, as after an edit, and with them the
 * figures of their indexes. The checksum tells those apart.
 * What an index caches has a digest of its own making, and no checksum. The struct has no padding.
 */
typedef struct ValueKey {
    uint8 digest[DIGEST_SIZE];
    uint32 checksum;
    OpenAs form; /* the caches keep a map's overlay and its borders apart from it */
} ValueKey;

ValueKey value_key(Datum datum);

static inline bool value_keys_equal(const ValueKey *a, const ValueKey *b)
{
    return memcmp(a, b, sizeof(ValueKey)) == 0;
}

#endif
