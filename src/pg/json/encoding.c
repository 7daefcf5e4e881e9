/* Converting a file by its byte-order mark. Without one it is UTF-8, and nothing is guessed. */
#include "pg/json/encoding.h"

#include <iconv.h>

#include "mb/pg_wchar.h"
#include "utils/memutils.h"

#include "base/limits.h"

#define UTF8_MARK "\xEF\xBB\xBF"

static bool starts_with(const char *data, size_t size, const char *prefix, size_t length)
{
    return size >= length && memcmp(data, prefix, length) == 0;
}

/* The encoding that a byte-order mark names, unless that is UTF-8. */
static const char *wide_encoding(const char *data, size_t size)
{
    if (starts_with(data, size, "\xFF\xFE\0\0", 4) || starts_with(data, size, "\0\0\xFE\xFF", 4))
        return "UTF-32";
    if (starts_with(data, size, "\xFF\xFE", 2) || starts_with(data, size, "\xFE\xFF", 2))
        return "UTF-16";
    return NULL;
}

bool has_byte_order_mark(const char *data, size_t size)
{
    return starts_with(data, size, UTF8_MARK, 3) || wide_encoding(data, size);
}

/* Converts up to the first bytes that are not valid. Two bytes become at most three. */
static Decoded convert_to_utf8(const char *encoding, const char *data, size_t size)
{
    Decoded decoded = {0};
    size_t room = size / 2 * 3;
    char *input = unconstify(char *, data);
    char *output = vector_extend(&decoded.text, room);
    iconv_t converter = iconv_open("UTF-8", encoding);

    if ((intptr_t)converter == -1)
        ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
                errmsg("could not convert from %s: %m", encoding));
    decoded.is_cut = iconv(converter, &input, &size, &output, &room) == (size_t)-1;
    decoded.ends_early = decoded.is_cut && errno == EINVAL;
    iconv_close(converter);
    decoded.bad_byte = decoded.is_cut ? (unsigned char)*input : 0;
    decoded.text.count -= room;
    return decoded;
}

/* Whether invalid UTF-8 is what a file that was cut off ends with: zeros, or half a character. */
static bool is_cut_end(const char *rest, size_t size)
{
    size_t zeros = 0;

    while (zeros < size && rest[zeros] == 0)
        zeros++;
    return zeros == size || (size < (size_t)pg_utf_mblen((const unsigned char *)rest) &&
                             IS_HIGHBIT_SET(rest[size - 1]));
}

Decoded decode_unicode(const char *data, size_t size)
{
    const char *encoding = wide_encoding(data, size);
    size_t mark = starts_with(data, size, UTF8_MARK, 3) ? 3 : 0;
    Decoded decoded = encoding ? convert_to_utf8(encoding, data, size) : (Decoded){0};
    Bytes *text = &decoded.text;

    if (!encoding)
        bytes_add(text, data + mark, size - mark);
    check_limit(text->count, MaxAllocSize - 1, "bytes of text");
    size_t valid = (size_t)pg_encoding_verifymbstr(PG_UTF8, text->items, (int)text->count);

    if (valid < text->count) {
        decoded.is_cut = true;
        decoded.bad_byte = (unsigned char)text->items[valid];
        decoded.ends_early = is_cut_end(text->items + valid, text->count - valid);
        decoded.is_binary = decoded.bad_byte == 0 && !decoded.ends_early;
        text->count = valid;
    }
    if (decoded.is_cut)
        return decoded;
    char *converted = pg_any_to_server(text->items, (int)text->count, PG_UTF8);

    if (converted != text->items) {
        vector_free(text);
        *text = (Bytes){converted, strlen(converted), 0};
    }
    return decoded;
}
