#include "tests/support/cameras.h"

#include "core/camera/matrices.h"
#include "core/view/options.h"

const ViewContext TEST_CONTEXT = {
    .subject = {.radius = 1, .reach = 1, .clearance = 0.01, .home_direction = {0, 0, 1}},
    .width = 1280,
    .height = 720};

View view_of(const char *format, ...) {
    char text[1024];
    FORMAT_INTO(text);
    View view = view_default();
    char *rest = NULL;
    for (char *word = strtok_r(text, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) {
        char *value = strchr(word, '=');
        if (value) {
            *value++ = '\0';
        }
        Error error = {.message = "unknown option"};
        const OptionId id = option_find(word, TILE_OPTION_COUNT);
        require(id != OPTION_COUNT && option_parse(&view, id, value ? value : "on", &error),
                "%s: %s", word, error.message);
    }
    return view;
}

Camera camera_of(View view) {
    ViewContext context = TEST_CONTEXT;
    context.width = view.output.size[0];
    context.height = view.output.size[1];
    Camera camera;
    Error error;
    require(camera_from_view(&view, &context, &camera, &error), "%s", error.message);
    return camera;
}

View random_view(Random *random) {
    static const Projection KINDS[] = {PROJECTION_PERSPECTIVE, PROJECTION_PERSPECTIVE,
                                       PROJECTION_ORTHOGRAPHIC, PROJECTION_OBLIQUE};
    View view = view_default();
    view.camera.projection = KINDS[random_below(random, COUNT_OF(KINDS))];
    view.camera.target = random_point(random, 2);
    view.camera.eye = vec3_along(view.camera.target, vec3_unit(random_point(random, 1)), 6);
    view_give(&view, OPTION_EYE);
    view_give(&view, OPTION_TARGET);
    view_set_number(&view, OPTION_ROLL, random_between(random, -180, 180));
    view_set_number(&view, OPTION_FOV, random_between(random, 20, 120));
    view_set_number(&view, OPTION_NEAR, random_between(random, 0.2, 3));
    const bool endless =
        view.camera.projection == PROJECTION_PERSPECTIVE && random_below(random, 3) == 0;
    view_set_number(&view, OPTION_FAR, endless ? INFINITY : random_between(random, 8, 60));
    view.camera.oblique_angle = random_between(random, -180, 180);
    if (random_below(random, 2)) {
        view.camera.shift[0] = random_between(random, -0.6, 0.6);
        view.camera.shift[1] = random_between(random, -0.6, 0.6);
    }
    view.camera.api = (Api)random_below(random, 3);
    view.camera.reversed_z = random_below(random, 2);
    return view;
}

Matrix world_to_pixel(const Camera *camera) {
    return multiply(
        matrix_of(matrix_viewport(camera)),
        multiply(matrix_of(matrix_projection(camera)), matrix_of(matrix_view(camera, V(0, 0, 0)))));
}

Flags flags_of(const char *description) {
    Flags flags = {"--"};
    for (size_t at = 2; *description; description++) {
        require(at + 4 < sizeof flags.text, "the description is too long");
        flags.text[at++] = *description;
        if (*description == ' ') {
            flags.text[at++] = '-';
            flags.text[at++] = '-';
        }
    }
    return flags;
}

// From the picture's centre, in half heights.
static Point expected_offset(const View *view, Vec3 p) {
    const double half = to_radians(view->camera.fov) / 2;
    const double plane = vec3_distance(view->camera.eye, view->camera.target);
    switch (view->camera.projection) {
    case PROJECTION_PERSPECTIVE:
        return (Point){p.x / -p.z / tan(half), p.y / -p.z / tan(half)};
    case PROJECTION_FISHEYE: {
        const double out = atan2(hypot(p.x, p.y), -p.z) / half / hypot(p.x, p.y);
        return (Point){p.x * out, p.y * out};
    }
    case PROJECTION_CYLINDRICAL:
        return (Point){atan2(p.x, -p.z) / tan(half), p.y / hypot(p.x, p.z) / tan(half)};
    case PROJECTION_EQUIRECTANGULAR:
        return (Point){atan2(p.x, -p.z) / half, atan2(p.y, hypot(p.x, p.z)) / half};
    default: {
        const double slid = view->camera.projection == PROJECTION_OBLIQUE
                                ? view->camera.oblique_ratio * (-p.z - plane)
                                : 0;
        const double angle = to_radians(view->camera.oblique_angle);
        return (Point){(p.x + slid * cos(angle)) / plane / tan(half),
                       (p.y + slid * sin(angle)) / plane / tan(half)};
    }
    }
}

Expected expected_of(const View *view, Vec3 world) {
    const Vec3 level =
        project(reference_look_at(view->camera.eye, view->camera.target, V(0, 1, 0)), world, NULL);
    const double roll = to_radians(view->camera.roll);
    const Vec3 p = {level.x * cos(roll) + level.y * sin(roll),
                    level.y * cos(roll) - level.x * sin(roll), level.z};
    const bool parallel = view->camera.projection == PROJECTION_ORTHOGRAPHIC ||
                          view->camera.projection == PROJECTION_OBLIQUE;
    const double depth =
        parallel || view->camera.projection == PROJECTION_PERSPECTIVE ? -p.z : vec3_length(p);
    const double share =
        parallel ? (depth - view->camera.znear) / (view->camera.zfar - view->camera.znear)
                 : (1 - view->camera.znear / depth) / (1 - view->camera.znear / view->camera.zfar);
    const double stored = view->camera.reversed_z ? 1 - share : share;
    const Point offset = expected_offset(view, p);
    const double turn = view->camera.pinhole ? -1 : 1;
    const double x =
        turn * (offset.x * view->output.size[1] / view->output.size[0] - 2 * view->camera.shift[0]);
    const double y = turn * (offset.y - 2 * view->camera.shift[1]);
    return (Expected){
        p, depth, V((1 + x) / 2 * view->output.size[0], (1 - y) / 2 * view->output.size[1], stored),
        V(x, view->camera.api == API_VULKAN ? -y : y,
          view->camera.api == API_OPENGL ? 2 * stored - 1 : stored)};
}
