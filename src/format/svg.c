/*
 * Drawing a map: each zone in a colour of its own and with its label as a tooltip, then borders,
 * lines and points, then defects, then the located point with what its search looked at. A legend
 * under the map names those of the last two kinds that it shows.
 *
 * A picture is drawn on one dot a pixel. If it comes out too large for a browser to open with
 * ease, it is drawn again on fewer dots.
 */
#include "format/svg.h"

#include <stdio.h>

#include "base/sort.h"
#include "format/canvas.h"
#include "map/defects.h"
#include "subdivision/export/self_intersections.h"

#define PIXELS 1200
#define MARGIN_PIXELS 12
#define BYTES_MAX ((size_t)3000000)
#define DOTS_MIN 16
#define PATH_STEPS_MAX 1000

#define OVERLAP_COLOUR "#e00000"
#define GAP_COLOUR "#1030d0"
#define SELF_INTERSECTION_COLOUR "#d000d0"
#define SEARCH_COLOUR "#ff8000"

#define LEGEND_HEIGHT_PIXELS 30
#define LEGEND_ENTRY_PIXELS 150

typedef enum Mark {
    MARK_OVERLAP,
    MARK_GAP,
    MARK_SELF_INTERSECTION,
    MARK_POINT,
    MARK_SEARCH,
    MARKS
} Mark;

/* Each sample is in pixels, around the origin. */
static const struct {
    const char *name;
    const char *sample;
} LEGEND[MARKS] = {
    {"overlap",
     "d=\"m-7-7h14v14h-14zm0 7l7-7m-7 14l14-14m-7 14l7-7\" stroke=\"" OVERLAP_COLOUR "\""},
    {"gap", "d=\"m-7-7h14v14h-14zm0 7l7-7m-7 14l14-14m-7 14l7-7\" stroke=\"" GAP_COLOUR "\""},
    {"self-intersection",
     "d=\"m0 0h0\" stroke=\"" SELF_INTERSECTION_COLOUR "\" stroke-width=\"8\""},
    {"the point", "d=\"m0 0h0\" stroke=\"#000\" stroke-width=\"10\""},
    {"its search", "d=\"m-7 0h14\" stroke=\"" SEARCH_COLOUR "\" stroke-width=\"2\""}};

typedef enum SpotKind {
    SPOT_POINT,
    SPOT_OVERLAP,
    SPOT_GAP,
    SPOT_SELF_INTERSECTION
} SpotKind;

typedef struct Picture {
    const Map *map;
    Bytes *svg;
    Canvas canvas;
    double pixel; /* the size of a pixel, in dots */
    bool has_mark[MARKS];
    Rings rings;
    Flattened flat;
    CellView view;
    SelfIntersections self_intersections;
    SortItems cells[CELL_KINDS]; /* the cells drawn in a zone's colour, keyed by that zone */
} Picture;

static void print_label(Bytes *svg, const Zones *zones, uint32_t zone)
{
    Label label = zones_label(zones, zone);

    if (zones->naming != NAMING_LABELS)
        bytes_add_integer(svg, zones->ids.items[zone]);
    for (size_t i = 0; i < label.length; i++) {
        char c = label.text[i];
        const char *entity = c == '&'    ? "&amp;"
                             : c == '<'  ? "&lt;"
                             : c == '>'  ? "&gt;"
                             : c == '"'  ? "&quot;"
                             : c == '\'' ? "&#39;"
                                         : NULL;

        /* XML has no way to write most control characters. */
        if (entity || (unsigned char)c < ' ')
            bytes_add_text(svg, entity ? entity : " ");
        else
            vector_push(svg, c);
    }
}

/* Hues step by the golden angle and lightness by another irrational, so no colour soon repeats. */
static unsigned colour_of(uint32_t zone, bool is_dark)
{
    double hue = 2 * M_PI * fmod(0.58 + zone * 0.381966011, 1);
    double level = (is_dark ? 95 : 185) + 30 * fmod(zone * 0.414213562, 1);
    unsigned colour = 0;

    for (int channel = 0; channel < 3; channel++)
        colour = colour << 8 |
                 (unsigned)(level + (is_dark ? 85 : 40) * cos(hue - channel * 2 * M_PI / 3));
    return colour;
}

static uint32_t winner_of(const Map *map, Cell cell)
{
    return map_winner(map, covers_get(&map->subdivision.covers, cell));
}

