#include "core/view/section.h"

#include "core/view/convert.h"

// Downward, to a number that is quick to divide in one's head.
static double rounded(double size) {
    const double power = pow(10, floor(log10(size)));
    const double step = size < 3 * power ? power / 2 : power;
    return floor(size / step + 1e-9) * step;
}

double drawn_depth(const Camera *camera, const Subject *subject) {
    const double beyond_scene =
        fmin(vec3_distance(camera->pose.eye, subject->centre) + 3 * subject->reach,
             4.5 * camera->pose.distance);
    return fmin(camera->finite_far, fmax(beyond_scene, camera->znear));
}

Section section_of(const View *view, const Camera *camera, const Subject *subject) {
    const InspectionOptions *given = &view->inspect;
    const bool parallel = camera->mapping == MAPPING_PARALLEL;
    const double retreat = parallel ? 0 : view->camera.dolly_zoom * camera->pose.distance;
    const double near = camera->znear - retreat;
    const double deep = drawn_depth(camera, subject) - retreat;
    const double far = deep > 0 ? deep : camera->pose.distance;
    const double unit = rounded(far / 4.1);
    Section section = {.posts = {2 * unit, 4 * unit}, .retreat = retreat};
    for (int i = 0; i < POST_COUNT; i++) {
        if (view_has(view, OPTION_POSTS)) {
            section.posts[i] = given->posts[i];
        } else if (near >= 2 * unit) {
            section.posts[i] = near + (far - near) * (1 + 2 * i) / 4;
        }
    }
    const double nearer = fmin(section.posts[0], section.posts[1]);
    // As the lens was before any dolly zoom, through which the posts keep their height.
    const bool converges = projection_mapping(view->camera.projection) == MAPPING_PERSPECTIVE;
    const double half = camera_height_at_target(camera) / 2 *
                        (converges ? nearer / (camera->pose.distance - retreat) : 1);
    section.height = view_has(view, OPTION_POST_HEIGHT) ? given->post_height : rounded(0.8 * half);
    const double plane = view_has(view, OPTION_VIEW_PLANE) ? given->view_plane : nearer / 2;
    section.plane = camera->pinhole ? -plane : plane + retreat;
    section.posts[0] += retreat;
    section.posts[1] += retreat;
    return section;
}

double section_image(const Section *section, const Camera *camera, double distance, double height) {
    Point on_window = {0, 0};
    camera_map(camera, (Vec3){0, height, -distance}, &on_window);
    return camera_unmap(camera, on_window, section->plane).y;
}

double section_post_image(const Section *section, const Camera *camera, int post) {
    return section_image(section, camera, section->posts[post], section->height) -
           section_image(section, camera, section->posts[post], 0);
}

void view_hold_section(View *view, const ViewContext *context) {
    View base = *view;
    base.camera.dolly_zoom = 0;
    const Camera camera = view_base_camera(&base, context);
    const Section section = section_of(&base, &camera, &context->subject);
    view->inspect.posts[0] = section.posts[0];
    view->inspect.posts[1] = section.posts[1];
    view->inspect.post_height = section.height;
    view->inspect.view_plane = fabs(section.plane);
    for (OptionList id = OPTIONS(SECTION_OPTIONS); *id != OPTION_COUNT; id++) {
        view->held.has[*id] = !view_is_users(view, *id);
        view->given.has[*id] = true;
    }
}
