/* The rows that hold the point come first, so that their edges need not be measured. */
#include "sieve/within.h"

/* Of WGS 84: the radii of curvature at the equator, over the mean radius, and its eccentricity. */
#define MERIDIAN_RADIUS 0.99441699
#define EQUATOR_RADIUS 1.00111886
#define ECCENTRICITY_SQUARED 0.00669438

/* This covers the rounding of those. */
#define SPHEROID_SLACK 1e-7

/* A code is the exponent of a float, and the first bits of its fraction. */
#define CODE_SHIFT 15

/* A batch decides no further lookup once it has this many, which bounds its memory. */
#define BATCH_CANDIDATES 8192

uint32_t distance_code(double distance)
{
    float below = (float)distance;
    uint32_t bits;

    below = (below > distance ? nextafterf(below, 0) : below) + 0.0F;
    memcpy(&bits, &below, sizeof(bits));
    return bits >> CODE_SHIFT;
}

static double least_with_code(uint64_t code)
{
    uint32_t bits = (uint32_t)code << CODE_SHIFT;
    float distance;

    memcpy(&distance, &bits, sizeof(distance));
    return distance;
}

typedef struct RangeSearch {
    Survey survey;
    Reach reach;
    double distance;
    Range scale; /* the gaps that a unit of distance may stand for */
    Candidates *found;
} RangeSearch;

/*
 * A short path on the spheroid is as long as on a sphere whose radius lies between the two radii of
 * curvature there. Both grow with the squared sine of the latitude, which changes by no more than
 * the latitude itself.
 */
static Range spheroid_scale(const Station *station, double gap)
{
    double squared_sine = station->sine * station->sine;
    double spread = gap / MERIDIAN_RADIUS + station->margin;
    double least = ECCENTRICITY_SQUARED * MAXIMUM(squared_sine - spread, 0);
    double most = ECCENTRICITY_SQUARED * MINIMUM(squared_sine + spread, 1);

    return (Range){sqrt(1 - most) / (EQUATOR_RADIUS + SPHEROID_SLACK),
                   (1 - least) * sqrt(1 - least) / (MERIDIAN_RADIUS - SPHEROID_SLACK)};
}

/*
 * A row is within its distance if its gap is at most the least of these, and beyond it past the
 * most.
 */
static inline Range gaps_of(const RangeSearch *own, uint64_t row)
{
    uint64_t code = row % (1 << DISTANCE_CODE_BITS);
    Range more = own->reach.rows_have_codes
                     ? (Range){least_with_code(code), least_with_code(code + 1)}
                     : (Range){0, 0};

    return (Range){(own->distance + more.least) * own->scale.least,
                   (own->distance + more.most) * own->scale.most};
}

static void meet(Survey *survey, uint64_t row, EdgeKind kind, double gap)
{
    RangeSearch *own = (RangeSearch *)survey;
    Range gaps = gaps_of(own, row);
    bool is_within = gap + survey->station.margin <= gaps.least;

    if (gap - survey->station.margin > gaps.most)
        return;
    candidates_add(own->found, row,
                   !is_within || kind == EDGE_OF_OTHER ? FOUND_IN_REACH
                   : kind == EDGE_OF_SHELL             ? FOUND_IN_REACH | FOUND_BY_SHELL
                                                       : FOUND_WITHIN);
    if (is_within && kind == EDGE_OF_LINE)
        survey_settle(survey, row);
}

static bool is_settled_inside(const RangeSearch *own, Candidate candidate)
{
    return survey_containment(&own->survey, candidate) == VERDICT_HIT &&
           survey_gap_inside(&own->survey) <= gaps_of(own, candidate_row(candidate)).least;
}

static Verdict judge(const RangeSearch *own, Candidate candidate)
{
    Verdict inside = survey_containment(&own->survey, candidate);

    if (candidate & FOUND_WITHIN || is_settled_inside(own, candidate) ||
        (candidate & (FOUND_BY_SHELL | FOUND_IN_HOLE | FOUND_NEAR)) == FOUND_BY_SHELL)
        return VERDICT_HIT;
    return candidate & FOUND_IN_REACH ? VERDICT_DOUBT : inside;
}

static void judge_all(const RangeSearch *own, bool is_rough)
{
    Candidates *found = own->found;
    size_t count = 0;

    candidates_merge(found);
    for (size_t i = 0; i < found->count; i++) {
        Verdict verdict = judge(own, found->items[i]);

        found->items[count] = candidate_row(found->items[i]) << FINDING_BITS |
                              (verdict == VERDICT_HIT && !is_rough ? FOUND_BY_WINDING : FOUND_NEAR);
        count += verdict != VERDICT_MISS;
    }
    found->count = count;
}

