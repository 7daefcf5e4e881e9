/* Measuring approaches, no sooner than they must be. */
#include "proximity/approach.h"

typedef struct Measuring {
    const Observer *observer;
    Arena scratch;
    Measured best;
    bool has_best;
} Measuring;

/* Keeps the nearer. Of two that are as near it keeps the first, which is the lesser point. */
static void offer(Measuring *measuring, Measure measure, Vec2 closest)
{
    if (measuring->has_best &&
        measure_compare(&measuring->scratch, &measure, &measuring->best.measure) >= 0)
        return;
    measuring->best = (Measured){measure, closest};
    measuring->has_best = true;
}

static void offer_vertex(Measuring *measuring, const Position *vertex)
{
    const Observer *observer = measuring->observer;
    Measure measure;

    if (observer->metric->measure_vertex(&measuring->scratch, &observer->point, vertex, &measure))
        offer(measuring, measure, vertex->at);
}

/* Returns whether the nearest point is surely inside the edge. */
static bool offer_edge(Measuring *measuring, const Curve *curve, const Curve *ends)
{
    const Metric *metric = measuring->observer->metric;
    const Position *point = &measuring->observer->point;
    Measure measure;

    if (!metric->measure_edge(&measuring->scratch, point, curve, ends, false, &measure))
        return false;
    offer(measuring, measure,
          measure_is_exact(&measure)
              ? metric->foot(&measuring->scratch, point, curve, ends)
              : (Vec2){point->at.x + measure.offset.x, point->at.y + measure.offset.y});
    return measure_is_exact(&measure);
}

/* `curve` is NULL for a vertex. */
static void measure(Approach *approach, const Curve *curve, const Curve *ends)
{
    const Observer *observer = approach->observer;
    Measuring measuring;

    measuring.observer = observer;
    measuring.has_best = false;
    arena_init(&measuring.scratch);
    if (!curve || !offer_edge(&measuring, curve, ends)) {
        offer_vertex(&measuring, &ends->from);
        if (curve)
            offer_vertex(&measuring, &ends->to);
    }
    assert(measuring.has_best);
    Measured *kept = arena_take(observer->arena, sizeof(Measured));

    *kept = measuring.best;
    if (measure_is_exact(&kept->measure))
        kept->measure.key = fraction_copy(observer->arena, kept->measure.key);
    arena_release(&measuring.scratch);
    approach->measured = kept;
    approach->remoteness.most =
        fmin(approach->remoteness.most,
             observer->metric->remoteness_at(kept->measure.distance + kept->measure.error));
}

Approach approach_make(const Observer *observer, const Arrangement *arrangement, Element element,
                       Glance glance)
{
    Curve ends = curve_in(&arrangement->vertices, element_span(&arrangement->dcel, element));
    bool is_point = !element_is_edge(element) || glance.foot == FOOT_FROM || glance.foot == FOOT_TO;

    if (is_point)
        ends.from = ends.to = glance.foot == FOOT_TO ? ends.to : ends.from;
    Curve curve = is_point ? ends : arrangement_curve(arrangement, element_index(element));
    const Curve *kept = glance.foot == FOOT_BETWEEN && !curve.equation ? &curve : &ends;
    Approach approach = {observer, glance.remoteness, kept->from.at, kept->to.at, NULL};

    if (UNLIKELY(kept->from.recipe || kept->to.recipe || glance.remoteness.most == HUGE_VAL))
        measure(&approach, is_point ? NULL : &curve, &ends);
    return approach;
}

const Measured *approach_measure(Approach *approach)
{
    if (!approach->measured) {
        Curve ends = {position_of_doubles(approach->from), position_of_doubles(approach->to), NULL,
                      1};

        measure(approach, vec2_equal(approach->from, approach->to) ? NULL : &ends, &ends);
    }
    return approach->measured;
}

int approach_compare(Approach *a, Approach *b)
{
    Arena scratch;

    if (a->remoteness.most < b->remoteness.least || a->remoteness.least > b->remoteness.most)
        return a->remoteness.most < b->remoteness.least ? -1 : 1;
    if (approaches_coincide(a, b))
        return 0;
    arena_init(&scratch);
    int order =
        measure_compare(&scratch, &approach_measure(a)->measure, &approach_measure(b)->measure);

    arena_release(&scratch);
    return order;
}

DistanceReport approach_report(Approach *approach)
{
    const Observer *observer = approach->observer;
    const Metric *metric = observer->metric;
    DistanceReport report;
    Arena scratch;

    if (!approach->measured && !observer->point.recipe && metric->report_quickly &&
        metric->report_quickly(observer->point.at, approach->from, approach->to, &report))
        return report;
    const Measured *own = approach_measure(approach);

    if (!measure_is_exact(&own->measure))
        return (DistanceReport){own->measure.distance, own->closest};
    arena_init(&scratch);
    report = (DistanceReport){metric->distance_of_key(&scratch, own->measure.key), own->closest};
    arena_release(&scratch);
    return report;
}
