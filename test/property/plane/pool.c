/* One block, used as a stack. A list's capacity is its count rounded up to a power of two. */
#include "property/plane/pool.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include <gmp.h>

#define POOL_BYTES ((size_t)1 << 29)

static char *pool;
static size_t used;

static void *take(size_t bytes)
{
    size_t start = used;

    used += (bytes + 7) / 8 * 8;
    if (!pool || used > POOL_BYTES) {
        fputs("the pool of the property tests is full\n", stderr);
        abort();
    }
    return pool + start;
}

static void *retake(void *block, size_t old_bytes, size_t bytes)
{
    return bytes <= old_bytes ? block : memcpy(take(bytes), block, old_bytes);
}

static void leave_to_release(void *block, size_t bytes)
{
    (void)block;
    (void)bytes;
}

void pool_init(void)
{
    pool = malloc(POOL_BYTES);
    mp_set_memory_functions(take, retake, leave_to_release);
}

void *pool_take(size_t count, size_t size)
{
    return memset(take(count * size), 0, count * size);
}

size_t pool_mark(void)
{
    return used;
}

void pool_release(size_t mark)
{
    used = mark;
}

const char *pool_format(const char *format, ...)
{
    va_list arguments;
    char *text;

    va_start(arguments, format);
    gmp_vasprintf(&text, format, arguments);
    va_end(arguments);
    return text;
}

void *list_make_room(void *items, size_t count, size_t size)
{
    if (count == 0)
        return take(size);
    return (count & (count - 1)) == 0 ? retake(items, count * size, 2 * count * size) : items;
}

size_t sort_distinct(void *items, size_t count, size_t size, Order order)
{
    char *bytes = items;
    size_t kept = 1;

    qsort(items, count, size, order);
    for (size_t i = 1; i < count; i++) {
        if (order(bytes + (kept - 1) * size, bytes + i * size) != 0)
            memmove(bytes + kept++ * size, bytes + i * size, size);
    }
    return kept;
}
