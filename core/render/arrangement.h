// Where each object stands once a view's model transform has been applied to one of them.
#pragma once

#include "core/render/geometry.h"
#include "core/view/view.h"

typedef struct {
    const Geometry *geometry;
    int selected; // an object, or NONE for the whole scene
    bool changes;
    mat4s move; // acts after the selected object's own matrix, in its parent's space
    mat4s own;  // acts before it, in its own space
} Arrangement;

Arrangement arrangement_of(const Geometry *geometry, const View *view, int selected);

// An object's matrix to its parent, and to the world.
mat4s arrangement_local(const Arrangement *arrangement, int object);
mat4s arrangement_world(const Arrangement *arrangement, int object);

Box arrangement_bounds(const Arrangement *arrangement);
uint64_t arrangement_hash(uint64_t hash, const Arrangement *arrangement);
