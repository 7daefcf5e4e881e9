/* A quote opens a field only at its start, as in spreadsheets. Lines end with LF, CR or both. */
#include "csv.h"

#include <errno.h>
#include <stdlib.h>

#define CHUNK_BYTES ((size_t)1 << 18)

/* A converted character takes at most this many times its bytes. */
#define GROWTH_MAX 4

#define UTF8_MARK "\xEF\xBB\xBF"

static void read_chunk(Csv *csv, Text *into)
{
    size_t length = fread(text_reserve(into, CHUNK_BYTES), 1, CHUNK_BYTES, csv->file);

    if (ferror(csv->file))
        fail("%s cannot be read: %s.", csv->name, strerror(errno));
    into->length += length;
    csv->is_all_read = length < CHUNK_BYTES;
}

static void convert(Csv *csv)
{
    char *in = csv->unconverted.bytes;
    size_t room = GROWTH_MAX * csv->unconverted.length;
    char *out = text_reserve(&csv->buffer, room);

    if (iconv(csv->converter, &in, &csv->unconverted.length, &out, &room) == (size_t)-1 &&
        (errno != EINVAL || csv->is_all_read))
        fail("%s has bytes after line %zu that are not of its encoding.", csv->name, csv->line);
    csv->buffer.length = (size_t)(out - csv->buffer.bytes);
    memmove(csv->unconverted.bytes, in, csv->unconverted.length);
}

static void read_more(Csv *csv)
{
    if (!csv->is_trying) {
        csv->buffer.length -= csv->cursor;
        memmove(csv->buffer.bytes, csv->buffer.bytes + csv->cursor, csv->buffer.length);
        csv->cursor = 0;
    }
    read_chunk(csv, csv->is_converted ? &csv->unconverted : &csv->buffer);
    if (csv->is_converted)
        convert(csv);
}

static bool starts_with(const Text *text, const char *start, size_t length)
{
    return text->length >= length && memcmp(text->bytes, start, length) == 0;
}

/* Without a mark, UTF-16 shows by the zero half of each Latin letter. */
static const char *guess_encoding(const Csv *csv)
{
    const Text *start = &csv->buffer;
    const char *zero = memchr(start->bytes, '\0', start->length);

    if (starts_with(start, "PK\3\4", 4) || starts_with(start, "\xD0\xCF\x11\xE0", 4) ||
        starts_with(start, "\x1F\x8B", 2))
        fail("%s is a workbook or an archive. Save it as CSV, or unpack it.", csv->name);
    if (starts_with(start, "\xFF\xFE\0\0", 4))
        return "UTF-32LE";
    if (starts_with(start, "\xFF\xFE", 2) || starts_with(start, "\xFE\xFF", 2))
        return start->bytes[0] == '\xFF' ? "UTF-16LE" : "UTF-16BE";
    if (zero && zero + 2 < start->bytes + start->length && zero[2] == '\0')
        return (zero - start->bytes) % 2 ? "UTF-16LE" : "UTF-16BE";
    return NULL;
}

void csv_open(Csv *csv, const char *path, const char *encoding)
{
    bool is_stdin = strcmp(path, "-") == 0;

    *csv = (Csv){.name = is_stdin ? "The input" : path,
                 .file = is_stdin ? stdin : fopen(path, "rb"),
                 .record_bytes_max = (size_t)-1,
                 .delimiter = ',',
                 .line = 1};
    if (!csv->file)
        fail("%s cannot be opened: %s.", path, strerror(errno));
    read_chunk(csv, &csv->buffer);
    encoding = encoding ? encoding : guess_encoding(csv);
    if (encoding) {
        csv->converter = iconv_open("UTF-8", encoding);
        if ((size_t)csv->converter == (size_t)-1)
            fail("The encoding \"%s\" is unknown. \"iconv -l\" lists the known ones.", encoding);
        csv->is_converted = true;
        csv->unconverted = csv->buffer;
        csv->buffer = (Text){0};
        convert(csv);
    }
    csv->has_mark = starts_with(&csv->buffer, UTF8_MARK, strlen(UTF8_MARK));
    csv->cursor = csv->has_mark ? strlen(UTF8_MARK) : 0;
}

static void end_field(Record *record, size_t end)
{
    if (record->count == record->capacity) {
        record->capacity = 2 * record->count + 8;
        record->ends = resize(record->ends, record->capacity * sizeof(size_t));
    }
    record->ends[record->count++] = end;
}

