// lessons and handout: the course as a list, and a lesson as a page.
#include "app/commands/commands.h"

#include "app/commands/headless.h"
#include "app/commands/restore.h"
#include "app/document/course.h"
#include "app/document/lesson_check.h"
#include "app/picture/handout.h"
#include "core/base/files.h"

#include <stdio.h>
#include <string.h>

static json_t *json_lesson(const Lesson *lesson) {
    json_t *steps = json_array();
    for (size_t i = 0; i < lesson->steps.count; i++) {
        json_array_append_new(
            steps, json_pack("{sb}", "exercise", step_is_exercise(&lesson->steps.items[i])));
    }
    return json_pack("{ss ss ss ss ss so}", "name", lesson->name, "number", lesson->number,
                     "chapter", lesson->chapter, "title", lesson->title, "summary", lesson->summary,
                     "steps", steps);
}

bool run_lessons(Args *args, Error *error) {
    Course course = {0};
    const bool ok = course_load(&course, error);
    json_t *list = json_array();
    Text text = {0};
    for (size_t i = 0; ok && i < course.count; i++) {
        const Lesson *lesson = &course.items[i];
        json_array_append_new(list, json_lesson(lesson));
        text_add(&text, "%-24s %s %s: %s\n", lesson->name, lesson->number, lesson->title,
                 lesson->summary);
    }
    if (ok && args->options.format == FORMAT_JSON) {
        text.count = 0;
        json_print(&text, json_incref(list));
    }
    fputs(text_string(&text), stdout);
    free(text.items);
    json_decref(list);
    course_destroy(&course);
    return ok;
}

bool run_handout(Args *args, Error *error) {
    const char *path = args->options.output;
    if (!args->operand || !path) {
        return REFUSE(
            error,
            "a handout needs a lesson and a file. Write 'frusta handout LESSON -o PAGE.html'.");
    }
    if (strcmp(path, "-") != 0 && !file_has_extension(path, ".html") &&
        !file_has_extension(path, ".htm")) {
        return REFUSE(error, "'%s' would hold HTML under another name. End it in .html.", path);
    }
    Text warnings = {0};
    const bool opened = lesson_open(&args->lesson, args->operand, &warnings, error);
    lesson_check(&args->lesson, true, &warnings);
    print_warnings(&warnings);
    free(warnings.items);
    const OutputOptions *look = &args->setup.view.output;
    Headless *run = headless_new(EFFORT_MANY_FRAMES);
    const HandoutDesc desc = {&run->library,
                              &run->renderer,
                              &run->composer,
                              args->typed.has[OPTION_THEME] ? look->theme : THEME_IS_LIGHT,
                              args->typed.has[OPTION_SIZE] ? (Point){look->size[0], look->size[1]}
                                                           : HANDOUT_SIZE,
                              args->options.solution};
    return headless_close(run,
                          opened && headless_open_device(run, args, error) &&
                              handout_write(path, &args->lesson, &desc, error),
                          error);
}
