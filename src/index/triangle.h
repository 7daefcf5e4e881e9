/* The first and last steps of the methods that search a triangulation. */
#ifndef PTLOC_INDEX_TRIANGLE_H
#define PTLOC_INDEX_TRIANGLE_H

#include "index/method.h"
#include "triangulation/monotone.h"

static inline Focus focus_on_line(const Corners *corners, uint32_t from, uint32_t to, NodeId node)
{
    return focus_on_segment(node, corner_position(corners, from).at,
                            corner_position(corners, to).at);
}

/* -1, 0 or 1 as the point is right of, on or left of the line from one corner to another. */
static inline int probe_line(Probe probe, const Corners *corners, Span line, NodeId node)
{
    int side = corners_side(corners, line.from, line.to, probe.point);

    TRACE(probe, focus_on_line(corners, line.from, line.to, node),
          "line from corner %u to corner %u => %s", line.from + 1, line.to + 1,
          word_for_side(side, "right", "left"));
    return side;
}

/* Whether the point is within the square that holds the map, and so in the enclosing triangle. */
static inline bool probe_enclosure(Probe probe, int32_t power)
{
    double reach = ldexp(1.0, power);
    bool is_within = fabs(probe.point->at.x) < reach && fabs(probe.point->at.y) < reach;

    TRACE(probe, (Focus){.node = ROOT_NODE}, "enclosing triangle => %s",
          is_within ? "inside" : "outside the map");
    return is_within;
}

/* The cell of a point that is in the triangle or on its border. */
Cell cell_in_triangle(Probe probe, const Corners *corners, const Triangle *triangle);

#endif
