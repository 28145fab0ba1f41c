#include "core/view/options.h"

#include "core/view/values.h"

#include <string.h>

_Static_assert(OPTION_COUNT <= 64, "View.given has a bit for each option");
_Static_assert(sizeof(Projection) == sizeof(int), "choices are stored as int");

#define AS_CHOICE(id, name, ...) {name, PROJECTION_##id},
static const Choice PROJECTIONS[] = {PROJECTION_TABLE(AS_CHOICE){NULL, 0}};

const Choice NOTATION_CHOICES[] = {{"canonical", NOTATION_CANONICAL},
                                   {"opengl", NOTATION_OPENGL},
                                   {"shirley", NOTATION_SHIRLEY},
                                   {"phigs", NOTATION_PHIGS},
                                   {NULL, 0}};

const Choice API_CHOICES[] = {
    {"vulkan", API_VULKAN},  {"direct3d", API_DIRECT3D}, {"opengl", API_OPENGL},
    {"metal", API_DIRECT3D}, {"webgpu", API_DIRECT3D},   {NULL, 0},
};

static const Choice FITS[] = {
    {"letterbox", FIT_LETTERBOX}, {"crop", FIT_CROP}, {"stretch", FIT_STRETCH}, {NULL, 0}};

static const Choice DEPTH_FORMATS[] = {
    {"d16", DEPTH_D16}, {"d24", DEPTH_D24}, {"d32f", DEPTH_D32F}, {NULL, 0}};

static const Choice SHOWS[] = {
    {"color", SHOW_COLOR}, {"depth", SHOW_DEPTH}, {"linear-depth", SHOW_LINEAR_DEPTH}, {NULL, 0}};

static const Choice TINTS[] = {{"none", TINT_NONE},
                               {"clipping", TINT_CLIPPING},
                               {"lod", TINT_LOD},
                               {"culling", TINT_CULLING},
                               {NULL, 0}};

static const Choice MISTAKES[] = {
    {"none", MISTAKE_NONE},
    {"opengl-matrix", MISTAKE_OPENGL_MATRIX},
    {"no-y-flip", MISTAKE_NO_Y_FLIP},
    {"winding", MISTAKE_WINDING},
    {"transposed", MISTAKE_TRANSPOSED},
    {"degrees", MISTAKE_DEGREES},
    {"tiny-near", MISTAKE_TINY_NEAR},
    {"linear-aspect", MISTAKE_LINEAR_ASPECT},
    {"no-near-clip", MISTAKE_NO_NEAR_CLIP},
    {"keep-z", MISTAKE_KEEP_Z},
    {NULL, 0},
};

// In the order of enum Stage.
static const Preset STAGES[] = {
    {"object", "0", NULL}, {"world", "1", NULL},     {"translated", "2", NULL},
    {"camera", "3", NULL}, {"canonical", "4", NULL}, {"unhinged", "5", NULL},
    {"depth", "6", NULL},  {"ndc", "7", NULL},       {"screen", "8", NULL},
    {"image", "9", NULL},  {"clip", "10", NULL},     {NULL, NULL, NULL},
};

static const Preset VIEWING_ANGLES[] = {
    {"human", "120", "human sight without the periphery"},
    {"periphery", "180", "all of human sight; needs a curved projection"},
    {"monitor", "28", "a monitor across a desk"},
    {"phone", "12", "a phone at reading distance"},
    {NULL, NULL, NULL},
};

static const Preset LENSES[] = {
    {"ultra-wide", "14", "14 mm"}, {"wide", "24", "24 mm"},        {"normal", "50", "50 mm"},
    {"portrait", "85", "85 mm"},   {"telephoto", "200", "200 mm"}, {NULL, NULL, NULL},
};

static const Preset SENSORS[] = {
    {"medium-format", "44x33", "44 × 33 mm"},    {"full-frame", "36x24", "36 × 24 mm"},
    {"super-35", "24.9x18.7", "24.9 × 18.7 mm"}, {"aps-c", "23.6x15.6", "23.6 × 15.6 mm"},
    {"four-thirds", "17.3x13", "17.3 × 13 mm"},  {"one-inch", "13.2x8.8", "13.2 × 8.8 mm"},
    {"phone", "5.6x4.2", "5.6 × 4.2 mm"},        {NULL, NULL, NULL},
};

