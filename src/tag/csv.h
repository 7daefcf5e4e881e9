/*
 * Reading delimited text, one record at a time and as it was written, in UTF-8. GDAL's reader would
 * not do, since the rows must be copied unchanged.
 */
#ifndef PTLOC_TAG_CSV_H
#define PTLOC_TAG_CSV_H

#include <cpl_vsi.h>
#include <iconv.h>

#include "tag/messages.h"

#define UTF8_MARK "\xEF\xBB\xBF"

typedef struct Dialect {
    char delimiter;
    bool has_quotes; /* if not, a quote is a character like any other */
} Dialect;

typedef struct Csv {
    const char *name;
    VSILFILE *file;
    bool has_mark;     /* whether it began with a byte-order mark, which is left out */
    bool is_converted; /* whether the next two are in use */
    iconv_t converter;
    Bytes unconverted;
    Bytes buffer;
    bool is_all_read;

    Dialect dialect;
    size_t cursor; /* in the buffer */
    size_t line;   /* the number of the line at the cursor */

    /* While this is set, the cursor may be put back, and a record without an end ends the input. */
    bool is_trying;
} Csv;

/* A record borrows from its reader, until the next is read. A zeroed one is ready to be filled. */
typedef struct Record {
    const char *bytes;
    size_t length;       /* without its line's end */
    VECTOR(size_t) ends; /* of each field */
    bool has_quotes;
    size_t inner_lines;   /* line ends within quotes */
    bool has_stray_quote; /* one that closes such a field in the middle of its text */
    const char *line_end;
    size_t line;
} Record;

/*
 * "-" is standard input. Without an encoding, UTF-16 is recognized and all else is taken as it is.
 */
void csv_open(Csv *csv, const char *path, const char *encoding);
void csv_close(Csv *csv);

/* Returns false at the end. */
bool csv_read(Csv *csv, Record *record);

/* Finds the fields of the first record in some bytes. Returns false if those end within quotes. */
bool record_split(Record *record, const char *bytes, size_t length, Dialect dialect);

/* A field's value, without its quotes. It is kept in `value`, and is empty past the last field. */
char *record_field(const Record *record, size_t index, Bytes *value);

/* The number of fields, up to the last that is not blank. */
size_t record_filled_count(const Record *record);

/* Appends a value as a field that a spreadsheet will not take for a formula. */
void csv_write_field(Bytes *out, const char *value, char delimiter);

#endif
