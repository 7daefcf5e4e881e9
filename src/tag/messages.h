/* Messages to the user, on standard error. Control characters in them are blanked. */
#ifndef PTLOC_TAG_MESSAGES_H
#define PTLOC_TAG_MESSAGES_H

#include "base/vector.h"

#define EXIT_MISUSE 2

void say(const char *format, ...) PRINTF_LIKE(1, 2);
_Noreturn void fail(const char *format, ...) PRINTF_LIKE(1, 2);

/* On a terminal, this shows a line that the next message replaces. Elsewhere it does nothing. */
void show_progress(const char *format, ...) PRINTF_LIKE(1, 2);

/* From now on GDAL's first few warnings are said, and its errors are kept for gdal_failure. */
void gdal_messages_init(void);

/* The first error of GDAL's since the last call, or NULL. It lasts until GDAL has another. */
const char *gdal_failure(void);

/* Puts a NUL after some bytes, without counting it, and returns them. */
static inline char *bytes_as_string(Bytes *bytes)
{
    vector_reserve(bytes, 1);
    bytes->items[bytes->count] = '\0';
    return bytes->items;
}

/* Adds a name to a list for a message, in quotes and after a comma. */
static inline void list_add(Bytes *list, const char *name)
{
    bytes_printf(list, "%s\"%s\"", list->count > 0 ? ", " : "", name);
}

#endif
