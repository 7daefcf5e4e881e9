/* Estimating, measuring and comparing the distances to single edges, by the surface's metric. */
#include "proximity/edge_distance.h"

#include "zoning/region.h"

/* The nearest so far among the inside of an edge and its two ends. */
typedef struct Measuring {
    const Viewpoint *viewpoint;
    Measurement best;
    bool has_best;
    bool is_coarse; /* whether any of them was measured coarsely */
    Range length;   /* holds the distance to the nearest */
    Arena scratch;
} Measuring;

/* Of two that are as near this keeps the first, which is the lesser point. */
static void offer(Measuring *measuring, Measure measure, Vec2 closest)
{
    measuring->is_coarse |= measure.is_coarse;
    measuring->length.least = fmin(measuring->length.least, measure.distance - measure.error);
    measuring->length.most = fmin(measuring->length.most, measure.distance + measure.error);
    if (measuring->has_best &&
        measure_compare(&measuring->scratch, &measure, &measuring->best.measure) >= 0)
        return;
    measuring->best = (Measurement){measure, closest};
    measuring->has_best = true;
}

static void offer_vertex(Measuring *measuring, const Position *vertex)
{
    const Viewpoint *viewpoint = measuring->viewpoint;
    Measure measure;

    if (viewpoint->metric->measure_vertex(&measuring->scratch, &viewpoint->point, vertex, &measure))
        offer(measuring, measure, vertex->at);
}

/* Returns whether the nearest point is surely inside the edge, which spares measuring its ends. */
static bool offer_edge(Measuring *measuring, const Curve *curve, const Curve *ends,
                       bool may_be_coarse)
{
    const Metric *metric = measuring->viewpoint->metric;
    const Position *point = &measuring->viewpoint->point;
    Measure measure;

    if (!metric->measure_edge(&measuring->scratch, point, curve, ends, may_be_coarse, &measure))
        return false;
    offer(measuring, measure,
          measure_is_exact(&measure)
              ? metric->foot(&measuring->scratch, point, curve, ends)
              : (Vec2){point->at.x + measure.offset.x, point->at.y + measure.offset.y});
    return measure_is_exact(&measure);
}

static void start_measuring(Measuring *measuring, const Viewpoint *viewpoint)
{
    measuring->viewpoint = viewpoint;
    measuring->has_best = measuring->is_coarse = false;
    measuring->length = (Range){HUGE_VAL, HUGE_VAL};
    arena_init(&measuring->scratch);
}

/* Narrows the remoteness, and keeps the measurement unless it is coarse. */
static void keep_best(EdgeDistance *distance, const Measuring *measuring)
{
    const Viewpoint *viewpoint = distance->viewpoint;
    Range found = viewpoint->metric->remoteness_at(viewpoint->prepared, measuring->length);

    assert(measuring->has_best);
    distance->remoteness = (Range){fmax(distance->remoteness.least, found.least),
                                   fmin(distance->remoteness.most, found.most)};
    if (measuring->is_coarse)
        return;
    Measurement *kept = arena_take(viewpoint->arena, sizeof(Measurement));

    *kept = measuring->best;
    if (measure_is_exact(&kept->measure))
        kept->measure.key = fraction_copy(viewpoint->arena, kept->measure.key);
    distance->measurement = kept;
    distance->arrangement = NULL;
}

/* A vertex has no curve. */
static void measure(EdgeDistance *distance, const Curve *curve, const Curve *ends,
                    bool may_be_coarse)
{
    Measuring measuring;

    start_measuring(&measuring, distance->viewpoint);
    if (!curve || !offer_edge(&measuring, curve, ends, may_be_coarse)) {
        offer_vertex(&measuring, &ends->from);
        if (curve)
            offer_vertex(&measuring, &ends->to);
    }
    keep_best(distance, &measuring);
    arena_release(&measuring.scratch);
}

bool edge_distance_confine(EdgeDistance *distance, const Arrangement *arrangement, Bounds region)
{
    const Position *point = &distance->viewpoint->point;
    Curve arc = arrangement_curve(arrangement, element_index(distance->element));
    Curve ends =
        curve_in(&arrangement->vertices, element_span(&arrangement->dcel, distance->element));
    Measuring measuring;
    Separation foot;

    start_measuring(&measuring, distance->viewpoint);
    if (distance_to_feet_within(&measuring.scratch, point, &arc, region, &foot))
        offer(&measuring, measure_of_separation(foot),
              (Vec2){point->at.x + foot.offset.x, point->at.y + foot.offset.y});
    if (region_has_point(&PLANE_SURFACE, &region, ends.from.at))
        offer_vertex(&measuring, &ends.from);
    if (region_has_point(&PLANE_SURFACE, &region, ends.to.at))
        offer_vertex(&measuring, &ends.to);
    distance->remoteness.most = HUGE_VAL;
    if (measuring.has_best)
        keep_best(distance, &measuring);
    arena_release(&measuring.scratch);
    return measuring.has_best;
}

