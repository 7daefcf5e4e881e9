/* Growing, counting, writing and reading a tiling. */
#include "tiles/tiling.h"

#include "format/binary.h"
#include "zoning/region.h"

#define MAGIC UINT32_C(0x50544C54) /* "PTLT" */
#define VERSION 1

/* In the stored form, a node starts with its axis or with one of these. */
#define STORED_TILE 2
#define STORED_EMPTY 3

#define SRID_COUNT_BYTES (sizeof(int32_t) + sizeof(int64_t))

static uint32_t add_leaf(Tiling *tiling)
{
    vector_push(&tiling->nodes, (TileNode){.axis = NODE_LEAF});
    vector_push(&tiling->tiles, (Tile){0});
    return vector_size(&tiling->nodes) - 1;
}

void tiling_divide(Tiling *tiling, uint32_t node, Axis axis, double split)
{
    uint32_t child = add_leaf(tiling);

    assert(tiling_is_leaf(tiling, node) && tiling->tiles.items[node].number == 0);
    add_leaf(tiling);
    tiling->nodes.items[node] = (TileNode){split, axis, child};
}

/* Beyond this height a chart is far taller than its shapes, if it is not 0. */
static double cap_height(const Surface *surface)
{
    return fmax(surface->type->polar_height, surface->period.x / 2);
}

/* The caps of a chart are tiles of their own, since no grid can span their height. */
void tiling_init(Tiling *tiling, const Surface *surface)
{
    double height = cap_height(surface);

    assert(surface->type->can_be_tiled);
    *tiling = (Tiling){.surface = *surface};
    add_leaf(tiling);
    if (height != 0) {
        tiling_divide(tiling, 0, AXIS_Y, -height);
        tiling_divide(tiling, tiling->nodes.items[0].child + 1, AXIS_Y, height);
    }
}

bool tiling_is_fixed(const Tiling *tiling, Branch branch)
{
    double height = cap_height(&tiling->surface);

    return height != 0 && branch.region.least.y < height && branch.region.most.y > height;
}

Branch tiling_root(const Tiling *tiling)
{
    return (Branch){0, 0, region_of_surface(&tiling->surface)};
}

void tiling_list_leaves(const Tiling *tiling, Branch branch, Branches *leaves)
{
    for (; !tiling_is_leaf(tiling, branch.node); branch = tiling_child(tiling, branch, 1))
        tiling_list_leaves(tiling, tiling_child(tiling, branch, 0), leaves);
    vector_push(leaves, branch);
}

TilingTotals tiling_totals(const Tiling *tiling)
{
    TilingTotals totals = {0};

    for (const Tile *tile = tiling->tiles.items; tile < tiling->tiles.items + tiling->tiles.count;
         tile++) {
        totals.tiles += tile->number != 0;
        totals.bytes += tile->bytes;
        totals.debts += tile->debts;
    }
    return totals;
}

/*
 * Each point starts an edge, but for the last of a line or a closed ring, and those that define
 * arcs.
 */
static int64_t count_edges(const Layer *row)
{
    int64_t edges = (int64_t)row->points.rounded.count - (int64_t)row->roles.count;

    for (size_t i = 0; i < row->roles.count; i++)
        edges += corner_role(row->roles.items[i]) == ROLE_CENTRE;
    for (const Part *part = row->parts.items; part < row->parts.items + row->parts.count; part++) {
        for (uint32_t i = 0; i < part->polyline_count; i++) {
            Polyline polyline = row->polylines.items[part->first_polyline + i];
            const Vec2 *points = row->points.rounded.items + polyline.first;

            edges -= part->kind != PART_POLYGON ||
                     (polyline.count != 2 && vec2_equal(points[0], points[polyline.count - 1]));
        }
    }
    return edges;
}

void tiling_count_row(Tiling *tiling, const Layer *row, int sign)
{
    size_t i = 0;

    tiling->rows += sign;
    tiling->edges += sign * count_edges(row);
    if (row->srid == 0)
        return;
    while (i < tiling->srids.count && tiling->srids.items[i].srid != row->srid)
        i++;
    if (i == tiling->srids.count)
        vector_push(&tiling->srids, (SridCount){row->srid, 0});
    tiling->srids.items[i].rows += sign;
    if (tiling->srids.items[i].rows == 0) {
        tiling->srids.count--;
        memmove(&tiling->srids.items[i], &tiling->srids.items[i + 1],
                (tiling->srids.count - i) * sizeof(SridCount));
    }
}

int32_t tiling_srid(const Tiling *tiling, int32_t of_options, const char *subject)
{
    int32_t srid = of_options;

    for (size_t i = 0; i < tiling->srids.count; i++) {
        if (tiling->srids.items[i].rows > 0)
            srid = srid_combine(srid, tiling->srids.items[i].srid, subject);
    }
    return srid;
}