/* Whether an edge or an isolated vertex shows a zone that the faces around it do not. */
static bool stands_out(const Map *map, Cell cell)
{
    const Covers *covers = &map->subdivision.covers;
    const Dcel *dcel = &map->subdivision.arrangement.dcel;
    Set own = covers_get(covers, cell);

    if (!arrangement_shows(&map->subdivision.arrangement, cell))
        return false;

    if (cell.kind == CELL_VERTEX)
        return dcel_is_isolated(dcel, cell.index) &&
               own != covers_get(covers, face_cell(dcel_face_around(dcel, cell.index)));
    Set above = covers_get(covers, face_cell(dcel_face_above(dcel, cell.index)));

    return own != above &&
           above == covers_get(covers, face_cell(dcel_face_below(dcel, cell.index)));
}

static void sort_cells_by_zone(Picture *picture)
{
    for (CellKind kind = CELL_FACE; kind <= CELL_VERTEX; kind++) {
        for (uint32_t i = 0; i < picture->map->subdivision.covers.of_cell[kind].count; i++) {
            Cell cell = {kind, i};
            uint32_t zone = winner_of(picture->map, cell);

            check_interrupt_at(i);
            if (zone != NONE && (kind == CELL_FACE || stands_out(picture->map, cell)))
                vector_push(&picture->cells[kind], (SortItem){zone, i});
        }
        sort_items(&picture->cells[kind], NULL, NULL);
    }
}

static const Vec2s *points_of_edge(Flattened *flat, const Arrangement *arrangement,
                                   uint32_t half_edge)
{
    flattened_clear(flat);
    if (arrangement_shows(arrangement, edge_cell(half_edge / 2)))
        flatten_edge(flat, arrangement, half_edge);
    return &flat->points;
}

static void draw_edge(Picture *picture, Pen *pen, uint32_t half_edge)
{
    const Vec2s *points =
        points_of_edge(&picture->flat, &picture->map->subdivision.arrangement, half_edge);

    for (size_t i = 1; i < points->count; i++)
        canvas_stroke(&picture->canvas, pen, points->items[i - 1], points->items[i]);
}

/* Returns false for a face that is too small to see. */
static bool draw_cell(Picture *picture, Pen *pen, Cell cell)
{
    const Arrangement *arrangement = &picture->map->subdivision.arrangement;
    host_check_interrupt();
    if (cell.kind == CELL_FACE) {
        rings_of_face(&picture->rings, arrangement, cell.index);
        return canvas_fill(&picture->canvas, pen, &picture->rings);
    }
    if (cell.kind == CELL_EDGE)
        draw_edge(picture, pen, 2 * cell.index);
    else
        canvas_spot(&picture->canvas, pen, flatten_vertex(arrangement, cell.index), SPOT_POINT);
    return true;
}

/* Ends a path's opening tag with the pen's data, and empties the pen. */
static void print_data(Bytes *svg, Pen *pen)
{
    bytes_add_text(svg, " d=\"");
    bytes_add(svg, pen->data.items, pen->data.count);
    bytes_add_text(svg, "\"><title>");
    vector_free(&pen->data);
    *pen = (Pen){0};
}

static void draw_zones(Picture *picture, CellKind kind, double stroke_pixels)
{
    const SortItems *cells = &picture->cells[kind];
    Pen pen = {0};

    bytes_printf(picture->svg, "<g stroke-width=\"%.3g\">\n", stroke_pixels * picture->pixel);
    for (size_t i = 0; i < cells->count; i++) {
        uint32_t zone = (uint32_t)cells->items[i].key;

        draw_cell(picture, &pen, (Cell){kind, cells->items[i].index});
        if (pen.data.count == 0 || (i + 1 < cells->count && cells->items[i + 1].key == zone))
            continue;
        bytes_printf(picture->svg, "<path %s=\"#%06x\"", kind == CELL_FACE ? "fill" : "stroke",
                     colour_of(zone, kind != CELL_FACE));
        print_data(picture->svg, &pen);
        print_label(picture->svg, &picture->map->subdivision.zones, zone);
        bytes_add_text(picture->svg, "</title></path>\n");
    }
    bytes_add_text(picture->svg, "</g>\n");
}

static void print_path(const Picture *picture, Pen *pen, const char *name, const char *fill,
                       const char *stroke, double stroke_pixels)
{
    if (pen->data.count == 0)
        return;
    bytes_printf(picture->svg, "<path class=\"%s\" fill=\"%s\" stroke=\"%s\" stroke-width=\"%.3g\"",
                 name, fill, stroke, stroke_pixels * picture->pixel);
    print_data(picture->svg, pen);
    bytes_printf(picture->svg, "%s</title></path>\n", name);
}

