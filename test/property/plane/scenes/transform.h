/* Moving a scene to where floating-point filters and grids are most likely to go wrong. */
#ifndef PTLOC_TEST_PROPERTY_PLANE_SCENES_TRANSFORM_H
#define PTLOC_TEST_PROPERTY_PLANE_SCENES_TRANSFORM_H

#include "property/plane/scenes/scene.h"

/* Each leaves every corner within the range of doubles. */
typedef struct Transform {
    const char *name;
    void (*apply)(Scene *scene);
} Transform;

typedef struct Transforms {
    const Transform *items;
    size_t count;
} Transforms;

/* These round nothing, so they keep every coincidence and every tie between areas. */
extern const Transforms EXACT_TRANSFORMS;

/* These round to doubles, so they turn many coincidences into near misses. */
extern const Transforms ROUNDING_TRANSFORMS;

/*
 * These take a scene about 1 wide to where products of differences begin to underflow or
 * overflow.
 */
extern const Transforms BRINK_TRANSFORMS;

#endif
