/*
 * Usage: library [--sphere] RUNS POLYGONS POINTS...
 *
 * Times ptloc, GEOS and S2 without a server. POLYGONS has an id and hexadecimal WKB on each line,
 * by ascending id. Each POINTS file has x and y on each line. Prints, for each file, run and
 * engine: the file's number, the engine, nanoseconds a point, how many answers differ from ptloc's,
 * and the seconds and bytes of the engine's build.
 *
 * With --sphere, ptloc's map is on the sphere and GEOS stays out. S2's answers for each POINTS
 * then go to POINTS.s2, one on a line.
 */
#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "format/shape_text.h"
#include "library/engine.h"

typedef VECTOR(Polygon) Polygons;
typedef VECTOR(double) Doubles;

typedef struct Entrant {
    const Engine *engine;
    double build_seconds;
    size_t bytes;
} Entrant;

static double now(void)
{
    struct timespec time;

    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static size_t bytes_in_use(void)
{
    struct mallinfo2 heap = mallinfo2();

    return heap.uordblks + heap.hblkhd;
}

static FILE *open_or_exit(const char *path, const char *mode)
{
    FILE *file = fopen(path, mode);

    if (!file) {
        perror(path);
        exit(EXIT_FAILURE);
    }
    return file;
}

static void add_polygon(Polygons *polygons, int32_t id, const char *hex_wkb)
{
    VECTOR(size_t) sizes = {0};
    Doubles coordinates = {0};
    Layer layer = {0};

    shape_text_read(hex_wkb, strlen(hex_wkb), &layer);
    for (size_t i = 0; i < layer.polylines.count; i++) {
        Polyline ring = layer.polylines.items[i];

        vector_push(&sizes, ring.count - 1);
        vector_append(&coordinates, layer.points.rounded.items + ring.first,
                      2 * (size_t)(ring.count - 1));
    }
    if (sizes.count > 0)
        vector_push(polygons, (Polygon){id, hex_wkb, sizes.count, sizes.items, coordinates.items});
    layer_free(&layer);
}

static void read_polygons(const char *path, Polygons *polygons)
{
    FILE *file = open_or_exit(path, "r");
    char *hex_wkb;

    for (int id; fscanf(file, "%d %ms", &id, &hex_wkb) == 2;)
        add_polygon(polygons, id, hex_wkb);
    fclose(file);
}

static void read_points(const char *path, Doubles *coordinates)
{
    FILE *file = open_or_exit(path, "r");

    coordinates->count = 0;
    for (double number; fscanf(file, "%lf", &number) == 1;)
        vector_push(coordinates, number);
    fclose(file);
}

/* The engines take turns, so that a busy moment slows all alike. Each first warms the caches. */
static void race(const Entrant *entrants, size_t entrant_count, int number, long runs, size_t count)
{
    VECTOR(int32_t) expected = {0};
    VECTOR(int32_t) ids = {0};

    vector_fill_zero(&expected, count);
    vector_fill_zero(&ids, count);
    entrants[0].engine->locate(count, expected.items);
    for (long run = 0; run < runs; run++) {
        for (const Entrant *entrant = entrants; entrant < entrants + entrant_count; entrant++) {
            size_t differences = 0;

            entrant->engine->locate(count / 4, ids.items);
            double start = now();

            entrant->engine->locate(count, ids.items);
            double seconds = now() - start;

            for (size_t i = 0; i < count; i++)
                differences += ids.items[i] != expected.items[i];
            printf("%d\t%s\t%.2f\t%zu\t%.4f\t%zu\n", number, entrant->engine->name,
                   1e9 * seconds / (double)count, differences, entrant->build_seconds,
                   entrant->bytes);
        }
    }
    vector_free(&expected);
    vector_free(&ids);
}

static void write_answers(const Engine *engine, const char *points_path, size_t count)
{
    VECTOR(int32_t) ids = {0};
    Bytes path = {0};

    bytes_add_text(&path, points_path);
    bytes_add(&path, ".s2", sizeof(".s2"));
    FILE *file = open_or_exit(path.items, "w");

    engine->locate(count, vector_extend(&ids, count));
    for (size_t i = 0; i < count; i++)
        fprintf(file, "%d\n", ids.items[i]);
    fclose(file);
    vector_free(&path);
    vector_free(&ids);
}

int main(int argc, char **argv)
{
    Entrant entrants[] = {{.engine = &PTLOC_ENGINES[0]}, {.engine = &PTLOC_ENGINES[1]},
                          {.engine = &PTLOC_ENGINES[2]}, {.engine = &PTLOC_ENGINES[3]},
                          {.engine = &S2_ENGINE},        {.engine = &GEOS_ENGINE}};
    bool is_sphere = argc > 1 && strcmp(argv[1], "--sphere") == 0;
    size_t entrant_count = COUNT_OF(entrants) - is_sphere;
    Polygons polygons = {0};
    Doubles coordinates = {0};

    if (argc < 4 + is_sphere) {
        fprintf(stderr, "Usage: %s [--sphere] RUNS POLYGONS POINTS...\n", argv[0]);
        return EXIT_FAILURE;
    }
    if (is_sphere) {
        entrants[0].engine = &PTLOC_SPHERE_ENGINE;
        argc--;
        argv++;
    }
    read_polygons(argv[2], &polygons);
    for (Entrant *entrant = entrants; entrant < entrants + entrant_count; entrant++) {
        size_t bytes_before = bytes_in_use();
        double start = now();

        if (entrant->engine->build)
            entrant->engine->build(polygons.items, polygons.count);
        entrant->build_seconds = now() - start;
        entrant->bytes = bytes_in_use() - bytes_before;
    }
    for (int file = 3; file < argc; file++) {
        read_points(argv[file], &coordinates);
        for (size_t i = 0; i < entrant_count; i++)
            entrants[i].engine->take_points(coordinates.items, coordinates.count / 2);
        race(entrants, entrant_count, file - 2, strtol(argv[1], NULL, 10), coordinates.count / 2);
        if (is_sphere)
            write_answers(&S2_ENGINE, argv[file], coordinates.count / 2);
    }
    return EXIT_SUCCESS;
}
