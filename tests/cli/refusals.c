#include "tests/support/shell.h"

static const struct {
    const char *options, *cause;
} BAD_VIEWS[] = {
    {"--near 0", "near above 0"},
    {"--near -1", "near above 0"},
    {"--near 5 --far 5", "greater than --near"},
    {"--fov 0", "below 180"},
    {"--fov 180", "below 180"},
    {"--hfov 200", "--projection fisheye"},
    {"--projection fisheye --fov 361", "up to 360"},
    {"--eye 1,2,3 --target 1,2,3", "eye is on the target"},
    {"--eye nan,0,0", "finite"},
    {"--eye 1,2", "X,Y,Z"},
    {"--eye 0,5,0 --target 0,0,0 --up 0,1,0", "parallel to the view direction"},
    {"--up 0,0,0", "no length"},
    {"--fvo 60", "Did you mean --fov?"},
    {"--reverse-z", "Did you mean --reversed-z?"},
    {"--fov", "needs a value"},
    {"--fov 50 --fov 60", "twice"},
    {"--api vulcan", "Did you mean 'vulkan'?"},
    {"--scene hous", "Did you mean 'house'?"},
    {"--projection orthographic --far inf", "finite --far"},
    {"--bounds 1,-1,0,1", "left below right"},
    {"--viewport 1000,0,400,100", "inside the 1280x720 image"},
    {"--size 0x10", "whole number of pixels"},
    {"--fov 60 --focal-length 50", "set the same thing"},
    {"--bounds -1,1,-1,1 --aspect 2", "set the same thing"},
    {"--eye 1,1,1 --vrp 0,0,0", "set the same thing"},
    {"--projection cabinet --oblique-ratio 1", "--projection oblique"},
    {"--projection orthographic --prp 1,1,0", "parallel to that plane"},
    {"--vpn 0,1,0 --vup 0,2,0", "parallel to the view direction"},
    {"--intrinsics 0,500,1,1", "FX and FY above 0"},
    {"--projection fisheye --bounds -1,1,-1,1", "no view plane"},
    {"--focal-length 50 --f-stop 2 --focus 0.01", "greater --focus"},
    {"--vary fov", "KEY=A,B,C"},
    {"--vary fvo=1,2", "Did you mean 'fov'?"},
    {"--vary fov=30,190", "for fov 190"},
    {"--vary fov=30,60 --focal-length 50", "set the same thing"},
    {"--vary yaw=1,2,3,4,5,6,7,8,9 --vary roll=1,2,3,4,5,6,7,8", "72 tiles"},
    {"--vary yaw=1 --vary roll=1 --vary pitch=1", "more than twice"},
    {"--vary fov=30,60,90 --wipe 0.5", "two values"},
    {"--vary fov=30,60 --layout quad", "Keep one"},
    {"a.obj --scene cube", "Keep one"},
};

TEST(a_bad_view_exits_with_2_and_writes_nothing) {
    char command[256];
    for (size_t i = 0; i < COUNT_OF(BAD_VIEWS); i++) {
        snprintf(command, sizeof command, "frusta %s %s", i % 2 ? "matrices" : "render -o out.png",
                 BAD_VIEWS[i].options);
        expect_refusal(command, 2, BAD_VIEWS[i].cause);
    }
    assert_string_equal(run_ok("ls").out, "");
}

TEST(a_bad_command_exits_with_2) {
    expect_refusal("frusta rendr", 2, "Did you mean 'frusta render'?");
    expect_refusal("frusta render", 2, "-o OUT.png");
    expect_refusal("frusta render -o out.jpg", 2, ".png");
    expect_refusal("frusta render -o out.png --msaa 2", 2, "1 or 4");
    expect_refusal("frusta render -o out.png --device 99", 2, "frusta devices");
    expect_refusal("frusta render -o out.png --size 100000x10", 2, "limit");
    expect_refusal("frusta matrices --msaa 4", 2, "another command");
    assert_string_equal(run_ok("ls").out, "");
}

TEST(a_bad_model_exits_with_1) {
    run_ok(": >empty.obj; mkdir folder.obj; echo '# nothing here' >faceless.obj");
    write_file("junk.glb", "this is not a model");
    write_file("nan.obj", "v 0 0 0\nv 1 nan 0\nv 0 1 0\nf 1 2 3\n");
    write_file("index.ply", "ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\n"
                            "property float y\nproperty float z\nelement face 1\n"
                            "property list uchar int vertex_indices\nend_header\n"
                            "0 0 0\n1 0 0\n0 1 0\n3 0 1 9\n");
    expect_refusal("frusta render missing.obj -o out.png", 1, "No such file");
    expect_refusal("frusta render empty.obj -o out.png", 1, "is empty");
    expect_refusal("frusta render folder.obj -o out.png", 1, "not an ordinary file");
    expect_refusal("frusta render faceless.obj -o out.png", 1, "faceless.obj");
    expect_refusal("frusta render junk.glb -o out.png", 1, "Export it again");
    expect_refusal("frusta render nan.obj -o out.png", 1, "finite");
    expect_refusal("frusta render index.ply -o out.png", 1, "does not exist");
    assert_false(file_exists("out.png"));
}

