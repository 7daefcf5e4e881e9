/*
 * The Voronoi diagram of a map's points, as the dual of their Delaunay triangulation. It takes
 * expected O(n log n) time.
 *
 * Each site's cell counts as a polygon, so crossing a bisector toggles the polygons of its two
 * sites. The bottom of the frame toggles the cell just above it. That is the first lowest site's at
 * the left, and changes wherever a vertical bisector comes down to the frame.
 */
#include "geometry/crossing.h"
#include "geometry/curves.h"
#include "surface/plane/plane.h"
#include "triangulation/delaunay.h"

/* The bisector of two points, positive on the side of b. */
static Homogeneous bisector(Arena *arena, const Position *a, const Position *b)
{
    Homogeneous p = position_homogeneous(arena, a);
    Homogeneous q = position_homogeneous(arena, b);
    Exact w = exact_multiply(arena, p.w, q.w);
    Homogeneous along = {exact_determinant(arena, q.x, q.w, p.x, p.w),
                         exact_determinant(arena, q.y, q.w, p.y, p.w), EXACT_ZERO};
    Homogeneous sum = {exact_determinant(arena, q.x, q.w, exact_negate(p.x), p.w),
                       exact_determinant(arena, q.y, q.w, exact_negate(p.y), p.w), EXACT_ZERO};

    w = exact_scale(arena, w, 1);
    return (Homogeneous){exact_multiply(arena, along.x, w), exact_multiply(arena, along.y, w),
                         exact_negate(homogeneous_dot(arena, along, sum))};
}

typedef struct Diagram {
    Decomposition *decomposition;
    const PointTable *sites;
    Owners owners;       /* the owners of each site, which several rows may give */
    PairTable bisectors; /* for a pair of sites, the offset of their bisector's equation */
    Piece bottom;
} Diagram;

static Span bisector_of(Diagram *diagram, uint32_t a, uint32_t b)
{
    if (a > b)
        return bisector_of(diagram, b, a);
    uint32_t offset = pair_table_get(&diagram->bisectors, a, b);

    if (offset == NONE) {
        Position first = position_in(diagram->sites, a);
        Position second = position_in(diagram->sites, b);
        Arena arena;

        arena_init(&arena);
        offset = equation_add_line(&diagram->decomposition->points.equations,
                                   bisector(&arena, &first, &second), first.at)
                     .to;
        arena_release(&arena);
        pair_table_put(&diagram->bisectors, a, b, offset);
    }
    return support_of_equation(offset, 1);
}

static uint32_t add_circumcentre(Diagram *diagram, Span line, uint32_t site, uint32_t apex)
{
    Recipe recipe = {.kind = RECIPE_CROSSING, .segments = {line, bisector_of(diagram, site, apex)}};

    return decomposition_add_point(diagram->decomposition,
                                   position_of_crossing(&diagram->decomposition->points, &recipe));
}

static void add_dual(Diagram *diagram, DelaunayEdge edge)
{
    Decomposition *decomposition = diagram->decomposition;
    Span line = bisector_of(diagram, edge.sites.from, edge.sites.to);
    Homogeneous terms = equation_line(table_equation(&decomposition->points, line));
    /* The bisector's last end is on the left of the Delaunay edge, unless that edge rises. */
    bool is_vertical = exact_sign(terms.y) == 0;
    int left_end = is_vertical || exact_sign(terms.x) < 0 ? 1 : -1;
    Owner a = diagram->owners.items[edge.sites.from];
    Owner b = diagram->owners.items[edge.sites.to];
    Owner both = {set_combine(decomposition->sets, SET_UNION, a.zones, b.zones),
                  set_combine(decomposition->sets, SET_UNION, a.polygons, b.polygons)};
    uint32_t ends[2];

    for (Side side = BELOW; side <= ABOVE; side++)
        ends[side] = edge.apex[side] == NONE
                         ? frame_add_end(decomposition, line, side == ABOVE ? left_end : -left_end)
                         : add_circumcentre(diagram, line, edge.sites.from, edge.apex[side]);
    vector_push(&decomposition->pieces, (OwnedPiece){{{ends[BELOW], ends[ABOVE]}, line}, both});
    if (is_vertical && edge.apex[BELOW] == NONE)
        vector_push(&decomposition->pieces,
                    (OwnedPiece){{{ends[BELOW], diagram->bottom.ends.to}, diagram->bottom.support},
                                 {EMPTY_SET, both.polygons}});
}

