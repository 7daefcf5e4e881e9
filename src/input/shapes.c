/* Putting a layer's shapes into canonical form. */
#include "input/shapes.h"

#include "base/sort.h"
#include "geometry/kernel.h"

static int compare_points(const void *table, uint32_t first, uint32_t second)
{
    Position a = position_in(table, first);
    Position b = position_in(table, second);

    /* Equal fractions are common, and have equal bytes. */
    if (position_is(&a, RECIPE_RATIONAL) && position_is(&b, RECIPE_RATIONAL) &&
        a.rational->bytes == b.rational->bytes &&
        memcmp(a.rational, b.rational, a.rational->bytes) == 0)
        return 0;
    return position_compare(&a, &b);
}

/*
 * Orders points, and puts a rational form before an equal algebraic one. Merging keeps the first of
 * equal points, and a segment needs the rational form of its ends.
 */
static int compare_rational_first(const void *table, uint32_t first, uint32_t second)
{
    Position a = position_in(table, first);
    Position b = position_in(table, second);
    int order = compare_points(table, first, second);

    return order ? order : position_is(&a, RECIPE_ALGEBRAIC) - position_is(&b, RECIPE_ALGEBRAIC);
}

/*
 * Whether the points of a run with one x are all the same pair of doubles, as shared corners are.
 */
static bool are_copies(const PointTable *points, SortItems run)
{
    bool holds = true;

    for (size_t i = 0; i < run.count; i++)
        holds &= points->rounded.items[run.items[i].index].y ==
                     points->rounded.items[run.items[0].index].y &&
                 marks_rank(&points->inexact, run.items[i].index) == NONE;
    return holds;
}

static void merge_run(const PointTable *points, SortItems run, PointTable *distinct,
                      Indexes *indexes)
{
    bool are_equal = are_copies(points, run);

    if (UNLIKELY(!are_equal))
        sort_items(&run, points->equations.count ? compare_rational_first : compare_points, points);
    for (size_t i = 0; i < run.count; i++) {
        uint32_t index = run.items[i].index;

        check_interrupt_at(i + 1);
        if (i == 0 || (!are_equal && compare_points(points, run.items[i - 1].index, index) != 0)) {
            Position point = position_in(points, index);

            point_table_add(distinct, &point);
        }
        indexes->items[index] = vector_size(&distinct->rounded) - 1;
    }
}

void points_merge(const PointTable *points, PointTable *distinct, Indexes *indexes)
{
    uint32_t count = vector_size(&points->rounded);
    SortItems order = {0};
    SortItem *items = vector_extend(&order, count);

    for (uint32_t i = 0; i < count; i++) {
        check_interrupt_at(i);
        items[i] = (SortItem){sort_key_of_double(points->rounded.items[i].x), i};
    }
    sort_items(&order, NULL, NULL);
    vector_fill_zero(indexes, count);
    vector_reserve(&distinct->rounded, count);
    for (size_t i = 0, first = 0; i < count; i++) {
        if (i + PREFETCH_DISTANCE < count) {
            prefetch(&points->rounded.items[items[i + PREFETCH_DISTANCE].index]);
            prefetch(&indexes->items[items[i + PREFETCH_DISTANCE].index]);
        }
        check_interrupt_at(i);
        report_progress_at("merging points", i, count);
        if (i + 1 == count || items[i + 1].key != items[i].key) {
            merge_run(points, (SortItems){items + first, i + 1 - first, 0}, distinct, indexes);
            first = i + 1;
        }
    }
    vector_free(&order);
}

/* Removes corners that repeat the one before, or close a ring. Returns how many are left. */
static uint32_t drop_repeats(uint32_t *corners, uint32_t count, bool is_ring)
{
    uint32_t kept = 1;

    for (uint32_t i = 1; i < count; i++) {
        if (corners[i] != corners[kept - 1])
            corners[kept++] = corners[i];
    }
    return is_ring && kept > 1 && corners[kept - 1] == corners[0] ? kept - 1 : kept;
}

static int compare_polylines(const Indexes *corners, Polyline a, Polyline b)
{
    for (uint32_t i = 0; i < a.count && i < b.count; i++) {
        int order = COMPARE(corners->items[a.first + i], corners->items[b.first + i]);

        if (order != 0)
            return order;
    }
    return COMPARE(a.count, b.count);
}

static uint64_t part_key(Part part)
{
    return (uint64_t)part.owner << 32 | part.kind;
}

/* Orders two parts that have the same key. */
static int compare_parts(const void *context, uint32_t first, uint32_t second)
{
    const Shapes *shapes = context;
    Part a = shapes->parts.items[first];
    Part b = shapes->parts.items[second];

    host_check_interrupt();
    for (uint32_t i = 0; i < a.polyline_count && i < b.polyline_count; i++) {
        int order = compare_polylines(&shapes->corners, shapes_polyline(shapes, a, i),
                                      shapes_polyline(shapes, b, i));

        if (order != 0)
            return order;
    }
    return COMPARE(a.polyline_count, b.polyline_count);
}

