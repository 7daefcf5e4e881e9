/* The method `ric`: a randomized incremental trapezoidal map of the whole arrangement. */
#include "index/dag.h"

static void ric_build(const Arrangement *arrangement, const IndexSettings *settings, Bytes *index)
{
    Indexes elements = {0};

    list_elements(&arrangement->dcel, &elements);
    dag_build(arrangement, &elements, settings->seed,
              dag_bounds(elements.count, settings->guarantee), index);
    vector_free(&elements);
}

const Method RIC_METHOD = {"ric", 1, ric_build, dag_locate, dag_describe};
