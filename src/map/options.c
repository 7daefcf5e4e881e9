/* Checking, writing and reading options. */
#include "map/options.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#define WORD_SIZE 32
#define HINT_SIZE 256

/* Lists of words end with NULL. Those that match an enum are in its order. */
static const char *const overlaps[] = {"lowest_id", "smallest_area", NULL};
static const char *const guarantees[] = {"depth", "none", NULL};
static const char *const surfaces[] = {"plane", NULL};

/* Words that the interface reserves, and that this release does not serve. */
static const char *const reserved_methods[] = {"landmarks", "kirkpatrick", "triangulation", "slab",
                                               "chain",     "fusion",      "walk",          NULL};
static const char *const reserved_guarantees[] = {"paths", "ply", NULL};
static const char *const reserved_surfaces[] = {"sphere", NULL};

Options options_default(void)
{
    return (Options){.method = METHODS[0]};
}

static int find_word(const char *const *words, const char *word)
{
    for (int i = 0; words && words[i]; i++) {
        if (strcmp(words[i], word) == 0)
            return i;
    }
    return -1;
}

static int choose(const char *name, const char *value, const char *const *words,
                  const char *const *reserved)
{
    int choice = find_word(words, value);
    char hint[HINT_SIZE];
    size_t length = 0;

    if (choice >= 0)
        return choice;
    for (int i = 0; words[i]; i++)
        length += (size_t)snprintf(hint + length, sizeof(hint) - length, "%s%s%s",
                                   i == 0         ? "Use "
                                   : words[i + 1] ? ", "
                                                  : " or ",
                                   words[i], words[i + 1] ? "" : ".");
    if (find_word(reserved, value) >= 0)
        host_fail(FAULT_UNSUPPORTED, hint, "%s \"%s\" is not supported", name, value);
    host_fail(FAULT_ARGUMENT, hint, "invalid value \"%s\" for option \"%s\"", value, name);
}

static int64_t parse_integer(const char *name, const char *value, int64_t least, int64_t most)
{
    char hint[HINT_SIZE];
    char *end;

    errno = 0;
    long long number = strtoll(value, &end, 10);

    if (errno == 0 && end != value && *end == '\0' && number >= least && number <= most)
        return number;
    snprintf(hint, sizeof(hint), "Use an integer from %lld to %lld.", (long long)least,
             (long long)most);
    host_fail(FAULT_ARGUMENT, hint, "invalid value \"%s\" for option \"%s\"", value, name);
}

static void set_method(Options *options, const char *value)
{
    const char *names[WORD_SIZE] = {NULL};

    for (int i = 0; METHODS[i]; i++)
        names[i] = METHODS[i]->name;
    options->method = METHODS[choose("method", value, names, reserved_methods)];
    options->index = (IndexSettings){.seed = options->index.seed};
}

static void require_method(const Options *options, const char *name, const char *method)
{
    if (strcmp(options->method->name, method) != 0)
        host_fail(FAULT_ARGUMENT, "Remove the option, or choose that method.",
                  "option \"%s\" is for method \"%s\", not \"%s\"", name, method,
                  options->method->name);
}

void options_set(Options *options, const char *name, const char *value)
{
    if (strcmp(name, "method") == 0) {
        set_method(options, value);
    } else if (strcmp(name, "overlap") == 0) {
        options->overlap = (Overlap)choose(name, value, overlaps, NULL);
    } else if (strcmp(name, "surface") == 0) {
        choose(name, value, surfaces, reserved_surfaces);
    } else if (strcmp(name, "srid") == 0) {
        options->srid = (int32_t)parse_integer(name, value, 0, INT32_MAX);
    } else if (strcmp(name, "seed") == 0) {
        options->index.seed = parse_integer(name, value, INT64_MIN, INT64_MAX);
    } else if (strcmp(name, "guarantee") == 0) {
        require_method(options, name, "ric");
        options->index.guarantee = (Guarantee)choose(name, value, guarantees, reserved_guarantees);
    } else if (strcmp(name, "generator") == 0 || strcmp(name, "count") == 0) {
        require_method(options, name, "landmarks");
    } else {
        host_fail(FAULT_ARGUMENT,
                  "The options are method, overlap, srid, surface, seed and guarantee.",
                  "unknown option \"%s\"", name);
    }
}

const char *options_overlap_name(const Options *options)
{
    return overlaps[options->overlap];
}

const char *options_guarantee_name(const Options *options)
{
    return guarantees[options->index.guarantee];
}

void options_write(const Options *options, Bytes *text)
{
    bytes_add_text(text, "method=");
    bytes_add_text(text, options->method->name);
    bytes_add_text(text, ", overlap=");
    bytes_add_text(text, options_overlap_name(options));
    bytes_add_text(text, ", srid=");
    bytes_add_integer(text, options->srid);
    bytes_add_text(text, ", seed=");
    bytes_add_integer(text, options->index.seed);
    if (options->index.guarantee != GUARANTEE_DEPTH) {
        bytes_add_text(text, ", guarantee=");
        bytes_add_text(text, options_guarantee_name(options));
    }
}

/* Reads a word, with spaces around it, up to a separator or the end of the text. */
static bool read_word(const char **cursor, const char *end, char separator, char word[WORD_SIZE])
{
    const char *start = *cursor;
    const char *stop = memchr(start, separator, (size_t)(end - start));

    *cursor = stop ? stop + 1 : end;
    stop = stop ? stop : end;
    while (start < stop && *start == ' ')
        start++;
    while (start < stop && stop[-1] == ' ')
        stop--;
    size_t length = (size_t)(stop - start);

    if (length == 0 || length >= WORD_SIZE)
        return false;
    memcpy(word, start, length);
    word[length] = '\0';
    return strspn(word, "abcdefghijklmnopqrstuvwxyz0123456789_-") == length;
}

bool options_read(Options *options, const char *text, size_t length)
{
    const char *end = text + length;

    *options = options_default();
    while (text < end) {
        char name[WORD_SIZE];
        char value[WORD_SIZE];

        if (!read_word(&text, end, '=', name) || !read_word(&text, end, ',', value))
            return false;
        options_set(options, name, value);
    }
    return true;
}
