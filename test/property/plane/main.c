/*
 * Seeded property tests: every method against a brute-force oracle.
 *
 * scenes/ draws shapes and points, oracle/ says what is true of
 * them, subject.c builds the product's maps, and compare/ holds the two together. trial.c runs
 * these steps, or those of a judge_*.c, and the tests here choose the scenes and insist that the
 * hard cases came up.
 */
#include "property/plane/scenes/generate.h"
#include "property/plane/trial.h"
#include "support/check.h"

/* Runs a series under each list of transforms. */
static bool run_both(Series series, size_t exact_rounds, size_t rounding_rounds, Tally *tally)
{
    Series exact = series;
    Series rounding = series;

    exact.transforms = &EXACT_TRANSFORMS;
    exact.rounds = exact_rounds;
    rounding.name = pool_format("%s, rounded", series.name);
    rounding.transforms = &ROUNDING_TRANSFORMS;
    rounding.rounds = rounding_rounds;
    return series_run(&exact, tally) && series_run(&rounding, tally);
}

static bool run(Series series, size_t exact_rounds, size_t rounding_rounds, Tally *tally)
{
    if (!run_both(series, exact_rounds, rounding_rounds, tally))
        return false;
    tally_print(tally);
    CHECK(tally->at_vertices > tally->probes / 100);
    CHECK(tally->at_inexact_crossings > tally->probes / 1000);
    CHECK(tally->on_edges > tally->probes / 100);
    CHECK(tally->in_overlaps > tally->probes / 100);
    CHECK(tally->equidistant > 0 && tally->along_edges > 0 && tally->through_vertices > 0);
    return true;
}

static void degenerate_lattices(void)
{
    Series series = {.name = "lattice", .generate = generate_lattice, .probe_effort = 6};
    Tally tally = {0};

    if (run(series, 80, 72, &tally))
        CHECK(tally.short_paths > 10);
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

    run(series, 10, 18, &tally);
}

static void medium_maps(void)
{
    Series series = {
        .name = "medium", .generate = generate_medium, .probe_effort = 16, .is_large = true};
    Tally tally = {0};

    if (run(series, 10, 18, &tally)) {
        CHECK(tally.most_edges > 1000);
        CHECK(tally.deep_grids > 0);
        CHECK(tally.full_leaves > 0);
        CHECK(tally.mixed_grids > 0);
    }
}

static bool run_edits(Series series, size_t exact_rounds, size_t rounding_rounds, Tally *tally)
{
    series.judge = judge_edits;
    if (!run_both(series, exact_rounds, rounding_rounds, tally))
        return false;
    tally_print_edits(tally);
    return true;
}

static void check_local_share(const Tally *tally, double share)
{
    for (size_t i = 0; i < COUNT_OF(tally->edits); i++) {
        const size_t *reaches = tally->edits[i].reaches;
        size_t all =
            reaches[EDIT_WAS_LOCAL] + reaches[EDIT_REBUILT_INDEX] + reaches[EDIT_REBUILT_ALL];

        CHECK((double)reaches[EDIT_WAS_LOCAL] > share * (double)all);
    }
}

static void edits_of_small_maps(void)
{
    Series lattices = {
        .name = "edited lattice", .generate = generate_lattice, .probe_effort = 2, .edits = 10};
    Series meshes = {
        .name = "edited mesh", .generate = generate_mesh, .probe_effort = 4, .edits = 12};
    Tally tally = {0};

    if (run_edits(lattices, 20, 18, &tally) && run_edits(meshes, 3, 9, &tally)) {
        check_local_share(&tally, 0.5);
        CHECK(tally.emptied > 0);
    }
}

static void edits_of_medium_maps(void)
{
    Series series = {.name = "edited medium",
                     .generate = generate_medium,
                     .probe_effort = 6,
                     .is_large = true,
                     .edits = 8,
                     .edits_between_checks = 1,
                     .edges_max = 1200};
    Tally tally = {0};

    if (run_edits(series, 5, 9, &tally)) {
        check_local_share(&tally, 0.4);
        CHECK(tally.local_in_deep_grids > 0);
        CHECK(tally.local_in_crowded_grids > 0);
    }
}

static void edits_wear_indexes_out(void)
{
    Series series = {.name = "worn",
                     .generate = generate_patchwork,
                     .probe_effort = 6,
                     .is_large = true,
                     .edits = 200,
                     .edits_between_checks = 49};
    Tally tally = {0};

    if (run_edits(series, 1, 0, &tally)) {
        check_local_share(&tally, 0.75);
        /* A DAG may last longer than this. test/unit/edits.c wears one out. */
        CHECK(tally.edits[0].worn_out > 0 && tally.edits[2].worn_out > 0);
    }
}

static void edits_of_unbounded_maps(void)
{
    Series lines = {
        .name = "edited lines", .generate = generate_unbounded, .probe_effort = 1, .edits = 6};
    Series sites = {.name = "edited sites",
                    .generate = generate_sites,
                    .probe_effort = 1,
                    .is_large = true,
                    .edits = 6};
    Tally tally = {0};

    if (run_edits(lines, 5, 9, &tally) && run_edits(sites, 5, 9, &tally))
        CHECK(tally.edits[0].reaches[EDIT_REBUILT_ALL] > 100);
}

static void rays_and_lines(void)
{
    Series series = {.name = "lines",
                     .generate = generate_unbounded,
                     .probe_effort = 2,
                     .judge = judge_unbounded};
    Tally tally = {0};

    if (run(series, 25, 27, &tally))
        CHECK(tally.past_doubles > 0);
}

static void voronoi_diagrams(void)
{
    Series series = {.name = "sites",
                     .generate = generate_sites,
                     .probe_effort = 4,
                     .is_large = true,
                     .judge = judge_voronoi};
    Tally tally = {0};

    if (run_both(series, 35, 36, &tally)) {
        tally_print(&tally);
        CHECK(tally.at_vertices > tally.probes / 200);
        CHECK(tally.on_edges > tally.probes / 100);
        CHECK(tally.past_doubles > 0);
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
    RUN(edits_of_small_maps);
    RUN(edits_of_medium_maps);
    RUN(edits_wear_indexes_out);
    RUN(edits_of_unbounded_maps);
    RUN(rays_and_lines);
    RUN(voronoi_diagrams);
    return tests_status();
}
