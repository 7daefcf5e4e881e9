/*
 * The surface cuts a ring into pieces, which form a cycle or else chains that end on the chart's
 * border. Each chain is closed outside the chart, by a way that leads over the top and so passes
 * under no point:
 *
 *       +--------------------+
 *       | +----------------+ |
 *       +-o~~~.__.~~~-.____o-+      a ring around the north pole
 *         |                |
 *         +----------------+
 *
 * From the bottom that way goes east, under the chart. It then stands for the piece of the border
 * by which the surface turns the polygon inside out there.
 *
 * A map glues its border, which a tile cannot. So a zone that touches the right side also gets that
 * point on the left, and a zone that touches a pole gets the whole top or bottom.
 */
#include "tiles/chart.h"

#include "geometry/kernel.h"
#include "subdivision/subdivision.h"
#include "tiles/envelope.h"

/* The way round lies this share of the chart's size outside it. */
#define MARGIN 0x1p-30

/* The sides of the chart, in the order of the way round. */
typedef enum ChartSide {
    SIDE_BOTTOM,
    SIDE_RIGHT,
    SIDE_TOP,
    SIDE_LEFT,
    SIDE_NONE
} ChartSide;

typedef struct Charting {
    Bag *bag;
    const Surface *surface;
    const Decomposition *decomposition;
    uint32_t row;     /* the bag's */
    Spans links;      /* the one or two drawn pieces at each point, or NONE */
    Bytes is_chained; /* for each piece */
    Bounds chart;
    Bounds outside; /* the way round */
} Charting;

static Vec2 rounded(const Charting *charting, uint32_t point)
{
    return charting->decomposition->points.rounded.items[point];
}

static ChartSide side_of(const Charting *charting, Vec2 at)
{
    const Bounds *chart = &charting->chart;

    return at.y == chart->least.y   ? SIDE_BOTTOM
           : at.y == chart->most.y  ? SIDE_TOP
           : at.x == chart->least.x ? SIDE_LEFT
           : at.x == chart->most.x  ? SIDE_RIGHT
                                    : SIDE_NONE;
}

static bool is_pole(const Charting *charting, Vec2 at)
{
    ChartSide side = side_of(charting, at);

    return charting->surface->type->polar_height != 0 && (side == SIDE_BOTTOM || side == SIDE_TOP);
}

static void add_position(Charting *charting, Position point)
{
    Bag *bag = charting->bag;

    part_list_add_corner(&bag->parts, &bag->points, bag_add_point(bag, point));
}

static void add_at(Charting *charting, double x, double y)
{
    add_position(charting, position_of_doubles((Vec2){x, y}));
}

static void end_part_with(Charting *charting, PartKind kind, unsigned flags)
{
    Bag *bag = charting->bag;
    BagRow row = bag->rows.items[charting->row];
    bool differs = flags != 0 && row.flags & PART_IS_REGULAR;

    row.flags |= (uint8_t)flags;
    if (differs)
        vector_push(&bag->rows, row);
    part_list_end_part(&bag->parts, &bag->points, kind,
                       differs ? vector_size(&bag->rows) - 1 : charting->row);
}

static void end_part(Charting *charting, PartKind kind)
{
    end_part_with(charting, kind, 0);
}

/* Adds the point of the way round that lies straight outside a point of the border. */
static void add_outside(Charting *charting, Vec2 at)
{
    const Bounds *outside = &charting->outside;
    ChartSide side = side_of(charting, at);

    add_at(charting,
           side == SIDE_LEFT    ? outside->least.x
           : side == SIDE_RIGHT ? outside->most.x
                                : at.x,
           side == SIDE_BOTTOM ? outside->least.y
           : side == SIDE_TOP  ? outside->most.y
                               : at.y);
}

/* Adds the corner of the way round that comes after a side. */
static void add_corner_after(Charting *charting, int side)
{
    const Bounds *outside = &charting->outside;

    add_at(charting, side <= SIDE_RIGHT ? outside->most.x : outside->least.x,
           side == SIDE_RIGHT || side == SIDE_TOP ? outside->most.y : outside->least.y);
}

static void close_outside(Charting *charting, Vec2 from, Vec2 to)
{
    int last = (int)side_of(charting, to);

    assert(side_of(charting, from) != SIDE_NONE && last != SIDE_NONE);
    add_outside(charting, from);
    for (int side = (int)side_of(charting, from); side != last; side += side < last ? 1 : -1)
        add_corner_after(charting, side < last ? side : side - 1);
    add_outside(charting, to);
}

