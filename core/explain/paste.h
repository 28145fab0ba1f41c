// Finding the matrix in pasted text, or a projection and a view among several.
#pragma once

#include "core/explain/explain.h"
#include "core/explain/runs.h"

typedef struct {
    PastedMatrix numbers; // in the order listed, four to a row
    Role role;            // ROLE_NONE unless a variable or key names it
} Listing;

typedef struct {
    Listing first;
    bool has_view; // then `first` is the projection
    Listing view;
    Order likely_order;      // the habit of the language that it is written in
    bool order_is_stated;    // by a text that `frusta matrices` wrote
    ExplainOptions declared; // likewise
} Paste;

bool paste_read(const Text *bytes, Paste *paste, Error *error);
