/*
 * Each delimiter is tried on the first lines. Names alone prove little, since a title may mention
 * the coordinates, and a row may have "Long Lane". So a line is the header only as far as a row
 * after it has a point in the columns that it names, and the earliest such row decides.
 */
#include "tag/header.h"

#include <ctype.h>
#include <stdlib.h>

#include "tag/column_names.h"
#include "tag/hemispheres.h"

#define SAMPLE_RECORDS 120
#define NO_LINE SIZE_MAX
#define DELIMITERS ",;\t|"

/* The first records under one delimiter, without the blank ones. */
typedef struct Sample {
    const Settings *settings;
    Dialect dialect;
    Notation notation;
    Record records[SAMPLE_RECORDS];
    size_t count;
    Bytes value;
} Sample;

typedef struct Choice {
    Header header;
    Dialect dialect;
    Fit fits[2];      /* FIT_NONE if it is no choice at all */
    size_t first_row; /* the line of the first that has a point, or NO_LINE */
    Vec2 first_point;
    bool may_be_merged; /* see name_may_be_merged */
} Choice;

static void take_sample(Sample *sample, Csv *csv, char delimiter)
{
    size_t offsets[SAMPLE_RECORDS] = {0};
    size_t start = csv->cursor;

    csv->dialect = sample->dialect =
        (Dialect){delimiter, !setting_is(sample->settings->quotes, "no")};
    sample->notation.likely_mark = delimiter == ';' ? ',' : '.';
    sample->count = 0;
    for (Record *next = sample->records; csv->line <= (size_t)10 * SAMPLE_RECORDS &&
                                         sample->count < SAMPLE_RECORDS && csv_read(csv, next);
         next = &sample->records[sample->count]) {
        offsets[sample->count] = (size_t)(next->bytes - csv->buffer.items);
        sample->count += record_filled_count(next) > 0;
    }
    for (size_t i = 0; i < sample->count; i++)
        sample->records[i].bytes = csv->buffer.items + offsets[i];
    csv->cursor = start;
    csv->line = 1;
}

/* The number of the column that an option gives, which counts from 1; or 0. */
static size_t column_number(const char *given)
{
    return given && given[strspn(given, "0123456789")] == '\0' ? strtoul(given, NULL, 10) : 0;
}

static const char *given_for(const Settings *settings, int axis)
{
    return settings->point ? settings->point : axis == AXIS_X ? settings->x : settings->y;
}

static Fit fit_of_column(Sample *sample, const Record *record, size_t column, int axis,
                         bool is_one_column)
{
    const char *given = given_for(sample->settings, axis);
    const char *name = record_field(record, column, &sample->value);

    if (!given)
        return is_one_column ? name_fits_point(name)
                             : name_fits_axis(name, axis, sample->notation.is_in_degrees);
    return strcmp(name, given) == 0             ? FIT_WHOLE
           : names_match(name, given)           ? FIT_BY_WORD
           : column_number(given) == column + 1 ? FIT_OF_OTHER_KIND
                                                : FIT_NONE;
}

static Choice choice_at(const Sample *sample, const Record *record)
{
    const char *first = sample->settings->first;
    int first_axis = first ? setting_is(first, "lat") || setting_is(first, "y") : AXIS_UNKNOWN;

    return (Choice){
        {record->line,
         false,
         record->ends.count,
         {{0, 0}, first_axis, sample->notation, .are_shapes_swapped = first_axis == AXIS_Y}},
        sample->dialect,
        .first_row = NO_LINE};
}

/* Returns the first row with a point from `record` on, or NULL. */
static const Record *find_first_row(Sample *sample, const Record *record, Choice *choice)
{
    for (; record < sample->records + sample->count; record++) {
        PointReading reading = point_read(&choice->header.columns, record, &sample->value);

        if (reading_has_point(reading)) {
            choice->first_row = record->line;
            choice->first_point = reading.at;
            return record;
        }
    }
    return NULL;
}

