/*
 * Each delimiter is tried on the first lines. The header is the first line that has a column for
 * each axis. A name such as "longitude" beats one such as "pickup_longitude".
 */
#include "header.h"

#include <ctype.h>
#include <stdlib.h>
#include <strings.h>

#define LINES_MAX 100
#define WORD_SIZE 64

/* Each word has a space on both sides. */
static const char *const DEGREE_NAMES[] = {
    " lon long lng longitude longitud longitudine decimallongitude londd longdd ",
    " lat latitude latitud latitudine decimallatitude latdd "};
static const char *const PLANAR_NAMES[] = {" x easting xcoord xcoordinate coordx pointx ",
                                           " y northing ycoord ycoordinate coordy pointy "};
static const char *const OPTIONS[] = {"--x", "--y"};

static size_t trimmed_length(const char *name)
{
    size_t length = strlen(name);

    while (length > 0 && isspace((unsigned char)name[length - 1]))
        length--;
    return length;
}

bool names_match(const char *a, const char *b)
{
    a += strspn(a, " \t");
    b += strspn(b, " \t");
    return trimmed_length(a) == trimmed_length(b) && strncasecmp(a, b, trimmed_length(a)) == 0;
}

/* Whether the letters and digits of a stretch, in lower case, make a word of a list. */
static bool is_listed(const char *list, const char *start, size_t length)
{
    char word[WORD_SIZE] = " ";
    size_t kept = 1;

    for (size_t i = 0; i < length && kept + 2 < sizeof(word); i++) {
        if (isalnum((unsigned char)start[i]))
            word[kept++] = (char)tolower((unsigned char)start[i]);
    }
    word[kept] = ' ';
    return strstr(list, word) != NULL;
}

static bool has_listed_word(const char *list, const char *name)
{
    for (size_t length; *name; name += length) {
        for (length = 1;
             isalpha((unsigned char)name[0]) && isalpha((unsigned char)name[length]) &&
             !(islower((unsigned char)name[length - 1]) && isupper((unsigned char)name[length]));)
            length++;
        if (is_listed(list, name, length))
            return true;
    }
    return false;
}

/* How well a name fits an axis, or 0. A unit in brackets is passed over. */
static int fitness(const char *name, int axis, const char *given, bool is_in_degrees)
{
    const char *likelier = (is_in_degrees ? DEGREE_NAMES : PLANAR_NAMES)[axis];
    const char *other = (is_in_degrees ? PLANAR_NAMES : DEGREE_NAMES)[axis];
    size_t length = strcspn(name, "([");

    if (given)
        return names_match(name, given) + (strcmp(name, given) == 0);
    return is_listed(likelier, name, length) ? 4
           : has_listed_word(likelier, name) ? 3 - 2 * !is_in_degrees
           : is_listed(other, name, length)  ? 2
                                             : 0;
}

typedef struct Candidate {
    Header header;
    char delimiter;
    int fitness[2];
    Text rivals[2]; /* the names that fit best */
    size_t rival_count[2];
} Candidate;

static void judge(Candidate *candidate, const Record *record, const char *const names[2],
                  bool is_in_degrees)
{
    Text name = {0};

    for (int axis = 0; axis < 2; axis++) {
        candidate->fitness[axis] = 0;
        for (size_t i = 0; i < record->count; i++) {
            int own = fitness(record_field(record, i, &name), axis, names[axis], is_in_degrees);

            if (own > candidate->fitness[axis]) {
                candidate->fitness[axis] = own;
                candidate->header.columns[axis] = i;
                candidate->rival_count[axis] = candidate->rivals[axis].length = 0;
            }
            if (own == candidate->fitness[axis]) {
                text_add_to_list(&candidate->rivals[axis], name.bytes);
                candidate->rival_count[axis]++;
            }
        }
    }
    free(name.bytes);
}

static int weakest_fit(const Candidate *candidate)
{
    if (candidate->header.columns[0] == candidate->header.columns[1])
        return 0;
    return candidate->fitness[0] < candidate->fitness[1] ? candidate->fitness[0]
                                                         : candidate->fitness[1];
}

static void candidate_free(const Candidate *candidate)
{
    free(candidate->rivals[0].bytes);
    free(candidate->rivals[1].bytes);
}

/* A title may mention the coordinates in a sentence, so a better fit further down beats it. */
static void try_delimiter(Csv *csv, const char *const names[2], bool is_in_degrees, Candidate *best)
{
    size_t start = csv->cursor;
    Record record = {0};

    while (csv->line <= LINES_MAX && csv_read(csv, &record)) {
        Candidate own = {.header.line = record.line, .delimiter = csv->delimiter};

        judge(&own, &record, names, is_in_degrees);
        bool is_better = weakest_fit(&own) > weakest_fit(best);

        candidate_free(is_better ? best : &own);
        if (is_better)
            *best = own;
    }
    free(record.ends);
    csv->cursor = start;
    csv->line = 1;
}

static _Noreturn void fail_without_header(Csv *csv, const char *const names[2])
{
    Record record = {0};

    while (csv_read(csv, &record) && record_filled_count(&record) == 0)
        continue;
    if (record_filled_count(&record) == 0)
        fail("%s is empty.", csv->name);
    fail("%s has no header with the columns \"%s\" and \"%s\". It starts with: %.*s. Name the "
         "columns with --x and --y.",
         csv->name, names[0] ? names[0] : "lon", names[1] ? names[1] : "lat",
         (int)(record.length < 200 ? record.length : 200), record.bytes);
}

Header header_find(Csv *csv, const char *const names[2], bool is_in_degrees)
{
    Candidate best = {0};

    csv->is_trying = true;
    for (const char *delimiter = ",;\t|"; *delimiter; delimiter++) {
        csv->delimiter = *delimiter;
        try_delimiter(csv, names, is_in_degrees, &best);
    }
    if (weakest_fit(&best) == 0)
        fail_without_header(csv, names);
    for (int axis = 0; axis < 2; axis++) {
        if (best.rival_count[axis] > 1)
            fail("%s, line %zu: several columns could be %c: %s. Choose one with %s.", csv->name,
                 best.header.line, 'x' + axis, best.rivals[axis].bytes, OPTIONS[axis]);
    }
    csv->is_trying = false;
    csv->delimiter = best.delimiter;
    candidate_free(&best);
    return best.header;
}
