/*
 * Sorting zones by area. Rational areas are compared exactly: by narrow intervals, and as fractions
 * only where two intervals meet. Other areas are compared by their leading bits. Every interval and
 * fraction here holds twice the area. A zone that reaches along the cylinder without end is
 * measured up to the end of the chart, so that of two such zones the inner one is smaller.
 */
#include "subdivision/zone_area.h"

#include "base/sort.h"
#include "subdivision/zone_union.h"
#include "surface/seam.h"
#include "surface/surface.h"

/* Inexact areas are ranked by this many bits, so that equal shapes in different places tie. */
#define RANKED_BITS 30

/* The boundary of one zone. */
typedef struct Outline {
    const Arrangement *arrangement;
    Indexes half_edges; /* the half-edges that have the zone on their left */
    Subdivision own;    /* the owner of the arrangement, unless the zone is a face of the map */
} Outline;

typedef struct ZoneArea {
    uint32_t first_part;
    bool is_infinite;
    Enclosure enclosure;
    Fraction exact; /* its denominator is 0 until the fraction is needed */
} ZoneArea;

typedef struct Ranking {
    const Subdivision *subdivision;
    Areas face_areas;  /* filled if the zones are faces of a surface that is not flat */
    FacePieces pieces; /* filled if they are faces of a flat one with a seam */
    ZoneArea *areas;
    Arena *arena;
} Ranking;

static void outline_face(Outline *outline, const Ranking *ranking, uint32_t face)
{
    const FacePieces *pieces = &ranking->pieces;

    outline->arrangement = &ranking->subdivision->arrangement;
    if (pieces->first.count == 0) {
        dcel_list_boundary(&outline->arrangement->dcel, face, &outline->half_edges);
        return;
    }
    for (uint32_t piece = pieces->first.items[face]; piece != NONE;
         piece = pieces->next.items[piece])
        dcel_list_boundary(&outline->arrangement->dcel, piece, &outline->half_edges);
}

/* A zone's polygons are arranged on their own, so that its neighbours add nothing to the work. */
static void outline_shapes(Outline *outline, const Ranking *ranking, uint32_t first_part)
{
    zone_union(&outline->own, ranking->subdivision, first_part);
    outline->arrangement = &outline->own.arrangement;

    const Dcel *dcel = &outline->arrangement->dcel;
    const Set *covers = outline->own.covers.of_cell[CELL_FACE].items;

    for (uint32_t i = 0; i < dcel->half_edges.count; i++) {
        if (covers[dcel->half_edges.items[i].face] != EMPTY_SET &&
            covers[dcel->half_edges.items[i ^ 1].face] == EMPTY_SET)
            vector_push(&outline->half_edges, i);
    }
}

static void outline_zone(Outline *outline, const Ranking *ranking, uint32_t zone)
{
    if (ranking->subdivision->zones.naming == NAMING_FACES)
        outline_face(outline, ranking, zone + 1);
    else
        outline_shapes(outline, ranking, ranking->areas[zone].first_part);
}

static void outline_free(Outline *outline)
{
    vector_free(&outline->half_edges);
    subdivision_free(&outline->own);
}

/* Cuts an area to RANKED_BITS. */
static Enclosure enclose_roughly(Arena *arena, Wide area)
{
    Exact kept = exact_from_double(arena, rint(ldexp(area.mantissa, RANKED_BITS)));

    return (Enclosure){exact_scale(arena, kept, area.power - RANKED_BITS + 1), EXACT_ZERO};
}

static Enclosure enclose_region(Arena *arena, const Region *region)
{
    const Surface *surface = &region->arrangement->surface;

    if (areas_are_rational(region->arrangement))
        return region_enclose_area(arena, region);
    return enclose_roughly(arena, surface->type->is_flat
                                      ? region_wide_area(region)
                                      : wide_make(surface->type->area(region), 0));
}

