// Taking the course in the window, and writing a lesson there.
#include "tests/support/desktop.h"

#define PROGRESS "\"$XDG_CONFIG_HOME\"/frusta/progress.json"

static void type_into(AppWindow *window, const char *control, const char *text) {
    window_settle(window);
    window_do(window, "<%s> sleep 0.3 click 1 sleep 0.7 key ctrl+a type --delay 40 -- '%s'",
              control, text);
    window_do(window, "key Return");
}

static double saved_element(AppWindow *window, const char *key, size_t index) {
    json_t *view = window_saved_view(window);
    const double value = element_at(view, key, index);
    json_decref(view);
    return value;
}

TEST(an_answer_earns_a_tick_that_is_kept_and_a_shown_one_does_not) {
    AppWindow window = window_open("--lesson pinhole --step 3 --size 1000x640");
    window_do(&window, "<Show the answer> click 1");
    window_control("The model answer");
    window_do(&window, "<Start over> click 1");
    type_into(&window, "Your answer", "5");
    window_settle(&window);
    window_control("Not solved yet");
    type_into(&window, "Your answer", "-5");
    window_control("Right. Start over.*");
    window_settle(&window);
    assert_int_not_equal(run("test -e " PROGRESS).status, 0);
    window_do(&window, "<Start over> click 1");
    type_into(&window, "Your answer", "-10/2");
    wait_until("grep -q pinhole/predict-the-image " PROGRESS);

    // Page Down leads into the next lesson, and Page Up back to this one's last step.
    window_do(&window, "key Next");
    window_control("1 of 5");
    window_do(&window, "key Prior");
    window_control("Not solved now, but it has its tick");
    window_do(&window, "<Explore> click 1 sleep 0.5 <Learn> click 1");
    window_do(&window, "<Go on with 2.2, step 3.*> click 1");
    window_control("3 of 3");
    window_close(&window);

    window = window_open("--size 1000x640");
    window_do(&window, "<Learn> click 1");
    window_control("1 of [0-9]+ exercises solved");
    window_close(&window);
}

TEST(dragging_a_post_solves_an_exercise_and_is_one_step_to_undo) {
    AppWindow window = window_open("--lesson orthographic --step 3 --size 1280x720");
    window_settle(&window);
    // They stand at 16 and 32, so half of the way between them takes the first to 8.
    const double apart = window_control("post_2 handle").x - window_control("post_1 handle").x;
    window_do(
        &window,
        "<post_1 handle> sleep 0.3 mousedown 1 ~ -20 0 sleep 0.2 ~ %.0f 0 sleep 0.3 mouseup 1",
        20 - apart / 2);
    window_control(".* Solved");
    assert_near(saved_element(&window, "posts", 0), 8, 0.2);
    assert_near(saved_element(&window, "posts", 1), 32, 0);
    window_do(&window, "key ctrl+z");
    assert_near(saved_element(&window, "posts", 0), 16, 0);
    window_close(&window);
}

TEST(the_entry_that_is_asked_for_is_hidden_until_it_is_found) {
    AppWindow window = window_open("--lesson camera-frame --step 4 --size 1280x720");
    window_control("R 2 0 blank");
    type_into(&window, "Your answer", "0.6");
    window_control("R 2 0");
    window_close(&window);
}

TEST(a_lesson_is_written_from_the_window_and_reloads_on_save) {
    AppWindow window = window_open("--fov 33 --size 900x600");
    window_settle(&window);
    window_do(&window, "key ctrl+l");
    window_control("Add the step");
    window_do(&window, "sleep 0.7 type --delay 40 'Narrow, 100%%.'");
    window_do(&window, "key Return");
    wait_until("test -e frusta-lesson-001.json");
    window_close(&window);
    json_t *lesson = run_json("cat frusta-lesson-001.json");
    assert_string_equal(string_at(json_array_get(json_object_get(lesson, "steps"), 0), "text"),
                        "Narrow, 100%.");
    json_decref(lesson);

    window = window_open("--lesson frusta-lesson-001.json");
    window_control("FOV");
    run_ok("sed -i 's/\"fov\": 33/\"fov\": 33,,/' frusta-lesson-001.json");
    wait_until("grep -q 'not valid JSON' window.log");
    window_control("1 of 1");
    run_ok("sed -i 's/\"fov\": 33,,/\"fov\": 70/; s/\\[\"fov\"/[\"roll\"/' frusta-lesson-001.json");
    window_control("Roll");
    json_t *view = window_saved_view(&window);
    assert_near(number_at(view, "fov"), 70, 0);
    assert_string_equal(string_at(view, "scene"), "colonnade");
    json_decref(view);
    window_do(&window, "<File> click 1");
    window_do(&window, "<Export the lesson as a handout> click 1");
    wait_until("grep -q 'Narrow, 100%%' frusta-handout-001.html");
    window_close(&window);
}

RUN_TESTS(CASE(an_answer_earns_a_tick_that_is_kept_and_a_shown_one_does_not),
          CASE(dragging_a_post_solves_an_exercise_and_is_one_step_to_undo),
          CASE(the_entry_that_is_asked_for_is_hidden_until_it_is_found),
          CASE(a_lesson_is_written_from_the_window_and_reloads_on_save))
