#include "tests/support/cameras.h"

#include "core/view/matrices.h"
#include "core/view/options.h"

const ViewContext TEST_CONTEXT = {
    .subject = {.radius = 1, .reach = 1, .clearance = 0.01, .home_direction = {0, 0, 1}},
    .width = 1280,
    .height = 720};

View view_of(const char *format, ...) {
    char text[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    View view = view_default();
    char *rest = NULL;
    for (char *word = strtok_r(text, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) {
        char *value = strchr(word, '=');
        if (value) {
            *value++ = '\0';
        }
        Error error = {.message = "unknown option"};
        const OptionId id = option_find(word);
        require(id != OPTION_COUNT && option_parse(&view, id, value ? value : "on", &error),
                "%s: %s", word, error.message);
    }
    return view;
}

Camera camera_of(View view) {
    ViewContext context = TEST_CONTEXT;
    context.width = view.size[0];
    context.height = view.size[1];
    Camera camera;
    Error error;
    require(camera_from_view(&view, &context, &camera, &error), "%s", error.message);
    return camera;
}

View random_view(Random *random) {
    static const Projection KINDS[] = {PROJECTION_PERSPECTIVE, PROJECTION_PERSPECTIVE,
                                       PROJECTION_ORTHOGRAPHIC, PROJECTION_OBLIQUE};
    View view = view_default();
    view.projection = KINDS[random_below(random, COUNT_OF(KINDS))];
    view.target = random_point(random, 2);
    view.eye = vec3_along(view.target, vec3_unit(random_point(random, 1)), 6);
    view_give(&view, OPTION_EYE);
    view_give(&view, OPTION_TARGET);
    view_set_number(&view, OPTION_ROLL, random_between(random, -180, 180));
    view_set_number(&view, OPTION_FOV, random_between(random, 20, 120));
    view_set_number(&view, OPTION_NEAR, random_between(random, 0.2, 3));
    const bool endless = view.projection == PROJECTION_PERSPECTIVE && random_below(random, 3) == 0;
    view_set_number(&view, OPTION_FAR, endless ? INFINITY : random_between(random, 8, 60));
    view.oblique_angle = random_between(random, -180, 180);
    if (random_below(random, 2)) {
        view.shift[0] = random_between(random, -0.6, 0.6);
        view.shift[1] = random_between(random, -0.6, 0.6);
    }
    view.api = (Api)random_below(random, 3);
    view.reversed_z = random_below(random, 2);
    return view;
}

Matrix world_to_pixel(const Camera *camera) {
    return multiply(
        matrix_of(matrix_viewport(camera)),
        multiply(matrix_of(matrix_projection(camera)), matrix_of(matrix_view(camera, V(0, 0, 0)))));
}
