// The command line, described for man and for bash from the tables that the parser reads.
#pragma once

#include "app/commands/commands.h"

typedef struct {
    const Option *option;
    bool is_path;
    bool of_view;
} Accepted;

typedef ARRAY(Accepted) AcceptedList;

// The options that a command takes, without --help and --version. The caller frees `items`.
AcceptedList accepted_by(const Command *command);

void describe_manual(Text *page);
void describe_completion(Text *script);
