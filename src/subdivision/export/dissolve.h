/* Dissolving the borders between faces that the same zones cover. */
#ifndef PTLOC_SUBDIVISION_EXPORT_DISSOLVE_H
#define PTLOC_SUBDIVISION_EXPORT_DISSOLVE_H

#include "subdivision/subdivision.h"

/*
 * Fills a zeroed Dcel with other links between the source's half-edges, and `merged` with the face
 * that each face has become part of: the first of them. The others are left without a boundary. The
 * result borrows the source's edges, and serves only to walk around faces.
 */
void dissolve(Dcel *result, Indexes *merged, const Subdivision *source);

#endif
