#include "tag/hemispheres.h"

#include "tag/column_names.h"
#include "tag/settings.h"

static const char *const WORDS[2][4] = {{"E", "East", "W", "West"}, {"N", "North", "S", "South"}};

/* 0 if the text names no hemisphere of that axis. */
static int sign_of(const char *text, int axis)
{
    for (size_t i = 0; i < COUNT_OF(WORDS[axis]); i++) {
        if (names_match(text, WORDS[axis][i]))
            return i < 2 ? 1 : -1;
    }
    return 0;
}

/* Other columns can have such letters, so it must be next to the number or be named after it. */
static size_t find_letters(const PointColumns *columns, const Record *header, const Record *row,
                           int axis, Bytes *scratch)
{
    for (size_t i = 0; i < header->ends.count; i++) {
        const char *name = record_field(header, i, scratch);
        bool is_named = name_fits_hemisphere(name, axis);
        bool is_related = i == columns->of[axis] + 1 || i + 1 == columns->of[axis] ||
                          name_fits_axis(name, axis, true) >= FIT_BY_WORD;

        if (row ? (is_named || is_related) && sign_of(record_field(row, i, scratch), axis) != 0
                : is_named)
            return i + 1;
    }
    return 0;
}

void hemispheres_find(PointColumns *columns, const Record *header, const Record *row)
{
    Bytes names[2] = {{0}, {0}};
    size_t letters[2];

    if (!columns->notation.is_in_degrees || columns->of[AXIS_X] == columns->of[AXIS_Y])
        return;
    for (int axis = 0; axis < 2; axis++) {
        letters[axis] = find_letters(columns, header, row, axis, &names[axis]);
        record_field(header, columns->of[axis], &names[axis]);
    }
    for (int axis = 0; axis < 2; axis++) {
        columns->letters[axis] = letters[AXIS_X] && letters[AXIS_Y] ? letters[axis] : 0;

        /* The "w" of "lon_w" and "lat_w" stands for something else. */
        columns->is_negative[axis] = name_says_negative(names[axis].items, axis) &&
                                     !name_says_negative(names[!axis].items, axis);
        if (columns->is_negative[axis] && !columns->letters[axis])
            say("\"%s\" is taken for degrees %s.", names[axis].items,
                axis == AXIS_X ? "west" : "south");
    }
    vector_free(&names[AXIS_X]);
    vector_free(&names[AXIS_Y]);
}

double hemisphere_apply(const PointColumns *columns, const Record *record, int axis, double value,
                        Bytes *scratch)
{
    if (!columns->letters[axis])
        return columns->is_negative[axis] ? -fabs(value) : value;
    int sign = sign_of(record_field(record, columns->letters[axis] - 1, scratch), axis);

    return sign < 0 ? -fabs(value) : (sign > 0) == (value >= 0) ? value : NAN;
}
