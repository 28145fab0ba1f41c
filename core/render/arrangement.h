// Where each object stands once a view's model transform has been applied to one of them.
#pragma once

#include "core/camera/chain.h"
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

// With its instances.
size_t object_triangle_count(const Geometry *geometry, int index);

// The object whose triangles --triangle counts: the selected one, or the first that has any.
int arrangement_triangle_object(const Arrangement *arrangement);

// The world corners of the view's --triangle. False if there is none.
bool arrangement_triangle(const Arrangement *arrangement, const View *view, Vec3 corners[3]);

// The selected object's matrix and those of its parents, as far up as a chain holds.
Chain arrangement_stack(const Arrangement *arrangement);
