/*
 * A map's cells as a user sees them, for listing and export.
 *
 * In the plane they are the arrangement's own, less any frame. The chart of a surface with a seam
 * is glued into a subdivision of its own (glue.h), whose vertices are in the user's coordinates and
 * whose face 0 is not used. If that surface is flat, the rings of a face are still taken from the
 * chart. So a face is cut at the seam, as GeoJSON asks, and its polygons are valid in the plane.
 */
#ifndef PTLOC_SUBDIVISION_EXPORT_CELL_VIEW_H
#define PTLOC_SUBDIVISION_EXPORT_CELL_VIEW_H

#include "subdivision/export/glue.h"
#include "subdivision/export/rings.h"
#include "surface/seam.h"
#include "surface/surface.h"

/* A view borrows its source. It points into itself, and so must not be moved. */
typedef struct CellView {
    const Subdivision *source;
    const Subdivision *cells; /* the source, or `glued` if the surface has a seam, or the next */
    Rings rings;

    /* Only for a view that is dissolved, or cuts faces. All but the Dcel is borrowed. */
    Subdivision dissolved;
    Indexes merged; /* as dissolve.h has it */

    /* The rest is only for a surface with a seam, but a dissolved view has `areas` too. */
    Glued glued;
    FacePieces pieces;
    Rings piece_rings;

    /* These are indexed by glued face. */
    Areas areas;       /* the face's area */
    Indexes entrances; /* the half-edge where a walk from the top left enters it, or NONE */
} CellView;

void cell_view_open(CellView *view, const Subdivision *source);

/* In this view, neighbouring faces that the same zones cover are one. It serves only for faces. */
void cell_view_open_dissolved(CellView *view, const Subdivision *source);

void cell_view_close(CellView *view);

static inline bool cell_view_is_glued(const CellView *view)
{
    return view->pieces.first.count > 0;
}

static inline bool cell_view_cuts_faces(const CellView *view)
{
    const Arrangement *chart = &view->source->arrangement;

    return arrangement_is(chart, KIND_SEAMED) && chart->surface.type->is_flat;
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
 * of any of its rings. A face that is cut may have several polygons.
 */
bool cell_view_face_rings(CellView *view, uint32_t face);

/* Whether the view's rings were made from any arc, or any vertex that doubles do not hold. */
bool cell_view_rings_are_rounded(const CellView *view);

/* Whether a face has an outer ring that needs no clipping. This may change the view's rings. */
bool cell_view_is_bounded(CellView *view, uint32_t face);

/* The area of a face of the view, in the surface's units. It is infinite for an unbounded one. */
double cell_view_face_area(const CellView *view, uint32_t face);

#endif
