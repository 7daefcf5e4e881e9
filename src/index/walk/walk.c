/*
 * The method `walk`: no index, and a walk down the vertical line through the point, from the outer
 * face (Haran, 2006, section 3.2). The time is linear in the boundaries of the faces entered.
 *
 * In each face the walk jumps to the lowest boundary edge above the point, so no face is entered
 * twice.
 */
#include "index/ray.h"

static inline Cell walk_search(Probe probe, const void *index)
{
    const Dcel *dcel = &probe.arrangement->dcel;

    (void)index;
    for (uint32_t face = OUTER_FACE;;) {
        Ray ray = ray_make(probe, ABOVE);

        ray_scan_face(&ray, face);
        if (ray.held != NONE)
            return element_cell(ray.held);
        if (ray.edge == NONE || dcel_face_below(dcel, ray.edge) == face)
            return face_cell(face);
        host_check_interrupt();
        face = dcel_face_below(dcel, ray.edge);
    }
}

DEFINE_SEARCH(walk)

const Method WALK_METHOD = {.name = "walk",
                            .version = 1,
                            .serves = KIND_UNBOUNDED | KIND_CURVED,
                            .locate = walk_locate,
                            .explain = walk_explain};
