/* Adding and removing edges, each in constant time. */
#include "triangulation/mesh.h"

uint32_t mesh_add_edge(Mesh *mesh, uint32_t from, uint32_t to)
{
    uint32_t half = vector_size(&mesh->halves);

    if (mesh->vacant.count > 0)
        half = mesh->vacant.items[--mesh->vacant.count];
    else
        (void)vector_extend(&mesh->halves, 2);
    mesh->halves.items[half] = (MeshHalf){from, {half + 1, half + 1}, false};
    mesh->halves.items[half + 1] = (MeshHalf){to, {half, half}, false};
    return half;
}

uint32_t mesh_connect(Mesh *mesh, uint32_t before, uint32_t after)
{
    uint32_t half = mesh_add_edge(mesh, mesh_target(mesh, before), mesh_origin(mesh, after));

    mesh_link(mesh, half ^ 1, mesh_step(mesh, before, FORWARDS));
    mesh_link(mesh, mesh_step(mesh, after, BACKWARDS), half ^ 1);
    mesh_link(mesh, before, half);
    mesh_link(mesh, half, after);
    return half;
}

void mesh_remove(Mesh *mesh, uint32_t half)
{
    assert(!mesh->halves.items[half].is_fixed);
    mesh_link(mesh, mesh_step(mesh, half, BACKWARDS), mesh_step(mesh, half ^ 1, FORWARDS));
    mesh_link(mesh, mesh_step(mesh, half ^ 1, BACKWARDS), mesh_step(mesh, half, FORWARDS));
    mesh->halves.items[half].origin = NONE;
    mesh->halves.items[half ^ 1].origin = NONE;
    vector_push(&mesh->vacant, half - half % 2);
}

void mesh_free(Mesh *mesh)
{
    vector_free(&mesh->halves);
    vector_free(&mesh->vacant);
}
