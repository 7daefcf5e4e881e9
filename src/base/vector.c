/* Growth of vectors, and the helpers for vectors of bytes and of indexes. */
#include "base/vector.h"

#include <stdarg.h>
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

void copy_interruptibly(void *target, const void *source, size_t bytes)
{
    size_t done = 0;

    for (; bytes - done > SLICE_BYTES; done += SLICE_BYTES) {
        memcpy((char *)target + done, (const char *)source + done, SLICE_BYTES);
        host_check_interrupt();
    }
    if (bytes > 0)
        memcpy((char *)target + done, (const char *)source + done, bytes - done);
}

void fill_interruptibly(void *target, int byte, size_t bytes)
{
    size_t done = 0;

    for (; bytes - done > SLICE_BYTES; done += SLICE_BYTES) {
        memset((char *)target + done, byte, SLICE_BYTES);
        host_check_interrupt();
    }
    memset((char *)target + done, byte, bytes - done);
}

void bytes_add(Bytes *bytes, const void *data, size_t size)
{
    copy_interruptibly(vector_extend(bytes, size), data, size);
}

void bytes_add_text(Bytes *bytes, const char *text)
{
    bytes_add(bytes, text, strlen(text));
}

void bytes_printf(Bytes *bytes, const char *format, ...)
{
    for (size_t room = 64;;) {
        va_list arguments;

        vector_reserve(bytes, room);
        va_start(arguments, format);
        size_t length = (size_t)vsnprintf(bytes->items + bytes->count, room, format, arguments);

        va_end(arguments);
        if (length < room) {
            bytes->count += length;
            return;
        }
        room = length + 1;
    }
}

void bytes_add_integer(Bytes *bytes, int64_t value)
{
    char digits[20];
    char *start = digits + sizeof(digits);
    uint64_t left = value < 0 ? -(uint64_t)value : (uint64_t)value;

    do {
        *--start = (char)('0' + left % 10);
        left /= 10;
    } while (left > 0);
    if (value < 0)
        *--start = '-';
    bytes_add(bytes, start, (size_t)(digits + sizeof(digits) - start));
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
    uint32_t sum = 0;

    for (size_t i = 0; i < starts->count; i++)
        starts->items[i] = sum += starts->items[i];
}
