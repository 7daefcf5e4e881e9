/* Telling Unicode's encodings apart, and converting them. A legacy code page is not guessed. */
#include "pg/json/encoding.h"

#include "mb/pg_wchar.h"
#include "utils/memutils.h"

#include "base/limits.h"
#include "format/binary.h"

#define BYTE_ORDER_MARK 0xFEFF
#define UTF8_MARK "\xEF\xBB\xBF"

static bool starts_with(const char *data, size_t size, const char *prefix, size_t length)
{
    return size >= length && memcmp(data, prefix, length) == 0;
}

bool has_byte_order_mark(const char *data, size_t size)
{
    return starts_with(data, size, UTF8_MARK, 3) || starts_with(data, size, "\xFF\xFE", 2) ||
           starts_with(data, size, "\xFE\xFF", 2) || starts_with(data, size, "\0\0\xFE\xFF", 4);
}

/* The bytes in a code unit. The first character of these files is ASCII or a byte-order mark. */
static size_t unit_size(const char *data, size_t size)
{
    if (size >= 4 && ((data[0] == 0 && data[1] == 0) || (data[2] == 0 && data[3] == 0)))
        return 4;
    if (size >= 2 && (data[0] == 0 || data[1] == 0))
        return 2;
    return has_byte_order_mark(data, size) && !starts_with(data, size, UTF8_MARK, 3) ? 2 : 1;
}

/* The next character, or 0 if there is no valid one. */
static pg_wchar read_character(BinaryReader *reader, size_t unit)
{
    if (reader->size - reader->offset < unit)
        return 0;
    pg_wchar first = (pg_wchar)binary_read(reader, unit);

    if (unit == 2 && is_utf16_surrogate_first(first) && reader->size - reader->offset >= unit) {
        pg_wchar second = (pg_wchar)binary_read(reader, unit);

        return is_utf16_surrogate_second(second) ? surrogate_pair_to_codepoint(first, second) : 0;
    }
    return is_valid_unicode_codepoint(first) && !is_utf16_surrogate_first(first) &&
                   !is_utf16_surrogate_second(first)
               ? first
               : 0;
}

/* Each of these returns how many of the bytes are valid. */
static size_t convert_wide(const char *data, size_t size, size_t unit, Bytes *utf8)
{
    BinaryReader reader = {.data = (const unsigned char *)data,
                           .size = size,
                           .is_little_endian = data[0] != 0 && data[0] != '\xFE'};

    for (size_t valid = 0;; valid = reader.offset) {
        pg_wchar character = read_character(&reader, unit);
        unsigned char bytes[MAX_MULTIBYTE_CHAR_LEN];

        check_interrupt_at(valid);
        if (character == 0)
            return valid;
        unicode_to_utf8(character, bytes);
        if (character != BYTE_ORDER_MARK || valid > 0)
            bytes_add(utf8, bytes, (size_t)pg_utf_mblen(bytes));
    }
}

static size_t copy_utf8(const char *data, size_t size, Bytes *utf8)
{
    size_t mark = starts_with(data, size, UTF8_MARK, 3) ? 3 : 0;
    size_t valid = (size_t)pg_encoding_verifymbstr(PG_UTF8, data, (int)size);

    bytes_add(utf8, data + mark, valid - mark);
    return valid;
}

/* Whether invalid bytes are what a file that was cut off ends with. */
static bool is_cut_end(const char *rest, size_t size, size_t unit)
{
    size_t zeros = 0;

    while (zeros < size && rest[zeros] == 0)
        zeros++;
    if (zeros == size || unit > 1)
        return zeros == size || size < 4;
    return size < (size_t)pg_utf_mblen((const unsigned char *)rest) &&
           IS_HIGHBIT_SET(rest[size - 1]);
}

Decoded decode_unicode(const char *data, size_t size)
{
    size_t unit = unit_size(data, size);
    Decoded decoded = {0};
    Bytes *text = &decoded.text;

    vector_reserve(text, size / unit);
    size_t valid = unit == 1 ? copy_utf8(data, size, text) : convert_wide(data, size, unit, text);

    decoded.is_cut = valid < size;
    check_limit(text->count, MaxAllocSize - 1, "bytes of text");
    if (decoded.is_cut) {
        decoded.bad_byte = (unsigned char)data[valid];
        decoded.ends_early = is_cut_end(data + valid, size - valid, unit);
        return decoded;
    }
    char *converted = pg_any_to_server(text->items, (int)text->count, PG_UTF8);

    if (converted != text->items) {
        vector_free(text);
        *text = (Bytes){converted, strlen(converted), 0};
    }
    return decoded;
}
