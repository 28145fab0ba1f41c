// Undo and redo: the setups that the window has come to rest on.
#pragma once

#include "app/document/setup.h"

// Starts zeroed.
typedef struct {
    ARRAY(Setup) states;
    size_t current;
} History;

// Does nothing if the setup is the current state. Otherwise it forgets whatever could be redone.
void history_record(History *history, const Setup *setup);

// Records `now`, then steps back (-1) or forward (1). NULL if there is nothing that way.
const Setup *history_step(History *history, const Setup *now, int direction);

void history_destroy(History *history);