bool shapes_are_canonical(const Shapes *shapes)
{
    for (uint32_t i = 1; i < shapes->parts.count; i++) {
        int order = COMPARE(part_key(shapes->parts.items[i - 1]), part_key(shapes->parts.items[i]));

        if ((order != 0 ? order : compare_parts(shapes, i - 1, i)) >= 0)
            return false;
    }
    for (size_t i = 0; i < shapes->polylines.count; i++) {
        Polyline polyline = shapes->polylines.items[i];

        for (uint32_t j = polyline.first + 1; j < polyline.first + polyline.count; j++) {
            if (shapes->corners.items[j - 1] == shapes->corners.items[j])
                return false;
        }
    }
    return true;
}

void shapes_append_part(Shapes *shapes, const Shapes *source, Part part)
{
    vector_push(&shapes->parts, (Part){part.kind, part.owner, vector_size(&shapes->polylines),
                                       part.polyline_count});
    for (uint32_t i = 0; i < part.polyline_count; i++) {
        Polyline polyline = shapes_polyline(source, part, i);

        vector_push(&shapes->polylines, (Polyline){vector_size(&shapes->corners), polyline.count});
        vector_append(&shapes->corners, source->corners.items + polyline.first, polyline.count);
    }
}

void shapes_append_sorted(Shapes *shapes, const Shapes *unsorted)
{
    SortItems order = {0};

    for (uint32_t index = 0; index < unsorted->parts.count; index++)
        vector_push(&order, (SortItem){part_key(unsorted->parts.items[index]), index});
    sort_items(&order, compare_parts, unsorted);
    vector_reserve(&shapes->corners, unsorted->corners.count);
    for (size_t i = 0; i < order.count; i++) {
        check_interrupt_at(i);
        if (i == 0 || order.items[i - 1].key != order.items[i].key ||
            compare_parts(unsorted, order.items[i - 1].index, order.items[i].index) != 0)
            shapes_append_part(shapes, unsorted, unsorted->parts.items[order.items[i].index]);
    }
    vector_free(&order);
}

void shapes_extract(Shapes *shapes, const Shapes *source)
{
    SortItems uses = {0};

    shapes_append_sorted(shapes, source);
    vector_reserve(&uses, shapes->corners.count);
    for (uint32_t i = 0; i < shapes->corners.count; i++)
        vector_push(&uses, (SortItem){corner_point(shapes->corners.items[i]), i});
    sort_items(&uses, NULL, NULL);
    for (size_t i = 0; i < uses.count; i++) {
        uint32_t point = (uint32_t)uses.items[i].key;

        check_interrupt_at(i);
        if (i + PREFETCH_DISTANCE < uses.count)
            prefetch(&source->points.rounded.items[uses.items[i + PREFETCH_DISTANCE].key]);
        if (i == 0 || uses.items[i - 1].key != point) {
            Position position = position_in(&source->points, point);

            point_table_add(&shapes->points, &position);
        }
        /* The corner keeps its role. */
        shapes->corners.items[uses.items[i].index] -=
            point - (vector_size(&shapes->points.rounded) - 1);
    }
    vector_free(&uses);
}

void shapes_build(Shapes *shapes, const Layer *layer, const Indexes *zone_of_row)
{
    Shapes unsorted = {0};

    points_merge(&layer->points, &shapes->points, &unsorted.corners);
    for (size_t i = 0; i < layer->roles.count; i++) {
        uint32_t corner = layer->roles.items[i];
        uint32_t role_bits = corner - corner_point(corner);

        unsorted.corners.items[corner_point(corner)] |= role_bits;
    }
    for (uint32_t index = 0; index < layer->parts.count; index++) {
        Part part = layer->parts.items[index];

        check_interrupt_at(index);
        for (uint32_t i = 0; i < part.polyline_count; i++) {
            Polyline polyline = layer->polylines.items[part.first_polyline + i];

            polyline.count = drop_repeats(unsorted.corners.items + polyline.first, polyline.count,
                                          part.kind == PART_POLYGON);
            vector_push(&unsorted.polylines, polyline);
        }
        part.owner = zone_of_row->items[part.owner];
        vector_push(&unsorted.parts, part);
    }
    shapes_append_sorted(shapes, &unsorted);
    shapes_free(&unsorted);
}

void shapes_copy_corner(const PointTable *points, uint32_t corner, Layer *layer)
{
    layer_add_point(layer, position_in(points, corner_point(corner)));
    layer_set_role(layer, vector_size(&layer->points.rounded) - 1, corner_role(corner));
}

void shapes_copy_part(const Shapes *shapes, const PointTable *points, Part part, Layer *layer)
{
    for (uint32_t i = 0; i < part.polyline_count; i++) {
        Polyline polyline = shapes_polyline(shapes, part, i);

        for (uint32_t j = 0; j < polyline.count; j++)
            shapes_copy_corner(points, shapes->corners.items[polyline.first + j], layer);
        layer_end_polyline(layer);
    }
    layer_end_part(layer, (PartKind)part.kind);
}

uint32_t shapes_end_of_zone(const Shapes *shapes, uint32_t first)
{
    uint32_t end = first;

    while (end < shapes->parts.count &&
           shapes->parts.items[end].owner == shapes->parts.items[first].owner)
        end++;
    return end;
}

void shapes_free(Shapes *shapes)
{
    vector_free(&shapes->corners);
    vector_free(&shapes->polylines);
    vector_free(&shapes->parts);
    point_table_free(&shapes->points);
}
