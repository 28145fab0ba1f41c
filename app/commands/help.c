#include "app/commands/commands.h"

#include "core/view/values.h"

#include <stdio.h>
#include <string.h>

enum { HELP_COLUMN = 28, LINE_WIDTH = 100 };

static void print_wrapped(const char *text, int column) {
    while (*text) {
        const int length = (int)strcspn(text, " ");
        if (column + 1 + length > LINE_WIDTH) {
            printf("\n");
            column = 0;
        }
        column +=
            printf("%*s%.*s", column < HELP_COLUMN ? HELP_COLUMN - column : 1, "", length, text);
        text += length + (text[length] == ' ');
    }
    printf("\n");
}

void describe_option(const Option *option, Text *text) {
    text_add(text, "%s", option->help);
    if (option->choices) {
        text_add(text, ": ");
        choices_list(option->choices, text);
    }
    if (option->presets) {
        text_add(text, "; or one of ");
        presets_list(option->presets, text);
    }
}

static void print_option(const Option *option) {
    Text help = {0};
    describe_option(option, &help);
    print_wrapped(help.items, printf("  --%s %s", option->name,
                                     option->placeholder ? option->placeholder : ""));
    free(help.items);
}

// The options that are a command's own, beside those that say how any picture looks.
static bool is_in_short_help(const Command *command, OptionId id) {
    const bool own =
        id >= VIEW_OPTION_COUNT && options_include(command->options, id) &&
        !options_include(OPTIONS(OPTION_SHADERS, OPTION_DEVICE, OPTION_VALIDATE, OPTION_TRACE), id);
    return !command->takes_view || option_info(id)->everyday || own;
}

void print_help(const Command *command, bool all) {
    printf("Usage: frusta %s%s%s%s\n\n%s\n", command->name, *command->name ? " " : "",
           command->operands, command->takes_view ? " [options]" : "", command->summary);
    if (!*command->name) {
        printf("\nCommands, each with its own --help:\n");
        for (size_t i = 1; command_at(i); i++) {
            print_wrapped(command_at(i)->summary, printf("  frusta %s", command_at(i)->name));
        }
    }
    const bool sections = all && command->takes_view;
    printf("%s", sections ? "" : "\nOptions:\n");
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        if (sections && option_info(id)->heading) {
            printf("\n%s:\n", option_info(id)->heading);
        }
        if (command_takes(command, id) && (all || is_in_short_help(command, id))) {
            print_option(option_info(id));
        }
    }
    print_option(&(Option){.name = "help", .help = "show the everyday options"});
    print_option(&(Option){.name = "help-all", .help = "show every option"});
    print_option(&(Option){.name = "version", .help = "show the version"});
    if (command->takes_view) {
        printf(
            "\nThe world is right-handed with y up, and angles are degrees. Whatever is left out "
            "is chosen to\nframe the scene.\n");
    }
    printf("\nExample:\n  %s\n", command->example);
}
