// Looking through a camera that a model file holds.
#pragma once

#include "scenes/scene.h"

// By name, or else by number from 0.
const FileCamera *file_camera_find(const Scene *scene, const char *name, Error *error);

// Replaces the view's pose, lens and depth range. The target is put level with the subject.
void view_use_file_camera(View *view, const FileCamera *camera, const Subject *subject);
