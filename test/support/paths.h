/* Holding the two verifiers of a search DAG's longest path against brute force. */
#ifndef PTLOC_TEST_SUPPORT_PATHS_H
#define PTLOC_TEST_SUPPORT_PATHS_H

#include "support/maps.h"

/*
 * Builds a DAG of the arrangement with each verifier, and checks that both report the longest path
 * that any query takes. Returns whether they do. Counts in *shorter each DAG in which that path is
 * shorter than the depth, which is where a verifier has something to get wrong.
 */
bool verifiers_find_longest_path(const Arrangement *arrangement, int64_t seed, size_t *shorter);

#endif