/* Returns the greatest gap at which an edge can matter. */
static double start(RangeSearch *own, const Sifter *sifter, const Lookup *lookup)
{
    Survey *survey = &own->survey;
    double longest = own->reach.rows_have_codes ? least_with_code(own->reach.code_max + 1) : 0;

    survey_init(survey, &sifter->surface, lookup->box.least, sifter->extent);
    survey->meet = meet;
    double unit = 1 / survey->estimator->unit;
    Range scale = own->reach.rule == RULE_SPHEROID
                      ? spheroid_scale(&survey->station, (lookup->distance + longest) * unit)
                      : (Range){1, 1};

    own->distance = lookup->distance;
    own->scale = (Range){scale.least * unit, scale.most * unit};
    return gaps_of(own, own->reach.code_max).most + 2 * survey->station.margin;
}

static void settle_those_inside(RangeSearch *own)
{
    for (size_t i = 0; i < own->found->count; i++) {
        if (is_settled_inside(own, own->found->items[i]))
            survey_settle(&own->survey, candidate_row(own->found->items[i]));
    }
}

bool sifter_find_within(Sifter *sifter, const Lookup *lookup, Reach reach, Candidates *found)
{
    RangeSearch own = {.reach = reach, .found = found};
    Bounds boxes[STATION_BOXES_MAX];
    double gap = start(&own, sifter, lookup);

    if (lookup->kind != LOOKUP_POINT) {
        Lookup wider = *lookup;

        wider.box = bounds_widened(wider.box, gap * (1 + FLT_EPSILON));
        return sifter_find_alone(sifter, &wider, found);
    }
    if (!sifter_find_alone(sifter, lookup, found))
        return false;
    settle_those_inside(&own);
    for (size_t i = own.survey.estimator->boxes_within(&own.survey.station, gap, boxes); i-- > 0;) {
        if (!sifter_survey(sifter, lookup->root, boxes[i], &own.survey))
            return false;
    }
    judge_all(&own, lookup->is_rough);
    return true;
}

/* Batches. */

void range_batch_init(RangeBatch *batch)
{
    *batch = (RangeBatch){0};
    vector_reserve(&batch->all, 1);
    vector_reserve(&batch->of_one, 1);
}

void range_batch_free(RangeBatch *batch)
{
    vector_free(&batch->all);
    vector_free(&batch->of_one);
}

static inline Candidate sole_of(const Candidates *judged)
{
    Candidate first = judged->count > 0 ? judged->items[0] : 0;

    return judged->count > 1 || first & FOUND_NEAR ? NOT_SOLE : first;
}

/* Decides what it can of up to BOX_BATCH_MAX places. */
static void decide(Sifter *sifter, const Lookup *lookups, size_t first, size_t end, Reach reach,
                   RangeBatch *batch)
{
    RangeSearch searches[BOX_BATCH_MAX];
    const Sieve *sieves[BOX_BATCH_MAX];
    Bounds boxes[BOX_BATCH_MAX];
    BoxCells cells;
    size_t count = 0;

    for (size_t place = first; place < end; place++) {
        searches[count].reach = reach;
        searches[count].found = &batch->of_one;
        batch->is_decided[place] = sifter->sieves[place] &&
                                   sifter_confine(sifter, place, &searches[count].survey,
                                                  start(&searches[count], sifter, &lookups[place]));
        if (batch->is_decided[place]) {
            sieves[count] = sifter->sieves[place];
            boxes[count] = searches[count].survey.box;
            count++;
        }
    }
    bool has_cells = count > 0 && sieve_find_boxes(sieves, boxes, count, BOX_BATCH_CELLS, &cells);

    for (size_t place = first, i = 0; place < end; place++) {
        batch->is_decided[place] &= has_cells && batch->all.count < BATCH_CANDIDATES;
        if (batch->is_decided[place]) {
            sifter_find(sifter, &lookups[place], place, &batch->of_one);
            settle_those_inside(&searches[i]);
            survey_cells(&searches[i].survey, sieves[i], cells.cells + cells.starts[i],
                         cells.starts[i + 1] - cells.starts[i]);
            judge_all(&searches[i++], lookups[place].is_rough);
            vector_append(&batch->all, batch->of_one.items, batch->of_one.count);
        }
        batch->starts[place + 1] = vector_size(&batch->all);
        sifter->soles[place] = batch->is_decided[place] ? sole_of(&batch->of_one) : NOT_SOLE;
    }
}

void sifter_begin_within(Sifter *sifter, const Lookup *lookups, size_t count, Reach reach,
                         RangeBatch *batch)
{
    sifter_begin(sifter, lookups, count);
    batch->all.count = 0;
    for (size_t first = 0; first < count; first += BOX_BATCH_MAX) {
        host_check_interrupt();
        decide(sifter, lookups, first, MINIMUM(first + BOX_BATCH_MAX, count), reach, batch);
    }
}
