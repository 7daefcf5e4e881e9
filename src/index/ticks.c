/* Fits rulers and the unit square to the bounds of a map. */
#include "index/ticks.h"

/* This cap keeps the scale finite for subnormal coordinates. */
#define SCALE_POWER_MAX 1000

static Ruler fit_ruler(double least, double most)
{
    int power;

    frexp(fmax(fabs(least), fabs(most)), &power);
    power = TICK_BITS - 1 - power;

    Ruler ruler = {.scale = ldexp(1.0, power < SCALE_POWER_MAX ? power : SCALE_POWER_MAX)};

    ruler.offset = floor(least * ruler.scale);
    ruler.extent = floor(tick_of(&ruler, most)) + 1;
    return ruler;
}

Rulers rulers_fit(Bounds bounds)
{
    return (Rulers){fit_ruler(bounds.least.x, bounds.most.x),
                    fit_ruler(bounds.least.y, bounds.most.y)};
}

bool rulers_hold_change(const Rulers *rulers, const Change *change)
{
    const Vec2 *vertices = change->after->vertices.rounded.items;
    Vec2 ticks;

    for (size_t i = 0; i < change->added.count; i++) {
        Span ends = element_span(&change->after->dcel, change->added.items[i]);

        if (!ticks_of(rulers, vertices[ends.from], &ticks) ||
            !ticks_of(rulers, vertices[ends.to], &ticks))
            return false;
    }
    return true;
}

UnitSquare unit_square_fit(Bounds bounds)
{
    const double ticks_min = 0x1p30;
    Rulers rulers = rulers_fit(bounds);

    return (UnitSquare){
        rulers, {1 / fmax(rulers.x.extent, ticks_min), 1 / fmax(rulers.y.extent, ticks_min)}};
}
