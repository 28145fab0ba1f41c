// Solids for the built-in scenes. Each goes into the mesh under construction, placed by `place`,
// with its triangles wound anticlockwise as seen from outside.
#pragma once

#include "scenes/scene.h"

typedef struct {
    Scene *scene;
    Mesh mesh;
    mat4s place;
    Color color;
} Builder;

Builder builder_start(Scene *scene);
void builder_color(Builder *builder, uint32_t rgb);

// Sets `place` to a turn about y followed by a move.
void builder_place(Builder *builder, Vec3 position, double degrees);

// Turns what is built next about one of the current place's own axes.
void builder_turn(Builder *builder, int axis, double degrees);

// Ends the mesh, resets `place`, and returns the mesh's index.
int builder_mesh(Builder *builder);

// Ends the mesh and makes it an object at the origin.
void builder_object(Builder *builder, const char *name);

// An object of an existing mesh, turned about y and moved.
int builder_copy(Builder *builder, const char *name, int mesh, Vec3 position, double degrees);

// A convex polygon with no thickness.
void build_sheet(Builder *builder, const Vec3 *corners, size_t count);

void build_box(Builder *builder, Vec3 corner, Vec3 opposite);

// A convex outline in x and y, anticlockwise, from z0 up to z1.
void build_prism(Builder *builder, const Point *outline, size_t count, double z0, double z1);

// The same with a hole; both loops have `count` points, which are joined in pairs.
void build_pierced(Builder *builder, const Point *outline, const Point *hole, size_t count,
                   double z0, double z1);

// Spins a profile of (radius, height) points about y. It runs upward on the outside.
void build_lathe(Builder *builder, const Point *profile, size_t count, int sides);

void build_ellipsoid(Builder *builder, Vec3 centre, Vec3 radii, int sides);

// A closed cone or cylinder between two points.
void build_rod(Builder *builder, Vec3 from, Vec3 to, double from_radius, double to_radius,
               int sides);