/* Beside "Latitude", a column "X" is more likely R's row numbers. */
static bool is_mismatched(const Sample *sample, const Choice *choice)
{
    return !given_for(sample->settings, AXIS_X) && !given_for(sample->settings, AXIS_Y) &&
           (choice->fits[AXIS_X] == FIT_OF_OTHER_KIND) !=
               (choice->fits[AXIS_Y] == FIT_OF_OTHER_KIND);
}

/* Takes the columns of a header that fit best, but no better than `limit` unless they are given. */
static Choice choose_by_names(Sample *sample, const Record *header, bool is_one_column, Fit limit)
{
    Choice own = choice_at(sample, header);
    PointColumns *columns = &own.header.columns;

    for (int axis = 0; axis < 2; axis++) {
        for (size_t i = 0; i < header->ends.count; i++) {
            Fit fit = fit_of_column(sample, header, i, axis, is_one_column);

            if (fit > own.fits[axis] && (fit <= limit || given_for(sample->settings, axis))) {
                own.fits[axis] = fit;
                columns->of[axis] = i;
            }
        }
    }
    if (!own.fits[AXIS_X] || !own.fits[AXIS_Y] ||
        (columns->of[AXIS_X] == columns->of[AXIS_Y]) != is_one_column)
        return (Choice){.first_row = NO_LINE};
    if (columns->first_axis == AXIS_UNKNOWN)
        columns->first_axis =
            name_first_axis(record_field(header, columns->of[AXIS_X], &sample->value));
    own.may_be_merged =
        name_may_be_merged(record_field(header, columns->of[AXIS_X], &sample->value), AXIS_X);
    if (!is_mismatched(sample, &own))
        find_first_row(sample, header + 1, &own);
    return own;
}

/* A row without its point has nothing in those columns, or the same word twice, such as NULL. */
static bool looks_like_header(Sample *sample, const Record *record, const PointColumns *columns)
{
    Bytes other = {0};
    const char *name = record_field(record, columns->of[AXIS_X], &sample->value);
    bool is_name =
        *name != '\0' && (columns->of[AXIS_X] == columns->of[AXIS_Y] ||
                          strcmp(name, record_field(record, columns->of[AXIS_Y], &other)) != 0);

    vector_free(&other);
    return is_name;
}

/* Whether the rows have something else than points there, and do not just lack them. */
static bool is_refuted(Sample *sample, const Record *header, const Choice *choice)
{
    bool has_text = is_mismatched(sample, choice);

    for (const Record *row = header + 1; row < sample->records + sample->count; row++)
        has_text |= looks_like_header(sample, row, &choice->header.columns);
    return choice->first_row == NO_LINE && has_text;
}

/* A line that is one field, but has another delimiter, was split at the wrong one. */
static bool is_split_wrongly(const Record *line)
{
    bool is_quoted = line->bytes[0] == '"' && memchr(line->bytes + 1, '"', line->length - 1) ==
                                                  line->bytes + line->length - 1;
    bool has_delimiter = false;

    for (const char *delimiter = DELIMITERS; *delimiter; delimiter++)
        has_delimiter |= memchr(line->bytes, *delimiter, line->length) != NULL;
    return line->ends.count == 1 && has_delimiter && !is_quoted;
}

/* "long_name" fits better than "x" does, until the rows show that it holds no number. */
static Choice choose_in_line(Sample *sample, const Record *header, bool is_one_column)
{
    if (is_split_wrongly(header))
        return (Choice){.first_row = NO_LINE};
    Choice best = choose_by_names(sample, header, is_one_column, FIT_WHOLE);

    for (Fit limit = FIT_BY_WORD;
         limit > FIT_NONE && best.fits[AXIS_X] && is_refuted(sample, header, &best); limit--) {
        Choice own = choose_by_names(sample, header, is_one_column, limit);

        if (own.first_row != NO_LINE &&
            (!sample->notation.is_in_degrees || may_be_degrees(own.first_point)))
            best = own;
    }
    return is_mismatched(sample, &best) ? (Choice){.first_row = NO_LINE} : best;
}

