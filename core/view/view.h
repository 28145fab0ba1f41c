// The view: everything that decides what a camera sees, as the user gave it. Flags, the mouse and
// the panel edit this one struct, and camera_from_view() turns it into numbers.
//
// The world is right-handed with y up, the camera looks down -w, and angles are degrees.
#pragma once

#include "core/camera/stages.h"
#include "core/view/projections.h"

#include <stdint.h>

typedef enum { FIT_LETTERBOX, FIT_CROP, FIT_STRETCH } Fit;

typedef enum { SHOW_COLOR, SHOW_DEPTH, SHOW_LINEAR_DEPTH } Show;
typedef enum { TINT_NONE, TINT_CLIPPING, TINT_LOD, TINT_CULLING } Tint;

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

enum { CUT_COUNT = 8 };

// The six sides of --clip-box, then the two clip planes. One that is not given holds everything.
void view_cuts(const View *view, Vec4 planes[CUT_COUNT]);
