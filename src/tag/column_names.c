/* A name is cut into words at signs, digits and capitals. A unit in brackets is passed over. */
#include "tag/column_names.h"

#include <ctype.h>

#include "tag/point.h"

#define WORD_SIZE 64

/* Each word has a space on both sides. */
static const char *const DEGREE_NAMES[] = {
    " lon long lng longitude longitud longitudine decimallongitude gpslongitude londd longdd ",
    " lat latitude latitud latitudine decimallatitude gpslatitude latdd "};
static const char *const PLANAR_NAMES[] = {" x easting xcoord xcoordinate coordx pointx ",
                                           " y northing ycoord ycoordinate coordy pointy "};
static const char *const PAIR_NAMES[] = {" lonlat longlat lnglat xy ",
                                         " latlon latlong latlng yx "};
static const char POINT_NAMES[] = " wkt wkb geom geometry thegeom shape geojson point geopoint "
                                  "location geolocation position coordinates coords ";

/* Whether the letters and digits of a stretch, in lower case, make a word of a list. */
static bool is_listed(const char *list, const char *start, size_t length)
{
    char word[WORD_SIZE] = " ";
    size_t kept = 1;

    for (size_t i = 0; i < length && kept + 2 < sizeof(word); i++) {
        if (isalnum((unsigned char)start[i]))
            word[kept++] = (char)tolower((unsigned char)start[i]);
    }
    word[kept] = ' ';
    return strstr(list, word) != NULL;
}

/* The first word of a name that is in a list, or NULL. */
static const char *listed_word(const char *list, const char *name)
{
    for (size_t length; *name; name += length) {
        for (length = 1;
             isalpha((unsigned char)name[0]) && isalpha((unsigned char)name[length]) &&
             !(isupper((unsigned char)name[length]) && (islower((unsigned char)name[length - 1]) ||
                                                        islower((unsigned char)name[length + 1])));)
            length++;
        if (is_listed(list, name, length))
            return name;
    }
    return NULL;
}

static Fit fit_of(const char *list, const char *name)
{
    return is_listed(list, name, strcspn(name, "([")) ? FIT_WHOLE
           : listed_word(list, name)                  ? FIT_BY_WORD
                                                      : FIT_NONE;
}

Fit name_fits_axis(const char *name, int axis, bool is_in_degrees)
{
    Fit own = fit_of((is_in_degrees ? DEGREE_NAMES : PLANAR_NAMES)[axis], name);

    if (own != FIT_NONE)
        return own;
    return fit_of((is_in_degrees ? PLANAR_NAMES : DEGREE_NAMES)[axis], name) == FIT_NONE
               ? FIT_NONE
               : FIT_OF_OTHER_KIND;
}

bool name_is_axis(const char *name, int axis)
{
    return fit_of(DEGREE_NAMES[axis], name) == FIT_WHOLE ||
           fit_of(PLANAR_NAMES[axis], name) == FIT_WHOLE;
}

bool name_may_be_merged(const char *name, int axis)
{
    return fit_of(axis == AXIS_X ? " x " : " y ", name) == FIT_BY_WORD &&
           !name_is_axis(name, axis) && fit_of(DEGREE_NAMES[axis], name) == FIT_NONE;
}

bool name_fits_hemisphere(const char *name, int axis)
{
    return fit_of(axis == AXIS_X ? " ew eastwest gpslongituderef "
                                 : " ns northsouth gpslatituderef ",
                  name) == FIT_WHOLE;
}

/* "lon_west" could be the side of a box, so a whole word counts only as the unit. */
bool name_says_negative(const char *name, int axis)
{
    static const char *const letters[] = {" w ", " s "};
    static const char *const words[] = {" west ", " south "};
    static const char *const opposites[] = {" e east ", " n north "};
    const char *rest = listed_word(DEGREE_NAMES[axis], name);

    rest = rest ? rest : listed_word(DEGREE_NAMES[!axis], name);
    if (!rest)
        return false;
    return (listed_word(letters[axis], rest) ||
            listed_word(words[axis], rest + strcspn(rest, "(["))) &&
           !listed_word(opposites[axis], rest) && !strchr(name + strcspn(name, "(["), '-');
}

int name_first_axis(const char *name)
{
    const char *words[2];

    for (int axis = 0; axis < 2; axis++) {
        if (listed_word(PAIR_NAMES[axis], name))
            return axis;
        words[axis] = listed_word(DEGREE_NAMES[axis], name);
        words[axis] = words[axis] ? words[axis] : listed_word(PLANAR_NAMES[axis], name);
    }
    return words[0] && words[1] ? words[1] < words[0] : AXIS_UNKNOWN;
}

Fit name_fits_point(const char *name)
{
    Fit own = fit_of(POINT_NAMES, name);

    return own == FIT_NONE && name_first_axis(name) != AXIS_UNKNOWN ? FIT_BY_WORD : own;
}
