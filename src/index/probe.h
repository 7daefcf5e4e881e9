/*
 * A search in progress, and the record of its comparisons.
 *
 * Each method writes its search once, over a Probe. DEFINE_SEARCH compiles it twice: for locate,
 * with the trace a constant NULL so that all recording vanishes, and for explaining.
 */
#ifndef PTLOC_INDEX_PROBE_H
#define PTLOC_INDEX_PROBE_H

#include "arrangement/element.h"

/* Names a node of an index's graph. What the number means is up to the method. */
typedef uint64_t NodeId;

#define NO_NODE UINT64_MAX

/* The shape that a step leaves on a drawing of the map. */
typedef enum Trail {
    TRAIL_NONE,
    TRAIL_LINE, /* a segment, which may have no length */
    TRAIL_BOX,
    TRAIL_EDGE /* an edge of a map that is not plain, which may bend or reach infinity */
} Trail;

/* The node of the index and the place on the map that a step looked at. */
typedef struct Focus {
    NodeId node;
    Trail trail;
    Vec2 from;
    Vec2 to;
    uint32_t edge; /* for TRAIL_EDGE, in place of the two points */
} Focus;

static inline Focus focus_on_segment(NodeId node, Vec2 from, Vec2 to)
{
    return (Focus){.node = node, .trail = TRAIL_LINE, .from = from, .to = to};
}

typedef struct Step {
    Focus focus;
    const char *test; /* NULL for an arrival at a node, without a comparison */
    const char *outcome;
} Step;

typedef struct Trace Trace;

/* The step's strings last only for the call. */
struct Trace {
    void (*record)(Trace *trace, const Step *step);
};

typedef struct Probe {
    const Arrangement *arrangement;
    const Position *point;
    Trace *trace; /* or NULL */
} Probe;

typedef struct CellName {
    char text[40];
} CellName;

/* A cell as a user knows it: "edge 5". */
CellName cell_name(const Arrangement *arrangement, Cell cell);

/* Records a step. The formatted text consists of the test, " => " and the outcome. */
void trace_step(Trace *trace, Focus focus, const char *format, ...) PRINTF_LIKE(3, 4);

/* Records a step if the probe is traced. Otherwise the other arguments are not evaluated. */
#define TRACE(probe, ...)                                                                          \
    (UNLIKELY((probe).trace) ? trace_step((probe).trace, __VA_ARGS__) : (void)0)

static inline void probe_arrive(Probe probe, NodeId node)
{
    if (UNLIKELY(probe.trace))
        probe.trace->record(probe.trace, &(Step){.focus.node = node});
}

static inline Focus focus_on_element(const Arrangement *arrangement, Element element, NodeId node)
{
    Span span = element_span(&arrangement->dcel, element);
    const Vec2 *vertices = arrangement->vertices.rounded.items;

    if (!arrangement_is_plain(arrangement) && element_is_edge(element))
        return (Focus){.node = node, .trail = TRAIL_EDGE, .edge = element_index(element)};
    return focus_on_segment(node, vertices[span.from], vertices[span.to]);
}

static inline const char *word_for_side(int side, const char *less, const char *more)
{
    return side == 0 ? "on" : side < 0 ? less : more;
}

/* Records on which side of an element the point was found, and returns that side. */
static inline int probe_note(Probe probe, Element element, NodeId node, int side)
{
    TRACE(probe, focus_on_element(probe.arrangement, element, node), "%s => %s",
          cell_name(probe.arrangement, element_cell(element)).text,
          element_is_edge(element) ? word_for_side(side, "below", "above")
                                   : word_for_side(side, "left", "right"));
    return side;
}

/* -1, 0 or 1 as the point is before, at or after a vertex. */
static inline int probe_vertex(Probe probe, uint32_t vertex, NodeId node)
{
    return probe_note(probe, element_of_vertex(vertex), node,
                      vertex_side(probe.arrangement, vertex, probe.point));
}

/* -1, 0 or 1 as the point is below, on or above an edge. */
static inline int probe_edge(Probe probe, uint32_t edge, NodeId node)
{
    return probe_note(probe, element_of_edge(edge), node,
                      edge_side(probe.arrangement, edge, probe.point));
}

/* Defines NAME_locate and NAME_explain from `Cell NAME_search(Probe, const void *index)`. */
#define DEFINE_SEARCH(name)                                                                        \
    static __attribute__((flatten))                                                                \
    Cell name##_locate(const Arrangement *arrangement, const void *index, const Position *point)   \
    {                                                                                              \
        return name##_search((Probe){arrangement, point, NULL}, index);                            \
    }                                                                                              \
                                                                                                   \
    static Cell name##_explain(Probe probe, const void *index)                                     \
    {                                                                                              \
        return name##_search(probe, index);                                                        \
    }

#endif