static Enclosure enclose_zone(const Ranking *ranking, uint32_t zone)
{
    Outline outline = {0};

    if (ranking->face_areas.count > 0)
        return enclose_roughly(ranking->arena, wide_make(ranking->face_areas.items[zone + 1], 0));
    outline_zone(&outline, ranking, zone);
    Enclosure enclosure =
        enclose_region(ranking->arena, &(Region){outline.arrangement, &outline.half_edges});

    outline_free(&outline);
    return enclosure;
}

static Fraction exact_area(const Ranking *ranking, uint32_t zone)
{
    ZoneArea *area = &ranking->areas[zone];

    if (area->enclosure.radius.size == 0)
        return (Fraction){area->enclosure.middle, EXACT_ONE};
    if (area->exact.denominator.size == 0) {
        Outline outline = {0};

        outline_zone(&outline, ranking, zone);
        area->exact =
            region_exact_area(ranking->arena, &(Region){outline.arrangement, &outline.half_edges});
        outline_free(&outline);
    }
    return area->exact;
}

static int compare_areas(const void *context, uint32_t first, uint32_t second)
{
    const Ranking *ranking = context;
    Enclosure a = ranking->areas[first].enclosure;
    Enclosure b = ranking->areas[second].enclosure;
    Arena scratch;

    host_check_interrupt();
    if (ranking->areas[first].is_infinite || ranking->areas[second].is_infinite)
        return COMPARE(ranking->areas[first].is_infinite, ranking->areas[second].is_infinite);
    arena_init(&scratch);
    Exact gap = exact_subtract(&scratch, a.middle, b.middle);
    int order = exact_sign(gap);

    if (exact_compare(exact_abs(gap), exact_add(&scratch, a.radius, b.radius)) <= 0)
        order = fraction_compare(&scratch, exact_area(ranking, first), exact_area(ranking, second));
    arena_release(&scratch);
    return order;
}

void rank_zones_by_area(const Subdivision *subdivision, Indexes *ranks)
{
    const Arrangement *arrangement = &subdivision->arrangement;
    bool zones_are_faces = subdivision->zones.naming == NAMING_FACES;
    uint32_t count = vector_size(&subdivision->zones.ids);
    VECTOR(ZoneArea) areas = {0};
    SortItems order = {0};
    Arena arena;

    arena_init(&arena);
    vector_fill_zero(&areas, count);
    Ranking ranking = {.subdivision = subdivision, .areas = areas.items, .arena = &arena};

    if (zones_are_faces && !arrangement->surface.type->is_flat)
        visible_face_areas(arrangement, &ranking.face_areas);
    else if (zones_are_faces && arrangement_is(arrangement, KIND_SEAMED))
        ranking.pieces = face_pieces_make(arrangement);
    for (uint32_t zone = 0, part = 0; zone < count; zone++) {
        report_progress_at("measuring zones", zone, count);
        areas.items[zone].first_part = part;
        part = shapes_end_of_zone(&subdivision->shapes, part);
        areas.items[zone].is_infinite = zones_are_faces &&
                                        arrangement_is(arrangement, KIND_UNBOUNDED) &&
                                        !face_is_bounded(arrangement, zone + 1);
        if (!areas.items[zone].is_infinite)
            areas.items[zone].enclosure = enclose_zone(&ranking, zone);
        vector_push(&order, (SortItem){0, zone});
    }
    sort_items(&order, compare_areas, &ranking);
    vector_fill_zero(ranks, count);
    for (uint32_t rank = 0; rank < count; rank++)
        ranks->items[order.items[rank].index] = rank;
    vector_free(&order);
    vector_free(&areas);
    vector_free(&ranking.face_areas);
    face_pieces_free(&ranking.pieces);
    arena_release(&arena);
}

Fraction zone_ranked_area(Arena *arena, const Layer *layer, const Surface *surface)
{
    Subdivision subdivision;
    ZoneArea area = {0};
    Ranking ranking = {.subdivision = &subdivision, .areas = &area, .arena = arena};

    subdivision_start(&subdivision, layer, surface);
    assert(subdivision.zones.ids.count == 1);
    area.enclosure = enclose_zone(&ranking, 0);
    Fraction ranked = exact_area(&ranking, 0);

    subdivision_free(&subdivision);
    return ranked;
}
