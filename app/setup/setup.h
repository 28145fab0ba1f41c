// All that decides a picture: a view, a model, and how the frame is divided.
#pragma once

#include "app/setup/vary.h"

typedef enum { LAYOUT_CAMERA, LAYOUT_SPLIT, LAYOUT_OBSERVER, LAYOUT_QUAD } Layout;

extern const Choice LAYOUT_CHOICES[];

typedef struct {
    View view;
    char *model_path; // owned; NULL for a built-in scene
    Layout layout;
    Comparison comparison;
    double observer[2]; // degrees round from behind the camera, and above the ground
    bool bare;
    int samples;
} Setup;

Setup setup_default(void);
void setup_destroy(Setup *setup);
