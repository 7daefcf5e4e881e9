/*
 * Building CGAL's arrangement of segments, given as "x1 y1 x2 y2" a line.
 *
 * This is CGAL's fast way: the filtered exact kernel, the caching segment
 * traits and one aggregated insertion, with the edges that neighbours share
 * merged beforehand so that the sweep does not treat them as overlaps.
 */
#ifndef PTLOC_BENCH_CGAL_HPP
#define PTLOC_BENCH_CGAL_HPP

#include <CGAL/Arr_segment_traits_2.h>
#include <CGAL/Arrangement_2.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>

#include <algorithm>
#include <chrono>
#include <iostream>
#include <utility>
#include <vector>

using Traits = CGAL::Arr_segment_traits_2<CGAL::Exact_predicates_exact_constructions_kernel>;
using Arrangement = CGAL::Arrangement_2<Traits>;
using Point = std::pair<double, double>;
using Segment = std::pair<Point, Point>;

inline std::vector<Segment> read_segments(std::istream &input)
{
    std::vector<Segment> segments;
    Point a;
    Point b;
    while (input >> a.first >> a.second >> b.first >> b.second) {
        segments.emplace_back(std::min(a, b), std::max(a, b));
    }
    return segments;
}

inline Traits::Point_2 exact_point(const Point &point)
{
    return {point.first, point.second};
}

inline void build(Arrangement &arrangement, std::vector<Segment> segments)
{
    std::sort(segments.begin(), segments.end());
    segments.erase(std::unique(segments.begin(), segments.end()), segments.end());

    std::vector<Traits::X_monotone_curve_2> curves;
    curves.reserve(segments.size());
    for (const auto &[from, to] : segments) {
        if (from != to) {
            curves.emplace_back(exact_point(from), exact_point(to));
        }
    }
    CGAL::insert(arrangement, curves.begin(), curves.end());
}

template <typename Work> double seconds_of(Work work)
{
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

#endif
