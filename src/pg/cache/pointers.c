/* An open-addressing table, since a query on many maps searches it for each row. */
#include "pg/cache/pointers.h"

#include "access/detoast.h"
#include "common/hashfn.h"
#include "utils/memutils.h"

/* The table starts afresh when it has this many, which keeps it within 40 MB. */
#define POINTERS_MAX 400000

#define SH_PREFIX known
#define SH_ELEMENT_TYPE KnownPointer
#define SH_KEY_TYPE varatt_external
#define SH_KEY pointer
#define SH_HASH_KEY(table, key) murmurhash32((key).va_valueid ^ murmurhash32((key).va_toastrelid))
#define SH_EQUAL(table, a, b) (memcmp(&(a), &(b), sizeof(varatt_external)) == 0)
#define SH_SCOPE static inline
#define SH_DECLARE
#define SH_DEFINE
#include "lib/simplehash.h"

static known_hash *pointers;

void pointers_forget(void)
{
    if (pointers)
        known_destroy(pointers);
    pointers = NULL;
}

KnownPointer *pointers_find(Datum datum)
{
    varatt_external pointer;
    bool found;

    VARATT_EXTERNAL_GET_POINTER(pointer, DatumGetPointer(datum));
    KnownPointer *known = pointers ? known_lookup(pointers, pointer) : NULL;

    if (likely(known))
        return known;
    ValueKey key = value_key(datum);

    if (pointers && pointers->members >= POINTERS_MAX)
        pointers_forget();
    if (!pointers)
        pointers = known_create(TopMemoryContext, 4, NULL);
    known = known_insert(pointers, pointer, &found);
    known->entry = NULL;
    known->key = key;
    return known;
}
