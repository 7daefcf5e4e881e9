/* The rules of thumb for likely mistakes. */
#include "map/mistakes.h"

#include "geometry/bounds.h"

/*
 * Without an SRID, x from 0 to 360 is as likely to be in some other unit. Only a segment this wide
 * is then taken for a jump.
 */
#define UNMISTAKABLE_JUMP 330

/* Longitudes from 0 to 360 are in use, and some layers reach a little past the poles. */
static bool is_far_outside(Vec2 at)
{
    return fabs(at.x) > 361 || fabs(at.y) > 91;
}

/*
 * Whether a segment jumps between the two ends of the longitudes around `middle`. A layer that is
 * cut there runs straight across the world along a pole or a parallel, and that is no mistake.
 */
static bool is_jump(Vec2 from, Vec2 to, double middle)
{
    double west = fmin(from.x, to.x) - middle;
    double east = fmax(from.x, to.x) - middle;
    bool spans_the_world = west <= -179.9 && east >= 179.9;

    return west <= -90 && east >= 90 && fmin(fabs(from.y), fabs(to.y)) < 89 &&
           !(spans_the_world && from.y == to.y);
}

static bool may_be_degrees(Bounds bounds)
{
    double west = bounds.least.x < 0 ? -180 : 0;

    return bounds.least.x >= west && bounds.most.x <= west + 360 && bounds.least.y >= -90 &&
           bounds.most.y <= 90;
}

/* A look at some shapes, and the signs that it is for. */
typedef struct Review {
    Mistakes *found;
    Shapes shapes; /* borrowed, and with their points */
    const Surface *surface;
    int32_t srid;
    bool of_degrees;
    bool of_rings;
    bool of_lines;
} Review;

static void note(Mistake *mistake, uint32_t zone, Vec2 from, Vec2 to)
{
    if (mistake->count++ == 0)
        *mistake = (Mistake){1, zone, from, to};
}

static Vec2 corner_at(const Shapes *shapes, uint32_t index)
{
    return shapes->points.rounded.items[corner_point(shapes->corners.items[index])];
}

static void note_polyline(Mistake *mistake, const Shapes *shapes, Part part, uint32_t index)
{
    Vec2 start = corner_at(shapes, shapes_polyline(shapes, part, index).first);

    note(mistake, part.owner, start, start);
}

static void check_wide_segment(const Review *review, uint32_t zone, Vec2 from, Vec2 to)
{
    if (is_jump(from, to, 0))
        note(&review->found->jump_at_180, zone, from, to);
    else if (is_jump(from, to, 180) &&
             (review->srid != 0 || fabs(from.x - to.x) >= UNMISTAKABLE_JUMP))
        note(&review->found->jump_at_360, zone, from, to);
}

static void check_degrees(const Review *review, Part part, Polyline polyline)
{
    const Shapes *shapes = &review->shapes;
    const PointTable *points = &shapes->points;
    const uint32_t *corners = shapes->corners.items + polyline.first;

    for (uint32_t i = 0; i < polyline.count; i++) {
        uint32_t next = corners[i + 1 < polyline.count ? i + 1 : 0];
        Vec2 from = points->rounded.items[corner_point(corners[i])];
        Vec2 to = points->rounded.items[corner_point(next)];

        check_interrupt_at(polyline.first + i);
        shapes_prefetch(shapes, points, polyline.first + i);
        if (corner_role(corners[i]) != ROLE_CORNER)
            continue;
        if (is_far_outside(from))
            note(&review->found->outlier, part.owner, from, from);
        else if (fabs(from.x - to.x) >= 180 && part.kind == PART_POLYGON &&
                 corner_role(next) == ROLE_CORNER && !is_far_outside(to))
            check_wide_segment(review, part.owner, from, to);
    }
}

/* Two inverted rings of one polygon undo each other, and leave it as it is drawn. */
static void check_rings(const Review *review, Part polygon)
{
    const Shapes *shapes = &review->shapes;
    uint32_t inverted = NONE;

    for (uint32_t i = 0; i < polygon.polyline_count; i++) {
        Course ring = course_of(shapes, &shapes->points, polygon, i);
        RingSense sense =
            review->surface->type->ring_sense(&ring, i == 0 && polygon.polyline_count > 1);

        check_interrupt_at(polygon.first_polyline + i);
        if (sense == RING_EMPTY || sense == RING_WITHOUT_WIDTH)
            note_polyline(&review->found->empty_ring, shapes, polygon, i);
        else if (sense == RING_INVERTED)
            inverted = inverted == NONE ? i : NONE;
    }
    if (inverted != NONE)
        note_polyline(&review->found->inverted_ring, shapes, polygon, inverted);
}

