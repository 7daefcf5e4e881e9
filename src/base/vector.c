/* Growth of vectors, and the helpers for vectors of bytes and of indexes. */
#include "base/vector.h"

#include <inttypes.h>
#include <stdio.h>

void *vector_grow(void *items, size_t *capacity, size_t wanted, size_t item_size)
{
    size_t grown = *capacity < 4 ? 8 : 2 * *capacity;

    if (grown < wanted)
        grown = wanted;
    items = host_resize(items, grown * item_size);
    *capacity = grown;
    return items;
}

void bytes_add(Bytes *bytes, const void *data, size_t size)
{
    vector_append(bytes, data, size);
}

void bytes_add_text(Bytes *bytes, const char *text)
{
    bytes_add(bytes, text, strlen(text));
}

void bytes_add_integer(Bytes *bytes, int64_t value)
{
    char text[24];

    snprintf(text, sizeof(text), "%" PRId64, value);
    bytes_add_text(bytes, text);
}

void bytes_add_double(Bytes *bytes, double value)
{
    vector_reserve(bytes, DOUBLE_TEXT_SIZE);
    bytes->count += (size_t)host_format_double(value, bytes->items + bytes->count);
}

void bytes_align(Bytes *bytes, size_t alignment)
{
    while (bytes->count % alignment != 0)
        vector_push(bytes, 0);
}

void buckets_accumulate(Indexes *starts)
{
    for (size_t i = 1; i < starts->count; i++)
        starts->items[i] += starts->items[i - 1];
}
