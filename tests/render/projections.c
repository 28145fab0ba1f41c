// Lengths, angles and blur, measured in rendered images.
#include "tests/support/picture.h"

static Point centre_of(const Picture *picture, int channel, Rect within) {
    const Patch patch = find_patch(picture, channel, within);
    require(patch.count > 0, "channel %d is nowhere in the picture", channel);
    return patch.centre;
}

TEST(unit_steps_are_foreshortened_as_each_drawing_says) {
    static const struct {
        const char *options;
        double lengths[3], z_angle;
    } DRAWINGS[] = {{"isometric", {0.8165, 0.8165, 0.8165}, -150},
                    {"cavalier", {1, 1, 1}, -135},
                    {"cabinet --oblique-angle 30", {1, 1, 0.5}, -150},
                    {"oblique --oblique-ratio 0.7 --oblique-angle 120", {1, 1, 0.7}, -60}};
    Ply ply = {0};
    ply_marker(&ply, V(1, 0, 0), 0.1013, RED);
    ply_marker(&ply, V(0, 1, 0), 0.1013, GREEN);
    ply_marker(&ply, V(0, 0, 1), 0.1013, BLUE);
    ply_write(&ply, "axes.ply");
    for (size_t i = 0; i < COUNT_OF(DRAWINGS); i++) {
        Picture picture =
            render_bare("axes.ply --target 0,0,0 --height 2.5 --size 500x500 --projection %s",
                        DRAWINGS[i].options);
        Point at = {0, 0};
        for (int axis = 0; axis < 3; axis++) {
            at = centre_of(&picture, axis, whole(&picture));
            assert_near(hypot(at.x - 250, at.y - 250) / 200, DRAWINGS[i].lengths[axis], 0.002);
        }
        assert_near(to_degrees(atan2(250 - at.y, at.x - 250)), DRAWINGS[i].z_angle, 0.3);
        picture_free(&picture);
    }
}

TEST(parallel_lines_meet_at_the_stated_vanishing_point) {
    Ply ply = {0};
    ply_quad(&ply, V(-1, -1, -5), V(0.08, 0, 0), V(0, 0, -6), RED);
    ply_quad(&ply, V(1.5, -1, -5), V(0.08, 0, 0), V(0, 0, -6), GREEN);
    ply_write(&ply, "rails.ply");
    const char *const view = "rails.ply --eye 0,0,3 --target 0.5,-0.8,0 --fov 60 --size 600x400";
    Picture picture = render_bare("%s", view);
    double slopes[2];
    double offsets[2];
    for (int rail = 0; rail < 2; rail++) {
        const Point low = centre_of(&picture, rail, (Rect){0, 220, 600, 10});
        const Point high = centre_of(&picture, rail, (Rect){0, 145, 600, 10});
        slopes[rail] = (low.x - high.x) / (low.y - high.y);
        offsets[rail] = low.x - slopes[rail] * low.y;
    }
    const double y = (offsets[1] - offsets[0]) / (slopes[0] - slopes[1]);
    json_t *json = run_json("frusta matrices %s --format json", view);
    const json_t *stated = json_array_get(json_object_get(json, "vanishing_points"), 2);
    assert_near(json_number_value(json_array_get(stated, 0)), offsets[0] + slopes[0] * y, 1);
    assert_near(json_number_value(json_array_get(stated, 1)), y, 1);

    // The guides put a blue ring there.
    Picture guided = render("%s --vanishing", view);
    const unsigned char *ring = pixel_at(&guided, (int)(offsets[0] + slopes[0] * y), (int)y - 5);
    assert_true(ring[2] > 180 && ring[0] < 120);
    json_decref(json);
    picture_free(&picture);
    picture_free(&guided);
}

