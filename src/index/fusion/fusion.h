/*
 * The index of the method `fusion`: fusion trees over a chain of random samples, as in Zhang, Yu
 * and Dai, "On Implementing an o(log n) Planar Point Location Algorithm" (2007), which follows Chan
 * and Patrascu (2006). It has O(n) size. Its samples are decomposed as in ric/trapezoids.h, and
 * under that file's bounds it is built in expected O(n log n) time.
 *
 * The paper's o(log n) query needs nodes whose number of keys grows with n. Here a node has eight
 * keys and a sample one element in 64, so a query takes expected Theta(log n) time.
 *
 * Each level is a sample of the one below, and the lowest is the whole map. A search that knows its
 * trapezoid in one level's decomposition finds that in the next by fusion trees over the elements
 * in conflict with it: 1-d trees of vertices choose a slab, and 2-d trees of edges a gap in it.
 * For any point, a level takes an expected O(1) nodes, and there are log(n) / log(SAMPLE_RATIO).
 *
 * All trees are made of one kind of node, and a tree's leaves link straight to the next roots.
 */
#ifndef PTLOC_INDEX_FUSION_FUSION_H
#define PTLOC_INDEX_FUSION_FUSION_H

#include "index/fusion/packed.h"
#include "index/fusion/sample.h"
#include "index/method.h"

/* Marks a link that holds a face. Any other link is a node's offset, in 64-bit words. */
#define FUSION_FACE (UINT32_C(1) << 31)

/* The start of the index. The nodes follow it. */
typedef struct Fusion {
    Rulers rulers;
    uint32_t root;
    uint32_t levels;
    uint32_t vertex_nodes;
    uint32_t edge_nodes;
    uint32_t depth; /* the most nodes on any path */
    uint32_t conflicts;
    uint32_t longest_list;
    uint32_t rebuilds;
} Fusion;

/*
 * The keys are all vertices or all edges, in order. After them come count + 1 links, one for each
 * gap, and then a PackedVertices or a PackedEdges if the node has one.
 */
typedef struct FusionNode {
    uint16_t count;
    uint16_t is_packed;
    Element keys[];
} FusionNode;

static inline const FusionNode *fusion_node(const Fusion *fusion, uint32_t link)
{
    return (const void *)((const uint64_t *)fusion + link);
}

static inline const uint32_t *fusion_links(const FusionNode *node)
{
    return node->keys + node->count;
}

static inline const void *fusion_packed(const FusionNode *node)
{
    return fusion_links(node) + node->count + 1;
}

/* Fills an empty `index`. */
void fusion_build_within(const Arrangement *arrangement, int64_t seed, SampleBounds bounds,
                         Bytes *index);

#endif
