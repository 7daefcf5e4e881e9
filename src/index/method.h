/*
 * The table of operations that every point-location method implements.
 *
 * An index is a flat block of bytes without pointers, aligned to 8, which is searched in place.
 * Every method finds the same cell for the same point.
 */
#ifndef PTLOC_INDEX_METHOD_H
#define PTLOC_INDEX_METHOD_H

#include "arrangement/change.h"
#include "index/probe.h"

/* The measure that a randomized build checks before it accepts its result. */
typedef enum Guarantee {
    GUARANTEE_DEPTH,
    GUARANTEE_PATHS,
    GUARANTEE_PLY,
    GUARANTEE_NONE
} Guarantee;

typedef enum Generator {
    GENERATOR_VERTICES,
    GENERATOR_MIDPOINTS,
    GENERATOR_RANDOM,
    GENERATOR_GRID,
    GENERATOR_HALTON
} Generator;

typedef struct IndexSettings {
    int64_t seed;
    Guarantee guarantee;
    Generator generator;
    uint32_t count; /* the number of landmarks; 0 for the generator's default */
    Vec2s sample;   /* points like the expected queries; empty if the index is not tuned */
} IndexSettings;

typedef struct Figure {
    const char *name;
    int64_t value;
} Figure;

typedef VECTOR(Figure) Figures;

#define METHOD_BATCH_MAX 256

#define ROOT_NODE (NO_NODE - 1)

typedef struct GraphLink {
    NodeId child;
    const char *label; /* a constant, or NULL */
} GraphLink;

typedef struct GraphNode {
    const Arrangement *arrangement; /* for the names of cells */
    char label[96];
    VECTOR(GraphLink) links;
} GraphNode;

void graph_node_label(GraphNode *node, const char *format, ...) PRINTF_LIKE(2, 3);

/* Operations that a method has no use for are NULL. */
typedef struct Method {
    const char *name;

    /* The version must rise when the layout changes. Stored maps then get a new index on load. */
    uint32_t version;

    /* The kinds of map that the method serves, besides plain ones. */
    MapKind serves;

    /* Whether `build` heeds a sample. */
    bool is_tunable;

    /* Fills an empty `index`. Equal arrangements and settings give equal bytes. */
    void (*build)(const Arrangement *arrangement, const IndexSettings *settings, Bytes *index);

    /*
     * Fills an empty `index` from the one before an edit of a plain map. Returns false, whatever it
     * has written, if the result would exceed one of the method's bounds. Without this operation,
     * an edit builds the index again.
     */
    bool (*update)(const void *before, const Change *change, const IndexSettings *settings,
                   Bytes *index);

    /* The cell that holds a point, whose exact coordinates must be finite. */
    Cell (*locate)(const Arrangement *arrangement, const void *index, const Position *point);
    Cell (*explain)(Probe probe, const void *index);

    /*
     * Short cuts through `locate`, for a point's rounded coordinates and for up to METHOD_BATCH_MAX
     * points. They give a point's face where that is quick to tell, and otherwise NONE. A point
     * that is not finite is in the outer face, or gives NONE.
     */
    uint32_t (*find_face)(const void *index, Vec2 at);
    void (*find_faces)(const void *index, const Vec2 *points, size_t count, uint32_t *faces);

    /* The same where each point has an index of its own, as built. Sheets need this. */
    void (*find_in_each)(const void *const *indexes, const Vec2 *points, size_t count,
                         uint32_t *faces);

    /*
     * The first edge that a vertical ray meets, as ray.h defines it. Without this operation, the
     * faces around the located cell are scanned.
     */
    uint32_t (*shoot)(Probe probe, const void *index, Side direction);

    /* Appends the method's own figures for ptloc_info. */
    void (*describe)(const void *index, Figures *figures);

    /* Labels a node, the first being ROOT_NODE, and appends its links. */
    void (*graph)(const void *index, NodeId id, GraphNode *node);
} Method;

extern const Method AUTO_METHOD;
extern const Method RIC_METHOD;
extern const Method LANDMARKS_METHOD;
extern const Method KIRKPATRICK_METHOD;
extern const Method TRIANGULATION_METHOD;
extern const Method SLAB_METHOD;
extern const Method CHAIN_METHOD;
extern const Method FUSION_METHOD;
extern const Method WALK_METHOD;
extern const Method NAIVE_METHOD;

/* All methods, with the default first and NULL last. */
extern const Method *const METHODS[];

#endif