/* A piece to a pole is vertical. A corner on it keeps the pole's height out of the tiles below. */
static void add_piece(Charting *charting, uint32_t from, uint32_t to)
{
    Vec2 a = rounded(charting, from);
    Vec2 b = rounded(charting, to);
    double height = 2 * charting->surface->type->polar_height;

    if (is_pole(charting, a) != is_pole(charting, b) && fmin(fabs(a.y), fabs(b.y)) < height)
        add_at(charting, a.x, copysign(height, is_pole(charting, a) ? a.y : b.y));
    add_position(charting, position_in(&charting->decomposition->points, to));
}

/* Adds the chain that leaves a point by a piece, and returns its last point. */
static uint32_t add_chain(Charting *charting, uint32_t point, uint32_t piece)
{
    add_position(charting, position_in(&charting->decomposition->points, point));
    while (piece != NONE && !charting->is_chained.items[piece]) {
        Span ends = charting->decomposition->pieces.items[piece].piece.ends;
        uint32_t next = ends.from == point ? ends.to : ends.from;
        Span links = charting->links.items[next];

        check_interrupt_at(piece);
        add_piece(charting, point, next);
        charting->is_chained.items[piece] = true;
        piece = links.from == piece ? links.to : links.from;
        point = next;
    }
    return point;
}

/*
 * Adds a chain as a ring or a line. Returns whether that ring turns the chart's right side inside
 * out.
 */
static bool add_polyline(Charting *charting, uint32_t first, uint32_t piece, bool is_ring)
{
    uint32_t last = add_chain(charting, first, piece);
    Curve ends = curve_in(&charting->decomposition->points, (Span){first, last});
    /* A way out and back would hide a lone point of the border from the search for distances. */
    bool is_open = position_compare(&ends.from, &ends.to) != 0;
    Vec2 start = ends.from.at;
    Vec2 end = ends.to.at;

    if (!is_ring) {
        end_part(charting, PART_LINE);
        return false;
    }
    if (is_open)
        close_outside(charting, end, start);
    part_list_end_polyline(&charting->bag->parts, &charting->bag->points, PART_POLYGON);
    return is_open &&
           (side_of(charting, start) == SIDE_BOTTOM) != (side_of(charting, end) == SIDE_BOTTOM);
}

static bool has_holes(const Charting *charting, Set polygon)
{
    return charting->decomposition->shapes->parts.items[set_element(polygon)].polyline_count > 1;
}

/*
 * Adds a run of pieces that belong to one polygon, or to none. Chains with ends come before cycles.
 */
static void add_run(Charting *charting, Span run)
{
    const OwnedPiece *pieces = charting->decomposition->pieces.items;
    bool is_polygon = pieces[run.from].owner.polygons != EMPTY_SET;
    bool is_inverted = false;
    bool has_ends = false;

    for (int pass = 0; pass < 2; pass++) {
        for (uint32_t piece = run.from; piece < run.to; piece++) {
            Span ends = pieces[piece].piece.ends;
            uint32_t first = charting->links.items[ends.to].to == NONE &&
                                     charting->links.items[ends.from].to != NONE
                                 ? ends.to
                                 : ends.from;

            has_ends |=
                pieces[piece].owner.zones != EMPTY_SET && charting->links.items[first].to == NONE;
            if (pieces[piece].owner.zones == EMPTY_SET)
                is_inverted ^= pass == 0 && is_polygon;
            else if (!charting->is_chained.items[piece] &&
                     (pass == 1 || charting->links.items[first].to == NONE))
                is_inverted ^= add_polyline(charting, first, piece, is_polygon);
        }
    }
    for (int side = SIDE_BOTTOM; is_inverted && side <= SIDE_LEFT; side++)
        add_corner_after(charting, side);
    end_part_with(charting, PART_POLYGON,
                  !is_polygon || !has_holes(charting, pieces[run.from].owner.polygons) ? 0U
                  : has_ends ? PART_IS_COMPOSITE | PART_LACKS_SHELL
                             : PART_IS_COMPOSITE);
}

static void link_pieces(Charting *charting)
{
    const Decomposition *decomposition = charting->decomposition;

    vector_fill_none(&charting->links, decomposition->points.rounded.count);
    vector_fill_zero(&charting->is_chained, decomposition->pieces.count);
    for (uint32_t piece = 0; piece < decomposition->pieces.count; piece++) {
        OwnedPiece owned = decomposition->pieces.items[piece];

        for (int end = 0; end < 2 && owned.owner.zones != EMPTY_SET; end++) {
            Span *links = &charting->links.items[end ? owned.piece.ends.to : owned.piece.ends.from];

            assert(links->to == NONE);
            *(links->from == NONE ? &links->from : &links->to) = piece;
        }
    }
}

/*
 * Adds what else a zone covers by touching a point. A point that no piece ends at is itself added.
 */
