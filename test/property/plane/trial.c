/* A trial depends on the seed, the name of its series and its round, and on nothing before it. */
#include "property/plane/trial.h"

#include <inttypes.h>
#include <stdio.h>

#include "map/verify.h"
#include "property/plane/compare/compare.h"
#include "property/plane/dice.h"
#include "property/plane/scenes/probes.h"
#include "support/check.h"

typedef struct Trial {
    const Series *series;
    Tally *tally;
    Scene scene;
    bool passed;
} Trial;

static bool probe(const Series *series, Tally *tally, const Subjects *subjects,
                  const Oracle *oracle)
{
    Points probes = probes_draw(oracle, series->probe_effort);
    Pieces pieces;
    bool same = pieces_make(&pieces, subjects->items);

    pieces_add_probes(&pieces, &oracle->corners, &probes);
    for (size_t i = 0; same && i < probes.count; i++) {
        size_t mark = pool_mark();
        Answer answer = oracle_answer(oracle, probes.items[i]);

        tally_probe(tally, oracle, probes.items[i], &answer);
        same = compare_answers(subjects, probes.items[i], &answer) &&
               compare_zones(&pieces, probes.items[i], &answer) &&
               (!dice_one_in(series->is_large ? 16 : 4) ||
                compare_reach(subjects, &pieces, oracle, probes.items[i], &answer));
        pool_release(mark);
    }
    same = same && compare_proximity(subjects, &pieces, oracle, &probes, tally) &&
           (!oracle->is_complete || compare_zone_shapes(&dice_item(&pieces.in_sheets).map, oracle));
    return pieces_finish(&pieces) && same;
}

static bool judge_bounded(const Series *series, const Scene *scene, Tally *tally)
{
    Subjects subjects = subjects_of_scene(scene);
    Oracle oracle = oracle_of_scene(scene);
    bool sound = true;

    if (!series->is_large)
        oracle_complete(&oracle);
    tally_scene(tally, &subjects);
    for (size_t i = 0; sound && i < subjects.count; i++)
        sound = dcel_is_sound(&subjects.items[i].map.subdivision.arrangement.dcel) &&
                compare_structure(&subjects.items[i], &oracle);
    sound = sound && probe(series, tally, &subjects, &oracle) &&
            compare_bytes(&dice_item(&subjects), scene) && compare_paths(subjects.items, tally) &&
            compare_exports(&subjects.items[0].map, &oracle, oracle_answer);
    map_verify(&dice_item(&subjects).map);
    subjects_free(&subjects);
    return sound;
}

static void judge(void *context)
{
    Trial *trial = context;
    Judge own = trial->series->judge;

    trial->passed = (own ? own : judge_bounded)(trial->series, &trial->scene, trial->tally);
}

static bool run_round(const Series *series, Tally *tally, uint64_t seed, size_t round)
{
    const Transform *transform = &series->transforms->items[round % series->transforms->count];
    Trial trial = {.series = series, .tally = tally};

    dice_seed(seed, series->name, round);
    trial.scene = series->generate();
    transform->apply(&trial.scene);
    scene_make_legal(&trial.scene);
    scene_name(&trial.scene,
               (SceneNaming)dice_below(series->is_large ? SCENE_FACES : SCENE_NAMINGS));
    Outcome outcome = host_try(judge, &trial);

    if (CHECK_THAT(outcome.ending == ENDED_NORMALLY, "error: %s", outcome.message) && trial.passed)
        return true;
    printf("# PTLOC_SEED=%" PRIu64 ", series \"%s\", round %zu, transform \"%s\":\n", seed,
           series->name, round, transform->name);
    scene_print(&trial.scene);
    return false;
}

bool series_run(const Series *series, Tally *tally)
{
    uint64_t seed = run_seed();
    size_t rounds = series->rounds * run_rounds();
    bool passed = true;

    for (size_t round = 0; passed && round < rounds; round++) {
        size_t mark = pool_mark();

        passed = run_round(series, tally, seed, round);
        pool_release(mark);
    }
    return passed;
}
