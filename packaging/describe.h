// The command line, described for man and for bash from the tables that the parser reads.
#pragma once

#include "app/commands/commands.h"

void describe_manual(Text *page);
void describe_completion(Text *script);
