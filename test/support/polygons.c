/* The rules of Simple Features, tested on every pair of segments. Nothing here comes from src/. */
#include "support/polygons.h"

#include <gmp.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>

typedef struct Ray {
    mpz_t at[3];
} Ray;

/* A corner, and the segment that starts at it. */
typedef struct Node {
    Ray ray;
    RingCorner corner;
    size_t next;
    size_t shell; /* the ring that is its polygon's shell */
    double least[2];
    double most[2];
} Node;

/* A corner of one ring lies on a segment of another. */
typedef struct Touch {
    size_t corner;
    size_t segment;
} Touch;

typedef struct Figure {
    Node *nodes;
    size_t count;
    size_t ring_count;
    Touch *touches;
    size_t touch_count;
    Ray outside;
    Ray sample;
    Ray products[2];
    mpz_t sum;
} Figure;

static void ray_init(Ray *ray, const double at[3])
{
    int least = INT_MAX;

    for (int i = 0; i < 3; i++)
        least = at[i] != 0 && ilogb(at[i]) < least ? ilogb(at[i]) : least;
    for (int i = 0; i < 3; i++) {
        mpz_init_set_d(ray->at[i], at[i] != 0 ? scalbn(at[i], 52 - ilogb(at[i])) : 0);
        if (at[i] != 0)
            mpz_mul_2exp(ray->at[i], ray->at[i], (mp_bitcnt_t)(ilogb(at[i]) - least));
    }
}

static void ray_clear(Ray *ray)
{
    mpz_clears(ray->at[0], ray->at[1], ray->at[2], NULL);
}

static const Ray *cross(Ray *product, const Ray *a, const Ray *b)
{
    for (int i = 0; i < 3; i++) {
        mpz_mul(product->at[i], a->at[(i + 1) % 3], b->at[(i + 2) % 3]);
        mpz_submul(product->at[i], a->at[(i + 2) % 3], b->at[(i + 1) % 3]);
    }
    return product;
}

static int dot_sign(Figure *figure, const Ray *a, const Ray *b)
{
    mpz_set_ui(figure->sum, 0);
    for (int i = 0; i < 3; i++)
        mpz_addmul(figure->sum, a->at[i], b->at[i]);
    return mpz_sgn(figure->sum);
}

static int turn(Figure *figure, const Ray *a, const Ray *b, const Ray *c)
{
    return dot_sign(figure, cross(figure->products, a, b), c);
}

static bool are_parallel(Figure *figure, const Ray *a, const Ray *b)
{
    const Ray *product = cross(figure->products, a, b);

    return !mpz_sgn(product->at[0]) && !mpz_sgn(product->at[1]) && !mpz_sgn(product->at[2]);
}

static bool are_same(Figure *figure, const Ray *a, const Ray *b)
{
    return are_parallel(figure, a, b) && dot_sign(figure, a, b) > 0;
}

static const Ray *start_of(const Figure *figure, size_t segment)
{
    return &figure->nodes[segment].ray;
}

static const Ray *end_of(const Figure *figure, size_t segment)
{
    return start_of(figure, figure->nodes[segment].next);
}

static bool holds(Figure *figure, size_t segment, const Ray *point)
{
    const Ray *a = start_of(figure, segment);
    const Ray *b = end_of(figure, segment);
    const Ray *normal = cross(&figure->products[0], a, b);

    return dot_sign(figure, normal, point) == 0 &&
           dot_sign(figure, normal, cross(&figure->products[1], a, point)) >= 0 &&
           dot_sign(figure, normal, cross(&figure->products[1], point, b)) >= 0;
}

/* Whether the way from a to b crosses a segment. An end on the way counts as right of it. */
static bool way_crosses(Figure *figure, const Ray *a, const Ray *b, size_t segment)
{
    const Ray *c = start_of(figure, segment);
    const Ray *d = end_of(figure, segment);
    int side = turn(figure, a, b, d) > 0 ? 1 : -1;

    return (turn(figure, a, b, c) > 0 ? 1 : -1) != side && turn(figure, c, d, a) == side &&
           turn(figure, c, d, b) == -side;
}

