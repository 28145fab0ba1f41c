// Something to look at: geometry, and what a camera needs to know to frame it.
#pragma once

#include "core/base/text.h"
#include "core/render/geometry.h"
#include "core/view/view.h"

// A camera that a model file holds, in world coordinates and units.
typedef struct {
    char name[64];
    bool parallel;
    Vec3 eye, forward, up; // the two directions are unit vectors
    double fov;            // the full vertical angle in degrees, in perspective
    double height;         // the full height of a parallel volume
    Point shift;           // as fractions of the picture's width and height
    double aspect;         // 0 to follow the viewport
    double znear, zfar;    // zfar may be infinite
} FileCamera;

typedef struct {
    Vec3 at;
    char text[16];
} SceneLabel;

typedef struct {
    Geometry geometry;
    ARRAY(SceneLabel) labels;
    bool has_fighting_cards; // red that should be hidden behind green, and nothing else
    ARRAY(FileCamera) cameras;
    bool declares_z_up;
    Subject subject;
    Box key_box;   // projection rays and vanishing lines start from its corners
    Text warnings; // a line for each thing that was left out
} Scene;

// Returns the new object's index. `parent` and `mesh` may be NONE.
int scene_add_object(Scene *scene, const char *name, int parent, mat4s local, int mesh);

// Works out the bounds, ground, sun and subject once every object is there. False if the objects
// have no vertex, or one that is not finite.
bool scene_finish(Scene *scene, Vec3 up);

// Moves the ground, the sun and the opening view. `up` is world y or z.
void scene_set_up(Scene *scene, Vec3 up);

// `radius` is in radii of the scene.
void scene_set_ground(Scene *scene, double radius);

size_t scene_triangle_count(const Scene *scene);
void scene_destroy(Scene *scene);
