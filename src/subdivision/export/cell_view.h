/*
 * A map's cells as a user sees them, for listing and export.
 *
 * In the plane those are the arrangement's own, less its rim. The sphere's chart is glued into a
 * globe: a subdivision of its own, whose vertices are in degrees and whose face 0 is not used.
 */
#ifndef PTLOC_SUBDIVISION_EXPORT_CELL_VIEW_H
#define PTLOC_SUBDIVISION_EXPORT_CELL_VIEW_H

#include "subdivision/export/rings.h"
#include "subdivision/subdivision.h"

/* It points into itself, and must not be moved. */
typedef struct Atlas {
    const Subdivision *source;
    const Subdivision *cells; /* the source, or its globe */
    Rings rings;

    Subdivision globe;
    VECTOR(double) areas; /* of each face of the globe */
    Indexes first_pieces; /* of each face of the globe: a face of the chart */
    Indexes entrances; /* of each: where a walk from the top left face first enters it, or NONE */
} Atlas;

void atlas_open(Atlas *atlas, const Subdivision *source);
void atlas_close(Atlas *atlas);

static inline bool atlas_is_globe(const Atlas *atlas)
{
    return atlas->cells != atlas->source;
}

static inline bool atlas_shows(const Atlas *atlas, Cell cell)
{
    return atlas_is_globe(atlas) ? cell.kind != CELL_FACE || cell.index != OUTER_FACE
                                 : arrangement_shows(&atlas->cells->arrangement, cell);
}

/* The number in SQL of a cell that it shows. */
static inline uint32_t atlas_number(const Atlas *atlas, Cell cell)
{
    return cell_number(arrangement_seen(&atlas->cells->arrangement, cell));
}

/*
 * Sets the rings to a face's, the outer one first. Returns false if it has no such ring: the outer
 * face of the plane, or a face of the sphere that is not on the smaller side of any of its rings.
 */
bool atlas_trace_face(Atlas *atlas, uint32_t face);

/* Whether a face has an outer ring that needs no clipping. It may change the rings. */
bool atlas_is_bounded(Atlas *atlas, uint32_t face);

/* As face_area. */
double atlas_face_area(const Atlas *atlas, uint32_t face);

#endif
