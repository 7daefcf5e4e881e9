/*
 * How a surface measures the distance from a query point to the cells of its chart.
 *
 * A search rules most cells out by their remoteness: any number in doubles that orders as distances
 * do, and is cheap to bound. It measures only the cells that are left.
 */
#ifndef PTLOC_SURFACE_METRIC_H
#define PTLOC_SURFACE_METRIC_H

#include "geometry/arc_distance.h"
#include "geometry/distance.h"

/* A margin far larger than the rounding error of a remoteness of about 1. */
#define REMOTENESS_SLACK 0x1p-44

/* A distance. It is exact if it has a key, and is otherwise known to within `error`. */
typedef struct Measure {
    Fraction key; /* orders as distances do; its denominator is 0 if there is none */
    double distance;
    double error;
    bool is_coarse; /* whether its error is too large for a tie to stand */
    Vec2 offset;    /* without a key: about the way from the point to the nearest */
} Measure;

/* What doubles can tell of an edge's nearest point. */
typedef struct Glance {
    Range remoteness;
    Foot foot;
} Glance;

#define BLIND_GLANCE ((Glance){{0, HUGE_VAL}, FOOT_UNKNOWN})

static inline Measure measure_of_separation(Separation found)
{
    return (Measure){
        .distance = found.distance.value, .error = found.distance.error, .offset = found.offset};
}

static inline bool measure_is_exact(const Measure *measure)
{
    return measure->key.denominator.size != 0;
}

/* -1, 0 or 1. Unless both are exact, distances that agree within their errors are equal. */
static inline int measure_compare(Arena *arena, const Measure *a, const Measure *b)
{
    if (measure_is_exact(a) && measure_is_exact(b))
        return fraction_compare(arena, a->key, b->key);
    if (fabs(a->distance - b->distance) <= a->error + b->error)
        return 0;
    return COMPARE(a->distance, b->distance);
}

/* All points are in the chart. Whatever an operation makes lies in the arena that it is given. */
typedef struct Metric {
    /*
     * Works out, once, what the next three operations need to know about a query point. All the
     * edges that it is measured against lie within the bounds, which may be infinite.
     */
    const void *(*prepare)(Arena *arena, const Position *point, Bounds edges);

    /* Fills `least` with finite lower bounds: no point of box i is less remote than least[i]. */
    void (*remoteness_of_boxes)(const void *prepared, const Bounds *boxes, size_t count,
                                double *least);

    /* Estimates a straight edge, whose ends may be equal, and may have been rounded. */
    Glance (*glance)(const void *prepared, Vec2 from, Vec2 to);

    /* A range that holds the remoteness at every distance in a range. */
    Range (*remoteness_at)(const void *prepared, Range distances);

    /* Returns false for a vertex at infinity. */
    bool (*measure_vertex)(Arena *arena, const Position *point, const Position *vertex,
                           Measure *measure);

    /*
     * Measures the part of a curve between two `ends`. It may return false if an end is the nearest
     * point. After that, and after a measure that is not exact, the caller measures the ends too.
     * The measure is coarse only if it `may_be_coarse`.
     */
    bool (*measure_edge)(Arena *arena, const Position *point, const Curve *curve, const Curve *ends,
                         bool may_be_coarse, Measure *measure);

    /* Whether the measure of a cell that does not hold the point is at most a finite distance. */
    bool (*is_within)(Arena *arena, const Measure *measure, double distance);

    /* The nearest point of an edge, rounded, if measure_edge has given it an exact measure. */
    Vec2 (*foot)(Arena *arena, const Position *point, const Curve *curve, const Curve *ends);

    /* The distance to report for a key. Unlike that of a measure, it is the same for equal keys. */
    double (*distance_of_key)(Arena *arena, Fraction key);

    /*
     * Gives just what `distance_of_key` and `foot` would for a segment, whose ends may be equal,
     * without exact arithmetic. Returns false if it is not sure. It may be NULL.
     */
    bool (*report_quickly)(Vec2 point, Vec2 from, Vec2 to, DistanceReport *report);

    /* The length of a segment of the chart between two rational points. */
    double (*length)(const Position *from, const Position *to);
} Metric;

#endif
