/*
 * The nearest zone in a map that is not plain, by branch and bound over the coast's boxes.
 *
 * Distances to straight edges and to great circles are compared exactly. Those to arcs and to
 * irrational vertices are in doubles, and count as equal to any that is within their error.
 */
#include "geometry/approx_arc.h"
#include "geometry/distance.h"
#include "index/nearest/coast.h"
#include "surface/sphere/chart.h"

/* Of a distance in doubles, as a share of it and of the coordinates that it comes from. */
#define ROUGH_ERROR 0x1p-40

/* Far more than rounding does to a bound, or to a chord of the unit sphere. */
#define BOUND_SLACK 0x1p-44

#define WAITING_MAX 16

/* An element that need not be measured exactly if a nearer one turns up. */
typedef struct Candidate {
    Element element;
    double remoteness; /* at least */
} Candidate;

typedef struct Measure {
    Fraction key; /* orders as distances do; with a zero denominator if it is not known */
    double distance;
    double error;
    uint32_t zone;
} Measure;

typedef struct Search {
    const BoxTree *tree;
    const Subdivision *subdivision;
    const Position *point;
    bool is_sphere;
    SphereViewpoint view; /* the point, on the sphere */
    BoxLevels levels;
    double max_distance;
    double bound; /* no box that is more remote than this matters */
    Arena *arena; /* that holds the best */
    Measure best;
    Candidate waiting[WAITING_MAX]; /* on the sphere */
    size_t waiting_count;
} Search;

/* On the sphere, remoteness is the chord at radius 1. Its Taylor series stays above it. */
static double remoteness_at(const Search *search, double distance)
{
    double angle = fmin(distance / EARTH_RADIUS, M_PI);

    if (!search->is_sphere)
        return distance * (1 + BOUND_SLACK);
    return angle * (1 - angle * angle / 24 * (1 - angle * angle / 80)) + BOUND_SLACK;
}

static double box_remoteness(const Search *search, Bounds box)
{
    if (search->is_sphere)
        return sphere_chord_to_box(&search->view, box);
    Vec2 at = search->point->at;
    Vec2 nearest = bounds_clamp(box, at);
    Vec2 blur = position_blur(search->point);

    return hypot(fmax(fabs(at.x - nearest.x) - blur.x, 0),
                 fmax(fabs(at.y - nearest.y) - blur.y, 0));
}

static double root_of(Fraction square)
{
    int64_t above = exact_bit_length(square.numerator) / 2;
    int64_t below = exact_bit_length(square.denominator) / 2;

    return ldexp(sqrt(exact_approximate(square.numerator, 2 * above) /
                      exact_approximate(square.denominator, 2 * below)),
                 (int)(above - below));
}

static Measure exactly(const Search *search, Arena *arena, Fraction key)
{
    Fraction rest = {exact_subtract(arena, key.denominator, key.numerator), key.denominator};
    bool is_beyond = exact_sign(rest.numerator) < 0;

    if (!search->is_sphere)
        return (Measure){key, root_of(key), 0, NONE};
    Fraction sine = {is_beyond ? exact_add(arena, key.denominator, rest.numerator) : key.numerator,
                     key.denominator};

    rest.numerator = exact_abs(rest.numerator);
    return (Measure){
        key, EARTH_RADIUS * sphere_angle(root_of(sine), is_beyond ? -root_of(rest) : root_of(rest)),
        0, NONE};
}

static Measure roughly(double distance, Bounds bounds)
{
    return (Measure){.distance = distance,
                     .error = ROUGH_ERROR * distance + ROUGH_ERROR * bounds_magnitude(bounds)};
}

static int compare_measures(Arena *arena, const Measure *a, const Measure *b)
{
    if (a->key.denominator.size != 0 && b->key.denominator.size != 0)
        return fraction_compare(arena, a->key, b->key);
    return fabs(a->distance - b->distance) <= a->error + b->error
               ? 0
               : COMPARE(a->distance, b->distance);
}

static bool is_within_reach(const Search *search, Arena *arena, const Measure *measure)
{
    if (isinf(search->max_distance))
        return true;
    if (search->is_sphere)
        return measure->distance <= search->max_distance * (1 + BOUND_SLACK);
    Exact most = exact_from_double(arena, search->max_distance);
    Measure limit = {{exact_multiply(arena, most, most), EXACT_ONE}, search->max_distance, 0, NONE};

    return compare_measures(arena, measure, &limit) <= 0;
}

static void offer(Search *search, Arena *scratch, Measure measure, Cell cell)
{
    const Covers *covers = &search->subdivision->covers;
    int order = search->best.zone == NONE ? -1 : compare_measures(scratch, &measure, &search->best);

    measure.zone = set_extreme(&covers->nodes, covers_get(covers, cell), 0);
    if (order > 0 || (order == 0 && measure.zone >= search->best.zone) ||
        !is_within_reach(search, scratch, &measure))
        return;
    arena_release(search->arena);
    if (measure.key.denominator.size != 0)
        measure.key = fraction_copy(search->arena, measure.key);
    search->best = measure;
    search->bound = fmin(search->bound, remoteness_at(search, measure.distance + measure.error));
}

