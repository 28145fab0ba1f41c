#include "core/render/arrangement.h"

#include "core/math/mat4d.h"

#include <float.h>

Arrangement arrangement_of(const Geometry *geometry, const View *view, int selected) {
    mat4s own = glms_rotate_y(glms_mat4_identity(), (float)to_radians(view->scene.rotate.x));
    own = glms_rotate_x(own, (float)to_radians(view->scene.rotate.y));
    own = glms_rotate_z(own, (float)to_radians(view->scene.rotate.z));
    // A right angle's cosine, as floats round it.
    for (int i = 0; i < 9; i++) {
        own.raw[i / 3][i % 3] *= (float)(fabsf(own.raw[i / 3][i % 3]) > FLT_EPSILON);
    }
    own = glms_mat4_mul(own, matrix_shear(view->scene.shear));
    return (Arrangement){geometry, selected, VIEW_HAS_ANY(view, TRANSFORM_OPTIONS),
                         matrix_translation(view->scene.translate),
                         glms_scale(own, vec3_narrow(view->scene.scale))};
}

mat4s arrangement_local(const Arrangement *arrangement, int object) {
    const Object *it = &arrangement->geometry->objects.items[object];
    if (arrangement->changes && object == arrangement->selected) {
        return glms_mat4_mul(arrangement->move, glms_mat4_mul(it->local, arrangement->own));
    }
    if (arrangement->changes && arrangement->selected == NONE && it->parent == NONE) {
        return glms_mat4_mul(arrangement->move, glms_mat4_mul(arrangement->own, it->local));
    }
    return it->local;
}

mat4s arrangement_world(const Arrangement *arrangement, int object) {
    const Object *objects = arrangement->geometry->objects.items;
    if (!arrangement->changes) {
        return objects[object].world;
    }
    mat4s world = glms_mat4_identity();
    for (int link = object; link != NONE; link = objects[link].parent) {
        world = glms_mat4_mul(arrangement_local(arrangement, link), world);
    }
    return world;
}

Box arrangement_bounds(const Arrangement *arrangement) {
    const Geometry *geometry = arrangement->geometry;
    Box bounds = geometry->bounds;
    for (size_t i = 0; arrangement->changes && i < geometry->objects.count; i++) {
        const Object *object = &geometry->objects.items[i];
        const mat4s world = arrangement_world(arrangement, (int)i);
        for (int corner = 0; object->mesh != NONE && corner < 8; corner++) {
            box_include(&bounds, transform_point(&world, box_corner(object->bounds, corner)));
        }
    }
    return bounds;
}

uint64_t arrangement_hash(uint64_t hash, const Arrangement *arrangement) {
    if (arrangement->changes) {
        hash = memory_hash(hash, &arrangement->selected, sizeof arrangement->selected);
        hash = memory_hash(hash, &arrangement->move, sizeof arrangement->move);
        hash = memory_hash(hash, &arrangement->own, sizeof arrangement->own);
    }
    return hash;
}

size_t object_triangle_count(const Geometry *geometry, int index) {
    const Object *object = &geometry->objects.items[index];
    if (object->mesh == NONE ||
        geometry->meshes.items[object->mesh].primitive != PRIMITIVE_TRIANGLES) {
        return 0;
    }
    return geometry->meshes.items[object->mesh].indices.count / 3 *
           (object->instance_count ? object->instance_count : 1);
}

int arrangement_triangle_object(const Arrangement *arrangement) {
    const Geometry *geometry = arrangement->geometry;
    const int selected = arrangement->selected;
    for (int i = 0; i < (int)geometry->objects.count; i++) {
        if ((selected == NONE || selected == i) && object_triangle_count(geometry, i) > 0) {
            return i;
        }
    }
    return NONE;
}

Chain arrangement_stack(const Arrangement *arrangement) {
    const Object *objects = arrangement->geometry->objects.items;
    Chain chain = {0};
    if (arrangement->selected == NONE) {
        chain_add(&chain, "T", "--translate", arrangement->move);
        chain_add(&chain, "R·H·S", "--rotate, --shear and --scale", arrangement->own);
        return chain;
    }
    int links[CHAIN_MAX_FACTORS];
    size_t count = 0;
    for (int link = arrangement->selected; link != NONE && count < COUNT_OF(links);
         link = objects[link].parent) {
        links[count++] = link;
    }
    // The topmost one stands for everything above it too.
    for (size_t i = count; i-- > 0;) {
        chain_add(&chain, objects[links[i]].name, i + 1 == count ? "to the world" : "to its parent",
                  (i + 1 == count ? arrangement_world : arrangement_local)(arrangement, links[i]));
    }
    return chain;
}

bool arrangement_triangle(const Arrangement *arrangement, const View *view, Vec3 corners[3]) {
    const Geometry *geometry = arrangement->geometry;
    const int object = arrangement_triangle_object(arrangement);
    if (!view_has(view, OPTION_TRIANGLE) || object == NONE) {
        return false;
    }
    const Object *owner = &geometry->objects.items[object];
    const Mesh *mesh = &geometry->meshes.items[owner->mesh];
    const size_t in_mesh = mesh->indices.count / 3;
    const size_t number = (size_t)view->inspect.triangle;
    mat4s world = arrangement_world(arrangement, object);
    if (owner->instance_count > 0) {
        world = glms_mat4_mul(
            world,
            instance_matrix(&geometry->instances.items[owner->first_instance + number / in_mesh]));
    }
    for (size_t k = 0; k < 3; k++) {
        const uint32_t index = mesh->indices.items[3 * (number % in_mesh) + k];
        corners[k] = transform_point(&world, vec3_widen(mesh->vertices.items[index].position));
    }
    return true;
}
