/* The in-circle predicate against GMP's rationals, and Delaunay edges against brute force. */
#include "triangulation/delaunay.h"

#include "base/random.h"
#include "geometry/in_circle.h"
#include "support/check.h"

#define SITES_MAX 14

/* Powers of two by which whole scenes are scaled: products underflow or overflow at most. */
static const int POWERS[] = {0, 0, 0, -1074, -1040, -540, -270, 250, 510, 1018};

/* The point (x, y) * 2^power / divisor. */
typedef struct Sample {
    Vec2 at;
    int power;
    int divisor;
} Sample;

static Fraction sample_fraction(Arena *arena, Sample sample, Axis axis)
{
    return (Fraction){exact_from_double(arena, ldexp(vec2_get(sample.at, axis), sample.power)),
                      exact_from_double(arena, sample.divisor)};
}

static Position sample_position(Arena *arena, Sample sample)
{
    return position_of_rational(rational_point_make(arena, sample_fraction(arena, sample, AXIS_X),
                                                    sample_fraction(arena, sample, AXIS_Y)));
}

static void sample_rational(mpq_t value, Sample sample, Axis axis)
{
    mpq_set_d(value, ldexp(vec2_get(sample.at, axis), sample.power));
    mpz_mul_si(mpq_denref(value), mpq_denref(value), sample.divisor);
    mpq_canonicalize(value);
}

static int in_circle_by_gmp(const Sample samples[4])
{
    mpq_t rows[3][2];
    mpq_t sum;
    mpq_t lift;
    mpq_t minor;
    mpq_t term;

    mpq_inits(sum, lift, minor, term, NULL);
    for (int i = 0; i < 3; i++) {
        for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++) {
            mpq_init(rows[i][axis]);
            sample_rational(rows[i][axis], samples[i], axis);
            sample_rational(term, samples[3], axis);
            mpq_sub(rows[i][axis], rows[i][axis], term);
        }
    }
    for (int i = 0; i < 3; i++) {
        mpq_mul(lift, rows[i][AXIS_X], rows[i][AXIS_X]);
        mpq_mul(term, rows[i][AXIS_Y], rows[i][AXIS_Y]);
        mpq_add(lift, lift, term);
        mpq_mul(minor, rows[(i + 1) % 3][AXIS_X], rows[(i + 2) % 3][AXIS_Y]);
        mpq_mul(term, rows[(i + 1) % 3][AXIS_Y], rows[(i + 2) % 3][AXIS_X]);
        mpq_sub(minor, minor, term);
        mpq_mul(term, lift, minor);
        mpq_add(sum, sum, term);
    }
    int sign = mpq_sgn(sum);

    for (int i = 0; i < 3; i++)
        mpq_clears(rows[i][AXIS_X], rows[i][AXIS_Y], NULL);
    mpq_clears(sum, lift, minor, term, NULL);
    return sign;
}

static int random_power(Random *random)
{
    return POWERS[random_below(random, COUNT_OF(POWERS))];
}

/* On or very near the circle of radius 5 around (20, 20). */
static Vec2 near_circle(Random *random, bool is_whole)
{
    static const Vec2 whole[] = {{5, 0}, {3, 4}, {-4, 3}, {-5, 0}, {-3, -4}, {0, -5}, {4, -3}};
    double angle = random_below(random, 6283) / 1000.0;
    Vec2 at = is_whole ? whole[random_below(random, COUNT_OF(whole))]
                       : (Vec2){5 * cos(angle), 5 * sin(angle)};

    return (Vec2){20 + at.x, 20 + at.y};
}

static void in_circle_agrees_with_gmp(void)
{
    Random random = {1};
    Arena arena;

    arena_init(&arena);
    for (int round = 0; round < 20000; round++) {
        int power = random_power(&random);
        Sample samples[4];
        Position points[4];

        for (int i = 0; i < 4; i++) {
            samples[i] = (Sample){near_circle(&random, round % 2),
                                  round % 5 ? power : random_power(&random), round % 3 ? 1 : 7};
            points[i] = sample_position(&arena, samples[i]);
        }
        CHECK_THAT(in_circle(&points[0], &points[1], &points[2], &points[3]) ==
                       in_circle_by_gmp(samples),
                   "round %d", round);
        arena_release(&arena);
    }
}

static int turn(const PointTable *sites, Span span, uint32_t site)
{
    Position from = position_in(sites, span.from);
    Position to = position_in(sites, span.to);
    Position point = position_in(sites, site);

    return orientation(&from, &to, &point);
}

