#include "core/camera/optics.h"

const NamedAspect COMMON_ASPECTS[COMMON_ASPECT_COUNT] = {
    {"1:1", 1}, {"4:3", 4.0 / 3}, {"16:9", 16.0 / 9}, {"21:9", 21.0 / 9}, {"32:9", 32.0 / 9}};

static const double FILM_WIDTH_MM = 36;
static const double SHARP_DISCS_PER_DIAGONAL = 1442;

// An axis within this sine of the view plane counts as lying in it.
static const double IN_PLANE = 1e-6;

static double diagonal_angle(const Camera *camera) {
    const Vec3 low = camera_unmap(camera, window_point(camera->window, -1, -1), 1);
    const Vec3 high = camera_unmap(camera, window_point(camera->window, 1, 1), 1);
    if (!mapping_is_curved(camera->mapping)) {
        return to_degrees(vec3_angle(low, high));
    }
    // By way of the centre, since the corners may be more than half a turn apart.
    const Vec3 centre = camera_unmap(camera, window_centre(camera->window), 1);
    return to_degrees(vec3_angle(low, centre)) + to_degrees(vec3_angle(centre, high));
}

FieldOfView optics_field_of_view(const Camera *camera) {
    const Mapping mapping = camera->mapping;
    const ViewWindow window = camera->window;
    if (mapping == MAPPING_PARALLEL) {
        return (FieldOfView){0, 0, 0};
    }
    const double horizontal =
        mapping_angle(mapping, false, window.right) - mapping_angle(mapping, false, window.left);
    const double vertical =
        mapping_angle(mapping, true, window.top) - mapping_angle(mapping, true, window.bottom);
    // A panorama's corners curl back toward the poles, though it takes in no less for that.
    const double least = mapping_is_curved(mapping) ? fmax(horizontal, vertical) : 0;
    return (FieldOfView){horizontal, vertical, fmax(diagonal_angle(camera), least)};
}

double optics_focal_length(const Camera *camera) {
    return camera->sensor[0] / window_width(camera->window);
}

double optics_equivalent_focal_length(const Camera *camera) {
    return FILM_WIDTH_MM / window_width(camera->window);
}

double optics_foreshortening(const Camera *camera, int axis) {
    const Vec3 local = axes_from_world(camera->pose.axes, vec3_axis(axis));
    return hypot(local.x - camera->slant.x * local.z, local.y - camera->slant.y * local.z);
}

bool optics_vanishing_point(const Camera *camera, Vec3 direction, Point *pixel) {
    const Vec3 local = axes_from_world(camera->pose.axes, vec3_unit(direction));
    if (camera->mapping != MAPPING_PERSPECTIVE || fabs(local.z) < IN_PLANE) {
        return false;
    }
    *pixel = camera_window_to_pixel(camera, (Point){local.x / -local.z, local.y / -local.z});
    return true;
}

// How many world axes have a vanishing point.
static int vanishing_count(const Camera *camera) {
    int count = 0;
    for (int axis = 0; axis < 3; axis++) {
        Point pixel;
        count += optics_vanishing_point(camera, vec3_axis(axis), &pixel);
    }
    return count;
}

static bool alike(double a, double b) {
    return fabs(a - b) < 1e-5;
}

static const char *classify_parallel(const Camera *camera) {
    const double ratio = hypot(camera->slant.x, camera->slant.y);
    if (!alike(ratio, 0)) {
        if (alike(ratio, 1)) {
            return "cavalier";
        }
        return alike(ratio, 0.5) ? "cabinet" : "oblique";
    }
    const double x = optics_foreshortening(camera, 0);
    const double y = optics_foreshortening(camera, 1);
    const double z = optics_foreshortening(camera, 2);
    if (alike(x * y * z, 0)) {
        return "orthographic";
    }
    const int pairs = alike(x, y) + alike(y, z) + alike(z, x);
    if (pairs == 0) {
        return "orthographic, trimetric";
    }
    return pairs == 1 ? "orthographic, dimetric" : "orthographic, isometric";
}

const char *optics_classify(const Camera *camera) {
    static const char *const PERSPECTIVES[] = {"perspective", "one-point perspective",
                                               "two-point perspective", "three-point perspective"};
    if (mapping_is_curved(camera->mapping)) {
        return mapping_kind(camera->mapping)->name;
    }
    return camera->mapping == MAPPING_PARALLEL ? classify_parallel(camera)
                                               : PERSPECTIVES[vanishing_count(camera)];
}

const char *optics_appearance(const Camera *camera) {
    static const char *const NEARLY[] = {"perspective", "nearly one-point perspective",
                                         "nearly two-point perspective"};
    // Edges within seven degrees of the view plane look parallel.
    const double noticed = 0.12;
    int count = 0;
    for (int axis = 0; axis < 3; axis++) {
        count += fabs(vec3_dot(camera->pose.axes.w, vec3_axis(axis))) > noticed;
    }
    if (camera->mapping == MAPPING_PERSPECTIVE && count < vanishing_count(camera)) {
        return NEARLY[count];
    }
    // An axonometric view shows three faces of a box.
    const bool two_faces =
        camera->mapping == MAPPING_PARALLEL && !camera_is_slanted(camera) && count < 3;
    return two_faces ? "orthographic" : optics_classify(camera);
}

// A real lens sits D / (D - F) times its focal length from the sensor when focused at D, which
// enlarges blur and narrows the view alike. The view is held, so the aperture takes the factor.
static double aperture_diameter(const Camera *camera) {
    const double focal = optics_focal_length(camera) / 1000;
    return focal / camera->f_stop * camera->focus / (camera->focus - focal);
}

void optics_sharp_range(const Camera *camera, double *from, double *to) {
    const double disc = hypot(camera->sensor[0], camera->sensor[1]) / SHARP_DISCS_PER_DIAGONAL;
    const double tolerance = disc / optics_focal_length(camera) / aperture_diameter(camera);
    *from = 1 / (1 / camera->focus + tolerance);
    *to = tolerance < 1 / camera->focus ? 1 / (1 / camera->focus - tolerance) : (double)INFINITY;
}

double optics_blur_pixels(const Camera *camera, double depth) {
    return aperture_diameter(camera) * fabs(1 / camera->focus - 1 / depth) *
           camera->viewport.width / window_width(camera->window);
}

Camera optics_lens_sample(const Camera *camera, int index, int count) {
    // Opposite pairs keep the blur centred. They spiral outward in equal steps of area, and steps
    // of the golden ratio round half of the lens spread them evenly.
    const int pair = index / 2;
    const double area = index + 1 < count ? (2.0 * pair + 1.5) / count : 0;
    const double angle = PI * pair * (sqrt(5) - 1) / 2 + PI * (index % 2);
    const double radius = sqrt(area) * aperture_diameter(camera) / 2;
    const Vec3 offset = {radius * cos(angle), radius * sin(angle), 0};

    Camera sample = *camera;
    sample.pose.eye = camera_to_world(camera, offset);
    sample.window =
        window_moved(camera->window, -offset.x / camera->focus, -offset.y / camera->focus);
    sample.f_stop = 0;
    return sample;
}
