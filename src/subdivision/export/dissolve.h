/*
 * Dissolving the borders between faces of the same class, such as those that the same zones cover.
 */
#ifndef PTLOC_SUBDIVISION_EXPORT_DISSOLVE_H
#define PTLOC_SUBDIVISION_EXPORT_DISSOLVE_H

#include "subdivision/subdivision.h"

/* Faces of this class are not merged. */
#define KEPT_APART EMPTY_SET

/*
 * Fills a zeroed Dcel with other links between the half-edges of `dcel`, and `merged` with the face
 * that each face has become part of: the first of them. The others are left without a boundary. The
 * result borrows its edges, and serves only to walk around faces.
 */
void dissolve(Dcel *result, Indexes *merged, const Dcel *dcel, const uint32_t *classes);

#endif
