/*
 * The searches of src/proximity/, put to one map in each of its forms: whole, in sheets and in
 * tiles. In what they find, and in what is expected, a zone's `id` is its number in the whole map.
 */
#ifndef PTLOC_TEST_SUPPORT_SURVEYORS_H
#define PTLOC_TEST_SUPPORT_SURVEYORS_H

#include "proximity/along.h"
#include "proximity/nearby.h"
#include "support/tiles.h"

typedef struct Surveyors {
    Zoning *zonings[3];
    const Map *maps[3]; /* NULL for the table */
    MapZoning of_maps[2];
    Borders borders[2];
    size_t count;
} Surveyors;

/* How far a number may be off. A point may be off by `place`, along each axis or in space. */
typedef struct Leeway {
    double relative;
    double absolute;
    double place;
} Leeway;

/* Expected of a zone that has several closest points, if the oracle does not choose among them. */
#define ANY_PLACE ((Vec2){NAN, NAN})

/* The last two may be NULL. The surveyors must not move afterwards. */
void surveyors_open(Surveyors *surveyors, const Map *whole, const Map *in_sheets, Table *table);
void surveyors_close(Surveyors *surveyors);

/* What one of them finds. The caller frees it. */
Neighbours survey_nearby(const Surveyors *surveyors, size_t index, const Position *point,
                         double max_distance, size_t max_count);
Stretches survey_along(const Surveyors *surveyors, size_t index, const Layer *line);

/* Whether all find what is expected. Of the neighbours, only the first `max_count` are. */
bool all_find_nearby(const Surveyors *surveyors, const Position *point, double max_distance,
                     size_t max_count, const Neighbours *expected, Leeway leeway);
bool all_find_margin(const Surveyors *surveyors, const Position *point, double expected,
                     Leeway leeway);

/* The expected stretches need no `start` and `finish`, which are checked against the lengths. */
bool all_find_stretches(const Surveyors *surveyors, const Layer *line, const Stretches *expected,
                        Leeway leeway);

/* For an oracle: adds a piece of a route, which goes on with the last stretch if it can. */
typedef struct RoutePiece {
    uint32_t zone; /* or NONE */
    Vec2 from;
    Vec2 to;
    double length;
    bool follows_gap;
    bool starts_at_corner;
} RoutePiece;

void stretches_add(Stretches *stretches, RoutePiece piece);

#endif
