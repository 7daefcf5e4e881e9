/*
 * Arranging rings. Each segment is named by the point at which it starts. The arrangement tells
 * which segments each edge is a piece of, and a segment's edges are then put in order by their
 * incidences alone, which works on every surface.
 */
#include "subdivision/export/ring_arrangement.h"

#include "arrangement/sweep/sweep.h"

/* An item of a list of edges. */
typedef struct Link {
    uint32_t edge;
    uint32_t next; /* or NONE */
} Link;

typedef struct Tracks {
    Indexes vertices; /* the vertex of each point */
    Indexes heads;    /* the first link of each segment, or NONE */
    VECTOR(Link) links;
    Indexes members; /* working space */
} Tracks;

static void add_link(Tracks *tracks, uint32_t segment, uint32_t edge)
{
    check_interrupt_at(tracks->links.count);
    vector_push(&tracks->links, (Link){edge, tracks->heads.items[segment]});
    tracks->heads.items[segment] = vector_size(&tracks->links) - 1;
}

/* Lists the segments as the sweep takes them. `order` gets the name of each. */
static void list_segments(const Rings *rings, const uint32_t *merged, SortItems *order,
                          Spans *spans)
{
    for (size_t index = 0; index < rings->rings.count; index++) {
        Polyline ring = rings->rings.items[index];

        for (uint32_t i = 0; i < ring.count; i++) {
            uint64_t a = merged[ring.first + i];
            uint64_t b = merged[ring_after(ring, i)];

            check_interrupt_at(ring.first + i);
            if (a != b)
                vector_push(order, (SortItem){a > b ? a << 32 | b : b << 32 | a, ring.first + i});
        }
    }
    sort_items(order, NULL, NULL);
    for (size_t i = 0; i < order->count; i++)
        vector_push(spans,
                    (Span){(uint32_t)order->items[i].key, (uint32_t)(order->items[i].key >> 32)});
}

/* A surface that is its own chart needs only the sweep, and neither zones nor covers. */
static void arrange_by_sweep(RingArrangement *arranged, const Rings *rings, Tracks *tracks)
{
    PointTable given = {0};
    PointTable points = {0};
    Segments segments = {0};
    SortItems order = {0};
    Provenance provenance = {0};
    SetStore sets = {0};

    /* The sweep takes no negative zero, which adding zero removes. */
    vector_reserve(&given.rounded, rings->flat.points.count);
    for (const Vec2 *at = rings->flat.points.items; given.rounded.count < rings->flat.points.count;
         at++)
        vector_push(&given.rounded, (Vec2){at->x + 0.0, at->y + 0.0});
    points_merge(&given, &points, &tracks->vertices);
    point_table_free(&given);
    list_segments(rings, tracks->vertices.items, &order, &segments.spans);
    arranged->own.arrangement.surface = PLANE_SURFACE;
    sweep_arrange(&arranged->own.arrangement, &provenance, &points, &segments, &sets, &UNLIMITED);
    cell_view_open(&arranged->view, &arranged->own);
    for (size_t i = 0; i < tracks->vertices.count; i++)
        tracks->vertices.items[i] = provenance.vertex_of_point.items[tracks->vertices.items[i]];
    for (uint32_t edge = 0; edge < provenance.edges.count; edge++) {
        tracks->members.count = 0;
        set_list(&sets.nodes, provenance.edges.items[edge].segments, &tracks->members);
        for (size_t i = 0; i < tracks->members.count; i++)
            add_link(tracks, order.items[tracks->members.items[i]].index, edge);
    }
    point_table_free(&points);
    segments_free(&segments);
    vector_free(&order);
    provenance_free(&provenance);
    set_store_free(&sets);
}

