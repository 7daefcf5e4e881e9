/* Making a map again in every way that must give the same stored bytes. */
#include "format/external.h"
#include "property/plane/compare/compare.h"
#include "support/check.h"

/* Frees the copy. */
static bool same_bytes(const Subject *subject, Subject copy, const char *way)
{
    bool same = copy.size == subject->size && memcmp(copy.stored, subject->stored, copy.size) == 0;

    subject_free(&copy);
    return CHECK_THAT(same, "%s changes the bytes under %s", way, subject->name);
}

static Subject through_form(const Subject *subject, bool binary)
{
    Options options = options_default();
    Layer layer = {0};
    Bytes form = {0};

    if (binary) {
        external_write_binary(&form, &subject->map, NULL);
        external_read_binary(form.items, form.count, NULL, &layer, &options);
    } else {
        external_write_text(&form, &subject->map);
        vector_push(&form, '\0');
        CHECK(external_read_text(form.items, form.count - 1, &layer, &options));
    }
    Subject copy = subject_of_layer(&layer, options);

    layer_free(&layer);
    vector_free(&form);
    return copy;
}

static Subject rebuilt(const Subject *subject)
{
    Map map = {0};

    map_rebuild(&map, &subject->map, subject->map.options);
    return subject_of_map(&map);
}

bool compare_bytes(const Subject *subject, const Scene *scene)
{
    Scene shuffled = scene_shuffled(scene);

    return same_bytes(subject, subject_of_scene(&shuffled, subject->map.options), "shuffling") &&
           same_bytes(subject, through_form(subject, false), "the text form") &&
           same_bytes(subject, through_form(subject, true), "the binary form") &&
           same_bytes(subject, rebuilt(subject), "rebuilding");
}
