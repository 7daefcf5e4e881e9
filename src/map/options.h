/*
 * A map's options. They are stored and dumped as text, "method=auto, overlap=lowest_id, ...", so
 * that a new option changes no format.
 */
#ifndef PTLOC_MAP_OPTIONS_H
#define PTLOC_MAP_OPTIONS_H

#include "index/method.h"
#include "surface/surface.h"

typedef enum Overlap {
    OVERLAP_LOWEST_ID,
    OVERLAP_SMALLEST_AREA
} Overlap;

typedef struct Options {
    const Method *method;
    Surface surface;
    Overlap overlap;
    int32_t srid;
    bool is_tile; /* of an index, so that nobody asks for its cells */
    IndexSettings index;
} Options;

Options options_default(void);

/*
 * Sets one option from the text of its value, or fails. `method` must be set first: it resets
 * the sample and the options that belong to one method, and decides which of those are accepted.
 * Likewise `surface` must come before `period`.
 */
void options_set(Options *options, const char *name, const char *value);

/* A larger sample is thinned out evenly. The figure enters digests, so it must not change. */
#define SAMPLE_MAX 65536

/*
 * Keeps a sorted copy of the sample's finite points, which map_free frees. Fails if the method
 * cannot be tuned.
 */
void options_set_sample(Options *options, const Vec2s *sample);

/* Fails unless the method and the overlap rule serve a map of that kind on the surface. */
void options_require_support(const Options *options, MapKind kind);

const char *options_generator_name(const Options *options);
const char *options_overlap_name(const Options *options);
const char *options_guarantee_name(const Options *options);

/*
 * Appends the options as text. That text enters a map's digest, so it must not change between
 * releases: write a new option only where it differs from its default.
 */
void options_write(const Options *options, Bytes *text);

/* Returns false if the text is not a list of name=value. A bad name or value is an error. */
bool options_read(Options *options, const char *text, size_t length);

#endif
