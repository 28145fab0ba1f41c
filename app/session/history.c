#include "app/session/history.h"

#include <string.h>

enum { MOST_STATES = 200 };

static void forget_from(History *history, size_t first) {
    while (history->states.count > first) {
        setup_destroy(&history->states.items[--history->states.count]);
    }
}

void history_record(History *history, const Setup *setup) {
    Setup *states = history->states.items;
    if (history->states.count > 0 && setup_hash(&states[history->current]) == setup_hash(setup)) {
        return;
    }
    forget_from(history, history->current + 1);
    if (history->states.count == MOST_STATES) {
        setup_destroy(&states[0]);
        memmove(states, states + 1, --history->states.count * sizeof *states);
    }
    history->current = history->states.count;
    ARRAY_PUSH(history->states, setup_copy(setup));
}

const Setup *history_step(History *history, const Setup *now, int direction) {
    history_record(history, now);
    if (direction < 0 ? history->current == 0 : history->current + 1 == history->states.count) {
        return NULL;
    }
    history->current = direction < 0 ? history->current - 1 : history->current + 1;
    return &history->states.items[history->current];
}

void history_destroy(History *history) {
    forget_from(history, 0);
    free(history->states.items);
    *history = (History){0};
}
