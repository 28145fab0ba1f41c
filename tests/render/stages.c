// The timeline as it is drawn.
#include "tests/support/picture.h"

#define CAMERA "--eye 0,0,0 --target 0,0,-5 --fov 60 --near 2 --far 9 "

enum { STOPS = 9 };

// A strip lies along the axis behind the eye. Once w has any say, it would be thrown through
// infinity, and come back from beyond the green card.
static Picture render_timeline(unsigned strip_color) {
    Ply ply = {0};
    ply_quad(&ply, V(0, 0, 3.5), V(0, 0, 3.4), V(0, 0.5, 0), strip_color);
    ply_quad(&ply, V(0, 0, -5), V(1.5, 0, 0), V(0, 1.5, 0), GREEN);
    ply_write(&ply, "scene.ply");
    return render_bare("scene.ply " CAMERA
                       "--size 1440x160 --vary stage=3,4.1,4.3,4.6,4.9,5,5.4,6.7,9");
}

TEST(what_is_behind_the_eye_never_streaks) {
    // Wherever the strip is drawn, its colour shows.
    Picture timelines[] = {render_timeline(RED), render_timeline(BLUE)};
    for (int i = 0; i < STOPS; i++) {
        Picture red = picture_tile(&timelines[0], i, STOPS);
        Picture blue = picture_tile(&timelines[1], i, STOPS);
        const double shown = picture_difference(&red, &blue, 0);
        require((shown > 0) == (i == 0), "the strip fills %g of tile %d", shown, i);
        require(find_patch(&red, 1, whole(&red)).count > 20, "tile %d has no card", i);
        picture_free(&red);
        picture_free(&blue);
    }
    picture_free(&timelines[0]);
    picture_free(&timelines[1]);
}

TEST(the_image_stage_is_the_cameras_picture) {
    // Green fills the camera's picture. Red, at a quarter of the width and height from its top
    // left, must hide the blue that lies behind it.
    static const char *const LENSES[] = {"", "--api opengl --reversed-z", "--api direct3d"};
    const double top = tan(PI / 6);
    Ply ply = {0};
    ply_quad(&ply, V(0, 0, -8), V(20, 0, 0), V(0, 20, 0), GREEN);
    ply_quad(&ply, V(-2 * top, 1.5 * top, -3), V(0.3, 0, 0), V(0, 0.3, 0), RED);
    ply_quad(&ply, V(-4 * top, 3 * top, -6), V(0.3, 0, 0), V(0, 0.3, 0), BLUE);
    ply_write(&ply, "scene.ply");
    for (size_t i = 0; i < COUNT_OF(LENSES); i++) {
        Picture picture =
            render_bare("scene.ply " CAMERA "--size 320x240 --stage image %s", LENSES[i]);
        const Rect frame = find_patch(&picture, 1, whole(&picture)).bounds;
        const Patch red = find_patch(&picture, 0, whole(&picture));
        assert_near(frame.width / frame.height, 4.0 / 3, 0.03);
        assert_near((red.centre.x - frame.x) / frame.width, 0.25, 0.015);
        assert_near((red.centre.y - frame.y) / frame.height, 0.25, 0.015);
        assert_near(red.bounds.height / frame.height, 0.1 / top, 0.015);
        assert_int_equal(find_patch(&picture, 2, whole(&picture)).count, 0);
        picture_free(&picture);
    }
}

static Point observed_marker(Vec3 marker, const char *options) {
    Ply ply = {0};
    ply_marker(&ply, marker, 0.5, RED);
    ply_write(&ply, "marker.ply");
    Picture picture = render_bare(
        "marker.ply --eye 0,0,0 --fov 60 --near 2 --far 9 --size 400x300 --layout observer %s",
        options);
    const Patch patch = find_patch(&picture, 0, whole(&picture));
    picture_free(&picture);
    return patch.centre;
}

// For the lowered camera v is (0, 0.8, -0.6), so the first two markers are 1 above a target 5 away.
TEST(a_moved_world_depends_only_on_camera_coordinates) {
    const Point level = observed_marker(V(0, 1, -5), "--target 0,0,-5 --move-world");
    const Point lowered = observed_marker(V(0, -2.2, -4.6), "--target 0,-3,-4 --move-world");
    const Point elsewhere = observed_marker(V(0, -3, -4), "--target 0,-3,-4 --move-world");
    assert_near(lowered.x, level.x, 1);
    assert_near(lowered.y, level.y, 1);
    assert_true(elsewhere.y > level.y + 5);
}

RUN_TESTS(CASE(a_moved_world_depends_only_on_camera_coordinates),
          CASE(what_is_behind_the_eye_never_streaks), CASE(the_image_stage_is_the_cameras_picture))
