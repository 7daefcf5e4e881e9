/*
 * Times CGAL's arrangement of the segments on standard input, given as
 * "x1 y1 x2 y2" a line. Builds it as often as the argument says, and prints
 * the seconds, vertices, edges and faces of each build on a line.
 *
 * This is CGAL's fast way: the filtered exact kernel, the caching segment
 * traits and one aggregated insertion, with the edges that neighbours share
 * merged beforehand so that the sweep does not treat them as overlaps.
 */
#include <CGAL/Arr_segment_traits_2.h>
#include <CGAL/Arrangement_2.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>

#include <algorithm>
#include <chrono>
#include <iostream>
#include <string>
#include <utility>
#include <vector>

using Traits = CGAL::Arr_segment_traits_2<CGAL::Exact_predicates_exact_constructions_kernel>;
using Arrangement = CGAL::Arrangement_2<Traits>;
using Point = std::pair<double, double>;
using Segment = std::pair<Point, Point>;

static std::vector<Segment> read_segments()
{
    std::vector<Segment> segments;
    Point a;
    Point b;
    while (std::cin >> a.first >> a.second >> b.first >> b.second) {
        segments.emplace_back(std::min(a, b), std::max(a, b));
    }
    return segments;
}

static Traits::Point_2 exact_point(const Point &point)
{
    return {point.first, point.second};
}

static void build(Arrangement &arrangement, std::vector<Segment> segments)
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

static void time_build(const std::vector<Segment> &segments)
{
    Arrangement arrangement;
    const auto start = std::chrono::steady_clock::now();
    build(arrangement, segments);
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    std::cout << elapsed.count() << '\t' << arrangement.number_of_vertices() << '\t'
              << arrangement.number_of_edges() << '\t' << arrangement.number_of_faces() << '\n';
}

int main(int argc, char **argv)
try {
    std::ios::sync_with_stdio(false);
    const int runs = argc > 1 ? std::stoi(argv[1]) : 1;
    const std::vector<Segment> segments = read_segments();
    for (int run = 0; run < runs; run++) {
        time_build(segments);
    }
    return 0;
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
