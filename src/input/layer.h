/*
 * A layer holds the shapes of a map as they arrive, row by row, before they are sorted or merged.
 *
 * Readers flatten every shape into parts. A part is one polygon, line or point, and consists of
 * polylines: the rings of a polygon, or else just one. Empty polylines, parts and rows are dropped.
 */
#ifndef PTLOC_INPUT_LAYER_H
#define PTLOC_INPUT_LAYER_H

#include "geometry/position.h"

/* The values are part of the stored and external formats. */
typedef enum PartKind {
    PART_POINT = 1,
    PART_LINE = 2,
    PART_POLYGON = 3
} PartKind;

/*
 * A role says what a point of a polyline stands for. The values are part of the stored and external
 * formats. A polyline has one of these forms, where the last curve of a ring may leave out its end:
 *
 *     CORNER, and then any number of: CORNER; THROUGH CORNER; CONTROL WEIGHT CORNER
 *     CENTRE RADII, a ring
 *     CORNER TOWARD, a ray; or TOWARD TOWARD, a line
 */
typedef enum Role {
    ROLE_CORNER = 0,
    ROLE_THROUGH = 1, /* a point inside a circular arc */
    ROLE_CONTROL = 2, /* the middle point of a conic arc */
    ROLE_WEIGHT = 3,  /* the weight of that middle point, as (w, 0) */
    ROLE_CENTRE = 4,
    ROLE_RADII = 5,
    ROLE_TOWARD = 6 /* a point that a ray or line passes on its way to infinity */
} Role;

/* A corner is the index of a point, with its role in the highest bits. */
#define ROLE_SHIFT 29

static inline uint32_t corner_point(uint32_t corner)
{
    return corner & ((UINT32_C(1) << ROLE_SHIFT) - 1);
}

static inline Role corner_role(uint32_t corner)
{
    return (Role)(corner >> ROLE_SHIFT);
}

typedef struct Part {
    uint32_t kind;
    uint32_t owner; /* a row of a layer, or a zone of a map */
    uint32_t first_polyline;
    uint32_t polyline_count;
} Part;

/* A run of a layer's points, or of a map's corners. */
typedef struct Polyline {
    uint32_t first;
    uint32_t count;
} Polyline;

typedef VECTOR(Part) Parts;
typedef VECTOR(Polyline) Polylines;

/* The source of the zones' ids. The values are part of the stored and external formats. */
typedef enum Naming {
    NAMING_FACES = 0, /* rows have no ids: each bounded face is a zone */
    NAMING_IDS = 1,
    NAMING_LABELS = 2
} Naming;

typedef struct Label {
    const char *text; /* not terminated */
    size_t length;
} Label;

/* A list of labels, each of which starts where the one before it ends. */
typedef struct Labels {
    Indexes ends;
    Bytes text;
} Labels;

#define SUBJECT_SIZE 96

/* A zeroed layer is empty and ready for use. */
typedef struct Layer {
    Naming naming;
    bool labels_have_ids; /* if not, zones are numbered in the byte order of their labels */
    int32_t srid;         /* 0 until a shape has one */
    PointTable points;
    Indexes roles; /* the corners whose role is not ROLE_CORNER, by ascending point */
    Polylines polylines;
    Parts parts;
    VECTOR(int64_t) ids; /* the id of each row */
    Labels labels;       /* the label of each row, under NAMING_LABELS */

    /* The row being read. */
    char subject[SUBJECT_SIZE]; /* its name in errors, such as "the shape of zone 5" */
    int32_t row_srid;
    bool row_is_not_finite;
    bool row_is_unusual;   /* its WKB has a short or open ring, an empty member, or facets */
    bool row_is_composite; /* its WKB has a collection, or a type that could have curves */
} Layer;

static inline Label labels_get(const Labels *labels, uint32_t index)
{
    uint32_t start = index ? labels->ends.items[index - 1] : 0;

    return (Label){labels->text.items + start, labels->ends.items[index] - start};
}

void labels_add(Labels *labels, Label label);
void labels_free(Labels *labels);

/*
 * Returns whichever SRID is known, or 0. Fails if both are known and differ. In that error,
 * `subject` names the thing that has `srid`.
 */
int32_t srid_combine(int32_t of_map, int32_t srid, const char *subject);

/*
 * Gives every vector its first block now. A block grows where it was allocated, so the layer's
 * memory then stays with the owner that the host chose for this call.
 */
void layer_allocate(Layer *layer);

void layer_set_subject(Layer *layer, const char *format, ...) PRINTF_LIKE(2, 3);

/* As in PostGIS, an SRID that is not positive is unknown. */
void layer_set_row_srid(Layer *layer, int32_t srid);

void layer_add_point(Layer *layer, Position point);

/* Adds many points, from pairs of doubles in the machine's own form, which need not be aligned. */
void layer_add_doubles(Layer *layer, const void *pairs, size_t count);

/* Gives a point its role. Points must get their roles in ascending order. */
void layer_set_role(Layer *layer, uint32_t point, Role role);

/* Adds one of the layer's own points again. */
void layer_repeat_point(Layer *layer, uint32_t index);

/* Each of these ends a polyline, part or row, made of all that was added since the last one. */
void layer_end_polyline(Layer *layer);
void layer_end_part(Layer *layer, PartKind kind);
void layer_end_row(Layer *layer, int64_t id, Label label);

/* As layer_end_polyline, for a ring of so many points in a form that calls for it to be closed. */
void layer_end_ring(Layer *layer, size_t count);

/* Adds all the parts of another layer as one row. */
void layer_append(Layer *layer, const Layer *added, int64_t id, Label label);

/* The label of a row, which is empty in a layer without labels. */
static inline Label layer_label(const Layer *layer, uint32_t row)
{
    return layer->naming == NAMING_LABELS ? labels_get(&layer->labels, row) : (Label){"", 0};
}

bool layer_row_is_empty(const Layer *layer);

/* Empties the layer but keeps its memory. */
void layer_clear(Layer *layer);
void layer_free(Layer *layer);

#endif
