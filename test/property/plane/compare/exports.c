/* Exported shapes against brute force, and the locations of faces against the oracle. */
#include "support/exports.h"

#include "property/plane/compare/compare.h"
#include "support/check.h"

/* A large map has only about this many of its locations put to the oracle, which is slow. */
#define LOCATIONS_ASKED 40

static bool oracle_has_face(const Oracle *oracle, Ask ask, const Covers *covers, uint32_t face,
                            Vec2 at)
{
    Point point = {ratio_of_double(at.x), ratio_of_double(at.y)};

    /* An oracle in a frame knows nothing of what lies beyond it. */
    if (oracle->frame && (ratio_compare(ratio_abs(point.x), oracle->frame->x) >= 0 ||
                          ratio_compare(ratio_abs(point.y), oracle->frame->y) >= 0))
        return true;
    Answer answer = ask(oracle, point);
    Indexes zones = {0};

    set_list(&covers->nodes, covers_get(covers, face_cell(face)), &zones);
    bool same = answer.place == IN_FACE && (answer.cell == UNKNOWN || answer.cell == face) &&
                answer.zones.count == zones.count;

    for (size_t i = 0; same && i < zones.count; i++)
        same = answer.zones.items[i] == zones.items[i];
    vector_free(&zones);
    return CHECK_THAT(same, "the oracle does not have (%.17g, %.17g) in face %u", at.x, at.y, face);
}

bool compare_exports(const Map *map, const Oracle *oracle, Ask ask)
{
    uint32_t count = dcel_face_count(&map->subdivision.arrangement.dcel);
    CellView view;

    cell_view_open(&view, &map->subdivision);
    bool sound = edge_shapes_are_valid(&view);

    for (uint32_t face = 1; sound && face < count; face++) {
        size_t mark = pool_mark();
        bool is_asked = face % (1 + count / LOCATIONS_ASKED) == 0;
        Vec2 at;

        sound = face_shape_is_valid(&view, face) &&
                (face_is_thin(&view, face) ||
                 (face_has_location(map, &view, face, &at) &&
                  (!is_asked || oracle_has_face(oracle, ask, &map->subdivision.covers, face, at))));
        pool_release(mark);
    }
    cell_view_close(&view);
    return sound;
}
