/* Loading the zones, and asking again for the points that miss them. */
#include "zones.h"

#include <math.h>
#include <stdlib.h>

#include "header.h"

#define TURN 360

static size_t find_field(const Record *header, const char *field)
{
    Text name = {0};
    Text all = {0};
    size_t found = 0;

    for (size_t i = 1; i < header->count; i++) {
        record_field(header, i, &name);
        if (strcmp(name.bytes, field) == 0 || (found == 0 && names_match(name.bytes, field)))
            found = i;
        text_add_to_list(&all, name.bytes);
    }
    if (found == 0)
        fail("The zones have no field \"%s\". They have %s.", field,
             all.bytes ? all.bytes : "none");
    free(name.bytes);
    free(all.bytes);
    return found;
}

void zones_load(Zones *zones, Layer layer, const char *path, const char *field, const char *surface)
{
    Record record = {0};
    Text value = {0};
    size_t capacity = 0;
    size_t shapes = 0;
    Csv csv;

    csv_open(&csv, path, NULL);
    if (!csv_read(&csv, &record) || strcmp(record_field(&record, 0, &value), "WKT") != 0)
        fail("The zones have no shapes.");
    size_t column = field ? find_field(&record, field) : 0;

    server_begin_layer(layer);
    for (size_t zone = 1; csv_read(&csv, &record); zone++) {
        if (*record_field(&record, 0, &value) != '\0') {
            server_add_shape((int64_t)zone, value.bytes);
            shapes++;
        }
        if (!field)
            continue;
        if (zone >= capacity)
            zones->values = resize(zones->values, (capacity = 2 * zone) * sizeof(char *));
        record_field(&record, column, &value);
        zones->values[zone] = memcpy(resize(NULL, value.length + 1), value.bytes, value.length + 1);
    }
    if (shapes == 0)
        fail("The zones have no shapes.");
    server_end_layer(layer, surface);
    fclose(csv.file);
    free(csv.buffer.bytes);
    free(record.ends);
    free(value.bytes);
}

typedef enum Retry {
    A_TURN_AWAY, /* the points may have longitudes from 0 to 360 and the zones not, or the reverse
                  */
    FOR_THE_NEAREST
} Retry;

/* Returns how many more points have a zone. */
static size_t retry(const Zones *zones, Retry way, const Point *points, size_t count,
                    int64_t *found)
{
    Point *missed = resize(NULL, (count + 1) * sizeof(Point));
    size_t *places = resize(NULL, (count + 1) * sizeof(size_t));
    int64_t *answers = resize(NULL, (count + 1) * sizeof(int64_t));
    size_t asked = 0;
    size_t gained = 0;

    for (size_t i = 0; i < count; i++) {
        Point at = points[i];

        if (found[i] != NO_ZONE || isnan(at.x) ||
            (way == A_TURN_AWAY && at.x >= 0 && at.x < TURN / 2.0))
            continue;
        missed[asked] = (Point){way == A_TURN_AWAY ? at.x - copysign(TURN, at.x) : at.x, at.y};
        places[asked++] = i;
    }
    if (way == A_TURN_AWAY)
        server_locate(missed, asked, answers);
    else
        server_locate_nearest(zones->measured, zones->max_distance, missed, asked, answers);
    for (size_t i = 0; i < asked; i++) {
        found[places[i]] = answers[i];
        gained += answers[i] != NO_ZONE;
    }
    free(missed);
    free(places);
    free(answers);
    return gained;
}

size_t zones_find(const Zones *zones, const Point *points, size_t count, int64_t *found)
{
    server_locate(points, count, found);
    if (zones->is_in_degrees)
        retry(zones, A_TURN_AWAY, points, count, found);
    return zones->max_distance ? retry(zones, FOR_THE_NEAREST, points, count, found) : 0;
}
