/* An edit, step by step: the zones, the patch, the arrangement, the shapes and the covers. */
#include "subdivision/edit/edit.h"

#include "subdivision/edit/covers.h"
#include "subdivision/edit/faces.h"

/*
 * A patch may have this share of the map's corners, plus this many points. A larger one would cost
 * as much as a fresh build.
 */
#define PATCH_SHARE_MAX 0.5
#define PATCH_POINTS_MIN 4096

/*
 * A patch may have this many crossings, plus one for each vertex of the map and each added point.
 */
#define PATCH_CROSSINGS_MIN 16384

static Label label_of(const Edit *edit)
{
    return edit->added->labels.ends.count ? labels_get(&edit->added->labels, 0) : (Label){"", 0};
}

static uint32_t removed_zone(const Subdivision *source, const Edit *edit)
{
    return edit->removes ? zones_find(&source->zones, edit->id) : NONE;
}

void subdivision_edit_layer(const Subdivision *source, const Edit *edit, Layer *layer)
{
    subdivision_to_layer(source, removed_zone(source, edit), layer);
    layer_append(layer, edit->added, edit->id, label_of(edit));
}

static void add_zone(Zones *zones, int64_t id, Label label)
{
    vector_push(&zones->ids, id);
    if (zones->naming == NAMING_LABELS)
        labels_add(&zones->labels, label);
}

/* Lists the zones after the edit, and the heir of each old one. Without ids, all owners are 0. */
static void edit_zones(Editor *editor, const Edit *edit)
{
    const Zones *old = &editor->source->zones;
    Zones *zones = &editor->edited->zones;
    bool is_due = edit->added->parts.count > 0;

    zones->naming = old->naming;
    editor->added_zone = 0;
    vector_reserve(&editor->zone_heirs, old->ids.count + 1);
    if (old->naming == NAMING_FACES) {
        vector_push(&editor->zone_heirs, 0);
        return;
    }
    for (uint32_t zone = 0; zone <= old->ids.count; zone++) {
        if (is_due && (zone == old->ids.count || old->ids.items[zone] >= edit->id)) {
            editor->added_zone = vector_size(&zones->ids);
            add_zone(zones, edit->id, label_of(edit));
            is_due = false;
        }
        if (zone == old->ids.count)
            break;
        if (zone != editor->removed_zone &&
            (zones->ids.count == 0 || vector_last(&zones->ids) != old->ids.items[zone]))
            add_zone(zones, old->ids.items[zone], zones_label(old, zone));
        vector_push(&editor->zone_heirs,
                    zone == editor->removed_zone ? NONE : vector_size(&zones->ids) - 1);
    }
}

static void widen(Position ends[2], bool *is_set, Position point)
{
    if (!*is_set || position_compare(&point, &ends[0]) < 0)
        ends[0] = point;
    if (!*is_set || position_compare(&point, &ends[1]) > 0)
        ends[1] = point;
    *is_set = true;
}

/*
 * Finds the first and the last point of the shapes that come and go. If there are none, it leaves
 * `ends` alone, since any strip will do.
 */
static void find_strip(const Editor *editor, const Edit *edit, Position ends[2])
{
    const Shapes *shapes = &editor->source->shapes;
    bool is_set = false;

    for (uint32_t point = 0; point < edit->added->points.rounded.count; point++)
        widen(ends, &is_set, position_in(&edit->added->points, point));
    for (size_t index = 0; index < shapes->parts.count; index++) {
        Part part = shapes->parts.items[index];

        for (uint32_t i = 0; part.owner == editor->removed_zone && i < part.polyline_count; i++) {
            Polyline polyline = shapes_polyline(shapes, part, i);

            for (uint32_t j = 0; j < polyline.count; j++)
                widen(ends, &is_set,
                      arrangement_vertex(&editor->source->arrangement,
                                         shapes->corners.items[polyline.first + j]));
        }
    }
}

/* Adds each run of a polyline's segments that meets the strip, as a line. */
static void copy_runs(const Editor *editor, Part part, Polyline polyline, Layer *layer)
{
    const PointTable *vertices = &editor->source->arrangement.vertices;
    const uint32_t *corners = editor->source->shapes.corners.items + polyline.first;
    Span strip = editor->splice.old.vertices;
    bool is_open = false;

    for (uint32_t j = 0, before = corners[part.kind == PART_POLYGON ? polyline.count - 1 : 0];
         j < polyline.count; before = corners[j++]) {
        bool meets = (before < strip.to || corners[j] < strip.to) &
                     (before >= strip.from || corners[j] >= strip.from);

        if (LIKELY(!meets && !is_open))
            continue;
        if (meets && !is_open)
            layer_add_point(layer, position_in(vertices, before));
        if (meets)
            layer_add_point(layer, position_in(vertices, corners[j]));
        else
            layer_end_part(layer, PART_LINE);
        is_open = meets;
    }
    if (is_open)
        layer_end_part(layer, PART_LINE);
}

