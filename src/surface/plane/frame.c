/* Adding the frame at infinity before the sweep, and hiding it afterwards. */
#include "geometry/frame.h"

#include "arrangement/identify.h"
#include "surface/plane/plane.h"

Piece frame_add(Decomposition *decomposition)
{
    Conic none = conic_of_line((Homogeneous){EXACT_ZERO, EXACT_ZERO, EXACT_ONE});
    uint32_t columns =
        equation_add(&decomposition->points.equations, EQUATION_COLUMN, &none, (Vec2){0, 0});
    uint32_t rows =
        equation_add(&decomposition->points.equations, EQUATION_ROW, &none, (Vec2){0, 0});
    uint32_t first = vector_size(&decomposition->points.rounded);
    Piece sides[] = {{{first, first + 2}, support_of_equation(rows, -1)},
                     {{first + 1, first + 3}, support_of_equation(rows, 1)},
                     {{first, first + 1}, support_of_equation(columns, -1)},
                     {{first + 2, first + 3}, support_of_equation(columns, 1)}};

    for (int i = 0; i < 4; i++) {
        Recipe recipe;

        decomposition_add_point(decomposition, far_corner(i < 2 ? -1 : 1, i % 2 ? 1 : -1, &recipe));
        vector_push(&decomposition->pieces, (OwnedPiece){sides[i], {EMPTY_SET, EMPTY_SET}});
    }
    return sides[0];
}

uint32_t frame_add_end(Decomposition *decomposition, Span line, int end)
{
    Recipe recipe;

    return decomposition_add_point(decomposition,
                                   far_end_of_line(&decomposition->points, line, end, &recipe));
}

/* The clip box reaches half of the longer side beyond what is shown, in each direction. */
static Bounds clip_around(Bounds shown)
{
    double margin = fmax(bounds_half_size(shown), bounds_magnitude(shown) * 0x1p-30);

    return bounds_widened(shown, margin > 0 ? margin : 1);
}

void frame_hide(Arrangement *arrangement, const Owners *edge_owners, Bounds shown)
{
    const Dcel *dcel = &arrangement->dcel;
    Domain *domain = arrangement->domain.items;

    domain->clip = clip_around(shown);
    identify_begin(arrangement);
    for (uint32_t vertex = 0; vertex < dcel_vertex_count(dcel); vertex++) {
        Position point = arrangement_vertex(arrangement, vertex);

        if (!position_is(&point, RECIPE_FAR))
            identify_as_next(arrangement, vertex_cell(vertex));
    }
    for (uint32_t edge = 0; edge < dcel_edge_count(dcel); edge++) {
        if (edge_is_drawn(edge_owners, edge))
            identify_as_next(arrangement, edge_cell(edge));
    }

    /* With no visible edge, as around a single site, the only face is the outer face, 0. */
    domain->first_face = domain->counts[CELL_EDGE] > 0;
    for (uint32_t face = 1; face < dcel_face_count(dcel); face++)
        identify_as_next(arrangement, face_cell(face));
}
