/* A trial of a Voronoi diagram, against the distances to all its sites. */
#include "map/verify.h"
#include "property/plane/compare/compare.h"
#include "property/plane/dice.h"
#include "property/plane/oracle/frame.h"
#include "property/plane/oracle/voronoi.h"
#include "property/plane/scenes/probes.h"
#include "property/plane/trial.h"
#include "support/check.h"

/* The oracle's edges take cubic time. */
#define SITES_SURVEYED 24

/* The point that is as far from three sites, which is a vertex if no other site is nearer. */
static void add_circumcentre(Points *probes, const Oracle *oracle)
{
    const Points *sites = &oracle->corners;
    size_t first = dice_below(sites->count - 2);
    size_t third = first + 2 + dice_below(sites->count - 2 - first);
    OracleSegments bisectors = {0};

    list_add(&bisectors, bisector(sites->items[first], sites->items[first + 1]));
    list_add(&bisectors, bisector(sites->items[first], sites->items[third]));
    Points centres = crossings_of_lines(&bisectors);

    if (centres.count > 0 && nearest_sites(oracle, centres.items[0]).place == AT_VERTEX)
        probes_add_around(probes, centres.items[0]);
}

/* Sites that are next in their order often have cells that touch. */
static void add_ties(Points *probes, const Oracle *oracle)
{
    const Points *sites = &oracle->corners;
    size_t first = dice_below(sites->count - 1);
    OracleSegment line = bisector(sites->items[first], sites->items[first + 1]);

    probes_add_around(probes, line.from);
    probes_add_far_along(probes, line.from, line.to);
    for (int i = 0; sites->count > 2 && i < 12; i++)
        add_circumcentre(probes, oracle);
}

static bool probe(const Series *series, const Subjects *subjects, const Oracle *oracle,
                  Tally *tally)
{
    Points probes = probes_draw(oracle, 1);
    bool same = true;

    for (size_t i = 0; oracle->corners.count > 1 && i < series->probe_effort; i++)
        add_ties(&probes, oracle);
    list_sort_distinct(&probes, point_order);
    for (size_t i = 0; same && i < probes.count; i++) {
        size_t mark = pool_mark();
        Answer answer = nearest_sites(oracle, probes.items[i]);

        tally_probe(tally, oracle, probes.items[i], &answer);
        same = compare_answers(subjects, probes.items[i], &answer);
        pool_release(mark);
    }
    return same && (oracle->corners.count > SITES_SURVEYED ||
                    compare_voronoi_proximity(subjects, oracle, &probes, tally));
}

/* With one more vertex at infinity, the edges are connected. */
static bool has_cell_for_each_site(const Arrangement *arrangement, size_t sites)
{
    return CHECK(arrangement_visible_count(arrangement, CELL_FACE) == sites) &&
           CHECK(arrangement_visible_count(arrangement, CELL_VERTEX) + sites ==
                 arrangement_visible_count(arrangement, CELL_EDGE) + 1);
}

bool judge_voronoi(const Series *series, const Scene *scene, Tally *tally)
{
    Oracle oracle = oracle_of_scene(scene);
    Subjects subjects = subjects_of_scene(scene);
    const Subject *any = &dice_item(&subjects);
    const Arrangement *arrangement = &any->map.subdivision.arrangement;

    tally_scene(tally, &subjects);
    bool passed = dcel_is_sound(&arrangement->dcel) &&
                  has_cell_for_each_site(arrangement, oracle.corners.count) &&
                  probe(series, &subjects, &oracle, tally) && compare_bytes(any, scene) &&
                  clipped_faces_fill_box(&any->map) && compare_paths(any, tally) &&
                  compare_exports(&any->map, &oracle, nearest_sites);

    map_verify(&any->map);
    subjects_free(&subjects);
    return passed;
}
