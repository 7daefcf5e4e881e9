/*
 * Finding the zones that cover each cell after a local edit.
 *
 * Only the edited zone comes or goes. So a face has the other zones of any old face that it
 * overlaps, and the patch says whether the added shapes cover it. The patch also knows whose lines
 * run along each edge of the strip. Outside the strip, edges and vertices keep their zones, which
 * are only renumbered.
 */
#include "subdivision/edit/covers.h"

typedef struct Coverer {
    const Editor *editor;
    const Dcel *dcel;
    Covers *covers;
    SetStore sets;
    Sets old_images;   /* for each old set, the set in `sets` with the same zones */
    Sets patch_images; /* the same for each set of the patch */
} Coverer;

/* Copies sets into the store, renumbered: `zones` has each zone's new number, or NONE. */
static void import_sets(Coverer *coverer, const SetNodes *nodes, const Indexes *zones, Sets *images)
{
    vector_fill_zero(images, 2 * MAXIMUM(nodes->count, zones->count) + 1);
    for (uint32_t zone = 0; zone < zones->count; zone++) {
        if (zones->items[zone] != NONE)
            images->items[set_of(zone)] = set_of(zones->items[zone]);
    }
    for (uint32_t i = 0; i < nodes->count; i++) {
        check_interrupt_at(i);
        images->items[set_of_node(i)] =
            set_combine(&coverer->sets, SET_UNION, images->items[nodes->items[i].half[0]],
                        images->items[nodes->items[i].half[1]]);
    }
}

static Set old_cover(const Coverer *coverer, Cell cell)
{
    return coverer->old_images.items[covers_get(&coverer->editor->source->covers, cell)];
}

static Set patch_cover(const Coverer *coverer, Cell cell)
{
    return coverer->patch_images.items[covers_get(&coverer->editor->patch.covers, cell)];
}

static Set unite(Coverer *coverer, Set a, Set b)
{
    return set_combine(&coverer->sets, SET_UNION, a, b);
}

static bool is_along_old_shape(const Editor *editor, uint32_t patch_edge)
{
    const Covers *covers = &editor->patch.covers;
    Set zones = covers_get(covers, edge_cell(patch_edge));

    return editor->patch.zones.ids.items[set_extreme(&covers->nodes, zones, 1)] != PATCH_ADDED_ID;
}

/* The old edge that starts at a vertex and passes through a point, by binary search. */
static uint32_t old_edge_through(const Arrangement *old, uint32_t vertex, const Position *point)
{
    uint32_t low = edges_before(&old->dcel, vertex);

    for (uint32_t high = edges_before(&old->dcel, vertex + 1); high - low > 1;) {
        uint32_t middle = low + (high - low) / 2;

        if (edge_side(old, middle, point) >= 0)
            low = middle;
        else
            high = middle;
    }
    return low;
}

/*
 * For each edge of the patch that starts in the strip and runs along an old shape, finds an old
 * edge with the same zones above it, apart from the removed zone. If the patch's edge starts at a
 * new vertex, that vertex lies inside just one old edge, which is the one that arrives there.
 */
static void find_old_edges(const Editor *editor, Indexes *old_edges)
{
    const Splice *splice = &editor->splice;
    const Arrangement *old = splice->old.arrangement;
    const Arrangement *patch = splice->patch.arrangement;
    Indexes arriving = {0}; /* the old edge that arrives at each vertex of the patch */

    vector_fill_none(old_edges, patch->dcel.edges.count);
    vector_fill_none(&arriving, patch->dcel.vertex_links.count);
    for (size_t i = 0; i < splice->patch.crossing[0].count; i++)
        arriving.items[patch->dcel.edges.items[splice->patch.crossing[0].items[i]].to] =
            splice->old.crossing[0].items[i];
    for (uint32_t edge = splice->patch.edges.from; edge < splice->patch.edges.to; edge++) {
        Curve ends = curve_in(&patch->vertices, patch->dcel.edges.items[edge]);

        check_interrupt_at(edge);
        if (!is_along_old_shape(editor, edge))
            continue;
        VertexRank start = vertex_rank(old, &ends.from);

        old_edges->items[edge] = start.is_vertex
                                     ? old_edge_through(old, start.before, &ends.to)
                                     : arriving.items[patch->dcel.edges.items[edge].from];
        arriving.items[patch->dcel.edges.items[edge].to] = old_edges->items[edge];
    }
    vector_free(&arriving);
}

/*
 * Each face takes its zones from its first edge, which it lies above. If only added shapes run
 * along that edge, the other zones are those of the face below, which has a lower number.
 */
