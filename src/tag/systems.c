#include "tag/systems.h"

#include <stdlib.h>

#include "tag/messages.h"

#define DEGREE (M_PI / 180)
#define POINTS_AT_ONCE 1024

/*
 * A way there and back may take two different shifts of the datum, but cannot end farther off than
 * this.
 */
#define RETURN_DEGREES 0.1
#define RETURN_UNITS 1e4

#define SCALE_ERROR_MAX 0.005
#define SCALE_SAMPLES 5
#define SCALE_STEP 10.0

OGRSpatialReferenceH system_named(const char *name, const char *option)
{
    OGRSpatialReferenceH system = OSRNewSpatialReference(NULL);

    if (OSRSetFromUserInput(system, name) != OGRERR_NONE)
        fail("GDAL does not know the system \"%s\". %s takes a name such as EPSG:3857.", name,
             option);
    OSRDemoteTo2D(system, NULL);
    OSRSetAxisMappingStrategy(system, OAMS_TRADITIONAL_GIS_ORDER);
    return system;
}

/* A GeoPackage has two systems that stand for none. */
OGRSpatialReferenceH system_of_layer(OGRSpatialReferenceH declared)
{
    if (!declared || OSRIsLocal(declared) || !OSRGetName(declared) ||
        STARTS_WITH_CI(OSRGetName(declared), "Undefined"))
        return NULL;
    OGRSpatialReferenceH system = OSRClone(declared);

    OSRDemoteTo2D(system, NULL);
    return system;
}

bool system_has_degrees(OGRSpatialReferenceH system)
{
    return OSRIsGeographic(system) && fabs(OSRGetAngularUnits(system, NULL) / DEGREE - 1) < 1e-6;
}

long system_code(OGRSpatialReferenceH system)
{
    const char *code = OSRGetAuthorityCode(system, NULL);

    return code && EQUAL(OSRGetAuthorityName(system, NULL), "EPSG") ? strtol(code, NULL, 10) : 0;
}

bool systems_are_same(OGRSpatialReferenceH a, OGRSpatialReferenceH b)
{
    return a && b ? OSRIsSame(a, b) : a == b;
}

Passage passage_make(OGRSpatialReferenceH from, OGRSpatialReferenceH to)
{
    Passage own = {.starts_in_degrees = system_has_degrees(from)};

    if (systems_are_same(from, to))
        return own;
    own.there = OCTNewCoordinateTransformation(from, to);
    if (!own.there)
        fail("GDAL knows no way from \"%s\" to \"%s\". Check --crs and --zones-crs.",
             OSRGetName(from), OSRGetName(to));
    own.back = system_has_degrees(to) ? NULL : OCTNewCoordinateTransformation(to, from);
    return own;
}

static void transform(OGRCoordinateTransformationH transformation, const Vec2 *from, size_t count,
                      Vec2 *to)
{
    double xs[POINTS_AT_ONCE];
    double ys[POINTS_AT_ONCE];
    int have_worked[POINTS_AT_ONCE];

    for (size_t i = 0; i < count; i++) {
        xs[i] = is_finite_point(from[i]) ? from[i].x : HUGE_VAL;
        ys[i] = is_finite_point(from[i]) ? from[i].y : HUGE_VAL;
        have_worked[i] = false;
    }
    OCTTransformEx(transformation, (int)count, xs, ys, NULL, have_worked);
    for (size_t i = 0; i < count; i++)
        to[i] = have_worked[i] && isfinite(xs[i]) && isfinite(ys[i]) ? (Vec2){xs[i], ys[i]}
                                                                     : (Vec2){NAN, NAN};
}

static bool has_strayed(const Passage *passage, Vec2 start, Vec2 returned)
{
    Vec2 off = {returned.x - start.x, returned.y - start.y};

    if (passage->starts_in_degrees)
        off.x = remainder(off.x, 360) * cos(start.y * DEGREE);
    return fabs(off.x) + fabs(off.y) > (passage->starts_in_degrees ? RETURN_DEGREES : RETURN_UNITS);
}

/*
 * Some projections fold the far side of the world onto the near one. The Swiss grid puts the South
 * Pacific in Bern.
 */
void passage_carry(const Passage *passage, Vec2 *points, size_t count)
{
    Vec2 carried[POINTS_AT_ONCE];
    Vec2 returned[POINTS_AT_ONCE];

    for (size_t first = 0; passage->there && first < count; first += POINTS_AT_ONCE) {
        size_t size = MINIMUM(count - first, POINTS_AT_ONCE);

        transform(passage->there, points + first, size, carried);
        if (passage->back)
            transform(passage->back, carried, size, returned);
        for (size_t i = 0; i < size; i++)
            points[first + i] =
                passage->back && has_strayed(passage, points[first + i], returned[i])
                    ? (Vec2){NAN, NAN}
                    : carried[i];
    }
}

/* The metres between two points in degrees that are near each other, on WGS 84. */
static double short_length(Vec2 from, Vec2 to)
{
    double flattening = 1 / SRS_WGS84_INVFLATTENING;
    double squared_eccentricity = flattening * (2 - flattening);
    double depth = 1 - squared_eccentricity * pow(sin(from.y * DEGREE), 2);

    return SRS_WGS84_SEMIMAJOR / sqrt(depth) * DEGREE *
           hypot(remainder(to.x - from.x, 360) * cos(from.y * DEGREE),
                 (to.y - from.y) * (1 - squared_eccentricity) / depth);
}

bool system_is_true_to_scale(OGRSpatialReferenceH system, Bounds bounds)
{
    Passage passage = passage_make(system, system_named("EPSG:4326", ""));
    double metres = SCALE_STEP * OSRGetLinearUnits(system, NULL);
    bool is_true = OSRIsProjected(system);

    for (int i = 0; is_true && i < SCALE_SAMPLES * SCALE_SAMPLES; i++) {
        int steps[] = {i % SCALE_SAMPLES, i / SCALE_SAMPLES};
        Vec2 at = {
            bounds.least.x + (bounds.most.x - bounds.least.x) * steps[0] / (SCALE_SAMPLES - 1),
            bounds.least.y + (bounds.most.y - bounds.least.y) * steps[1] / (SCALE_SAMPLES - 1)};
        Vec2 star[] = {at,
                       {at.x + SCALE_STEP, at.y},
                       {at.x, at.y + SCALE_STEP},
                       {at.x + SCALE_STEP * M_SQRT1_2, at.y + SCALE_STEP * M_SQRT1_2}};

        passage_carry(&passage, star, COUNT_OF(star));
        for (size_t j = 1; j < COUNT_OF(star); j++)
            is_true &= fabs(short_length(star[0], star[j]) / metres - 1) <= SCALE_ERROR_MAX;
    }
    OCTDestroyCoordinateTransformation(passage.there);
    return is_true;
}