TEST(the_subject_keeps_its_size_while_the_background_grows) {
    Ply ply = {0};
    ply_quad(&ply, V(0, -0.6, 0), V(0.5, 0, 0), V(0, 0.5, 0), RED);
    ply_quad(&ply, V(0, 0.6, -4), V(0.5, 0, 0), V(0, 0.5, 0), GREEN);
    ply_write(&ply, "cards.ply");
    const struct {
        const char *options;
        double distances[3];
    } series[] = {{"--vary dolly-zoom=0,0.75,1", {2, 8, INFINITY}},
                  {"--keep-size --vary fov=90,40,10", {2, 2 / tan(PI / 9), 2 / tan(PI / 36)}}};
    for (size_t i = 0; i < COUNT_OF(series); i++) {
        Picture picture = render_bare(
            "cards.ply --eye 0,0,2 --target 0,0,0 --fov 90 --size 600x400 %s", series[i].options);
        for (int tile = 0; tile < 3; tile++) {
            const Rect rect = {200 * tile, 0, 200, 400};
            assert_near(find_patch(&picture, 0, rect).bounds.width, 100, 0);
            assert_near(find_patch(&picture, 1, rect).bounds.width,
                        100 / (1 + 4 / series[i].distances[tile]), 1);
        }
        picture_free(&picture);
    }
}

TEST(fit_and_the_pinhole_move_a_square_as_they_should) {
    Ply ply = {0};
    ply_quad(&ply, V(0.2, 0.2, 0), V(0.2, 0, 0), V(0, 0.2, 0), RED);
    ply_write(&ply, "square.ply");
    Picture picture =
        render_bare("square.ply --eye 0,0,1 --target 0,0,0 --fov 90 --aspect 1 "
                    "--size 600x200 --vary fit=letterbox,crop,stretch --vary pinhole=off,on");
    const Point sizes[] = {{20, 20}, {40, 40}, {40, 20}};
    for (int i = 0; i < 6; i++) {
        const int row = i / 3;
        const Rect tile = {200 * (i % 3), 100 * row, 200, 100};
        const Point size = sizes[i % 3];
        const Rect expected = {tile.x + 100 - row * size.x, tile.y + 50 - !row * size.y, size.x,
                               size.y};
        const Rect found = find_patch(&picture, 0, tile).bounds;
        assert_memory_equal(&found, &expected, sizeof found);
    }
    picture_free(&picture);
}

TEST(a_wipe_shows_each_picture_on_its_own_side) {
    const char *const common = "--scene house --size 200x100";
    Picture wipe = render_bare("%s --vary projection=perspective,orthographic --wipe 0.45", common);
    Picture sides[] = {render_bare("%s", common),
                       render_bare("%s --projection orthographic", common)};
    assert_true(picture_difference(&sides[0], &sides[1], 0) > 0.02);
    for (int i = 0; i < 200 * 100; i++) {
        assert_memory_equal(pixel_at(&wipe, i % 200, i / 200),
                            pixel_at(&sides[i % 200 >= 90], i % 200, i / 200), 3);
    }
    picture_free(&wipe);
    picture_free(&sides[0]);
    picture_free(&sides[1]);
}

TEST(sixty_four_tiles_each_get_their_value) {
    Ply ply = {0};
    ply_quad(&ply, V(0, 0, 0), V(1, 0, 0), V(0, 1, 0), RED);
    ply_write(&ply, "square.ply");
    Picture picture =
        render_bare("square.ply --projection front --size 480x480 --vary "
                    "height=3,4,5,6,7.5,10,12,15 --vary roll=0,90,180,270,0,90,180,270");
    static const double HEIGHTS[] = {3, 4, 5, 6, 7.5, 10, 12, 15};
    for (int i = 0; i < 64; i++) {
        const int row = i / 8;
        assert_near(find_patch(&picture, 0, (Rect){60 * (i % 8), 60 * row, 60, 60}).bounds.width,
                    120 / HEIGHTS[i % 8], 0);
    }
    picture_free(&picture);
}

