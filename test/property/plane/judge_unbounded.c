/* A trial of a scene with rays and lines, against the oracle in a frame. */
#include "base/limits.h"
#include "map/verify.h"
#include "property/plane/compare/compare.h"
#include "property/plane/dice.h"
#include "property/plane/oracle/frame.h"
#include "property/plane/scenes/probes.h"
#include "property/plane/trial.h"
#include "support/check.h"

static Points draw_probes(const Scene *scene, size_t effort)
{
    Scene shortened = scene_shortened(scene);
    Oracle oracle = oracle_of_scene(&shortened);
    Points crossings = crossings_of_lines(&oracle.segments);
    Points probes = probes_draw(&oracle, effort);

    for (size_t i = 0; i < 2 * effort; i++) {
        OracleSegment segment = dice_item(&oracle.segments);

        if (point_compare(segment.from, segment.to) != 0)
            probes_add_far_along(&probes, segment.from, segment.to);
        if (crossings.count > 0)
            probes_add_around(&probes, dice_item(&crossings));
    }
    return probes;
}

/* Some point of each cell. That of the outer face is not used. */
static Point point_of_cell(const Oracle *oracle, Cell cell)
{
    if (cell.kind == CELL_VERTEX)
        return oracle->vertices.items[cell.index];
    if (cell.kind == CELL_FACE)
        return oracle->faces.items[cell.index].inner;
    OracleSegment edge = oracle->edges.items[cell.index].segment;

    return point_between(edge.from, edge.to, ratio(1, 2));
}

/*
 * Cells inside the frame are seen in order, faces from 1, and others not at all. Lists their
 * points.
 */
static bool sees_cells_in_frame(const Arrangement *arrangement, const Oracle *oracle,
                                Points *points)
{
    bool same = true;

    for (CellKind kind = CELL_FACE; same && kind <= CELL_VERTEX; kind++) {
        uint32_t first = kind == CELL_FACE;
        uint32_t next = first;

        for (Cell cell = {kind, first}; same && cell.index < arrangement_size(arrangement, kind);
             cell.index++) {
            Point point = point_of_cell(oracle, cell);
            bool is_seen = !oracle_is_on_frame(oracle, point);
            Cell seen = arrangement_visible_cell(arrangement, cell);

            same = CHECK_THAT(seen.kind == kind && seen.index == (is_seen ? next++ : NONE),
                              "%s %u is seen as %u", cell_kind_name(kind), cell.index, seen.index);
            if (is_seen && ratio_bits(point.x) <= LIMIT_FRACTION_BITS &&
                ratio_bits(point.y) <= LIMIT_FRACTION_BITS)
                list_add(points, point);
        }
        same = same && CHECK(arrangement_visible_count(arrangement, kind) == next - first);
    }
    return same;
}

/* The frame was chosen for the first probes only, so the others are not asked what is nearest. */
static bool probe(const Subjects *subjects, const Oracle *oracle, Points probes, Tally *tally)
{
    Pieces pieces;
    size_t framed = probes.count;
    bool same =
        pieces_make(&pieces, subjects->items) &&
        sees_cells_in_frame(&dice_item(subjects).map.subdivision.arrangement, oracle, &probes);

    for (size_t i = 0; same && i < probes.count; i++) {
        size_t mark = pool_mark();
        Answer answer = oracle_answer(oracle, probes.items[i]);

        tally_probe(tally, oracle, probes.items[i], &answer);
        same = compare_answers(subjects, probes.items[i], &answer) &&
               compare_zones(&pieces, probes.items[i], &answer) &&
               (i >= framed || !dice_one_in(4) ||
                compare_reach(subjects, &pieces, oracle, probes.items[i], &answer));
        pool_release(mark);
    }
    probes.count = framed;
    same = same && compare_proximity(subjects, &pieces, oracle, &probes, tally);
    return pieces_finish(&pieces) && same;
}

/* Faces that reach the frame are all infinitely large. */
static void widen_outer_zones(Oracle *oracle)
{
    Ratio area = ratio_multiply(ratio(8, 1), ratio_multiply(oracle->frame->x, oracle->frame->y));

    for (uint32_t i = 0; oracle->naming == SCENE_FACES && i < oracle->edges.count; i++) {
        const OracleEdge *edge = &oracle->edges.items[i];

        if (edge->above == 0 || edge->below == 0)
            oracle->zones.items[edge->above + edge->below - 1].area = area;
    }
}

bool judge_unbounded(const Series *series, const Scene *scene, Tally *tally)
{
    if (!scene_is_unbounded(scene))
        return true;
    Points probes = draw_probes(scene, series->probe_effort);
    Oracle oracle = oracle_in_frame(scene, &probes);
    Subjects subjects = subjects_of_scene(scene);
    const Subject *any = &dice_item(&subjects);

    oracle_complete(&oracle);
    widen_outer_zones(&oracle);
    tally_scene(tally, &subjects);
    bool passed = dcel_is_sound(&any->map.subdivision.arrangement.dcel) &&
                  compare_structure(any, &oracle) && probe(&subjects, &oracle, probes, tally) &&
                  compare_bytes(any, scene) && clipped_faces_fill_box(&any->map) &&
                  compare_paths(any, tally) && compare_exports(&any->map, &oracle, oracle_answer);

    map_verify(&any->map);
    subjects_free(&subjects);
    return passed;
}
