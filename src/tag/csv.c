/* A quote opens a field only at its start, as in spreadsheets. Lines end with LF, CR or both. */
#include "tag/csv.h"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <errno.h>
#include <stdlib.h>

#include "tag/archive.h"

#define CHUNK_BYTES ((size_t)1 << 18)
#define RECORD_BYTES_MAX ((size_t)64 << 20)

/* A converted character takes at most this many times its bytes. */
#define GROWTH_MAX 4

static _Noreturn void fail_to_read(const Csv *csv, const char *failure)
{
    fail("%s cannot be read: %s.", csv->name,
         failure ? failure
         : errno ? strerror(errno)
                 : "it is damaged, or it is not one file");
}

static void read_chunk(Csv *csv, Bytes *into)
{
    vector_reserve(into, CHUNK_BYTES);
    gdal_failure();
    errno = 0;
    size_t length = VSIFReadL(into->items + into->count, 1, CHUNK_BYTES, csv->file);

    /* An archive notices its end only at the next read. */
    if (length < CHUNK_BYTES)
        length += VSIFReadL(into->items + into->count + length, 1, CHUNK_BYTES - length, csv->file);
    const char *failure = gdal_failure();

    into->count += length;
    csv->is_all_read = length < CHUNK_BYTES;
    if (failure || (csv->is_all_read && !VSIFEofL(csv->file)))
        fail_to_read(csv, failure);
}

static void convert(Csv *csv)
{
    char *in = csv->unconverted.items;
    size_t room = GROWTH_MAX * csv->unconverted.count;

    vector_reserve(&csv->buffer, room);
    char *out = csv->buffer.items + csv->buffer.count;

    if (iconv(csv->converter, &in, &csv->unconverted.count, &out, &room) == (size_t)-1 &&
        (errno != EINVAL || csv->is_all_read)) {
        for (const char *c = csv->buffer.items + csv->cursor; c < out; c++)
            csv->line += *c == '\n';
        fail("%s, line %zu: some bytes are not of its encoding. Give the right --encoding.",
             csv->name, csv->line);
    }
    csv->buffer.count = (size_t)(out - csv->buffer.items);
    memmove(csv->unconverted.items, in, csv->unconverted.count);
}

static void read_more(Csv *csv)
{
    if (!csv->is_trying) {
        csv->buffer.count -= csv->cursor;
        memmove(csv->buffer.items, csv->buffer.items + csv->cursor, csv->buffer.count);
        csv->cursor = 0;
    }
    read_chunk(csv, csv->is_converted ? &csv->unconverted : &csv->buffer);
    if (csv->is_converted)
        convert(csv);
}

static bool starts_with(const Bytes *text, const char *start)
{
    return text->count >= strlen(start) && memcmp(text->items, start, strlen(start)) == 0;
}

/* Without a mark, UTF-16 shows by the zero half of each Latin letter. */
static const char *kind_of_utf16(const Bytes *start)
{
    const char *zero = memchr(start->items, '\0', start->count);

    if (starts_with(start, "\xFF\xFE") || starts_with(start, "\xFE\xFF"))
        return start->items[0] == '\xFF' ? "UTF-16LE" : "UTF-16BE";
    if (zero && zero + 2 < start->items + start->count && zero[1] != '\0' && zero[2] == '\0')
        return (zero - start->items) % 2 ? "UTF-16LE" : "UTF-16BE";
    return NULL;
}

/* macOS adds a hidden file to an archive for each of the others. */
static void add_only_entry(Bytes *archive)
{
    char **entries = VSIReadDirRecursive(bytes_as_string(archive));
    const char *only = NULL;
    size_t count = 0;

    for (char **entry = entries; entry && *entry; entry++) {
        if (!ends_with(*entry, "/") && *CPLGetFilename(*entry) != '.' && count++ == 0)
            only = *entry;
    }
    if (count == 1)
        bytes_printf(archive, "/%s", only);
    CSLDestroy(entries);
}

void csv_open(Csv *csv, const char *path, const char *encoding)
{
    bool is_stdin = strcmp(path, "-") == 0;
    Bytes name = {0};

    bytes_printf(&name, "%s%s", archive_prefix(path), is_stdin ? "/vsistdin/" : path);
    if (strcmp(archive_prefix(path), "/vsizip/") == 0)
        add_only_entry(&name);
    errno = 0;
    *csv = (Csv){.name = is_stdin ? "The input" : path,
                 .file = VSIFOpenL(bytes_as_string(&name), "rb"),
                 .line = 1};
    if (!csv->file)
        fail_to_read(csv, gdal_failure());
    vector_free(&name);
    read_chunk(csv, &csv->buffer);
    if (starts_with(&csv->buffer, "PK\3\4") || starts_with(&csv->buffer, "\xD0\xCF\x11\xE0") ||
        starts_with(&csv->buffer, "\x1F\x8B"))
        fail("%s is a workbook or an archive. Save it as CSV, or give a name that ends in .zip or "
             ".gz.",
             csv->name);
    encoding = encoding ? encoding : kind_of_utf16(&csv->buffer);
    if (encoding) {
        csv->converter = iconv_open("UTF-8", encoding);
        csv->is_converted = true;
        csv->unconverted = csv->buffer;
        csv->buffer = (Bytes){0};
        convert(csv);
    }
    csv->has_mark = starts_with(&csv->buffer, UTF8_MARK);
    csv->cursor = csv->has_mark ? strlen(UTF8_MARK) : 0;
}

