// The bash completion. It needs nothing from the bash-completion package but to be loaded.
#include "packaging/describe.h"

#include "scenes/built_in/catalog.h"

#include <string.h>

static const char OPENING[] =
    "# shellcheck shell=bash\n"
    "# Completion for frusta, written by its build.\n"
    "_frusta() {\n"
    "    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]}\n"
    "    local command='' options='' words='' files=''\n"
    "    # Bash splits --name=value into three words.\n"
    "    if [[ $word == = ]]; then\n"
    "        word=''\n"
    "    elif [[ $before == = ]]; then\n"
    "        before=${COMP_WORDS[COMP_CWORD - 2]}\n"
    "    fi\n"
    "    [[ $before == -o ]] && before=--output\n"
    "    ((COMP_CWORD > 1)) && command=${COMP_WORDS[1]}\n"
    "    case $command in\n";

static const char CLOSING[] =
    "    esac\n"
    "    if [[ $options && $word == -* ]]; then\n"
    "        words=$options files=''\n"
    "    fi\n"
    "    mapfile -t COMPREPLY < <(\n"
    "        compgen -W \"$words\" -- \"$word\"\n"
    "        [[ $files ]] && compgen -f -- \"$word\"\n"
    "    )\n"
    "    # Outside a real completion, compopt fails.\n"
    "    [[ $files ]] && compopt -o filenames 2>/dev/null\n"
    "    [[ ${COMPREPLY[0]:-} == *= ]] && compopt -o nospace 2>/dev/null\n"
    "    return 0\n"
    "}\n"
    "complete -F _frusta frusta\n";

// The command that lists an option's values has its name in the plural, and prints names first.
// One that needs an operand, as `cameras` does, has nothing to list here.
static const Command *lister_of(const Option *option) {
    const char *name = option->name;
    const size_t length = strlen(name);
    const bool named = option->type == VALUE_PATH || option->type == VALUE_NAME;
    for (size_t i = 1; named && command_at(i); i++) {
        const char *command = command_at(i)->name;
        if (strncmp(command, name, length) == 0 && strcmp(command + length, "s") == 0 &&
            !*command_at(i)->operands) {
            return command_at(i);
        }
    }
    return NULL;
}

static void add_values(Text *script, const Option *option) {
    for (const Choice *choice = option->choices; choice && choice->name; choice++) {
        text_add(script, " %s", choice->name);
    }
    for (const Preset *preset = option->presets; preset && preset->name; preset++) {
        text_add(script, " %s", preset->name);
    }
    if (option == option_info(OPTION_SCENE)) {
        for (size_t i = 0; catalog_entry(i); i++) {
            text_add(script, " %s", catalog_entry(i)->name);
        }
    } else if (option->placeholder && strncmp(option->placeholder, "KEY=", 4) == 0) {
        for (OptionId id = 0; id < TILE_OPTION_COUNT; id++) {
            text_add(script, " %s=", option_info(id)->name);
        }
    } else if (lister_of(option)) {
        text_add(script, " $(\"$1\" %s 2>/dev/null | cut -d' ' -f1)", lister_of(option)->name);
    }
}

static void add_command(Text *script, const Command *command) {
    const bool is_window = !*command->name;
    text_add(script, "    %s)\n        case $before in\n", is_window ? "*" : command->name);
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        const Option *option = option_info(id);
        if (command_takes(command, id) && option->type != VALUE_FLAG) {
            text_add(script, "        --%s) words=\"", option->name);
            add_values(script, option);
            text_add(script, "\"%s ;;\n", option->type == VALUE_PATH ? " files=yes" : "");
        }
    }
    text_add(script, "        *)\n            options='--help --help-all --version");
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        if (command_takes(command, id)) {
            text_add(script, " --%s", option_info(id)->name);
        }
    }
    text_add(script, "'\n%s", *command->operands ? "            files=yes\n" : "");
    if (is_window) {
        text_add(script, "            ((COMP_CWORD == 1)) && words='");
        for (size_t i = 1; command_at(i); i++) {
            text_add(script, " %s", command_at(i)->name);
        }
        text_add(script, "'\n");
    }
    text_add(script, "            ;;\n        esac\n        ;;\n");
}

void describe_completion(Text *script) {
    text_add(script, "%s", OPENING);
    for (size_t i = 1; command_at(i); i++) {
        add_command(script, command_at(i));
    }
    // The window comes last, since its pattern matches anything.
    add_command(script, command_at(0));
    text_add(script, "%s", CLOSING);
}
