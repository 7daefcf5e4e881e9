/* Making the pieces from the shapes of a whole map. */
#include "property/plane/pieces.h"

#include "map/verify.h"
#include "property/plane/dice.h"

#define BORDERS_PROBED 4

static Subjects subjects_in_sheets(const Subject *source)
{
    int most_parts = (int)source->map.subdivision.shapes.parts.count / 2 + 1;
    Subjects subjects = {0};

    for (Overlap overlap = OVERLAP_LOWEST_ID; overlap <= OVERLAP_SMALLEST_AREA; overlap++) {
        int parts = dice_one_in(3) ? 1 : dice_between(1, most_parts);
        Opened opened = open_in_sheets(&source->map, overlap, parts);

        list_add(&subjects,
                 ((Subject){pool_format("%s, in sheets of %d parts",
                                        options_overlap_name(&opened.map.options), parts),
                            opened.value, opened.size, opened.map}));
    }
    return subjects;
}

bool pieces_make(Pieces *pieces, const Subject *source)
{
    const Subdivision *subdivision = &source->map.subdivision;
    Random random = {dice_bits()};
    bool is_sound = true;

    *pieces = (Pieces){.in_sheets = subjects_in_sheets(source),
                       .has_tables = subdivision->zones.naming != NAMING_FACES &&
                                     !arrangement_is(&subdivision->arrangement, KIND_UNBOUNDED)};
    for (Overlap overlap = OVERLAP_LOWEST_ID;
         pieces->has_tables && overlap <= OVERLAP_SMALLEST_AREA; overlap++)
        is_sound &= table_of_map(&pieces->tables[overlap], &source->map, overlap, &random);
    return is_sound;
}

void pieces_add_probes(const Pieces *pieces, const Points *corners, Points *probes)
{
    for (int i = 0; pieces->has_tables && corners->count > 0 && i < BORDERS_PROBED; i++) {
        TileNode node = dice_item(&pieces->tables[i % 2].usual.view.tiling.nodes);
        TileNode other = dice_item(&pieces->tables[i % 2].usual.view.tiling.nodes);
        Point point = dice_item(corners);

        if (other.axis != NODE_LEAF)
            *(other.axis == AXIS_X ? &point.x : &point.y) = ratio_of_double(other.split);
        if (node.axis != NODE_LEAF) {
            *(node.axis == AXIS_X ? &point.x : &point.y) = ratio_of_double(node.split);
            probes_add_around(probes, point);
        }
    }
}

bool pieces_finish(Pieces *pieces)
{
    bool same = true;

    for (size_t i = 0; pieces->has_tables && i < COUNT_OF(pieces->tables); i++) {
        same &= table_has_batch_of(&pieces->tables[i], &pieces->in_sheets.items[i].map,
                                   pieces->asked.items, pieces->asked.count);
        table_free(&pieces->tables[i]);
    }
    map_verify(&dice_item(&pieces->in_sheets).map);
    subjects_free(&pieces->in_sheets);
    vector_free(&pieces->asked);
    return same;
}