// The width of the disc whose blur has this spread. A disc of diameter d has variance d^2 / 16.
static double blur_width(const Picture *picture, int channel, int y) {
    double total = 0;
    double moments[2] = {0, 0};
    for (int x = 1; x < picture->width; x++) {
        const double step = pixel_at(picture, x, y)[channel] - pixel_at(picture, x - 1, y)[channel];
        const double weight = abs(x - picture->width / 2) < 40 ? step : 0;
        total += weight;
        moments[0] += weight * x;
        moments[1] += weight * x * x;
    }
    return 4 * sqrt(fmax(moments[1] / total - pow(moments[0] / total, 2), 0));
}

TEST(blur_is_as_wide_as_the_circle_of_confusion) {
    // Three edges down the middle: before, at and behind the focus.
    const double depths[] = {0.6, 1, 3};
    Ply ply = {0};
    for (int i = 0; i < 3; i++) {
        const double d = depths[i];
        ply_quad(&ply, V(-0.3 * d, (1 - i) * 0.13 * d, -d), V(0.3 * d, 0, 0), V(0, 0.05 * d, 0),
                 RED);
    }
    ply_write(&ply, "edges.ply");
    Picture picture =
        render_bare("edges.ply --eye 0,0,0 --target 0,0,-1 --near 0.1 --focal-length 50 "
                    "--f-stop 1 --focus 1 --size 360x200");
    for (int i = 0; i < 3; i++) {
        const double focal = 0.05;
        const double circle = focal * focal * fabs(depths[i] - 1) / (depths[i] * (1 - focal));
        const double pixels = circle / 0.036 * 360;
        assert_near(blur_width(&picture, 0, 35 + 65 * i), pixels, 0.06 * pixels + 0.3);
    }
    picture_free(&picture);
}

TEST(blur_stays_inside_the_viewport) {
    static const char VIEW[] = "--scene figure --size 240x120 --viewport 60,0,120,120";
    Picture sharp = render("%s", VIEW);
    Picture blurred = render("%s --f-stop 0.5 --focus 0.3", VIEW);
    assert_between(picture_difference(&sharp, &blurred, 8), 0.01, 0.5);
    const size_t bar_bytes = (size_t)3 * 60;
    for (int y = 0; y < 120; y++) {
        assert_memory_equal(pixel_at(&blurred, 0, y), pixel_at(&sharp, 0, y), bar_bytes);
        assert_memory_equal(pixel_at(&blurred, 180, y), pixel_at(&sharp, 180, y), bar_bytes);
    }
    picture_free(&sharp);
    picture_free(&blurred);
}

TEST(fog_hides_the_far_plane_and_spares_the_near) {
    Ply ply = {0};
    ply_quad(&ply, V(-0.3, 0, -1.1), V(0.1, 0, 0), V(0, 0.1, 0), RED);
    ply_quad(&ply, V(2, 0, -9.8), V(1, 0, 0), V(0, 1, 0), GREEN);
    ply_write(&ply, "cards.ply");
    Picture picture = render_bare(
        "cards.ply --eye 0,0,0 --target 0,0,-1 --near 1 --far 10 --size 200x100 --vary fog=off,on");
    const Rect clear = {0, 0, 100, 100};
    const Rect foggy = {100, 0, 100, 100};
    assert_between(find_patch(&picture, 1, clear).count, 100, 10000);
    assert_int_equal(find_patch(&picture, 1, foggy).count, 0);
    assert_int_equal(find_patch(&picture, 0, foggy).count, find_patch(&picture, 0, clear).count);
    picture_free(&picture);
}

RUN_TESTS(CASE(unit_steps_are_foreshortened_as_each_drawing_says),
          CASE(parallel_lines_meet_at_the_stated_vanishing_point),
          CASE(the_subject_keeps_its_size_while_the_background_grows),
          CASE(fit_and_the_pinhole_move_a_square_as_they_should),
          CASE(a_wipe_shows_each_picture_on_its_own_side),
          CASE(sixty_four_tiles_each_get_their_value),
          CASE(blur_is_as_wide_as_the_circle_of_confusion), CASE(blur_stays_inside_the_viewport),
          CASE(fog_hides_the_far_plane_and_spares_the_near))
