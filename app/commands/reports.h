// For a command that reports on each tile: one document, however many there are.
#pragma once

#include "app/commands/headless.h"
#include "core/report/report.h"

// Fills `object` if that is not NULL, and otherwise appends to `text`.
typedef bool PaneReport(Headless *run, const Args *args, const Pane *pane, json_t *object,
                        Text *text, Error *error);

// Opens the scene, and a device for --gpu. A failure prints nothing, and so leaves no half
// document.
bool report_each_pane(Args *args, PaneReport *report, Error *error);

// Names the tile in a text, if there are several.
void report_heading(Text *text, const Args *args, const Plan *plan, const Pane *pane);

// Whether the document has a labelled part for each tile.
static inline bool reports_are_labelled(const Args *args, const Plan *plan) {
    return plan->count > 1 || args->setup.comparison.count > 0;
}
