/*
 * Inserts elements into a trapezoidal map. An edge's new ends are first inserted as vertices, each
 * of which splits a trapezoid in two. The edge then runs from wall to wall, and has no special
 * cases.
 *
 * Vertices are numbered in order, so comparing two of them needs no geometry.
 */
#include "index/ric/trapezoids.h"

#include "index/hilbert.h"

#define NEIGHBOURHOOD 1024

/* Reserving this many for each element saves most maps from being copied as they grow. */
#define USUAL_NODES 7
#define USUAL_TRAPEZOIDS 3

static Trapezoid *at(const TrapezoidMap *map, uint32_t trapezoid)
{
    return &map->trapezoids.items[trapezoid];
}

static uint32_t add_leaf(TrapezoidMap *map, uint32_t trapezoid)
{
    vector_push(&map->nodes, (Decision){NONE, {trapezoid, NONE}});
    return vector_size(&map->nodes) - 1;
}

/* Makes a trapezoid that has no right wall and no neighbours yet. */
static uint32_t add_trapezoid(TrapezoidMap *map, const uint32_t edge[2], uint32_t left)
{
    Trapezoid trapezoid = {
        {edge[BELOW], edge[ABOVE]}, left, NONE, {NONE, NONE}, {NONE, NONE}, 0, 0};
    uint32_t index = vector_size(&map->trapezoids);

    if (map->unused.count > 0)
        index = map->unused.items[--map->unused.count];
    else
        vector_push(&map->trapezoids, trapezoid);
    trapezoid.leaf = add_leaf(map, index);
    *at(map, index) = trapezoid;
    return index;
}

static void connect(const TrapezoidMap *map, uint32_t left, uint32_t right, Side side)
{
    if (left != NONE)
        at(map, left)->right_neighbour[side] = right;
    if (right != NONE)
        at(map, right)->left_neighbour[side] = left;
}

Outline trapezoid_outline(const Trapezoid *trapezoid)
{
    return (Outline){
        {trapezoid->edge[BELOW], trapezoid->edge[ABOVE]}, trapezoid->left, trapezoid->right};
}

/* Turns the leaf of a former trapezoid into a test that leads to its two pieces. */
static void branch(TrapezoidMap *map, const Trapezoid *former, Element test,
                   const uint32_t pieces[2])
{
    if (map->keeps_history)
        vector_push(&map->history, trapezoid_outline(former));
    map->nodes.items[former->leaf] =
        (Decision){test, {at(map, pieces[0])->leaf, at(map, pieces[1])->leaf}};
    for (int i = 0; i < 2; i++) {
        if (at(map, pieces[i])->depth <= former->depth)
            at(map, pieces[i])->depth = former->depth + 1;
    }
    if (map->depth <= former->depth)
        map->depth = former->depth + 1;
}

/* Raises a wall through a vertex. The left piece keeps the number, and the right is returned. */
static uint32_t split_at_vertex(TrapezoidMap *map, uint32_t left, uint32_t vertex)
{
    Trapezoid former = *at(map, left);
    uint32_t right = add_trapezoid(map, former.edge, vertex);

    assert((former.left == NONE || former.left < vertex) && vertex < former.right);
    at(map, right)->right = former.right;
    at(map, left)->right = vertex;
    at(map, left)->leaf = add_leaf(map, left);
    for (Side side = BELOW; side <= ABOVE; side++) {
        connect(map, right, former.right_neighbour[side], side);
        connect(map, left, right, side);
    }
    branch(map, &former, element_of_vertex(vertex), (uint32_t[]){left, right});
    return right;
}

uint32_t trapezoid_map_find_start(const TrapezoidMap *map, Element element)
{
    const Arrangement *arrangement = map->arrangement;
    uint32_t start = element_span(&arrangement->dcel, element).from;
    Position point = arrangement_vertex(arrangement, start);
    const Decision *node = map->nodes.items;

    while (node->element != NONE) {
        uint32_t index = element_index(node->element);
        bool beyond;

        prefetch(&map->nodes.items[node->child[0]]);
        prefetch(&map->nodes.items[node->child[1]]);
        if (!element_is_edge(node->element))
            beyond = start >= index;
        else if (arrangement->dcel.edges.items[index].from == start)
            beyond = element > node->element;
        else
            beyond = edge_side(arrangement, index, &point) > 0;
        node = &map->nodes.items[node->child[beyond]];
    }
    return node->child[0];
}

