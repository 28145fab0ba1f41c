// Standard output for a command that reports on each tile: one document, however many there are.
#pragma once

#include "app/commands/args.h"
#include "app/document/plan.h"
#include "core/report/report.h"

typedef struct {
    bool several;
    Text text;
    json_t *tiles;
} Reports;

Reports reports_start(const Args *args, const Plan *plan);

// Takes over `object`, and labels it.
void reports_add_json(Reports *reports, const Pane *pane, json_t *object);

// The text to append to, after a heading if there are several tiles.
Text *reports_text_for(Reports *reports, const Pane *pane);

// Prints only if `ok`, so that a failure leaves no half document.
void reports_finish(Reports *reports, bool ok);
