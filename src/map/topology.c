/*
 * One walk serves for writing and for reading, so the two cannot predict differently. Numbers are
 * written seven bits to a byte, the lowest first. Each wrong prediction is preceded by the number
 * of right ones since the last.
 */
#include "map/topology.h"

#include "map/stored.h"

#define NUMBER_BYTES_MAX 5
#define MORE_BYTES 0x80U

/* The walk codes at most this many numbers between two calls of make_room. */
#define STEP_NUMBERS_MAX 8

typedef struct Coder {
    Bytes *out; /* NULL when reading */
    uint8_t *cursor;
    const uint8_t *end;
    uint32_t run; /* the right predictions so far, or when reading, those still to come */
} Coder;

ALWAYS_INLINE void make_room(Coder *coder, bool is_reading, size_t step)
{
    check_interrupt_at(step);
    if (is_reading ||
        LIKELY(coder->end - coder->cursor >= (ptrdiff_t)STEP_NUMBERS_MAX * NUMBER_BYTES_MAX))
        return;
    Bytes *out = coder->out;

    out->count = (size_t)((char *)coder->cursor - out->items);
    vector_reserve(out, 2 * out->capacity);
    coder->cursor = (uint8_t *)out->items + out->count;
    coder->end = (uint8_t *)out->items + out->capacity;
}

ALWAYS_INLINE void put_number(Coder *coder, uint32_t number)
{
    for (; number >= MORE_BYTES; number >>= 7)
        *coder->cursor++ = (uint8_t)(number | MORE_BYTES);
    *coder->cursor++ = (uint8_t)number;
}

ALWAYS_INLINE uint32_t take_number(Coder *coder)
{
    uint32_t number = 0;

    for (int shift = 0; shift < 7 * NUMBER_BYTES_MAX && coder->cursor < coder->end; shift += 7) {
        uint32_t byte = *coder->cursor++;

        number |= (byte & ~MORE_BYTES) << shift;
        if (byte < MORE_BYTES)
            return number;
    }
    stored_fail_damaged("its edges cannot be read");
}

/* Codes a number that is a little more than `base`. */
ALWAYS_INLINE void code_step(Coder *coder, bool is_reading, uint32_t *number, uint32_t base)
{
    if (is_reading)
        *number = base + take_number(coder);
    else
        put_number(coder, *number - base);
}

/* Codes a number that is near `base`, on either side. The sign is the lowest bit. */
ALWAYS_INLINE void code_near(Coder *coder, bool is_reading, uint32_t *number, uint32_t base)
{
    if (is_reading) {
        uint32_t folded = take_number(coder);

        *number = base + ((folded >> 1) ^ -(folded & 1));
    } else {
        uint32_t step = *number - base;

        put_number(coder, (step << 1) ^ -(step >> 31));
    }
}

/* Codes a number that is most likely the one predicted, and otherwise near `base`. */
ALWAYS_INLINE void code_likely(Coder *coder, bool is_reading, uint32_t *number, uint32_t predicted,
                               uint32_t base)
{
    if (is_reading && LIKELY(coder->run > 0)) {
        *number = predicted;
        coder->run--;
    } else if (is_reading) {
        code_near(coder, true, number, base);
        coder->run = take_number(coder);
    } else if (LIKELY(*number == predicted)) {
        coder->run++;
    } else {
        put_number(coder, coder->run);
        code_near(coder, false, number, base);
        coder->run = 0;
    }
}

ALWAYS_INLINE uint32_t checked(uint32_t index, size_t count)
{
    if (UNLIKELY(index >= count))
        stored_fail_damaged("an edge is linked to nothing");
    return index;
}

/* What the edges' ends say of a vertex. */
typedef struct Star {
    uint32_t all;   /* the XOR of the half-edges that leave it */
    uint32_t first; /* the least of those that run forwards, or else backwards, or NONE */
} Star;

ALWAYS_INLINE void code_ends(Coder *coder, bool is_reading, const Dcel *dcel, Star *stars)
{
    for (uint32_t edge = 0, from = 0; edge < dcel_edge_count(dcel); edge++) {
        Span *ends = &dcel->edges.items[edge];

        make_room(coder, is_reading, edge);
        code_step(coder, is_reading, &ends->from, from);
        code_step(coder, is_reading, &ends->to, ends->from);
        from = ends->from;
        for (uint32_t half = 0; half < 2; half++) {
            Star *star = &stars[checked(half ? ends->to : from, dcel_vertex_count(dcel))];

            star->all ^= 2 * edge + half;
            star->first =
                star->first == NONE || star->first % 2 > half ? 2 * edge + half : star->first;
        }
    }
}

/* An edge is predicted from the one before it at its first vertex. */
ALWAYS_INLINE void code_edges(Coder *coder, bool is_reading, const Subdivision *overlay,
                              const Star *stars)
{
    const Dcel *dcel = &overlay->arrangement.dcel;
    HalfEdge *halves = dcel->half_edges.items;
    Set *covers = overlay->covers.of_cell[CELL_EDGE].items;
    uint32_t latest_face = 0; /* faces and sets are numbered as they are met */
    Set latest_cover = EMPTY_SET;

    for (uint32_t edge = 0; edge < dcel_edge_count(dcel); edge++) {
        Span ends = dcel->edges.items[edge];
        uint32_t forth = 2 * edge;
        uint32_t back = forth + 1;

        make_room(coder, is_reading, edge);
        code_likely(coder, is_reading, &halves[forth].next, stars[ends.to].all ^ back, forth);
        code_likely(coder, is_reading, &halves[back].next, stars[ends.from].all ^ forth, back);
        uint32_t before = halves[back].next;

        make_room(coder, is_reading, edge);
        code_likely(coder, is_reading, &halves[forth].face,
                    before < forth ? halves[before ^ 1].face : 0, latest_face);
        code_likely(coder, is_reading, &halves[back].face, before < forth ? halves[before].face : 0,
                    halves[forth].face);
        code_likely(coder, is_reading, &covers[edge],
                    before < forth ? covers[before / 2] : EMPTY_SET, latest_cover);
        latest_face = MAXIMUM(latest_face, halves[forth].face);
        latest_cover = MAXIMUM(latest_cover, covers[edge]);
    }
}

