// A mesh as a file has it, with points, lines and polygons mixed, and its way into a Geometry.
#pragma once

#include "scenes/import/reading.h"

typedef struct {
    ARRAY(Vertex) vertices;
    Indices points, lines, triangles;
    Material material;
} Shape;

// The meshes that a shape became: one for each kind of primitive in it.
typedef struct {
    int first, count;
} MeshRange;

// For a file that gives none.
Material plain_material(bool vertex_colors);

// One corner is a point and two are a line. The vertices must be there already.
void shape_add_face(Shape *shape, const uint32_t *corners, size_t count);

// Welds, makes missing normals and empties the shape. Without faces, its vertices are points.
MeshRange shape_finish(Shape *shape, Geometry *geometry);

// The same for a file that is one shape, which becomes one object.
void shape_finish_as_model(Shape *shape, Reading *reading);

void shape_destroy(Shape *shape);

void attach_meshes(Scene *scene, int object, MeshRange range);
