// The things that the window can be told to do. The menus, the search and the keys all go by this
// one table.
#pragma once

#include "app/panels/context.h"

typedef enum { MENU_NONE, MENU_FILE, MENU_VIEW, MENU_HELP, MENU_COUNT } Menu;

typedef struct {
    const char *name;
    void (*run)(const PanelContext *context, int argument);
    int argument;
    const char *keys[2]; // such as "Ctrl+O"; the first is the one on show
    Menu menu;
    bool starts_group; // in its menu
    bool repeats;      // while its key is held
    const char *words; // others that a search finds it by
} Action;

// NULL past the last.
const Action *action_at(size_t index);

// NULL if these keys do nothing.
const Action *action_for_keys(const char *keys);
