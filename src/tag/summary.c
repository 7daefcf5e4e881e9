#include "tag/summary.h"

#include "tag/point.h"

static bool would_hit_if_swapped(const Summary *summary, Finder *finder)
{
    int64_t ids[SAMPLE_POINTS];
    FindCounts counts = {0};

    if (2 * summary->counts.found >= summary->rows)
        return false;
    finder_find(finder, summary->swapped, summary->swapped_count, ids, &counts);
    return 2 * counts.found > summary->swapped_count;
}

static bool bounds_may_be_degrees(Bounds bounds)
{
    return may_be_degrees(bounds.least) && may_be_degrees(bounds.most);
}

/* The cause if the points' numbers and the zones' are of different kinds, or else NULL. */
static const char *clash_of_systems(const Summary *summary, const Finder *finder)
{
    const ZoneLayer *zones = finder->zones;

    if (finder->passage.starts_in_degrees)
        return NULL;
    if (bounds_may_be_degrees(summary->bounds) &&
        !(bounds_may_be_degrees(zones->bounds) && !zones->is_in_degrees))
        return zones->has_own_system
                   ? "The points look like longitude and latitude. If so, leave out --crs."
                   : "The points look like longitude and latitude. If so, give the zones' system "
                     "with --zones-crs in place of --crs.";
    if (!zones->is_in_degrees && bounds_may_be_degrees(zones->bounds) &&
        !bounds_may_be_degrees(summary->bounds))
        return "The zones look like longitude and latitude. If so, give --zones-crs EPSG:4326.";
    return NULL;
}

void summary_require_sense(const Summary *summary, Finder *finder, const char *file)
{
    bool is_apart = summary->counts.in_bounds <= summary->origin.count;
    bool has_numbers = summary->swapped_count > 0;

    if (summary->counts.found > 0 || summary->rows == 0)
        return;
    if (is_apart && would_hit_if_swapped(summary, finder))
        fail("No row can be tagged, but most would be with x and y swapped. Choose the columns "
             "with --x and --y, or their order with --first.");
    if (2 * summary->beyond >
        summary->rows - summary->origin.count - (summary->bad.count - summary->beyond))
        fail("No row can be tagged. The points lie from (%.10g, %.10g) to (%.10g, %.10g), which "
             "are not longitude and latitude. Give their system with --crs.",
             summary->bounds.least.x, summary->bounds.least.y, summary->bounds.most.x,
             summary->bounds.most.y);
    if (summary->bad.count == summary->rows)
        fail("No row can be tagged, since none has coordinates that can be read. %s, line %zu has "
             "%.*s.",
             file, summary->bad.first_line, (int)summary->first_bad.count,
             summary->first_bad.items);
    if (is_apart && has_numbers && clash_of_systems(summary, finder))
        fail("No row can be tagged. %s", clash_of_systems(summary, finder));
    if (!finder->zones->has_areas && finder->reach == 0)
        fail("No row can be tagged, since the zones are only lines or points. Give --nearest, or "
             "make polygons of them.");
}

static void print_incident(const char *rows, Incident incident)
{
    if (incident.count > 0)
        say("Rows %s: %zu, the first on line %zu.", rows, incident.count, incident.first_line);
}

void summary_print(const Summary *summary, Finder *finder)
{
    if (summary->foreign.count > 0 && finder->zones->has_foreign_tag)
        say("Line %zu is not UTF-8, but the added values are. Give --encoding, such as "
            "WINDOWS-1252, to convert the rest.",
            summary->foreign.first_line);
    print_incident("with bad coordinates", summary->bad);
    print_incident("at 0, 0", summary->origin);
    if (2 * summary->beyond > summary->rows)
        say("Most rows are not in degrees. Give their system with --crs.");
    if (would_hit_if_swapped(summary, finder))
        say("Most rows missed, but would find a zone with x and y swapped. Choose the columns with "
            "--x and --y.");
    else if (summary->swapped_count > 0 && summary->counts.found + summary->counts.in_bounds == 0)
        say("All the points lie outside the bounds of the zones. If they should not, check --crs "
            "and --zones-crs.");
    if (finder->reach > 0)
        say("Rows that took the nearest zone: %zu.", summary->counts.near);
    say("%zu of %zu rows found a zone.", summary->counts.found, summary->rows);
}
