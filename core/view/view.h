// The view: everything that decides what a camera sees, as the user gave it. Flags, the mouse and
// the panel edit this one struct, and camera_from_view() turns it into numbers.
//
// The world is right-handed with y up, the camera looks down -w, and angles are degrees.
#pragma once

#include "core/view/rect.h"
#include "core/view/vec3.h"

#include <stdint.h>

typedef enum {
    PROJECTION_PERSPECTIVE,
    PROJECTION_ORTHOGRAPHIC,
    PROJECTION_ONE_POINT,
    PROJECTION_TWO_POINT,
    PROJECTION_THREE_POINT,
    PROJECTION_FRONT,
    PROJECTION_TOP,
    PROJECTION_SIDE,
    PROJECTION_ISOMETRIC,
    PROJECTION_DIMETRIC,
    PROJECTION_TRIMETRIC,
    PROJECTION_OBLIQUE,
    PROJECTION_CAVALIER,
    PROJECTION_CABINET,
    PROJECTION_FISHEYE,
    PROJECTION_CYLINDRICAL,
    PROJECTION_EQUIRECTANGULAR,
} Projection;

// How a projection turns points into picture positions. The last three are curved: no matrix.
typedef enum {
    MAPPING_PERSPECTIVE,
    MAPPING_PARALLEL,
    MAPPING_FISHEYE,
    MAPPING_CYLINDRICAL,
    MAPPING_EQUIRECTANGULAR,
} Mapping;

typedef enum { API_VULKAN, API_DIRECT3D, API_OPENGL } Api;
typedef enum { FIT_LETTERBOX, FIT_CROP, FIT_STRETCH } Fit;

typedef enum { DEPTH_D32F, DEPTH_D24, DEPTH_D16, DEPTH_FORMAT_COUNT } DepthFormat;
typedef enum { SHOW_COLOR, SHOW_DEPTH, SHOW_LINEAR_DEPTH } Show;
typedef enum { TINT_NONE, TINT_CLIPPING, TINT_LOD, TINT_CULLING } Tint;

// The stops of the timeline. Clip space is four-dimensional, and stands apart from it.
typedef enum {
    STAGE_OBJECT,
    STAGE_WORLD,
    STAGE_TRANSLATED,
    STAGE_CAMERA,
    STAGE_CANONICAL,
    STAGE_UNHINGED,
    STAGE_DEPTH,
    STAGE_NDC,
    STAGE_SCREEN,
    STAGE_IMAGE,
    STAGE_CLIP,
} Stage;

typedef enum {
    MISTAKE_NONE,
    MISTAKE_OPENGL_MATRIX,
    MISTAKE_NO_Y_FLIP,
    MISTAKE_WINDING,
    MISTAKE_TRANSPOSED,
    MISTAKE_DEGREES,
    MISTAKE_TINY_NEAR,
    MISTAKE_LINEAR_ASPECT,
    MISTAKE_NO_NEAR_CLIP,
    MISTAKE_KEEP_Z,
} Mistake;

enum { VIEW_NAME_SIZE = 64, MOST_INSTANCES = 1000000 };

// One for each field of View; options.c describes them.
typedef enum {
    OPTION_SCENE,
    OPTION_EYE,
    OPTION_TARGET,
    OPTION_UP,
    OPTION_DISTANCE,
    OPTION_ORBIT,
    OPTION_YAW,
    OPTION_PITCH,
    OPTION_ROLL,
    OPTION_PROJECTION,
    OPTION_FOV,
    OPTION_HFOV,
    OPTION_FOCAL_LENGTH,
    OPTION_SENSOR,
    OPTION_HEIGHT,
    OPTION_BOUNDS,
    OPTION_SHIFT,
    OPTION_INTRINSICS,
    OPTION_OBLIQUE_RATIO,
    OPTION_OBLIQUE_ANGLE,
    OPTION_KEEP_SIZE,
    OPTION_DOLLY_ZOOM,
    OPTION_VRP,
    OPTION_VPN,
    OPTION_VUP,
    OPTION_PRP,
    OPTION_WINDOW,
    OPTION_NEAR,
    OPTION_FAR,
    OPTION_API,
    OPTION_REVERSED_Z,
    OPTION_DEPTH_FORMAT,
    OPTION_SIZE,
    OPTION_VIEWPORT,
    OPTION_ASPECT,
    OPTION_FIT,
    OPTION_F_STOP,
    OPTION_FOCUS,
    OPTION_PINHOLE,
    OPTION_FOG,
    OPTION_VANISHING,
    OPTION_OUTLINES,
    OPTION_RAYS,
    OPTION_STAGE,
    OPTION_POINT,
    OPTION_SHOW,
    OPTION_TINT,
    OPTION_TRIANGLE,
    OPTION_CLIP_STEP,
    OPTION_CLIP_PLANE,
    OPTION_SECOND_CLIP_PLANE,
    OPTION_CLIP_BOX,
    OPTION_MISTAKE,
    OPTION_SELECT,
    OPTION_TRANSLATE,
    OPTION_ROTATE,
    OPTION_SCALE,
    OPTION_SHEAR,
    OPTION_MOVE_WORLD,
    OPTION_CORNERS,
    OPTION_LOD_ERROR,
    OPTION_NO_CULL,
    OPTION_INSTANCES,
    OPTION_COUNT
} OptionId;