TEST(no_driver_and_no_display_are_explained) {
    needs_linux("Windows has other drivers, and always a display");
    const char *const no_driver = "VK_DRIVER_FILES=none.json VK_ICD_FILENAMES=none.json";
    char command[256];
    snprintf(command, sizeof command, "%s frusta render -o out.png", no_driver);
    expect_refusal(command, 1, "mesa-vulkan-drivers");
    assert_contains(run_ok("%s frusta matrices", no_driver).out, "M_z");
    expect_refusal("env -u DISPLAY -u WAYLAND_DISPLAY frusta", 1, "frusta render");
    assert_string_equal(run_ok("ls").out, "");
}

TEST(a_failed_write_leaves_the_old_file) {
    write_file("out.png", "old");
    expect_refusal("frusta render --size 64x64 -o out.png --depth-output nowhere/d.pfm", 1,
                   "nowhere/d.pfm");
    expect_refusal("frusta render --size 64x64 -o /dev/full", 1, "cannot write");
    // Without a device, since software drivers die of SIGBUS under a limit on file size.
    expect_refusal("trap '' XFSZ; ulimit -f 2; frusta shaders glsl", 1, "cannot write");
    assert_string_equal(run_ok("find glsl -name '*.tmp' -o -size 1024c; rm -r glsl").out, "");
    expect_refusal("frusta matrices >/dev/full", 1, "standard output");
    assert_string_equal(run_ok("ls; cat out.png").out, "out.png\nold");
}

TEST(an_option_without_effect_gets_a_warning) {
    assert_contains(run_ok("frusta matrices --height 3").err, "--height has no effect");
    assert_string_equal(run_ok("frusta matrices --height 3 --vary projection=perspective,top").err,
                        "");
}

TEST(an_option_that_a_command_or_its_output_ignores_gets_a_warning) {
    static const char *const UNUSED[][2] = {
        {"trace --point 0,0,0 --notation opengl", "--notation"},
        {"trace --point 0,0,0 --stage ndc", "--stage"},
        {"trace --point 0,0,0 --shaders mine", "without --gpu"},
        {"matrices --sensor aps-c", "--sensor"},
        {"matrices --fit crop", "--fit"},
        {"matrices --keep-size", "--keep-size"},
        {"clip --fog", "--fog"},
        {"matrices --mistake winding", "--mistake"},
        {"matrices --api direct3d --vary api=vulkan,opengl", "--api"},
        {"render --size 8x8 --stage ndc --fog -o a.png", "--fog"},
        {"render --size 8x8 --layout observer --show depth -o a.png", "--show"},
        {"render --size 8x8 --bare --vanishing -o a.png", "--vanishing"},
        {"render --size 8x8 --hidden removed -o a.png", "--hidden"},
        {"render --size 8x8 --rays -o a.png", "--rays"},
        {"render --size 8x8 --msaa 1 -o a.svg", "--msaa"}};
    static const char *const USED[] = {
        "matrices --notation opengl --sensor aps-c --focal-length 50",
        "matrices --sensor aps-c --vary focal-length=24,50 --keep-size",
        "matrices --vary projection=perspective,fisheye --keep-size",
        "trace --point 0,0,0 --notation opengl --save-view a.json",
        "render --size 8x8 --hidden removed --layout split --rays --notation phigs -o a.svg",
        ("render --size 8x8 --sensor aps-c --keep-size --animate focal-length=24..50 --frames 1 -o "
         "a.png")};
    for (size_t i = 0; i < COUNT_OF(UNUSED); i++) {
        const Run result = run_ok("frusta %s --scene cube", UNUSED[i][0]);
        assert_contains(result.err, "has no effect");
        assert_contains(result.err, UNUSED[i][1]);
    }
    for (size_t i = 0; i < COUNT_OF(USED); i++) {
        assert_null(strstr(run_ok("frusta %s --scene cube", USED[i]).err, "no effect"));
    }
}

RUN_TESTS(CASE(an_option_that_a_command_or_its_output_ignores_gets_a_warning),
          CASE(a_bad_view_exits_with_2_and_writes_nothing), CASE(a_bad_command_exits_with_2),
          CASE(a_bad_model_exits_with_1), CASE(no_driver_and_no_display_are_explained),
          CASE(a_failed_write_leaves_the_old_file), CASE(an_option_without_effect_gets_a_warning))
