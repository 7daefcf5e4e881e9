/* What the library benchmark asks of ptloc and of each peer. */
#ifndef PTLOC_BENCH_LIBRARY_ENGINE_H
#define PTLOC_BENCH_LIBRARY_ENGINE_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* One polygon of a zone. Its rings do not repeat their first points. */
typedef struct Polygon {
    int32_t id;
    const char *hex_wkb;
    size_t ring_count;
    const size_t *ring_sizes;
    const double *coordinates; /* x and y of each point, ring after ring */
} Polygon;

typedef struct Engine {
    const char *name;
    void (*build)(const Polygon *polygons, size_t count);

    /* Turns the points into the engine's own type. This is not timed. */
    void (*take_points)(const double *coordinates, size_t count);

    /* The lowest id that covers each point, or 0. */
    void (*locate)(size_t count, int32_t *ids);
} Engine;

extern const Engine GEOS_ENGINE;
extern const Engine S2_ENGINE;

/* The first builds the map that the others use. */
extern const Engine PTLOC_ENGINES[4];

/* Takes the place of the first, for a map on the sphere. */
extern const Engine PTLOC_SPHERE_ENGINE;

#ifdef __cplusplus
}
#endif

#endif