/* Draws the edges face by face, so that each stroke tends to start where the last one ended. */
static void draw_borders(Picture *picture)
{
    const Dcel *dcel = &picture->map->subdivision.arrangement.dcel;
    Indexes half_edges = {0};
    Pen pen = {0};

    for (uint32_t face = 0; face < dcel_face_count(dcel); face++)
        dcel_list_boundary(dcel, face, &half_edges);
    for (size_t i = 0; i < half_edges.count; i++) {
        check_interrupt_at(i);
        draw_edge(picture, &pen, half_edges.items[i]);
    }
    print_path(picture, &pen, "border", "none", "#505050", 0.5);
    vector_free(&half_edges);
}

static void print_hatching(const Picture *picture, const char *name, const char *colour)
{
    bytes_printf(
        picture->svg,
        "<pattern id=\"ptloc-%s\" width=\"3\" height=\"3\" patternUnits=\"userSpaceOnUse\" "
        "patternTransform=\"rotate(45) scale(%.3g)\"><path d=\"m0 0h1v3h-1z\" fill=\"%s\"/>"
        "</pattern>\n",
        name, 2 * picture->pixel, colour);
}

/* A face that is too small to see gets a spot. Most defects of real layers are such slivers. */
static void draw_defects(Picture *picture, FaceDefect defect, const char *name, const char *colour)
{
    const Subdivision *subdivision = &picture->map->subdivision;
    Pen faces = {0};
    Pen spots = {0};
    char fill[32];

    for (uint32_t face = 1; face < dcel_face_count(&subdivision->arrangement.dcel); face++) {
        uint32_t in_view =
            cell_view_is_glued(&picture->view)
                ? arrangement_visible_cell(&subdivision->arrangement, face_cell(face)).index
                : face;

        if (face_defect(&picture->view, in_view) == defect &&
            !draw_cell(picture, &faces, face_cell(face)))
            canvas_spot(&picture->canvas, &spots, picture->rings.flat.points.items[0],
                        defect == FACE_GAP ? SPOT_GAP : SPOT_OVERLAP);
    }
    picture->has_mark[defect == FACE_GAP ? MARK_GAP : MARK_OVERLAP] =
        faces.data.count + spots.data.count > 0;
    if (faces.data.count > 0)
        print_hatching(picture, name, colour);
    snprintf(fill, sizeof(fill), "url(#ptloc-%s)", name);
    print_path(picture, &faces, name, fill, colour, 1);
    print_path(picture, &spots, name, "none", colour, 3);
}

static void draw_self_intersections(Picture *picture)
{
    Pen pen = {0};

    for (size_t i = 0; i < picture->self_intersections.count; i++)
        canvas_spot(&picture->canvas, &pen, picture->self_intersections.items[i].at,
                    SPOT_SELF_INTERSECTION);
    picture->has_mark[MARK_SELF_INTERSECTION] = pen.data.count > 0;
    print_path(picture, &pen, "self_intersection", "none", SELF_INTERSECTION_COLOUR, 8);
}

static Vec2 drawn_at(const Map *map, Vec2 at)
{
    return bounds_clamp(FINITE_BOUNDS, surface_from_chart(&map->options.surface, at));
}

typedef struct SearchPath {
    Trace trace;
    const Map *map;
    const Canvas *canvas;
    Flattened flat;
    Pen pen;
    size_t steps;
} SearchPath;

static void draw_step(Trace *trace, const Step *step)
{
    SearchPath *path = (SearchPath *)trace;
    Focus focus = step->focus;

    if (focus.trail == TRAIL_NONE || ++path->steps > PATH_STEPS_MAX)
        return;
    if (focus.trail == TRAIL_EDGE) {
        const Vec2s *points =
            points_of_edge(&path->flat, &path->map->subdivision.arrangement, 2 * focus.edge);

        for (size_t i = 1; i < points->count; i++)
            canvas_line(path->canvas, &path->pen, points->items[i - 1], points->items[i]);
        return;
    }
    focus.from = drawn_at(path->map, focus.from);
    focus.to = drawn_at(path->map, focus.to);
    Vec2 corners[] = {focus.from, {focus.to.x, focus.from.y}, focus.to, {focus.from.x, focus.to.y}};
    if (focus.trail == TRAIL_LINE)
        canvas_line(path->canvas, &path->pen, focus.from, focus.to);
    for (size_t i = 0; focus.trail == TRAIL_BOX && i < COUNT_OF(corners); i++)
        canvas_line(path->canvas, &path->pen, corners[i], corners[(i + 1) % COUNT_OF(corners)]);
}