static void write_node(const Tiling *tiling, uint32_t index, Bytes *out)
{
    TileNode node = tiling->nodes.items[index];
    const Tile *tile = &tiling->tiles.items[index];

    binary_write(out,
                 node.axis != NODE_LEAF ? node.axis
                 : tile->number         ? STORED_TILE
                                        : STORED_EMPTY,
                 1);
    if (node.axis != NODE_LEAF) {
        binary_write_double(out, node.split);
        write_node(tiling, node.child, out);
        write_node(tiling, node.child + 1, out);
    } else if (tile->number != 0) {
        binary_write(out, tile->number, sizeof(tile->number));
        binary_write(out, tile->bytes, sizeof(tile->bytes));
        binary_write(out, tile->weight, sizeof(tile->weight));
        binary_write(out, tile->debts, sizeof(tile->debts));
        bytes_add(out, tile->digest, DIGEST_SIZE);
    }
}

void tiling_write(const Tiling *tiling, Bytes *out)
{
    binary_write(out, MAGIC, sizeof(uint32_t));
    binary_write(out, VERSION, sizeof(uint16_t));
    binary_write(out, tiling->last_number, sizeof(uint64_t));
    binary_write(out, (uint64_t)tiling->rows, sizeof(int64_t));
    binary_write(out, (uint64_t)tiling->edges, sizeof(int64_t));
    binary_write(out, tiling->srids.count, sizeof(uint32_t));
    for (size_t i = 0; i < tiling->srids.count; i++) {
        binary_write(out, (uint32_t)tiling->srids.items[i].srid, sizeof(int32_t));
        binary_write(out, (uint64_t)tiling->srids.items[i].rows, sizeof(int64_t));
    }
    write_node(tiling, 0, out);
}

static void read_tile(BinaryReader *reader, uint64_t last_number, Tile *tile)
{
    tile->number = binary_read(reader, sizeof(tile->number));
    if (tile->number == 0 || tile->number > last_number)
        binary_fail(reader, sizeof(tile->number), "a tile has a number that was never given out");
    tile->bytes = binary_read(reader, sizeof(tile->bytes));
    tile->weight = (uint32_t)binary_read(reader, sizeof(tile->weight));
    tile->debts = (uint32_t)binary_read(reader, sizeof(tile->debts));
    for (int i = 0; i < DIGEST_SIZE; i++)
        tile->digest[i] = (uint8_t)binary_read(reader, 1);
}

static void read_node(Tiling *tiling, BinaryReader *reader, Branch branch)
{
    uint64_t kind = binary_read(reader, 1);
    double split;

    check_interrupt_at(branch.node);
    if (kind == STORED_TILE)
        read_tile(reader, tiling->last_number, &tiling->tiles.items[branch.node]);
    if (kind == STORED_TILE || kind == STORED_EMPTY)
        return;
    if (kind > STORED_EMPTY || branch.depth == TILING_DEPTH_MAX)
        binary_fail(reader, 1, "a node is of no known kind, or too deep");
    uint64_t bits = binary_read(reader, sizeof(split));

    memcpy(&split, &bits, sizeof(split));
    if (!(split > vec2_get(branch.region.least, (Axis)kind) &&
          split < vec2_get(branch.region.most, (Axis)kind)))
        binary_fail(reader, sizeof(split), "a split lies outside its region");
    tiling_divide(tiling, branch.node, (Axis)kind, split);
    for (uint32_t half = 0; half < 2; half++)
        read_node(tiling, reader, tiling_child(tiling, branch, half));
}

void tiling_read(Tiling *tiling, const Surface *surface, const void *data, size_t size)
{
    BinaryReader reader = {.data = data,
                           .size = size,
                           .subject = "the list of tiles",
                           .hint = "Call ptloc_track on the table again."};

    if (binary_read(&reader, sizeof(uint32_t)) != MAGIC)
        binary_fail(&reader, sizeof(uint32_t), "it does not start with PTLT");
    uint64_t version = binary_read(&reader, sizeof(uint16_t));

    if (version == 0)
        binary_fail(&reader, sizeof(uint16_t), "its version is 0");
    if (version > VERSION)
        host_fail(FAULT_UNSUPPORTED, "Install a newer release of ptloc.",
                  "the tiles are of version %d, but this release reads up to version %d",
                  (int)version, VERSION);
    *tiling = (Tiling){.surface = *surface};
    tiling->last_number = binary_read(&reader, sizeof(uint64_t));
    tiling->rows = (int64_t)binary_read(&reader, sizeof(int64_t));
    tiling->edges = (int64_t)binary_read(&reader, sizeof(int64_t));
    for (uint32_t left = binary_read_count(&reader, SRID_COUNT_BYTES); left > 0; left--) {
        int32_t srid = (int32_t)binary_read(&reader, sizeof(int32_t));

        vector_push(&tiling->srids,
                    (SridCount){srid, (int64_t)binary_read(&reader, sizeof(int64_t))});
    }
    add_leaf(tiling);
    read_node(tiling, &reader, tiling_root(tiling));
    binary_expect_end(&reader);
}

void tiling_free(Tiling *tiling)
{
    vector_free(&tiling->nodes);
    vector_free(&tiling->tiles);
    vector_free(&tiling->srids);
}