/* Takes the corners of one ring, less repeats. */
static const char *add_ring(Figure *figure, const RingCorner *corners, size_t count)
{
    Node *nodes = figure->nodes;
    size_t first = figure->count;
    bool is_hole = first > 0 && nodes[first - 1].corner.polygon == corners->polygon;

    for (size_t i = 0; i < count; i++) {
        Node *node = &nodes[figure->count];

        *node = (Node){.corner = corners[i], .next = figure->count + 1};
        node->shell = is_hole ? nodes[first - 1].shell : corners->ring;
        ray_init(&node->ray, corners[i].at);
        if (i > 0 && are_same(figure, &node->ray, &node[-1].ray))
            ray_clear(&node->ray);
        else
            figure->count++;
    }
    if (are_same(figure, &nodes[first].ray, &nodes[figure->count - 1].ray))
        ray_clear(&nodes[--figure->count].ray);
    if (figure->count < first + 3)
        return "a ring has fewer than three corners";
    nodes[figure->count - 1].next = first;
    figure->ring_count++;
    for (size_t i = first; i < figure->count; i++) {
        const double *a = nodes[i].corner.at;
        const double *b = nodes[nodes[i].next].corner.at;

        if (are_parallel(figure, start_of(figure, i), end_of(figure, i)))
            return "an edge joins antipodes";
        for (int axis = 0; axis < 2; axis++) {
            nodes[i].least[axis] = a[2] == 1 && b[2] == 1 ? fmin(a[axis], b[axis]) : -HUGE_VAL;
            nodes[i].most[axis] = a[2] == 1 && b[2] == 1 ? fmax(a[axis], b[axis]) : HUGE_VAL;
        }
    }
    return NULL;
}

static const char *pair_fault(Figure *figure, size_t i, size_t j)
{
    const Node *nodes = figure->nodes;
    Touch ends[] = {{i, j}, {nodes[i].next, j}, {j, i}, {nodes[j].next, i}};
    bool are_neighbours = nodes[i].next == j || nodes[j].next == i;
    const Touch *met = NULL;

    for (size_t k = 0; k < 4; k++) {
        const Ray *end = start_of(figure, ends[k].corner);
        bool is_shared =
            ends[k].corner == ends[k].segment || ends[k].corner == nodes[ends[k].segment].next;

        if (is_shared || !holds(figure, ends[k].segment, end))
            continue;
        if (nodes[i].corner.ring == nodes[j].corner.ring)
            return "a ring meets itself";
        if (met && !are_same(figure, start_of(figure, met->corner), end))
            return "two rings run along each other";
        met = &ends[k];
    }
    if (met) {
        Touch *touches = realloc(figure->touches, (figure->touch_count + 2) * sizeof(Touch));

        if (!touches)
            abort();
        figure->touches = touches;
        touches[figure->touch_count++] = (Touch){met->corner, i};
        touches[figure->touch_count++] = (Touch){met->corner, j};
        return NULL;
    }
    return !are_neighbours && way_crosses(figure, start_of(figure, i), end_of(figure, i), j)
               ? "two edges cross"
               : NULL;
}

static const char *pairs_fault(Figure *figure)
{
    const char *fault = NULL;

    for (size_t i = 0; !fault && i < figure->count; i++) {
        Node a = figure->nodes[i];

        for (size_t j = i + 1; !fault && j < figure->count; j++) {
            const Node *b = &figure->nodes[j];

            if (a.least[0] <= b->most[0] && b->least[0] <= a.most[0] && a.least[1] <= b->most[1] &&
                b->least[1] <= a.most[1])
                fault = pair_fault(figure, i, j);
        }
    }
    return fault;
}

static size_t root_of(const size_t *parents, size_t item)
{
    while (parents[item] != item)
        item = parents[item];
    return item;
}

/* Whether two touches are at one point, and on rings of one polygon. */
static bool are_together(Figure *figure, Touch a, Touch b)
{
    return figure->nodes[a.segment].shell == figure->nodes[b.segment].shell &&
           are_same(figure, start_of(figure, a.corner), start_of(figure, b.corner));
}

