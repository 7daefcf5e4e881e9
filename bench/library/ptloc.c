/*
 * ptloc as a library: the shipped core, on a packed map. Like its peers, it asks for no huge pages.
 */
#include <stdlib.h>

#include "base/cpu.h"
#include "format/shape_text.h"
#include "library/engine.h"
#include "map/stored.h"
#include "zoning/zoning.h"

#define CHUNK 4096

static Map map;
static const Vec2 *points;

static void build_as(const Surface *surface, const Polygon *polygons, size_t count)
{
    Options options = options_default();
    Layer layer = {.naming = NAMING_IDS};
    Map built;

    for (size_t i = 0; i < count; i++) {
        shape_text_read(polygons[i].hex_wkb, strlen(polygons[i].hex_wkb), &layer);
        layer_end_row(&layer, polygons[i].id, (Label){0});
    }
    options.surface = *surface;
    map_build(&built, &layer, options);
    layer_free(&layer);
    size_t size = stored_size(&built, EXTENT_WHOLE);
    StoredHeader *value = aligned_alloc(CACHE_LINE, (size / CACHE_LINE + 1) * CACHE_LINE);

    stored_pack(&built, EXTENT_WHOLE, value);
    map_free(&built);
    stored_open(&map, value, size);
}

static void build(const Polygon *polygons, size_t count)
{
    build_as(&PLANE_SURFACE, polygons, count);
}

static void build_on_sphere(const Polygon *polygons, size_t count)
{
    build_as(&SPHERE_SURFACE, polygons, count);
}

static void take_points(const double *coordinates, size_t count)
{
    (void)count;
    points = (const Vec2 *)coordinates;
}

static int32_t id_of(uint32_t zone)
{
    uint32_t is_found = -(uint32_t)(zone != NONE);

    return (int32_t)((uint32_t)map.subdivision.zones.ids.items[zone & is_found] & is_found);
}

static void locate_each(size_t count, int32_t *ids)
{
    for (size_t i = 0; i < count; i++) {
        Position point = position_of_doubles(points[i]);

        ids[i] = id_of(map_locate(&map, &point));
    }
}

static void place_and_locate_each(size_t count, int32_t *ids)
{
    for (size_t i = 0; i < count; i++) {
        Position point = position_of_doubles(points[i]);

        ids[i] = id_of(map_place(&map, &point) ? map_locate(&map, &point) : NONE);
    }
}

static void locate_many(size_t count, int32_t *ids)
{
    bool is_covered[CHUNK];
    int64_t found[CHUNK];
    MapZoning own;

    map_zoning_init(&own, &map);
    for (size_t done = 0; done < count; done += CHUNK) {
        size_t size = count - done < CHUNK ? count - done : CHUNK;

        zoning_locate_many(&own.zoning, points + done, size, is_covered, found);
        for (size_t i = 0; i < size; i++)
            ids[done + i] = (int32_t)found[i] & -(int32_t)is_covered[i];
    }
}

static void locate_many_within(Vectors most, size_t count, int32_t *ids)
{
    Vectors best = cpu_vectors;

    cpu_vectors = best < most ? best : most;
    locate_many(count, ids);
    cpu_vectors = best;
}

static void locate_many_avx2(size_t count, int32_t *ids)
{
    locate_many_within(VECTORS_AVX2, count, ids);
}

static void locate_many_portably(size_t count, int32_t *ids)
{
    locate_many_within(VECTORS_PORTABLE, count, ids);
}

const Engine PTLOC_ENGINES[] = {{"ptloc", build, take_points, locate_each},
                                {"batch", NULL, take_points, locate_many},
                                {"batch, AVX2", NULL, take_points, locate_many_avx2},
                                {"batch, portable", NULL, take_points, locate_many_portably}};

const Engine PTLOC_SPHERE_ENGINE = {"ptloc", build_on_sphere, take_points, place_and_locate_each};
