/*
 * Usage: conics POINTS <CURVES
 *
 * Builds CGAL's arrangement of conics by one aggregated insertion, and times its point-location
 * strategies on the points in a file, given as "x y" a line. A curve is a line of integers:
 * "segment x1 y1 x2 y2" or "ellipse cx cy rx ry".
 *
 * Prints a line for each strategy that answers: its name, the nanoseconds a query, and then the
 * arrangement's seconds, vertices, edges and faces.
 */
#include <CGAL/Arr_conic_traits_2.h>
#include <CGAL/Arr_landmarks_point_location.h>
#include <CGAL/Arr_point_location/Arr_lm_grid_generator.h>
#include <CGAL/Arr_point_location/Arr_lm_random_generator.h>
#include <CGAL/Arr_trapezoid_ric_point_location.h>
#include <CGAL/Arr_walk_along_line_point_location.h>
#include <CGAL/Arrangement_2.h>
#include <CGAL/CORE_algebraic_number_traits.h>
#include <CGAL/Cartesian.h>

#include <chrono>
#include <fstream>
#include <iostream>
#include <sys/wait.h>
#include <unistd.h>
#include <vector>

using Numbers = CGAL::CORE_algebraic_number_traits;
using Rational = Numbers::Rational;
using RationalKernel = CGAL::Cartesian<Rational>;
using Traits =
    CGAL::Arr_conic_traits_2<RationalKernel, CGAL::Cartesian<Numbers::Algebraic>, Numbers>;
using Arrangement = CGAL::Arrangement_2<Traits>;
using Points = std::vector<std::pair<double, double>>;
using Clock = std::chrono::steady_clock;

/* A strategy is timed on the points that it finishes in this long. */
static const double SECONDS_OF_QUERIES = 2;

/* A strategy that takes longer than this, with its build, is left out. */
static const unsigned SECONDS_OF_PATIENCE = 120;

static double seconds_since(Clock::time_point start)
{
    return std::chrono::duration<double>(Clock::now() - start).count();
}

static Traits::Curve_2 ellipse(long x, long y, long rx, long ry)
{
    if (rx == ry) {
        return RationalKernel::Circle_2(RationalKernel::Point_2(x, y), Rational(rx * rx));
    }
    const long r = ry * ry;
    const long s = rx * rx;
    return {r, s, 0, -2 * r * x, -2 * s * y, r * x * x + s * y * y - r * s};
}

static std::vector<Traits::Curve_2> read_curves(std::istream &input)
{
    std::vector<Traits::Curve_2> curves;
    std::string kind;
    for (long a, b, c, d; input >> kind >> a >> b >> c >> d;) {
        if (kind == "segment") {
            curves.emplace_back(RationalKernel::Segment_2(RationalKernel::Point_2(a, b),
                                                          RationalKernel::Point_2(c, d)));
        } else {
            curves.push_back(ellipse(a, b, c, d));
        }
    }
    return curves;
}

template <typename Locator> static double query_ns(Arrangement &arrangement, const Points &points)
{
    const Locator locator(arrangement);
    size_t done = 0;

    /* The kd-trees are built by the first query. */
    locator.locate(Traits::Point_2(points.back().first, points.back().second));
    const auto start = Clock::now();
    for (; done < points.size() && seconds_since(start) < SECONDS_OF_QUERIES; done++) {
        locator.locate(Traits::Point_2(points[done].first, points[done].second));
    }
    return 1e9 * seconds_since(start) / static_cast<double>(done);
}

/* In a process of its own, so that one strategy's failure leaves the others their turn. */
template <typename Locator>
static void measure(const char *name, Arrangement &arrangement, double build_seconds,
                    const Points &points)
{
    const pid_t child = fork();
    int status = 0;

    if (child == 0) {
        alarm(SECONDS_OF_PATIENCE);
        const double ns = query_ns<Locator>(arrangement, points);
        std::cout << name << '\t' << ns << '\t' << build_seconds << '\t'
                  << arrangement.number_of_vertices() << '\t' << arrangement.number_of_edges()
                  << '\t' << arrangement.number_of_faces() << std::endl;
        _exit(0);
    }
    if (child < 0 || waitpid(child, &status, 0) < 0 || status != 0) {
        std::cerr << "CGAL's strategy " << name << " failed or ran out of time.\n";
    }
}

template <typename Generator>
using Landmarks = CGAL::Arr_landmarks_point_location<Arrangement, Generator>;

int main(int argc, char **argv)
try {
    std::ifstream file(argc > 1 ? argv[1] : "");
    Points points;
    for (Points::value_type point; file >> point.first >> point.second;) {
        points.push_back(point);
    }
    if (points.empty()) {
        std::cerr << "Usage: conics POINTS <CURVES\n";
        return 2;
    }
    const std::vector<Traits::Curve_2> curves = read_curves(std::cin);
    Arrangement arrangement;
    const auto start = Clock::now();
    CGAL::insert(arrangement, curves.begin(), curves.end());
    const double seconds = seconds_since(start);

    measure<CGAL::Arr_walk_along_line_point_location<Arrangement>>("walk", arrangement, seconds,
                                                                   points);
    measure<CGAL::Arr_trapezoid_ric_point_location<Arrangement>>("ric", arrangement, seconds,
                                                                 points);
    /* Landmarks at the vertices are left out: among 1,000 edges they take minutes. */
    measure<Landmarks<CGAL::Arr_random_landmarks_generator<Arrangement>>>(
        "landmarks random", arrangement, seconds, points);
    measure<Landmarks<CGAL::Arr_grid_landmarks_generator<Arrangement>>>(
        "landmarks grid", arrangement, seconds, points);
    return 0;
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
