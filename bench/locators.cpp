/*
 * Usage: locators POINTS <SEGMENTS
 *
 * Times CGAL's point-location strategies on the points in a file, given as
 * "x y" a line. Prints a line for each: its name, the seconds to build it, the
 * bytes it adds to the arrangement, and the nanoseconds a query.
 */
#include "cgal.hpp"

#include <CGAL/Arr_landmarks_point_location.h>
#include <CGAL/Arr_point_location/Arr_lm_grid_generator.h>
#include <CGAL/Arr_point_location/Arr_lm_halton_generator.h>
#include <CGAL/Arr_point_location/Arr_lm_middle_edges_generator.h>
#include <CGAL/Arr_point_location/Arr_lm_random_generator.h>
#include <CGAL/Arr_trapezoid_ric_point_location.h>

#include <fstream>
#include <malloc.h>
#include <memory>

/* A strategy that takes milliseconds a point is timed on those it finishes in this long. */
static const double SECONDS_OF_QUERIES = 3;

static long long bytes_in_use()
{
    const struct mallinfo2 info = mallinfo2();
    return static_cast<long long>(info.uordblks) + static_cast<long long>(info.hblkhd);
}

template <typename Locator>
static void measure(const char *name, Arrangement &arrangement, const std::vector<Point> &points)
{
    const long long before = bytes_in_use();
    std::unique_ptr<Locator> locator;

    /* The kd-trees are built by the first query. */
    const double build_seconds = seconds_of([&] {
        locator = std::make_unique<Locator>(arrangement);
        locator->locate(exact_point(points.front()));
    });
    const long long bytes = bytes_in_use() - before;
    double query_seconds = 0;
    size_t done = 0;

    while (done < points.size() && query_seconds < SECONDS_OF_QUERIES) {
        const size_t end = std::min(done + 100, points.size());
        query_seconds += seconds_of([&] {
            for (; done < end; done++) {
                locator->locate(exact_point(points[done]));
            }
        });
    }
    std::cout << name << '\t' << build_seconds << '\t' << bytes << '\t'
              << 1e9 * query_seconds / static_cast<double>(done) << std::endl;
}

template <typename Generator>
using Landmarks = CGAL::Arr_landmarks_point_location<Arrangement, Generator>;

int main(int argc, char **argv)
try {
    std::ios::sync_with_stdio(false);
    std::ifstream file(argc > 1 ? argv[1] : "");
    std::vector<Point> points;
    for (Point point; file >> point.first >> point.second;) {
        points.push_back(point);
    }
    if (points.empty()) {
        std::cerr << "Usage: locators POINTS <SEGMENTS\n";
        return 2;
    }
    Arrangement arrangement;
    build(arrangement, read_segments(std::cin));
    measure<Landmarks<CGAL::Arr_landmarks_vertices_generator<Arrangement>>>("vertices", arrangement,
                                                                            points);
    measure<Landmarks<CGAL::Arr_middle_edges_landmarks_generator<Arrangement>>>(
        "midpoints", arrangement, points);
    measure<Landmarks<CGAL::Arr_random_landmarks_generator<Arrangement>>>("random", arrangement,
                                                                          points);
    measure<Landmarks<CGAL::Arr_grid_landmarks_generator<Arrangement>>>("grid", arrangement,
                                                                        points);
    measure<Landmarks<CGAL::Arr_halton_landmarks_generator<Arrangement>>>("halton", arrangement,
                                                                          points);
    measure<CGAL::Arr_trapezoid_ric_point_location<Arrangement>>("ric", arrangement, points);
    return 0;
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