/* A line that only goes to a second corner and straight back would enclose nothing as a ring. */
static bool is_closed_line(const Review *review, Part part)
{
    if (part.kind != PART_LINE)
        return false;
    const SurfaceType *type = review->surface->type;
    Polyline line = shapes_polyline(&review->shapes, part, 0);

    if (line.count < 3 ||
        (line.count == 3 &&
         corner_role(review->shapes.corners.items[line.first + 1]) == ROLE_CORNER))
        return false;
    Vec2 first = corner_at(&review->shapes, line.first);
    Vec2 last = corner_at(&review->shapes, line.first + line.count - 1);

    return vec2_equal(first, last) ||
           (type->canonical && vec2_equal(type->canonical(first), type->canonical(last)));
}

/* A closed line among other shapes is taken to be meant, as a roundabout among streets is. */
static bool has_only_closed_lines(const Review *review)
{
    for (size_t i = 0; i < review->shapes.parts.count; i++) {
        check_interrupt_at(i);
        if (!is_closed_line(review, review->shapes.parts.items[i]))
            return false;
    }
    return true;
}

static Review review_of(Mistakes *found, Shapes shapes, const Surface *surface, int32_t srid,
                        Naming naming)
{
    Review review = {found,
                     shapes,
                     surface,
                     srid,
                     .of_degrees = !(surface->type->kind & KIND_SEAMED) &&
                                   (srid == 0 || srid == SRID_LONGITUDE_LATITUDE),
                     .of_rings = naming != NAMING_FACES && surface->type->ring_sense};

    review.of_lines = naming != NAMING_FACES && has_only_closed_lines(&review);
    return review;
}

static void check_part(const Review *review, Part part)
{
    for (uint32_t i = 0; review->of_degrees && i < part.polyline_count; i++)
        check_degrees(review, part, shapes_polyline(&review->shapes, part, i));
    if (review->of_rings && part.kind == PART_POLYGON)
        check_rings(review, part);
    if (review->of_lines)
        note_polyline(&review->found->closed_line, &review->shapes, part, 0);
}

Mistakes mistakes_find(const Map *map, uint32_t zone)
{
    Shapes shapes = map->subdivision.shapes;
    Mistakes found = {0};

    shapes.points = *subdivision_points(&map->subdivision);
    Review review = review_of(&found, shapes, &map->options.surface, map->options.srid,
                              map->subdivision.zones.naming);

    review.of_degrees =
        review.of_degrees && (review.srid != 0 || may_be_degrees(bounds_of_points(&shapes.points)));
    for (size_t i = 0; i < shapes.parts.count; i++) {
        if (zone == NONE || shapes.parts.items[i].owner == zone)
            check_part(&review, shapes.parts.items[i]);
    }
    return found;
}

Mistakes mistakes_find_in_route(const Layer *line, const Surface *surface, Bounds map)
{
    const Vec2 *points = line->points.rounded.items;
    Mistakes found = {0};
    Review review = review_of(&found, (Shapes){0}, surface, line->srid, NAMING_FACES);

    bounds_unite(&map, bounds_of_points(&line->points));
    if (!review.of_degrees || (line->srid == 0 && !may_be_degrees(map)))
        return found;
    for (size_t i = 0; i < line->polylines.count; i++) {
        Polyline run = line->polylines.items[i];

        for (uint32_t at = run.first + 1; at < run.first + run.count; at++) {
            check_interrupt_at(at);
            if (fabs(points[at - 1].x - points[at].x) >= 180 && !is_far_outside(points[at - 1]) &&
                !is_far_outside(points[at]))
                check_wide_segment(&review, 0, points[at - 1], points[at]);
        }
    }
    return found;
}

static void refuse_ring(const Surface *surface, const Course *ring, const char *subject)
{
    if (surface->type->ring_sense(ring, false) == RING_WITHOUT_WIDTH)
        host_fail(FAULT_ARGUMENT,
                  "Set the option \"surface\" to \"cylinder\", where such an edge goes all the way "
                  "round. Or give the edge a vertex every degree, as ST_Segmentize does.",
                  "%s has a ring that encloses nothing on %s, where an edge from longitude -180 to "
                  "180 has no length",
                  subject, surface->type->noun);
}

void mistakes_refuse_in_row(const Layer *layer, const Surface *surface)
{
    if (!surface->type->ring_sense)
        return;
    for (size_t i = layer->parts.count;
         i-- > 0 && layer->parts.items[i].owner + 1 == layer->ids.count;) {
        Part part = layer->parts.items[i];

        for (uint32_t j = 0; part.kind == PART_POLYGON && j < part.polyline_count; j++)
            refuse_ring(surface,
                        &(Course){&layer->points, NULL,
                                  layer->polylines.items[part.first_polyline + j], true},
                        layer->subject);
    }
}

