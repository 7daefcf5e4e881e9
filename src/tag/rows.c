/* A title and empty rows are copied as they are. */
#include "tag/rows.h"

#include <cpl_string.h>
#include <errno.h>

#include "tag/column_names.h"

#define BATCH_ROWS 16384
#define BATCH_BYTES ((size_t)4 << 20)

typedef struct Copier {
    Csv *csv;
    const Header *header;
    const Settings *settings;
    Finder *finder;
    Summary *summary;
    long srid;      /* that of --crs, or 0 */
    Bytes names[2]; /* of the point's columns */
    Bytes scratch;
    Record line; /* one line of a record, split without regard to quotes */

    /* The rows that wait for their zones. Each has a gap in `text`, where its zone goes. */
    Bytes text;
    size_t gaps[BATCH_ROWS];
    Vec2 points[BATCH_ROWS];
    int64_t ids[BATCH_ROWS];
    size_t count;
    Bytes out;
} Copier;

/* Writing. */

static void add_delimiters(Copier *own, Bytes *out, size_t count)
{
    memset(vector_extend(out, count), own->csv->dialect.delimiter, count);
}

static void write_batch(Copier *own, bool is_last)
{
    size_t done = 0;

    finder_find(own->finder, own->points, own->count, own->ids, &own->summary->counts);
    if (is_last)
        summary_require_sense(own->summary, own->finder, own->csv->name);
    own->out.count = 0;
    for (size_t i = 0; i < own->count; done = own->gaps[i++]) {
        vector_append(&own->out, own->text.items + done, own->gaps[i] - done);
        if (own->ids[i] == NO_ZONE) {
            add_delimiters(own, &own->out, own->settings->fields.count);
        } else {
            Label tag = labels_get(&own->finder->zones->tags, (uint32_t)own->ids[i]);

            vector_append(&own->out, tag.text, tag.length);
        }
    }
    vector_append(&own->out, own->text.items + done, own->text.count - done);
    if (fwrite(own->out.items, 1, own->out.count, stdout) != own->out.count ||
        (is_last ? fclose(stdout) : fflush(stdout)) != 0)
        fail("The output cannot be written: %s.", strerror(errno));
    own->count = own->text.count = 0;
    show_progress("Rows so far: %zu", own->summary->rows);
}

/* Rows. */

static bool is_whole_row(Copier *own, const Record *line)
{
    return line->ends.count == own->header->width &&
           reading_has_point(point_read(&own->header->columns, line, &own->scratch));
}

/*
 * A quote that is only text, as in many files with tabs, swallows all up to the next. That shows if
 * the lines are whole rows without it.
 */
static bool has_swallowed(Copier *own, const Record *record, Vec2 at)
{
    size_t whole_rows = 0;

    if (own->settings->quotes ||
        (record->inner_lines == 0 && record->ends.count >= own->header->width))
        return false;
    for (size_t start = 0; start < record->length; start += own->line.length + 1) {
        record_split(&own->line, record->bytes + start, record->length - start,
                     (Dialect){own->csv->dialect.delimiter, false});
        whole_rows += is_whole_row(own, &own->line);
    }
    if (record->inner_lines > 0)
        return whole_rows > 1 || record->has_stray_quote;
    return whole_rows > 0 &&
           !vec2_equal(point_read(&own->header->columns, &own->line, &own->scratch).at, at);
}

/* Files that were joined end to end repeat their headers, perhaps in another order. */
static bool is_other_header(Copier *own, const Record *record)
{
    int moved = 0;
    int named = 0;

    for (int axis = 0; axis < 2; axis++) {
        size_t column = own->header->columns.of[axis];
        const char *name = bytes_as_string(&own->names[axis]);
        bool is_in_place = *name && names_match(record_field(record, column, &own->scratch), name);
        bool is_elsewhere = false;

        for (size_t i = 0; !is_in_place && i < record->ends.count; i++) {
            const char *text = record_field(record, i, &own->scratch);

            is_in_place = i == column && name_is_axis(text, axis);
            is_elsewhere |= (*name && names_match(text, name)) || name_is_axis(text, axis);
        }
        named += is_in_place || is_elsewhere;
        moved += !is_in_place;
    }
    return named == 2 && moved > 0;
}

static void require_one_reading(Copier *own, const Record *record, PointReading reading)
{
    const PointColumns *columns = &own->header->columns;
    const char *file = own->csv->name;

    if (!reading_has_point(reading) && is_other_header(own, record))
        fail("%s, line %zu: another header starts here, with the coordinates in other columns. Tag "
             "each table by itself.",
             file, record->line);
    if (has_swallowed(own, record, reading.at))
        fail("%s, line %zu: a field starts with a quote, and seems to swallow what follows it. "
             "Give --quotes no if quotes are plain text here, or else --quotes yes.",
             file, record->line);
    if (record->ends.count > own->header->width && record_filled_count(record) > own->header->width)
        fail("%s, line %zu: the row has %zu fields, but line %zu has %zu. A value with the "
             "delimiter in it, such as a decimal comma, must be in quotes.",
             file, record->line, record_filled_count(record), own->header->line,
             own->header->width);
    if (reading.doubt == DOUBT_OF_MARK)
        fail("%s, line %zu: a mark in %s could part decimals or thousands. Give the decimal mark "
             "with --decimal.",
             file, record->line, point_quote(columns, record, &own->scratch));
    if (reading.doubt == DOUBT_OF_ORDER)
        fail("%s, line %zu: which number comes first in %s? Give --first %s.", file, record->line,
             point_quote(columns, record, &own->scratch),
             columns->notation.is_in_degrees ? "lat or --first lon" : "x or --first y");
    if (reading.srid > 0 && reading.srid != own->srid && (own->srid != 0 || !own->settings->crs))
        fail("%s, line %zu: the point has the SRID %ld, and not %ld. If all have, give --crs "
             "EPSG:%ld.",
             file, record->line, reading.srid, own->srid, reading.srid);
}

