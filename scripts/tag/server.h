/*
 * The zones in the server that the environment names. All is done in one transaction, which is
 * never committed. Only shapes and numbers go there, and those as data: a zone is known by its
 * number.
 */
#ifndef PTLOC_TAG_SERVER_H
#define PTLOC_TAG_SERVER_H

#include <stdint.h>

#include "text.h"

#define NO_ZONE (-1)

typedef struct Point {
    double x;
    double y;
} Point;

/* The outlines serve for distances in metres, where the zones are not on the sphere themselves. */
typedef enum Layer {
    ZONES,
    OUTLINES
} Layer;

void server_connect(void);

/* A layer is sent one shape at a time, as WKT, and then indexed on a surface. */
void server_begin_layer(Layer layer);
void server_add_shape(int64_t zone, const char *wkt);
void server_end_layer(Layer layer, const char *surface);

/* A point that is not finite has no zone. The distance is a decimal. */
void server_locate(const Point *points, size_t count, int64_t *zones);
void server_locate_nearest(Layer layer, const char *max_distance, const Point *points, size_t count,
                           int64_t *zones);

#endif