/* The table starts at the first line that is as wide as the first row with a point. */
static Choice choose_by_numbers(Sample *sample)
{
    Choice own = choice_at(sample, sample->records);
    PointColumns *columns = &own.header.columns;

    for (int axis = 0; axis < 2; axis++)
        columns->of[axis] = column_number(given_for(sample->settings, axis)) - 1;
    const Record *row = find_first_row(sample, sample->records, &own);
    const Record *start = sample->records;

    if (!row)
        return (Choice){.first_row = NO_LINE};
    while (start < row && start->ends.count < record_filled_count(row))
        start++;
    own.header = (Header){start->line, start == row || !looks_like_header(sample, start, columns),
                          start->ends.count, *columns};
    own.fits[AXIS_X] = own.fits[AXIS_Y] = FIT_OF_OTHER_KIND;
    return own;
}

/* Of two lines that the same row bears out, the first is a title. */
static bool is_better(const Choice *a, const Choice *b)
{
    Fit fits[] = {MINIMUM(a->fits[AXIS_X], a->fits[AXIS_Y]),
                  MINIMUM(b->fits[AXIS_X], b->fits[AXIS_Y])};

    if (a->first_row != b->first_row)
        return a->first_row < b->first_row;
    if (a->first_row != NO_LINE && a->header.line != b->header.line)
        return a->header.line > b->header.line;
    return fits[0] > fits[1];
}

/* A number is a name if the first line has it as one. */
static Choice choose_in_sample(Sample *sample, bool is_one_column)
{
    Choice best = {.first_row = NO_LINE};

    if (sample->count > 0 && column_number(given_for(sample->settings, AXIS_X)) &&
        column_number(given_for(sample->settings, AXIS_Y))) {
        best = choose_in_line(sample, sample->records, is_one_column);
        return MINIMUM(best.fits[AXIS_X], best.fits[AXIS_Y]) >= FIT_BY_WORD
                   ? best
                   : choose_by_numbers(sample);
    }
    for (const Record *record = sample->records;
         record < sample->records + sample->count && record->line < best.first_row; record++) {
        Choice own = choose_in_line(sample, record, is_one_column);

        best = is_better(&own, &best) ? own : best;
    }
    return best;
}

static Choice choose(Sample *sample, Csv *csv, bool is_one_column)
{
    Choice best = {.first_row = NO_LINE};

    for (const char *delimiter = DELIMITERS; *delimiter; delimiter++) {
        take_sample(sample, csv, *delimiter);
        Choice own = choose_in_sample(sample, is_one_column);

        best = is_better(&own, &best) ? own : best;
    }
    return best;
}

/* Doubts. */

static _Noreturn void fail_without_header(Sample *sample, Csv *csv)
{
    const Settings *settings = sample->settings;
    const Record *first = sample->records;
    Bytes wanted = {0};

    take_sample(sample, csv, ',');
    csv->is_trying = false;
    while (sample->count == 0 && csv_read(csv, sample->records))
        sample->count = record_filled_count(first) > 0;
    if (sample->count == 0)
        fail("%s is empty.", csv->name);
    if (settings->point)
        bytes_printf(&wanted, "the column \"%s\"", settings->point);
    else
        bytes_printf(&wanted, "the columns \"%s\" and \"%s\"", settings->x ? settings->x : "lon",
                     settings->y ? settings->y : "lat");
    fail("%s has no header with %s. It starts with: %.*s. Give the columns' names or numbers with "
         "--x and --y, or with --point if one holds both.",
         csv->name, bytes_as_string(&wanted), (int)MINIMUM(first->length, 200), first->bytes);
}

/*
 * Beside one column that holds points, another is a rival only if it holds some too. The partner of
 * a column that was given need not have the best name.
 */