/* NaN if the coordinates are bad. */
static Vec2 note_point(Copier *own, const Record *record, Vec2 at)
{
    Summary *summary = own->summary;
    bool has_numbers = is_finite_point(at);
    bool is_beyond =
        has_numbers && own->header->columns.notation.is_in_degrees && !may_be_degrees(at);

    if (at.x == 0 && at.y == 0) {
        incident_note(&summary->origin, record->line);
    } else if (has_numbers) {
        bounds_include(&summary->bounds, at);
        if (summary->swapped_count < SAMPLE_POINTS)
            summary->swapped[summary->swapped_count++] =
                own->header->columns.notation.is_in_degrees && fabs(at.x) > 90 ? (Vec2){NAN, NAN}
                                                                               : (Vec2){at.y, at.x};
    }
    if (has_numbers && !is_beyond)
        return at;
    if (summary->bad.count == 0)
        point_quote(&own->header->columns, record, &summary->first_bad);
    incident_note(&summary->bad, record->line);
    summary->beyond += is_beyond;
    return (Vec2){NAN, NAN};
}

/* A row gets as many fields as the header has, so that its zone is under the right name. */
static void add_row(Copier *own, const Record *record)
{
    size_t width = own->header->width;
    PointReading reading = point_read(&own->header->columns, record, &own->scratch);

    require_one_reading(own, record, reading);
    vector_append(&own->text, record->bytes,
                  record->ends.items[MINIMUM(record->ends.count, width) - 1]);
    add_delimiters(own, &own->text, width - MINIMUM(record->ends.count, width));
    own->gaps[own->count] = own->text.count;
    own->points[own->count++] = note_point(own, record, reading.at);
    own->summary->rows++;
    if (own->summary->foreign.count == 0 && own->finder->zones->has_foreign_tag &&
        !CPLIsUTF8(record->bytes, (int)record->length))
        incident_note(&own->summary->foreign, record->line);
}

/* The header. */

static bool has_column(Copier *own, const Record *header, const char *name)
{
    for (size_t i = 0; i < header->ends.count; i++) {
        if (names_match(record_field(header, i, &own->scratch), name))
            return true;
    }
    return false;
}

/* The header grows at the end of the batch, so each new name is unlike those before it too. */
static void add_header(Copier *own, const Record *record)
{
    const Settings *settings = own->settings;
    size_t start = own->text.count;

    for (int axis = 0; axis < 2; axis++)
        record_field(record, own->header->columns.of[axis], &own->names[axis]);
    vector_append(&own->text, record->bytes, record->length);
    for (size_t i = 0; i < settings->fields.count; i++) {
        const char *wanted =
            (i < settings->new_names.count ? settings->new_names : settings->fields).items[i];
        Bytes name = {0};

        record_split(&own->line, own->text.items + start, own->text.count - start,
                     own->csv->dialect);
        for (size_t prefixes = 0; prefixes == 0 || has_column(own, &own->line, name.items);
             prefixes++) {
            name.count = 0;
            for (size_t j = 0; j < prefixes; j++)
                bytes_add_text(&name, "zone_");
            bytes_add_text(&name, wanted);
            bytes_as_string(&name);
        }
        if (strcmp(name.items, wanted) != 0)
            say("The points have a column \"%s\" already, so the new one is \"%s\".", wanted,
                name.items);
        add_delimiters(own, &own->text, 1);
        csv_write_field(&own->text, name.items, own->csv->dialect.delimiter);
        vector_free(&name);
    }
}

void rows_copy(Csv *csv, const Header *header, const Settings *settings, Finder *finder,
               Summary *summary)
{
    static Copier own;
    Record record = {0};

    own = (Copier){csv, header, settings, finder, summary, .srid = system_code(finder->of_points)};
    summary->bounds = EMPTY_BOUNDS;
    vector_reserve(&own.text, BATCH_BYTES);
    bytes_add_text(&own.text, csv->has_mark ? UTF8_MARK : "");
    while (csv_read(csv, &record)) {
        if (record.line == header->line && !header->is_missing)
            add_header(&own, &record);
        else if (record.line >= header->line && record_filled_count(&record) > 0)
            add_row(&own, &record);
        else
            vector_append(&own.text, record.bytes, record.length);
        bytes_add_text(&own.text, record.line_end);
        if (own.count == BATCH_ROWS || own.text.count >= BATCH_BYTES)
            write_batch(&own, false);
    }
    write_batch(&own, true);
    vector_free(&record.ends);
}
