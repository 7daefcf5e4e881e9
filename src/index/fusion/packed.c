/* Fits scales to a node's keys, and rounds the keys to their marks. */
#include "index/fusion/packed.h"

/*
 * The blur bounds the error, in ticks, of a point's height above an edge. Ticks move the point and
 * the edge by 1/8 each way, which comes to (1 + |slope|) / 4. All heights are below 2^TICK_BITS, so
 * each of the some twenty roundings here and in project_to_square adds at most another 1/8.
 */
#define BLUR_FLAT 4.0
#define BLUR_PER_SLOPE 0.5

#define BLURS_PER_STEP 4

/* A scale whose marks reach from the least of the values to the greatest, or further. */
static Scale fit_scale(const double *values, uint32_t count, double step_min, bool *can_refine)
{
    double least = HUGE_VAL;
    double most = -HUGE_VAL;

    for (uint32_t i = 0; i < count; i++) {
        least = fmin(least, values[i]);
        most = fmax(most, values[i]);
    }
    double step = (most - least) / LAST_MARK;

    *can_refine = step > step_min;
    return (Scale){least, fmax(step, step_min)};
}

PackedVertices pack_vertices(const double *xs, uint32_t count, bool *can_refine)
{
    PackedVertices packed = {.scale = fit_scale(xs, count, 1, can_refine)};

    for (uint32_t i = 0; i < LANES; i++)
        packed.marks[i] = i < count ? mark_before(packed.scale, xs[i]) : LAST_MARK;
    return packed;
}

static uint8_t mark_nearest(Scale scale, double tick)
{
    return (uint8_t)clamp((tick - scale.origin) / scale.step + 0.5, 0, LAST_MARK);
}

PackedEdges pack_edges(const double wall[2], const Chord *chords, uint32_t count,
                       bool can_refine[2])
{
    PackedEdges packed = {.wall = {wall[0], wall[1]}};
    double heights[2][LANES] = {{0}};
    double steepest = 0;

    for (uint32_t i = 0; i < count; i++) {
        Chord chord = chords[i];
        double slope = (chord.to.y - chord.from.y) / (chord.to.x - chord.from.x);

        steepest = fmax(steepest, fabs(slope));
        for (int end = 0; end < 2; end++)
            heights[end][i] = chord.from.y + slope * (wall[end] - chord.from.x);
    }
    double step_min = BLURS_PER_STEP * (BLUR_FLAT + BLUR_PER_SLOPE * steepest);

    for (int end = 0; end < 2; end++) {
        Scale scale = fit_scale(heights[end], count, step_min, &can_refine[end]);

        packed.scale[end] = scale;
        for (uint32_t i = 0; i < LANES; i++)
            packed.marks[end][i] = i < count ? mark_nearest(scale, heights[end][i]) : LAST_MARK;
    }
    return packed;
}
