// One camera, written the way each of four families of textbooks writes it.
#pragma once

#include "core/camera/chain.h"

typedef enum { NOTATION_CANONICAL, NOTATION_OPENGL, NOTATION_SHIRLEY, NOTATION_PHIGS } Notation;

// What the product of the notation's factors does for this camera, in a sentence.
const char *notation_summary_for(Notation notation, const Camera *camera);

// `image_height` is needed where pixels count upward. A curved camera has only R and T in any
// notation.
Chain notation_chain(Notation notation, const Camera *camera, double image_height);

// Hearn and Baker's perspective, with the centre at z = zp and the view plane at z = zv.
mat4s matrix_phigs_perspective(double zp, double zv);

typedef enum { CALL_LOOK_AT, CALL_PERSPECTIVE, CALL_FRUSTUM, CALL_ORTHO } CallKind;

enum { CALL_MAX_ARGUMENTS = 9 };

// A fixed-function OpenGL call.
typedef struct {
    CallKind kind;
    const char *name;
    const char *const *argument_names;
    double arguments[CALL_MAX_ARGUMENTS];
    size_t count;
} GlCall;

GlCall gl_look_at_call(const Camera *camera, Vec3 up);

// For a camera with a view plane. An oblique camera or a pinhole needs one more matrix.
GlCall gl_projection_call(const Camera *camera);

typedef struct {
    Vec3 vrp, vpn, vup, prp;
    ViewWindow window;
} Phigs;

// For a camera with a view plane.
Phigs phigs_from_camera(const Camera *camera);

// CW.
Point phigs_window_centre(const Phigs *phigs);
