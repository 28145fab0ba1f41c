// A simplified mesh's silhouette stays within --lod-error of the full one's.
#include "tests/support/picture.h"

// The farthest that a covered pixel of one picture lies from the covered pixels of the other.
static double overhang(const Picture *one, const Picture *other) {
    enum { REACH = 12 };
    double worst = 0;
    for (int y = 0; y < one->height; y++) {
        for (int x = 0; x < one->width; x++) {
            double nearest = is_covered(one, x, y) && !is_covered(other, x, y) ? REACH : 0;
            for (int k = 0; nearest > 0 && k < 4 * REACH * REACH; k++) {
                const int across = k % (2 * REACH) - REACH;
                const int down = k / (2 * REACH) - REACH;
                if (rect_contains(whole(other), (Point){x + across, y + down}) &&
                    is_covered(other, x + across, y + down)) {
                    nearest = fmin(nearest, hypot(across, down));
                }
            }
            worst = fmax(worst, nearest);
        }
    }
    return worst;
}

static void check_silhouettes(const char *options) {
    static const double ERRORS[] = {0, 1, 2, 4, 8};
    enum { TILES = COUNT_OF(ERRORS) };
    Picture all = render_bare("%s --size 2000x400 --vary lod-error=0,1,2,4,8", options);
    Picture full = picture_tile(&all, 0, TILES);
    assert_true(count_covered(&full) > 5000);
    for (int i = 1; i < TILES; i++) {
        Picture coarse = picture_tile(&all, i, TILES);
        const double error = fmax(overhang(&full, &coarse), overhang(&coarse, &full));
        // Counting in whole pixels can add most of one.
        require(error <= ERRORS[i] + 0.5, "%s: %.2f pixels for %g", options, error, ERRORS[i]);
        require(i + 1 < TILES || error > 0, "%s: nothing was simplified", options);
        picture_free(&coarse);
    }
    picture_free(&full);
    picture_free(&all);
}

static void check_shape(Shape shape) {
    Obj obj = {0};
    obj_solid(&obj, shape, FLAW_NONE, V(0, 0, 0), 1, 64);
    obj_write(&obj, "solid.obj");
    check_silhouettes("solid.obj --eye 1,2,3");
    check_silhouettes("solid.obj --eye 0,2,3 --fov 110 --yaw 32 --pitch 25 --far 20");
    check_silhouettes("solid.obj --eye 3,1,-1 --projection orthographic --height 7 --scale 3,1,2");
    check_silhouettes("solid.obj --eye 0,3,2 --projection cavalier --height 4");
}

TEST(a_bumpy_ball) {
    check_shape(SHAPE_BUMPY_BALL);
}

TEST(a_torus) {
    check_shape(SHAPE_TORUS);
}

// A spike can sink along its own sides, which the simplifier takes for a small error.
TEST(spikes_do_not_vanish) {
    Obj obj = {0};
    obj_solid(&obj, SHAPE_BALL, FLAW_NONE, V(0, 0, 0), 1, 32);
    for (int i = 0; i < 12; i++) {
        const Vec3 out = vec3_rotate(V(1, 0, 0), V(0, 0, 1), 30 * i);
        const Vec3 aside = vec3_cross(out, V(0, 0, 0.04));
        const Vec3 foot = vec3_scale(out, 0.95);
        const Vec3 corners[] = {vec3_scale(out, 1.6), vec3_add(foot, aside), vec3_sub(foot, aside),
                                vec3_add(foot, V(0, 0, 0.04))};
        for (int k = 0; k < 4; k++) {
            text_add(&obj.text, "v %f %f %f\n", corners[k].x, corners[k].y, corners[k].z);
        }
        text_add(&obj.text, "f -4 -2 -3\nf -4 -3 -1\nf -4 -1 -2\nf -3 -2 -1\n");
    }
    obj_write(&obj, "spiky.obj");
    check_silhouettes("spiky.obj --eye 0,0,9 --target 0,0,0 --projection orthographic --height 8");
}

TEST(instances) {
    check_silhouettes("--scene city --instances 400 --eye 0,25,260 --target 0,20,0");
}

// The share of the solid's pixels that are not grey.
static double coloured_share(double lod_error) {
    Picture picture =
        render_bare("solid.obj --eye 0,0,4 --size 160x120 --tint lod --lod-error %g", lod_error);
    int coloured = 0;
    for (int i = 0; i < picture.width * picture.height; i++) {
        const unsigned char *rgb = picture.rgb + 3 * (size_t)i;
        coloured += picture.depth[i] < 1 && abs(rgb[0] - rgb[1]) + abs(rgb[1] - rgb[2]) > 25;
    }
    const double share = (double)coloured / count_covered(&picture);
    picture_free(&picture);
    return share;
}

TEST(only_a_simplified_mesh_is_coloured) {
    Obj obj = {0};
    obj_solid(&obj, SHAPE_BALL, FLAW_NONE, V(0, 0, 0), 1, 64);
    obj_write(&obj, "solid.obj");
    assert_near(coloured_share(0), 0, 0);
    assert_true(coloured_share(2) > 0.8);
}

RUN_TESTS(CASE(only_a_simplified_mesh_is_coloured), CASE(a_bumpy_ball), CASE(a_torus),
          CASE(spikes_do_not_vanish), CASE(instances))