static void add_touch(Charting *charting, uint32_t point)
{
    const Bounds *chart = &charting->chart;
    Position position = position_in(&charting->decomposition->points, point);

    if (is_pole(charting, position.at)) {
        add_at(charting, chart->least.x, position.at.y);
        add_at(charting, chart->most.x, position.at.y);
        end_part(charting, PART_LINE);
    } else if (charting->links.items[point].from == NONE) {
        add_position(charting, position);
        end_part(charting, PART_POINT);
    } else if (side_of(charting, position.at) == SIDE_RIGHT && !position.recipe) {
        add_at(charting, chart->least.x, position.at.y);
        end_part(charting, PART_POINT);
    }
}

static void add_decomposition(Charting *charting)
{
    const Decomposition *decomposition = charting->decomposition;
    const OwnedPiece *pieces = decomposition->pieces.items;

    link_pieces(charting);
    for (Span run = {0, 0}; run.from < decomposition->pieces.count; run.from = run.to) {
        while (run.to < decomposition->pieces.count &&
               pieces[run.to].owner.polygons == pieces[run.from].owner.polygons)
            run.to++;
        add_run(charting, run);
    }
    for (uint32_t point = 0; point < charting->links.count; point++) {
        if (charting->links.items[point].from != NONE)
            add_touch(charting, point);
    }
    for (size_t i = 0; i < decomposition->corners.count; i++) {
        if (charting->links.items[decomposition->corners.items[i]].from == NONE)
            add_touch(charting, decomposition->corners.items[i]);
    }
}

/* Adds the parts of a row that has a seam, and checks those of any other. */
static void decompose_row(Bag *bag, const Layer *row, const Surface *surface, MapKind kind)
{
    Bounds chart = surface_chart(surface);
    Vec2 margin = {MARGIN * (chart.most.x - chart.least.x),
                   MARGIN * (chart.most.y - chart.least.y)};
    SetStore sets = {0};
    Subdivision own;

    subdivision_start(&own, row, surface);
    Decomposition decomposition = decomposition_make(surface, kind, &own.shapes, &own.zones, &sets);
    Charting charting = {.bag = bag,
                         .surface = surface,
                         .row = vector_size(&bag->rows) - 1,
                         .decomposition = &decomposition,
                         .chart = chart,
                         .outside = {{chart.least.x - margin.x, chart.least.y - margin.y},
                                     {chart.most.x + margin.x, chart.most.y + margin.y}}};

    surface->type->decompose(&decomposition);
    if (kind & KIND_SEAMED)
        add_decomposition(&charting);
    vector_free(&charting.links);
    vector_free(&charting.is_chained);
    decomposition_free(&decomposition);
    set_store_free(&sets);
    subdivision_free(&own);
}

/* A layer may have millions of lone points. All but the poles need only be charted. */
static bool add_lone_point(Bag *bag, const Layer *row, const Surface *surface)
{
    Charting charting = {bag, surface, .row = vector_size(&bag->rows) - 1};
    Vec2 at;

    if (row->points.rounded.count != 1 || row->parts.items[0].kind != PART_POINT)
        return false;
    at = *surface_chart_points(surface, row->points.rounded.items, 1, &at);
    if (!(fabs(at.y) < surface_chart(surface).most.y))
        return false;
    add_at(&charting, at.x, at.y);
    end_part(&charting, PART_POINT);
    return true;
}

/* Only the sphere has an estimator, and so serves joins. */
static void add_seamed_row(Bag *bag, const Layer *row, BagRow own, const Surface *surface,
                           MapKind kind)
{
    bool is_regular = surface->type->estimator && row_is_regular_on_sphere(row);

    own.flags = is_regular ? PART_IS_REGULAR : 0;
    vector_push(&bag->rows, own);
    if (!is_regular || !add_lone_point(bag, row, surface))
        decompose_row(bag, row, surface, kind);
    if (!is_regular && surface->type->estimator)
        bag_add_envelope(bag, own.number, own.trait, surface_chart(surface));
}

void bag_add_row(Bag *bag, const Layer *row, uint64_t number, const Options *options)
{
    MapKind kind = layer_kind(row, &options->surface);

    if (kind & KIND_UNBOUNDED)
        host_fail(FAULT_UNSUPPORTED, "Give a LINESTRING that is long enough, or use a stored map.",
                  "%s has a RAY or a LINE, which an index cannot hold", row->subject);
    options_require_support(options, kind);
    Trait trait = trait_of(row->srid, kind & KIND_CURVED);

    if (kind & KIND_SEAMED) {
        add_seamed_row(bag, row, (BagRow){number, trait, 0}, &options->surface, kind);
        return;
    }
    bool is_regular = row_is_regular(row);

    vector_push(&bag->rows, (BagRow){number, trait, is_regular ? regular_row_flags(row) : 0});
    if (kind != KIND_PLAIN)
        decompose_row(bag, row, &options->surface, kind);
    bag_add_layer(bag, row);
    if (!is_regular)
        bag_add_envelope(bag, number, trait, row_envelope(row));
}
