/*
 * A map's cells as a user sees them, for listing and export.
 *
 * In the plane they are the arrangement's own, less any frame. The chart of a surface with a seam
 * is glued into a subdivision of its own (glue.h), whose vertices are in the user's coordinates and
 * whose face 0 is not used.
 */
#ifndef PTLOC_SUBDIVISION_EXPORT_CELL_VIEW_H
#define PTLOC_SUBDIVISION_EXPORT_CELL_VIEW_H

#include "subdivision/export/glue.h"
#include "subdivision/export/rings.h"
#include "surface/surface.h"

/* A view borrows its source. It points into itself, and so must not be moved. */
typedef struct CellView {
    const Subdivision *source;
    const Subdivision *cells; /* the source, or `glued` if the surface has a seam, or the next */
    Rings rings;

    /* Only for a dissolved view. All but the Dcel is borrowed. */
    Subdivision dissolved;
    Indexes merged; /* as dissolve.h has it */

    /* The rest is only for a surface with a seam, but a dissolved view has `areas` too. */
    Subdivision glued;
    Flags is_corner;     /* whether each glued vertex is a corner of a shape */
    Indexes next_pieces; /* for each face of the chart, the next of the same glued face, or NONE */

    /* These are indexed by glued face. */
    Areas areas;          /* the face's area */
    Indexes first_pieces; /* the first face of the chart that is part of it */
    Indexes entrances;    /* the half-edge where a walk from the top left enters it, or NONE */
} CellView;

void cell_view_open(CellView *view, const Subdivision *source);

/* In this view, neighbouring faces that the same zones cover are one. It serves only for faces. */
void cell_view_open_dissolved(CellView *view, const Subdivision *source);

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

/* The number in SQL of a cell that the view shows. */
static inline uint32_t cell_view_number(const CellView *view, Cell cell)
{
    return cell_number(arrangement_visible_cell(&view->cells->arrangement, cell));
}

/*
 * Sets the view's rings to a face's, the outer one first. Returns false if the face has no outer
 * ring, like the outer face of the plane, or a face of the sphere that is not on the smaller side
 * of any of its rings.
 */
bool cell_view_face_rings(CellView *view, uint32_t face);

/* Whether the view's rings were made from any arc, or any vertex that doubles do not hold. */
bool cell_view_rings_are_rounded(const CellView *view);

/* Whether a face has an outer ring that needs no clipping. This may change the view's rings. */
bool cell_view_is_bounded(CellView *view, uint32_t face);

/* The area of a face of the view, in the surface's units. It is infinite for an unbounded one. */
double cell_view_face_area(const CellView *view, uint32_t face);

#endif
