/*
 * The checks of what a map exports, which all property tests share. Each returns whether
 * it held.
 */
#ifndef PTLOC_TEST_SUPPORT_EXPORTS_H
#define PTLOC_TEST_SUPPORT_EXPORTS_H

#include "map/map.h"
#include "subdivision/export/cell_view.h"

/* The first rule of validity that rings break, or NULL. */
const char *rings_fault(const Rings *rings, bool is_sphere);

/* Every edge's shape is empty, or is finite and has two different points. */
bool edge_shapes_are_valid(CellView *view);

/*
 * A face's shape is valid by support/polygons.h, and has about the face's area. If the face is
 * valid as first flattened, the shape is just that.
 */
bool face_shape_is_valid(CellView *view, uint32_t face);

/* Whether a face is so thin, as far as its area tells, that no location need be found in it. */
bool face_is_thin(CellView *view, uint32_t face);

/* Sets `at` to the location of a face of the view, and checks that the map finds the face there. */
bool face_has_location(const Map *map, const CellView *view, uint32_t face, Vec2 *at);

#endif
