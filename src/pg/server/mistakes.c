/* The messages for the mistakes that map/mistakes.c finds. */
#include "pg/server/mistakes.h"

/* What the messages say of the layer. */
typedef struct Setting {
    const Zones *zones; /* NULL for a route */
    const Surface *surface;
    MapKind kind;
} Setting;

static const char *zone_of(const Setting *setting, Mistake mistake)
{
    return zones_name(setting->zones, mistake.zone, &(Bytes){0});
}

/*
 * The quoted names of the surfaces on which only x wraps, and that admit the map's shapes, or NULL.
 */
static const char *surfaces_that_wrap(const Setting *setting)
{
    const char *names = NULL;

    for (const Surface *const *row = SURFACES; *row; row++) {
        const Surface *surface = *row;

        if (!(surface->type->kind & KIND_SEAMED) || surface->type->is_voronoi ||
            surface->type->periods > 1 || (setting->kind & ~surface->type->admits))
            continue;
        names = names ? psprintf("%s or \"%s\"", names, surface->type->name)
                      : psprintf("\"%s\"", surface->type->name);
    }
    return names;
}

static void report_jump(const Setting *setting, Mistake jump, const char *meridian)
{
    if (jump.count == 0)
        return;
    const char *surfaces = surfaces_that_wrap(setting);

    ereport(NOTICE,
            errmsg("%s has a %s that jumps across the %s, from longitude %g to %g",
                   setting->zones ? zone_of(setting, jump) : "the line",
                   setting->zones ? "ring" : "leg", meridian, jump.from.x, jump.to.x),
            errdetail("In the plane such an edge runs the long way round. Such edges: %zu.",
                      jump.count),
            surfaces ? errhint("Set the option \"surface\" to %s, where longitudes wrap, or cut "
                               "the shape in two at the %s.",
                               surfaces, meridian)
                     : errhint("Cut the shape in two at the %s.", meridian));
}

static void report_outlier(const Setting *setting, Mistake outlier)
{
    if (outlier.count > 0)
        ereport(NOTICE,
                errmsg("%s has the vertex (%.10g, %.10g), far outside the range of SRID 4326",
                       zone_of(setting, outlier), outlier.from.x, outlier.from.y),
                errdetail("Vertices out of range: %zu.", outlier.count),
                errhint("If the coordinates are projected, give their true SRID. If they are "
                        "degrees, put longitude first."));
}

static void report_ring(const Setting *setting, Mistake ring, const char *enclosed,
                        const char *cause)
{
    if (ring.count > 0)
        ereport(NOTICE,
                errmsg("%s has a ring that encloses %s on %s", zone_of(setting, ring), enclosed,
                       setting->surface->type->noun),
                errdetail("%s The ring starts at (%.10g, %.10g). Such rings: %zu.", cause,
                          ring.from.x, ring.from.y, ring.count),
                errhint("Set the option \"surface\" to \"%s\". Or give the ring a vertex every "
                        "degree, as ST_Segmentize does for geometry.",
                        SURFACES[0]->type->name));
}

static void report_closed_lines(const Setting *setting, Mistake line)
{
    if (line.count > 0)
        ereport(
            NOTICE, errmsg("every shape of the map is a closed line, so no zone covers any area"),
            errdetail("A line covers only the points on it. One of %s starts at (%.10g, %.10g).",
                      zone_of(setting, line), line.from.x, line.from.y),
            errhint("If the lines are outlines, make polygons of them, as ST_BuildArea and "
                    "polygon(path) do."));
}

static void report(const Setting *setting, Mistakes found)
{
    report_jump(setting, found.jump_at_180, "antimeridian");
    report_jump(setting, found.jump_at_360, "prime meridian");
    report_outlier(setting, found.outlier);
    report_ring(setting, found.empty_ring, "nothing",
                "An edge takes the shortest way, so one from longitude -180 to 180 has no length.");
    report_ring(setting, found.inverted_ring, "the opposite of what it draws",
                "A ring with an edge of more than 180 degrees encloses its smaller side.");
    report_closed_lines(setting, found.closed_line);
}

void mistakes_report(const Map *map, uint32 zone)
{
    report(&(Setting){&map->subdivision.zones, &map->options.surface,
                      arrangement_kind(&map->subdivision.arrangement)},
           mistakes_find(map, zone));
}

void row_mistakes_report(const RowMistakes *settled, const Surface *surface)
{
    report(&(Setting){&settled->zones, surface, settled->kind}, settled->found);
}

bool mistakes_report_route(const Layer *line, const Zoning *zoning)
{
    const Surface *surface = zoning_surface(zoning);
    Mistakes found = mistakes_find_in_route(line, surface, zoning_bounds(zoning));

    report(&(Setting){NULL, surface, zoning->has_arcs ? KIND_CURVED : KIND_PLAIN}, found);
    return found.jump_at_180.count + found.jump_at_360.count > 0;
}