/* Begins the piece of a trapezoid that lies on one side of an edge. */
static uint32_t open_piece(TrapezoidMap *map, const Trapezoid *whole, uint32_t edge, Side side)
{
    uint32_t edges[2] = {edge, edge};

    edges[side] = whole->edge[side];
    uint32_t piece = add_trapezoid(map, edges, whole->left);

    connect(map, whole->left_neighbour[side], piece, side);
    return piece;
}

static void close_piece(const TrapezoidMap *map, const Trapezoid *whole, uint32_t piece, Side side)
{
    at(map, piece)->right = whole->right;
    connect(map, piece, whole->right_neighbour[side], side);
}

/*
 * Splits each trapezoid along an edge, from the one whose left wall stands on its first vertex.
 * The edge cuts each wall that it passes, and the pieces on the side without the vertex merge.
 */
static void follow_segment(TrapezoidMap *map, uint32_t edge, uint32_t current)
{
    uint32_t end = map->arrangement->dcel.edges.items[edge].to;
    Curve curve = arrangement_curve(map->arrangement, edge);
    Trapezoid whole = *at(map, current);
    uint32_t pieces[2];

    assert(whole.left == map->arrangement->dcel.edges.items[edge].from);
    pieces[BELOW] = open_piece(map, &whole, edge, BELOW);
    pieces[ABOVE] = open_piece(map, &whole, edge, ABOVE);
    for (;;) {
        if (at(map, current)->right > end)
            split_at_vertex(map, current, end);
        whole = *at(map, current);
        branch(map, &whole, element_of_edge(edge), pieces);
        vector_push(&map->unused, current);
        if (whole.right == end)
            break;

        Position wall = arrangement_vertex(map->arrangement, whole.right);
        Side side = curve_side(&curve, &wall) > 0 ? ABOVE : BELOW;
        Side other = side == ABOVE ? BELOW : ABOVE;
        uint32_t closed = pieces[side];

        current = whole.right_neighbour[other];
        close_piece(map, &whole, closed, side);
        whole = *at(map, current);
        pieces[side] = open_piece(map, &whole, edge, side);
        connect(map, closed, pieces[side], other);
    }
    close_piece(map, &whole, pieces[BELOW], BELOW);
    close_piece(map, &whole, pieces[ABOVE], ABOVE);
}

void trapezoid_map_init(TrapezoidMap *map, const Arrangement *arrangement, bool keeps_history)
{
    *map = (TrapezoidMap){.arrangement = arrangement,
                          .square = unit_square_fit(arrangement_window(arrangement)),
                          .keeps_history = keeps_history};
    add_trapezoid(map, (uint32_t[]){NONE, NONE}, NONE);
}

static void insert(TrapezoidMap *map, Element element)
{
    uint32_t start = element_span(&map->arrangement->dcel, element).from;
    uint32_t trapezoid = trapezoid_map_find_start(map, element);

    if (at(map, trapezoid)->left != start)
        trapezoid = split_at_vertex(map, trapezoid, start);
    if (element_is_edge(element))
        follow_segment(map, element_index(element), trapezoid);
}

/* Shuffles the elements, and fills `order` with the first occurrence of each. */
static void shuffle(const Dcel *dcel, Indexes *elements, Random *random, Indexes *order)
{
    VECTOR(bool) drawn = {0};

    vector_reserve(order, elements->count);
    vector_fill_zero(&drawn, 2 * (dcel->edges.count + dcel->vertex_links.count));
    for (uint32_t i = 0; i < elements->count; i++) {
        uint32_t pick = i + random_below(random, vector_size(elements) - i);
        Element element = elements->items[pick];

        check_interrupt_at(i);
        elements->items[pick] = elements->items[i];
        elements->items[i] = element;
        if (!drawn.items[element])
            vector_push(order, element);
        drawn.items[element] = true;
    }
    vector_free(&drawn);
}