static void cover_faces(Coverer *coverer)
{
    const Splice *splice = &coverer->editor->splice;
    const Dcel *dcel = coverer->dcel;
    const Dcel *old_dcel = &splice->old.arrangement->dcel;
    const Dcel *patch_dcel = &splice->patch.arrangement->dcel;
    Sets *faces = &coverer->covers->of_cell[CELL_FACE];
    Indexes old_edges = {0};
    Sets others = {0}; /* the zones of each face, without the added shapes */

    find_old_edges(coverer->editor, &old_edges);
    vector_push(faces, EMPTY_SET);
    vector_push(&others, EMPTY_SET);
    for (uint32_t face = 1; face < dcel_face_count(dcel); face++) {
        uint32_t edge = dcel->boundaries.items[dcel->boundary_starts.items[face]] / 2;
        uint32_t in_patch = splice_patch_edge(splice, edge);
        uint32_t old = in_patch == NONE ? splice_old_edge(splice, edge) : old_edges.items[in_patch];
        Set zones = old == NONE ? others.items[dcel_face_below(dcel, edge)]
                                : old_cover(coverer, face_cell(dcel_face_above(old_dcel, old)));

        check_interrupt_at(face);
        vector_push(&others, zones);
        if (in_patch != NONE)
            zones = unite(coverer, zones,
                          patch_cover(coverer, face_cell(dcel_face_above(patch_dcel, in_patch))));
        vector_push(faces, zones);
    }
    vector_free(&old_edges);
    vector_free(&others);
}

/* Copies the covers of the cells before and after the strip, and leaves room for the patch's. */
static void copy_old(Coverer *coverer, CellKind kind, Span old, Span patch)
{
    const Sets *source = &coverer->editor->source->covers.of_cell[kind];
    const Set *images = coverer->old_images.items;
    size_t rest = source->count - old.to;
    size_t resume = (size_t)old.from + (patch.to - patch.from);
    Set *cells = vector_extend(&coverer->covers->of_cell[kind], resume + rest);

    for (size_t i = 0; i < old.from; i++)
        cells[i] = images[source->items[i]];
    for (size_t i = 0; i < rest; i++)
        cells[resume + i] = images[source->items[old.to + i]];
}

/* Adds the zones of the edges at a vertex, or those of the face around an isolated one. */
static Set unite_around(Coverer *coverer, Set zones, uint32_t vertex)
{
    const Dcel *dcel = coverer->dcel;
    uint32_t first = dcel->vertex_links.items[vertex];
    uint32_t half_edge = first;

    if (dcel_is_isolated(dcel, vertex))
        return unite(coverer, zones,
                     covers_get(coverer->covers, face_cell(dcel_face_around(dcel, vertex))));
    do {
        zones = unite(coverer, zones, covers_get(coverer->covers, edge_cell(half_edge / 2)));
        half_edge = dcel_clockwise(dcel, half_edge);
    } while (half_edge != first);
    return zones;
}

static void cover_strip(Coverer *coverer)
{
    const Splice *splice = &coverer->editor->splice;
    const Dcel *dcel = coverer->dcel;
    const Set *faces = coverer->covers->of_cell[CELL_FACE].items;
    Set *edges = coverer->covers->of_cell[CELL_EDGE].items;

    for (uint32_t in_patch = splice->patch.edges.from; in_patch < splice->patch.edges.to;
         in_patch++) {
        uint32_t edge = splice->of_patch.items[in_patch];

        check_interrupt_at(in_patch);
        edges[edge] = unite(
            coverer, patch_cover(coverer, edge_cell(in_patch)),
            unite(coverer, faces[dcel_face_above(dcel, edge)], faces[dcel_face_below(dcel, edge)]));
    }
    for (uint32_t in_patch = splice->patch.vertices.from; in_patch < splice->patch.vertices.to;
         in_patch++) {
        uint32_t vertex = splice_vertex(splice, in_patch);

        check_interrupt_at(in_patch);
        coverer->covers->of_cell[CELL_VERTEX].items[vertex] =
            unite_around(coverer, patch_cover(coverer, vertex_cell(in_patch)), vertex);
    }
}

void edit_covers(const Editor *editor)
{
    Subdivision *edited = editor->edited;
    Coverer coverer = {
        .editor = editor, .dcel = &edited->arrangement.dcel, .covers = &edited->covers};
    Indexes patch_zones = {0};

    if (edited->zones.naming == NAMING_FACES) {
        zones_name_faces(&edited->zones, dcel_face_count(coverer.dcel));
        covers_from_faces(&edited->covers, &edited->arrangement, &coverer.sets);
        set_store_free(&coverer.sets);
        return;
    }
    for (size_t zone = 0; zone < editor->patch.zones.ids.count; zone++) {
        int64_t id = editor->patch.zones.ids.items[zone];

        vector_push(&patch_zones, id == PATCH_ADDED_ID ? editor->added_zone : (uint32_t)id);
    }
    import_sets(&coverer, &editor->source->covers.nodes, &editor->zone_heirs, &coverer.old_images);
    import_sets(&coverer, &editor->patch.covers.nodes, &patch_zones, &coverer.patch_images);
    cover_faces(&coverer);
    copy_old(&coverer, CELL_EDGE, editor->splice.old.edges, editor->splice.patch.edges);
    copy_old(&coverer, CELL_VERTEX, editor->splice.old.vertices, editor->splice.patch.vertices);
    cover_strip(&coverer);
    covers_export(coverer.covers, &coverer.sets);
    set_store_free(&coverer.sets);
    vector_free(&coverer.old_images);
    vector_free(&coverer.patch_images);
    vector_free(&patch_zones);
}