#define FIELD(member, value_type, numbers)                                                         \
    .offset = offsetof(View, member), .type = (value_type), .count = (numbers)
#define NUMBERS(member, numbers) FIELD(member, VALUE_NUMBERS, numbers)
#define NUMBER(member) NUMBERS(member, 1)
#define CHOICE(member, list) FIELD(member, VALUE_CHOICE, 0), .choices = (list)
#define FLAG(member) FIELD(member, VALUE_FLAG, 0)

#define POSE_OPTIONS (OPTION_BIT(EYE) | OPTION_BIT(TARGET) | OPTION_BIT(UP) | OPTION_BIT(DISTANCE))
#define LENS_OPTIONS (ANGLE_OPTIONS | WINDOW_OPTIONS)
#define SHAPE_OPTIONS (LENS_OPTIONS | OPTION_BIT(HEIGHT) | OPTION_BIT(ASPECT))

static const Option OPTIONS[OPTION_COUNT] = {
    [OPTION_SCENE] = {"scene", "NAME", "a built-in scene; 'frusta scenes' lists them",
                      FIELD(scene, VALUE_NAME, 0), .heading = "Scene and pose"},
    [OPTION_EYE] = {"eye", "X,Y,Z", "where the camera stands", NUMBERS(eye, 3)},
    [OPTION_TARGET] = {"target", "X,Y,Z", "the point it looks at", NUMBERS(target, 3)},
    [OPTION_UP] = {"up", "X,Y,Z", "the direction that is up in the picture (0,1,0)",
                   NUMBERS(up, 3)},
    [OPTION_DISTANCE] = {"distance", "D", "from the target to the eye, in place of --eye",
                         NUMBER(distance), .range = RANGE_POSITIVE, .excludes = OPTION_BIT(EYE)},
    [OPTION_ORBIT] = {"orbit", "AZ,EL", "then swing the eye about the target: round up, and upward",
                      NUMBERS(orbit, 2), .unit = "°"},
    [OPTION_YAW] = {"yaw", "DEG", "then turn left about the camera's v", NUMBER(yaw), .unit = "°"},
    [OPTION_PITCH] = {"pitch", "DEG", "then tilt upward about its u", NUMBER(pitch), .unit = "°"},
    [OPTION_ROLL] = {"roll", "DEG", "then lean left about its w", NUMBER(roll), .unit = "°"},

    [OPTION_PROJECTION] = {"projection", "KIND", "how the scene reaches the picture",
                           CHOICE(projection, PROJECTIONS), .heading = "Projection and lens"},
    [OPTION_FOV] = {"fov", "DEG", "full vertical angle (45)", NUMBER(fov), .unit = "°",
                    .excludes = LENS_OPTIONS},
    [OPTION_HFOV] = {"hfov", "DEG", "full horizontal angle", NUMBER(hfov), .unit = "°",
                     .presets = VIEWING_ANGLES, .excludes = LENS_OPTIONS},
    [OPTION_FOCAL_LENGTH] = {"focal-length", "MM", "a lens on --sensor, fitted by its width",
                             NUMBER(focal_length), .presets = LENSES, .range = RANGE_POSITIVE,
                             .unit = " mm", .excludes = LENS_OPTIONS},
    [OPTION_SENSOR] = {"sensor", "WxH", "sensor size in mm (36x24)", FIELD(sensor, VALUE_SIZE, 2),
                       .presets = SENSORS, .range = RANGE_POSITIVE, .unit = " mm"},
    [OPTION_HEIGHT] = {"height", "H",
                       "height of a parallel volume (what perspective shows at the target)",
                       NUMBER(height), .range = RANGE_POSITIVE},
    [OPTION_BOUNDS] = {"bounds", "L,R,B,T", "the window as glFrustum and glOrtho take it",
                       NUMBERS(bounds, 4), .excludes = SHAPE_OPTIONS},
    [OPTION_SHIFT] = {"shift", "X,Y", "move the window by this fraction of its width and height",
                      NUMBERS(shift, 2)},
    [OPTION_INTRINSICS] = {"intrinsics", "FX,FY,CX,CY", "an OpenCV camera for an image of --size",
                           NUMBERS(intrinsics, 4), .excludes = SHAPE_OPTIONS | OPTION_BIT(SHIFT)},
    [OPTION_OBLIQUE_RATIO] = {"oblique-ratio", "R", "drawn length of a receding unit line (0.75)",
                              NUMBER(oblique_ratio), .range = RANGE_NOT_NEGATIVE,
                              .excludes = PHIGS_OPTIONS},
    [OPTION_OBLIQUE_ANGLE] = {"oblique-angle", "DEG",
                              "its drawn direction, anticlockwise from right (45)",
                              NUMBER(oblique_angle), .unit = "°", .excludes = PHIGS_OPTIONS},
    [OPTION_KEEP_SIZE] = {"keep-size", NULL,
                          "move the eye as the lens is varied, so the subject keeps its size",
                          FLAG(keep_size)},
    [OPTION_DOLLY_ZOOM] = {"dolly-zoom", "T",
                           "pull back while zooming in: 0 is as given, 1 is orthographic",
                           NUMBER(dolly_zoom), .range = RANGE_FRACTION},

    [OPTION_VRP] = {"vrp", "X,Y,Z", "view reference point, the origin of the view plane",
                    NUMBERS(vrp, 3), .excludes = POSE_OPTIONS, .heading = "The PHIGS way"},
    [OPTION_VPN] = {"vpn", "X,Y,Z", "view plane normal, toward the viewer (0,0,1)", NUMBERS(vpn, 3),
                    .excludes = POSE_OPTIONS},
    [OPTION_VUP] = {"vup", "X,Y,Z", "view up vector (0,1,0)", NUMBERS(vup, 3),
                    .excludes = POSE_OPTIONS},
    [OPTION_PRP] = {"prp", "U,V,N", "projection reference point, in view coordinates",
                    NUMBERS(prp, 3), .excludes = POSE_OPTIONS},
    [OPTION_WINDOW] = {"window", "UMIN,UMAX,VMIN,VMAX", "the window on the view plane",
                       NUMBERS(window, 4), .excludes = POSE_OPTIONS | SHAPE_OPTIONS},

    [OPTION_NEAR] = {"near", "N", "distance to the near plane", NUMBER(znear),
                     .heading = "Depth and clip space"},
    [OPTION_FAR] = {"far", "F", "distance to the far plane; inf for none", NUMBER(zfar),
                    .range = RANGE_OR_INFINITE},
    [OPTION_API] = {"api", "NAME", "whose clip space to use", CHOICE(api, API_CHOICES)},
    [OPTION_REVERSED_Z] = {"reversed-z", NULL, "store 1 at the near plane and 0 at the far",
                           FLAG(reversed_z)},

    [OPTION_DEPTH_FORMAT] = {"depth-format", "NAME", "the depth buffer's format (d32f)",
                             CHOICE(depth_format, DEPTH_FORMATS)},

    [OPTION_SIZE] = {"size", "WxH", "image or window size in pixels (1280x720)",
                     FIELD(size, VALUE_SIZE, 2), .range = RANGE_PIXELS, .heading = "Viewport"},
    [OPTION_VIEWPORT] = {"viewport", "X,Y,W,H", "a pixel rectangle inside the image",
                         NUMBERS(viewport, 4)},
    [OPTION_ASPECT] = {"aspect", "A", "width over height: 16:9, 16/9 or 1.78 (the viewport's)",
                       FIELD(aspect, VALUE_RATIO, 1), .range = RANGE_POSITIVE},
    [OPTION_FIT] = {"fit", "HOW", "when aspect and viewport disagree", CHOICE(fit, FITS)},

    [OPTION_F_STOP] = {"f-stop", "N", "blur as a thin lens does; a scene unit is a metre",
                       NUMBER(f_stop), .range = RANGE_POSITIVE, .excludes = OPTION_BIT(PINHOLE),
                       .heading = "Real cameras and guides"},
    [OPTION_FOCUS] = {"focus", "D", "the distance that is sharp (the target's)", NUMBER(focus),
                      .range = RANGE_POSITIVE},
    [OPTION_PINHOLE] = {"pinhole", NULL, "form the image behind the eye, upside down",
                        FLAG(pinhole)},
    [OPTION_FOG] = {"fog", NULL, "fade the scene out toward the far plane", FLAG(fog)},
    [OPTION_VANISHING] = {"vanishing", NULL, "draw vanishing points, the horizon and guides",
                          FLAG(vanishing)},
    [OPTION_OUTLINES] = {"outlines", NULL, "outline what 1:1, 4:3, 16:9, 21:9 and 32:9 each see",
                         FLAG(outlines)},
    [OPTION_RAYS] = {"rays", NULL, "draw projection rays and the view plane in the observer",
                     FLAG(rays)},

    [OPTION_STAGE] = {"stage", "NAME",
                      "show the scene in one space, or at 0 to 9 along the timeline", NUMBER(stage),
                      .range = RANGE_STAGE, .presets = STAGES, .excludes = OPTION_BIT(MOVE_WORLD),
                      .heading = "Inside the pipeline"},
    [OPTION_POINT] = {"point", "X,Y,Z", "a world point to mark and follow", NUMBERS(point, 3)},
    [OPTION_SHOW] = {"show", "WHAT", "what the camera's picture shows", CHOICE(show, SHOWS)},
    [OPTION_TINT] = {"tint", "BY", "colour objects by what the camera does with them",
                     CHOICE(tint, TINTS)},
    [OPTION_TRIANGLE] = {"triangle", "N",
                         "clip this triangle of the selected object by hand, counting from 0",
                         NUMBER(triangle), .range = RANGE_WHOLE},
    [OPTION_CLIP_STEP] = {"clip-step", "N", "stop clipping it after this many planes (6)",
                          NUMBER(clip_step), .range = RANGE_WHOLE},
    [OPTION_CLIP_PLANE] = {"clip-plane", "A,B,C,D", "keep only where Ax + By + Cz + D is positive",
                           NUMBERS(clip_planes[0], 4)},
    [OPTION_SECOND_CLIP_PLANE] = {"second-clip-plane", "A,B,C,D", "and where this one is",
                                  NUMBERS(clip_planes[1], 4)},
    [OPTION_CLIP_BOX] = {"clip-box", "X0,X1,Y0,Y1,Z0,Z1", "keep only what is in this box",
                         NUMBERS(clip_box, 6)},
    [OPTION_MISTAKE] = {"mistake", "NAME", "draw with a classic error", CHOICE(mistake, MISTAKES)},

    [OPTION_SELECT] = {"select", "NAME", "an object, by name or as #NUMBER (the whole scene)",
                       FIELD(select, VALUE_NAME, 0), .heading = "Model transforms"},
    [OPTION_TRANSLATE] = {"translate", "X,Y,Z", "move it, in its parent's axes",
                          NUMBERS(translate, 3)},
    [OPTION_ROTATE] = {"rotate", "YAW,PITCH,ROLL", "turn it about its own b, then a, then c",
                       NUMBERS(rotate, 3), .unit = "°"},
    [OPTION_SCALE] = {"scale", "X,Y,Z", "scale it along its own axes; a negative factor reflects",
                      NUMBERS(scale, 3)},
    [OPTION_SHEAR] = {"shear", "XY,XZ,YZ", "add these multiples of y and z to x, and of z to y",
                      NUMBERS(shear, 3)},
    [OPTION_MOVE_WORLD] =
        {"move-world", NULL,
         "hold the camera still for the observer, and move the world by its inverse",
         FLAG(move_world)},
    [OPTION_CORNERS] = {"corners", "X,Y,X,Y,X,Y,X,Y",
                        "show the 2D projective map that takes the unit square's corners here",
                        NUMBERS(corners, 8)},

    [OPTION_LOD_ERROR] = {"lod-error", "PX",
                          "largest screen error of a simplified mesh (0; in the window 1)",
                          NUMBER(lod_error), .range = RANGE_NOT_NEGATIVE, .unit = " px",
                          .heading = "Speed"},
    [OPTION_NO_CULL] = {"no-cull", NULL, "draw every triangle, seen or not", FLAG(no_cull)},
    [OPTION_INSTANCES] = {"instances", "N", "buildings in the city scene, up to 1000000 (10000)",
                          NUMBER(instances), .range = RANGE_WHOLE},
};

