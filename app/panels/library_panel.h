// The pages that open and save things: lessons, and files.
#pragma once

#include "app/panels/widgets.h"

// Starts zeroed.
typedef struct {
    ARRAY(Lesson) lessons; // read when first shown
    char path[1024];
} LibraryPanel;

void lessons_page_build(LibraryPanel *panel, const PanelContext *context);
void file_page_build(LibraryPanel *panel, const PanelContext *context);
void library_panel_destroy(LibraryPanel *panel);