/* A surface with a seam gets a whole subdivision, in which each segment is a zone. */
static void arrange_in_chart(RingArrangement *arranged, const Rings *rings, const Surface *surface,
                             Tracks *tracks)
{
    const Vec2 *points = rings->flat.points.items;
    Layer layer = {.naming = NAMING_IDS};

    for (size_t index = 0; index < rings->rings.count; index++) {
        Polyline ring = rings->rings.items[index];

        for (uint32_t i = 0; i < ring.count; i++) {
            layer_add_point(&layer, position_of_doubles(points[ring.first + i]));
            layer_add_point(&layer, position_of_doubles(points[ring_after(ring, i)]));
            layer_end_part(&layer, PART_LINE);
            layer_end_row(&layer, ring.first + i, (Label){0});
        }
    }
    subdivision_build(&arranged->own, &layer, surface);
    layer_free(&layer);
    cell_view_open(&arranged->view, &arranged->own);
    const Subdivision *cells = arranged->view.cells;

    for (size_t i = 0; i < rings->flat.points.count; i++) {
        check_interrupt_at(i);
        vector_push(&tracks->vertices, glued_vertex_at(&arranged->own.arrangement, points[i]));
    }
    for (uint32_t edge = 0; edge < dcel_edge_count(&cells->arrangement.dcel); edge++) {
        tracks->members.count = 0;
        set_list(&cells->covers.nodes, covers_get(&cells->covers, edge_cell(edge)),
                 &tracks->members);
        for (size_t i = 0; i < tracks->members.count; i++)
            add_link(tracks, (uint32_t)arranged->own.zones.ids.items[tracks->members.items[i]],
                     edge);
    }
}

/*
 * Appends the steps of one segment. `exits` is zero before and after. In between it holds, for each
 * vertex, the XOR of the segment's half-edges that leave it and are not yet walked or passed.
 */
static void follow_segment(RingArrangement *arranged, const Tracks *tracks, uint32_t segment,
                           uint32_t *exits)
{
    const Dcel *dcel = arranged->dcel;
    uint32_t vertex = tracks->vertices.items[segment];
    size_t count = 0;

    for (uint32_t at = tracks->heads.items[segment]; at != NONE; count++) {
        Link link = tracks->links.items[at];

        exits[dcel->edges.items[link.edge].from] ^= 2 * link.edge;
        exits[dcel->edges.items[link.edge].to] ^= 2 * link.edge + 1;
        at = link.next;
    }
    for (; count > 0; count--) {
        uint32_t step = exits[vertex];

        check_interrupt_at(arranged->steps.count);
        vector_push(&arranged->steps, step);
        exits[vertex] = 0;
        vertex = dcel_origin(dcel, step ^ 1);
        exits[vertex] ^= step ^ 1;
    }
}

void ring_arrangement_build(RingArrangement *arranged, const Rings *rings, const Surface *surface)
{
    Tracks tracks = {0};
    Indexes exits = {0};

    *arranged = (RingArrangement){0};
    vector_fill_none(&tracks.heads, rings->flat.points.count);
    if (surface->type->kind & KIND_SEAMED)
        arrange_in_chart(arranged, rings, surface, &tracks);
    else
        arrange_by_sweep(arranged, rings, &tracks);
    arranged->dcel = &arranged->view.cells->arrangement.dcel;
    vector_fill_zero(&exits, dcel_vertex_count(arranged->dcel));
    vector_push(&arranged->starts, 0);
    for (size_t index = 0; index < rings->rings.count; index++) {
        Polyline ring = rings->rings.items[index];

        for (uint32_t i = 0; i < ring.count; i++)
            follow_segment(arranged, &tracks, ring.first + i, exits.items);
        vector_push(&arranged->starts, vector_size(&arranged->steps));
    }
    vector_free(&exits);
    vector_free(&tracks.vertices);
    vector_free(&tracks.heads);
    vector_free(&tracks.links);
    vector_free(&tracks.members);
}

double ring_arrangement_outside_area(const RingArrangement *arranged)
{
    double whole = 0;

    for (size_t face = 1; face < arranged->view.areas.count; face++)
        whole += arranged->view.areas.items[face];
    return 0.75 * whole;
}

void ring_arrangement_free(RingArrangement *arranged)
{
    cell_view_close(&arranged->view);
    subdivision_free(&arranged->own);
    vector_free(&arranged->steps);
    vector_free(&arranged->starts);
}