const Option *option_info(OptionId id) {
    return &OPTIONS[id];
}

bool option_is_named(const Option *option, const char *name) {
    size_t at = 0;
    while (option->name[at] && option->name[at] == (name[at] == '_' ? '-' : name[at])) {
        at++;
    }
    return !option->name[at] && !name[at];
}

OptionId option_find(const char *name) {
    OptionId id = 0;
    while (id < OPTION_COUNT && !option_is_named(&OPTIONS[id], name)) {
        id++;
    }
    return id;
}

OptionId option_conflict(const View *view, OptionId id) {
    for (OptionId other = 0; other < OPTION_COUNT; other++) {
        const bool excluded = (OPTIONS[id].excludes >> other | OPTIONS[other].excludes >> id) & 1;
        if (other != id && excluded && view_has(view, other)) {
            return other;
        }
    }
    return OPTION_COUNT;
}

bool option_check_rivals(uint64_t typed, const char *flag, OptionId id, Error *error) {
    const OptionId rival = option_conflict(&(View){.given = typed}, id);
    return rival == OPTION_COUNT ||
           REFUSE(error, "%s%s and --%s set the same thing. Keep one of them.", flag,
                  option_info(id)->name, option_info(rival)->name);
}

void options_offer(Suggestion *suggestion) {
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        suggestion_offer(suggestion, option_info(id)->name);
    }
}

