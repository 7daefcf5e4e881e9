/* The steps of a search name the nodes and links of its method's graph. */
#include "format/dot.h"
#include "support/check.h"
#include "support/hard_maps.h"

static void count_marked(Bytes *dot, int *nodes, int *links)
{
    vector_push(dot, '\0');
    for (char *line = strtok(dot->items, "\n"); line; line = strtok(NULL, "\n")) {
        if (strstr(line, "penwidth"))
            ++*(strstr(line, " -> ") ? links : nodes);
    }
}

/* A path has one link fewer than nodes. The points lie in faces. */
static void check_paths(const Method *method)
{
    Map map;

    build_hard_map(&map, hard_slivers, 300, method);
    for (int i = 0; i < 300; i += 7) {
        Position point = position_of_doubles((Vec2){1.5 * i + 0.3, i + 0.1});
        Bytes dot = {0};
        int nodes = 0;
        int links = 0;

        dot_write(&dot, &map, &point);
        count_marked(&dot, &nodes, &links);
        CHECK_THAT(nodes > 3 && links == nodes - 1, "%s: %d nodes and %d links", method->name,
                   nodes, links);
        vector_free(&dot);
    }
    map_free(&map);
}

static void a_search_marks_one_whole_path(void)
{
    check_paths(&SLAB_METHOD);
    check_paths(&FUSION_METHOD);
}

int main(void)
{
    RUN(a_search_marks_one_whole_path);
    return tests_status();
}
