// Curved projections, pixel by pixel, against rays cast in doubles.
#include "tests/support/picture.h"

enum { WIDTH = 320, HEIGHT = 160 };
#define POSE "--eye 0,0,0 --target 0,0,-1 --near 0.5 --far 20 --size 320x160"

// The direction of a pixel position, given in radians from the centre. False beyond the rim.
typedef bool Unproject(double x, double y, Vec3 *direction);

static bool fisheye(double x, double y, Vec3 *direction) {
    const double angle = hypot(x, y);
    *direction = V(x / angle * sin(angle), y / angle * sin(angle), -cos(angle));
    return angle <= PI;
}

static bool cylindrical(double x, double y, Vec3 *direction) {
    *direction = vec3_unit(V(sin(x), y, -cos(x)));
    return true;
}

static bool equirectangular(double x, double y, Vec3 *direction) {
    *direction = V(cos(y) * sin(x), sin(y), -cos(y) * cos(x));
    return true;
}

// The four faces of a tetrahedron round the eye: long edges, and no direction left uncovered.
static const Vec3 CORNERS[] = {{0.3, 4, -1}, {-4, -2, -3}, {5, -1.5, -2.5}, {-0.5, -2, 6}};

static void face_of(int face, Vec3 corners[3]) {
    for (int k = 0; k < 3; k++) {
        corners[k] = CORNERS[(face + k) % 4];
    }
}

static int cast(Unproject *unproject, double step, double x, double y, double *distance) {
    Vec3 direction;
    const bool exists = unproject((x - WIDTH / 2.0) * step, (HEIGHT / 2.0 - y) * step, &direction);
    for (int face = 0; exists && face < 4; face++) {
        Vec3 corners[3];
        double inside = 0;
        face_of(face, corners);
        *distance = ray_meets_triangle(V(0, 0, 0), direction, corners, &inside);
        if (inside >= 0 && *distance > 0) {
            return face;
        }
    }
    return -1;
}

static void check(const char *options, Unproject *unproject, double degrees_across) {
    static const unsigned COLORS[] = {RED, GREEN, BLUE, RED};
    Ply ply = {0};
    for (int face = 0; face < 4; face++) {
        Vec3 corners[3];
        face_of(face, corners);
        ply_triangle(&ply, corners, COLORS[face]);
    }
    ply_write(&ply, "inside.ply");
    Picture picture = render_bare("inside.ply " POSE " %s", options);
    const double step = to_radians(degrees_across) / WIDTH;
    int checked = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        const int x = i % WIDTH;
        const int y = i / WIDTH;
        double distance = 0;
        const int face = cast(unproject, step, x + 0.5, y + 0.5, &distance);
        // Within a pixel's angle of an edge, either side may show.
        bool on_edge = false;
        double slack = 1e-5;
        for (int k = 0; k < 8 && face >= 0; k++) {
            Vec3 direction;
            Vec3 corners[3];
            double inside = 0;
            unproject((x + 0.5 - WIDTH / 2.0) * step, (HEIGHT / 2.0 - y - 0.5) * step, &direction);
            const Vec3 nudge = V(k & 1 ? 1 : -1, k & 2 ? 1 : -1, k & 4 ? 1 : -1);
            face_of(face, corners);
            const double nearby = ray_meets_triangle(
                V(0, 0, 0), vec3_unit(vec3_along(direction, nudge, 0.6 * step)), corners, &inside);
            on_edge = on_edge || inside < 0;
            slack = fmax(slack, 0.52 * fabs(1 / nearby - 1 / distance));
        }
        if (!on_edge) {
            checked++;
            require(face < 0 || find_patch(&picture, face % 3, (Rect){x, y, 1, 1}).count == 1,
                    "%s: %d,%d does not show face %d", options, x, y, face);
            const double expected = face < 0 ? 1 : (1 - 0.5 / distance) / (1 - 0.5 / 20);
            require(fabs(depth_at(&picture, x, y) - expected) <= slack,
                    "%s: the depth at %d,%d is %f, not %f", options, x, y, depth_at(&picture, x, y),
                    expected);
        }
    }
    assert_between(checked, 0.8 * WIDTH * HEIGHT, WIDTH * HEIGHT);
    picture_free(&picture);
}

TEST(edges_bend_and_no_seam_shows) {
    check("--projection fisheye", fisheye, 360);
    check("--projection fisheye --fov 360 --api opengl", fisheye, 720);
    check("--projection fisheye --hfov 100", fisheye, 100);
    check("--projection cylindrical", cylindrical, 360);
    check("--projection equirectangular", equirectangular, 360);
}

TEST(a_fisheyes_radius_is_proportional_to_the_angle) {
    const double angles[] = {20, 85, 140};
    Ply ply = {0};
    for (int i = 0; i < 3; i++) {
        const double angle = to_radians(angles[i]);
        const Vec3 direction = V(sin(angle) * cos(2 * i), sin(angle) * sin(2 * i), -cos(angle));
        ply_marker(&ply, vec3_scale(direction, 5), 0.2, 0xff0000U >> 8 * i);
    }
    ply_write(&ply, "marks.ply");
    Picture picture = render_bare(
        "marks.ply --eye 0,0,0 --target 0,0,-1 --projection fisheye --fov 300 --size 600x600");
    for (int i = 0; i < 3; i++) {
        const Point centre = find_patch(&picture, i, whole(&picture)).centre;
        assert_near(hypot(centre.x - 300, centre.y - 300), 2 * angles[i], 0.5);
    }
    picture_free(&picture);
}

TEST(near_and_far_are_spheres) {
    Ply ply = {0};
    ply_quad(&ply, V(0, 0, -1), V(9, 0, 0), V(0, 9, 0), RED);
    ply_write(&ply, "wall.ply");
    Picture picture =
        render_bare("wall.ply --eye 0,0,0 --target 0,0,-1 --projection fisheye --fov 180 "
                    "--size 360x360 --near %.9f --far 2",
                    1 / cos(PI / 6));
    // A ring from 30 to 60 degrees, at two pixels a degree.
    assert_near(find_patch(&picture, 0, whole(&picture)).count / (PI * (120 * 120 - 60 * 60)), 1,
                0.01);
    picture_free(&picture);
}

RUN_TESTS(CASE(edges_bend_and_no_seam_shows), CASE(a_fisheyes_radius_is_proportional_to_the_angle),
          CASE(near_and_far_are_spheres))
