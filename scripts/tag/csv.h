/* Reading delimited text, one record at a time and as it was written, in UTF-8. */
#ifndef PTLOC_TAG_CSV_H
#define PTLOC_TAG_CSV_H

#include <iconv.h>
#include <stdio.h>

#include "text.h"

typedef struct Csv {
    const char *name;
    FILE *file;
    bool has_mark;     /* whether it began with a byte-order mark, which is left out */
    bool is_converted; /* whether the next two are in use */
    iconv_t converter;
    Text unconverted;
    Text buffer;
    bool is_all_read;
    size_t record_bytes_max;

    char delimiter;
    size_t cursor; /* in the buffer */
    size_t line;   /* the number of the line at the cursor */

    /*
     * While this is set, the cursor may be put back, and a quote that is not closed ends the input.
     */
    bool is_trying;
} Csv;

/* A record borrows from its reader, until the next is read. A zeroed one is ready to be filled. */
typedef struct Record {
    const char *bytes;
    size_t length; /* without its line's end */
    const char *line_end;
    size_t line;
    size_t count;
    size_t *ends; /* of each field */
    size_t capacity;
} Record;

/*
 * "-" is standard input. Without an encoding, UTF-16 is recognized and all else is taken as it is.
 */
void csv_open(Csv *csv, const char *path, const char *encoding);

/* Returns false at the end. */
bool csv_read(Csv *csv, Record *record);

/* A field's value, without its quotes. It is kept in `value`, and is empty past the last field. */
const char *record_field(const Record *record, size_t index, Text *value);

/* The number of fields, up to the last that is not blank. */
size_t record_filled_count(const Record *record);

/* Appends a value as a field that a spreadsheet will not take for a formula. */
void csv_write_field(Text *out, const char *value, char delimiter);

#endif
