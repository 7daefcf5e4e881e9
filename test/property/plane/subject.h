/* The product's side of a trial: maps built from a scene's text, then stored and opened again. */
#ifndef PTLOC_TEST_PROPERTY_PLANE_SUBJECT_H
#define PTLOC_TEST_PROPERTY_PLANE_SUBJECT_H

#include "map/stored.h"
#include "property/plane/scenes/scene.h"

typedef struct Subject {
    const char *name; /* its options */
    StoredHeader *stored;
    size_t size;
    Map map; /* borrows `stored` */
} Subject;

typedef LIST(Subject) Subjects;

/* The caller frees it. */
Layer layer_of_scene(const Scene *scene);

/* Each of these makes a subject that the caller frees. The first frees the map it is given. */
Subject subject_of_map(Map *map);
Subject subject_of_layer(const Layer *layer, Options options);
Subject subject_of_scene(const Scene *scene, Options options);
void subject_free(Subject *subject);

bool method_serves(const Method *method, const Scene *scene);

/*
 * Adds a scene's layer under a method, and if that has an index also with other options
 * and tuned.
 */
void subjects_add(Subjects *subjects, const Scene *scene, const Layer *layer, const Method *method);

/* The same for every method that serves the scene. The first is `naive`. */
Subjects subjects_of_scene(const Scene *scene);

void subjects_free(Subjects *subjects);

/* A point as the product takes it: as doubles where it can, or else read as an exact_point. */
Position subject_position(Arena *arena, Point point);

#endif
