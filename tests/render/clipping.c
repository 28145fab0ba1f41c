// What the hardware cuts away, against the host's clipper and against formulas.
#include "tests/support/picture.h"

enum { SIZE = 120 };

static double pixel_of(const json_t *vertices, size_t index, size_t axis) {
    return element_at(json_array_get(vertices, index % json_array_size(vertices)), "pixel", axis);
}

// How many pixels inside a convex polygon a position is, whichever way that is wound.
static double margin_in(const json_t *vertices, double x, double y) {
    double least = INFINITY;
    double most = -INFINITY;
    for (size_t i = 0; i < json_array_size(vertices); i++) {
        const Point from = {pixel_of(vertices, i, 0), pixel_of(vertices, i, 1)};
        const Point edge = {pixel_of(vertices, i + 1, 0) - from.x,
                            pixel_of(vertices, i + 1, 1) - from.y};
        const double side = (edge.x * (y - from.y) - edge.y * (x - from.x)) / hypot(edge.x, edge.y);
        least = fmin(least, side);
        most = fmax(most, side);
    }
    return fmax(least, -most);
}

TEST(the_host_polygon_covers_what_the_hardware_filled) {
    static const char *const LENSES[] = {"--far 7.5", "--far inf --api opengl --roll 40",
                                         "--far 6 --api direct3d --reversed-z --fov 100",
                                         "--far 7 --projection cabinet --height 3 --eye 0,0,5",
                                         "--far 7 --pinhole --shift 0.2,0.1"};
    for (size_t lens = 0; lens < COUNT_OF(LENSES); lens++) {
        const char *const scene = "--scene triangle --near 1.5 --size 120x120";
        json_t *report =
            run_json("frusta clip --triangle 0 --format json %s %s", scene, LENSES[lens]);
        const json_t *polygon =
            json_object_get(json_array_get(json_object_get(report, "steps"), 6), "vertices");
        assert_between(json_array_size(polygon), 4, 9);
        Picture picture = render_bare("%s %s", scene, LENSES[lens]);
        const float empty = strstr(LENSES[lens], "reversed") ? 0 : 1;
        int filled = 0;
        for (int y = 0; y < SIZE; y++) {
            for (int x = 0; x < SIZE; x++) {
                const double margin = margin_in(polygon, x + 0.5, y + 0.5);
                const bool drawn = depth_at(&picture, x, y) != empty;
                require(fabs(margin) < 0.07 || drawn == (margin > 0), "%s: pixel %d,%d is wrong",
                        LENSES[lens], x, y);
                filled += drawn;
            }
        }
        assert_true(filled > 300);
        picture_free(&picture);
        json_decref(report);
    }
}

static void check_counts(const char *options, int inside, int crossing, int culled) {
    json_t *report = run_json("frusta clip --format json --size 100x100 %s", options);
    assert_near(number_at(report, "inside"), inside, 0);
    assert_near(number_at(report, "crossing"), crossing, 0);
    assert_near(number_at(report, "culled"), culled, 0);
    json_decref(report);
}

// The cube reaches to 1 and each axis from 1 to 2.
#define CUBE "--scene cube --projection orthographic --eye 0,0,5 --target 0,0,0 --near 1 "

TEST(objects_are_counted_by_place) {
    check_counts(CUBE "--height 6 --far 9", 4, 0, 0);
    check_counts(CUBE "--height 3 --far 9", 2, 2, 0);
    check_counts(CUBE "--height 6 --far 3.5", 0, 1, 3);
    check_counts("--scene chairs --eye 0,5,40 --target 0,0,0 --far 99", 100, 0, 0);
    check_counts("--scene chairs --eye 0,5,40 --target 0,5,80 --far 99", 0, 0, 100);
}

// Green for inside, yellow for crossing and red for culled. Returns the commonest, from 0.
static int commonest_tint(const char *options) {
    // The diagram has colours too, so only the pixels that the tint changes are counted.
    Picture plain = render_bare("--layout observer --size 200x150 %s", options);
    Picture tinted = render_bare("--tint clipping --layout observer --size 200x150 %s", options);
    int counts[3] = {0, 0, 0};
    for (size_t i = 0; i < 3 * (size_t)(tinted.width * tinted.height); i += 3) {
        const unsigned char *rgb = tinted.rgb + i;
        if (memcmp(rgb, plain.rgb + i, 3) != 0) {
            counts[(rgb[0] > rgb[1]) + (rgb[0] > 1.5 * rgb[1])]++;
        }
    }
    picture_free(&plain);
    picture_free(&tinted);
    int most = 0;
    for (int i = 1; i < 3; i++) {
        most = counts[i] > counts[most] ? i : most;
    }
    assert_true(counts[most] > 50);
    return most;
}

TEST(objects_are_tinted_by_place) {
    assert_int_equal(commonest_tint(CUBE "--height 6 --far 9"), 0);
    assert_int_equal(commonest_tint(CUBE "--height 6 --far 5"), 1);
    assert_int_equal(commonest_tint(CUBE "--height 1 --far 2"), 2);
    assert_int_equal(commonest_tint("--scene chairs --eye 0,2,8 --target 0,2,9 --far 2"), 2);
    assert_int_equal(commonest_tint("--scene chairs --projection fisheye --fov 60"), 0);
    assert_int_equal(commonest_tint("--scene chairs --projection fisheye --fov 30 --yaw 180"), 2);
    assert_int_equal(commonest_tint("--scene house --projection cylindrical --hfov 90 --yaw 180"),
                     2);
}

TEST(clip_planes_and_the_box_cut_where_they_say) {
    // Far from the origin, since the device is given the planes about the model's own centre.
    Ply ply = {0};
    ply_quad(&ply, V(5000, 0, 0), V(3, 0, 0), V(0, 3, 3), GREEN);
    ply_write(&ply, "ramp.ply");
    Picture picture = render_bare(
        "ramp.ply --projection orthographic --eye 5000,0,9 --target 5000,0,0 --height 6 --near 1 "
        "--far 20 --size 120x120 --clip-box 4998,5002.5,-2,9,-9,1.5 --clip-plane -1,-1,0,5002.02 "
        "--second-clip-plane 2,0,1,-9996.01");
    for (int row = 0; row < SIZE; row++) {
        for (int column = 0; column < SIZE; column++) {
            const double x = (column + 0.5) / 20 - 3;
            const double y = 3 - (row + 0.5) / 20;
            const bool kept =
                x > -2 && x < 2.5 && y > -2 && y < 1.5 && x + y < 2.02 && 2 * x + y > -3.99;
            require(is_covered(&picture, column, row) == kept, "%g,%g is wrong", x, y);
        }
    }
    picture_free(&picture);
}

RUN_TESTS(CASE(the_host_polygon_covers_what_the_hardware_filled),
          CASE(objects_are_counted_by_place), CASE(objects_are_tinted_by_place),
          CASE(clip_planes_and_the_box_cut_where_they_say))