static void gather_sites(Diagram *diagram)
{
    Decomposition *decomposition = diagram->decomposition;
    const Shapes *shapes = decomposition->shapes;

    vector_fill_zero(&diagram->owners, diagram->sites->rounded.count);
    for (decomposition->part = 0; decomposition->part < shapes->parts.count;
         decomposition->part++) {
        Part part = shapes->parts.items[decomposition->part];

        check_interrupt_at(decomposition->part);
        if (part.kind != PART_POINT)
            decomposition_fail(decomposition, "Give points, such as each shape's ST_Centroid.",
                               "has a site that is not a point");
        Owner *owner =
            &diagram->owners.items[shapes->corners.items[shapes_polyline(shapes, part, 0).first]];

        owner->zones =
            set_combine(decomposition->sets, SET_UNION, owner->zones, set_of(part.owner));
        owner->polygons = set_combine(decomposition->sets, SET_UNION, owner->polygons,
                                      set_of(decomposition->part));
    }
}

/* The site with the least y, and the leftmost if there are several. */
static uint32_t lowest_site(const PointTable *sites)
{
    uint32_t lowest = 0;

    for (uint32_t site = 1; site < sites->rounded.count; site++) {
        Position a = position_in(sites, site);
        Position b = position_in(sites, lowest);

        check_interrupt_at(site);
        lowest = position_compare_y(&a, &b) < 0 ? site : lowest;
    }
    return lowest;
}

static void voronoi_decompose(Decomposition *decomposition)
{
    Diagram diagram = {.decomposition = decomposition, .sites = &decomposition->shapes->points};
    DelaunayEdges edges = {0};

    gather_sites(&diagram);
    diagram.bottom = frame_add(decomposition);
    Bounds around = bounds_of_points(diagram.sites);

    decomposition->domain.window = bounds_widened(around, bounds_half_size(around) / 4);
    if (diagram.owners.count > 0)
        vector_push(
            &decomposition->pieces,
            (OwnedPiece){diagram.bottom,
                         {EMPTY_SET, diagram.owners.items[lowest_site(diagram.sites)].polygons}});
    delaunay_list_edges(diagram.sites, &edges);
    for (size_t i = 0; i < edges.count; i++) {
        host_check_interrupt();
        report_progress_at("finding bisectors", i, edges.count);
        add_dual(&diagram, edges.items[i]);
    }
    vector_free(&edges);
    vector_free(&diagram.owners);
    pair_table_free(&diagram.bisectors);
}

/* A diagram's vertices may lie far from its sites, so pictures show only the sites' window. */
static void voronoi_identify(const Decomposition *decomposition, Arrangement *arrangement,
                             const Owners *edge_owners)
{
    frame_hide(arrangement, edge_owners, decomposition->domain.window);
}

/* This row admits any shape, so that gather_sites can name the zone of one that is no point. */
static const SurfaceType VORONOI = {.name = "plane",
                                    .noun = "the plane",
                                    .is_voronoi = true,
                                    .is_flat = true,
                                    .has_vertical_rays = true,
                                    .kind = KIND_UNBOUNDED,
                                    .admits = KIND_UNBOUNDED | KIND_CURVED,
                                    .decompose = voronoi_decompose,
                                    .identify = voronoi_identify,
                                    .area = region_area,
                                    .metric = &PLANE_METRIC};

const Surface VORONOI_SURFACE = {.type = &VORONOI};