/* A polygon's inside is cut in two if its rings, and the points where they touch, form a cycle. */
static bool has_cut_inside(Figure *figure)
{
    size_t *parents = calloc(figure->ring_count + figure->touch_count + 1, sizeof(size_t));
    bool is_cut = false;

    for (size_t i = 0; i < figure->ring_count + figure->touch_count; i++)
        parents[i] = i;
    for (size_t i = 0; !is_cut && i < figure->touch_count; i++) {
        size_t ring = figure->nodes[figure->touches[i].segment].corner.ring;
        size_t point = i;
        bool is_known = false;

        for (size_t j = i; j-- > 0;) {
            if (are_together(figure, figure->touches[i], figure->touches[j])) {
                point = j;
                is_known |= figure->nodes[figure->touches[j].segment].corner.ring == ring;
            }
        }
        size_t a = root_of(parents, ring);
        size_t b = root_of(parents, figure->ring_count + point);

        is_cut = !is_known && a == b;
        parents[a] = b;
    }
    free(parents);
    return is_cut;
}

/* Tests a point between two on a segment against all other rings, unless it lies on one. */
static const char *sample_fault(Figure *figure, size_t segment, const Ray *a, const Ray *b)
{
    const Node *own = &figure->nodes[segment];
    bool is_in_ring = false;
    bool is_in_other = false; /* in the polygon whose rings are being counted */
    const char *fault = NULL;

    for (int i = 0; i < 3; i++)
        mpz_add(figure->sample.at[i], a->at[i], b->at[i]);
    for (size_t i = 0; i < figure->count; i++) {
        const Node *node = &figure->nodes[i];

        if (node->corner.ring == own->corner.ring)
            continue;
        if (holds(figure, i, &figure->sample))
            return NULL;
        is_in_ring ^= way_crosses(figure, &figure->sample, &figure->outside, i);
        if (node->next > i)
            continue;
        if (node->shell != own->shell)
            is_in_other ^= is_in_ring;
        else if (is_in_ring != (node->corner.ring == own->shell))
            fault = "a hole is outside its shell, or inside another";
        if (is_in_other && (i + 1 == figure->count || node[1].shell != node->shell))
            fault = "two polygons overlap";
        is_in_ring = false;
    }
    return fault;
}

/* A ring changes sides only where it touches another, so samples beside those points tell all. */
static const char *nesting_fault(Figure *figure)
{
    const Touch *touches = figure->touches;
    const char *fault = NULL;

    for (size_t i = 0; !fault && i < figure->count; i++) {
        if (figure->nodes[i].next < i)
            fault = sample_fault(figure, i, start_of(figure, i), end_of(figure, i));
    }
    for (size_t i = 0; !fault && i < figure->touch_count; i++) {
        size_t segment = touches[i].segment;
        const Ray *at = start_of(figure, touches[i].corner);

        fault = sample_fault(figure, segment, at, start_of(figure, segment));
        fault = fault ? fault : sample_fault(figure, segment, at, end_of(figure, segment));
        for (size_t j = 0; !fault && j < i; j++) {
            if (touches[j].segment == segment)
                fault = sample_fault(figure, segment, at, start_of(figure, touches[j].corner));
        }
    }
    return fault;
}

const char *polygons_fault(const RingCorner *corners, size_t count, const double *outside)
{
    const double zero[3] = {0};
    Figure figure = {.nodes = calloc(count + 1, sizeof(Node))};
    Ray *scratch[] = {&figure.outside, &figure.sample, &figure.products[0], &figure.products[1]};
    const char *fault = NULL;

    mpz_init(figure.sum);
    for (size_t i = 0; i < 4; i++)
        ray_init(scratch[i], i == 0 && outside ? outside : zero);
    for (size_t first = 0, end = 0; !fault && first < count; first = end) {
        while (end < count && corners[end].ring == corners[first].ring)
            end++;
        fault = add_ring(&figure, corners + first, end - first);
    }
    fault = fault ? fault : pairs_fault(&figure);
    if (!fault && has_cut_inside(&figure))
        fault = "an inside is cut in two";
    if (!fault && outside && figure.ring_count > 1)
        fault = nesting_fault(&figure);
    for (size_t i = 0; i < figure.count; i++)
        ray_clear(&figure.nodes[i].ray);
    for (size_t i = 0; i < 4; i++)
        ray_clear(scratch[i]);
    mpz_clear(figure.sum);
    free(figure.touches);
    free(figure.nodes);
    return fault;
}