static void offer_vertex(Search *search, Arena *arena, uint32_t vertex)
{
    Position at = arrangement_vertex(&search->subdivision->arrangement, vertex);
    Vec2 from = search->point->at;

    if (search->is_sphere)
        offer(search, arena, exactly(search, arena, sphere_key_to_point(arena, search->point, &at)),
              vertex_cell(vertex));
    else if (position_is_rational(&at))
        offer(search, arena,
              exactly(search, arena, distance_to_segment(arena, search->point, &at, &at).squared),
              vertex_cell(vertex));
    else if (!position_is(&at, RECIPE_FAR))
        offer(
            search, arena,
            roughly(length_of((Vec2){at.at.x - from.x, at.at.y - from.y}), (Bounds){at.at, at.at}),
            vertex_cell(vertex));
}

/* Returns whether the nearest point of the edge is inside it, which spares measuring its ends. */
static bool offer_edge(Search *search, Arena *arena, uint32_t edge)
{
    const Arrangement *arrangement = &search->subdivision->arrangement;
    Curve curve = arrangement_curve(arrangement, edge);
    Curve ends = curve_in(&arrangement->vertices, arrangement->dcel.edges.items[edge]);
    Fraction key;

    if (curve_is_arc(&curve)) {
        ApproxArc approx = approx_arc_of(&curve);
        /* Not curve_bounds, which in doubt takes in a far end of the whole conic. */
        Bounds extent = EMPTY_BOUNDS;

        bounds_include(&extent, curve.from.at);
        bounds_include(&extent, curve.to.at);
        extent = bounds_widened(extent, length_of(approx.rise));
        offer(search, arena, roughly(approx_arc_distance(&approx, search->point->at), extent),
              edge_cell(edge));
        return false;
    }
    if (search->is_sphere ? !sphere_key_to_arc(arena, search->point, &ends.from, &ends.to, &key)
                          : !distance_across(arena, search->point, &curve, &ends, &key))
        return false;
    offer(search, arena, exactly(search, arena, key), edge_cell(edge));
    return true;
}

static void offer_element(Search *search, Element element)
{
    Span span = element_span(&search->subdivision->arrangement.dcel, element);
    Arena scratch;

    arena_init(&scratch);
    if (!element_is_edge(element) || !offer_edge(search, &scratch, element_index(element))) {
        offer_vertex(search, &scratch, span.from);
        if (span.to != span.from)
            offer_vertex(search, &scratch, span.to);
    }
    arena_release(&scratch);
}

static void offer_waiting(Search *search)
{
    while (search->waiting_count > 0) {
        Candidate candidate = search->waiting[--search->waiting_count];

        if (candidate.remoteness <= search->bound)
            offer_element(search, candidate.element);
    }
}

static void shortlist(Search *search, Element element)
{
    const Arrangement *chart = &search->subdivision->arrangement;
    Span span = element_span(&chart->dcel, element);
    ChordRange chord = sphere_chord_to_arc(&search->view, chart->vertices.rounded.items[span.from],
                                           chart->vertices.rounded.items[span.to]);

    if (chord.least > search->bound)
        return;
    search->bound = fmin(search->bound, chord.most + BOUND_SLACK);
    if (search->waiting_count == WAITING_MAX)
        offer_waiting(search);
    search->waiting[search->waiting_count++] = (Candidate){element, chord.least};
}

/* Enters the boxes from `first` of a level, the nearest first. The elements are level -1. */
static void search_level(Search *search, int level, size_t first)
{
    const BoxTree *tree = search->tree;
    size_t count = box_group_size(first, level < 0 ? tree->elements.count
                                                   : box_level_size(&search->levels, level));
    double least[BOX_FANOUT];

    host_check_interrupt();
    for (size_t i = 0; i < count; i++) {
        Bounds box = level < 0 ? box_item_bounds(&tree->boxes.items[first / BOX_FANOUT],
                                                 tree->elements.items[first + i])
                               : tree->boxes.items[search->levels.starts[level] + first + i];

        least[i] = fmin(box_remoteness(search, box), DBL_MAX);
    }
    for (size_t i; box_take_nearest(least, count, search->bound, &i);) {
        if (level >= 0)
            search_level(search, level - 1, (first + i) * BOX_FANOUT);
        else if (search->is_sphere)
            shortlist(search, tree->elements.items[first + i].element);
        else
            offer_element(search, tree->elements.items[first + i].element);
    }
}

uint32_t coast_nearest_in_general(const Coast *coast, const Subdivision *subdivision,
                                  const Position *point, double max_distance)
{
    Arena arena;
    Search search = {.tree = &coast->trees[COAST_BUILT],
                     .subdivision = subdivision,
                     .point = point,
                     .is_sphere = arrangement_kind(&subdivision->arrangement) & KIND_SEAMED,
                     .max_distance = max_distance,
                     .arena = &arena,
                     .best.zone = NONE};

    if (search.tree->elements.count == 0)
        return NONE;
    if (search.is_sphere)
        search.view = sphere_viewpoint(point->at);
    search.bound = remoteness_at(&search, max_distance);
    box_levels_init(&search.levels, vector_size(&search.tree->elements));
    arena_init(&arena);
    search_level(&search, search.levels.root, 0);
    offer_waiting(&search);
    arena_release(&arena);
    return search.best.zone;
}
