/* Many searches of a DAG, one step of each in turn, so that their cache misses overlap. */
#include "index/ric/dag.h"

typedef struct Descent {
    Vec2 at; /* in the unit square */
    uint32_t link;
    uint32_t point;
} Descent;

void dag_find_faces(const Dag *dag, const Vec2 *points, const uint32_t *chosen, size_t count,
                    uint32_t *faces)
{
    Descent descents[METHOD_BATCH_MAX];
    size_t left = 0;

    for (size_t i = 0; i < count; i++) {
        descents[left] = (Descent){.link = dag->root, .point = chosen[i]};
        left += in_unit_square(&dag->square, points[chosen[i]], &descents[left].at);
    }
    for (size_t kept = 0; left > 0; left = kept, kept = 0) {
        for (size_t i = 0; i < left; i++) {
            Descent descent = descents[i];

            if (descent.link & DAG_FACE) {
                faces[descent.point] = descent.link == DAG_PATCH ? NONE : descent.link & ~DAG_FACE;
                continue;
            }
            const DagNode *node = &dag->nodes[descent.link];
            double height = dag_height(node, descent.at);

            descent.link = node->child[height > 0];
            prefetch(&dag->nodes[descent.link & ~DAG_FACE]);
            prefetch(&dag->nodes[descent.link & ~DAG_FACE].child[1]);
            descents[kept] = descent;
            kept += fabs(height) > DAG_TOLERANCE;
        }
    }
}