static void draw_search(Picture *picture, const Position *point)
{
    SearchPath path = {.trace.record = draw_step, .map = picture->map, .canvas = &picture->canvas};

    map_explain(picture->map, point, &path.trace);
    picture->has_mark[MARK_SEARCH] = path.pen.data.count > 0;
    print_path(picture, &path.pen, "search", "none", SEARCH_COLOUR, 2);
    flattened_free(&path.flat);
}

static void draw_point(Picture *picture, const Position *point)
{
    Bounds view = picture->canvas.bounds;
    Vec2 at = period_copy_near(
        picture->map->options.surface.period, drawn_at(picture->map, point->at),
        (Vec2){view.least.x / 2 + view.most.x / 2, view.least.y / 2 + view.most.y / 2});
    Dot dot = canvas_dot(&picture->canvas, at);
    uint32_t zone = map_locate(picture->map, point);

    picture->has_mark[MARK_POINT] = canvas_shows(&picture->canvas, at);
    if (!picture->has_mark[MARK_POINT])
        return;
    bytes_printf(
        picture->svg,
        "<circle class=\"point\" cx=\"%d\" cy=\"%d\" r=\"%.3g\" fill=\"#000\" stroke=\"#fff\" "
        "stroke-width=\"%.3g\"><title>",
        dot.x, dot.y, 6 * picture->pixel, 2.5 * picture->pixel);
    if (zone == NONE)
        bytes_add_text(picture->svg, "no zone");
    else
        print_label(picture->svg, &picture->map->subdivision.zones, zone);
    bytes_add_text(picture->svg, "</title></circle>\n");
}

static void print_clip(const Picture *picture)
{
    Bounds box = picture->map->subdivision.arrangement.domain.items->clip;

    bytes_printf(picture->svg,
                 "<desc>Unbounded edges and faces are clipped to the box from (%g, %g) to (%g, "
                 "%g).</desc>\n",
                 box.least.x, box.least.y, box.most.x, box.most.y);
}

static void draw(Picture *picture, const Position *point)
{
    if (arrangement_clip(&picture->map->subdivision.arrangement) && !picture->canvas.is_cropped)
        print_clip(picture);
    draw_zones(picture, CELL_FACE, 0);
    draw_zones(picture, CELL_EDGE, 1.5);
    draw_borders(picture);
    draw_zones(picture, CELL_VERTEX, 6);
    draw_defects(picture, FACE_GAP, "gap", GAP_COLOUR);
    draw_defects(picture, FACE_OVERLAP, "overlap", OVERLAP_COLOUR);
    draw_self_intersections(picture);
    if (point) {
        draw_search(picture, point);
        draw_point(picture, point);
    }
}

/* Returns the number of its entries. */
static int draw_legend(const Picture *picture)
{
    int entries = 0;

    for (Mark mark = 0; mark < MARKS; mark++) {
        if (picture->has_mark[mark])
            bytes_printf(
                picture->svg,
                "<g class=\"legend\" transform=\"translate(0 %d) scale(%g) translate(%d "
                "%d)\"><path %s/>"
                "<text x=\"14\" y=\"5\" font-family=\"sans-serif\" font-size=\"14\" "
                "fill=\"#000\">%s</text></g>\n",
                picture->canvas.corner.y, picture->pixel, 8 + LEGEND_ENTRY_PIXELS * entries++,
                MARGIN_PIXELS + LEGEND_HEIGHT_PIXELS / 2, LEGEND[mark].sample, LEGEND[mark].name);
    }
    return entries;
}