/* As in_circle, for an apex on either side. */
static int circle_side(const PointTable *sites, Span span, uint32_t apex, uint32_t site)
{
    Position points[4] = {position_in(sites, span.from), position_in(sites, span.to),
                          position_in(sites, apex), position_in(sites, site)};

    return turn(sites, span, apex) * in_circle(&points[0], &points[1], &points[2], &points[3]);
}

/* Whether some circle through two sites has all others strictly outside. Finds the tightest. */
static bool is_edge(const PointTable *sites, Span span, uint32_t apex[2])
{
    apex[BELOW] = apex[ABOVE] = NONE;
    for (uint32_t site = 0; site < sites->rounded.count; site++) {
        int side = turn(sites, span, site);
        uint32_t *best = &apex[side > 0];

        if (side == 0 && span.from < site && site < span.to)
            return false;
        if (side != 0 && (*best == NONE || circle_side(sites, span, *best, site) > 0))
            *best = site;
    }
    return apex[BELOW] == NONE || apex[ABOVE] == NONE ||
           circle_side(sites, span, apex[BELOW], apex[ABOVE]) < 0;
}

static bool is_as_expected(const PointTable *sites, DelaunayEdge edge)
{
    uint32_t apex[2];
    bool is_right = edge.sites.from < edge.sites.to && is_edge(sites, edge.sites, apex);

    for (Side side = BELOW; is_right && side <= ABOVE; side++) {
        if (apex[side] == NONE || edge.apex[side] == NONE)
            is_right = apex[side] == edge.apex[side];
        else
            is_right = turn(sites, edge.sites, edge.apex[side]) == (side == ABOVE ? 1 : -1) &&
                       circle_side(sites, edge.sites, apex[side], edge.apex[side]) == 0;
    }
    return is_right;
}

static void check_against_brute_force(const PointTable *sites, int round)
{
    int listed[SITES_MAX][SITES_MAX] = {0};
    DelaunayEdges edges = {0};
    uint32_t apex[2];

    delaunay_list_edges(sites, &edges);
    for (size_t i = 0; i < edges.count; i++) {
        CHECK_THAT(is_as_expected(sites, edges.items[i]), "round %d", round);
        listed[edges.items[i].sites.from][edges.items[i].sites.to]++;
    }
    for (uint32_t to = 0; to < sites->rounded.count; to++) {
        for (uint32_t from = 0; from < to; from++)
            CHECK_THAT(listed[from][to] == is_edge(sites, (Span){from, to}, apex), "round %d",
                       round);
    }
    vector_free(&edges);
}

/* Parts of small lattices are full of collinear and cocircular sites. */
static void edges_agree_with_brute_force(void)
{
    Random random = {2};
    Arena arena;

    arena_init(&arena);
    for (int round = 0; round < 1500; round++) {
        uint32_t width = 1 + random_below(&random, round % 2 ? 5 : 30);
        uint32_t height = 1 + random_below(&random, round % 2 ? 5 : 30);
        uint32_t wanted = random_below(&random, SITES_MAX + 1);
        int power = random_power(&random);
        PointTable sites = {0};

        for (uint32_t i = 0; i < width * height; i++) {
            uint32_t column = i / height;
            Sample sample = {{column, i % height}, power, round % 3 ? 1 : 3};

            if (random_below(&random, width * height - i) >= wanted - sites.rounded.count)
                continue;
            Position site = sample_position(&arena, sample);

            point_table_add(&sites, &site);
        }
        check_against_brute_force(&sites, round);
        point_table_free(&sites);
        arena_release(&arena);
    }
}

/* The four corners of each square lie on one circle, so no diagonal has a dual. */
static void a_lattice_has_no_diagonals(void)
{
    PointTable sites = {0};
    DelaunayEdges edges = {0};

    for (int x = 0; x < 10; x++) {
        for (int y = 0; y < 10; y++)
            vector_push(&sites.rounded, (Vec2){x, y});
    }
    delaunay_list_edges(&sites, &edges);
    CHECK(edges.count == 180);
    vector_free(&edges);
    point_table_free(&sites);
}

int main(void)
{
    RUN(in_circle_agrees_with_gmp);
    RUN(edges_agree_with_brute_force);
    RUN(a_lattice_has_no_diagonals);
    return tests_status();
}
