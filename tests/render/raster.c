// The device's pixels and stored depths against a ray caster in doubles.
#include "tests/support/picture.h"

enum { WIDTH = 160, HEIGHT = 120, TRIANGLES = 9 };
static const Vec3 EYE = {1, 2, 6};
static const Vec3 TARGET = {0.2, 0, 0};
static const double NEAR = 2;
#define POSE "--eye 1,2,6 --target 0.2,0,0 --near 2 --size 160x120"

typedef struct {
    const char *options;
    double left, right, bottom, top; // at the near plane
    double far;
    bool parallel;
    Point slant;
    Rect viewport;
} Lens;

typedef struct {
    Vec3 corners[TRIANGLES][3]; // in camera coordinates
} Soup;

// Random triangles, of which the first three reach through the near plane to behind the eye and
// the fourth through the far plane.
static Soup write_soup(void) {
    static const unsigned COLORS[] = {RED, GREEN, BLUE};
    const Matrix view = reference_look_at(EYE, TARGET, V(0, 1, 0));
    Random random = {13};
    Soup soup;
    Ply ply = {0};
    for (int i = 0; i < TRIANGLES; i++) {
        Vec3 world[3];
        for (int k = 0; k < 3; k++) {
            world[k] = random_point(&random, 3);
        }
        if (i <= 3) {
            world[0] = vec3_add(vec3_mix(TARGET, EYE, i < 3 ? 1.3 : -2), random_point(&random, 1));
        }
        for (int k = 0; k < 3; k++) {
            soup.corners[i][k] = project(view, world[k], NULL);
        }
        ply_triangle(&ply, world, COLORS[i % 3]);
    }
    ply_write(&ply, "soup.ply");
    return soup;
}

// The triangle that a pixel position sees, or -1, and its distance along the view direction.
static int cast(const Soup *soup, const Lens *lens, double x, double y, double *distance) {
    const Rect port = lens->viewport;
    const Point at = {lens->left + (lens->right - lens->left) * (x - port.x) / port.width,
                      lens->top - (lens->top - lens->bottom) * (y - port.y) / port.height};
    const double plane = vec3_distance(EYE, TARGET);
    const Vec3 origin = lens->parallel
                            ? V(at.x + lens->slant.x * plane, at.y + lens->slant.y * plane, 0)
                            : V(0, 0, 0);
    const Vec3 direction =
        lens->parallel ? V(-lens->slant.x, -lens->slant.y, -1) : V(at.x / NEAR, at.y / NEAR, -1);
    int seen = -1;
    *distance = lens->far;
    for (int i = 0; i < TRIANGLES && rect_contains(port, (Point){x, y}); i++) {
        double inside = 0;
        const double along = ray_meets_triangle(origin, direction, soup->corners[i], &inside);
        if (inside >= 0 && along >= NEAR && along < *distance) {
            *distance = along;
            seen = i;
        }
    }
    return seen;
}

static double stored_depth(const Lens *lens, double distance, bool reversed) {
    double depth = (distance - NEAR) / (lens->far - NEAR);
    if (!lens->parallel) {
        depth = (1 - NEAR / distance) / (1 - NEAR / lens->far);
    }
    return reversed ? 1 - depth : depth;
}

static void check_picture(const Soup *soup, const Lens *lens, const char *api, bool reversed) {
    Picture picture = render_bare("soup.ply " POSE " %s --api %s %s", lens->options, api,
                                  reversed ? "--reversed-z" : "");
    int covered = 0;
    int by_near_cut = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        const int x = i % WIDTH;
        const int y = i / WIDTH;
        double distance = 0;
        const int seen = cast(soup, lens, x + 0.5, y + 0.5, &distance);
        const double expected = seen < 0 ? !reversed : stored_depth(lens, distance, reversed);

        // Vertices snap to a grid finer than 1/16 pixel, so allow for what that much can change.
        bool on_edge = false;
        double slack = 2e-6;
        for (int corner = 0; corner < 4; corner++) {
            double nearby = 0;
            on_edge = on_edge || cast(soup, lens, x + 0.5 + (corner & 1 ? 0.07 : -0.07),
                                      y + 0.5 + (corner & 2 ? 0.07 : -0.07), &nearby) != seen;
            slack =
                seen < 0 ? 0 : fmax(slack, fabs(stored_depth(lens, nearby, reversed) - expected));
        }
        if (on_edge) {
            continue;
        }
        require(fabs(depth_at(&picture, x, y) - expected) <= slack,
                "%s, %s%s: the depth at %d,%d is %.8f, not %.8f", lens->options, api,
                reversed ? " reversed" : "", x, y, depth_at(&picture, x, y), expected);
        for (int channel = 0; channel < 3; channel++) {
            assert_int_equal(find_patch(&picture, channel, (Rect){x, y, 1, 1}).count,
                             seen >= 0 && seen % 3 == channel);
        }
        covered += seen >= 0;
        by_near_cut += seen >= 0 && distance < 1.1 * NEAR;
    }
    assert_between(covered, 0.05 * WIDTH * HEIGHT, 0.9 * WIDTH * HEIGHT);
    assert_between(by_near_cut, 10, WIDTH * HEIGHT);
    picture_free(&picture);
}

static void check_every_convention(Lens lens) {
    static const char *const APIS[] = {"vulkan", "direct3d", "opengl"};
    const Soup soup = write_soup();
    for (int i = 0; i < 6; i++) {
        check_picture(&soup, &lens, APIS[i / 2], i % 2);
    }
}

#define WHOLE .viewport = {0, 0, WIDTH, HEIGHT}

TEST(perspective) {
    const double top = NEAR * tan(PI / 6);
    check_every_convention(
        (Lens){"--fov 60 --far 9", -top * 4 / 3, top * 4 / 3, -top, top, 9, WHOLE});
}

TEST(infinite_perspective) {
    check_every_convention(
        (Lens){"--hfov 90 --far inf", -NEAR, NEAR, -NEAR * 0.75, NEAR * 0.75, INFINITY, WHOLE});
}

TEST(off_centre_and_letterboxed_in_a_viewport) {
    check_every_convention((Lens){"--bounds -0.8,1.6,-1.4,1 --far 9 --viewport 10,15,140,100", -0.8,
                                  1.6, -1.4, 1, 9, .viewport = {30, 15, 100, 100}});
}

TEST(orthographic) {
    check_every_convention(
        (Lens){"--projection orthographic --height 6 --far 9", -4, 4, -3, 3, 9, true, WHOLE});
}

TEST(oblique) {
    check_every_convention((Lens){"--projection cabinet --oblique-angle 30 --height 9 --far 9",
                                  -6,
                                  6,
                                  -4.5,
                                  4.5,
                                  9,
                                  true,
                                  {sqrt(3) / 4, 0.25},
                                  WHOLE});
}

RUN_TESTS(CASE(perspective), CASE(infinite_perspective),
          CASE(off_centre_and_letterboxed_in_a_viewport), CASE(orthographic), CASE(oblique))