void *option_field(View *view, OptionId id) {
    return (char *)view + OPTIONS[id].offset;
}

static const void *field_of(const View *view, OptionId id) {
    return (const char *)view + OPTIONS[id].offset;
}

void view_forget(View *view, uint64_t options) {
    const View defaults = view_default();
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        if (options >> id & 1) {
            memcpy(option_field(view, id), field_of(&defaults, id), value_size(&OPTIONS[id]));
        }
    }
    view->given &= ~options;
}

uint64_t view_hash(uint64_t hash, const View *view) {
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        hash = memory_hash(hash, field_of(view, id), value_size(&OPTIONS[id]));
    }
    return memory_hash(hash, &view->given, sizeof view->given);
}

bool view_differs(const View *a, const View *b) {
    bool differs = a->given != b->given;
    for (OptionId id = 0; !differs && id < OPTION_COUNT; id++) {
        differs = memcmp(field_of(a, id), field_of(b, id), value_size(&OPTIONS[id])) != 0;
    }
    return differs;
}

void view_give(View *view, OptionId id) {
    if (OPTIONS[id].type == VALUE_FLAG && !*(const bool *)field_of(view, id)) {
        view_forget(view, UINT64_C(1) << id);
        return;
    }
    for (OptionId other; (other = option_conflict(view, id)) != OPTION_COUNT;) {
        view_forget(view, UINT64_C(1) << other);
    }
    view->given |= UINT64_C(1) << id;
}

void view_set_number(View *view, OptionId id, double value) {
    memcpy(option_field(view, id), &value, sizeof value);
    view_give(view, id);
}

bool option_check(const View *view, OptionId id, Error *error) {
    return value_check(&OPTIONS[id], field_of(view, id), error);
}

bool option_parse(View *view, OptionId id, const char *text, Error *error) {
    View changed = *view;
    if (!value_parse(&OPTIONS[id], text, option_field(&changed, id), error)) {
        return false;
    }
    view_give(&changed, id);
    *view = changed;
    return true;
}

void option_format(const View *view, OptionId id, int digits, Text *text) {
    value_format(&OPTIONS[id], field_of(view, id), digits, text);
}
