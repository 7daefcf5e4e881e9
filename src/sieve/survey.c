/* On the sphere an envelope holds every point, which has found it already. */
#include "sieve/survey.h"

#define POINTS_AT_ONCE 32

void survey_init(Survey *survey, const Surface *surface, Vec2 at, Bounds extent)
{
    survey->estimator = surface->type->estimator;
    survey->station = survey->estimator->aim(at, extent);
    survey->is_on_sphere = !surface->type->is_flat;
    survey->box = WHOLE_PLANE;
    memset(survey->settled, 0, sizeof(survey->settled));
}

static EdgeKind kind_of(const Survey *survey, bool is_ring, bool is_shell)
{
    return !is_ring || survey->is_on_sphere ? EDGE_OF_LINE
           : is_shell                       ? EDGE_OF_SHELL
                                            : EDGE_OF_OTHER;
}

static void meet_envelope(Survey *survey, uint64_t row, Bounds box)
{
    if (!survey->is_on_sphere)
        survey->meet(survey, row, EDGE_OF_OTHER,
                     survey->estimator->gap_to_box(&survey->station, box));
}

void survey_entry(Survey *survey, Entry entry, const Bounds *clip)
{
    const EntryHead *head = entry.head;
    const Vec2 *corners = entry_corners(entry);
    bool is_ring = head->kind == PART_POLYGON;

    if (survey_has_settled(survey, entry_row(head)))
        return;
    if (head->flags & PART_IS_ENVELOPE) {
        meet_envelope(survey, entry_row(head), float_box_bounds(&head->box));
        return;
    }
    for (uint32_t i = 0, first = 0, end; i < head->polyline_count; i++, first = end) {
        double least = HUGE_VAL;

        end = entry_polyline_end(entry, i);
        for (uint32_t from = is_ring ? end - 1 : first, to = first; to < end; from = to++) {
            const Vec2 edge[] = {corners[from], corners[to]};

            if (!edge_is_detour(edge[0], edge[1], &survey->box) &&
                !edge_is_detour(edge[0], edge[1], clip))
                least = fmin(least, survey->estimator->gap_to_edges(&survey->station, edge, 1));
        }
        if (least < HUGE_VAL)
            survey->meet(survey, entry_row(head),
                         kind_of(survey, is_ring, i == 0 && !(head->flags & PART_LACKS_SHELL)),
                         least);
    }
}

static double gap_to_run(const Survey *survey, const Vec2 *corners, uint32_t edges)
{
    uint32_t touching = !edge_is_detour(corners[0], corners[1], &survey->box);

    /* Testing all the edges that a run could have is quicker than a loop of unknown length. */
    if (edges > 1) {
#pragma GCC unroll 8
        for (uint32_t i = 1; i < RUN_EDGES_MAX; i++)
            touching |= (uint32_t)!edge_is_detour(corners[i], corners[i + 1], &survey->box) << i;
        touching &= (1U << edges) - 1;
    }
    if (touching == 0)
        return HUGE_VAL;
    int first = __builtin_ctz(touching);

    return survey->estimator->gap_to_edges(&survey->station, corners + first,
                                           (size_t)(32 - __builtin_clz(touching) - first));
}

static void survey_runs(Survey *survey, const Sieve *sieve, const RunListing *cell)
{
    for (const RunListing *run = cell; run; run = listing_after(run)) {
        const Vec2 *corners = listing_corners(sieve, run);
        uint64_t row = listing_row(run);

        if (run->edges == 0 || survey_has_settled(survey, row))
            continue;
        if (UNLIKELY(run->flags & LISTING_OF_ENVELOPE)) {
            meet_envelope(survey, row, (Bounds){corners[0], corners[1]});
            continue;
        }
        double gap = gap_to_run(survey, corners, run->edges);

        if (gap < HUGE_VAL)
            survey->meet(survey, row,
                         kind_of(survey, run->flags & (LISTING_OF_SHELL | LISTING_OF_HOLE),
                                 run->flags & LISTING_OF_SHELL),
                         gap);
    }
}

static void meet_points(Survey *survey, const Sieve *sieve, const RunListing *const *points,
                        size_t count)
{
    double gaps[POINTS_AT_ONCE];

    for (size_t i = 0; i < count; i++)
        gaps[i] =
            survey->estimator->gap_to_edges(&survey->station, listing_corners(sieve, points[i]), 1);
    for (size_t i = 0; i < count; i++)
        survey->meet(survey, listing_row(points[i]), EDGE_OF_LINE, gaps[i]);
}

/* No branch could predict which points lie in the box, so those are picked out without any. */
static void survey_points(Survey *survey, const Sieve *sieve, const RunListing *const *cells,
                          size_t count)
{
    const RunListing *picked[POINTS_AT_ONCE];
    size_t taken = 0;

    for (size_t i = 0; i < count; i++) {
        for (const RunListing *run = cells[i]; run; run = listing_after(run)) {
            bool is_wanted = bounds_hold(&survey->box, *listing_corners(sieve, run)) &
                             !survey_has_settled(survey, listing_row(run));

            assert(run->edges == 1);
            picked[taken] = run;
            taken += is_wanted;
            if (UNLIKELY(taken == POINTS_AT_ONCE)) {
                meet_points(survey, sieve, picked, taken);
                taken = 0;
            }
        }
    }
    meet_points(survey, sieve, picked, taken);
}

void survey_cells(Survey *survey, const Sieve *sieve, const RunListing *const *cells, size_t count)
{
    if (sieve->has_only_points) {
        survey_points(survey, sieve, cells, count);
        return;
    }
    for (size_t i = 0; i < count; i++)
        survey_runs(survey, sieve, cells[i]);
}
