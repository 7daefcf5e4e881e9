/*
 * Times CGAL's arrangement of the segments on standard input. Builds it as often
 * as the argument says, and prints the seconds, vertices, edges and faces of each
 * build on a line.
 */
#include "cgal.hpp"

#include <string>

static void time_build(const std::vector<Segment> &segments)
{
    Arrangement arrangement;
    const double seconds = seconds_of([&] { build(arrangement, segments); });
    std::cout << seconds << '\t' << arrangement.number_of_vertices() << '\t'
              << arrangement.number_of_edges() << '\t' << arrangement.number_of_faces() << '\n';
}

int main(int argc, char **argv)
try {
    std::ios::sync_with_stdio(false);
    const int runs = argc > 1 ? std::stoi(argv[1]) : 1;
    const std::vector<Segment> segments = read_segments(std::cin);
    for (int run = 0; run < runs; run++) {
        time_build(segments);
    }
    return 0;
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
