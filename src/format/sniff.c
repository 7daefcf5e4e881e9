/* Recognizing formats by their structure. */
#include "format/sniff.h"

#include "format/shape_type.h"

#define PATH_LENGTH_MAX 1024

static size_t size_of(Scanner data)
{
    return (size_t)(data.end - data.start);
}

/* The little-endian integer at an offset, in which any byte past the end counts as 0. */
static uint64_t integer_at(Scanner data, uint64_t offset, size_t bytes)
{
    uint64_t value = 0;

    for (size_t i = 0; i < bytes && offset + i < size_of(data); i++)
        value |= (uint64_t)(unsigned char)data.start[offset + i] << 8 * i;
    return value;
}

static bool is_one_of(char c, const char *characters)
{
    return c != '\0' && strchr(characters, c);
}

/* Skips letters, digits and the other characters given, and returns how many there were. */
static size_t skip_word(Scanner *text, const char *others)
{
    const char *start = text->cursor;

    while (text->cursor < text->end && (is_letter(*text->cursor) || is_digit(*text->cursor) ||
                                        is_one_of(*text->cursor, others)))
        text->cursor++;
    return (size_t)(text->cursor - start);
}

bool sniff_binary(Scanner data)
{
    return memchr(data.start, '\0', size_of(data));
}

/* The header has a version, a date, and at offset 8 its own length: 32 bytes a field, and 33. */
bool sniff_dbase(Scanner data)
{
    uint64_t header_bytes = integer_at(data, 8, 2);

    return header_bytes > 32 && header_bytes % 32 == 1 && is_one_of(*data.start, "\x03\x83\x8B") &&
           integer_at(data, 2, 1) <= 12 && integer_at(data, 3, 1) <= 31;
}

/* The blob has marks at both ends, and one after its bounding box. A tiny point has no box. */
bool sniff_spatialite_blob(Scanner data)
{
    uint64_t order = integer_at(data, 1, 1);

    return size_of(data) >= 24 && data.start[0] == 0 && data.end[-1] == '\xFE' &&
           (order == 0x80 || order == 0x81 || (order <= 1 && integer_at(data, 38, 1) == 0x7C));
}

/*
 * The blob has an SRID, a version and flags. Then come one or two points, or else counted lists of
 * points, figures and shapes. Version 2 may add a list of segments.
 */
bool sniff_sql_server_blob(Scanner data)
{
    enum {
        HAS_Z = 1,
        HAS_M = 2,
        IS_POINT = 8,
        IS_SEGMENT = 16,
        HEADER_BYTES = 6
    };
    uint64_t version = integer_at(data, 4, 1);
    uint64_t flags = integer_at(data, 5, 1);
    uint64_t point_bytes = 16U + (flags & HAS_Z ? 8U : 0U) + (flags & HAS_M ? 8U : 0U);
    const uint64_t item_bytes[] = {point_bytes, 5, 9};
    uint64_t end = HEADER_BYTES;

    if (integer_at(data, 3, 1) != 0 || (version != 1 && version != 2))
        return false;
    if (flags & (IS_POINT | IS_SEGMENT))
        return size_of(data) == end + (flags & IS_POINT ? 1 : 2) * point_bytes;
    for (size_t i = 0; i < COUNT_OF(item_bytes); i++)
        end += 4 + integer_at(data, end, 4) * item_bytes[i];
    return end == size_of(data) ||
           (version == 2 && end + 4 + integer_at(data, end, 4) == size_of(data));
}

/* The blob is an SRID, and then little-endian WKB in two dimensions. */
bool sniff_mysql_blob(Scanner data)
{
    uint64_t code = integer_at(data, 5, 4);

    return size_of(data) >= 13 && data.start[3] == 0 && data.start[4] == 1 && code >= SHAPE_POINT &&
           code <= SHAPE_GEOMETRYCOLLECTION;
}

bool sniff_wkb(Scanner data)
{
    const uint32_t without_flags = 0x1FFFFFFF;
    uint64_t order = integer_at(data, 0, 1);
    uint32_t word = (uint32_t)integer_at(data, 1, 4);
    uint32_t code = (order == 1 ? word : __builtin_bswap32(word)) & without_flags;

    return size_of(data) >= 9 && order <= 1 && code < 4000 && shape_type_of_code(code % 1000);
}

