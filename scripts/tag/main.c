/*
 * The part of tag.sh that runs once there is a server. It copies the points to standard output, a
 * batch of rows at a time, with each row's zone added. Its arguments are NAME=VALUE, as in
 * Settings.
 */
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <time.h>

#include "coordinate.h"
#include "header.h"
#include "zones.h"

#define BATCH_ROWS 65536
#define BATCH_BYTES ((size_t)16 << 20)
#define ROW_BYTES_MAX ((size_t)64 << 20)
#define PROGRESS_SECONDS 2

/* This many of the points that miss are tried with x and y swapped. */
#define SAMPLE_MAX 10000

/* Each is NULL if it is absent or empty. */
typedef struct Settings {
    const char *zones;
    const char *outlines;
    const char *points;
    const char *field;
    const char *as;
    const char *x;
    const char *y;
    const char *degrees;
    const char *decimal;
    const char *encoding;
    const char *surface;
    const char *nearest;
} Settings;

/* The rows that wait for their zones. Each has a gap in `text`, where its zone goes. */
typedef struct Batch {
    Text text;
    size_t gaps[BATCH_ROWS];
    Point points[BATCH_ROWS];
    int64_t zones[BATCH_ROWS];
    size_t count;
} Batch;

typedef struct Tally {
    size_t rows;
    size_t found;
    size_t near;
    size_t bad;
    size_t first_bad_line;
    size_t first_foreign_line; /* one that is not UTF-8 */
    bool has_foreign_value;    /* one that is not ASCII */
    Point swapped[SAMPLE_MAX];
    size_t swapped_count;
    time_t reported;
} Tally;

typedef struct Job {
    Csv csv;
    Header header;
    size_t columns;
    Notation notation;
    Zones zones;
    Batch batch;
    Tally tally;
    Text value;
    Text out;
} Job;

static const char *argument(char **arguments, const char *name)
{
    size_t length = strlen(name);

    for (; *arguments; arguments++) {
        if (strncmp(*arguments, name, length) == 0 && (*arguments)[length] == '=' &&
            (*arguments)[length + 1] != '\0')
            return *arguments + length + 1;
    }
    return NULL;
}

static Settings read_settings(char **arguments)
{
#define SETTING(name) .name = argument(arguments, #name)
    Settings settings = {SETTING(zones),   SETTING(outlines), SETTING(points),  SETTING(field),
                         SETTING(as),      SETTING(x),        SETTING(y),       SETTING(degrees),
                         SETTING(decimal), SETTING(encoding), SETTING(surface), SETTING(nearest)};
#undef SETTING

    if (!settings.zones || !settings.points || !settings.field || !settings.surface)
        fail("Run scripts/tag.sh.");
    return settings;
}

static void add_to_sample(Tally *tally, Point at)
{
    if (tally->swapped_count < SAMPLE_MAX && !isnan(at.x) && !isnan(at.y))
        tally->swapped[tally->swapped_count++] = (Point){at.y, at.x};
}

static void flush(Job *job)
{
    Batch *batch = &job->batch;
    Tally *tally = &job->tally;
    size_t done = 0;

    tally->near += zones_find(&job->zones, batch->points, batch->count, batch->zones);
    job->out.length = 0;
    for (size_t i = 0; i < batch->count; done = batch->gaps[i++]) {
        text_add(&job->out, batch->text.bytes + done, batch->gaps[i] - done);
        if (batch->zones[i] == NO_ZONE) {
            add_to_sample(tally, batch->points[i]);
            continue;
        }
        const char *value = job->zones.values[batch->zones[i]];

        csv_write_field(&job->out, value, job->csv.delimiter);
        for (; *value; value++)
            tally->has_foreign_value |= (unsigned char)*value > '~';
        tally->found++;
    }
    text_add(&job->out, batch->text.bytes + done, batch->text.length - done);
    if (fwrite(job->out.bytes, 1, job->out.length, stdout) != job->out.length ||
        fflush(stdout) != 0)
        fail("The output cannot be written: %s.", strerror(errno));
    tally->rows += batch->count;
    batch->count = batch->text.length = 0;
    if (time(NULL) - tally->reported >= PROGRESS_SECONDS) {
        say("%zu rows so far", tally->rows);
        tally->reported = time(NULL);
    }
}

static Point read_point(Job *job, const Record *record)
{
    double at[2];

    for (int axis = 0; axis < 2; axis++) {
        const char *text = record_field(record, job->header.columns[axis], &job->value);

        if (!coordinate_read(text, job->notation, axis, &at[axis]))
            fail("%s, line %zu: the mark in \"%s\" could part decimals or thousands. Give the "
                 "decimal mark with --decimal.",
                 job->csv.name, record->line, text);
    }
    if (job->notation.is_in_degrees && (fabs(at[0]) > 360 || fabs(at[1]) > 90))
        add_to_sample(&job->tally, (Point){at[0], at[1]});
    else if (!isnan(at[0]) && !isnan(at[1]))
        return (Point){at[0], at[1]};
    if (job->tally.bad++ == 0)
        job->tally.first_bad_line = record->line;
    return (Point){NAN, NAN};
}

