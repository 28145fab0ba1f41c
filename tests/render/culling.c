// Culling must leave every pixel and depth as it was, whatever is wrong with the mesh.
#include "tests/support/picture.h"

// Enough triangles to be split into clusters.
enum { RINGS = 36 };
#define POSE "--eye 0.5,0.8,4 --target 0,0,0 --near 0.5 --far 20 "

static void check_unchanged(const char *options) {
    Picture both = render_bare("%s --size 320x120 --vary no-cull=off,on", options);
    Picture culled = picture_tile(&both, 0, 2);
    Picture full = picture_tile(&both, 1, 2);
    require(count_covered(&full) > 800, "%s: too little is in view", options);
    int changed = 0;
    for (int i = 0; i < full.width * full.height; i++) {
        changed += culled.depth[i] != full.depth[i];
    }
    const double recoloured = picture_difference(&culled, &full, 0) * full.width * full.height;
    // A front and a back can tie on a silhouette. SwiftShader's depths in a crowd tie more often.
    const bool close = changed <= 4 && recoloured < 4.5;
    require(close || (changed <= 6 && recoloured < 19.5 &&
                      strstr(run_ok("frusta devices").out, "SwiftShader")),
            "%s: culling changed %d depths and %.0f colours", options, changed, recoloured);
    picture_free(&both);
    picture_free(&culled);
    picture_free(&full);
}

static void write_solid(Shape shape, Flaw flaw) {
    Obj obj = {0};
    obj_solid(&obj, shape, flaw, V(0, 0, 0), 1, RINGS);
    obj_write(&obj, "solid.obj");
}

TEST(flawed_meshes) {
    for (Flaw flaw = FLAW_NONE; flaw <= FLAW_INSIDE_OUT; flaw++) {
        write_solid(SHAPE_BUMPY_BALL, flaw);
        check_unchanged("solid.obj " POSE "--yaw 22");
    }
}

TEST(two_shells_wound_opposite_ways) {
    // Apart, and then sharing the one vertex at a pole.
    for (int touching = 0; touching < 2; touching++) {
        Obj obj = {0};
        obj_solid(&obj, SHAPE_BALL, FLAW_NONE, V(0, -0.5, 0), 0.75, RINGS);
        obj_solid(&obj, SHAPE_BALL, FLAW_INSIDE_OUT, V(0, touching ? 0.75 : 0.9, 0), 0.5, RINGS);
        obj_write(&obj, "shells.obj");
        check_unchanged("shells.obj " POSE);
    }
}

TEST(mirrored_and_sheared) {
    write_solid(SHAPE_TORUS, FLAW_NONE);
    check_unchanged("solid.obj " POSE "--scale -1.5,2,0.6 --shear 0.8,0,0.5 --rotate 20,50,0");
}

TEST(cut_open_or_seen_from_inside) {
    write_solid(SHAPE_BUMPY_BALL, FLAW_NONE);
    check_unchanged("solid.obj --eye 0,0,4 --target 0,0,0 --near 3.3 --far 20");
    check_unchanged("solid.obj --eye 0,0,0.3 --target 0,0,0 --near 0.05 --far 20");
    check_unchanged("solid.obj " POSE "--clip-plane 0,0,-1,0.5");
}

TEST(slanted_and_curved_cameras) {
    write_solid(SHAPE_BUMPY_BALL, FLAW_NONE);
    check_unchanged("solid.obj " POSE "--projection oblique --oblique-ratio 2 --api opengl");
    check_unchanged("solid.obj " POSE "--pinhole --shift 0.4,0.2");
    check_unchanged("solid.obj --eye 0,0,2 --near 0.1 --projection fisheye --fov 200 --yaw 50");
    check_unchanged("solid.obj --eye 0,0,4 --near 3.3 --projection equirectangular --fov 60");
}

TEST(instances) {
    check_unchanged("--scene chairs --eye 1,1.5,2 --target -1,0,-2 --near 1.2 --far 6");
    check_unchanged("--scene chairs --eye 3,4,8 --target 0,0,0 --scale -1,1.5,1 --shear 0.5,0,0");
    check_unchanged("--scene city --instances 3000 --eye 0,90,0 --target 90,0,70 --far 300");
}

static int tinted_pixels(const char *yaw, int channel) {
    Picture picture = render_bare("ball.obj --eye 0,0,4 --target 0,0,0 --fov 40 --size 400x300 "
                                  "--layout observer --tint culling --yaw %s",
                                  yaw);
    int count = 0;
    for (int i = 0; i < picture.width * picture.height; i++) {
        // The diagram's own coloured lines write no depth.
        const unsigned char *rgb = picture.rgb + 3 * (size_t)i;
        count += picture.depth[i] > 0 && rgb[channel] > rgb[1 - channel] + 20;
    }
    picture_free(&picture);
    return count;
}

TEST(the_observer_shows_what_is_culled) {
    Obj obj = {0};
    obj_solid(&obj, SHAPE_BALL, FLAW_NONE, V(0, 0, 0), 1, 8);
    obj_write(&obj, "ball.obj");
    assert_true(tinted_pixels("0", 1) > 4 * tinted_pixels("0", 0) + 100);
    assert_true(tinted_pixels("90", 0) > 4 * tinted_pixels("90", 1) + 100);
}

RUN_TESTS(CASE(the_observer_shows_what_is_culled), CASE(flawed_meshes),
          CASE(two_shells_wound_opposite_ways), CASE(mirrored_and_sheared),
          CASE(cut_open_or_seen_from_inside), CASE(slanted_and_curved_cameras), CASE(instances))
