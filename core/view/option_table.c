// A row for each option: its flag, its help, its field and range, and its control in the window.
#include "core/view/options.h"

_Static_assert(sizeof(Projection) == sizeof(int), "choices are stored as int");

#define AS_CHOICE(id, name, ...) {name, PROJECTION_##id},
static const Choice PROJECTIONS[] = {PROJECTION_TABLE(AS_CHOICE){NULL, 0}};

static const Choice NOTATIONS[] = {{"canonical", NOTATION_CANONICAL},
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

static const Choice LAYOUTS[] = {{"split", LAYOUT_SPLIT},
                                 {"camera", LAYOUT_CAMERA},
                                 {"observer", LAYOUT_OBSERVER},
                                 {"quad", LAYOUT_QUAD},
                                 {NULL, 0}};
static const Choice SAMPLES[] = {{"1", 1}, {"4", 4}, {NULL, 0}};
static const Choice THEMES[] = {{"dark", THEME_IS_DARK}, {"light", THEME_IS_LIGHT}, {NULL, 0}};
static const Choice HIDDEN_EDGES[] = {
    {"dashed", HIDDEN_DASHED}, {"removed", HIDDEN_REMOVED}, {NULL, 0}};

static const Choice FORMATS[] = {
    {"text", FORMAT_TEXT}, {"json", FORMAT_JSON},   {"c", FORMAT_C},         {"glsl", FORMAT_GLSL},
    {"hlsl", FORMAT_HLSL}, {"numpy", FORMAT_NUMPY}, {"latex", FORMAT_LATEX}, {NULL, 0}};
static const Choice PLAIN_FORMATS[] = {{"text", FORMAT_TEXT}, {"json", FORMAT_JSON}, {NULL, 0}};
static const Choice BENCH_FORMATS[] = {
    {"text", FORMAT_TEXT}, {"json", FORMAT_JSON}, {"csv", FORMAT_CSV}, {NULL, 0}};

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

#define OF_COMMAND(member, value_type, numbers)                                                    \
    .offset = offsetof(CommandOptions, member), .type = (value_type), .count = (numbers)

#define POSE_OPTIONS OPTION_EYE, OPTION_TARGET, OPTION_UP, OPTION_DISTANCE
#define LENS_OPTIONS ANGLE_OPTIONS, WINDOW_OPTIONS
#define SHAPE_OPTIONS LENS_OPTIONS, OPTION_HEIGHT, OPTION_ASPECT

static const Option TABLE[OPTION_COUNT] = {
    [OPTION_SCENE] = {"scene", "NAME", "a built-in scene; 'frusta scenes' lists them",
                      FIELD(scene.name, VALUE_NAME, 0), .heading = "Scene and pose"},
    [OPTION_EYE] = {"eye", "X,Y,Z", "where the camera stands", NUMBERS(camera.eye, 3),
                    .control = {"Eye", .speed = SPEED_OF_LENGTH}},
    [OPTION_TARGET] = {"target", "X,Y,Z", "the point it looks at", NUMBERS(camera.target, 3),
                       .control = {"Target", .speed = SPEED_OF_LENGTH}},
    [OPTION_UP] = {"up", "X,Y,Z", "the direction that is up in the picture (0,1,0)",
                   NUMBERS(camera.up, 3), .control = {"Up", .speed = 0.005, .format = "%.3g"}},
    [OPTION_DISTANCE] = {"distance", "D", "from the target to the eye, in place of --eye",
                         NUMBER(camera.distance), .range = RANGE_POSITIVE,
                         .excludes = OPTIONS(OPTION_EYE),
                         .control = {"Distance", .speed = SPEED_OF_LENGTH}},
    [OPTION_ORBIT] =
        {"orbit", "AZ,EL",
         "swing the eye about the target: AZ degrees to the right, then EL degrees upward",
         NUMBERS(camera.orbit, 2), .unit = "°",
         .control = {"Orbit", .speed = 0.3, .format = "%.1f°"}},
    [OPTION_YAW] = {"yaw", "DEG", "turn the camera left, after --orbit", NUMBER(camera.yaw),
                    .unit = "°", .control = {"Yaw", .low = -180, .high = 180, .format = "%.1f°"}},
    [OPTION_PITCH] = {"pitch", "DEG", "tilt the camera upward, after --yaw", NUMBER(camera.pitch),
                      .unit = "°",
                      .control = {"Pitch", .low = -180, .high = 180, .format = "%.1f°"}},
    [OPTION_ROLL] = {"roll", "DEG", "lean the camera to the left, after --pitch",
                     NUMBER(camera.roll), .unit = "°",
                     .control = {"Roll", .low = -180, .high = 180, .format = "%.1f°"}},

    [OPTION_PROJECTION] = {"projection", "KIND", "the kind of projection",
                           CHOICE(camera.projection, PROJECTIONS), .heading = "Projection and lens",
                           .control = {.label = "Kind"}},
    [OPTION_FOV] = {"fov", "DEG", "vertical field of view (45)", NUMBER(camera.fov), .unit = "°",
                    .excludes = OPTIONS(LENS_OPTIONS),
                    .control = {"FOV", .low = 1, .high = 170, .format = "%.1f° vertical"}},
    [OPTION_HFOV] = {"hfov", "DEG", "horizontal field of view", NUMBER(camera.hfov), .unit = "°",
                     .presets = VIEWING_ANGLES, .excludes = OPTIONS(LENS_OPTIONS),
                     .control = {"FOV", .low = 1, .high = 170, .format = "%.1f° horizontal"}},
    [OPTION_FOCAL_LENGTH] =
        {"focal-length", "MM", "focal length; the width of --sensor fills the picture",
         NUMBER(camera.focal_length), .presets = LENSES, .range = RANGE_POSITIVE, .unit = " mm",
         .excludes = OPTIONS(LENS_OPTIONS),
         .control = {"Lens", .low = 8, .high = 600, .logarithmic = true, .format = "%.1f mm"}},
    [OPTION_SENSOR] = {"sensor", "WxH", "sensor size in mm (36x24)",
                       FIELD(camera.sensor, VALUE_SIZE, 2), .presets = SENSORS,
                       .range = RANGE_POSITIVE, .unit = " mm"},
    [OPTION_HEIGHT] = {"height", "H",
                       "height of an orthographic view (what perspective shows at the target)",
                       NUMBER(camera.height), .range = RANGE_POSITIVE},
    [OPTION_BOUNDS] = {"bounds", "L,R,B,T",
                       "left, right, bottom and top, as glFrustum and glOrtho take them",
                       NUMBERS(camera.bounds, 4), .excludes = OPTIONS(SHAPE_OPTIONS)},
    [OPTION_SHIFT] = {"shift", "X,Y", "lens shift, as a fraction of the picture's width and height",
                      NUMBERS(camera.shift, 2),
                      .control = {"Shift", .speed = 0.003, .format = "%.3f"}},
    [OPTION_INTRINSICS] = {"intrinsics", "FX,FY,CX,CY", "an OpenCV camera for an image of --size",
                           NUMBERS(camera.intrinsics, 4),
                           .excludes = OPTIONS(SHAPE_OPTIONS, OPTION_SHIFT),
                           .control = {"Intrinsics", .speed = 1}},
    [OPTION_OBLIQUE_RATIO] =
        {"oblique-ratio", "R",
         "length at which an oblique projection draws one unit of depth (0.75)",
         NUMBER(camera.oblique_ratio), .range = RANGE_NOT_NEGATIVE,
         .excludes = OPTIONS(PHIGS_OPTIONS),
         .control = {"Ratio", .low = 0, .high = 1.5, .format = "%.2f"}},
    [OPTION_OBLIQUE_ANGLE] =
        {"oblique-angle", "DEG",
         "direction in which it draws depth, anticlockwise from the right (45)",
         NUMBER(camera.oblique_angle), .unit = "°", .excludes = OPTIONS(PHIGS_OPTIONS),
         .control = {"Angle", .low = -180, .high = 180, .format = "%.0f°"}},
    [OPTION_KEEP_SIZE] = {"keep-size", NULL,
                          "move the eye as the lens is varied, so the subject keeps its size",
                          FLAG(camera.keep_size), .control = {.label = "Keep size"}},
    [OPTION_DOLLY_ZOOM] = {"dolly-zoom", "T",
                           "pull back while zooming in: 0 is as given, 1 is orthographic",
                           NUMBER(camera.dolly_zoom), .range = RANGE_FRACTION,
                           .control = {"Dolly zoom", .low = 0, .high = 1, .format = "%.3f"}},

    [OPTION_VRP] = {"vrp", "X,Y,Z", "view reference point, the origin of the view plane",
                    NUMBERS(camera.vrp, 3), .excludes = OPTIONS(POSE_OPTIONS),
                    .heading = "The camera in PHIGS terms"},
    [OPTION_VPN] = {"vpn", "X,Y,Z", "view plane normal, toward the viewer (0,0,1)",
                    NUMBERS(camera.vpn, 3), .excludes = OPTIONS(POSE_OPTIONS)},
    [OPTION_VUP] = {"vup", "X,Y,Z", "view up vector (0,1,0)", NUMBERS(camera.vup, 3),
                    .excludes = OPTIONS(POSE_OPTIONS)},
    [OPTION_PRP] = {"prp", "U,V,N", "projection reference point: the eye, in view coordinates",
                    NUMBERS(camera.prp, 3), .excludes = OPTIONS(POSE_OPTIONS)},
    [OPTION_WINDOW] = {"window", "UMIN,UMAX,VMIN,VMAX", "the window on the view plane",
                       NUMBERS(camera.window, 4), .excludes = OPTIONS(POSE_OPTIONS, SHAPE_OPTIONS)},

    [OPTION_NEAR] = {"near", "N", "distance to the near plane", NUMBER(camera.znear),
                     .heading = "Depth and clip space"},
    [OPTION_FAR] = {"far", "F", "distance to the far plane; inf for none", NUMBER(camera.zfar),
                    .range = RANGE_OR_INFINITE, .control = {"Far", .format = "%.5g"}},
    [OPTION_API] = {"api", "NAME", "the graphics API whose clip space is used",
                    CHOICE(camera.api, API_CHOICES),
                    .control = {"Clip space", .segments = {"Vulkan", "Direct3D", "OpenGL"}}},
    [OPTION_REVERSED_Z] = {"reversed-z", NULL, "store 1 at the near plane and 0 at the far",
                           FLAG(camera.reversed_z), .control = {.label = "Reversed z"}},

    [OPTION_DEPTH_FORMAT] = {"depth-format", "NAME", "the depth buffer's format (d32f)",
                             CHOICE(camera.depth_format, DEPTH_FORMATS),
                             .control = {"Format", .segments = {"D32F", "D24", "D16"}}},

    [OPTION_SIZE] = {"size", "WxH", "image or window size in pixels (1280x720)",
                     FIELD(output.size, VALUE_SIZE, 2), .range = RANGE_PIXELS,
                     .heading = "Viewport"},
    [OPTION_VIEWPORT] = {"viewport", "X,Y,W,H", "a pixel rectangle inside the image",
                         NUMBERS(camera.viewport, 4),
                         .control = {"Viewport", .speed = 2, .format = "%.0f"}},
    [OPTION_ASPECT] = {"aspect", "A", "width over height: 16:9, 16/9 or 1.78 (the viewport's)",
                       FIELD(camera.aspect, VALUE_RATIO, 1), .range = RANGE_POSITIVE,
                       .control = {"Aspect", .low = 0.25, .high = 4, .logarithmic = true,
                                   .format = "%.3f"}},
    [OPTION_FIT] = {"fit", "HOW", "what to do when aspect and viewport differ",
                    CHOICE(camera.fit, FITS),
                    .control = {.segments = {"Letterbox", "Crop", "Stretch"}}},

    [OPTION_F_STOP] = {"f-stop", "N", "depth of field at this f-number; a scene unit is a metre",
                       NUMBER(camera.f_stop), .range = RANGE_POSITIVE,
                       .excludes = OPTIONS(OPTION_PINHOLE), .heading = "Real cameras and guides",
                       .control = {"Aperture", .low = 0.7, .high = 32, .logarithmic = true,
                                   .format = "f/%.1f"}},
    [OPTION_FOCUS] = {"focus", "D", "the distance in focus (the target's)", NUMBER(camera.focus),
                      .range = RANGE_POSITIVE},
    [OPTION_PINHOLE] = {"pinhole", NULL, "form the image behind the eye, upside down",
                        FLAG(camera.pinhole)},
    [OPTION_FOG] = {"fog", NULL, "fade the scene out toward the far plane", FLAG(camera.fog)},
    [OPTION_VANISHING] = {"vanishing", NULL, "draw vanishing points, the horizon and guides",
                          FLAG(inspect.vanishing),
                          .control = {.label = "Vanishing points and horizon"}},
    [OPTION_OUTLINES] = {"outlines", NULL, "outline what 1:1, 4:3, 16:9, 21:9 and 32:9 each see",
                         FLAG(inspect.outlines), .control = {.label = "Outlines from 1:1 to 32:9"}},
    [OPTION_RAYS] = {"rays", NULL, "draw projection rays and the view plane in the observer",
                     FLAG(inspect.rays), .control = {.label = "Rays and the picture on its plane"}},

    [OPTION_STAGE] = {"stage", "NAME",
                      "show the scene after a step of the pipeline, numbered 0 to 9",
                      NUMBER(inspect.stage), .range = RANGE_STAGE, .presets = STAGES,
                      .excludes = OPTIONS(OPTION_MOVE_WORLD), .heading = "Inside the pipeline",
                      .control = {"Stage", .low = 0, .high = STAGE_IMAGE, .format = "%.2f"}},
    [OPTION_POINT] = {"point", "X,Y,Z", "a world point to mark and follow",
                      NUMBERS(inspect.point, 3), .control = {"Point P", .speed = SPEED_OF_LENGTH}},
    [OPTION_SHOW] = {"show", "WHAT", "what the camera's picture shows", CHOICE(inspect.show, SHOWS),
                     .control = {.segments = {"Colour", "Stored", "Linear"}}},
    [OPTION_TINT] = {"tint", "BY", "colour objects by what the camera does with them",
                     CHOICE(inspect.tint, TINTS), .control = {.label = "Colour by"}},
    [OPTION_TRIANGLE] = {"triangle", "N",
                         "show this triangle of the selected object being clipped, counting from 0",
                         NUMBER(inspect.triangle), .range = RANGE_WHOLE,
                         .control = {"Triangle", .speed = 0.1, .format = "%.0f"}},
    [OPTION_CLIP_STEP] = {"clip-step", "N",
                          "stop clipping that triangle after this many planes (6)",
                          NUMBER(inspect.clip_step), .range = RANGE_WHOLE,
                          .control = {"Planes", .low = 0, .high = 6, .format = "%.0f of 6"}},
    [OPTION_CLIP_PLANE] = {"clip-plane", "A,B,C,D", "keep only where Ax + By + Cz + D is positive",
                           NUMBERS(scene.clip_planes[0], 4),
                           .control = {"Plane", .speed = 0.005, .format = "%.2f"}},
    [OPTION_SECOND_CLIP_PLANE] = {"second-clip-plane", "A,B,C,D", "a second plane of that kind",
                                  NUMBERS(scene.clip_planes[1], 4),
                                  .control = {"Plane", .speed = 0.005, .format = "%.2f"}},
    [OPTION_CLIP_BOX] = {"clip-box", "X0,X1,Y0,Y1,Z0,Z1", "keep only what is in this box",
                         NUMBERS(scene.clip_box, 6),
                         .control = {"Box", .speed = SPEED_OF_LENGTH, .format = "%.3g"}},
    [OPTION_MISTAKE] = {"mistake", "NAME", "draw with a classic error",
                        CHOICE(inspect.mistake, MISTAKES)},

    [OPTION_SELECT] = {"select", "NAME", "an object, by name or as #NUMBER (the whole scene)",
                       FIELD(scene.select, VALUE_NAME, 0), .heading = "Model transforms"},
    [OPTION_TRANSLATE] = {"translate", "X,Y,Z", "move the object along its parent's axes",
                          NUMBERS(scene.translate, 3),
                          .control = {"Translate", .speed = SPEED_OF_LENGTH, .format = "%.2f"}},
    [OPTION_ROTATE] = {"rotate", "YAW,PITCH,ROLL",
                       "turn the object about its own y axis, then x, then z",
                       NUMBERS(scene.rotate, 3), .unit = "°",
                       .control = {"Rotate", .speed = 0.5, .format = "%.0f°"}},
    [OPTION_SCALE] = {"scale", "X,Y,Z",
                      "scale the object along its own axes; a negative factor reflects",
                      NUMBERS(scene.scale, 3),
                      .control = {"Scale", .speed = 0.01, .format = "%.2f"}},
    [OPTION_SHEAR] = {"shear", "XY,XZ,YZ",
                      "shear the object: x gains XY·y + XZ·z, and y gains YZ·z",
                      NUMBERS(scene.shear, 3),
                      .control = {"Shear", .speed = 0.01, .format = "%.2f"}},
    [OPTION_MOVE_WORLD] = {"move-world", NULL,
                           "in the observer, keep the camera still and move the world instead",
                           FLAG(inspect.move_world),
                           .control = {.label = "Move the world, not the camera"}},
    [OPTION_CORNERS] = {"corners", "X,Y,X,Y,X,Y,X,Y",
                        "show the 2D projective map that takes the unit square's corners here",
                        NUMBERS(inspect.corners, 8),
                        .control = {"Corners", .speed = 0.02, .format = "%.2f"}},

    [OPTION_LOD_ERROR] = {"lod-error", "PX",
                          "largest screen error of a simplified mesh (0; in the window 1)",
                          NUMBER(quality.lod_error), .range = RANGE_NOT_NEGATIVE, .unit = " px",
                          .heading = "Speed",
                          .control = {"LOD error", .low = 0, .high = 8, .format = "%.1f px"}},
    [OPTION_NO_CULL] = {"no-cull", NULL, "draw every triangle, seen or not", FLAG(quality.no_cull),
                        .control = {.label = "No culling"}},
    [OPTION_INSTANCES] = {"instances", "N", "buildings in the city scene, up to 1000000 (10000)",
                          NUMBER(scene.instances), .range = RANGE_WHOLE},

    [OPTION_LAYOUT] = {"layout", "NAME", "how the image is divided", CHOICE(output.layout, LAYOUTS),
                       .heading = "Output"},
    [OPTION_NOTATION] = {"notation", "NAME", "the textbook notation for the matrices' factors",
                         CHOICE(output.notation, NOTATIONS)},
    [OPTION_OBSERVER] = {"observer", "AZ,EL",
                         "where the observer stands: degrees round from behind the camera, "
                         "and above the ground",
                         NUMBERS(output.observer, 2)},
    [OPTION_OBSERVER_PLACE] = {"observer-place", "AZ,EL,X,Y,Z,D,A",
                               "the observer's exact place, as a saved view has it",
                               NUMBERS(output.observer_place, 7)},
    [OPTION_BARE] = {"bare", NULL, "the geometry alone: no sky, ground, shadows or labels",
                     FLAG(output.bare)},
    [OPTION_MSAA] = {"msaa", "N", "antialiasing samples for each pixel (4)",
                     CHOICE(quality.samples, SAMPLES)},
    [OPTION_THEME] = {"theme", "NAME", "the colours of the background and panels",
                      CHOICE(output.theme, THEMES), .control = {.segments = {"Dark", "Light"}}},
    [OPTION_TRANSPARENT] = {"transparent", NULL, "give the file a transparent background",
                            FLAG(output.transparent)},
    [OPTION_UI_SCALE] = {"ui-scale", "S",
                         "size of text and lines (follows the display or the image)",
                         NUMBER(output.ui_scale), .range = RANGE_UI_SCALE},
    [OPTION_WIPE] = {"wipe", "X", "lay two --vary values over each other, divided at X (0 to 1)",
                     NUMBER(output.wipe), .range = RANGE_FRACTION},
    [OPTION_WRAP] = {"wrap", NULL, "arrange the tiles of one --vary in a grid, as the window does",
                     FLAG(output.wraps)},

    // Each one adds to the comparison, so it has no field.
    [OPTION_VARY] = {"vary", "KEY=A,B,C",
                     "a tile for each value of a view option; twice makes a grid. Values with "
                     "commas are separated by /",
                     .type = VALUE_TEXT},
    [OPTION_LESSON] = {"lesson", "NAME", "open a lesson from 'frusta lessons', or a lesson file",
                       OF_COMMAND(lesson, VALUE_PATH, 0)},
    [OPTION_STEP] = {"step", "N", "the lesson's step (1)", OF_COMMAND(step, VALUE_NUMBERS, 1),
                     .range = RANGE_WHOLE},
    [OPTION_CAMERA] = {"camera", "NAME", "look through a camera in the model, by name or number",
                       OF_COMMAND(camera, VALUE_TEXT, 0)},
    [OPTION_SAVE_VIEW] = {"save-view", "F.json", "write the view that the other options describe",
                          OF_COMMAND(save_view, VALUE_PATH, 0)},
    [OPTION_EXPORT_CAMERA] = {"export-camera", "F.gltf", "write the camera as glTF",
                              OF_COMMAND(export_camera, VALUE_PATH, 0)},
    [OPTION_SHADERS] = {"shaders", "DIR",
                        "compile the GLSL in this folder; the window reloads it on save",
                        OF_COMMAND(shaders, VALUE_PATH, 0)},
    [OPTION_DEVICE] = {"device", "N", "a device from 'frusta devices'",
                       OF_COMMAND(device, VALUE_NUMBERS, 1), .range = RANGE_NOT_NEGATIVE},
    [OPTION_VALIDATE] = {"validate", NULL,
                         "run the Khronos validation layer, and exit 1 if it reports anything",
                         OF_COMMAND(validate, VALUE_FLAG, 0)},
    [OPTION_OUTPUT] = {"output", "FILE",
                       "a .png or .svg for the picture (also -o); - is standard output",
                       OF_COMMAND(output, VALUE_PATH, 0)},
    [OPTION_DEPTH_OUTPUT] = {"depth-output", "F.pfm",
                             "also write the stored depth of each pixel's centre",
                             OF_COMMAND(depth_output, VALUE_PATH, 0)},
    [OPTION_HIDDEN] = {"hidden", "HOW", "what an SVG does with hidden edges",
                       OF_COMMAND(hidden, VALUE_CHOICE, 0), .choices = HIDDEN_EDGES},
    [OPTION_ANIMATE] = {"animate", "KEY=FROM..TO",
                        "write numbered pictures as a view option runs between two values",
                        OF_COMMAND(animate, VALUE_TEXT, 0)},
    [OPTION_FRAMES] = {"frames", "N", "how many pictures (60)",
                       OF_COMMAND(frames, VALUE_NUMBERS, 1), .range = RANGE_WHOLE},
    [OPTION_FORMAT] = {"format", "NAME", "what to write", OF_COMMAND(format, VALUE_CHOICE, 0),
                       .choices = FORMATS},
    [OPTION_PLAIN_FORMAT] = {"format", "NAME", "what to write", OF_COMMAND(format, VALUE_CHOICE, 0),
                             .choices = PLAIN_FORMATS},
    [OPTION_BENCH_FORMAT] = {"format", "NAME", "what to write", OF_COMMAND(format, VALUE_CHOICE, 0),
                             .choices = BENCH_FORMATS},
    [OPTION_GPU] = {"gpu", NULL, "also read back what the real vertex shader computes",
                    OF_COMMAND(gpu, VALUE_FLAG, 0)},
    [OPTION_PIXEL] = {"pixel", "X,Y", "the pixel, counted from the top left; its centre is used",
                      OF_COMMAND(pixel, VALUE_NUMBERS, 2)},
    [OPTION_RESOLVE] = {"resolve", "GAP",
                        "also find the near plane that tells apart surfaces this close",
                        OF_COMMAND(resolve, VALUE_NUMBERS, 1), .range = RANGE_POSITIVE},
    [OPTION_AT] = {"at", "DISTANCE", "the distance of those surfaces",
                   OF_COMMAND(at, VALUE_NUMBERS, 1), .range = RANGE_POSITIVE},
    [OPTION_BENCH_FRAMES] = {"frames", "N", "frames to time, over one turn about the target (120)",
                             OF_COMMAND(frames, VALUE_NUMBERS, 1), .range = RANGE_WHOLE},
    [OPTION_WARMUP] = {"warmup", "N", "frames to draw first (12)",
                       OF_COMMAND(warmup, VALUE_NUMBERS, 1), .range = RANGE_WHOLE},
    [OPTION_STILL] = {"still", NULL, "do not turn the camera", OF_COMMAND(still, VALUE_FLAG, 0)},
    [OPTION_NO_PROFILE] = {"no-profile", NULL,
                           "time whole frames only, without passes or statistics",
                           OF_COMMAND(no_profile, VALUE_FLAG, 0)},
    [OPTION_PROFILE_COST] = {"profile-cost", NULL,
                             "time the view without the profiler and with it, in alternate frames",
                             OF_COMMAND(profile_cost, VALUE_FLAG, 0)},
    [OPTION_TRACE] = {"trace", "F.json", "write every frame's timeline for Perfetto",
                      OF_COMMAND(trace, VALUE_PATH, 0)},
    [OPTION_FLIPPED_VIEWPORT] = {"flipped-viewport", NULL,
                                 "your program flips y with a negative viewport height",
                                 OF_COMMAND(flipped_viewport, VALUE_FLAG, 0)},
    [OPTION_TO] = {"to", "API", "convert the matrix for this API, reversed with --reversed-z",
                   OF_COMMAND(convert_to, VALUE_CHOICE, 0), .choices = API_CHOICES},
};

const Option *option_info(OptionId id) {
    return &TABLE[id];
}
