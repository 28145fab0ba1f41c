#include "core/render/arrangement.h"

#include "core/view/matrices.h"

Arrangement arrangement_of(const Geometry *geometry, const View *view, int selected) {
    mat4s own = glms_rotate_y(glms_mat4_identity(), (float)to_radians(view->rotate.x));
    own = glms_rotate_x(own, (float)to_radians(view->rotate.y));
    own = glms_rotate_z(own, (float)to_radians(view->rotate.z));
    const Vec3 shear = view->shear;
    own = glms_mat4_mul(
        own, matrix_from_rows((const double[4][4]){
                 {1, shear.x, shear.y, 0}, {0, 1, shear.z, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}));
    return (Arrangement){geometry, selected, view_has_any(view, TRANSFORM_OPTIONS),
                         matrix_translation(view->translate),
                         glms_scale(own, vec3_narrow(view->scale))};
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
