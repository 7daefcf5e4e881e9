/* Finding the borders of a map, in O(n log n) time, and packing them. */
#include "map/borders.h"

#include "map/sections.h"
#include "map/sheets/build.h"
#include "subdivision/zone_union.h"
#include "surface/seam.h"

/* Of the zones on one border, this many are ranked. More get the rank of the element's winner. */
#define RANKED_MAX 32

#define BORDER_SECTIONS(X)                                                                         \
    X(starts)                                                                                      \
    X(elements) X(element_zones) X(boxes) X(box_zones) X(ranks) X(unions.list) X(unions.block)

/* No point is in the outer face of an enclosed map. */
static bool is_real(const Arrangement *arrangement, uint32_t face)
{
    return face != OUTER_FACE || !arrangement_is_enclosed(arrangement);
}

void border_zones(const Subdivision *subdivision, Element element, size_t enough, Indexes *zones)
{
    const Arrangement *arrangement = &subdivision->arrangement;
    const Covers *covers = &subdivision->covers;
    uint32_t index = element_index(element);
    uint32_t faces[] = {element_is_edge(element) ? dcel_face_below(&arrangement->dcel, index)
                                                 : face_at_vertex(arrangement, index),
                        element_is_edge(element) ? dcel_face_above(&arrangement->dcel, index)
                                                 : NONE};

    zones->count = 0;
    for (size_t i = 0; i < COUNT_OF(faces); i++) {
        if (faces[i] != NONE && is_real(arrangement, faces[i]))
            set_list_difference(&covers->nodes, covers_get(covers, element_cell(element)),
                                covers_get(covers, face_cell(faces[i])), enough, zones);
    }
    if (zones->count > 1)
        indexes_sort_distinct(zones);
}

/* A vertex is left out if an edge from it has all its zones, or if it is at infinity. */
static void list_borders(const Subdivision *subdivision, Indexes *elements)
{
    const Arrangement *arrangement = &subdivision->arrangement;
    const Sets *covers = subdivision->covers.of_cell;
    Indexes zones = {0};
    Bytes is_served = {0};

    vector_fill_zero(&is_served, dcel_vertex_count(&arrangement->dcel));
    for (uint32_t edge = 0; edge < dcel_edge_count(&arrangement->dcel); edge++) {
        Span ends = arrangement->dcel.edges.items[edge];

        check_interrupt_at(edge);
        if (!arrangement_shows(arrangement, edge_cell(edge)))
            continue;
        if (covers[CELL_VERTEX].items[ends.from] == covers[CELL_EDGE].items[edge])
            is_served.items[ends.from] = true;
        if (covers[CELL_VERTEX].items[ends.to] == covers[CELL_EDGE].items[edge])
            is_served.items[ends.to] = true;
        border_zones(subdivision, element_of_edge(edge), 1, &zones);
        if (zones.count > 0)
            vector_push(elements, element_of_edge(edge));
    }
    for (uint32_t vertex = 0; vertex < is_served.count; vertex++) {
        check_interrupt_at(vertex);
        if (is_served.items[vertex] || !arrangement_shows(arrangement, vertex_cell(vertex)))
            continue;
        border_zones(subdivision, element_of_vertex(vertex), 1, &zones);
        if (zones.count > 0)
            vector_push(elements, element_of_vertex(vertex));
    }
    vector_free(&is_served);
    vector_free(&zones);
}

#define NO_BOX_ZONES ((BoxZones){{{NONE, NONE}}, NONE})

static void few_zones_add(FewZones *few, uint32_t zone)
{
    if (zone == NONE || zone == few->zones[0] || zone == few->zones[1])
        return;
    if (zone == MANY_ZONES || few->zones[1] != NONE)
        *few = (FewZones){{MANY_ZONES, MANY_ZONES}};
    else
        few->zones[few->zones[0] != NONE] = zone;
}

static void box_zones_add(BoxZones *box, BoxZones more)
{
    few_zones_add(&box->few, more.few.zones[0]);
    few_zones_add(&box->few, more.few.zones[1]);
    box->best_rank = MINIMUM(box->best_rank, more.best_rank);
}

static BoxZones zones_of_element(const Map *overlay, const Indexes *ranks, Element element,
                                 Indexes *zones)
{
    BoxZones own = NO_BOX_ZONES;

    /* Both sides of an edge may list the same zones. */
    border_zones(&overlay->subdivision, element, (size_t)2 * RANKED_MAX, zones);
    if (zones->count >= RANKED_MAX)
        vector_push(zones, map_winner(overlay, covers_get(&overlay->subdivision.covers,
                                                          element_cell(element))));
    for (size_t i = 0; i < zones->count; i++) {
        uint32_t zone = zones->items[i];

        box_zones_add(&own, (BoxZones){{{zone, NONE}}, ranks->count ? ranks->items[zone] : zone});
    }
    return own;
}

