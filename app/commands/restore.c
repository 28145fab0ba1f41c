#include "app/commands/restore.h"

#include "app/document/lesson_check.h"

#include <stdio.h>
#include <string.h>

void print_warnings(const Text *warnings) {
    for (const char *line = text_string(warnings); *line;) {
        const int length = (int)strcspn(line, "\n");
        stderr_print("frusta: warning: %.*s\n", length, line);
        line += length + (line[length] == '\n');
    }
}

static bool open_step(Args *args, Setup *setup, Text *warnings, Error *error) {
    if (!lesson_open(&args->lesson, args->options.lesson, warnings, error)) {
        return false;
    }
    if (args->options.step < 1 || args->options.step > (double)args->lesson.steps.count) {
        return REFUSE(error, "this lesson has no step %.0f. Give 1 to %zu.", args->options.step,
                      args->lesson.steps.count);
    }
    // A window will go through all of it.
    if (args->lesson.path && !*args->command->name) {
        lesson_check(&args->lesson, false, warnings);
    }
    const LessonStep *step = args_step(args);
    *setup = setup_copy(&step->setup);
    if (args->options.solution) {
        goal_solve(&step->goal, &setup->view);
    }
    return true;
}

bool restore_setup(Args *args, Error *error) {
    Setup *typed = &args->setup;
    const bool saved = args->operand && is_saved_view(args->operand);
    if (args->operand && !saved) {
        if (view_has(&typed->view, OPTION_SCENE) ||
            comparison_varies(&typed->comparison, OPTIONS(OPTION_SCENE))) {
            return REFUSE(error, "'%.200s' and --scene both say what to show. Keep one of them.",
                          args->operand);
        }
        typed->model_path = text_copy(args->operand);
    }
    if (saved && args->options.lesson) {
        return REFUSE(error, "'%.200s' and --lesson both give the view. Keep one of them.",
                      args->operand);
    }
    if (!args->options.lesson && args->options.step != 1) {
        return REFUSE(error, "--step counts the steps of a lesson. Add --lesson NAME.");
    }
    if (!args->options.lesson && (args->options.solution || args->typed.has[OPTION_ANSWER])) {
        return REFUSE(error, "--%s is for an exercise of a lesson. Add --lesson NAME and --step N.",
                      args->options.solution ? "solution" : "answer");
    }
    if (!saved && !args->options.lesson) {
        return true;
    }
    Text warnings = {0};
    Setup setup = setup_default();
    const bool ok =
        saved ? saved_view_read(&setup, &(Source){args->operand, .warnings = &warnings}, error)
              : open_step(args, &setup, &warnings, error);
    print_warnings(&warnings);
    free(warnings.items);
    setup_override(&setup, typed, &args->typed);
    setup_destroy(typed);
    *typed = setup;
    args->restored = true;
    return ok;
}