void csv_close(Csv *csv)
{
    VSIFCloseL(csv->file);
    if (csv->is_converted)
        iconv_close(csv->converter);
    vector_free(&csv->unconverted);
    vector_free(&csv->buffer);
}

typedef enum Place {
    AT_START, /* of a field, or after spaces there */
    IN_PLAIN,
    IN_QUOTES,
    AFTER_QUOTE
} Place;

bool record_split(Record *record, const char *bytes, size_t length, Dialect dialect)
{
    Place start = dialect.has_quotes ? AT_START : IN_PLAIN;
    Place place = start;
    size_t lines_before = 0; /* the field */
    size_t i = 0;

    *record = (Record){bytes, .ends = record->ends, .has_quotes = dialect.has_quotes};
    for (record->ends.count = 0;
         i < length && (place == IN_QUOTES || (bytes[i] != '\n' && bytes[i] != '\r')); i++) {
        if (place == IN_QUOTES) {
            place = bytes[i] == '"' ? AFTER_QUOTE : IN_QUOTES;
            record->inner_lines += bytes[i] == '\r' || (bytes[i] == '\n' && bytes[i - 1] != '\r');
        } else if (bytes[i] == dialect.delimiter) {
            vector_push(&record->ends, i);
            lines_before = record->inner_lines;
            place = start;
        } else if (place != IN_PLAIN && bytes[i] == '"') {
            place = IN_QUOTES;
        } else if (place != IN_PLAIN && (place != AT_START || bytes[i] != ' ')) {
            record->has_stray_quote |= record->inner_lines > lines_before && bytes[i] != ' ';
            place = IN_PLAIN;
        }
    }
    vector_push(&record->ends, i);
    record->length = i;
    return place != IN_QUOTES;
}

static bool split_at_cursor(const Csv *csv, Record *record)
{
    return record_split(record, csv->buffer.items + csv->cursor, csv->buffer.count - csv->cursor,
                        csv->dialect);
}

bool csv_read(Csv *csv, Record *record)
{
    bool is_closed = split_at_cursor(csv, record);

    /* Each round at least doubles a long record, so that it is split only a few times. */
    while (!csv->is_all_read && csv->cursor + record->length + 2 > csv->buffer.count &&
           record->length <= RECORD_BYTES_MAX) {
        do
            read_more(csv);
        while (!csv->is_all_read && csv->buffer.count - csv->cursor < 2 * record->length);
        is_closed = split_at_cursor(csv, record);
    }
    size_t left = csv->buffer.count - csv->cursor - record->length;
    const char *end = record->bytes + record->length;

    if (!is_closed || record->length > RECORD_BYTES_MAX) {
        if (!csv->is_trying)
            fail("%s, line %zu: %s.", csv->name, csv->line,
                 is_closed ? "the line is too long"
                           : "a field starts with a quote that is never closed. If quotes are "
                             "plain text here, give --quotes no");
        return false;
    }
    record->line_end = left == 0                    ? ""
                       : *end == '\n'               ? "\n"
                       : left > 1 && end[1] == '\n' ? "\r\n"
                                                    : "\r";
    record->line = csv->line;
    csv->line += record->inner_lines + 1;
    csv->cursor += record->length + strlen(record->line_end);
    return record->length + left > 0;
}

static size_t field_start(const Record *record, size_t index)
{
    return index > 0 ? record->ends.items[index - 1] + 1 : 0;
}

char *record_field(const Record *record, size_t index, Bytes *value)
{
    size_t end = index < record->ends.count ? record->ends.items[index] : 0;
    size_t start = index < record->ends.count ? field_start(record, index) : 0;
    size_t first = start;

    value->count = 0;
    while (first < end && record->bytes[first] == ' ')
        first++;
    if (!record->has_quotes || first == end || record->bytes[first] != '"') {
        vector_append(value, record->bytes + start, end - start);
        return bytes_as_string(value);
    }
    for (size_t i = first + 1; i < end; i++) {
        if (record->bytes[i] != '"' || (i + 1 < end && record->bytes[i + 1] == '"' && ++i))
            vector_push(value, record->bytes[i]);
    }
    return bytes_as_string(value);
}

size_t record_filled_count(const Record *record)
{
    for (size_t count = record->ends.count; count > 0; count--) {
        for (size_t i = field_start(record, count - 1); i < record->ends.items[count - 1]; i++) {
            if (!strchr(" \t\"\x1A", record->bytes[i]))
                return count;
        }
    }
    return 0;
}

static bool is_formula(const char *value)
{
    const char *first = value + strspn(value, " ");
    char *end;

    (void)strtod(first, &end);
    bool is_number = (*end == '\0' && first[strspn(first, "0123456789.+-eE")] == '\0') ||
                     strcmp(first, "-") == 0;

    return *first != '\0' && strchr("=+-@\t\r\n", *first) && !is_number;
}

/* A spreadsheet may split at any delimiter, so all of them are quoted. */
void csv_write_field(Bytes *out, const char *value, char delimiter)
{
    bool is_quoted = strpbrk(value, ",;\t\"\r\n") || strchr(value, delimiter);

    bytes_add_text(out, is_quoted ? "\"" : "");
    bytes_add_text(out, is_formula(value) ? "'" : "");
    for (; *value; value++) {
        vector_push(out, *value);
        if (*value == '"')
            vector_push(out, '"');
    }
    bytes_add_text(out, is_quoted ? "\"" : "");
}
