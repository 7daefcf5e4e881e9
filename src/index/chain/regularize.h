/* Makes an arrangement regular, so that chains can cover it. */
#ifndef PTLOC_INDEX_CHAIN_REGULARIZE_H
#define PTLOC_INDEX_CHAIN_REGULARIZE_H

#include "index/chain/chains.h"

/*
 * Fills an empty `links` with the edges, and with diagonals such that a link ends at every vertex
 * but the first and starts at every vertex but the last. They are sorted by their first vertex,
 * then from bottom to top, and belong to no chains yet.
 */
void regularize(const Arrangement *arrangement, ChainLinks *links);

#endif
