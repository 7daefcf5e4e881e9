/* Chooses the keys of each node of a tree, and appends the node to the index. */
#include "index/fusion/tree.h"

#include "base/limits.h"

/* A single key is compared exactly. Its scales would take four times the room of its node. */
#define PACKED_KEYS_MIN 2

/* The keys of one node. */
typedef struct Choice {
    uint32_t count;
    uint32_t places[LANES]; /* their places among the keys of the tree */
    size_t packed_bytes;    /* 0 if they are not packed */
    union {
        PackedVertices vertices;
        PackedEdges edges;
    } packed;
    bool can_refine[2];
} Choice;

static Vec2 vertex_ticks(const Forest *forest, uint32_t vertex)
{
    Vec2 ticks;

    ticks_of(&forest->header.rulers, forest->arrangement->vertices.rounded.items[vertex], &ticks);
    return ticks;
}

/*
 * The set B of the lemmas: the first key, the last, and evenly spaced keys between them, but no
 * more than are needed to leave full children.
 */
static Choice choose_evenly(uint32_t count)
{
    uint32_t needed = 2 + (count - 2) / (LANES + 1);
    Choice choice = {.count = count <= LANES ? count : MINIMUM(needed, LANES)};

    for (uint32_t i = 1; i < choice.count; i++)
        choice.places[i] = (uint32_t)((uint64_t)i * (count - 1) / (choice.count - 1));
    return choice;
}

static void round_vertices(const Forest *forest, Keys keys, Choice *choice)
{
    double xs[LANES] = {0};

    for (uint32_t i = 0; i < choice->count; i++)
        xs[i] = vertex_ticks(forest, element_index(keys.items[choice->places[i]])).x;
    choice->packed.vertices = pack_vertices(xs, choice->count, &choice->can_refine[0]);
    choice->packed_bytes = sizeof(PackedVertices);
}

/* The edges of a slab that is less than a tick wide stay unpacked: ticks say nothing of them. */
static void round_edges(const Forest *forest, Keys keys, Span walls, Choice *choice)
{
    double wall[2] = {vertex_ticks(forest, walls.from).x, vertex_ticks(forest, walls.to).x};
    Chord chords[LANES] = {0};

    if (wall[1] - wall[0] < 1)
        return;
    for (uint32_t i = 0; i < choice->count; i++) {
        Span span = element_span(&forest->arrangement->dcel, keys.items[choice->places[i]]);

        chords[i] = (Chord){vertex_ticks(forest, span.from), vertex_ticks(forest, span.to)};
    }
    choice->packed.edges = pack_edges(wall, chords, choice->count, choice->can_refine);
    choice->packed_bytes = sizeof(PackedEdges);
}

static void round_keys(const Forest *forest, Keys keys, Span walls, Choice *choice)
{
    if (choice->count < PACKED_KEYS_MIN)
        return;
    if (element_is_edge(keys.items[0]))
        round_edges(forest, keys, walls, choice);
    else
        round_vertices(forest, keys, choice);
}

/* Whether two chosen keys share a mark that a child could divide. */
static bool are_close(const Choice *choice, bool are_edges, uint32_t a, uint32_t b)
{
    for (int end = 0; end < 2; end++) {
        const uint8_t *marks =
            are_edges ? choice->packed.edges.marks[end] : choice->packed.vertices.marks;

        if (choice->can_refine[end] && marks[a] == marks[b])
            return true;
    }
    return false;
}

/* Keeps only the first and last of each run of close keys. Returns whether any was dropped. */
static bool thin_out_runs(Choice *choice, bool are_edges)
{
    uint32_t count = choice->count;

    choice->count = 0;
    for (uint32_t first = 0, last; first < count; first = last + 1) {
        for (last = first; last + 1 < count && are_close(choice, are_edges, first, last + 1);)
            last++;
        choice->places[choice->count++] = choice->places[first];
        if (last > first)
            choice->places[choice->count++] = choice->places[last];
    }
    return choice->count < count;
}

static uint32_t add_node(Forest *forest, Keys keys, const Choice *choice, const uint32_t *links)
{
    Bytes *index = forest->index;
    uint32_t link = (uint32_t)(index->count / sizeof(uint64_t));
    FusionNode node = {(uint16_t)choice->count, choice->packed_bytes > 0};

    assert(choice->count >= 1 && choice->count <= LANES && index->count % sizeof(uint64_t) == 0);
    bytes_add(index, &node, sizeof(node));
    for (uint32_t i = 0; i < choice->count; i++)
        bytes_add(index, &keys.items[choice->places[i]], sizeof(Element));
    bytes_add(index, links, (choice->count + 1) * sizeof(uint32_t));
    bytes_add(index, &choice->packed, choice->packed_bytes);
    check_limit(index->count, LIMIT_OPEN_BYTES, "bytes of index");
    if (element_is_edge(keys.items[0]))
        forest->header.edge_nodes++;
    else
        forest->header.vertex_nodes++;
    return link;
}

Branch forest_add_tree(Forest *forest, Keys keys, Span walls)
{
    if (keys.count == 0)
        return keys.gaps[0];
    Choice choice = choose_evenly(keys.count);
    uint32_t links[LANES + 1];
    uint32_t depth = 0;

    host_check_interrupt();
    round_keys(forest, keys, walls, &choice);
    if (thin_out_runs(&choice, element_is_edge(keys.items[0])))
        round_keys(forest, keys, walls, &choice);
    for (uint32_t i = 0; i <= choice.count; i++) {
        uint32_t first = i == 0 ? 0 : choice.places[i - 1] + 1;
        uint32_t end = i == choice.count ? keys.count : choice.places[i];
        Branch child = forest_add_tree(
            forest, (Keys){keys.items + first, keys.gaps + first, end - first}, walls);

        links[i] = child.link;
        depth = child.depth > depth ? child.depth : depth;
    }
    return (Branch){add_node(forest, keys, &choice, links), depth + 1};
}
