// Bringing a file's cameras into the world.
#pragma once

#include "scenes/scene.h"

// An affine matrix in doubles: where the three axes and the origin go.
typedef struct {
    Vec3 axes[3], origin;
} Placement;

Placement placement_of_matrix(const mat4s *matrix);
Placement placement_within(const Placement *parent, const Placement *local);

// Places the camera, leaving its lens unscaled. One that can show nothing becomes a warning.
void cameras_add(Scene *scene, const char *name, FileCamera camera, const Placement *placement);

bool file_camera_is_sound(const FileCamera *camera);
