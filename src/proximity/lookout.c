/* Taking the observers in turn. They share one bound, so an image is seldom needed. */
#include "proximity/lookout.h"

static void bound_boxes(Descent *descent, const Bounds *boxes, size_t count, double *least)
{
    const Observer *observer = ((Lookout *)descent)->observer;

    observer->metric->remoteness_of_boxes(observer->viewpoint, boxes, count, least);
}

static void search_from(Lookout *lookout, const Position *point)
{
    const Metric *metric = lookout->zoning->surface->type->metric;
    Observer *observer = arena_take(lookout->arena, sizeof(Observer));

    *observer = (Observer){metric, *point, NULL, lookout->arena};
    observer->viewpoint = metric->viewpoint(lookout->arena, &observer->point);
    lookout->observer = observer;
    zoning_search(lookout->zoning, &lookout->search);
}

void lookout_search(Lookout *lookout, const Position *point)
{
    const Surface *surface = lookout->zoning->surface;
    Descent *descent = &lookout->search.descent;
    Position image;

    descent->bound_boxes = bound_boxes;
    search_from(lookout, point);
    for (Axes axes = 1; axes <= period_axes(surface->period); axes++) {
        if (surface_image(surface, lookout->arena, point, axes, descent->bound, &image))
            search_from(lookout, &image);
    }
}