static void require_no_rival(Sample *sample, const Csv *csv, const Record *header,
                             const Choice *best, int axis)
{
    bool is_one_column = best->header.columns.of[AXIS_X] == best->header.columns.of[AXIS_Y];
    Fit least = given_for(sample->settings, !axis) && !given_for(sample->settings, axis)
                    ? MINIMUM(best->fits[axis], FIT_BY_WORD)
                    : best->fits[axis];
    Bytes rivals = {0};
    size_t count = 0;

    for (size_t i = 0; i < header->ends.count; i++) {
        Choice own = *best;

        own.header.columns.of[AXIS_X] = own.header.columns.of[AXIS_Y] = i;
        Fit fit = fit_of_column(sample, header, i, axis, is_one_column);

        if (fit >= least && fit <= best->fits[axis] &&
            (!is_one_column || find_first_row(sample, header + 1, &own))) {
            list_add(&rivals, record_field(header, i, &sample->value));
            count++;
        }
    }
    if (count > 1)
        fail("%s, line %zu: several columns could be %s: %s. Choose one with --%s.", csv->name,
             header->line,
             is_one_column    ? "the point"
             : axis == AXIS_X ? "x"
                              : "y",
             bytes_as_string(&rivals),
             is_one_column    ? "point"
             : axis == AXIS_X ? "x"
                              : "y");
    vector_free(&rivals);
}

static void check_names(Sample *sample, Csv *csv, Choice *best)
{
    PointColumns *columns = &best->header.columns;
    const Record *header = sample->records;
    Choice copy = *best;
    Bytes names = {0};

    while (header->line < best->header.line)
        header++;
    for (int axis = 0; axis < 2; axis++)
        require_no_rival(sample, csv, header, best, axis);
    point_quote(columns, header, &names);
    if (!sample->notation.is_in_degrees && !given_for(sample->settings, AXIS_X) &&
        best->fits[AXIS_X] == FIT_OF_OTHER_KIND && best->first_row != NO_LINE &&
        may_be_degrees(best->first_point))
        fail("%s, line %zu: %s hold degrees, but --crs names a system that has none. Leave it out, "
             "or choose other columns with --x and --y.",
             csv->name, best->first_row, names.items);
    say("Taking the points from %s.", names.items);
    hemispheres_find(columns, header, find_first_row(sample, header + 1, &copy));
    vector_free(&names);
}

/*
 * One column serves only if no two do. Any word in a text could name one, so a row must bear it
 * out.
 */
Header header_find(Csv *csv, const Settings *settings, bool is_in_degrees)
{
    Sample sample = {settings,
                     .notation = {is_in_degrees, settings->decimal ? settings->decimal[0] : 0, 0}};

    csv->is_trying = true;
    Choice best = choose(&sample, csv, settings->point);

    if ((best.first_row == NO_LINE || best.may_be_merged) && !settings->point && !settings->x &&
        !settings->y) {
        Choice single = choose(&sample, csv, true);
        bool is_outranked =
            single.header.line == best.header.line && single.fits[AXIS_X] < best.fits[AXIS_X];

        if (single.first_row != NO_LINE && best.first_row != NO_LINE &&
            !vec2_equal(single.first_point, best.first_point))
            fail(
                "%s, line %zu: the point could be in column %zu, or in columns %zu and %zu. Choose "
                "with --point, or with --x and --y.",
                csv->name, best.header.line, single.header.columns.of[AXIS_X] + 1,
                best.header.columns.of[AXIS_X] + 1, best.header.columns.of[AXIS_Y] + 1);
        best = single.first_row < best.first_row && !is_outranked ? single : best;
    }
    if (best.fits[AXIS_X] == FIT_NONE)
        fail_without_header(&sample, csv);
    take_sample(&sample, csv, best.dialect.delimiter);
    if (!best.header.is_missing)
        check_names(&sample, csv, &best);
    csv->is_trying = false;
    for (size_t i = 0; i < SAMPLE_RECORDS; i++)
        vector_free(&sample.records[i].ends);
    vector_free(&sample.value);
    return best.header;
}