void mistakes_refuse_in_map(const Map *map)
{
    const Subdivision *subdivision = &map->subdivision;
    Bytes name = {0};

    if (!map->options.surface.type->ring_sense || subdivision->zones.naming == NAMING_FACES)
        return;
    for (size_t i = 0; i < subdivision->shapes.parts.count; i++) {
        Part part = subdivision->shapes.parts.items[i];

        for (uint32_t j = 0; part.kind == PART_POLYGON && j < part.polyline_count; j++) {
            Course ring = course_of(&subdivision->shapes, subdivision_points(subdivision), part, j);

            check_interrupt_at(part.first_polyline + j);
            name.count = 0;
            refuse_ring(&map->options.surface, &ring,
                        zones_name(&subdivision->zones, part.owner, &name));
        }
    }
    vector_free(&name);
}

static bool is_repeat(const Layer *row, uint32_t a, uint32_t b)
{
    const Vec2 *points = row->points.rounded.items;

    return corner_role(a) == ROLE_CORNER && corner_role(b) == ROLE_CORNER &&
           vec2_equal(points[a], points[b]);
}

/* Leaves out the corners that a map would. The run keeps its start. */
static Polyline without_repeats(const Layer *row, uint32_t *corners, Polyline run, bool is_ring)
{
    uint32_t *own = corners + run.first;
    uint32_t kept = 1;

    for (uint32_t i = 1; i < run.count; i++) {
        check_interrupt_at(run.first + i);
        if (!is_repeat(row, own[kept - 1], own[i]))
            own[kept++] = own[i];
    }
    return (Polyline){run.first,
                      kept - (is_ring && kept > 1 && is_repeat(row, own[0], own[kept - 1]))};
}

/* This spares the sorting of shapes_build. The shapes borrow all that they have. */
static Shapes shapes_of_row(RowMistakes *own, const Layer *row)
{
    own->corners.count = own->polylines.count = 0;
    uint32_t *corners = vector_extend(&own->corners, row->points.rounded.count);

    for (uint32_t i = 0; i < own->corners.count; i++)
        corners[i] = i;
    for (size_t i = 0; i < row->roles.count; i++)
        corners[corner_point(row->roles.items[i])] = row->roles.items[i];
    for (size_t i = 0; i < row->parts.count; i++) {
        Part part = row->parts.items[i];

        for (uint32_t j = 0; j < part.polyline_count; j++)
            vector_push(&own->polylines,
                        without_repeats(row, corners, row->polylines.items[part.first_polyline + j],
                                        part.kind == PART_POLYGON));
    }
    return (Shapes){own->corners, own->polylines, row->parts, row->points};
}

static int count_kinds(const Mistakes *found)
{
    return (found->jump_at_180.count > 0) + (found->jump_at_360.count > 0) +
           (found->outlier.count > 0) + (found->empty_ring.count > 0) +
           (found->inverted_ring.count > 0) + (found->closed_line.count > 0);
}

static void keep_if_new(Mistake *found, Mistake *known)
{
    if (known->count > 0)
        found->count = 0;
    known->count += found->count;
}

bool mistakes_keep_new(Mistakes *found, Mistakes *known)
{
    keep_if_new(&found->jump_at_180, &known->jump_at_180);
    keep_if_new(&found->jump_at_360, &known->jump_at_360);
    keep_if_new(&found->outlier, &known->outlier);
    keep_if_new(&found->empty_ring, &known->empty_ring);
    keep_if_new(&found->inverted_ring, &known->inverted_ring);
    keep_if_new(&found->closed_line, &known->closed_line);
    return count_kinds(found) > 0;
}

void row_mistakes_add(RowMistakes *own, const Layer *row, const Options *options)
{
    Review review = review_of(&own->found, shapes_of_row(own, row), &options->surface,
                              row->srid != 0 ? row->srid : options->srid, NAMING_IDS);
    int kinds = count_kinds(&own->found);

    own->srid = review.srid != 0 ? review.srid : own->srid;
    if (own->rows++ == 0)
        own->bounds = EMPTY_BOUNDS;
    bounds_unite(&own->bounds, bounds_of_points(&row->points));
    own->kind |= layer_kind(row, &options->surface);
    own->has_other_shapes |= !review.of_lines;
    for (size_t i = 0; i < row->parts.count; i++) {
        Part part = row->parts.items[i];

        part.owner = vector_size(&own->zones.ids);
        check_part(&review, part);
    }
    if (count_kinds(&own->found) == kinds)
        return;
    own->zones.naming = row->naming;
    vector_push(&own->zones.ids, row->ids.items[0]);
    labels_add(&own->zones.labels, layer_label(row, 0));
}

bool row_mistakes_settle(RowMistakes *own, bool has_seen_all)
{
    Mistakes *found = &own->found;
    int32_t srid = own->srid;

    if (srid != 0 ? srid != SRID_LONGITUDE_LATITUDE : !has_seen_all || !may_be_degrees(own->bounds))
        found->jump_at_180 = found->jump_at_360 = found->outlier = (Mistake){0};
    if (!has_seen_all || own->has_other_shapes)
        found->closed_line = (Mistake){0};
    return count_kinds(found) > 0;
}

void row_mistakes_free(RowMistakes *own)
{
    zones_free(&own->zones);
    vector_free(&own->corners);
    vector_free(&own->polylines);
}
