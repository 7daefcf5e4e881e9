/* An edge or a vertex in 32 bits, as indexes store them. */
#ifndef PTLOC_ARRANGEMENT_ELEMENT_H
#define PTLOC_ARRANGEMENT_ELEMENT_H

#include "arrangement/arrangement.h"

typedef uint32_t Element;

static inline Element element_of_edge(uint32_t edge)
{
    return 2 * edge + 1;
}

static inline Element element_of_vertex(uint32_t vertex)
{
    return 2 * vertex;
}

static inline bool element_is_edge(Element element)
{
    return element % 2 == 1;
}

static inline uint32_t element_index(Element element)
{
    return element / 2;
}

static inline Cell element_cell(Element element)
{
    return (Cell){element_is_edge(element) ? CELL_EDGE : CELL_VERTEX, element_index(element)};
}

/* The element of a cell, or NONE for a face. */
static inline Element cell_element(Cell cell)
{
    return cell.kind == CELL_FACE   ? NONE
           : cell.kind == CELL_EDGE ? element_of_edge(cell.index)
                                    : element_of_vertex(cell.index);
}

/* The element's first and last vertex. */
static inline Span element_span(const Dcel *dcel, Element element)
{
    uint32_t index = element_index(element);

    return element_is_edge(element) ? dcel->edges.items[index] : (Span){index, index};
}

/* Bounds that hold the exact element. They may be infinite. */
static inline Bounds element_bounds(const Arrangement *arrangement, Element element)
{
    uint32_t index = element_index(element);
    Curve curve = element_is_edge(element) && edge_is_arc(arrangement, index)
                      ? arrangement_curve(arrangement, index)
                      : curve_in(&arrangement->vertices, element_span(&arrangement->dcel, element));

    return curve_bounds(&curve);
}

/* Lists what an index has to hold: every edge and every isolated vertex. */
static inline void list_elements(const Dcel *dcel, Indexes *elements)
{
    vector_reserve(elements, dcel->edges.count);
    for (uint32_t edge = 0; edge < dcel_edge_count(dcel); edge++)
        vector_push(elements, element_of_edge(edge));
    for (uint32_t vertex = 0; vertex < dcel_vertex_count(dcel); vertex++) {
        if (dcel_is_isolated(dcel, vertex))
            vector_push(elements, element_of_vertex(vertex));
    }
}

/*
 * A cursor steps through the elements on a face's boundary without allocating. An edge comes once
 * for each of its sides that lies in the face.
 */
typedef struct FaceCursor {
    uint32_t boundary;
    uint32_t end;
    uint32_t half_edge; /* the next half-edge of the boundary, or NONE before its first */
} FaceCursor;

static inline FaceCursor face_cursor(const Dcel *dcel, uint32_t face)
{
    return (FaceCursor){dcel->boundary_starts.items[face], dcel->boundary_starts.items[face + 1],
                        NONE};
}

/* The next element, or NONE after the last. */
static inline Element face_cursor_next(const Dcel *dcel, FaceCursor *cursor)
{
    if (cursor->boundary == cursor->end)
        return NONE;
    uint32_t first = dcel->boundaries.items[cursor->boundary];
    uint32_t half_edge = cursor->half_edge == NONE ? first : cursor->half_edge;

    cursor->half_edge = first & ISOLATED ? first : dcel->half_edges.items[half_edge].next;
    if (cursor->half_edge == first) {
        cursor->boundary++;
        cursor->half_edge = NONE;
    }
    return first & ISOLATED ? element_of_vertex(first & ~ISOLATED) : element_of_edge(half_edge / 2);
}

#endif
