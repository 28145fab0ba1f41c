// The man page, in roff.
#include "packaging/describe.h"

#include "core/view/values.h"
#include "scenes/built_in/catalog.h"

// Keeps roff from reading the text as requests, or from setting what is typed in prose glyphs.
static void add_escaped(Text *page, const char *text) {
    text_add(page, "\\&");
    while (*text) {
        const uint32_t character = text_next_character(&text);
        if (character == '-') {
            text_add(page, "\\-");
        } else if (character == '\\') {
            text_add(page, "\\e");
        } else if (character == '\'') {
            text_add(page, "\\(aq");
        } else if (character > '~') {
            text_add(page, "\\[u%04X]", character);
        } else {
            text_add(page, "%c", (char)character);
        }
    }
}

static void add_line(Text *page, const char *text) {
    add_escaped(page, text);
    text_add(page, "\n");
}

// A term in bold, and what follows it in italics.
static void add_term(Text *page, const char *prefix, const char *name, const char *operands) {
    text_add(page, "\\fB%s", prefix);
    add_escaped(page, name);
    if (operands && *operands) {
        text_add(page, " \\fI");
        add_escaped(page, operands);
    }
    text_add(page, "\\fR\n");
}

static void add_option(Text *page, const Option *option) {
    Text help = {0};
    describe_option(option, &help);
    text_add(page, ".TP\n");
    add_term(page, "\\-\\-", option->name, option->placeholder);
    add_line(page, help.items);
    free(help.items);
}

static void add_command(Text *page, const Command *command) {
    text_add(page, ".SS ");
    add_term(page, *command->name ? "frusta " : "frusta", command->name, command->operands);
    add_line(page, command->summary);
    const bool whole_view = command->takes_view;
    if (whole_view) {
        text_add(page, "Takes the view options.\n");
    }
    text_add(page, ".PP\n.RS\n");
    add_line(page, command->example);
    text_add(page, ".RE\n");
    for (OptionId id = whole_view ? TILE_OPTION_COUNT : 0; id < OPTION_COUNT; id++) {
        if (command_takes(command, id)) {
            add_option(page, option_info(id));
        }
    }
}

static void add_view_options(Text *page) {
    text_add(page, ".SH VIEW OPTIONS\n"
                   "The world is right-handed with y up, and angles are degrees.\n"
                   "Whatever is left out is chosen to frame the scene.\n");
    for (OptionId id = 0; id < TILE_OPTION_COUNT; id++) {
        if (option_info(id)->heading) {
            text_add(page, ".SS ");
            add_line(page, option_info(id)->heading);
        }
        add_option(page, option_info(id));
    }
}

void describe_manual(Text *page) {
    text_add(page,
             ".TH FRUSTA 1 \"\" \"Frusta %s\" \"User Commands\"\n.nh\n.ad l\n"
             ".SH NAME\nfrusta \\- explore the 3D viewing pipeline\n"
             ".SH SYNOPSIS\n\\fBfrusta\\fR [\\fICOMMAND\\fR] [\\fIMODEL\\fR] [\\fIOPTIONS\\fR]\n"
             ".SH DESCRIPTION\n"
             "Frusta shows what a camera sees beside its view volume and its matrices.\n"
             "Results go to standard output, and messages to standard error.\n"
             "Every command takes \\fB\\-\\-help\\fR, \\fB\\-\\-help\\-all\\fR and "
             "\\fB\\-\\-version\\fR.\n"
             ".SH COMMANDS\n",
             FRUSTA_VERSION);
    for (size_t i = 0; command_at(i); i++) {
        add_command(page, command_at(i));
    }
    add_view_options(page);
    text_add(page, ".SH SCENES\n");
    for (size_t i = 0; catalog_entry(i); i++) {
        text_add(page, ".TP\n");
        add_term(page, "", catalog_entry(i)->name, NULL);
        add_line(page, catalog_entry(i)->description);
    }
    text_add(page,
             ".SH EXIT STATUS\n.TP\n%d\nSuccess.\n"
             ".TP\n%d\nA file, the device or the display failed.\n"
             ".TP\n%d\nThe command line asks for something that cannot be done.\n"
             ".TP\n%d\n\\fBexplain\\fR found a fault in the matrix.\n",
             ERROR_NONE, ERROR_FAILED, ERROR_USAGE, ERROR_FAULT);
}
