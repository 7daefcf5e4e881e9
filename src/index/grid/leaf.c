/*
 * Draws a leaf: cuts its edges to its surroundings, links them into chains, and fills sketches with
 * the chains. The surroundings are the leaf and the eight grid cells of its size around it.
 */
#include "index/grid/leaf.h"

#define NO_LINK UINT8_MAX
#define PLACES 256

/* An element in the leaf's coordinates. */
typedef struct Line {
    Dot ends[2];
    bool is_cut[2];
    bool is_drawn;
    uint32_t change;
} Line;

/* A leaf being drawn. Element i of its content has the half-edges 2i and 2i + 1 here. */
typedef struct Drafter {
    Sketches *sketches;
    const Element *elements;
    Line lines[LEAF_ELEMENTS_MAX];
    uint8_t next[2 * LEAF_ELEMENTS_MAX];
    bool follows[2 * LEAF_ELEMENTS_MAX]; /* whether a half-edge is the next of another */
    uint32_t margin;

    /* The counts of what the last sketch holds so far. */
    int dots;
    int chains;
    int terms;
} Drafter;

/*
 * Converts ticks from the leaf's corner, at least -2^shift, to the leaf's coordinates. The result
 * must be rounded down, so that no dot enters or leaves the leaf.
 */
static int16_t to_local(int64_t ticks, uint32_t shift)
{
    uint64_t from_corner = (uint64_t)(ticks + (INT64_C(1) << shift)) << (62 - shift);

    return (int16_t)((int)(from_corner >> (62 - LOCAL_BITS)) - LOCAL_SIZE);
}

static int64_t to_surroundings(int64_t ticks, uint32_t shift)
{
    return clamp(ticks, -(INT64_C(1) << shift), INT64_C(2) << shift);
}

/* The share of the way from `end` to `other` that lies outside the surroundings, on one axis. */
static double share_outside(int64_t end, int64_t other, uint32_t shift)
{
    int64_t outside = to_surroundings(end, shift) - end;

    return outside == 0 ? 0 : (double)outside / (double)(other - end);
}

/*
 * The dot for one end of a stroke. An end outside the surroundings is moved towards `other` until
 * it is on their boundary, which it reaches because the stroke passes within a few ticks of the
 * leaf. For an irregular element `other` is NULL and the end is only clamped, since all that
 * matters of its dots is whether they are under the floor.
 */
ALWAYS_INLINE Dot dot_of_end(const Lattice *cell, Ticks end, const Ticks *other, bool *is_cut)
{
    *is_cut = end.x != to_surroundings(end.x, cell->shift_x) ||
              end.y != to_surroundings(end.y, cell->shift_y);
    if (*is_cut && other) {
        double share = fmax(share_outside(end.x, other->x, cell->shift_x),
                            share_outside(end.y, other->y, cell->shift_y));

        end.x += (int64_t)(share * (double)(other->x - end.x));
        end.y += (int64_t)(share * (double)(other->y - end.y));
    }
    return (Dot){.x = to_local(to_surroundings(end.x, cell->shift_x), cell->shift_x),
                 .y = to_local(to_surroundings(end.y, cell->shift_y), cell->shift_y)};
}

/*
 * A sketch counts every end under the floor as sunken, even one left of the leaf. Such an end
 * precedes every point of the leaf, so a constant correction to `base` cancels it.
 */
ALWAYS_INLINE void draw_line(Line *line, const Lattice *cell, Stroke stroke, bool is_straight,
                             uint32_t *base)
{
    line->change = stroke.change;
    line->is_drawn = false;
    stroke = stroke_relative_to(cell->origin, stroke);
    line->ends[0] =
        dot_of_end(cell, stroke.from, is_straight ? &stroke.to : NULL, &line->is_cut[0]);
    line->ends[1] =
        dot_of_end(cell, stroke.to, is_straight ? &stroke.from : NULL, &line->is_cut[1]);
    *base ^= select_if(((stroke.from.x < 0) & (line->ends[0].y < 0)) !=
                           ((stroke.to.x < 0) & (line->ends[1].y < 0)),
                       stroke.change, 0);
}

/*
 * An element's place in the leaf is found by the last bits of its number. Where two share those,
 * one is not linked, which only breaks a chain.
 */
static void link_half_edges(Drafter *drafter, const Dcel *dcel, uint32_t count)
{
    uint8_t places[PLACES] = {0};

    memset(drafter->follows, false, 2 * (size_t)count);
    for (uint32_t i = 0; i < count; i++)
        places[element_index(drafter->elements[i]) % PLACES] = (uint8_t)i;
    for (uint32_t half = 0; half < 2 * count; half++) {
        Element element = drafter->elements[half / 2];

        drafter->next[half] = NO_LINK;
        if (UNLIKELY(!element_is_edge(element)))
            continue;
        uint32_t next = dcel->half_edges.items[2 * element_index(element) + half % 2].next;
        uint32_t place = places[next / 2 % PLACES];
        bool is_linked = (drafter->elements[place] == element_of_edge(next / 2)) &
                         (place != half / 2) & !drafter->lines[half / 2].is_cut[1 - half % 2];

        drafter->next[half] = (uint8_t)select_if(is_linked, 2 * place + next % 2, NO_LINK);
        drafter->follows[2 * place + next % 2] |= is_linked;
    }
}