static bool build_patch(Editor *editor, const Edit *edit)
{
    const Shapes *shapes = &editor->source->shapes;
    Budget budget = {.crossings = PATCH_CROSSINGS_MIN + (double)edit->added->points.rounded.count +
                                  (double)dcel_vertex_count(&editor->source->arrangement.dcel)};
    Layer layer = {.naming = NAMING_IDS};

    for (size_t index = 0; index < shapes->parts.count; index++) {
        Part part = shapes->parts.items[index];
        uint32_t zone = editor->zone_heirs.items[part.owner];

        check_interrupt_at(index);
        for (uint32_t i = 0; zone != NONE && i < part.polyline_count; i++)
            copy_runs(editor, part, shapes_polyline(shapes, part, i), &layer);
        layer_end_row(&layer, zone, (Label){0});
    }
    bool is_local = (double)layer.points.rounded.count <=
                    PATCH_POINTS_MIN + PATCH_SHARE_MAX * (double)shapes->corners.count;

    layer_append(&layer, edit->added, PATCH_ADDED_ID, (Label){0});
    if (is_local)
        subdivision_start(&editor->patch, &layer, &editor->source->arrangement.surface);
    layer_free(&layer);
    return is_local && subdivision_arrange(&editor->patch, KIND_PLAIN, &budget);
}

static void append_renumbered(Shapes *shapes, const Shapes *source, Part part,
                              const uint32_t *heirs)
{
    size_t first = shapes->corners.count;

    shapes_append_part(shapes, source, part);
    for (size_t i = first; i < shapes->corners.count; i++)
        shapes->corners.items[i] = heirs[shapes->corners.items[i]];
}

/* Gathers the old and new parts of the zone that gains shapes, if one does, in any order. */
static void gather_zone(const Editor *editor, const Change *change, Shapes *unsorted)
{
    const Shapes *old = &editor->source->shapes;
    const Subdivision *patch = &editor->patch;
    Indexes heirs = {0};

    for (uint32_t vertex = 0; vertex < dcel_vertex_count(&patch->arrangement.dcel); vertex++)
        vector_push(&heirs, splice_vertex(&editor->splice, vertex));
    for (size_t index = 0; heirs.count > 0 && index < patch->shapes.parts.count; index++) {
        Part part = patch->shapes.parts.items[index];

        if (patch->zones.ids.items[part.owner] != PATCH_ADDED_ID)
            break;
        part.owner = editor->added_zone;
        append_renumbered(unsorted, &patch->shapes, part, heirs.items);
    }
    for (size_t index = 0, gains = unsorted->parts.count; gains > 0 && index < old->parts.count;
         index++) {
        Part part = old->parts.items[index];

        part.owner = editor->zone_heirs.items[part.owner];
        if (part.owner == editor->added_zone)
            append_renumbered(unsorted, old, part, change->heirs[CELL_VERTEX].items);
    }
    vector_free(&heirs);
}

/* Appends the old parts whose zones' new numbers lie in a run, which excludes its end. */
static void keep_parts(const Editor *editor, const Change *change, Span zones)
{
    const Shapes *old = &editor->source->shapes;

    for (size_t index = 0; index < old->parts.count; index++) {
        Part part = old->parts.items[index];

        check_interrupt_at(index);
        part.owner = editor->zone_heirs.items[part.owner];
        if (part.owner >= zones.from && part.owner < zones.to)
            append_renumbered(&editor->edited->shapes, old, part, change->heirs[CELL_VERTEX].items);
    }
}

/* Parts are sorted by zone, so only the zone that gains shapes needs sorting again. */
static void edit_shapes(const Editor *editor, const Change *change)
{
    const Shapes *old = &editor->source->shapes;
    Shapes *shapes = &editor->edited->shapes;
    Shapes gainer = {0};

    gather_zone(editor, change, &gainer);
    vector_reserve(&shapes->corners, old->corners.count + gainer.corners.count);
    if (gainer.parts.count == 0) {
        keep_parts(editor, change, (Span){0, NONE});
    } else {
        keep_parts(editor, change, (Span){0, editor->added_zone});
        shapes_append_sorted(shapes, &gainer);
        keep_parts(editor, change, (Span){editor->added_zone + 1, NONE});
    }
    shapes_free(&gainer);
}

static bool edit_locally(Editor *editor, const Edit *edit, Change *change)
{
    Arrangement *arrangement = &editor->edited->arrangement;
    Position ends[2] = {0};

    arrangement->surface = editor->source->arrangement.surface;
    edit_zones(editor, edit);
    find_strip(editor, edit, ends);
    editor->splice.old = strip_between(&editor->source->arrangement, &ends[0], &ends[1]);
    if (!build_patch(editor, edit))
        return false;
    editor->splice.patch = strip_between(&editor->patch.arrangement, &ends[0], &ends[1]);
    splice_strips(&editor->splice, arrangement, change);
    if (!edit_faces(arrangement, change))
        return false;
    edit_shapes(editor, change);
    edit_covers(editor);
    subdivision_assert(editor->edited);
    return true;
}

bool subdivision_edit(Subdivision *edited, const Subdivision *source, const Edit *edit,
                      Change *change)
{
    Editor editor = {
        .source = source, .edited = edited, .removed_zone = removed_zone(source, edit)};

    if (!arrangement_is_plain(&source->arrangement) || edit->added->roles.count > 0)
        return false;
    bool is_local = edit_locally(&editor, edit, change);

    subdivision_free(&editor.patch);
    splice_free(&editor.splice);
    vector_free(&editor.zone_heirs);
    if (!is_local) {
        subdivision_free(edited);
        change_free(change);
    }
    return is_local;
}
