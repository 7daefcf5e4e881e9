/* Writing scenes as WKT, for the product to read and for reports of failure. */
#include "property/plane/scenes/scene.h"

#include <inttypes.h>
#include <stdio.h>

typedef LIST(char) Text;

static void add_text(Text *text, const char *more)
{
    for (; *more; more++)
        list_add(text, *more);
}

/* A reader may take a short zero as an integer, and so lose its sign before the map sees it. */
static const char *number_text(Ratio number, bool negative_zeros)
{
    if (negative_zeros && ratio_sign(number) == 0)
        return "-0e99";
    if (ratio_is_double(number))
        return pool_format("%.17g", ratio_round(number));
    return pool_format("%Zd/%Zd", mpq_numref(number.value), mpq_denref(number.value));
}

const char *point_wkt(Point point)
{
    return pool_format("POINT(%s %s)", number_text(point.x, false), number_text(point.y, false));
}

static void add_paths(Text *text, const Shape *shape, bool negative_zeros)
{
    add_text(text, shape->kind == SHAPE_POLYGON ? "(" : "");
    for (size_t p = 0; p < shape->paths.count; p++) {
        const Points *path = &shape->paths.items[p];

        add_text(text, p ? ",(" : "(");
        for (size_t i = 0; i < path->count; i++) {
            add_text(text, i ? "," : "");
            add_text(text, number_text(path->items[i].x, negative_zeros));
            add_text(text, " ");
            add_text(text, number_text(path->items[i].y, negative_zeros));
        }
        add_text(text, ")");
    }
    add_text(text, shape->kind == SHAPE_POLYGON ? ")" : "");
}

const char *row_wkt(const Row *row)
{
    static const char *const names[] = {"POINT", "LINESTRING", "POLYGON", "RAY", "LINE"};
    const Shape *shapes = row->shapes.items;
    bool several = row->shapes.count > 1;
    bool mixed = false;
    Text text = {0};

    for (size_t i = 1; i < row->shapes.count; i++)
        mixed |= shapes[i].kind != shapes[0].kind || shapes[i].kind >= SHAPE_RAY;
    if (several)
        add_text(&text,
                 mixed ? "GEOMETRYCOLLECTION(" : pool_format("MULTI%s(", names[shapes[0].kind]));
    for (size_t i = 0; i < row->shapes.count; i++) {
        add_text(&text, i ? "," : "");
        add_text(&text, mixed || !several ? names[shapes[i].kind] : "");
        add_paths(&text, &shapes[i], row->negative_zeros);
    }
    add_text(&text, several ? ")" : "");
    list_add(&text, '\0');
    return text.items;
}

static void print_label(const char *label)
{
    fputs("label E'", stdout);
    for (; *label; label++)
        printf(*label == '\n' || *label == '\\' || *label == '\'' ? "\\x%02x" : "%c", *label);
    fputs("' ", stdout);
}

void scene_print(const Scene *scene)
{
    for (size_t i = 0; i < scene->rows.count; i++) {
        const Row *row = &scene->rows.items[i];

        fputs("#   ", stdout);
        if (scene->naming == SCENE_IDS)
            printf("id %" PRId64 " ", row->id);
        if (scene->naming == SCENE_LABELS)
            print_label(row->label);
        puts(row_wkt(row));
    }
}
