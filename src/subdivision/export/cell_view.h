/*
 * A map's cells as a user sees them, for listing and export.
 *
 * In the plane those are the arrangement's own, less its rim. The sphere's chart is glued into a
 * glued: a subdivision of its own, whose vertices are in degrees and whose face 0 is not used.
 */
#ifndef PTLOC_SUBDIVISION_EXPORT_CELL_VIEW_H
#define PTLOC_SUBDIVISION_EXPORT_CELL_VIEW_H

#include "subdivision/export/rings.h"
#include "subdivision/subdivision.h"
#include "surface/surface.h"

/* It points into itself, and must not be moved. */
typedef struct CellView {
    const Subdivision *source;
    const Subdivision *cells; /* the source, or its glued */
    Rings rings;

    Subdivision glued;
    Areas areas;          /* of each face of the glued */
    Indexes first_pieces; /* of each face of the glued: a face of the chart */
    Indexes entrances; /* of each: where a walk from the top left face first enters it, or NONE */
} CellView;

void cell_view_open(CellView *view, const Subdivision *source);
void cell_view_close(CellView *view);

static inline bool cell_view_is_glued(const CellView *view)
{
    return arrangement_is(&view->source->arrangement, KIND_SEAMED);
}

static inline bool cell_view_shows(const CellView *view, Cell cell)
{
    return cell_view_is_glued(view) ? cell.kind != CELL_FACE || cell.index != OUTER_FACE
                                    : arrangement_shows(&view->cells->arrangement, cell);
}

/* The number in SQL of a cell that it shows. */
static inline uint32_t cell_view_number(const CellView *view, Cell cell)
{
    return cell_number(arrangement_visible_cell(&view->cells->arrangement, cell));
}

/*
 * Sets the rings to a face's, the outer one first. Returns false if it has no such ring: the outer
 * face of the plane, or a face of the sphere that is not on the smaller side of any of its rings.
 */
bool cell_view_face_rings(CellView *view, uint32_t face);

/* Whether a face has an outer ring that needs no clipping. It may change the rings. */
bool cell_view_is_bounded(CellView *view, uint32_t face);

/* As face_area. */
double cell_view_face_area(const CellView *view, uint32_t face);

#endif
