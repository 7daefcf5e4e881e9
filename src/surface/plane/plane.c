/* The plane's row in the table of surfaces. */
#include "surface/plane/plane.h"

/* Pictures and exported shapes take in every finite vertex. */
static void plane_identify(const Decomposition *decomposition, Arrangement *arrangement,
                           const Owners *edge_owners)
{
    Bounds shown = decomposition->domain.window;

    for (uint32_t index = 0; index < dcel_vertex_count(&arrangement->dcel); index++) {
        Position vertex = arrangement_vertex(arrangement, index);

        if (!position_is(&vertex, RECIPE_FAR))
            bounds_include(&shown, bounds_clamp(FINITE_BOUNDS, vertex.at));
    }
    frame_hide(arrangement, edge_owners, shown);
}

static const SurfaceType PLANE = {.name = "plane",
                                  .noun = "the plane",
                                  .is_flat = true,
                                  .has_vertical_rays = true,
                                  .can_be_tiled = true,
                                  .kind = KIND_PLAIN,
                                  .admits = KIND_UNBOUNDED | KIND_CURVED,
                                  .decompose = plane_decompose,
                                  .identify = plane_identify,
                                  .area = region_area,
                                  .metric = &PLANE_METRIC,
                                  .estimator = &PLANE_ESTIMATOR};

const Surface PLANE_SURFACE = {.type = &PLANE};
