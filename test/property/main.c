/*
 * Seeded property tests: every method against a brute-force oracle.
 *
 * generate_*.c and transform.c draw scenes, and probes.c points. oracle*.c say what is true of
 * them, subject.c builds the product's maps, and compare_*.c hold the two together. trial.c runs
 * these steps, and the tests here choose the scenes and insist that the hard cases came up.
 */
#include "property/generate.h"
#include "property/trial.h"
#include "support/check.h"

/* Runs a series under each list of transforms. */
static bool run(Series series, size_t exact_rounds, size_t rounding_rounds, Tally *tally)
{
    Series exact = series;
    Series rounding = series;

    exact.transforms = &EXACT_TRANSFORMS;
    exact.rounds = exact_rounds;
    rounding.name = pool_format("%s, rounded", series.name);
    rounding.transforms = &ROUNDING_TRANSFORMS;
    rounding.rounds = rounding_rounds;
    if (!series_run(&exact, tally) || !series_run(&rounding, tally))
        return false;
    tally_print(tally);
    CHECK(tally->at_vertices > tally->probes / 100);
    CHECK(tally->at_inexact_crossings > tally->probes / 1000);
    CHECK(tally->on_edges > tally->probes / 100);
    CHECK(tally->in_overlaps > tally->probes / 100);
    return true;
}

static void degenerate_lattices(void)
{
    Series series = {.name = "lattice", .generate = generate_lattice, .probe_effort = 6};
    Tally tally = {0};

    run(series, 150, 135, &tally);
}

static void equal_areas(void)
{
    Series series = {.name = "twins", .generate = generate_twins, .probe_effort = 1};
    Tally tally = {0};

    if (run(series, 100, 45, &tally)) {
        CHECK(tally.ties > 1000);
        CHECK(tally.non_dyadic_ties > 100);
    }
}

static void filters_at_the_brink(void)
{
    Series series = {.name = "triangle",
                     .generate = generate_triangle,
                     .transforms = &BRINK_TRANSFORMS,
                     .rounds = 60,
                     .probe_effort = 40};
    Tally tally = {0};

    if (series_run(&series, &tally))
        tally_print(&tally);
}

static void small_grids(void)
{
    Series series = {.name = "mesh", .generate = generate_mesh, .probe_effort = 20};
    Tally tally = {0};

    run(series, 10, 27, &tally);
}

static void medium_maps(void)
{
    Series series = {
        .name = "medium", .generate = generate_medium, .probe_effort = 40, .is_large = true};
    Tally tally = {0};

    if (run(series, 10, 18, &tally)) {
        CHECK(tally.most_edges > 1000);
        CHECK(tally.deep_grids > 0);
        CHECK(tally.full_leaves > 0);
        CHECK(tally.mixed_grids > 0);
    }
}

int main(void)
{
    pool_init();
    RUN(degenerate_lattices);
    RUN(equal_areas);
    RUN(filters_at_the_brink);
    RUN(small_grids);
    RUN(medium_maps);
    return tests_status();
}
