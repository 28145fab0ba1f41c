// Pictures for other people's pages: restored views, themes, transparency and animation.
#include "tests/support/picture.h"

#include <stb_image.h>

TEST(the_version_1_file_opens_whole) {
    const char *const path = SOURCE_FOLDER "/tests/data/view-version-1.json";
    assert_string_equal(run_ok("frusta '%s' --save-view again.json", path).err, "");
    assert_same_picture(
        render("--scene house --eye 9,4,12 --target 0,1.5,0 --roll 5 --hfov 70 --shift 0.1,0 "
               "--near 0.5 --far inf --api direct3d --reversed-z --size 480x270 --point 1,1,1 "
               "--clip-plane -1,0,0,2 --layout split --vary projection=perspective,two-point "
               "--observer 60,25 --theme light --msaa 1"),
        render("'%s'", path));
}

TEST(a_png_carries_its_view) {
    Picture first = render("--scene car --rotate 30,0,0 --layout split --size 400x200 --fov 33");
    run_ok("mv picture.png first.png && convert first.png -strip stripped.png");
    assert_same_picture(first, render("first.png"));
    expect_refusal("frusta render stripped.png -o a.png", 1, "stripped.png");
}

TEST(the_themes_are_dark_and_light) {
    Picture dark = render("--scene cube --size 160x90 --layout observer");
    Picture light = render("--scene cube --size 160x90 --layout observer --theme light");
    assert_between(pixel_at(&dark, 155, 85)[1], 0, 70);
    assert_between(pixel_at(&light, 155, 85)[1], 200, 255);
    picture_free(&dark);
    picture_free(&light);
}

TEST(a_clear_background_leaves_the_object_opaque) {
    static const char *const KINDS[] = {"perspective", "fisheye --fov 90",
                                        "perspective --f-stop 8"};
    Ply ply = {0};
    ply_marker(&ply, V(0, 0, 0), 1, RED);
    ply_write(&ply, "ball.ply");
    for (size_t i = 0; i < COUNT_OF(KINDS); i++) {
        run_ok("frusta render ball.ply --validate --transparent --size 200x200 --distance 6 "
               "--projection %s -o clear.png",
               KINDS[i]);
        int width = 0;
        int height = 0;
        unsigned char *rgba = stbi_load("clear.png", &width, &height, NULL, 4);
        assert_non_null(rgba);
        assert_int_equal(rgba[4 * (100 * 200 + 100) + 3], 255);
        assert_int_equal(rgba[4 * (100 * 200 + 180) + 3], 0);
        stbi_image_free(rgba);
    }
}

TEST(a_larger_figure_is_the_same_figure) {
    const char *const figure = "--scene cube --layout observer --msaa 1";
    Picture small = render("%s --size 1280x720", figure);
    run_ok("frusta render %s --size 2560x1440 -o large.png && "
           "convert large.png -scale 50%% halved.png",
           figure);
    Picture halved = picture_load("halved.png");
    assert_near(picture_difference(&small, &halved, 90), 0, 0.002);
    picture_free(&small);
    picture_free(&halved);
}

TEST(an_animation_runs_evenly_from_end_to_end) {
    const char *const common = "--scene cube --size 160x90";
    run_ok("frusta render --validate %s --animate orbit=0,0..90,0 --frames 3 -o turn.png", common);
    assert_string_equal(run_ok("ls turn*").out, "turn-0001.png\nturn-0002.png\nturn-0003.png\n");
    Picture middle = picture_load("turn-0002.png");
    Picture expected = render("%s --orbit 45,0", common);
    assert_near(picture_difference(&middle, &expected, 8), 0, 0.002);
    picture_free(&middle);
    picture_free(&expected);

    run_ok("frusta render %s --animate stage=world..image --frames 2 -o morph.png", common);
    assert_true(file_exists("morph-0002.png"));
    expect_refusal("frusta render --animate near=1..500 --far 100 -o bad.png", 2, "far");
    assert_false(file_exists("bad-0001.png"));
}

RUN_TESTS(CASE(the_version_1_file_opens_whole), CASE(a_png_carries_its_view),
          CASE(the_themes_are_dark_and_light), CASE(a_clear_background_leaves_the_object_opaque),
          CASE(a_larger_figure_is_the_same_figure), CASE(an_animation_runs_evenly_from_end_to_end))