/*
 * In a wholly random order, an insertion misses the cache at nearly every step. So each round is
 * taken one neighbourhood at a time: a biased randomized insertion order. A neighbourhood keeps its
 * random order, so only the few elements on its border meet others in an order that is not random.
 * The DAG's size and depth are checked, whatever the order.
 */
static void group_by_neighbourhood(const TrapezoidMap *map, Element *round, uint32_t count)
{
    const Arrangement *arrangement = map->arrangement;
    SortItems order = {0};

    vector_reserve(&order, count);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t start = element_span(&arrangement->dcel, round[i]).from;

        check_interrupt_at(i);
        vector_push(
            &order,
            (SortItem){hilbert_key_of_vertex(&map->square, &arrangement->vertices, start), i});
    }
    sort_items(&order, NULL, NULL);
    for (uint32_t rank = 0; rank < count; rank++) {
        uint32_t i = order.items[rank].index;

        order.items[rank] = (SortItem){(uint64_t)(rank / NEIGHBOURHOOD) * count + i, round[i]};
    }
    sort_items(&order, NULL, NULL);
    for (uint32_t i = 0; i < count; i++)
        round[i] = order.items[i].index;
    vector_free(&order);
}

/* Prefetches the vertices of the next insertion, and the edge of the one after it. */
static void prefetch_ahead(const Arrangement *arrangement, const Element *coming, size_t count)
{
    if (count <= 2)
        return;
    Span span = element_span(&arrangement->dcel, coming[1]);

    prefetch(&arrangement->vertices.rounded.items[span.from]);
    prefetch(&arrangement->vertices.rounded.items[span.to]);
    if (element_is_edge(coming[2]))
        prefetch(&arrangement->dcel.edges.items[element_index(coming[2])]);
}

bool trapezoid_map_fill(TrapezoidMap *map, Indexes *elements, Random *random, uint32_t size_max,
                        uint32_t depth_max)
{
    Indexes order = {0};
    bool fits = true;

    shuffle(&map->arrangement->dcel, elements, random, &order);
    vector_reserve(&map->nodes, USUAL_NODES * order.count);
    vector_reserve(&map->trapezoids, USUAL_TRAPEZOIDS * order.count);
    for (uint32_t start = NEIGHBOURHOOD; start < order.count; start *= 2) {
        uint32_t left = vector_size(&order) - start;

        group_by_neighbourhood(map, order.items + start, start < left ? start : left);
    }
    for (size_t done = 0; done < order.count && fits; done++) {
        host_check_interrupt();
        report_progress_at("building the search DAG", done, order.count);
        prefetch_ahead(map->arrangement, order.items + done, order.count - done);
        insert(map, order.items[done]);
        fits = map->nodes.count <= size_max && map->depth <= depth_max;
    }
    for (size_t i = 0; map->keeps_history && i < map->nodes.count; i++) {
        if (map->nodes.items[i].element == NONE)
            vector_push(&map->history, trapezoid_outline(at(map, map->nodes.items[i].child[0])));
    }
    vector_free(&order);
    return fits;
}

Outline trapezoid_map_find(const TrapezoidMap *map, const Position *point)
{
    const Decision *node = map->nodes.items;

    while (node->element != NONE) {
        uint32_t index = element_index(node->element);
        int side = element_is_edge(node->element) ? edge_side(map->arrangement, index, point)
                                                  : vertex_side(map->arrangement, index, point);

        node = &map->nodes.items[node->child[side >= 0]];
    }
    return trapezoid_outline(at(map, node->child[0]));
}

void trapezoid_map_free(TrapezoidMap *map)
{
    vector_free(&map->history);
    vector_free(&map->nodes);
    vector_free(&map->trapezoids);
    vector_free(&map->unused);
}
