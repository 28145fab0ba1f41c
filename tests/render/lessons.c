// The built-in lessons, and a lecturer's own.
#include "tests/support/picture.h"

#define SMALL "--size 720x400 --msaa 1"

// Every step must make a camera. Drawing each lesson's last keeps the test quick.
TEST(every_lesson_opens_at_every_step) {
    Run names = run_ok("frusta lessons | cut -d' ' -f1");
    char *rest = NULL;
    size_t count = 0;
    for (char *name = strtok_r(names.out, "\n", &rest); name; name = strtok_r(NULL, "\n", &rest)) {
        json_t *lesson = run_json("cat '%s'/lessons/[0-9][0-9]-%s.json", SOURCE_FOLDER, name);
        const size_t steps = json_array_size(json_object_get(lesson, "steps"));
        json_decref(lesson);
        for (size_t step = 1; step <= steps; step++) {
            const Run result =
                run_ok("frusta render --validate --lesson %s --step %zu " SMALL " %s", name, step,
                       step < steps ? "--save-view a.json" : "-o a.png");
            assert_string_equal(result.err, "");
        }
        count++;
    }
    assert_in_range(count, 14, 99);
}

TEST(every_mistake_in_the_gallery_shows) {
    for (int step = 1; step <= 7; step++) {
        const char *const common = "--lesson mistakes --bare --msaa 1 --size 320x180";
        Picture wrong = render("%s --step %d", common, step);
        Picture right = render("%s --step %d --mistake none", common, step);
        const double share = picture_difference(&wrong, &right, 20);
        require(share > 0.01, "step %d changes only %g of the picture", step, share);
        picture_free(&wrong);
        picture_free(&right);
    }
}

TEST(a_lecturer_writes_one_from_saved_views) {
    run_ok("mkdir talk && frusta --scene cube --fov 20 --save-view talk/narrow.json");
    write_file("talk/mine.json",
               "{\"frusta\": \"lesson\", \"version\": 1, \"title\": \"100%%s mine\", "
               "\"view\": {\"roll\": 10}, \"steps\": [{\"text\": \"First.\"}, "
               "{\"text\": \"Second.\", \"view\": \"narrow.json\", \"controls\": [\"fov\"]}]}");
    Picture step = render("--lesson talk/mine.json --step 2 --size 160x90");
    Picture expected = render("--scene cube --fov 20 --roll 10 --size 160x90");
    assert_same_picture(expected, step);

    expect_refusal("frusta render --lesson talk/mine.json --step 3 -o a.png", 2, "no step 3");
    expect_refusal("frusta render --lesson cliping -o a.png", 2, "Did you mean 'clipping'?");
    run_ok("sed -i s/fov/zoom/ talk/mine.json");
    expect_refusal("frusta render --lesson talk/mine.json -o a.png", 1, "no control \"zoom\"");
}

RUN_TESTS(CASE(every_lesson_opens_at_every_step), CASE(every_mistake_in_the_gallery_shows),
          CASE(a_lecturer_writes_one_from_saved_views))