static void start_sketch(Drafter *drafter, uint32_t base)
{
    assert(base >> (32 - SKETCH_FACE_SHIFT) == 0 && drafter->margin <= UINT8_MAX);
    vector_push(drafter->sketches, (Sketch){.base = base << SKETCH_FACE_SHIFT | drafter->margin});
    drafter->dots = drafter->chains = drafter->terms = 0;
}

/*
 * The set of terms whose XOR is the change, as bits. If no set will do, the result is the bit of
 * the next term, which the sketch does not have yet.
 */
static unsigned terms_for(const Drafter *drafter, uint32_t change)
{
    const uint32_t *terms = vector_last(drafter->sketches).terms;
    unsigned choice = 0;

    for (; choice < 1U << drafter->terms; choice++) {
        uint32_t sum = 0;

        for (int i = 0; i < SKETCH_TERMS; i++)
            sum ^= terms[i] & -(choice >> i & 1);
        if (sum >> SKETCH_FACE_SHIFT == change)
            break;
    }
    return choice;
}

static void add_lane(Drafter *drafter, uint32_t half, bool continues)
{
    Line *line = &drafter->lines[half / 2];
    Element element = drafter->elements[half / 2];
    unsigned choice = terms_for(drafter, line->change);

    if (choice == 1U << SKETCH_TERMS || drafter->dots + (continues ? 1 : 2) > SKETCH_LANES + 1 ||
        (!continues && drafter->chains == SKETCH_CHAINS)) {
        start_sketch(drafter, 0);
        choice = line->change != 0;
        continues = false;
    }
    Sketch *sketch = &vector_last(drafter->sketches);

    if (!continues) {
        uint32_t index = element_index(element);
        uint32_t start = element_is_edge(element) ? 2 * index + half % 2 : index;

        sketch->chains[drafter->chains++] =
            (Chain){start & CHAIN_START_MASK, !element_is_edge(element), 0};
        sketch->dots[drafter->dots++] = line->ends[half % 2];
    }
    if (choice == 1U << drafter->terms)
        sketch->terms[drafter->terms++] = line->change << SKETCH_FACE_SHIFT;
    for (int i = 0; i < SKETCH_TERMS; i++)
        sketch->terms[i] |= (choice >> i & 1) << (drafter->dots - 1);
    for (int i = drafter->dots++; i <= SKETCH_LANES; i++)
        sketch->dots[i] = line->ends[1 - half % 2];
    sketch->chains[drafter->chains - 1].lanes++;
    line->is_drawn = true;
}

static void add_chain(Drafter *drafter, uint32_t first)
{
    for (uint32_t half = first; half != NO_LINK && !drafter->lines[half / 2].is_drawn;
         half = drafter->next[half])
        add_lane(drafter, half, half != first);
}

/*
 * The margin of sketch.h. Rounding down to local coordinates moves a dot by less than 1 relative to
 * a point. Rounding both to ticks, and cutting the stroke, add less than 4 ticks.
 */
static uint32_t margin_of(const Lattice *cell)
{
    uint32_t shift = cell->shift_x < cell->shift_y ? cell->shift_x : cell->shift_y;

    return 2 + (uint32_t)(UINT64_C(4) * LOCAL_SIZE >> shift);
}

void leaf_draw(Sketches *sketches, const TickView *view, const Lattice *cell, Content content)
{
    Drafter drafter;

    assert(content.count >= 1 && content.count <= LEAF_ELEMENTS_MAX);
    drafter.sketches = sketches;
    drafter.elements = content.elements;
    drafter.margin = margin_of(cell);
    for (uint32_t i = 0; i < content.count; i++)
        draw_line(&drafter.lines[i], cell, view_stroke(view, content.elements[i]),
                  !is_irregular(view, content.elements[i]), &content.base);
    link_half_edges(&drafter, &view->arrangement->dcel, content.count);
    start_sketch(&drafter, content.base);

    /* The longest chains start at half-edges that follow no other. The rest are mostly cycles. */
    for (uint32_t half = 0; half < 2 * content.count; half++) {
        if (!drafter.follows[half])
            add_chain(&drafter, half);
    }
    for (uint32_t i = 0; i < content.count; i++)
        add_chain(&drafter, 2 * i);
}

void sketch_lanes(const Sketch *sketch, const Dcel *dcel, Lane lanes[SKETCH_LANES])
{
    int lane = 0;

    for (int i = 0; i < SKETCH_LANES; i++)
        lanes[i] = (Lane){NONE, false};
    for (int i = 0; i < SKETCH_CHAINS && sketch->chains[i].lanes > 0; i++, lane++) {
        Chain chain = sketch->chains[i];
        uint32_t half_edge = chain.start;

        if (chain.is_vertex) {
            lanes[lane++].element = element_of_vertex(chain.start);
            continue;
        }
        for (int left = chain.lanes; left > 0; left--) {
            lanes[lane++] = (Lane){element_of_edge(half_edge / 2), half_edge % 2 == 1};
            half_edge = dcel->half_edges.items[half_edge].next;
        }
    }
}
