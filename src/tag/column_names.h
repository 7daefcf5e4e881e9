/* Telling from its name whether a column holds coordinates. */
#ifndef PTLOC_TAG_COLUMN_NAMES_H
#define PTLOC_TAG_COLUMN_NAMES_H

#include <stdbool.h>

/* How well a name fits. "longitude" beats "pickup_longitude", and for degrees that beats "x". */
typedef enum Fit {
    FIT_NONE,
    FIT_OF_OTHER_KIND, /* such as "x" for degrees, or "lon" for metres */
    FIT_BY_WORD,
    FIT_WHOLE
} Fit;

Fit name_fits_axis(const char *name, int axis, bool is_in_degrees);

/* The same for a column that holds both. */
Fit name_fits_point(const char *name);

/* Whether all of a name is that of the axis, in any kind of system. */
bool name_is_axis(const char *name, int axis);

/* Whether its "x" or "y" could be what pandas and R add when they merge tables, as in "id_x". */
bool name_may_be_merged(const char *name, int axis);

/* For a column of letters, such as "N/S". */
bool name_fits_hemisphere(const char *name, int axis);

/* Whether a coordinate counts west or south, as "Long_W" and "Latitude (°S)" do. */
bool name_says_negative(const char *name, int axis);

/* The axis that comes first in a name such as "lat_lng", or else AXIS_UNKNOWN. */
int name_first_axis(const char *name);

#endif