/* Puts what has been drawn on a page that has room for its legend. */
static void write_page(Bytes *svg, const Picture *picture)
{
    int entries = draw_legend(picture);
    double margin = MARGIN_PIXELS * picture->pixel;
    double width =
        fmax(picture->canvas.corner.x, entries * LEGEND_ENTRY_PIXELS * picture->pixel) + 2 * margin;
    double height = picture->canvas.corner.y + 2 * margin +
                    (entries > 0 ? LEGEND_HEIGHT_PIXELS * picture->pixel : 0);

    bytes_printf(
        svg,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\" "
        "viewBox=\"%g %g %g %g\" fill=\"none\" fill-rule=\"evenodd\" stroke-linecap=\"round\" "
        "stroke-linejoin=\"round\">\n",
        width / picture->pixel, height / picture->pixel, -margin, -margin, width, height);
    bytes_printf(svg, "<rect x=\"%g\" y=\"%g\" width=\"%g\" height=\"%g\" fill=\"#fff\"/>\n",
                 -margin, -margin, width, height);
    bytes_add(svg, picture->svg->items, picture->svg->count);
    bytes_add_text(svg, "</svg>\n");
}

/*
 * The bounds of a chart's picture, in the user's coordinates. A zone that reaches the border, as at
 * a pole, is drawn up to it.
 */
static Bounds bounds_of_chart(Picture *picture)
{
    const Subdivision *subdivision = &picture->map->subdivision;
    const Dcel *dcel = &subdivision->arrangement.dcel;
    const Bounds *clip = arrangement_clip(&subdivision->arrangement);
    Bounds bounds = bounds_of_points(&picture->view.glued.cells.arrangement.vertices);

    for (uint32_t edge = 0; edge < dcel_edge_count(dcel); edge++) {
        const Vec2s *points = points_of_edge(&picture->flat, &subdivision->arrangement, 2 * edge);
        Set beside = covers_get(&subdivision->covers, face_cell(dcel_face_above(dcel, edge))) |
                     covers_get(&subdivision->covers, face_cell(dcel_face_below(dcel, edge)));

        check_interrupt_at(edge);
        for (size_t i = 0; i < points->count; i++)
            bounds_include(&bounds, points->items[i]);
        if (points->count == 0 && beside != EMPTY_SET)
            bounds_include(&bounds,
                           flatten_vertex(&subdivision->arrangement, dcel->edges.items[edge].from));
    }
    return clip && bounds.least.x <= bounds.most.x
               ? (Bounds){bounds_clamp(*clip, bounds.least), bounds_clamp(*clip, bounds.most)}
               : bounds;
}

static Bounds bounds_of_picture(Picture *picture)
{
    const Arrangement *arrangement = &picture->map->subdivision.arrangement;

    if (arrangement_is(arrangement, KIND_SEAMED))
        return bounds_of_chart(picture);
    return arrangement_is(arrangement, KIND_UNBOUNDED) ? arrangement->domain.items->clip
                                                       : arrangement_window(arrangement);
}

/* A copy of a map, in which what is unbounded reaches across the view. */
static Map map_for_view(const Map *map, const Bounds *view, Domain *domain)
{
    Map copy = *map;

    if (view && arrangement_clip(&map->subdivision.arrangement)) {
        *domain = *map->subdivision.arrangement.domain.items;
        bounds_unite(&domain->clip, *view);
        copy.subdivision.arrangement.domain.items = domain;
    }
    return copy;
}

void svg_write(Bytes *svg, const Map *map, const Bounds *view, const Position *point)
{
    Domain domain;
    Map drawn = map_for_view(map, view, &domain);
    Bytes drawing = {0};
    Picture picture = {.map = &drawn, .svg = &drawing};
    size_t start = svg->count;

    cell_view_open(&picture.view, &drawn.subdivision);
    Bounds bounds = view ? *view : bounds_of_picture(&picture);

    if (point && !view)
        bounds_include(&bounds, drawn_at(map, point->at));
    self_intersections_find(&picture.self_intersections, &map->subdivision);
    sort_cells_by_zone(&picture);
    for (int32_t dots = PIXELS;; dots = dots * 2 / 3) {
        svg->count = start;
        drawing.count = 0;
        picture.canvas = canvas_make(bounds, view != NULL, dots);
        if (view)
            canvas_repeat(&picture.canvas, surface_chart(&map->options.surface),
                          map->options.surface.period);
        picture.pixel = (double)dots / PIXELS;
        draw(&picture, point);
        write_page(svg, &picture);
        canvas_free(&picture.canvas);
        if (svg->count - start <= BYTES_MAX || dots <= DOTS_MIN)
            break;
    }
    vector_free(&drawing);
    rings_free(&picture.rings);
    flattened_free(&picture.flat);
    cell_view_close(&picture.view);
    vector_free(&picture.self_intersections);
    for (int kind = 0; kind < CELL_KINDS; kind++)
        vector_free(&picture.cells[kind]);
}
