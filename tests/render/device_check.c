// frusta devices --check: a sound device passes, and a planted fault does not.
#include "tests/support/picture.h"

TEST(a_sound_device_agrees_on_all_that_it_offers) {
    const bool has_d24 = device_has_d24();
    run_ok("frusta devices --check --validate >report");
    assert_int_equal(strtol(run_ok("grep -c ' agrees  ' report").out, NULL, 10), has_d24 ? 8 : 7);
    assert_int_equal(run("grep -q '24-bit depth  *not offered' report").status, has_d24);
    run_ok("grep -qF \"$(frusta devices | sed -n '1s/  --device.*//p')\" report");
}

// The report, after this edit to one shader.
static Run check_with(const char *shader, const char *edit) {
    run_ok("rm -rf all own && frusta shaders all && mkdir own && sed '%s' all/%s >own/%s && ! cmp "
           "-s all/%s own/%s",
           edit, shader, shader, shader, shader);
    const Run result = run("frusta devices --check --shaders own");
    assert_int_equal(result.status, 1);
    assert_contains(result.err, "bug ticket");
    return result;
}

TEST(a_picture_half_a_pixel_off_is_wrong) {
    const Run result = check_with(
        "mesh.vert", "s|set_clip_distances(world);|& gl_Position.x += gl_Position.w / 160;|");
    assert_contains(result.out, "perspective               WRONG");
    assert_null(strstr(result.out, "agrees"));
}

TEST(a_fault_in_one_feature_is_named) {
    const Run result = check_with(
        "mesh.vert",
        "s/set_clip_distances(world)/set_clip_distances(world * vec4(0.9, 0.9, 0.9, 1))/");
    assert_contains(result.err, "1 of 8");
    assert_contains(result.out, "clip distances            WRONG");
}

TEST(the_list_takes_no_device) {
    expect_refusal("frusta devices --device 0", 2, "Add --check");
    expect_refusal("frusta devices --check --device 99", 2, "frusta devices");
}

RUN_TESTS(CASE(a_sound_device_agrees_on_all_that_it_offers),
          CASE(a_picture_half_a_pixel_off_is_wrong), CASE(a_fault_in_one_feature_is_named),
          CASE(the_list_takes_no_device))
