/* Checking, writing and reading options. */
#include "map/options.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/limits.h"

#define WORD_SIZE 64
#define HINT_SIZE 256

/* This exceeds the number of methods, and of surfaces. */
#define ROWS_MAX 32

/* Lists of words end with NULL. Those that match an enum are in its order. */
static const char *const overlaps[] = {"lowest_id", "smallest_area", NULL};
static const char *const guarantees[] = {"depth", "paths", "ply", "none", NULL};
static const char *const generators[] = {"vertices", "midpoints", "random", "grid", "halton", NULL};

Options options_default(void)
{
    return (Options){.method = METHODS[0], .surface = *SURFACES[0]};
}

static int find_word(const char *const *words, const char *word)
{
    for (int i = 0; words[i]; i++) {
        if (strcmp(words[i], word) == 0)
            return i;
    }
    return -1;
}

/* Writes "Use a, b or c." */
static const char *hint_to_use(const char *const *words, char hint[HINT_SIZE])
{
    size_t length = 0;

    for (int i = 0; words[i]; i++) {
        const char *before = i == 0 ? "Use " : words[i + 1] ? ", " : " or ";

        length += (size_t)snprintf(hint + length, HINT_SIZE - length, "%s%s%s", before, words[i],
                                   words[i + 1] ? "" : ".");
    }
    return hint;
}

static int choose(const char *name, const char *value, const char *const *words)
{
    int choice = find_word(words, value);
    char hint[HINT_SIZE];

    if (choice < 0)
        host_fail(FAULT_ARGUMENT, hint_to_use(words, hint),
                  "invalid value \"%s\" for option \"%s\"", value, name);
    return choice;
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
    const char *names[ROWS_MAX] = {NULL};

    for (int i = 0; METHODS[i]; i++)
        names[i] = METHODS[i]->name;
    options->method = METHODS[choose("method", value, names)];
    options->index = (IndexSettings){.seed = options->index.seed};
}

/* A Voronoi diagram stays one, if the new surface has a row for that. */
static void set_surface(Options *options, const char *value)
{
    const char *names[ROWS_MAX] = {NULL};

    for (int i = 0, count = 0; SURFACES[i]; i++) {
        if (!SURFACES[i]->type->is_voronoi)
            names[count++] = SURFACES[i]->type->name;
    }
    choose("surface", value, names);
    const Surface *surface = surface_find(value, options->surface.type->is_voronoi);

    if (!surface)
        host_fail(
            FAULT_UNSUPPORTED, "Project the sites, or give the option \"surface\": \"plane\".",
            "a Voronoi diagram on %s is not supported", surface_find(value, false)->type->noun);
    if (surface->type != options->surface.type)
        options->surface = *surface;
}

/* Reads a decimal number, and the text that must come after it. Returns 0 if either is bad. */
static double read_period(const char **cursor, const char *after)
{
    size_t length = strspn(*cursor, "0123456789.eE+-");
    char *digits = memcpy(host_resize(NULL, length + 1), *cursor, length);
    char *end;

    digits[length] = '\0';
    double period = strtod(digits, &end);
    bool is_good = *end == '\0' && period >= PERIOD_MIN && period <= PERIOD_MAX &&
                   strncmp(*cursor + length, after, strlen(after)) == 0;

    host_free(digits);
    *cursor += is_good ? length + strlen(after) : 0;
    return is_good ? period : 0;
}

static const char *period_hint(const SurfaceType *type)
{
    return type->periods == 0
               ? "Remove the option, or set \"surface\" to \"cylinder\" or \"torus\"."
           : type->periods == 1 ? "Use a number from 1e-100 to 1e100."
                                : "Use [width, height], with numbers from 1e-100 to 1e100.";
}

/* Two periods are a JSON array, or else are joined by an x, as options_write puts them. */
static void set_period(Surface *surface, const char *value)
{
    const SurfaceType *type = surface->type;
    bool is_array = type->periods == 2 && *value == '[';
    const char *cursor = value + is_array;

    if (type->periods == 0)
        host_fail(FAULT_ARGUMENT, period_hint(type), "option \"period\" is not for %s", type->noun);
    Vec2 period = {read_period(&cursor, type->periods == 1 ? "" : is_array ? ", " : "x"), 0};

    if (type->periods == 2)
        period.y = read_period(&cursor, is_array ? "]" : "");
    if (period.x == 0 || (type->periods == 2 && period.y == 0) || *cursor != '\0')
        host_fail(FAULT_ARGUMENT, period_hint(type), "invalid value \"%s\" for option \"period\"",
                  value);
    surface->period = period;
}