typedef enum Place {
    AT_START, /* of a field, or after spaces there */
    IN_PLAIN,
    IN_QUOTES,
    AFTER_QUOTE
} Place;

/* Finds the fields at the cursor, and counts the line ends within them. Returns the last place. */
static Place split(const Csv *csv, Record *record, size_t *inner_lines)
{
    const char *bytes = record->bytes = csv->buffer.bytes + csv->cursor;
    size_t left = csv->buffer.length - csv->cursor;
    Place place = AT_START;
    size_t i = 0;

    *inner_lines = record->count = 0;
    for (; i < left && (place == IN_QUOTES || (bytes[i] != '\n' && bytes[i] != '\r')); i++) {
        if (place == IN_QUOTES) {
            place = bytes[i] == '"' ? AFTER_QUOTE : IN_QUOTES;
            *inner_lines += bytes[i] == '\n';
        } else if (bytes[i] == csv->delimiter) {
            end_field(record, i);
            place = AT_START;
        } else if (place != IN_PLAIN && bytes[i] == '"') {
            place = IN_QUOTES;
        } else if (place != AT_START || bytes[i] != ' ') {
            place = IN_PLAIN;
        }
    }
    end_field(record, record->length = i);
    return place;
}

bool csv_read(Csv *csv, Record *record)
{
    size_t inner_lines;
    Place place = split(csv, record, &inner_lines);

    /* Each round at least doubles a long record, so that it is split only a few times. */
    while (!csv->is_all_read && csv->cursor + record->length + 2 > csv->buffer.length &&
           record->length <= csv->record_bytes_max) {
        do
            read_more(csv);
        while (!csv->is_all_read && csv->buffer.length - csv->cursor < 2 * record->length);
        place = split(csv, record, &inner_lines);
    }
    size_t left = csv->buffer.length - csv->cursor - record->length;
    const char *end = record->bytes + record->length;

    if (place == IN_QUOTES || record->length > csv->record_bytes_max) {
        if (!csv->is_trying)
            fail("%s, line %zu: %s.", csv->name, csv->line,
                 place == IN_QUOTES ? "a field starts with a quote that is never closed"
                                    : "the line is too long");
        return false;
    }
    record->line_end = left == 0                    ? ""
                       : *end == '\n'               ? "\n"
                       : left > 1 && end[1] == '\n' ? "\r\n"
                                                    : "\r";
    record->line = csv->line;
    csv->line += inner_lines + 1;
    csv->cursor += record->length + strlen(record->line_end);
    return record->length + left > 0;
}

const char *record_field(const Record *record, size_t index, Text *value)
{
    size_t end = index < record->count ? record->ends[index] : 0;
    size_t start = index > 0 && index < record->count ? record->ends[index - 1] + 1 : 0;
    size_t first = start;

    value->length = 0;
    while (first < end && record->bytes[first] == ' ')
        first++;
    if (first == end || record->bytes[first] != '"') {
        text_add(value, record->bytes + start, end - start);
        return value->bytes;
    }
    char *out = text_reserve(value, end - start);

    for (size_t i = first + 1; i < end; i++) {
        if (record->bytes[i] != '"' || (i + 1 < end && record->bytes[i + 1] == '"' && ++i))
            out[value->length++] = record->bytes[i];
    }
    out[value->length] = '\0';
    return out;
}

size_t record_filled_count(const Record *record)
{
    for (size_t count = record->count; count > 0; count--) {
        for (size_t i = count > 1 ? record->ends[count - 2] + 1 : 0; i < record->ends[count - 1];
             i++) {
            if (!strchr(" \t\"\x1A", record->bytes[i]))
                return count;
        }
    }
    return 0;
}

static bool is_formula(const char *value)
{
    const char *first = value + strspn(value, " ");
    bool is_number =
        (*first == '-' || *first == '+') && first[1 + strspn(first + 1, "0123456789.")] == '\0';

    return *first != '\0' && strchr("=+-@\t\r\n", *first) && !is_number;
}

/* A spreadsheet may split at any delimiter, so all of them are quoted. */
void csv_write_field(Text *out, const char *value, char delimiter)
{
    bool is_quoted = strpbrk(value, ",;\t\"\r\n") || strchr(value, delimiter);

    text_add_string(out, is_quoted ? "\"" : "");
    text_add_string(out, is_formula(value) ? "'" : "");
    for (; *value; value++) {
        text_add(out, value, 1);
        text_add(out, value, *value == '"');
    }
    text_add_string(out, is_quoted ? "\"" : "");
}