/* Adds the zones of the ith element or box of a level to those of the box above it. */
static void add_to_parent(Borders *borders, size_t i, BoxZones zones)
{
    check_interrupt_at(i);
    if (i % BOX_FANOUT == 0)
        vector_push(&borders->box_zones, NO_BOX_ZONES);
    box_zones_add(&vector_last(&borders->box_zones), zones);
}

static void add_tree(Borders *borders, const Map *overlay, const Indexes *ranks)
{
    TreeStart start = vector_last(&borders->starts);
    Indexes elements = {0};
    Indexes zones = {0};

    list_borders(&overlay->subdivision, &elements);
    box_tree_build(&overlay->subdivision.arrangement, &elements, &borders->elements,
                   &borders->boxes);
    for (size_t i = 0; i < elements.count; i++) {
        BoxZones own = zones_of_element(overlay, ranks,
                                        borders->elements.items[start.element + i].element, &zones);

        vector_push(&borders->element_zones, own.few);
        add_to_parent(borders, i, own);
    }
    for (size_t first = start.box, end; (end = borders->box_zones.count) > first + 1; first = end) {
        for (size_t i = first; i < end; i++)
            add_to_parent(borders, i - first, borders->box_zones.items[i]);
    }
    assert(borders->box_zones.count == borders->boxes.count);
    vector_push(&borders->starts,
                (TreeStart){vector_size(&borders->elements), vector_size(&borders->boxes)});
    vector_free(&elements);
    vector_free(&zones);
}

static void add_union(Borders *borders, const Map *map, uint32_t first_part)
{
    Map own = {.options = map->options};

    own.options.index.sample = (Vec2s){0};
    zone_union(&own.subdivision, &map->subdivision, first_part);
    map_build_index(&own);
    add_tree(borders, &own, &(Indexes){0});
    sheets_add(&borders->unions, &own, map->subdivision.shapes.parts.items[first_part].owner, 2);
    map_free(&own);
}

/* A zone's parts are sorted by kind, so its last is a polygon if any is. */
static void add_unions(Borders *borders, const Map *map, const PartOrder *order)
{
    const Shapes *shapes = &map->subdivision.shapes;
    Bytes is_divided = {0};

    vector_fill_zero(&is_divided, map->subdivision.zones.ids.count);
    for (size_t i = 0; i + 1 < map->sheets.list.count; i++) {
        const Part *next = &order->parts.items[map->sheets.list.items[i].end];

        if (next[-1].owner == next->owner)
            is_divided.items[next->owner] = true;
    }
    for (uint32_t first = 0, end; first < shapes->parts.count; first = end) {
        end = shapes_end_of_zone(shapes, first);
        if (is_divided.items[shapes->parts.items[first].owner] &&
            shapes->parts.items[end - 1].kind == PART_POLYGON)
            add_union(borders, map, first);
    }
    vector_free(&is_divided);
}

void borders_build(Borders *borders, const Map *map)
{
    *borders = (Borders){0};
    vector_push(&borders->starts, (TreeStart){0, 0});
    if (!map_has_sheets(map)) {
        map_rank_zones(map, &borders->ranks);
        add_tree(borders, map, &borders->ranks);
        return;
    }
    PartOrder order = part_order_make(map);

    for (uint32_t index = 0; index < map->sheets.list.count; index++) {
        Map sheet;

        sheets_open(&map->sheets, map, index, &sheet);
        add_tree(borders, &sheet, &order.ranks);
    }
    add_unions(borders, map, &order);
    borders->ranks = order.ranks;
    order.ranks = (Indexes){0};
    part_order_free(&order);
}

uint32_t borders_find_union(const Borders *borders, uint32_t zone)
{
    for (uint32_t index = 0; index < borders->unions.list.count; index++) {
        if (borders->unions.list.items[index].end == zone)
            return index;
    }
    return NONE;
}

static Layout layout_of(const Borders *borders)
{
    Layout layout = {0};

#define ADD(vector) layout_add(&layout, borders->vector.items, vector_bytes(&borders->vector));
    BORDER_SECTIONS(ADD)
#undef ADD
    return layout;
}

size_t borders_packed_size(const Borders *borders)
{
    Layout layout = layout_of(borders);

    return layout_end(&layout, 0);
}

void borders_pack(const Borders *borders, void *block)
{
    Layout layout = layout_of(borders);

    layout_write(&layout, block, 0);
}

void borders_open(Borders *borders, void *block)
{
    const Section *section = block;

    *borders = (Borders){0};
#define BORROW(vector) BORROW_SECTION(borders->vector, block, section++);
    BORDER_SECTIONS(BORROW)
#undef BORROW
}

void borders_free(Borders *borders)
{
#define FREE(vector) vector_free(&borders->vector);
    BORDER_SECTIONS(FREE)
#undef FREE
}