bool sniff_wkt(Scanner text)
{
    const ShapeType *type = SHAPE_TYPES;

    if (scanner_take_word(&text, "SRID"))
        return scanner_take(&text, '=');
    while (type->name && !scanner_take_prefix(&text, type->name))
        type++;
    scanner_take_prefix(&text, "Z");
    scanner_take_prefix(&text, "M");
    return type->name && (scanner_take(&text, '(') || scanner_take_word(&text, "EMPTY"));
}

bool sniff_wkt_or_json(Scanner text)
{
    return sniff_wkt(text) || (scanner_take(&text, '{') && scanner_take(&text, '"'));
}

bool sniff_quoted_wkt(Scanner text)
{
    return (scanner_take(&text, '"') || scanner_take(&text, '\'')) && sniff_wkt(text);
}

bool sniff_coordinate_array(Scanner text)
{
    bool is_array = false;

    while (scanner_take(&text, '['))
        is_array = true;
    return is_array && is_one_of(scanner_peek(&text), "-0123456789");
}

/* The first word is such as PROJCS or GEOGCRS, and a bracket follows it. */
bool sniff_coordinate_system(Scanner text)
{
    scanner_peek(&text);
    return skip_word(&text, "_") > 3 &&
           (memcmp(text.cursor - 2, "CS", 2) == 0 || memcmp(text.cursor - 3, "CRS", 3) == 0) &&
           scanner_take(&text, '[');
}

/* The JSON is assigned to a variable, passed to a function, or exported. */
bool sniff_javascript(Scanner text)
{
    scanner_take_prefix(&text, "/**/");
    bool is_exported = scanner_take_prefix(&text, "EXPORT DEFAULT");

    if (sniff_wkt(text))
        return false;
    return (is_exported || (skip_word(&text, "_$. &") > 0 &&
                            (scanner_take(&text, '=') || scanner_take(&text, '(')))) &&
           is_one_of(scanner_peek(&text), "{[");
}

/* The text is such as "404: Not Found". */
bool sniff_http_status(Scanner text)
{
    if (!is_one_of(scanner_peek(&text), "45") || skip_word(&text, "") != 3 ||
        !is_digit(text.cursor[-2]) || !is_digit(text.cursor[-1]))
        return false;
    scanner_take(&text, ':');
    return is_letter(scanner_peek(&text)) && skip_word(&text, "") > 2;
}

/* The text is one short line that ends in the extension of a geographic file. */
bool sniff_file_name(Scanner text)
{
    static const char *const extensions[] = {
        ".GEOJSON", ".GEOJSONL", ".GEOJSONS", ".TOPOJSON", ".JSON", ".NDJSON", ".JSONL", ".WKT",
        ".WKB",     ".SHP",      ".GPKG",     ".KML",      ".CSV",  ".TXT",    ".ZIP",   ".GZ"};
    Scanner last_dot = text;

    if (size_of(text) > PATH_LENGTH_MAX)
        return false;
    for (const char *c = text.cursor; c < text.end; c++) {
        if (is_one_of(*c, "{\"\n"))
            return false;
        if (*c == '.')
            last_dot.cursor = c;
    }
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        if (scanner_take_word(&last_dot, extensions[i]))
            return scanner_at_end(&last_dot);
    }
    return false;
}

/* The byte order and a small type code give each such text one of two beginnings. */
bool sniff_base64_wkb(Scanner text)
{
    const char *start = text.cursor;

    return skip_word(&text, "+/=\r\n") >= 12 && text.cursor == text.end &&
           ((memcmp(start, "AQ", 2) == 0 && memcmp(start + 3, "AA", 2) == 0) ||
            memcmp(start, "AAAAAA", 6) == 0);
}

static bool is_in_plain_field(char c)
{
    return is_letter(c) || is_digit(c) || is_one_of(c, "_-.\"# ") || (unsigned char)c > 0x7F;
}

/* The first field is plain, and the delimiter that ends it comes again in the second line. */
bool sniff_csv(Scanner text)
{
    scanner_peek(&text);
    while (text.cursor < text.end && is_in_plain_field(*text.cursor))
        text.cursor++;
    if (text.cursor == text.end || !is_one_of(*text.cursor, ",;\t|"))
        return false;
    int line = 1;

    for (const char *c = text.cursor; c < text.end && *c != '\0' && line <= 2; c++) {
        if (line == 2 && *c == *text.cursor)
            return true;
        line += *c == '\n';
    }
    return false;
}
