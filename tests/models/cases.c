// The small models of tests/data/models, each against what expected.json says of it.
#include "tests/support/picture.h"
#include "tests/support/shell.h"

#define FOLDER SOURCE_FOLDER "/tests/data/models/"

static void check_centre(const char *name) {
    Picture picture = render_bare("'" FOLDER "%s' --projection front --size 65x65", name);
    const unsigned char *pixel = pixel_at(&picture, 32, 32);
    require(pixel[1] > 150 && pixel[0] + pixel[2] < 20, "%s is not green", name);
    picture_free(&picture);
}

static void check_report(const char *name, const json_t *expected) {
    const bool of_camera =
        json_object_get(expected, "camera_window") || json_object_get(expected, "camera_kind");
    json_t *report = run_json("frusta matrices '" FOLDER "%s' %s --format json", name,
                              of_camera ? "--camera 0 --size 100x100" : "");
    if (json_object_get(expected, "target")) {
        require(vec3_distance(vec3_at(report, "target"), vec3_at(expected, "target")) < 1e-4,
                "%s is not where it should be", name);
    } else if (json_object_get(expected, "upright")) {
        // The view matrix's first row is the camera's right, and its second is its up.
        const json_t *view = json_object_get(report, "view");
        assert_near(json_number_value(json_array_get(json_array_get(view, 0), 2)), 0, 1e-6);
        assert_between(json_number_value(json_array_get(json_array_get(view, 1), 2)), 0.9, 1);
    } else if (json_object_get(expected, "camera_kind")) {
        assert_string_equal(string_at(report, "kind"), string_at(expected, "camera_kind"));
    } else {
        for (size_t i = 0; i < 4; i++) {
            assert_near(element_at(report, "window", i), element_at(expected, "camera_window", i),
                        1e-6);
        }
    }
    json_decref(report);
}

TEST(each_gives_its_expected_result) {
    json_t *cases = run_json("cat '" FOLDER "expected.json'");
    assert_true(json_object_size(cases) > 0);
    const char *name = NULL;
    json_t *expected = NULL;
    json_object_foreach(cases, name, expected) {
        if (json_object_get(expected, "centre")) {
            check_centre(name);
        } else if (json_object_get(expected, "refusal")) {
            assert_contains(run("frusta matrices '" FOLDER "%s'", name).err,
                            string_at(expected, "refusal"));
        } else {
            check_report(name, expected);
        }
    }
    json_decref(cases);
}

TEST(a_saved_view_keeps_its_own_up) {
    run_ok("cp '" FOLDER "z-up.3mf' a.3mf");
    write_file("old.json", "{\"frusta\": \"view\", \"version\": 1, \"model\": \"a.3mf\"}");
    assert_same_picture(render("a.3mf --up 0,1,0 --size 64x64"), render("old.json --size 64x64"));
    assert_same_picture(render("a.3mf --up 0,0,1 --size 64x64"),
                        render("a.3mf --size 64x64 --save-view new.json"));
    assert_same_picture(render("a.3mf --up 0,0,1 --size 64x64"), render("new.json"));
    // An up that nobody typed is no reason to refuse a look along it.
    run_ok("frusta matrices a.3mf --eye 0,0,9 --target 0,0,0");
}

RUN_TESTS(CASE(each_gives_its_expected_result), CASE(a_saved_view_keeps_its_own_up))
