/* A scene: the rows that a map is built from, with exact coordinates. All of it is in the pool. */
#ifndef PTLOC_TEST_PROPERTY_PLANE_SCENES_SCENE_H
#define PTLOC_TEST_PROPERTY_PLANE_SCENES_SCENE_H

#include "property/plane/ratio.h"

typedef enum ShapeKind {
    SHAPE_POINT,
    SHAPE_LINE,
    SHAPE_POLYGON,
    SHAPE_RAY,    /* from one point through another */
    SHAPE_ENDLESS /* the line through two points */
} ShapeKind;

/* A polygon's paths are its rings, closed or not. The others have one path. No path is empty. */
typedef struct Shape {
    ShapeKind kind;
    LIST(Points) paths;
} Shape;

typedef struct Row {
    LIST(Shape) shapes;
    int64_t id;
    const char *label;
    bool negative_zeros; /* writes 0 with a minus sign */
} Row;

typedef enum SceneNaming {
    SCENE_IDS,
    SCENE_LABELS,
    SCENE_FACES,
    SCENE_NAMINGS
} SceneNaming;

typedef struct Scene {
    SceneNaming naming;
    bool is_voronoi;
    bool labels_have_ids; /* as after edits; otherwise they are numbered in byte order */
    LIST(Row) rows;
} Scene;

Shape shape_of_path(ShapeKind kind, Points path);

/* Adds a row of one shape, under an id that no row has yet. */
void scene_add(Scene *scene, Shape shape);

typedef Point (*Motion)(Point point, const void *context);

/* A copy with every corner moved. */
Row row_moved(const Row *row, Motion motion, const void *context);
void scene_move(Scene *scene, Motion motion, const void *context);

void row_list_corners(const Row *row, Points *corners);
Points scene_corners(const Scene *scene);
bool scene_is_unbounded(const Scene *scene);

/* Turns into points what the product would refuse: a ray of no direction, or any other site. */
void scene_make_legal(Scene *scene);

PointBounds scene_bounds(const Scene *scene);

/* Replaces small ids by awkward ids and labels. Rows that shared an id still do. */
void scene_name(Scene *scene, SceneNaming naming);

Scene scene_shuffled(const Scene *scene);

/* Both read back exactly: a double has 17 digits, and any other number is a fraction. */
const char *row_wkt(const Row *row);
const char *point_wkt(Point point);

/* Prints the rows as diagnostics. */
void scene_print(const Scene *scene);

#endif
