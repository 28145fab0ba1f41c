// The memory layouts that the host and the shaders share. Both C and GLSL include this file, so
// every member is a vec4 or a mat4: std140 and C then agree.
#ifndef FRUSTA_LAYOUTS_H
#define FRUSTA_LAYOUTS_H

#ifdef VULKAN
#define Float4 vec4
#define Float4x4 mat4
#define STRUCT(name) struct name
#else
#include <cglm/struct.h>
#define Float4 vec4s
#define Float4x4 mat4s
#define STRUCT(name)                                                                               \
    typedef struct name name;                                                                      \
    struct name
#endif

// Bits of the one specialisation constant. A pipeline pays only for what it has set.
#define FEATURE_TEXTURE 1U
#define FEATURE_CUTOUT 2U
#define FEATURE_UNLIT 4U
#define FEATURE_SHADOW 8U
#define FEATURE_SOFT_SHADOW 16U
#define FEATURE_WATCHED 32U // dim what the watched cameras do not see
#define FEATURE_FOG 64U
#define FEATURE_RADIAL 128U  // near and far are spheres
#define FEATURE_HIDDEN 256U  // the faint copy of a line, where something covers it
#define FEATURE_DEPTH 512U   // resampling also writes depth
#define FEATURE_CURVED 1024U // some watched camera is curved

// The values of enum Mapping.
#define SHADER_PERSPECTIVE 0
#define SHADER_PARALLEL 1
#define SHADER_FISHEYE 2
#define SHADER_CYLINDRICAL 3
#define SHADER_EQUIRECTANGULAR 4

#define MAX_VOLUMES 64

STRUCT(TileUniforms) {
    Float4x4 view;       // world to camera
    Float4x4 projection; // camera to the clip space of the chosen API
    Float4x4 viewport;   // NDC to pixels and stored depth

    // The ray through a point of the viewport is these matrices times (x, y, 0, 1), with x and y
    // from -1 at the top left to 1. One unit along it is one unit of depth.
    Float4x4 ray_origin;
    Float4x4 ray_direction;

    Float4x4 to_shadow_map;
    Float4 eye;    // w is 0 for a parallel camera, whose eye is a direction
    Float4 depths; // near, far, where fog begins, where it is complete
    Float4 sun;    // toward it; w is the size of a shadow texel in the world
    Float4 up;     // w is the stored depth of an empty pixel

    Float4 ground_centre; // w is the radius
    Float4 grid_x;        // dot with (position, 1) to count grid cells
    Float4 grid_z;

    Float4 zenith, horizon, nadir, ground, grid;
    Float4 counts; // watched volumes; how much of the sky shows, which is none in a parallel view
};

STRUCT(ObjectUniforms) {
    Float4x4 model;   // object to world
    Float4x4 normals; // its inverse transpose, up to scale
    Float4 color;
    Float4 surface; // x is the alpha cutoff
};

// What one camera sees.
STRUCT(Volume) {
    Float4x4 to_camera; // with the shear of an oblique camera
    Float4 window;      // left, right, bottom, top
    Float4 range;       // near, far, mapping
};

// How a curved picture is read from six flat ones, the faces of a cube round the eye.
STRUCT(ResampleUniforms) {
    Float4 window;
    Float4 facts;    // mapping, the faces' near plane, and A and B of stored = A + B / distance
    Float4 beyond;   // the colour of what has no direction; w is the stored depth of empty pixels
    Float4 faces[6]; // atlas position = xy * tangents + zw
};

#endif
