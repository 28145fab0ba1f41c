#include "core/camera/cube_faces.h"

// Right, up and backward of each face, in camera coordinates. resample.frag has the same order.
static const Axes FACES[CUBE_FACE_COUNT] = {
    {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},  {{-1, 0, 0}, {0, 1, 0}, {0, 0, -1}},
    {{0, 0, 1}, {0, 1, 0}, {-1, 0, 0}}, {{0, 0, -1}, {0, 1, 0}, {1, 0, 0}},
    {{1, 0, 0}, {0, 0, 1}, {0, -1, 0}}, {{1, 0, 0}, {0, 0, -1}, {0, 1, 0}},
};

enum { PROBES = 48, ATLAS_COLUMNS = 3, FIRST_POLAR_FACE = 4 };

// Texels beyond a face's edge, so that filtering never reads a neighbour in the atlas.
static const double BORDER = 2;

// The tangents on a face that the picture uses. Empty if it uses none.
static ViewWindow needed_window(const Camera *camera, Axes face) {
    // Tangents change by at most 3 for each radian, so this covers what lies between probes.
    const double reach =
        fmin(3 * hypot(window_width(camera->window), window_height(camera->window)) / PROBES, 2);
    ViewWindow needed = {1, -1, 1, -1};
    for (int row = 0; row <= PROBES; row++) {
        for (int column = 0; column <= PROBES; column++) {
            const Point probe =
                window_point(camera->window, 2.0 * column / PROBES - 1, 2.0 * row / PROBES - 1);
            const Vec3 local = axes_from_world(face, camera_unmap(camera, probe, 1));
            if (fmax(fabs(local.x), fabs(local.y)) < -local.z * (1 + reach)) {
                const Point at = {local.x / -local.z, local.y / -local.z};
                needed =
                    (ViewWindow){fmin(needed.left, at.x - reach), fmax(needed.right, at.x + reach),
                                 fmin(needed.bottom, at.y - reach), fmax(needed.top, at.y + reach)};
            }
        }
    }
    return (ViewWindow){fmax(needed.left, -1), fmin(needed.right, 1), fmax(needed.bottom, -1),
                        fmin(needed.top, 1)};
}

static double finest_step(const Camera *camera, int face) {
    const double step = fmin(window_width(camera->window) / camera->viewport.width,
                             window_height(camera->window) / camera->viewport.height);
    if (!mapping_is_curved_along(camera->mapping, true) && face >= FIRST_POLAR_FACE) {
        // A cylinder magnifies toward its ends.
        const double end = fmax(fmax(camera->window.top, -camera->window.bottom), 1);
        return step / (end * end);
    }
    return step;
}

static Point pixel_at_tangents(const Camera *camera, Axes face, Point tangents) {
    Point on_window = {0, 0};
    camera_map(camera, axes_to_world(face, (Vec3){tangents.x, tangents.y, -1}), &on_window);
    return camera_window_to_pixel(camera, on_window);
}

// The least change of each tangent that moves a point of the picture by a pixel.
static Point pixel_step(const Camera *camera, Axes face, ViewWindow needed) {
    enum { STEPS = 12 };
    const double nudge = 1e-6;
    // A face that the picture only grazes has no probe within it.
    Point step = {0, 0};
    const Rect near_picture =
        rect_inset(camera->viewport, -0.1 * fmax(camera->viewport.width, camera->viewport.height));
    Point fastest = {0, 0};
    for (int i = 0; i < (STEPS + 1) * (STEPS + 1); i++) {
        const div_t cell = div(i, STEPS + 1);
        const Point at =
            window_point(needed, 2.0 * cell.rem / STEPS - 1, 2.0 * cell.quot / STEPS - 1);
        const Point pixel = pixel_at_tangents(camera, face, at);
        if (rect_contains(near_picture, pixel)) {
            fastest.x = fmax(fastest.x,
                             point_distance(pixel, pixel_at_tangents(camera, face,
                                                                     (Point){at.x + nudge, at.y})));
            fastest.y = fmax(fastest.y,
                             point_distance(pixel, pixel_at_tangents(camera, face,
                                                                     (Point){at.x, at.y + nudge})));
            step = (Point){nudge / fastest.x, nudge / fastest.y};
        }
    }
    return step;
}

static Camera whole_face(const Camera *camera, int face) {
    const Axes axes = camera->pose.axes;
    return (Camera){
        .pose = {.eye = camera->pose.eye,
                 .axes = {axes_to_world(axes, FACES[face].u), axes_to_world(axes, FACES[face].v),
                          axes_to_world(axes, FACES[face].w)}},
        .window = {-1, 1, -1, 1},
        // Inside the near sphere even at the corners; the fragment shader cuts the spheres.
        .znear = camera->znear / 2,
        .zfar = INFINITY,
        .reversed_z = true,
        .viewport = {0, 0, 1, 1},
        .scissor = {0, 0, 1, 1},
    };
}

Camera cube_face_toward(const Camera *camera, Vec3 local) {
    int best = 0;
    for (int face = 1; face < CUBE_FACE_COUNT; face++) {
        best = vec3_dot(FACES[face].w, local) < vec3_dot(FACES[best].w, local) ? face : best;
    }
    return whole_face(camera, best);
}

CubeFaces cube_faces_plan(const Camera *camera, FaceDetail detail, double largest_atlas) {
    const double largest_face = floor(largest_atlas / ATLAS_COLUMNS) - 2 * BORDER - 1;
    CubeFaces cube = {0};
    Point corner = {0, 0};
    for (int i = 0; i < CUBE_FACE_COUNT; i++) {
        if (i == ATLAS_COLUMNS) {
            corner = (Point){0, cube.atlas_height};
        }
        const ViewWindow needed = needed_window(camera, FACES[i]);
        const double width = window_width(needed);
        const double height = window_height(needed);
        if (width <= 0 || height <= 0) {
            continue;
        }
        const Point step = pixel_step(camera, FACES[i], needed);
        const double finest =
            fmax(finest_step(camera, i) / detail.most, fmax(width, height) / largest_face);
        const Point texel = {fmax(step.x / detail.least, finest),
                             fmax(step.y / detail.least, finest)};
        const Rect cell = {corner.x, corner.y, ceil(width / texel.x) + 2 * BORDER,
                           ceil(height / texel.y) + 2 * BORDER};
        const double left = needed.left - BORDER * texel.x;
        const double bottom = needed.bottom - BORDER * texel.y;
        cube.faces[i] = whole_face(camera, i);
        cube.faces[i].window =
            (ViewWindow){left, left + cell.width * texel.x, bottom, bottom + cell.height * texel.y};
        cube.faces[i].viewport = cube.faces[i].scissor = cell;
        corner.x += cell.width;
        cube.atlas_width = fmax(cube.atlas_width, corner.x);
        cube.atlas_height = fmax(cube.atlas_height, corner.y + cell.height);
    }
    return cube;
}