#define OPTION_BIT(name) (UINT64_C(1) << OPTION_##name)

#define TURN_OPTIONS (OPTION_BIT(ORBIT) | OPTION_BIT(YAW) | OPTION_BIT(PITCH) | OPTION_BIT(ROLL))

#define TRANSFORM_OPTIONS                                                                          \
    (OPTION_BIT(TRANSLATE) | OPTION_BIT(ROTATE) | OPTION_BIT(SCALE) | OPTION_BIT(SHEAR))

#define CLIP_OPTIONS (OPTION_BIT(CLIP_PLANE) | OPTION_BIT(SECOND_CLIP_PLANE) | OPTION_BIT(CLIP_BOX))

#define PHIGS_OPTIONS                                                                              \
    (OPTION_BIT(VRP) | OPTION_BIT(VPN) | OPTION_BIT(VUP) | OPTION_BIT(PRP) | OPTION_BIT(WINDOW))

// The ways to give the whole window, and the ways to give only its angle.
#define WINDOW_OPTIONS (OPTION_BIT(BOUNDS) | OPTION_BIT(INTRINSICS) | OPTION_BIT(WINDOW))
#define ANGLE_OPTIONS (OPTION_BIT(FOV) | OPTION_BIT(HFOV) | OPTION_BIT(FOCAL_LENGTH))
#define ZOOM_OPTIONS (ANGLE_OPTIONS | OPTION_BIT(SENSOR))

// The rectangle of the view plane that becomes the picture, along u and v.
typedef struct {
    double left, right, bottom, top;
} ViewWindow;

typedef struct {
    // A bit for each option that was set. The others hold a default or are chosen to frame the
    // subject.
    uint64_t given;
    char scene[VIEW_NAME_SIZE];

    Vec3 eye, target, up;
    double distance;
    double orbit[2];
    double yaw, pitch, roll;

    Projection projection;
    double fov, hfov;
    double focal_length; // mm
    double sensor[2];    // mm
    double height;
    ViewWindow bounds;
    double shift[2];
    double intrinsics[4];
    double oblique_ratio, oblique_angle;
    bool keep_size;
    double dolly_zoom;

    Vec3 vrp, vpn, vup, prp;
    ViewWindow window;

    double znear, zfar;
    Api api;
    bool reversed_z;
    DepthFormat depth_format;

    // The image that `viewport` and `intrinsics` refer to. A tile of another size scales them.
    double size[2];
    Rect viewport;
    double aspect;
    Fit fit;

    double f_stop, focus;
    bool pinhole, fog;
    bool vanishing, outlines, rays;

    double stage; // a Stage, or a place between two
    Vec3 point;
    Show show;
    Tint tint;
    double triangle, clip_step;
    double clip_planes[2][4];
    double clip_box[6];
    Mistake mistake;

    char select[VIEW_NAME_SIZE];
    Vec3 translate, rotate, scale, shear;
    bool move_world;
    Point corners[4];

    double lod_error;
    bool no_cull;
    double instances;
} View;

// What there is to look at, for filling in what a view leaves out.
typedef struct {
    Vec3 centre;
    double radius;
    double reach;     // the radius that also takes in the ground
    double clearance; // near over the distance to the target, when the eye is within reach

    Vec3 home_target;
    Vec3 home_direction;  // from the target to the eye
    double home_distance; // 0 to fit the subject into the picture
} Subject;

// A view's surroundings: its subject and the size of its tile in pixels.
typedef struct {
    Subject subject;
    double width, height;
} ViewContext;

View view_default(void);

static inline bool view_has(const View *view, OptionId id) {
    return view->given >> id & 1;
}

static inline bool view_has_any(const View *view, uint64_t options) {
    return (view->given & options) != 0;
}

static inline Rect view_area(const View *view) {
    return (Rect){0, 0, view->size[0], view->size[1]};
}

// Whether --vpn and --vup still point as they were given.
static inline bool view_keeps_phigs_directions(const View *view) {
    return view_has_any(view, PHIGS_OPTIONS) && !view_has_any(view, TURN_OPTIONS);
}

// --up, or --vup where the pose is given the PHIGS way.
static inline Vec3 view_up(const View *view) {
    return view_has_any(view, PHIGS_OPTIONS) ? view->vup : view->up;
}

Mapping projection_mapping(Projection projection);
bool projection_is_oblique(Projection projection);

// For the kinds that also fix the direction from the target to the eye.
bool projection_direction(Projection projection, Vec3 *direction);

static inline bool mapping_is_curved(Mapping mapping) {
    return mapping >= MAPPING_FISHEYE;
}

// The unit vector this far round y from +z, and this far above the ground.
Vec3 direction_from_angles(double azimuth, double elevation);