static void require_period(const Surface *surface)
{
    if (surface->type->periods > 0 && surface->period.x == 0)
        host_fail(FAULT_ARGUMENT, period_hint(surface->type), "%s needs the option \"period\"",
                  surface->type->noun);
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
        options->overlap = (Overlap)choose(name, value, overlaps);
    } else if (strcmp(name, "surface") == 0) {
        set_surface(options, value);
    } else if (strcmp(name, "period") == 0) {
        set_period(&options->surface, value);
    } else if (strcmp(name, "srid") == 0) {
        options->srid = (int32_t)parse_integer(name, value, 0, INT32_MAX);
    } else if (strcmp(name, "seed") == 0) {
        options->index.seed = parse_integer(name, value, INT64_MIN, INT64_MAX);
    } else if (strcmp(name, "guarantee") == 0) {
        require_method(options, name, "ric");
        options->index.guarantee = (Guarantee)choose(name, value, guarantees);
    } else if (strcmp(name, "generator") == 0) {
        require_method(options, name, "landmarks");
        options->index.generator = (Generator)choose(name, value, generators);
    } else if (strcmp(name, "count") == 0) {
        require_method(options, name, "landmarks");
        int64_t count = parse_integer(name, value, 1, INT64_MAX);

        check_limit((size_t)count, LIMIT_LANDMARKS, "landmarks");
        options->index.count = (uint32_t)count;
    } else {
        host_fail(FAULT_ARGUMENT,
                  "The options are method, overlap, srid, surface, period, seed, guarantee, "
                  "generator and count.",
                  "unknown option \"%s\"", name);
    }
}

void options_require_support(const Options *options, MapKind kind)
{
    MapKind unserved = kind & ~options->method->serves;
    const char *able[ROWS_MAX] = {NULL};
    char hint[HINT_SIZE];

    require_period(&options->surface);
    if (options->surface.type->is_voronoi && options->overlap != OVERLAP_LOWEST_ID)
        host_fail(FAULT_UNSUPPORTED,
                  "Leave the option out. Of sites that are equally near, the lowest id wins.",
                  "a Voronoi diagram cannot choose by \"%s\"", options_overlap_name(options));
    if (unserved == 0)
        return;
    for (int i = 0, count = 0; METHODS[i]; i++) {
        if ((kind & ~METHODS[i]->serves) == 0)
            able[count++] = METHODS[i]->name;
    }
    host_fail(FAULT_UNSUPPORTED, hint_to_use(able, hint), "method \"%s\" does not serve %s",
              options->method->name,
              unserved & KIND_SEAMED   ? options->surface.type->noun
              : unserved & KIND_CURVED ? "curved edges"
                                       : "unbounded edges");
}

const char *options_overlap_name(const Options *options)
{
    return overlaps[options->overlap];
}

const char *options_guarantee_name(const Options *options)
{
    return guarantees[options->index.guarantee];
}

const char *options_generator_name(const Options *options)
{
    return generators[options->index.generator];
}

void options_write(const Options *options, Bytes *text)
{
    bytes_printf(text, "method=%s, overlap=%s, srid=%d, seed=%lld", options->method->name,
                 options_overlap_name(options), options->srid, (long long)options->index.seed);
    if (strcmp(options->surface.type->name, SURFACES[0]->type->name) != 0)
        bytes_printf(text, ", surface=%s", options->surface.type->name);
    for (int axis = AXIS_X; axis < options->surface.type->periods; axis++) {
        bytes_add_text(text, axis == AXIS_X ? ", period=" : "x");
        bytes_add_double(text, vec2_get(options->surface.period, (Axis)axis));
    }
    if (options->surface.type->is_voronoi)
        bytes_add_text(text, ", diagram=voronoi");
    if (options->is_tile)
        bytes_add_text(text, ", role=tile");
    if (options->index.guarantee != GUARANTEE_DEPTH)
        bytes_printf(text, ", guarantee=%s", options_guarantee_name(options));
    if (options->index.generator != GENERATOR_VERTICES)
        bytes_printf(text, ", generator=%s", options_generator_name(options));
    if (options->index.count != 0)
        bytes_printf(text, ", count=%u", options->index.count);
}

void options_set_sample(Options *options, const Vec2s *sample)
{
    Vec2s *kept = &options->index.sample;
    Vec2s finite = {0};
    SortItems order = {0};

    if (!options->method->is_tunable)
        host_fail(FAULT_UNSUPPORTED, "Index the map with auto, ric or kirkpatrick first.",
                  "method \"%s\" cannot be tuned", options->method->name);
    for (size_t i = 0; i < sample->count; i++) {
        Vec2 at = sample->items[i];

        if (is_finite_point(at))
            vector_push(&finite, (Vec2){at.x + 0.0, at.y + 0.0});
    }
    sort_points(finite.items, vector_size(&finite), AXIS_X, &order);
    size_t count = finite.count < SAMPLE_MAX ? finite.count : SAMPLE_MAX;

    *kept = (Vec2s){0};
    for (size_t i = 0; i < count; i++)
        vector_push(kept,
                    finite.items[order.items[(2 * i + 1) * finite.count / (2 * count)].index]);
    vector_free(&order);
    vector_free(&finite);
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
    return strspn(word, "abcdefghijklmnopqrstuvwxyz0123456789_-+.") == length;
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
        /* These two are not for users to set: they say what made the map. */
        if (strcmp(name, "diagram") == 0 && strcmp(value, "voronoi") == 0)
            options->surface = VORONOI_SURFACE;
        else if (strcmp(name, "role") == 0 && strcmp(value, "tile") == 0)
            options->is_tile = true;
        else
            options_set(options, name, value);
    }
    require_period(&options->surface);
    return true;
}
