#include "app/commands/commands.h"
#include "core/base/files.h"
#include "core/base/os.h"
#include "scenes/import/import.h"

#include <stdio.h>
#include <string.h>

// A first word that is no command is a model for the window, unless it looks like a typo.
static const Command *find_command(const char *word, Error *error) {
    Suggestion suggestion = {.typed = word};
    for (size_t i = 1; command_at(i); i++) {
        if (strcmp(command_at(i)->name, word) == 0) {
            return command_at(i);
        }
        suggestion_offer(&suggestion, command_at(i)->name);
    }
    if (!*word || *word == '-' || strpbrk(word, "./\\") || os_path_kind(word) != PATH_MISSING) {
        return command_at(0);
    }
    if (suggestion.best) {
        error_set(error, ERROR_USAGE, "unknown command '%.80s'. Did you mean 'frusta %s'?", word,
                  suggestion.best);
    } else {
        error_set(error, ERROR_USAGE,
                  "'%.80s' is neither a command nor a file. 'frusta --help' lists the commands.",
                  word);
    }
    return NULL;
}

static bool run(int argc, char **argv, Error *error) {
    const Command *command = find_command(argc > 1 ? argv[1] : "", error);
    if (!command) {
        return false;
    }
    const int skipped = *command->name ? 2 : 1;
    Args args;
    bool ok = args_parse(&args, command, argc - skipped, argv + skipped, error);
    if (ok && args.help) {
        print_help(command, args.help_all);
    } else if (ok && args.version) {
        printf("frusta %s\n", FRUSTA_VERSION);
    } else if (ok) {
        ok = command->run(&args, error);
    }
    args_destroy(&args);
    return ok && stdout_flush(error);
}

static int start(int argc, char **argv) {
    import_serve(argc, argv);
    // As Windows's own commands are asked for help.
    if (argc > 1 && strcmp(argv[argc - 1], "/?") == 0) {
        argv[argc - 1][0] = '-';
        argv[argc - 1][1] = 'h';
    }
    Error error = {0};
    if (run(argc, argv, &error)) {
        return 0;
    }
    os_report_failure(error.message);
    return (int)error.kind;
}

int main(int argc, char **argv) {
    return os_run_main(argc, argv, start);
}
