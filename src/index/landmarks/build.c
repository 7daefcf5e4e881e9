/* Builds the index of landmarks.h: the faces, the landmarks, and the kd-tree over them. */
#include "index/landmarks/layout.h"

void landmarks_build(const Arrangement *arrangement, const IndexSettings *settings, Bytes *index)
{
    LandmarkIndex header = {.bounds = arrangement_window(arrangement)};
    Layout layout = {.arrangement = arrangement, .header = &header, .index = index};
    Landmarks landmarks = {0};

    header.square = unit_square_fit(header.bounds);
    bytes_add(index, &header, sizeof(header));
    vector_fill_none(&layout.links, dcel_face_count(&arrangement->dcel));
    layout_faces(&layout);
    landmarks_generate(arrangement, settings, &header, &landmarks);
    for (size_t i = 0; i < landmarks.count; i++)
        landmarks.items[i] = layout_link(&layout, landmarks.items[i]);
    if (header.grid_side == 0)
        landmarks_make_kd_tree(&landmarks);
    layout_finish(&layout, &landmarks);
}