/* A row gets as many fields as the header has, so that its zone is under the right name. */
static void add_row(Job *job, const Record *record)
{
    Batch *batch = &job->batch;

    if (record_filled_count(record) > job->columns)
        fail("%s, line %zu: the row has %zu fields, but the header has %zu. A value with the "
             "delimiter in it, such as a "
             "decimal comma, must be in quotes.",
             job->csv.name, record->line, record_filled_count(record), job->columns);
    text_add(&batch->text, record->bytes,
             record->count > job->columns ? record->ends[job->columns - 1] : record->length);
    text_add(&batch->text, &job->csv.delimiter, 1);
    for (size_t i = record->count; i < job->columns; i++)
        text_add(&batch->text, &job->csv.delimiter, 1);
    batch->gaps[batch->count] = batch->text.length;
    batch->points[batch->count++] = read_point(job, record);
    if (job->tally.first_foreign_line == 0 && !is_utf8(record->bytes, record->length))
        job->tally.first_foreign_line = record->line;
}

static bool has_column(const Record *header, const char *name, Text *scratch)
{
    for (size_t i = 0; i < header->count; i++) {
        if (names_match(record_field(header, i, scratch), name))
            return true;
    }
    return false;
}

static void add_header(Job *job, const Record *record, const char *wanted)
{
    Text name = {0};

    text_add_string(&name, wanted);
    while (has_column(record, name.bytes, &job->value)) {
        Text longer = {0};

        text_add_string(&longer, "zone_");
        text_add_string(&longer, name.bytes);
        free(name.bytes);
        name = longer;
    }
    if (strcmp(name.bytes, wanted) != 0)
        say("The points have a column \"%s\" already, so the new one is \"%s\".", wanted,
            name.bytes);
    job->columns = record->count;
    text_add(&job->batch.text, record->bytes, record->length);
    text_add(&job->batch.text, &job->csv.delimiter, 1);
    csv_write_field(&job->batch.text, name.bytes, job->csv.delimiter);
    free(name.bytes);
    say("Taking x from \"%s\"", record_field(record, job->header.columns[0], &job->value));
    say("Taking y from \"%s\"", record_field(record, job->header.columns[1], &job->value));
}

/* A title and empty rows are copied as they are. */
static void copy_rows(Job *job, const char *new_column)
{
    Batch *batch = &job->batch;
    Record record = {0};

    text_add_string(&batch->text, job->csv.has_mark ? "\xEF\xBB\xBF" : "");
    job->tally.reported = time(NULL);
    while (csv_read(&job->csv, &record)) {
        if (record.line == job->header.line)
            add_header(job, &record, new_column);
        else if (record.line > job->header.line && record_filled_count(&record) > 0)
            add_row(job, &record);
        else
            text_add(&batch->text, record.bytes, record.length);
        text_add_string(&batch->text, record.line_end);
        if (batch->count == BATCH_ROWS || batch->text.length >= BATCH_BYTES)
            flush(job);
    }
    flush(job);
    free(record.ends);
}

static bool would_hit_if_swapped(Job *job)
{
    const Tally *tally = &job->tally;
    size_t hits = 0;

    if (2 * tally->found >= tally->rows)
        return false;
    zones_find(&job->zones, tally->swapped, tally->swapped_count, job->batch.zones);
    for (size_t i = 0; i < tally->swapped_count; i++)
        hits += job->batch.zones[i] != NO_ZONE;
    return 2 * hits > tally->swapped_count;
}

static void report(Job *job)
{
    const Tally *tally = &job->tally;

    if (tally->first_foreign_line != 0 && tally->has_foreign_value)
        say("Line %zu is not UTF-8, but the added values are. Give --encoding, such as "
            "WINDOWS-1252, to convert the rest.",
            tally->first_foreign_line);
    if (tally->bad > 0)
        say("Rows with bad coordinates: %zu, the first on line %zu.%s", tally->bad,
            tally->first_bad_line,
            job->notation.is_in_degrees && 2 * tally->bad > tally->rows
                ? " If they are not degrees, give --crs."
                : "");
    if (would_hit_if_swapped(job))
        say("Most rows missed, but would find a zone with x and y swapped. Choose the columns with "
            "--x and --y.");
    if (job->zones.max_distance)
        say("Rows that took the nearest zone: %zu.", tally->near);
    say("%zu of %zu rows found a zone.", tally->found, tally->rows);
}

int main(int count, char **arguments)
{
    static Job job;
    Settings settings = read_settings(arguments + (count > 0));
    const char *const names[] = {settings.x, settings.y};

    csv_open(&job.csv, settings.points, settings.encoding);
    job.csv.record_bytes_max = ROW_BYTES_MAX;
    job.header = header_find(&job.csv, names, settings.degrees);
    job.notation = (Notation){settings.degrees, settings.decimal ? settings.decimal[0] : '\0',
                              job.csv.delimiter == ';' ? ',' : '.'};
    job.zones = (Zones){.max_distance = settings.nearest,
                        .measured = settings.outlines ? OUTLINES : ZONES,
                        .is_in_degrees = settings.degrees};
    server_connect();
    say("Indexing the zones");
    zones_load(&job.zones, ZONES, settings.zones, settings.field, settings.surface);
    if (settings.outlines)
        zones_load(&job.zones, OUTLINES, settings.outlines, NULL, "sphere");
    copy_rows(&job, settings.as ? settings.as : settings.field);
    report(&job);
    return EXIT_SUCCESS;
}