ALWAYS_INLINE void code_vertices(Coder *coder, bool is_reading, const Subdivision *overlay,
                                 const Star *stars)
{
    const Dcel *dcel = &overlay->arrangement.dcel;
    const Sets *covers = overlay->covers.of_cell;
    Set latest = EMPTY_SET;

    for (uint32_t vertex = 0; vertex < dcel_vertex_count(dcel); vertex++) {
        uint32_t first = stars[vertex].first;

        make_room(coder, is_reading, vertex);
        code_likely(coder, is_reading, &dcel->vertex_links.items[vertex], first, first);
        code_likely(coder, is_reading, &covers[CELL_VERTEX].items[vertex],
                    first != NONE ? covers[CELL_EDGE].items[first / 2] : EMPTY_SET, latest);
        latest = MAXIMUM(latest, covers[CELL_VERTEX].items[vertex]);
    }
}

/* Neighbouring zones tend to have near numbers, and the first half most often has the winner. */
ALWAYS_INLINE void code_sets(Coder *coder, bool is_reading, const Map *map)
{
    const SetNodes *nodes = &map->subdivision.covers.nodes;

    for (size_t i = 0; i < nodes->count; i++) {
        make_room(coder, is_reading, i);
        code_step(coder, is_reading, &nodes->items[i].half[0], 0);
        code_near(coder, is_reading, &nodes->items[i].half[1], nodes->items[i].half[0]);
    }
}

ALWAYS_INLINE void code_winners(Coder *coder, bool is_reading, const Map *map)
{
    const SetNodes *nodes = &map->subdivision.covers.nodes;

    for (uint32_t i = 0; i < nodes->count; i++) {
        Set half = nodes->items[i].half[0];
        uint32_t first = map_winner(map, set_is_node(half) ? checked(half, set_of_node(i)) : half);

        make_room(coder, is_reading, i);
        code_likely(coder, is_reading, &map->winners.items[i], first, first);
    }
}

ALWAYS_INLINE void code_all(Coder *coder, bool is_reading, const Map *map)
{
    const Subdivision *overlay = &map->subdivision;
    VECTOR(Star) stars = {0};

    vector_extend(&stars, dcel_vertex_count(&overlay->arrangement.dcel));
    for (size_t i = 0; i < stars.count; i++)
        stars.items[i] = (Star){0, NONE};
    code_ends(coder, is_reading, &overlay->arrangement.dcel, stars.items);
    code_sets(coder, is_reading, map);
    if (is_reading)
        coder->run = take_number(coder);
    code_winners(coder, is_reading, map);
    code_edges(coder, is_reading, overlay, stars.items);
    code_vertices(coder, is_reading, overlay, stars.items);
    vector_free(&stars);
}

void topology_encode(const Map *map, Bytes *out)
{
    const Dcel *dcel = &map->subdivision.arrangement.dcel;

    vector_reserve(out, out->count +
                            (size_t)STEP_NUMBERS_MAX * (NUMBER_BYTES_MAX + dcel_edge_count(dcel)));
    Coder coder = {out, (uint8_t *)out->items + out->count, (uint8_t *)out->items + out->capacity,
                   0};

    put_number(&coder, dcel_vertex_count(dcel));
    put_number(&coder, dcel_edge_count(dcel));
    put_number(&coder, vector_size(&map->winners));
    code_all(&coder, false, map);
    make_room(&coder, false, 1);
    put_number(&coder, coder.run);
    out->count = (size_t)((char *)coder.cursor - out->items);
}

void *topology_decode(Map *map, const Bytes *in)
{
    Subdivision *overlay = &map->subdivision;
    Coder coder = {NULL, (uint8_t *)in->items, (uint8_t *)in->items + in->count, 0};
    Dcel *dcel = &overlay->arrangement.dcel;
    size_t vertices = checked(take_number(&coder), overlay->arrangement.vertices.rounded.count + 1);
    size_t edges = checked(take_number(&coder), in->count);
    size_t bytes = 0;

    dcel->vertex_links.count = overlay->covers.of_cell[CELL_VERTEX].count = vertices;
    dcel->edges.count = overlay->covers.of_cell[CELL_EDGE].count = edges;
    dcel->half_edges.count = 2 * edges;
    overlay->covers.nodes.count = map->winners.count = checked(take_number(&coder), in->count);
#define MEASURE(vector) bytes += vector_bytes(&map->vector);
    TOPOLOGY_VECTORS(MEASURE)
#undef MEASURE
    char *block = host_resize(NULL, bytes + 1);

    bytes = 0;
#define PLACE(vector)                                                                              \
    map->vector.items = (void *)(block + bytes);                                                   \
    bytes += vector_bytes(&map->vector);
    TOPOLOGY_VECTORS(PLACE)
#undef PLACE
    code_all(&coder, true, map);
    return block;
}
