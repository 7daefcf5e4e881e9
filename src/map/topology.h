/*
 * The links and covers of an overlay's edges and vertices, and its sets of zones, as a short string
 * of bytes.
 *
 * As arrays they take 36 bytes an edge. But most vertices have two edges, and there one edge goes
 * on as the other ends: with the same faces and the same zones. So each number is predicted from
 * those before it, and only wrong predictions are written. Nothing is assumed of the overlay, and
 * no geometry is needed to read it back.
 */
#ifndef PTLOC_MAP_TOPOLOGY_H
#define PTLOC_MAP_TOPOLOGY_H

#include "map/map.h"

/* The vectors that the string stands for. */
#define TOPOLOGY_VECTORS(X)                                                                        \
    X(subdivision.arrangement.dcel.vertex_links)                                                   \
    X(subdivision.arrangement.dcel.edges)                                                          \
    X(subdivision.arrangement.dcel.half_edges)                                                     \
    X(subdivision.covers.of_cell[CELL_EDGE])                                                       \
    X(subdivision.covers.of_cell[CELL_VERTEX])                                                     \
    X(subdivision.covers.nodes)                                                                    \
    X(winners)

void topology_encode(const Map *map, Bytes *out);

/* Points those vectors into one new block, and returns that. The caller frees it with host_free. */
void *topology_decode(Map *map, const Bytes *in);

#endif