/* A glance is blind for an arc, and for an edge that reaches infinity. */
static Glance glance_at(const Viewpoint *viewpoint, const Arrangement *arrangement, Element element)
{
    Span span = element_span(&arrangement->dcel, element);
    const Vec2 *vertices = arrangement->vertices.rounded.items;

    if (UNLIKELY(arrangement_is(arrangement, KIND_CURVED | KIND_UNBOUNDED))) {
        Curve ends = curve_in(&arrangement->vertices, span);

        if (!position_is_rational(&ends.from) || !position_is_rational(&ends.to) ||
            (element_is_edge(element) && edge_is_arc(arrangement, element_index(element))))
            return BLIND_GLANCE;
    }
    return viewpoint->metric->glance(viewpoint->prepared, vertices[span.from], vertices[span.to]);
}

/* Copies the doubles that hold the part of the element that matters, or else measures it. */
static void read_element(EdgeDistance *distance, bool is_blind, bool may_be_coarse)
{
    const Arrangement *arrangement = distance->arrangement;
    Element element = distance->element;
    Foot foot = distance->foot;
    Curve ends = curve_in(&arrangement->vertices, element_span(&arrangement->dcel, element));
    bool is_point = !element_is_edge(element) || foot == FOOT_FROM || foot == FOOT_TO;

    if (is_point)
        ends.from = ends.to = foot == FOOT_TO ? ends.to : ends.from;
    Curve curve = is_point ? ends : arrangement_curve(arrangement, element_index(element));
    const Curve *kept = foot == FOOT_BETWEEN && !curve.equation ? &curve : &ends;

    if (UNLIKELY(is_blind || kept->from.recipe || kept->to.recipe)) {
        measure(distance, is_point ? NULL : &curve, &ends, may_be_coarse);
        return;
    }
    distance->from = kept->from.at;
    distance->to = kept->to.at;
    distance->arrangement = NULL;
}

EdgeDistance edge_distance_estimate(const Viewpoint *viewpoint, const Arrangement *arrangement,
                                    Element element)
{
    Glance glance = glance_at(viewpoint, arrangement, element);
    EdgeDistance distance = {.viewpoint = viewpoint,
                             .remoteness = glance.remoteness,
                             .arrangement = arrangement,
                             .element = element,
                             .foot = glance.foot};

    if (UNLIKELY(glance.remoteness.most == HUGE_VAL))
        read_element(&distance, true, true);
    return distance;
}

/* Only an arc is still attached after a blind glance. */
void edge_distance_detach(EdgeDistance *distance)
{
    const Arrangement *arrangement = distance->arrangement;

    if (arrangement)
        read_element(distance,
                     arrangement_is(arrangement, KIND_CURVED) &&
                         element_is_edge(distance->element) &&
                         edge_is_arc(arrangement, element_index(distance->element)),
                     false);
}

const Measurement *edge_distance_measure(EdgeDistance *distance)
{
    edge_distance_detach(distance);
    if (!distance->measurement) {
        Curve ends = {position_of_doubles(distance->from), position_of_doubles(distance->to), NULL,
                      1};

        measure(distance, vec2_equal(distance->from, distance->to) ? NULL : &ends, &ends, false);
    }
    return distance->measurement;
}

int edge_distance_compare(EdgeDistance *a, EdgeDistance *b)
{
    int order = range_compare(a->remoteness, b->remoteness);
    Arena scratch;

    if (order != 0 || a == b)
        return order;
    edge_distance_detach(a);
    edge_distance_detach(b);
    if (edge_distances_coincide(a, b))
        return 0;
    arena_init(&scratch);
    order = measure_compare(&scratch, &edge_distance_measure(a)->measure,
                            &edge_distance_measure(b)->measure);
    arena_release(&scratch);
    return order;
}

bool edge_distance_is_within(EdgeDistance *distance, double limit)
{
    Arena scratch;

    arena_init(&scratch);
    bool is_within = distance->viewpoint->metric->is_within(
        &scratch, &edge_distance_measure(distance)->measure, limit);

    arena_release(&scratch);
    return is_within;
}

DistanceReport edge_distance_report(EdgeDistance *distance)
{
    const Viewpoint *viewpoint = distance->viewpoint;
    const Metric *metric = viewpoint->metric;
    DistanceReport report;
    Arena scratch;

    edge_distance_detach(distance);
    if (!distance->measurement && !viewpoint->point.recipe && metric->report_quickly &&
        metric->report_quickly(viewpoint->point.at, distance->from, distance->to, &report))
        return report;
    const Measurement *own = edge_distance_measure(distance);

    if (!measure_is_exact(&own->measure))
        return (DistanceReport){own->measure.distance, own->closest};
    arena_init(&scratch);
    report = (DistanceReport){metric->distance_of_key(&scratch, own->measure.key), own->closest};
    arena_release(&scratch);
    return report;
}
